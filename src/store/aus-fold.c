#include "aus-fold.h"

#include "aus-sql.h"

typedef struct {
  char *text;
  const char *site_key; /* what the word means, if it is a translated part of a site's name */
} Word;

struct _AusWords {
  guint n;
  Word items[];
};

/* Letters whose stroke or missing dot Unicode does not count as an accent. */
static gunichar
plain_letter (gunichar c)
{
  static const gunichar pairs[][2] = {
    { 0x131, 'i' }, { 0xf8, 'o' }, { 0x142, 'l' }, { 0x111, 'd' }
  };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (pairs[i][0] == c)
      return pairs[i][1];
  return c;
}

char *
aus_fold (const char *text)
{
  if (text == NULL || g_str_is_ascii (text))
    return g_ascii_strdown (text != NULL ? text : "", -1);

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *apart = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKD);
  g_autofree char *lower = g_utf8_casefold (apart, -1);
  GString *folded = g_string_new (NULL);

  for (const char *p = lower; *p != '\0'; p = g_utf8_next_char (p))
    if (g_unichar_type (g_utf8_get_char (p)) != G_UNICODE_NON_SPACING_MARK)
      g_string_append_unichar (folded, plain_letter (g_utf8_get_char (p)));
  return g_string_free (folded, FALSE);
}

void
aus_fold_append (GString *search_text, const char *text)
{
  g_autofree char *folded = aus_fold (text);

  if (*folded != '\0' && search_text->len > 0)
    g_string_append_c (search_text, ' ');
  g_string_append (search_text, folded);
}

char *
aus_fold_sort_key (const char *text)
{
  g_autofree char *folded = aus_fold (text);
  GString *key = g_string_new (NULL);

  for (const char *p = folded; *p != '\0';) {
    if (g_ascii_isdigit (*p)) {
      p += strspn (p, "0");
      int n_digits = (int) strspn (p, "0123456789");
      g_string_append_printf (key, "%02d%.*s", MIN (n_digits, 99), n_digits, p);
      p += n_digits;
    } else {
      g_string_append_c (key, *p++);
    }
  }
  g_string_append_printf (key, "\t%s", text != NULL ? text : "");
  return g_string_free (key, FALSE);
}

char *
aus_fold_name (const char *text)
{
  g_autofree char *valid = g_strstrip (g_utf8_make_valid (text != NULL ? text : "", -1));
  return *valid != '\0' ? g_utf8_normalize (valid, -1, G_NORMALIZE_NFC) : NULL;
}

static const char *
find_site_key (const char *word)
{
  const char *const names[][2] = {
    { aus_side_get_name (AUS_SIDE_LEFT), "left" },
    { aus_side_get_name (AUS_SIDE_RIGHT), "right" },
    { aus_face_get_name (AUS_FACE_ANTERIOR), "anterior" },
    { aus_face_get_name (AUS_FACE_LATERAL), "lateral" },
    { aus_face_get_name (AUS_FACE_POSTERIOR), "posterior" },
    { aus_level_get_name (AUS_LEVEL_UPPER), "upper" },
    { aus_level_get_name (AUS_LEVEL_MIDDLE), "middle" },
    { aus_level_get_name (AUS_LEVEL_LOWER), "lower" },
    { aus_level_get_name (AUS_LEVEL_BASE), "base" },
    { _ ("Trachea"), "trachea" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++) {
    g_autofree char *name = aus_fold (names[i][0]);
    if (g_str_equal (name, word) && !g_str_equal (names[i][1], word))
      return names[i][1];
  }
  return NULL;
}

AusWords *
aus_words_new (const char *text)
{
  g_autofree char *folded = aus_fold (text);
  g_auto (GStrv) parts = g_strsplit_set (folded, " \t\n,", -1);
  AusWords *words = g_malloc0 (sizeof *words + g_strv_length (parts) * sizeof (Word));

  for (char **part = parts; *part != NULL; part++)
    if (**part != '\0')
      words->items[words->n++] = (Word){ g_strdup (*part), find_site_key (*part) };
  return words;
}

void
aus_words_free (AusWords *words)
{
  for (guint i = 0; i < words->n; i++)
    g_free (words->items[i].text);
  g_free (words);
}

static gboolean
has_word (const Word *word, const char *const *texts, guint n_texts)
{
  for (guint i = 0; i < n_texts; i++)
    if (texts[i] != NULL && (strstr (texts[i], word->text) != NULL ||
                             (word->site_key != NULL && strstr (texts[i], word->site_key) != NULL)))
      return TRUE;
  return FALSE;
}

gboolean
aus_words_are_in (const AusWords *words, const char *const *texts, guint n_texts)
{
  for (guint i = 0; i < words->n; i++)
    if (!has_word (&words->items[i], texts, n_texts))
      return FALSE;
  return TRUE;
}

static void
has_words (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  const AusWords *words = sqlite3_value_pointer (values[0], AUS_SQL_POINTER);
  const char *texts[3];

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    texts[i] = (const char *) sqlite3_value_text (values[i + 1]);
  sqlite3_result_int (context,
                      words != NULL && aus_words_are_in (words, texts, G_N_ELEMENTS (texts)));
}

static void
word_key (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  const char *text = (const char *) sqlite3_value_text (values[0]);
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);
  char *key = g_utf8_casefold (valid, -1);
  int length = 0;

  for (const char *p = key; *p != '\0'; p++)
    if (!g_ascii_isspace (*p))
      key[length++] = *p;
  if (length > 0 && key[length - 1] == '.')
    length--;
  sqlite3_result_text (context, key, length, g_free);
}

static void
login (sqlite3_context *context, int n, sqlite3_value **values)
{
  sqlite3_result_text (context, g_get_user_name (), -1, SQLITE_STATIC);
}

int
aus_fold_register (sqlite3 *db)
{
  int flags = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_DIRECTONLY;
  int code = sqlite3_create_function (db, "has_words", 4, flags, NULL, has_words, NULL, NULL);

  if (code == SQLITE_OK)
    code = sqlite3_create_function (db, "login", 0, flags, NULL, login, NULL, NULL);
  if (code != SQLITE_OK)
    return code;
  return sqlite3_create_function (db, "word_key", 1, flags, NULL, word_key, NULL, NULL);
}
