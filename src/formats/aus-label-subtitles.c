/* SubRip and WebVTT, which audio editors write: a line of times, then text up to an empty line. */
#include "aus-label-formats.h"
#include "aus-words.h"

gboolean
aus_label_read_subtitles (AusLabelReader *reader, const char *text, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (guint i = 0; lines[i] != NULL; i++) {
    char *arrow = strstr (lines[i], "-->");
    guint line = i + 1;
    double start_s, end_s;

    if (arrow == NULL)
      continue;

    g_autoptr (GString) words = g_string_new (NULL);
    g_autofree char *start = aus_words_trim (g_strndup (lines[i], arrow - lines[i]));
    char *end = aus_words_trim (arrow + strlen ("-->"));

    if (!aus_label_parse_time (start, &start_s) ||
        !aus_label_parse_time (g_strdelimit (end, " \t", '\0'), &end_s))
      return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, reader->name, line,
                              _ ("the label lacks its start or its end"));
    while (lines[i + 1] != NULL && *aus_words_trim (lines[i + 1]) != '\0' &&
           strstr (lines[i + 1], "-->") == NULL)
      g_string_append_printf (words, "%s ", lines[++i]);
    if (!aus_label_reader_add_text (reader, line, start_s, end_s, words->str, NULL, error))
      return FALSE;
  }
  return TRUE;
}
