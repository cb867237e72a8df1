/* Faults in label files and tables. Each message names the file, the line and the cause. */
#pragma once

#include "aus-base.h"

#define AUS_FORMAT_MAX_NESTING 64

#define AUS_FORMAT_ERROR (aus_format_error_quark ())
GQuark aus_format_error_quark (void);

typedef enum {
  AUS_FORMAT_ERROR_UNKNOWN, /* some other kind of file altogether */
  AUS_FORMAT_ERROR_INVALID,
  AUS_FORMAT_ERROR_AMBIGUOUS,
  AUS_FORMAT_ERROR_COLUMNS, /* the user must say what a column holds */
  AUS_FORMAT_ERROR_SEX,     /* or what M stands for */
  AUS_FORMAT_ERROR_ENCODING,
  AUS_FORMAT_ERROR_LIMIT,
} AusFormatError;

/* "NAME, line LINE: @text", or "NAME: @text" where @line is 0. */
char *aus_format_locate (const char *name, guint line, const char *text);

/* Sets @error to the located @cause, and returns FALSE. */
gboolean aus_format_fail (GError **error, AusFormatError code, const char *name, guint line,
                          const char *cause, ...) G_GNUC_PRINTF (5, 6);

/* The start of @text on one line, short enough to quote in a message. NULL gives "". */
char *aus_format_excerpt (const char *text);
