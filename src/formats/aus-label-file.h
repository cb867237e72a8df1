/* Label files. Audacity, TextGrid, ELAN and CSV go in and out; ICBHI, HF_Lung and SPRSound come
 * in. A file is known by its content. Errors name the file and, where there is one, the line. */
#pragma once

#include "aus-format-error.h"
#include "aus-label.h"

#define AUS_LABEL_FILE_MAX_BYTES (10 * 1000 * 1000)
#define AUS_LABEL_FILE_MAX_LABELS 100000

/* The labels are accepted ones, for every channel unless the file says which. A word that names
 * no kind gives AUS_LABEL_OTHER with that word as the note. */
AusLabels *aus_label_file_read (const char *path, GError **error);

/* As above. @verdict (may be NULL) gets what the file says of the whole recording, such as
 * SPRSound's "Poor Quality", or NULL. */
AusLabels *aus_label_file_read_full (const char *path, char **verdict, GError **error);

/* The same for a file in memory; @name, in UTF-8, is for messages. */
AusLabels *aus_label_file_parse (GBytes *bytes, const char *name, char **verdict, GError **error);

/* The label file of the same stem beside @audio_path (or STEM_label.txt), or NULL. */
char *aus_label_file_find (const char *audio_path);

/* The reverse: @path less the ending that marks a label file, or NULL where it has none. */
char *aus_label_file_dup_stem (const char *path);

/* Those that are read, without their dots and with spaces between them. */
char *aus_label_file_dup_suffixes (void);

/* The formats that are written. */
#define AUS_LABEL_FORMATS(ROW)                                                                     \
  ROW (AUDACITY, "audacity", "Audacity", ".txt", aus_label_write_audacity)                         \
  ROW (TEXTGRID, "textgrid", "Praat TextGrid", ".TextGrid", aus_label_write_textgrid)              \
  ROW (ELAN, "elan", "ELAN", ".eaf", aus_label_write_elan)                                         \
  ROW (CSV, "csv", "CSV", ".csv", aus_label_write_csv)

#define AUS_LABEL_FORMAT_CONSTANT(constant, ...) AUS_LABEL_FORMAT_##constant,
typedef enum {
  AUS_LABEL_FORMATS (AUS_LABEL_FORMAT_CONSTANT) AUS_N_LABEL_FORMATS
} AusLabelFormat;

/* For messages: their keys or their extensions, and a phrase that asks for one of those. */
char *aus_label_formats_dup_list (gboolean keys, const char *separator);
char *aus_label_formats_dup_demand (void);

typedef struct {
  const char *key;       /* "textgrid" */
  const char *name;      /* "Praat TextGrid"; not translated */
  const char *extension; /* ".TextGrid" */
} AusLabelFormatInfo;

const AusLabelFormatInfo *aus_label_format_get_info (AusLabelFormat format);
gboolean aus_label_format_from_key (const char *key, AusLabelFormat *format);
gboolean aus_label_format_from_path (const char *path, AusLabelFormat *format);

/* The sound that labels belong to, for the formats that tell of it. */
typedef struct {
  const char *name;  /* a file's name in UTF-8, or NULL */
  double duration_s; /* or 0 */
} AusLabelMedia;

/* The text of a file, in UTF-8, with every label but the rejected ones. */
char *aus_label_file_format (const AusLabels *labels, AusLabelFormat format, AusLabelMedia media);

/* Writes the format that the extension of @path names. */
gboolean aus_label_file_write (const AusLabels *labels, AusLabelMedia media, const char *path,
                               gboolean overwrite, GError **error);

/* What `labels show` prints: start⇥end⇥kind in seconds, a line a label. */
char *aus_labels_to_text (const AusLabels *labels);
