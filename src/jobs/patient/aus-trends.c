#include "aus-trends.h"

#include "aus-chart.h"
#include "aus-columns.h"
#include "aus-field.h"
#include "aus-session-clinical.h"
#include "aus-site-tables.h"
#include "aus-text.h"
#include "aus-vector.h"

#define MOST_NUMBERED_VISITS 8

static int
compare_sites (gconstpointer a, gconstpointer b)
{
  return aus_site_compare (*(const AusSite *) a, *(const AusSite *) b);
}

static gboolean
has_site (const GArray *sites, AusSite site)
{
  for (guint i = 0; i < sites->len; i++) {
    if (aus_site_equal (g_array_index (sites, AusSite, i), site))
      return TRUE;
  }
  return FALSE;
}

GArray *
aus_trend_list_sites (const GPtrArray *visits)
{
  GArray *sites = g_array_new (FALSE, FALSE, sizeof (AusSite));

  for (guint v = 0; v < visits->len; v++) {
    const GPtrArray *channels = ((const AusSummary *) visits->pdata[v])->channels;

    for (guint i = 0; i < channels->len; i++) {
      AusSite site = ((const AusSummaryChannel *) channels->pdata[i])->site;

      if (aus_site_is_known (site) && !has_site (sites, site))
        g_array_append_val (sites, site);
    }
  }
  g_array_sort (sites, compare_sites);
  return sites;
}

/* The median over the typical channels at the first @n_sites of @sites; with none, at all. */
static AusValue
measure_visit (const AusSummary *visit, const char *key, const AusSite *sites, guint n_sites)
{
  g_autofree double *numbers = g_new (double, visit->channels->len);
  AusValue median = { key };
  guint n = 0;

  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];
    const AusValue *value = aus_site_get_value (channel, key);
    gboolean wanted = n_sites == 0;

    for (guint s = 0; s < n_sites; s++)
      wanted |= aus_site_equal (sites[s], channel->site);
    if (wanted && value != NULL && !isnan (value->value) &&
        aus_summary_is_typical (visit, channel)) {
      numbers[n++] = value->value;
      median.provisional |= value->provisional;
    }
  }
  median.value = aus_vector_median (numbers, n);
  return median;
}

static GArray *
list_shared_sites (const GPtrArray *visits, const char *key)
{
  GArray *sites = aus_trend_list_sites (visits);

  for (guint v = 0; v < visits->len; v++) {
    if (isnan (measure_visit (visits->pdata[v], key, NULL, 0).value))
      continue;
    for (guint s = sites->len; s-- > 0;) {
      if (isnan (
              measure_visit (visits->pdata[v], key, &g_array_index (sites, AusSite, s), 1).value))
        g_array_remove_index (sites, s);
    }
  }
  return sites;
}

guint
aus_trend_measure (const GPtrArray *visits, const AusIndex *index, AusSite site, AusValue *values)
{
  g_autoptr (GArray) shared = list_shared_sites (visits, index->key);

  if (aus_site_is_known (site))
    g_array_append_val (g_array_set_size (shared, 0), site);
  for (guint v = 0; v < visits->len; v++)
    values[v] =
        measure_visit (visits->pdata[v], index->key, (const AusSite *) shared->data, shared->len);
  return shared->len;
}

/* Visits stand at even steps, since two of one day must be told apart from two of one year. */
static AusChart *
chart_new (const GPtrArray *visits, const char *key, AusAxis y)
{
  g_auto (GStrv) names = g_new0 (char *, visits->len + 1);
  g_autofree char *title = aus_column_dup_title (key);

  for (guint v = 0; v < visits->len; v++) {
    const AusSession *session = ((const AusSummary *) visits->pdata[v])->session;
    g_autofree char *date =
        session->date != NULL ? aus_format_date (session->date) : g_strdup (_ ("Undated"));
    /* Translators: short for before and after a bronchodilator, on a chart's axis. */
    const char *stages[] = { NULL, C_ ("bronchodilator", "pre"), C_ ("bronchodilator", "post") };

    names[v] = g_strjoin (" ", date, stages[session->bronchodilator], NULL);
  }
  y.title = title;
  return aus_chart_new ((AusAxis){ -0.5, visits->len - 0.5, .names = (const char **) names }, y);
}

/* Joins those of the visits from @first to before @end that have a value. */
static void
add_run (AusChart *chart, guint series, const double *values, guint first, guint end)
{
  g_autofree double *x = g_new (double, end), *y = g_new (double, end);
  g_autofree gint64 *tags = g_new (gint64, end);
  guint n = 0;

  for (guint v = first; v < end; v++) {
    x[n] = tags[n] = v;
    y[n] = values[v];
    n += !isnan (values[v]);
  }
  aus_chart_add (
      chart, (AusSeries){ NULL, series, AUS_MARK_LINE_POINTS, x, y, n, .tags = tags, .size = 1.4 });
}

/* Writes each value beside its point, while there is room. */
static void
number_points (AusChart *chart, const AusIndex *index, const double *values, guint n)
{
  for (guint v = 0; v < n && n <= MOST_NUMBERED_VISITS; v++) {
    g_autofree char *text = aus_index_format_bare (index, values[v]);

    if (!isnan (values[v]))
      aus_chart_annotate (chart, v, values[v], text);
  }
}

static char *
dup_scope (AusSite site, guint n_shared)
{
  if (aus_site_is_known (site))
    return g_strdup (_ ("One site, on each visit’s usual stethoscope and mode."));
  if (n_shared == 0)
    return g_strdup (_ ("The median over each visit’s sites, which are not the same sites."));
  return g_strdup_printf (ngettext ("The %u site that the visits share.",
                                    "The median over the %u sites that the visits share.",
                                    n_shared),
                          n_shared);
}

static void
remark (GString *text, const char *sentence)
{
  if (strstr (text->str, sentence) == NULL)
    g_string_append_printf (text, " %s", sentence);
}

AusFigure *
aus_trend_figure_new (const GPtrArray *visits, const AusIndex *index, AusSite site, char **caption)
{
  g_autofree AusValue *values = g_new0 (AusValue, visits->len);
  g_autofree double *numbers = g_new0 (double, visits->len);
  g_autofree char *scope = dup_scope (site, aus_trend_measure (visits, index, site, values));

  for (guint v = 0; v < visits->len; v++)
    numbers[v] = values[v].value;

  AusAxis y = aus_axis_fit_calmly (numbers, visits->len);
  *caption = NULL;
  if (isnan (y.min))
    return aus_figure_new_message (_ ("Trend"), _ ("No visit has a value of this index."));

  AusChart *chart = chart_new (visits, index->key, y);
  GString *text = g_string_new (scope);
  const AusSummary *last = NULL;
  guint first = 0;
  for (guint v = 0; v < visits->len; v++) {
    const AusSummary *visit = visits->pdata[v];

    if (last != NULL && !aus_summary_same_devices (last, visit)) {
      add_run (chart, 0, numbers, first, v);
      first = v;
      aus_chart_annotate (chart, v - 0.5, NAN, _ ("Device changed"));
      remark (text, _ ("Values on either side of a change of device cannot be compared."));
    }
    if (visit->typical != NULL)
      last = visit;
    if (values[v].provisional)
      remark (text, _ ("Some values rest on suggestions that nobody has accepted."));
  }
  add_run (chart, 0, numbers, first, visits->len);
  number_points (chart, index, numbers, visits->len);
  *caption = g_string_free (text, FALSE);
  return aus_chart_finish (chart, _ ("Trend"));
}

static double
get_measure (const AusSummary *visit, AusMeasure measure)
{
  return aus_session_get_measure (visit->session, NULL, measure);
}

AusFigure *
aus_measure_figure_new (const GPtrArray *visits, AusMeasure measure)
{
  const AusField *info = aus_field_of_measure (measure);
  g_autofree double *values = g_new0 (double, visits->len);

  for (guint v = 0; v < visits->len; v++)
    values[v] = get_measure (visits->pdata[v], measure);

  AusAxis y = aus_axis_fit_calmly (values, visits->len);

  if (isnan (y.min))
    return aus_figure_new_message (_ (info->name), _ ("No visit has this value."));

  AusChart *chart = chart_new (visits, info->key, y);

  add_run (chart, 1, values, 0, visits->len);
  for (guint v = 0; v < visits->len && visits->len <= MOST_NUMBERED_VISITS; v++) {
    g_autofree char *text = aus_measure_format (measure, values[v]);

    if (!isnan (values[v]))
      aus_chart_annotate (chart, v, values[v], text);
  }
  return aus_chart_finish (chart, _ (info->name));
}

gboolean
aus_bronchodilator_find (const GPtrArray *visits, guint position, guint *before, guint *after)
{
  for (guint next = visits->len;; position = --next) {
    if (aus_summaries_find_pair (visits, position, before, after))
      return TRUE;
    if (next == 0)
      return FALSE;
  }
}

static void
add_change (AusResultTable *table, const AusIndex *index, const AusValue values[2], gboolean fair)
{
  if (isnan (values[0].value) && isnan (values[1].value))
    return;

  g_autofree char *note = index->explanation != NULL ? aus_index_dup_note (index) : NULL;
  aus_result_table_take (table, aus_column_dup_title (index->key), note);
  aus_result_table_add_value (table, index, &values[0], 0, NULL);
  aus_result_table_add_value (table, index, &values[1], 0, NULL);
  aus_result_table_take (
      table, aus_index_format_change (index, fair ? values[0].value : NAN, values[1].value), NULL);
}

AusResultTable *
aus_bronchodilator_table_new (const AusSummary *before, const AusSummary *after)
{
  static const AusMeasure measures[] = { AUS_MEASURE_FEV1_FVC, AUS_MEASURE_FEV1, AUS_MEASURE_FVC };
  AusResultTable *table = aus_result_table_new ();
  g_autoptr (GPtrArray) indices = aus_indices_list_key (), both = g_ptr_array_new ();
  g_autofree char *date = aus_format_date (after->session->date);
  gboolean same_devices = aus_summary_same_devices (before, after);

  g_ptr_array_add (both, (gpointer) before);
  g_ptr_array_add (both, (gpointer) after);
  aus_result_table_remark (table, same_devices
                                      ? _ ("Indices are medians over the sites that both share.")
                                      : _ ("The stethoscope or its filter changed, so the indices "
                                           "cannot be compared."));
  aus_result_table_add_column (table, date, NULL);
  aus_result_table_add_column (table, _ ("Before"), NULL);
  aus_result_table_add_column (table, _ ("After"), NULL);
  aus_result_table_add_column (table, _ ("Change"), NULL);
  for (guint m = 0; m < G_N_ELEMENTS (measures); m++)
    add_change (table, &(AusIndex){ aus_field_of_measure (measures[m])->key },
                (AusValue[]){ { .value = get_measure (before, measures[m]) },
                              { .value = get_measure (after, measures[m]) } },
                TRUE);
  for (guint k = 0; k < indices->len; k++) {
    AusValue values[2];

    aus_trend_measure (both, indices->pdata[k], (AusSite){ 0 }, values);
    add_change (table, indices->pdata[k], values, same_devices);
  }
  return table;
}
