/* Private to label files: what the reader and the writer of each format share. */
#pragma once

#include "aus-grid.h"
#include "aus-label-file.h"
#include "aus-label-words.h"

typedef struct {
  const char *name;
  GArray *labels; /* of AusLabel, in the file's order; it owns their notes */
  AusLabelReading *reading;
} AusLabelReader;

/* Checks the times and the limit, and adds a copy of @label. */
gboolean aus_label_reader_add (AusLabelReader *reader, guint line, AusLabel label, GError **error);

/* The same with the kind, note and channel that @text names. Where it is empty or a mere mark, the
 * name of its @tier (may be NULL) may name them. */
gboolean aus_label_reader_add_text (AusLabelReader *reader, guint line, double start_s,
                                    double end_s, const char *text, const char *tier,
                                    GError **error);

/* A cycle of ICBHI: a breath over @span, and its sounds over that. */
gboolean aus_label_reader_add_cycle (AusLabelReader *reader, guint line, AusLabel span,
                                     gboolean crackles, gboolean wheezes, GError **error);

/* FALSE unless @text (may be NULL) is 0 or 1. */
gboolean aus_label_parse_flag (const char *text, gboolean *flag);

/* Seconds as a number or as [hours:]minutes:seconds, with either decimal mark. */
gboolean aus_label_parse_time (const char *text, double *seconds);

/* Audacity, ICBHI and HF_Lung. This and the next fail with AUS_FORMAT_ERROR_UNKNOWN, and add
 * nothing, where the file is not theirs. */
gboolean aus_label_read_lines (AusLabelReader *reader, const char *text, GError **error);
gboolean aus_label_read_grid (AusLabelReader *reader, const AusGrid *grid, GError **error);
gboolean aus_label_read_textgrid (AusLabelReader *reader, const char *text, GError **error);
gboolean aus_label_read_elan (AusLabelReader *reader, const char *text, GError **error);
gboolean aus_label_read_subtitles (AusLabelReader *reader, const char *text, GError **error);
gboolean aus_label_read_sprsound (AusLabelReader *reader, const char *text, GError **error);

/* @labels hold no rejected ones, and their times are whole microseconds. */
typedef void AusLabelWriter (GString *out, const AusLabels *labels, AusLabelMedia media);
AusLabelWriter aus_label_write_audacity, aus_label_write_textgrid, aus_label_write_elan,
    aus_label_write_csv;

/* Appends a number with six decimals and a decimal point. */
void aus_label_append_number (GString *out, double value);

/* Labels of one lane of which none overlaps another. */
typedef struct {
  char *name;
  gboolean points;
  GPtrArray *labels; /* lent, in order */
} AusTier;

/* The AusTiers that hold @labels; at least one. */
GPtrArray *aus_label_tiers_new (const AusLabels *labels);
