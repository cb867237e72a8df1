/* A label a line: Audacity's "start end text", ICBHI's "start end crackles wheezes" and HF_Lung's
 * "text start end". */
#include "aus-label-formats.h"
#include "aus-text.h"
#include "aus-words.h"

#define BLANKS " \t"

/* The next run of anything but blanks, which @rest then follows. */
static char *
take_field (const char **rest)
{
  const char *start = *rest + strspn (*rest, BLANKS);
  gsize length = strcspn (start, BLANKS);

  *rest = start + length;
  return g_strndup (start, length);
}

static gboolean
take_times (const char **rest, double *start_s, double *end_s)
{
  g_autofree char *start = take_field (rest);
  g_autofree char *end = take_field (rest);

  return aus_label_parse_time (start, start_s) && aus_label_parse_time (end, end_s);
}

static gboolean
take_flag (const char **rest, gboolean *flag)
{
  g_autofree char *field = take_field (rest);

  return aus_label_parse_flag (field, flag);
}

static gboolean
is_icbhi (const char *rest, gboolean *crackles, gboolean *wheezes)
{
  return take_flag (&rest, crackles) && take_flag (&rest, wheezes) && *rest == '\0';
}

/* A line cannot hold tabs and line breaks, so the note after a kind has them escaped. */
static const char specials[] = "\\\t\n\r";
static const char escapes[] = "\\tnr";

static void
unescape (char *note)
{
  char *to = note;

  for (const char *p = note; *p != '\0'; p++) {
    const char *escape = *p == '\\' && p[1] != '\0' ? strchr (escapes, p[1]) : NULL;

    *to++ = escape != NULL ? specials[escape - escapes] : *p;
    p += escape != NULL;
  }
  *to = '\0';
}

static gboolean
add_span (AusLabelReader *reader, guint line, AusLabel label, const char *rest, GError **error)
{
  gboolean crackles, wheezes;

  if (is_icbhi (rest, &crackles, &wheezes))
    return aus_label_reader_add_cycle (reader, line, label, crackles, wheezes, error);

  g_autofree char *note = aus_label_text_parse (rest, &label);
  if (note != NULL && !g_str_equal (note, rest + strspn (rest, BLANKS)))
    unescape (note);
  label.note = note;
  return aus_label_reader_add (reader, line, label, error);
}

/* Audacity writes -1 for an edge that is not set. */
static gboolean
read_frequencies (AusLabelReader *reader, const char *rest)
{
  double low_hz, high_hz;

  if (reader->labels->len == 0 || !take_times (&rest, &low_hz, &high_hz))
    return FALSE;

  AusLabel *label = &g_array_index (reader->labels, AusLabel, reader->labels->len - 1);
  if (high_hz > MAX (low_hz, 0) && high_hz < 1e6) {
    label->low_hz = MAX (low_hz, 0);
    label->high_hz = high_hz;
  }
  return TRUE;
}

/* The text may have several words; the times are the last two fields, and are clock times. */
static char *
split_hf_lung (const char *text, AusLabel *label)
{
  const char *times = strchr (text, ':');

  while (times != NULL && times > text && strchr (BLANKS, *times) == NULL)
    times--;

  const char *rest = times;
  if (times == NULL || times == text || !take_times (&rest, &label->start_s, &label->end_s) ||
      *rest != '\0')
    return NULL;
  return g_strndup (text, times - text);
}

/* A spreadsheet's error value, such as "#REF!", in place of a start is none. */
static gboolean
is_comment (const char *text)
{
  return *text == '#' && !(g_ascii_isupper (text[1]) && text[strcspn (text, BLANKS)] == '\t');
}

/* A third number in a column of its own: a row number came first, or a value before the length. */
static gboolean
has_more_numbers (const char *rest)
{
  char separator = *rest;
  gboolean crackles, wheezes;
  AusLabel label;
  double number;

  if (is_icbhi (rest, &crackles, &wheezes))
    return FALSE;

  g_autofree char *field = take_field (&rest);
  g_autofree char *note = aus_label_text_parse (rest, &label);

  return *rest == separator && aus_label_parse_time (field, &number) &&
         (separator == '\t' || label.kind != AUS_LABEL_OTHER);
}

static gboolean
read_line (AusLabelReader *reader, guint line, char *text, GError **error)
{
  const char *rest = text;
  AusLabel label = { 0 };

  if (*text == '\0' || is_comment (text) || (*text == '\\' && read_frequencies (reader, text + 1)))
    return TRUE;
  if (strchr (text, '\t') == NULL)
    aus_words_plain_spaces (text);

  gboolean timed = take_times (&rest, &label.start_s, &label.end_s);

  if (timed && !has_more_numbers (rest))
    return add_span (reader, line, label, rest, error);

  g_autofree char *word = timed ? NULL : split_hf_lung (text, &label);
  if (word != NULL)
    return add_span (reader, line, label, word, error);

  g_autofree char *excerpt = aus_format_excerpt (text);
  return aus_format_fail (
      error, reader->labels->len == 0 ? AUS_FORMAT_ERROR_UNKNOWN : AUS_FORMAT_ERROR_INVALID,
      reader->name, line, _ ("expected a label’s start and end, but found “%s”"), excerpt);
}

gboolean
aus_label_read_lines (AusLabelReader *reader, const char *text, GError **error)
{
  for (guint line = 1; *text != '\0'; line++) {
    gsize length = strcspn (text, "\n");
    g_autofree char *content = aus_words_trim (g_strndup (text, length));

    if (!read_line (reader, line, content, error))
      return FALSE;
    text += length + (text[length] != '\0');
  }
  return TRUE;
}

void
aus_label_write_audacity (GString *out, const AusLabels *labels, AusLabelMedia media)
{
  for (guint i = 0; i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];
    g_autofree char *text = aus_label_text_format (label);

    aus_label_append_number (out, label->start_s);
    aus_label_append_number (g_string_append_c (out, '\t'), label->end_s);
    g_string_append_c (out, '\t');
    for (const char *p = text; *p != '\0'; p++) {
      const char *special = strchr (specials, *p);

      if (special != NULL)
        g_string_append_c (out, '\\');
      g_string_append_c (out, special != NULL ? escapes[special - specials] : *p);
    }
    if (label->high_hz > 0) {
      aus_label_append_number (g_string_append (out, "\n\\\t"), label->low_hz);
      aus_label_append_number (g_string_append_c (out, '\t'), label->high_hz);
    }
    g_string_append_c (out, '\n');
  }
}
