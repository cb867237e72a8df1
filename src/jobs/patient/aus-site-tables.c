#include "aus-site-tables.h"

#include "aus-cards.h"
#include "aus-classify.h"
#include "aus-columns.h"
#include "aus-norms.h"
#include "aus-stored-models.h"
#include "aus-text.h"

static GPtrArray *
list_indices (AusGroups groups, AusIndexFlags wanted)
{
  GPtrArray *indices = g_ptr_array_new ();

  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);

    if ((groups & AUS_GROUP_BIT (index->group)) && (index->flags & wanted) == wanted &&
        !(index->flags & AUS_INDEX_HIDDEN))
      g_ptr_array_add (indices, (gpointer) index);
  }
  return indices;
}

GPtrArray *
aus_indices_list_group (AusGroup group)
{
  return list_indices (AUS_GROUP_BIT (group), 0);
}

GPtrArray *
aus_indices_list_key (void)
{
  return list_indices (AUS_ALL_GROUPS, AUS_INDEX_HEADLINE);
}

const AusValue *
aus_site_get_value (const AusSummaryChannel *channel, const char *key)
{
  const AusValue *value =
      channel->results != NULL ? aus_results_lookup (channel->results, key) : NULL;
  const AusValue *refusal = value != NULL && channel->unusable != NULL
                                ? aus_results_lookup (channel->results, "wheeze_evidence")
                                : NULL;

  return refusal != NULL && refusal->missing != NULL ? refusal : value;
}

static gboolean
is_poor_take (const AusSummaryChannel *channel)
{
  return channel != NULL && channel->results != NULL &&
         channel->results->quality == AUS_QUALITY_POOR;
}

void
aus_site_row_begin (AusResultTable *table, const char *name, const AusSummaryChannel *channel,
                    const AusSummaryChannel *other)
{
  gboolean poor = is_poor_take (channel) || is_poor_take (other);
  g_autofree char *files = g_strjoin ("\n", channel->recording->name,
                                      other != NULL ? other->recording->name : NULL, NULL);

  aus_result_table_take (table, g_strconcat (name, poor ? " ‡" : "", NULL), files);
  if (poor)
    aus_result_table_remark (table, _ ("‡ The sound is of poor quality."));
}

/* Whether a take of the same site stands for it on the chest. */
static gboolean
is_outranked (const AusSummary *visit, guint position)
{
  const AusSummaryChannel *own = visit->channels->pdata[position];
  gboolean typical = aus_summary_is_typical (visit, own);

  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *other = visit->channels->pdata[i];

    if (aus_summary_same_place (own, other) &&
        (aus_summary_is_typical (visit, other) == typical ? i < position : !typical))
      return TRUE;
  }
  return FALSE;
}

static AusChestMarker
mark_value (const AusSummaryChannel *channel, const AusIndex *index, GStringChunk *texts)
{
  const AusValue *value = aus_site_get_value (channel, index->key);
  double number = value != NULL ? value->value : NAN;
  g_autofree char *bare = aus_index_format_bare (index, number);
  g_autofree char *full = aus_index_format (index, number);
  g_autofree char *caption =
      g_strconcat (bare, value != NULL && value->provisional ? "*" : "", NULL);
  g_autofree char *read_out = g_strjoin (
      " · ", channel->title,
      value != NULL && value->missing != NULL ? aus_translate (value->missing) : full, NULL);

  return (AusChestMarker){ channel->site, isnan (number) ? AUS_CHEST_EMPTY : AUS_CHEST_VALUE,
                           .caption =
                               isnan (number) ? NULL : g_string_chunk_insert (texts, caption),
                           .read_out = g_string_chunk_insert (texts, read_out), .value = number };
}

AusFigure *
aus_index_chest_new (const AusSummary *visit, const AusIndex *index, int selected)
{
  g_autofree AusChestMarker *markers = g_new (AusChestMarker, visit->channels->len);
  g_autoptr (GStringChunk) texts = g_string_chunk_new (256);
  g_autofree char *title = aus_column_dup_title (index->key);
  AusAxis color = { NAN, NAN, title };
  guint n = 0;

  /* From the bases upwards, so that no marker covers the value under the one above it. */
  for (guint i = visit->channels->len; i-- > 0;) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];

    if (is_outranked (visit, i) || !aus_chest_can_place (channel->site))
      continue;
    markers[n] = mark_value (channel, index, texts);
    markers[n].tag = i;
    markers[n].selected =
        selected >= 0 && aus_summary_same_place (channel, visit->channels->pdata[selected]);
    color.min = fmin (color.min, markers[n].value);
    color.max = fmax (color.max, markers[n++].value);
  }
  if (isnan (color.min))
    return aus_chest_figure_new (markers, n, NULL);

  /* So that nearly equal sites get nearly equal colours. */
  AusAxis calm = aus_axis_fit_calmly ((double[]){ color.min, color.max }, 2);
  color.min = color.min >= 0 ? fmax (calm.min, 0) : calm.min;
  color.max = calm.max;
  return aus_chest_figure_new (markers, n, &color);
}

static gboolean
find_reference (const AusReferences *references, const AusIndex *index, const AusPatient *patient,
                const AusSummary *visit, const AusRecording *recording, AusReference *reference)
{
  if (recording == NULL)
    return FALSE;

  AusReferenceQuery query = aus_reference_query_of (patient, visit->session, recording);
  return aus_references_lookup (references, index->key, &query, reference);
}

static char *
dup_range (const AusIndex *index, double low, double high)
{
  g_autofree char *from = aus_index_format_bare (index, low);
  g_autofree char *to = aus_index_format_bare (index, high);

  /* Translators: a range of numbers that may be negative. */
  return low < 0 ? g_strdup_printf (_ ("%s to %s"), from, to) : g_strjoin ("–", from, to, NULL);
}

static void
add_median (AusResultTable *table, const AusSummary *visit, const AusIndex *index, int flag)
{
  AusValue median = { index->key };

  median.value = aus_summary_get_median (visit, index->key, &median.provisional);
  aus_result_table_add_value (table, index, &median, flag, NULL);
}

static void
add_references (AusResultTable *table, const AusSummary *visit, const GPtrArray *indices,
                const AusReferences *references, const AusPatient *patient)
{
  AusReference reference;
  gboolean any = FALSE;

  for (guint k = 0; k < indices->len; k++)
    any |=
        find_reference (references, indices->pdata[k], patient, visit, visit->typical, &reference);
  if (!any)
    return;

  aus_result_table_add (table, _ ("Reference range"), NULL);
  for (guint k = 0; k < indices->len; k++) {
    if (!find_reference (references, indices->pdata[k], patient, visit, visit->typical,
                         &reference)) {
      aus_result_table_add (table, NULL, NULL);
      continue;
    }
    g_autofree char *range = dup_range (indices->pdata[k], reference.low, reference.high);
    g_autofree char *source = aus_reference_dup_source (&reference);
    aus_result_table_take (table, g_strdup_printf (reference.may_flag ? "%s" : "(%s)", range),
                           source);
    if (!reference.may_flag)
      aus_result_table_remark (table, _ ("A range in brackets is from another stethoscope or "
                                         "population, and is context only."));
  }
}

AusResultTable *
aus_site_table_new (const AusSummary *visit, const AusPatient *patient, const GPtrArray *indices,
                    const AusReferences *references)
{
  AusResultTable *table = aus_result_table_new ();
  guint n_typical = 0;

  aus_result_table_add_column (table, _ ("Site"), NULL);
  for (guint k = 0; k < indices->len; k++)
    aus_result_table_add_index (table, indices->pdata[k]);
  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];

    n_typical += aus_summary_is_typical (visit, channel);
    aus_site_row_begin (table, channel->title, channel, NULL);
    for (guint k = 0; k < indices->len; k++) {
      const AusIndex *index = indices->pdata[k];
      const AusValue *value = aus_site_get_value (channel, index->key);
      AusReference reference;
      int flag = value != NULL && find_reference (references, index, patient, visit,
                                                  channel->recording, &reference)
                     ? aus_reference_flag (&reference, value->value)
                     : 0;
      g_autofree char *source = flag != 0 ? aus_reference_dup_source (&reference) : NULL;

      aus_result_table_add_value (table, index, value, flag, source);
    }
  }
  if (n_typical > 1) {
    aus_result_table_add (table, _ ("Median"),
                          _ ("Over the usable sites on the visit’s usual stethoscope and mode"));
    for (guint k = 0; k < indices->len; k++)
      add_median (table, visit, indices->pdata[k], 0);
    aus_result_table_stress (table);
  }
  add_references (table, visit, indices, references, patient);
  return table;
}

GPtrArray *
aus_site_verdicts_list_models (const AusSummary *visit)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *models = g_ptr_array_new ();

  for (guint i = 0; i < visit->channels->len; i++) {
    const AusResults *results = ((const AusSummaryChannel *) visit->channels->pdata[i])->results;

    for (guint k = 0; results != NULL && k < results->classifications->len; k++) {
      AusClassification *verdict = results->classifications->pdata[k];

      if (g_hash_table_add (seen, verdict->model))
        g_ptr_array_add (models, verdict);
    }
  }
  return models;
}

const char *
aus_site_verdicts_get_name (const AusClassification *verdict)
{
  const AusCard *card = aus_cards_lookup (verdict->model);

  if (g_str_has_prefix (verdict->model, AUS_OWN_MODEL_PREFIX))
    return verdict->model + strlen (AUS_OWN_MODEL_PREFIX);
  return card != NULL ? aus_translate (card->name) : verdict->model;
}

static void
add_model_column (AusResultTable *table, const AusClassification *verdict)
{
  const AusCard *card = aus_cards_lookup (verdict->model);
  const char *name = aus_site_verdicts_get_name (verdict);
  g_autofree char *heading =
      verdict->experimental ? g_strdup_printf (_ ("%s (experimental)"), name) : g_strdup (name);

  aus_result_table_add_column (
      table, heading,
      card != NULL ? aus_translate (card->purpose)
                   : _ ("A model of this library. Its card is on the Study page, under Models."));
  if (verdict->experimental)
    aus_result_table_remark (table,
                             _ ("An experimental model is not clearly better than guessing."));
}

static void
add_verdict (AusResultTable *table, const AusSummaryChannel *channel,
             const AusClassification *verdict)
{
  g_autofree char *text = aus_findings_dup_answer (channel->findings, verdict);
  g_autofree char *reason = g_strconcat (text, ".", NULL);

  if (verdict->label != NULL) {
    aus_result_table_add (table, text, NULL);
    return;
  }
  aus_result_table_add (table, _ ("No answer"), text);
  aus_result_table_remark (table, reason);
}

AusResultTable *
aus_site_verdicts_new (const AusSummary *visit, const char *asked)
{
  g_autoptr (GPtrArray) models = aus_site_verdicts_list_models (visit);

  for (guint k = models->len; k-- > 0;) {
    const AusClassification *verdict = models->pdata[k];

    if (verdict->experimental && g_strcmp0 (verdict->model, asked) != 0)
      g_ptr_array_remove_index (models, k);
  }

  if (models->len == 0)
    return NULL;

  AusResultTable *table = aus_result_table_new ();
  aus_result_table_remark (table, _ ("From the sound of one site alone; not a diagnosis."));
  aus_result_table_add_column (table, _ ("Site"), NULL);
  for (guint k = 0; k < models->len; k++)
    add_model_column (table, models->pdata[k]);
  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];

    aus_site_row_begin (table, channel->title, channel, NULL);
    for (guint k = 0; k < models->len; k++) {
      const char *model = ((const AusClassification *) models->pdata[k])->model;
      const AusClassification *verdict =
          channel->results != NULL ? aus_results_lookup_classification (channel->results, model)
                                   : NULL;

      if (verdict == NULL)
        aus_result_table_add (table, "–", _ ("Not analysed yet"));
      else
        add_verdict (table, channel, verdict);
    }
  }
  return table;
}

/* Like every range that is only context, one on another scale stands in brackets. */
static char *
dup_norm_range (const AusIndex *index, const AusNorm *norm, double low, double high)
{
  g_autofree char *range = dup_range (index, low, high);

  return g_strdup_printf (norm->use == AUS_RANGE_TEXT ? "(%s)" : "%s", range);
}

static void
add_norm (AusResultTable *table, const AusPatient *patient, const AusSummary *visit,
          const AusIndex *index, const AusNorm *norm, gboolean predicts)
{
  g_autofree char *title = aus_column_dup_title (index->key);
  g_autofree char *note = aus_norm_dup_text (norm, index);
  gboolean other_scale = norm->use == AUS_RANGE_TEXT;
  AusReference reference = { 0 };

  find_reference (NULL, index, patient, visit, visit->typical, &reference);

  aus_result_table_take (table, g_strconcat (title, other_scale ? " †" : "", NULL), note);
  add_median (table, visit, index,
              aus_reference_flag (&reference, aus_summary_get_median (visit, index->key, NULL)));
  if (predicts)
    aus_result_table_take (
        table,
        isnan (norm->predicted)
            ? g_strdup ("–")
            : dup_norm_range (index, norm, norm->predicted_low, norm->predicted_high),
        note);
  aus_result_table_take (table, dup_norm_range (index, norm, norm->low, norm->high), note);
  if (other_scale)
    aus_result_table_remark (table, _ ("† The published figures are on another scale: do not judge "
                                       "the child by them."));
}

AusResultTable *
aus_norms_table_new (const AusSummary *visit, const AusPatient *patient)
{
  AusChild child = { aus_session_get_measure (visit->session, patient, AUS_MEASURE_AGE),
                     visit->session->measures[AUS_MEASURE_HEIGHT],
                     visit->session->measures[AUS_MEASURE_WEIGHT] };

  if (!aus_norms_apply (child.age_years))
    return NULL;

  AusResultTable *table = aus_result_table_new ();
  gboolean predicts = !isnan (child.height_cm) && !isnan (child.weight_kg);
  aus_result_table_remark (table, _ ("Healthy children of 2–59 months (Ellington et al. 2014)."));
  if (!predicts)
    aus_result_table_remark (table, _ ("Enter the height and weight to get the predictions."));
  aus_result_table_add_column (table, _ ("Index"), NULL);
  aus_result_table_add_column (table, _ ("This child"), _ ("The median over the sites"));
  if (predicts)
    aus_result_table_add_column (table, _ ("Predicted"), _ ("From the age, height and weight"));
  aus_result_table_add_column (table, _ ("Healthy children"), _ ("Nine in ten healthy children"));
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    AusNorm norm;

    if (aus_norms_lookup (aus_catalog_get (i)->key, &child, &norm))
      add_norm (table, patient, visit, aus_catalog_get (i), &norm, predicts);
  }
  return table;
}
