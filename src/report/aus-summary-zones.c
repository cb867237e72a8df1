#include "aus-summary-zones.h"

/* A set of sides is their sum, which an unknown one does not change. */
#define BOTH_SIDES (AUS_SIDE_LEFT | AUS_SIDE_RIGHT)

#define LEAST_WIDESPREAD 4
#define MOST_ZONES 2

/* By level, and then for an unknown side, the left, the right and both. */
static const char *const zones[][BOTH_SIDES + 1] = {
  { N_ ("on the chest"), N_ ("on the left"), N_ ("on the right"), N_ ("on both sides") },
  { N_ ("in an upper zone"), N_ ("in the left upper zone"), N_ ("in the right upper zone"),
    N_ ("in both upper zones") },
  { N_ ("in a middle zone"), N_ ("in the left middle zone"), N_ ("in the right middle zone"),
    N_ ("in both middle zones") },
  { N_ ("in a lower zone"), N_ ("in the left lower zone"), N_ ("in the right lower zone"),
    N_ ("in both lower zones") },
  { N_ ("at a base"), N_ ("at the left base"), N_ ("at the right base"), N_ ("at both bases") },
};

static const char *const faces[] = { NULL, N_ ("at the front"), N_ ("at the side"),
                                     N_ ("at the back") };

/* How some places lie over the chest. Levels and faces have a bit each. */
typedef struct {
  guint n, sides, levels, faces;
  guint sides_by_level[AUS_LEVEL_BASE + 1];
  gboolean trachea, unknown;
} Spread;

static void
spread_add (Spread *spread, AusSite site)
{
  spread->trachea |= site.trachea;
  spread->unknown |= !aus_site_is_known (site);
  if (site.trachea || !aus_site_is_known (site))
    return;
  spread->n++;
  spread->sides |= site.side;
  spread->levels |= 1U << site.level;
  spread->faces |= 1U << site.face;
  spread->sides_by_level[site.level] |= site.side;
}

static Spread
measure (const GPtrArray *places)
{
  Spread spread = { 0 };

  for (guint i = 0; i < places->len; i++)
    spread_add (&spread, ((const AusSummaryPlace *) places->pdata[i])->heard.site);
  return spread;
}

/* The judged places on the sides of @spread; with @in_zones, only those at its levels. */
static Spread
measure_around (const AusSummary *summary, const Spread *spread, gboolean in_zones)
{
  Spread around = { 0 };

  for (guint i = 0; i < summary->places->len; i++) {
    const AusSummaryPlace *place = summary->places->pdata[i];
    AusSite site = place->heard.site;

    if (place->judged &&
        (site.side & (in_zones ? spread->sides_by_level[site.level] : spread->sides)))
      spread_add (&around, site);
  }
  return around;
}

/* The face is named where it is one, and the zones alone would take in another. */
static const char *
find_face (const AusSummary *summary, const Spread *spread, gboolean in_zones)
{
  gboolean needed = measure_around (summary, spread, in_zones).faces != spread->faces ||
                    (spread->levels & 1U << AUS_LEVEL_UNKNOWN);

  for (AusFace face = AUS_FACE_ANTERIOR; face <= AUS_FACE_POSTERIOR && needed; face++)
    if (spread->faces == 1U << face)
      return _ (faces[face]);
  return NULL;
}

static void
append_place (GString *text, const char *place)
{
  g_autofree char *before = g_strdup (text->str);

  if (*before == '\0')
    g_string_assign (text, place);
  else
    /* Translators: joins places, as in “at both bases and over the trachea”. */
    g_string_printf (text, C_ ("places", "%s and %s"), before, place);
}

static char *
dup_where (const AusSummary *summary, const Spread *spread, gboolean in_zones)
{
  GString *text = g_string_new (in_zones ? NULL : _ (zones[0][spread->sides]));
  const char *face = find_face (summary, spread, in_zones);

  for (guint step = 1; step <= G_N_ELEMENTS (zones) && in_zones; step++) {
    AusLevel level = step % G_N_ELEMENTS (zones);

    if (spread->levels & 1U << level)
      append_place (text, _ (zones[level][spread->sides_by_level[level]]));
  }
  if (face != NULL)
    g_string_append_printf (text, " %s", face);
  if (spread->trachea)
    append_place (text, _ ("over the trachea"));
  if (spread->unknown)
    append_place (text, _ ("at an unknown site"));
  return g_string_free (text, FALSE);
}

char *
aus_zones_dup_where (const AusSummary *summary, const GPtrArray *places)
{
  Spread spread = measure (places);

  return dup_where (summary, &spread, __builtin_popcount (spread.levels) <= MOST_ZONES);
}

char *
aus_zones_dup_phrase (const AusSummary *summary, const GPtrArray *places, const char *sound)
{
  Spread spread = measure (places);
  guint n_levels = __builtin_popcount (spread.levels),
        n_around = measure_around (summary, &spread, FALSE).n;
  gboolean widespread = spread.n >= LEAST_WIDESPREAD && n_levels > 1 && 2 * spread.n >= n_around;
  gboolean in_zones = !widespread && n_levels <= MOST_ZONES;
  g_autofree char *where = dup_where (summary, &spread, in_zones);

  /* Translators: here and below, a sound and a place: “wheeze”, “on both sides”. */
  return g_strdup_printf (widespread ? _ ("widespread %s %s")
                          : in_zones ? C_ ("sound and place", "%s %s")
                                     : _ ("scattered %s %s"),
                          sound, where);
}
