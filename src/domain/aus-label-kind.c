#include "aus-label-kind.h"

#include "aus-words.h"

#define MOST_NAME_CHARACTERS 40

#define ROW(constant, ...) { AUS_LABEL_##constant, __VA_ARGS__ },

static const AusLabelKindInfo kinds[] = { AUS_LABEL_KINDS (ROW) };

G_STATIC_ASSERT (G_N_ELEMENTS (kinds) <= AUS_MAX_LABEL_KINDS);

guint
aus_label_kind_count (void)
{
  return G_N_ELEMENTS (kinds);
}

const AusLabelKindInfo *
aus_label_kind_get_info (AusLabelKind kind)
{
  return &kinds[kind];
}

const AusLabelKindInfo *
aus_label_kind_of_rank (guint rank)
{
  for (guint i = 0; i < aus_label_kind_count (); i++)
    if (kinds[i].rank == rank)
      return &kinds[i];
  return NULL;
}

const char *
aus_label_kind_get_abbreviation (AusLabelKind kind)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, kinds[kind].key, kinds[kind].abbreviation);
}

AusLane
aus_label_kind_get_lane (AusLabelKind kind)
{
  return kinds[kind].lane;
}

AusLabelKind
aus_label_kind_get_family (AusLabelKind kind)
{
  return kinds[kind].family != 0 ? kinds[kind].family : kind;
}

const char *
aus_label_kind_get_key (AusLabelKind kind)
{
  return kinds[kind].key;
}

gboolean
aus_label_kind_from_key (const char *key, AusLabelKind *kind)
{
  for (guint i = 0; i < aus_label_kind_count (); i++) {
    if (g_strcmp0 (kinds[i].key, key) == 0) {
      *kind = i;
      return TRUE;
    }
  }
  return FALSE;
}

const char *
aus_label_kind_get_name (AusLabelKind kind)
{
  return _ (kinds[kind].name);
}

const char *
aus_lane_get_name (AusLane lane)
{
  static const char *const names[] = { N_ ("Phases"), N_ ("Sounds"), N_ ("Artifacts") };
  return _ (names[lane]);
}

static const char *const lane_keys[AUS_N_LANES] = { "phases", "sounds", "artifacts" };
const char *
aus_lane_get_key (AusLane lane)
{
  return lane_keys[lane];
}

gboolean
aus_lane_from_key (const char *key, AusLane *lane)
{
  for (guint i = 0; i < AUS_N_LANES; i++) {
    if (g_strcmp0 (lane_keys[i], key) == 0) {
      *lane = i;
      return TRUE;
    }
  }
  return FALSE;
}

AusLabelKind
aus_lane_get_open_kind (AusLane lane)
{
  static const AusLabelKind open[AUS_N_LANES] = { AUS_LABEL_OTHER_PHASE, AUS_LABEL_OTHER,
                                                  AUS_LABEL_ARTIFACT };

  return open[lane];
}

const AusOwnKind *
aus_own_kind_intern (AusOwnKind kind)
{
  static GMutex lock;
  static GHashTable *known;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);
  g_autofree char *key = g_strdup_printf ("%d %d %s:%s", kind.lane, kind.color, kind.name,
                                          kind.shortcut != NULL ? kind.shortcut : "");

  if (known == NULL)
    known = g_hash_table_new (g_str_hash, g_str_equal);

  AusOwnKind *found = g_hash_table_lookup (known, key);

  if (found == NULL) {
    kind.name = g_intern_string (kind.name);
    kind.shortcut = g_intern_string (kind.shortcut);
    found = g_memdup2 (&kind, sizeof kind);
    g_hash_table_insert (known, g_steal_pointer (&key), found);
  }
  return found;
}

const char *
aus_own_kind_check_name (const char *name)
{
  g_autofree char *word = aus_words_squeeze (name);
  gboolean plain = g_utf8_strlen (name, -1) <= MOST_NAME_CHARACTERS;

  for (const char *p = name; *p != '\0'; p = g_utf8_next_char (p))
    plain &= *p != ':' && !g_unichar_iscntrl (g_utf8_get_char (p));
  if (*word == '\0')
    return _ ("A kind needs a name.");
  if (!plain)
    return _ ("The name of a kind has at most 40 characters, and no colon.");
  for (guint i = 0; i < aus_label_kind_count (); i++)
    if (aus_words_include (kinds[i].words, word))
      return _ ("Label files use that name for a built-in kind.");
  return NULL;
}

GArray *
aus_label_types_new (const GPtrArray *own)
{
  GArray *types = g_array_new (FALSE, FALSE, sizeof (AusLabelType));

  for (AusLane lane = 0; lane < AUS_N_LANES; lane++) {
    for (AusLabelKind kind = 0; kind < aus_label_kind_count (); kind++)
      if (kinds[kind].lane == lane)
        g_array_append_vals (types, &(AusLabelType){ kind }, 1);
    for (guint i = 0; own != NULL && i < own->len; i++)
      if (((const AusOwnKind *) own->pdata[i])->lane == lane)
        g_array_append_vals (types, &(AusLabelType){ aus_lane_get_open_kind (lane), own->pdata[i] },
                             1);
  }
  return types;
}

gboolean
aus_label_type_equal (AusLabelType a, AusLabelType b)
{
  return a.kind == b.kind && a.own == b.own;
}

const char *
aus_label_type_get_key (AusLabelType type)
{
  return type.own != NULL ? type.own->name : kinds[type.kind].key;
}

const char *
aus_label_type_get_name (AusLabelType type)
{
  return type.own != NULL ? type.own->name : aus_label_kind_get_name (type.kind);
}

const char *
aus_label_type_get_shortcut (AusLabelType type)
{
  return type.own != NULL ? type.own->shortcut : kinds[type.kind].shortcut;
}

int
aus_label_type_get_color (AusLabelType type)
{
  return type.own != NULL ? type.own->color : kinds[type.kind].color;
}
