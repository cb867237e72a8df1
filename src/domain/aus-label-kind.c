#include "aus-label-kind.h"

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
