#include "aus-words.h"

#define DOTLESS_I 0x131
#define ZERO_WIDTH_SPACE 0x200b

static char *
fold (const char *text, gboolean spaced)
{
  gsize size = strnlen (text, AUS_WORDS_MOST_BYTES);

  while (size > 0 && (text[size] & 0xc0) == 0x80)
    size--;

  g_autofree char *plain = g_utf8_normalize (text, (gssize) size, G_NORMALIZE_NFKD);
  GString *folded = g_string_new (NULL);
  gboolean gap = FALSE;

  for (const char *p = plain; p != NULL && *p != '\0'; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    if (g_unichar_isalnum (c) || c == '%') {
      if (spaced && (gap || c == '%') && folded->len > 0)
        g_string_append_c (folded, ' ');
      g_string_append_unichar (folded, c == DOTLESS_I ? 'i' : g_unichar_tolower (c));
      gap = c == '%';
    } else if (!g_unichar_ismark (c)) {
      gap = TRUE;
    }
  }
  return g_string_free (folded, FALSE);
}

char *
aus_words_fold (const char *text)
{
  return fold (text, TRUE);
}

char *
aus_words_squeeze (const char *text)
{
  return fold (text, FALSE);
}

gboolean
aus_words_include (const char *list, const char *word)
{
  gsize length = strlen (word);

  if (length == 0 || strchr (word, ' ') != NULL)
    return FALSE;
  for (const char *p = list; (p = strstr (p, word)) != NULL; p++)
    if ((p == list || p[-1] == ' ') && (p[length] == ' ' || p[length] == '\0'))
      return TRUE;
  return FALSE;
}

static gboolean
is_blank (const char *p)
{
  gunichar c = g_utf8_get_char (p);
  return g_unichar_isspace (c) || c == ZERO_WIDTH_SPACE;
}

char *
aus_words_trim (char *text)
{
  char *start = text;
  char *end = text + strlen (text);

  while (start < end && is_blank (start))
    start = g_utf8_next_char (start);
  while (end > start && is_blank (g_utf8_prev_char (end)))
    end = g_utf8_prev_char (end);
  *end = '\0';
  return memmove (text, start, end - start + 1);
}

void
aus_words_plain_spaces (char *text)
{
  char *to = text;

  for (const char *p = text; *p != '\0'; p++) {
    gboolean no_break = p[0] == '\xc2' && p[1] == '\xa0';

    *to++ = no_break ? ' ' : *p;
    p += no_break;
  }
  *to = '\0';
}

char *
aus_words_fold_case (const char *text)
{
  g_autofree char *normal = g_utf8_normalize (text, -1, G_NORMALIZE_NFC);
  return normal != NULL ? g_utf8_casefold (normal, -1) : g_strdup (text);
}

gboolean
aus_words_same_but_case (const char *a, const char *b)
{
  if (g_str_is_ascii (a) && g_str_is_ascii (b))
    return g_ascii_strcasecmp (a, b) == 0;

  g_autofree char *first = aus_words_fold_case (a);
  g_autofree char *second = aus_words_fold_case (b);
  return g_str_equal (first, second);
}
