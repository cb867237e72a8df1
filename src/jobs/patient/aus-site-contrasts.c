/* Left against right, and expiration against inspiration. */
#include "aus-site-tables.h"

#include "aus-chart.h"
#include "aus-columns.h"
#include "aus-text.h"

/* The paper of the E/I ratio took five. */
#define FEW_CYCLES 3

typedef struct {
  const AusSummaryChannel *sides[2]; /* left, right */
  char *name;
} Pair;

static void
clear_pair (gpointer pair)
{
  g_free (((Pair *) pair)->name);
}

AusAxis
aus_axis_fit_calmly (const double *values, guint n)
{
  AusAxis axis = { NAN, NAN };

  for (guint v = 0; v < n; v++) {
    axis.min = fmin (axis.min, values[v]);
    axis.max = fmax (axis.max, values[v]);
  }
  if (isnan (axis.min))
    return axis;

  double reach = 0.15 * fmax (axis.max - axis.min, fmax (fabs (axis.min), fabs (axis.max)));
  double lowest = axis.min >= 0 ? -reach / 4 : -INFINITY; /* room for a marker at 0, and no more */
  axis.min = reach > 0 ? fmax (axis.min - reach, lowest) : -0.05;
  axis.max += reach > 0 ? reach : 1;
  return axis;
}

static gboolean
are_mirrored (const AusSummaryChannel *left, const AusSummaryChannel *right)
{
  return left->site.side == AUS_SIDE_LEFT && left->unusable == NULL && right->unusable == NULL &&
         aus_site_equal (aus_site_mirror (left->site), right->site) &&
         g_strcmp0 (left->recording->device, right->recording->device) == 0 &&
         g_strcmp0 (left->recording->filter_mode, right->recording->filter_mode) == 0;
}

static char *
dup_pair_name (const AusSummary *visit, const AusSummaryChannel *left)
{
  AusSite place = { AUS_SIDE_UNKNOWN, left->site.face, left->site.level };
  g_autofree char *name =
      aus_site_is_known (place) ? aus_site_dup_name (place) : g_strdup (_ ("Chest"));
  g_autofree char *device = aus_recording_dup_device_name (left->recording);
  g_autofree char *usual = aus_recording_dup_device_name (visit->typical);

  if (device == NULL || g_strcmp0 (device, usual) == 0)
    return g_steal_pointer (&name);
  return g_strdup_printf ("%s (%s)", name, device);
}

/* A place that was recorded again is numbered from its second pair on. */
static void
number_repeat (const GArray *pairs, Pair *pair)
{
  g_autofree char *plain = g_strdup (pair->name);

  for (guint i = 0, n = 1; i < pairs->len; i++) {
    if (g_str_equal (g_array_index (pairs, Pair, i).name, pair->name)) {
      g_free (pair->name);
      pair->name = g_strdup_printf ("%s (%u)", plain, ++n);
    }
  }
}

/* Each take is in one pair at most. */
static GArray *
list_pairs (const AusSummary *visit)
{
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (Pair));
  g_autofree gboolean *taken = g_new0 (gboolean, visit->channels->len + 1);

  g_array_set_clear_func (pairs, clear_pair);
  for (guint l = 0; l < visit->channels->len; l++) {
    for (guint r = 0; r < visit->channels->len; r++) {
      Pair pair = { { visit->channels->pdata[l], visit->channels->pdata[r] } };

      if (taken[r] || !are_mirrored (pair.sides[0], pair.sides[1]))
        continue;
      taken[r] = TRUE;
      pair.name = dup_pair_name (visit, pair.sides[0]);
      number_repeat (pairs, &pair);
      g_array_append_val (pairs, pair);
      break;
    }
  }
  return pairs;
}

static double
get_side (const Pair *pair, guint side, const AusIndex *index)
{
  const AusValue *value = aus_site_get_value (pair->sides[side], index->key);
  return value != NULL ? value->value : NAN;
}

AusResultTable *
aus_sides_table_new (const AusSummary *visit, const AusIndex *index)
{
  g_autoptr (GArray) pairs = list_pairs (visit);

  if (pairs->len == 0)
    return NULL;

  AusResultTable *table = aus_result_table_new ();
  g_autofree char *note = aus_index_dup_note (index);
  aus_result_table_remark (table, note);
  aus_result_table_add_index (table, index);
  aus_result_table_add_column (table, _ ("Left"), NULL);
  aus_result_table_add_column (table, _ ("Right"), NULL);
  aus_result_table_add_column (table, _ ("Left − right"), NULL);
  for (guint i = 0; i < pairs->len; i++) {
    const Pair *pair = &g_array_index (pairs, Pair, i);

    aus_site_row_begin (table, pair->name, pair->sides[0], pair->sides[1]);
    for (guint side = 0; side < 2; side++)
      aus_result_table_add_value (table, index, aus_site_get_value (pair->sides[side], index->key),
                                  0, NULL);
    aus_result_table_take (
        table,
        aus_index_format_change (index, get_side (pair, 1, index), get_side (pair, 0, index)),
        NULL);
  }
  return table;
}

char *
aus_sides_dup_loudness (const AusSummary *visit)
{
  const AusIndex *level = aus_catalog_lookup ("level_dbfs");
  g_autoptr (GArray) pairs = list_pairs (visit);
  const char *place = NULL;
  double most = 0;

  for (guint i = 0; i < pairs->len; i++) {
    const Pair *pair = &g_array_index (pairs, Pair, i);
    double difference = get_side (pair, 0, level) - get_side (pair, 1, level);

    if (fabs (difference) >= fabs (most)) {
      most = difference;
      place = pair->name;
    }
  }
  if (place == NULL)
    return NULL;
  if (fabs (most) < 1)
    return g_strdup (_ ("The sides are equally loud, to within 1 dB."));
  /* Translators: %s is a place on the chest, such as “Back, lower”. */
  return g_strdup_printf (most < 0 ? _ ("Largest difference: the left is %.0f dB quieter (%s).")
                                   : _ ("Largest difference: the right is %.0f dB quieter (%s)."),
                          fabs (most), place);
}

AusFigure *
aus_sides_figure_new (const AusSummary *visit, const AusIndex *index)
{
  g_autoptr (GArray) pairs = list_pairs (visit);
  guint n = pairs->len;
  g_autofree const char **names = g_new0 (const char *, n + 1);
  g_autofree double *x = g_new (double, 2 * n), *y = g_new (double, n);
  g_autofree char *title = aus_column_dup_title (index->key);

  for (guint i = 0; i < n; i++) {
    const Pair *pair = &g_array_index (pairs, Pair, i);

    names[n - 1 - i] = pair->name;
    x[i] = get_side (pair, 0, index);
    x[n + i] = get_side (pair, 1, index);
    y[i] = n - 1 - i;
  }

  AusAxis across = aus_axis_fit_calmly (x, 2 * n);
  if (isnan (across.min))
    return NULL;
  across.title = title;

  AusChart *chart = aus_chart_new (across, (AusAxis){ -0.5, n - 0.5, .names = names });
  for (guint i = 0; i < n; i++)
    aus_chart_add (chart, (AusSeries){ NULL, AUS_N_SERIES_COLORS - 1, AUS_MARK_LINE,
                                       (double[]){ x[i], x[n + i] }, (double[]){ y[i], y[i] }, 2 });
  aus_chart_add (chart, (AusSeries){ _ ("Left"), 0, AUS_MARK_POINTS, x, y, n, .size = 1.4 });
  aus_chart_add (chart, (AusSeries){ _ ("Right"), 1, AUS_MARK_POINTS, x + n, y, n, .size = 1.4 });
  return aus_chart_finish (chart, _ ("Left against right"));
}

static const struct {
  const char *key, *name;
} bands[] = {
  { "ei_100_200", N_ ("100–200 Hz") },
  { "ei_200_400", N_ ("200–400 Hz") },
  { "ei_400_800", N_ ("400–800 Hz") },
  { "ei_0_800", N_ ("0–800 Hz") },
};

AusResultTable *
aus_ei_table_new (const AusSummary *visit)
{
  AusResultTable *table = aus_result_table_new ();
  const AusIndex *cycles = aus_catalog_lookup ("ei_cycles");
  g_autofree char *note = aus_index_dup_note (aus_catalog_lookup (bands[0].key));

  aus_result_table_remark (table, note);
  aus_result_table_add_column (table, _ ("Site"), NULL);
  for (guint b = 0; b < G_N_ELEMENTS (bands); b++)
    aus_result_table_add_column (table, _ (bands[b].name), NULL);
  aus_result_table_add_column (table, _ ("Cycles"), aus_translate (cycles->explanation));
  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];
    gboolean few = aus_results_get (channel->results, cycles->key) < FEW_CYCLES &&
                   !isnan (aus_results_get (channel->results, bands[0].key));
    g_autofree char *name = g_strconcat (channel->title, few ? " †" : "", NULL);

    aus_site_row_begin (table, name, channel, NULL);
    if (few)
      aus_result_table_remark (table, _ ("† From fewer than three cycles, so it is unreliable."));
    for (guint b = 0; b < G_N_ELEMENTS (bands); b++)
      aus_result_table_add_value (table, aus_catalog_lookup (bands[b].key),
                                  aus_site_get_value (channel, bands[b].key), 0, NULL);
    aus_result_table_add_value (table, cycles, aus_site_get_value (channel, cycles->key), 0, NULL);
  }
  return table;
}

AusFigure *
aus_ei_figure_new (const AusSummary *visit)
{
  guint n = visit->channels->len;
  g_autofree const char **names = g_new0 (const char *, n + 1);
  g_autofree double *x = g_new (double, n *G_N_ELEMENTS (bands)), *y = g_new (double, n);
  double least = NAN, most = NAN;

  for (guint i = 0; i < n; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];

    names[n - 1 - i] = channel->title;
    y[i] = n - 1 - i;
    for (guint b = 0; b < G_N_ELEMENTS (bands); b++) {
      double ratio = aus_results_get (channel->results, bands[b].key);

      x[b * n + i] = ratio > 0 ? ratio : NAN;
      least = fmin (least, x[b * n + i]);
      most = fmax (most, x[b * n + i]);
    }
  }
  if (isnan (least))
    return NULL;

  AusChart *chart =
      aus_chart_new ((AusAxis){ fmin (least, 0.5) / 1.3, fmax (most, 1.5) * 1.3,
                                _ ("Expiration ÷ inspiration, power"), AUS_SCALE_LOG },
                     (AusAxis){ -0.5, n - 0.5, .names = names });
  for (guint b = 0; b < G_N_ELEMENTS (bands); b++)
    aus_chart_add (
        chart, (AusSeries){ _ (bands[b].name), b, AUS_MARK_POINTS, x + b * n, y, n, .size = 1.2 });
  aus_chart_annotate (chart, 1, NAN, NULL);
  return aus_chart_finish (chart, _ ("E/I by site and band"));
}
