#include "aus-file.h"
#include "aus-label-formats.h"
#include "aus-text-file.h"
#include "aus-text.h"
#include "aus-words.h"

/* Months: no recording is so long, and whole microseconds up to here are exact in a double. */
#define LATEST_TIME_S 1e7
/* Programs leave a start a rounding error before 0. */
#define ROUNDING_S 0.001

#define FORMAT(constant, key, name, extension, write) { { key, name, extension }, write },

static const struct {
  AusLabelFormatInfo info;
  AusLabelWriter *write;
} formats[] = { AUS_LABEL_FORMATS (FORMAT) };

gboolean
aus_label_reader_add (AusLabelReader *reader, guint line, AusLabel label, GError **error)
{
  if (label.start_s <= -ROUNDING_S)
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, reader->name, line,
                            _ ("the label starts before the sound does"));
  if (label.end_s < label.start_s)
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, reader->name, line,
                            _ ("the label ends (%g s) before it starts (%g s)"), label.end_s,
                            label.start_s);
  if (!(label.end_s <= LATEST_TIME_S))
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, reader->name, line,
                            _ ("%g s is not a time in a recording"), label.end_s);
  if (reader->labels->len == AUS_LABEL_FILE_MAX_LABELS)
    return aus_format_fail (error, AUS_FORMAT_ERROR_LIMIT, reader->name, 0,
                            _ ("there are more labels than the limit of 100,000"));
  label.start_s = label.start_s > 0 ? label.start_s : 0;
  label.end_s = label.end_s > 0 ? label.end_s : 0;
  label.note = g_strdup (label.note);
  g_array_append_val (reader->labels, label);
  return TRUE;
}

gboolean
aus_label_reader_add_text (AusLabelReader *reader, guint line, double start_s, double end_s,
                           const char *text, const char *tier, GError **error)
{
  AusLabel label = { start_s, end_s };
  g_autofree char *note = aus_label_text_parse (text, &label);

  label.note = note;
  if (tier != NULL && (*text == '\0' || aus_words_include ("x X + * 1 yes", text))) {
    AusLabel named = { start_s, end_s };
    g_autofree char *cause = aus_label_text_parse (tier, &named);

    named.note = cause;
    if (named.kind != AUS_LABEL_OTHER)
      return aus_label_reader_add (reader, line, named, error);
  }
  return aus_label_reader_add (reader, line, label, error);
}

gboolean
aus_label_reader_add_cycle (AusLabelReader *reader, guint line, AusLabel span, gboolean crackles,
                            gboolean wheezes, GError **error)
{
  AusLabel breath = { span.start_s, span.end_s, AUS_LABEL_BREATH };
  AusLabel crackle = { span.start_s, span.end_s, AUS_LABEL_CRACKLE };
  AusLabel wheeze = { span.start_s, span.end_s, AUS_LABEL_WHEEZE };

  return aus_label_reader_add (reader, line, breath, error) &&
         (!crackles || aus_label_reader_add (reader, line, crackle, error)) &&
         (!wheezes || aus_label_reader_add (reader, line, wheeze, error));
}

gboolean
aus_label_parse_flag (const char *text, gboolean *flag)
{
  double value = NAN;

  aus_parse_number (text, &value);
  *flag = value == 1;
  return value == 0 || value == 1;
}

gboolean
aus_label_parse_time (const char *text, double *seconds)
{
  if (text == NULL || strchr (text, ':') == NULL)
    return aus_parse_number (text, seconds);

  g_auto (GStrv) parts = g_strsplit (text, ":", 3);
  double total = 0;

  for (guint i = 0; parts[i] != NULL; i++) {
    double part;

    if (!g_ascii_isdigit (parts[i][0]) || !aus_parse_number (parts[i], &part) ||
        (i > 0 && part >= 60) || (parts[i + 1] != NULL && part != floor (part)))
      return FALSE;
    total = 60 * total + part;
  }
  *seconds = total;
  return TRUE;
}

static gboolean
read_table (AusLabelReader *reader, GBytes *bytes, GError **error)
{
  g_autoptr (AusGrid) grid = aus_grid_parse (bytes, reader->name, NULL, error);

  if (grid == NULL || !aus_label_read_grid (reader, grid, error))
    return FALSE;
  aus_grid_take_notes (grid, reader->reading->notes);
  return TRUE;
}

static gboolean
read_any (AusLabelReader *reader, GBytes *bytes, GError **error)
{
  if (aus_grid_is_workbook (bytes))
    return read_table (reader, bytes, error);
  if (aus_bytes_start_with (bytes, "ooBinaryFile"))
    return aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, reader->name, 0,
                            _ ("this Praat file is binary; save it as a text file"));

  g_autofree char *text = aus_text_decode (bytes, reader->name, NULL, error);
  if (text == NULL)
    return FALSE;

  const char *start = text + strspn (text, " \t\n");
  if (*start == '<')
    return aus_label_read_elan (reader, start, error);
  if (g_str_has_prefix (start, "{\\rtf"))
    return aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, reader->name, 0,
                            _ ("this is formatted text (RTF); save it as plain text"));
  if (*start == '{' || *start == '[')
    return aus_label_read_sprsound (reader, text, error);
  if (g_strstr_len (start, 64, "\"ooTextFile") != NULL)
    return aus_label_read_textgrid (reader, text, error);

  if (g_regex_match_simple ("\\A(WEBVTT|([0-9]+ *\\n)?[0-9:.,]+ +--> )", start, 0, 0))
    return aus_label_read_subtitles (reader, text, error);

  g_autoptr (GError) as_lines = NULL;
  g_autoptr (GError) as_table = NULL;
  if (aus_label_read_lines (reader, text, &as_lines))
    return TRUE;
  if (as_lines->code == AUS_FORMAT_ERROR_UNKNOWN && read_table (reader, bytes, &as_table))
    return TRUE;

  gboolean is_table = as_table != NULL && as_table->code != AUS_FORMAT_ERROR_UNKNOWN;
  g_propagate_error (error, g_error_copy (is_table ? as_table : as_lines));
  return FALSE;
}

static void
clear_label (gpointer label)
{
  g_free ((char *) ((AusLabel *) label)->note);
}

AusLabels *
aus_label_file_parse (GBytes *bytes, const char *name, AusLabelReading *reading, GError **error)
{
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (AusLabel));
  g_auto (AusLabelReading) unwanted = { 0 };
  AusLabelReader reader = { name, items, reading != NULL ? reading : &unwanted };

  aus_label_reading_clear (reader.reading);
  reader.reading->notes = g_ptr_array_new_with_free_func (g_free);
  g_array_set_clear_func (items, clear_label);
  if (!aus_bytes_check_size (g_bytes_get_size (bytes), AUS_LABEL_FILE_MAX_BYTES, name, error) ||
      !read_any (&reader, bytes, error))
    return NULL;

  AusLabels *labels = aus_labels_new ();

  aus_labels_add_many (labels, (AusLabel *) items->data, items->len);
  return labels;
}

AusLabels *
aus_label_file_read (const char *path, AusLabelReading *reading, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GBytes) bytes = aus_bytes_read_as (path, AUS_LABEL_FILE_MAX_BYTES,
                                                reading != NULL ? reading->encoding : NULL, error);

  return bytes != NULL ? aus_label_file_parse (bytes, name, reading, error) : NULL;
}

/* Of the formats that are written, and of those that are only read; in the order of preference. */
#define ENDING(constant, key, name, extension, write) extension,
static const char *const endings[] = { "_label.txt", AUS_LABEL_FORMATS (ENDING) ".tsv", ".json",
                                       ".srt", ".vtt" };

char *
aus_label_file_dup_suffixes (void)
{
  GString *list = g_string_new (NULL);

  for (guint i = 1; i < G_N_ELEMENTS (endings); i++)
    g_string_append_printf (list, "%s%s", i > 1 ? " " : "", endings[i] + 1);
  return g_string_free (list, FALSE);
}

char *
aus_label_formats_dup_list (gboolean keys, const char *separator)
{
  const char *items[AUS_N_LABEL_FORMATS + 1] = { NULL };

  for (guint i = 0; i < AUS_N_LABEL_FORMATS; i++)
    items[i] = keys ? formats[i].info.key : formats[i].info.extension;
  return g_strjoinv (separator, (GStrv) items);
}

char *
aus_label_formats_dup_demand (void)
{
  g_autofree char *list = aus_label_formats_dup_list (FALSE, ", ");
  return g_strdup_printf (_ ("the name of a label file must end in one of: %s"), list);
}

char *
aus_label_file_dup_stem (const char *path)
{
  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    if (aus_file_has_extension (path, endings[i]))
      return g_strndup (path, strlen (path) - strlen (endings[i]));
  return NULL;
}

char *
aus_label_file_find (const char *audio_path, GPtrArray *notes)
{
  char *found = NULL;
  const char *dot = strrchr (audio_path, '.');
  g_autofree char *stem = dot != NULL && strchr (dot, G_DIR_SEPARATOR) == NULL
                              ? g_strndup (audio_path, dot - audio_path)
                              : g_strdup (audio_path);

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++) {
    g_autofree char *lower = g_ascii_strdown (endings[i], -1);
    g_autofree char *upper = g_ascii_strup (endings[i], -1);
    const char *spellings[] = { endings[i], lower, upper };

    for (guint j = 0; j < G_N_ELEMENTS (spellings); j++) {
      g_autofree char *path = g_strconcat (stem, spellings[j], NULL);
      if (g_str_equal (path, audio_path) || !g_file_test (path, G_FILE_TEST_IS_REGULAR))
        continue;
      if (found == NULL) {
        found = g_steal_pointer (&path);
      } else if (notes != NULL) {
        g_autofree char *name = g_filename_display_name (path),
                        *first = g_filename_display_basename (found);

        g_ptr_array_add (
            notes,
            g_strdup_printf (_ ("%s is not read, since the labels come from %s"), name, first));
      }
      break;
    }
  }
  return found;
}

const AusLabelFormatInfo *
aus_label_format_get_info (AusLabelFormat format)
{
  return &formats[format].info;
}

gboolean
aus_label_format_from_key (const char *key, AusLabelFormat *format)
{
  for (guint i = 0; i < AUS_N_LABEL_FORMATS; i++) {
    if (g_ascii_strcasecmp (key, formats[i].info.key) == 0) {
      *format = i;
      return TRUE;
    }
  }
  return FALSE;
}

gboolean
aus_label_format_from_path (const char *path, AusLabelFormat *format)
{
  for (guint i = 0; i < AUS_N_LABEL_FORMATS; i++) {
    if (aus_file_has_extension (path, formats[i].info.extension)) {
      *format = i;
      return TRUE;
    }
  }
  return FALSE;
}

void
aus_label_append_number (GString *out, double value)
{
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append (out, g_ascii_formatd (buffer, sizeof buffer, "%.6f", value));
}

char *
aus_label_file_format (const AusLabels *labels, AusLabelFormat format, AusLabelMedia media)
{
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (AusLabel));
  g_autoptr (AusLabels) kept = aus_labels_new ();
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < labels->n; i++) {
    AusLabel label = labels->items[i];

    label.start_s = round (label.start_s * 1e6) / 1e6;
    label.end_s = round (label.end_s * 1e6) / 1e6;
    if (label.state != AUS_LABEL_REJECTED)
      g_array_append_val (items, label);
  }
  aus_labels_add_many (kept, (AusLabel *) items->data, items->len);
  formats[format].write (out, kept, media);
  return g_string_free (out, FALSE);
}

gboolean
aus_label_file_write (const AusLabels *labels, AusLabelMedia media, const char *path,
                      gboolean overwrite, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  AusLabelFormat format;

  if (!aus_label_format_from_path (path, &format)) {
    g_autofree char *demand = aus_label_formats_dup_demand ();
    return aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, name, 0, "%s", demand);
  }

  g_autofree char *text = aus_label_file_format (labels, format, media);
  return aus_file_write (path, text, strlen (text), overwrite, error);
}

char *
aus_labels_to_text (const AusLabels *labels)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < labels->n; i++) {
    aus_label_append_number (out, labels->items[i].start_s);
    g_string_append_c (out, '\t');
    aus_label_append_number (out, labels->items[i].end_s);
    g_string_append_printf (out, "\t%s\n", aus_label_kind_get_key (labels->items[i].kind));
  }
  return g_string_free (out, FALSE);
}

void
aus_label_reading_clear (AusLabelReading *reading)
{
  g_clear_pointer (&reading->notes, g_ptr_array_unref);
  g_clear_pointer (&reading->verdict, g_free);
  g_clear_pointer (&reading->columns, g_array_unref);
}
