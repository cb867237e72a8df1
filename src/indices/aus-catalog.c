#include "aus-catalog-rows.h"

#include "aus-text.h"

static const AusGroupInfo groups[AUS_N_GROUPS] = {
  [AUS_GROUP_VITALS] = { "vitals", N_ ("Breathing and heart"),
                         N_ ("Rates, the lengths of the breath phases, and loudness.") },
  [AUS_GROUP_SOUNDS] = { "sounds", N_ ("Added sounds"),
                         N_ ("How much wheeze and how many crackles there are, and when.") },
  [AUS_GROUP_MAP] = { "map", N_ ("Acoustic map"),
                      N_ ("Pitch, steadiness and harmonic structure, as studied in COPD.") },
  [AUS_GROUP_EI] = { "ei", N_ ("E/I ratio"),
                     N_ ("How loud expiration is against inspiration, as studied in asthma.") },
  [AUS_GROUP_SHAPE] = { "shape", N_ ("Spectral shape"),
                        N_ ("The outline of the spectrum, as studied in healthy children.") },
  [AUS_GROUP_MODULATION] = { "modulation", N_ ("Modulation"),
                             N_ ("How the sound varies along frequency and along time.") },
  [AUS_GROUP_BISPECTRUM] = { "bispectrum", N_ ("Bispectrum"),
                             N_ ("Coupling between frequencies, as studied in bronchitis and "
                                 "COPD.") },
  [AUS_GROUP_COMPLEXITY] = { "complexity", N_ ("Complexity"),
                             N_ ("How irregular the waveform is, as studied in crackles.") },
  [AUS_GROUP_CLASSES] = { "classes", N_ ("Classifications"),
                          N_ ("What the models make of the whole recording.") },
};

const AusGroupInfo *
aus_group_get_info (AusGroup group)
{
  return &groups[group];
}

gboolean
aus_group_from_key (const char *key, AusGroup *group)
{
  for (AusGroup each = 0; each < AUS_N_GROUPS; each++) {
    if (g_strcmp0 (key, groups[each].key) == 0) {
      *group = each;
      return TRUE;
    }
  }
  return FALSE;
}

static void
add_numbered (GArray *rows, AusIndex row)
{
  const char *stem = row.key;
  guint count = row.number;

  for (row.number = 1; row.number <= count; row.number++) {
    g_autofree char *key = g_strdup_printf ("%s_%02u", stem, row.number);

    row.key = g_intern_string (key);
    g_array_append_val (rows, row);
  }
}

/* Every index of the bispectrum again, over one phase. */
static void
add_phase (GArray *rows, const char *suffix, AusIndexFlags flag)
{
  for (guint i = 0; i < aus_catalog_n_rows; i++) {
    AusIndex row = aus_catalog_rows[i];
    g_autofree char *key = g_strconcat (row.key, suffix, NULL);

    if (row.group != AUS_GROUP_BISPECTRUM)
      continue;
    row.key = g_intern_string (key);
    row.flags = (row.flags & ~AUS_INDEX_HEADLINE) | flag;
    row.published = (AusPublishedRange){ AUS_RANGE_NONE };
    g_array_append_val (rows, row);
  }
}

static const GArray *
get_rows (void)
{
  static GArray *made;

  if (g_once_init_enter (&made)) {
    GArray *rows = g_array_new (FALSE, FALSE, sizeof (AusIndex));

    for (AusGroup group = 0; group < AUS_N_GROUPS; group++) {
      for (guint i = 0; i < aus_catalog_n_rows; i++) {
        if (aus_catalog_rows[i].group == group && aus_catalog_rows[i].number > 0)
          add_numbered (rows, aus_catalog_rows[i]);
        else if (aus_catalog_rows[i].group == group)
          g_array_append_val (rows, aus_catalog_rows[i]);
      }
      if (group == AUS_GROUP_BISPECTRUM) {
        add_phase (rows, "_insp", AUS_INDEX_INSPIRATION);
        add_phase (rows, "_exp", AUS_INDEX_EXPIRATION);
      }
    }
    g_once_init_leave (&made, rows);
  }
  return made;
}

guint
aus_catalog_get_count (void)
{
  return get_rows ()->len;
}

const AusIndex *
aus_catalog_get (guint position)
{
  g_assert (position < aus_catalog_get_count ());
  return &g_array_index (get_rows (), AusIndex, position);
}

const AusIndex *
aus_catalog_lookup (const char *key)
{
  static GHashTable *by_key;

  if (g_once_init_enter (&by_key)) {
    GHashTable *table = g_hash_table_new (g_str_hash, g_str_equal);

    for (guint i = 0; i < aus_catalog_get_count (); i++)
      g_hash_table_insert (table, (gpointer) aus_catalog_get (i)->key,
                           (gpointer) aus_catalog_get (i));
    g_once_init_leave (&by_key, table);
  }
  return key != NULL ? g_hash_table_lookup (by_key, key) : NULL;
}

const char *
aus_index_get_name (const AusIndex *index)
{
  g_autofree char *name = NULL;

  if (index->flags & AUS_INDEX_INSPIRATION)
    /* Translators: the name of an index, when it is measured over inspirations alone. */
    name = g_strdup_printf (_ ("%s, inspiration"), _ (index->name));
  else if (index->flags & AUS_INDEX_EXPIRATION)
    /* Translators: the name of an index, when it is measured over expirations alone. */
    name = g_strdup_printf (_ ("%s, expiration"), _ (index->name));
  else if (index->number > 0 && index->group == AUS_GROUP_SHAPE)
    name = g_strdup_printf ("%s %u", _ (index->name), index->number);
  else if (index->number > 0)
    /* Translators: the name of an index, and the number of a band of frequencies. */
    name = g_strdup_printf (_ ("%s, band %u"), _ (index->name), index->number);
  return name != NULL ? g_intern_string (name) : _ (index->name);
}

static char *
format_number (const AusIndex *index, double value)
{
  /* A rate is not known to a fraction of a beat or a breath. */
  gboolean whole = (index->flags & AUS_INDEX_COUNT) || g_str_equal (index->ucum, "/min");

  if (whole && !isnan (value) && fabs (value) < 1e9)
    return g_strdup_printf ("%.0f", value);
  return aus_format_number (value, 3);
}

char *
aus_index_format (const AusIndex *index, double value)
{
  g_autofree char *number = format_number (index, value);

  if (isnan (value) || index->unit[0] == '\0')
    return g_steal_pointer (&number);
  return g_strdup_printf ("%s %s", number, _ (index->unit));
}

char *
aus_index_dup_published (const AusIndex *index)
{
  const AusPublishedRange *range = &index->published;
  g_autofree char *low = NULL, *high = NULL, *text = NULL;

  if (range->use == AUS_RANGE_NONE)
    return NULL;
  low = format_number (index, range->low);
  high = aus_index_format (index, range->high);
  /* Translators: "Published: 123 to 146 Hz (interquartile range; 62 healthy adults; Littmann)." */
  text = g_strdup_printf (_ ("Published: %s to %s (%s; %s; %s)."), low, high,
                          _ (range->cohort->statistic), _ (range->cohort->population),
                          range->cohort->device);
  if (range->use != AUS_RANGE_TEXT)
    return g_steal_pointer (&text);
  return g_strjoin (" ", text,
                    _ ("Those figures are on another scale, so do not judge this value by them."),
                    NULL);
}
