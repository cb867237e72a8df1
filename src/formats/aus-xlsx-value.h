/* Private to reading workbooks: a cell's stored value as the text that its user sees. */
#pragma once

#include "aus-base.h"

typedef enum {
  AUS_XLSX_PLAIN,
  AUS_XLSX_PERCENT,
  AUS_XLSX_DATE,
  AUS_XLSX_TIME
} AusXlsxKind;

typedef struct {
  AusXlsxKind kind;
  char pattern[32]; /* the text shown around a plain number, with \1 for each digit; or "" */
} AusXlsxStyle;

AusXlsxStyle aus_xlsx_style_from_id (gint64 id);
AusXlsxStyle aus_xlsx_style_from_code (const char *code);

/* Dates are ISO 8601. @shown gets the number that the text stands for, or NAN. */
char *aus_xlsx_format_number (double value, AusXlsxStyle style, gboolean from_1904, double *shown);

/* Appends @text with its escapes (_x000A_) undone. */
void aus_xlsx_append_text (GString *out, const char *text);

/* Keeps text that looks like such an escape from being read as one. */
char *aus_xlsx_escape_text (const char *text);
