/* Label files. Audacity, TextGrid, ELAN and CSV go in and out; ICBHI, HF_Lung, SPRSound and
 * subtitles come in. A file is known by its content. Errors name the file and, where there is one,
 * the line. */
#pragma once

#include "aus-format-error.h"
#include "aus-label.h"

#define AUS_LABEL_FILE_MAX_BYTES (10 * 1000 * 1000)
#define AUS_LABEL_FILE_MAX_LABELS 100000

/* What a column of a table of labels can hold: (CONSTANT, key, name, words in headings). */
#define AUS_LABEL_ROLES(ROW)                                                                       \
  ROW (SKIP, "skip", N_ ("Leave out"), "")                                                         \
  ROW (START, "start", N_ ("Start"),                                                               \
       "start begin beginning onset from tmin xmin t0 beginn anfang von inicio debut baslangic "   \
       "开始")                                                                                     \
  ROW (END, "end", N_ ("End"),                                                                     \
       "end stop offset to finish tmax xmax ende bis fin final fim bitis 结束")                    \
  ROW (DURATION, "duration", N_ ("Duration"),                                                      \
       "duration length dur delta dauer duracion duree sure")                                      \
  ROW (POINT, "point", N_ ("Time of a point"),                                                     \
       "timestamp stamp position instant zeit tiempo zaman")                                       \
  ROW (LABEL, "label", N_ ("Label"),                                                               \
       "label labels annotation event phase sound bezeichnung etiqueta etiquette etiket 标签")     \
  ROW (NOTE, "note", N_ ("Note"), "note notes comment comments remark description notiz nota not") \
  ROW (CHANNEL, "channel", N_ ("Channel"), "channel kanal canal")                                  \
  ROW (LOW, "low", N_ ("Lowest frequency"), "low")                                                 \
  ROW (HIGH, "high", N_ ("Highest frequency"), "high")                                             \
  ROW (RECORDING, "recording", N_ ("Recording"), "file filename path audio recording wav")         \
  ROW (CRACKLES, "crackles", N_ ("Crackles, 0 or 1"), "crackle crackles")                          \
  ROW (WHEEZES, "wheezes", N_ ("Wheezes, 0 or 1"), "wheeze wheezes")

#define AUS_LABEL_ROLE_CONSTANT(constant, ...) AUS_LABEL_ROLE_##constant,
typedef enum {
  AUS_LABEL_ROLES (AUS_LABEL_ROLE_CONSTANT) AUS_N_LABEL_ROLES
} AusLabelRole;

const char *aus_label_role_get_key (AusLabelRole role);
const char *aus_label_role_get_name (AusLabelRole role);

/* Of an answer, "HEADING=ROLE" or "NUMBER=ROLE". */
gboolean aus_label_role_from_answer (const char *answer, AusLabelRole *role);

typedef struct {
  guint number;  /* from 1 */
  char *heading; /* NULL in a table without a header */
  char *examples;
  AusLabelRole role;
} AusLabelColumn;

typedef struct {
  /* What the caller knows. Each may be NULL. */
  const char *const *answers; /* what the columns of a table hold */
  const char *audio_path;     /* picks its rows from a table of several recordings */
  const char *encoding;

  /* What was found, also where the reading fails. Each may be NULL. */
  GPtrArray *notes; /* a message for whatever is not read */
  char *verdict;    /* of the whole recording, such as SPRSound's "Poor Quality" */
  GArray *columns;  /* a table's AusLabelColumns */
} AusLabelReading;

/* Frees what was found. */
void aus_label_reading_clear (AusLabelReading *reading);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (AusLabelReading, aus_label_reading_clear)

/* The labels are accepted ones, for every channel unless the file says which. A word that names
 * no kind gives AUS_LABEL_OTHER with that word as the note. @reading may be NULL. */
AusLabels *aus_label_file_read (const char *path, AusLabelReading *reading, GError **error);

/* The same for a file in memory; @name, in UTF-8, is for messages. */
AusLabels *aus_label_file_parse (GBytes *bytes, const char *name, AusLabelReading *reading,
                                 GError **error);

/* The label file of the same stem beside @audio_path (or STEM_label.txt), or NULL. @notes (may be
 * NULL) gets a message for each further one. */
char *aus_label_file_find (const char *audio_path, GPtrArray *notes);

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
