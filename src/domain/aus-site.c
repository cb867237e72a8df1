#include "aus-site.h"

static const char *const side_keys[] = { NULL, "left", "right" };
static const char *const face_keys[] = { NULL, "anterior", "lateral", "posterior" };
static const char *const face_words[] = { NULL, "front", "side", "back" };
static const char *const level_keys[] = { NULL, "upper", "middle", "lower", "base" };

gboolean
aus_site_is_known (AusSite site)
{
  return !aus_site_equal (site, (AusSite){ 0 });
}

gboolean
aus_site_equal (AusSite a, AusSite b)
{
  return aus_site_compare (a, b) == 0;
}

static int
rank (AusSite site)
{
  if (site.trachea)
    return -1;
  return (AUS_FACE_POSTERIOR - (int) site.face) * 100 + ((int) site.level + 4) % 5 * 10 +
         ((int) site.side + 2) % 3;
}

int
aus_site_compare (AusSite a, AusSite b)
{
  return rank (a) - rank (b);
}

AusSite
aus_site_mirror (AusSite site)
{
  if (site.side != AUS_SIDE_UNKNOWN)
    site.side = site.side == AUS_SIDE_LEFT ? AUS_SIDE_RIGHT : AUS_SIDE_LEFT;
  return site;
}

static GString *
join_known (const char *separator, const char *a, const char *b, const char *c)
{
  const char *words[] = { a, b, c };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (words[i] != NULL)
      g_string_append_printf (text, "%s%s", text->len > 0 ? separator : "", words[i]);
  return text;
}

const char *
aus_site_get_key (AusSite site)
{
  g_autoptr (GString) key =
      join_known ("-", side_keys[site.side], face_keys[site.face], level_keys[site.level]);
  return site.trachea ? "trachea" : g_intern_string (key->str);
}

static int
find_word (const char *const *words, guint n, const char *word)
{
  for (guint i = 1; i < n; i++)
    if (g_str_equal (words[i], word))
      return (int) i;
  return 0;
}

/* An optional face (a, p), a side (l, r) and an optional level (u, m, l, b). */
static gboolean
parse_initials (const char *word, AusSite *site)
{
  static const char levels[] = "umlb";

  if (*word == 'a' || *word == 'p')
    site->face = *word++ == 'a' ? AUS_FACE_ANTERIOR : AUS_FACE_POSTERIOR;
  if (*word != 'l' && *word != 'r')
    return FALSE;
  site->side = *word++ == 'l' ? AUS_SIDE_LEFT : AUS_SIDE_RIGHT;
  if (*word != '\0' && strchr (levels, *word) != NULL)
    site->level = AUS_LEVEL_UPPER + (strchr (levels, *word++) - levels);
  return *word == '\0';
}

gboolean
aus_site_parse (const char *text, AusSite *site)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  g_auto (GStrv) words = g_strsplit_set (lower, " ,-_/", -1);
  AusSite found = { 0 };

  for (char **word = words; *word != NULL; word++) {
    int side = find_word (side_keys, G_N_ELEMENTS (side_keys), *word);
    int face = find_word (face_keys, G_N_ELEMENTS (face_keys), *word) +
               find_word (face_words, G_N_ELEMENTS (face_words), *word);
    int level = find_word (level_keys, G_N_ELEMENTS (level_keys), *word);

    if (side != 0 && found.side == AUS_SIDE_UNKNOWN)
      found.side = side;
    else if (face != 0 && found.face == AUS_FACE_UNKNOWN)
      found.face = face;
    else if (level != 0 && found.level == AUS_LEVEL_UNKNOWN)
      found.level = level;
    else if (g_str_equal (*word, "trachea"))
      found.trachea = TRUE;
    else if (**word != '\0' && !g_str_equal (*word, "unknown") &&
             (found.side != AUS_SIDE_UNKNOWN || !parse_initials (*word, &found)))
      return FALSE;
  }
  *site = found.trachea ? (AusSite){ .trachea = TRUE } : found;
  return TRUE;
}

const char *
aus_side_get_name (AusSide side)
{
  const char *names[] = { NULL, C_ ("side", "left"), C_ ("side", "right") };
  return names[side];
}

const char *
aus_face_get_name (AusFace face)
{
  const char *names[] = { NULL, C_ ("face of the chest", "front"), C_ ("face of the chest", "side"),
                          C_ ("face of the chest", "back") };
  return names[face];
}

const char *
aus_level_get_name (AusLevel level)
{
  const char *names[] = { NULL, C_ ("level", "upper"), C_ ("level", "middle"),
                          C_ ("level", "lower"), C_ ("level", "base") };
  return names[level];
}

char *
aus_site_dup_name (AusSite site)
{
  if (site.trachea)
    return g_strdup (_ ("Trachea"));
  if (!aus_site_is_known (site))
    return g_strdup (_ ("Unknown site"));

  g_autoptr (GString) name =
      join_known (", ", aus_face_get_name (site.face), aus_side_get_name (site.side),
                  aus_level_get_name (site.level));
  g_autofree char *first = g_utf8_strup (name->str, g_utf8_next_char (name->str) - name->str);
  return g_strconcat (first, g_utf8_next_char (name->str), NULL);
}

AusSite
aus_site_get_usual (guint position)
{
  static const AusSite left[] = {
    { AUS_SIDE_LEFT, AUS_FACE_POSTERIOR, AUS_LEVEL_UPPER },
    { AUS_SIDE_LEFT, AUS_FACE_POSTERIOR, AUS_LEVEL_MIDDLE },
    { AUS_SIDE_LEFT, AUS_FACE_POSTERIOR, AUS_LEVEL_LOWER },
    { AUS_SIDE_LEFT, AUS_FACE_POSTERIOR, AUS_LEVEL_BASE },
    { AUS_SIDE_LEFT, AUS_FACE_LATERAL, AUS_LEVEL_UNKNOWN },
    { AUS_SIDE_LEFT, AUS_FACE_ANTERIOR, AUS_LEVEL_UPPER },
    { AUS_SIDE_LEFT, AUS_FACE_ANTERIOR, AUS_LEVEL_MIDDLE },
    { AUS_SIDE_LEFT, AUS_FACE_ANTERIOR, AUS_LEVEL_LOWER },
  };

  G_STATIC_ASSERT (1 + 2 * G_N_ELEMENTS (left) == AUS_N_USUAL_SITES);
  if (position == 0)
    return (AusSite){ .trachea = TRUE };
  return position % 2 == 1 ? left[position / 2] : aus_site_mirror (left[position / 2 - 1]);
}
