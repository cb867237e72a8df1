/* Checks an analysis's settings, chooses its cohort and runs it. */
#include "aus-outcome.h"

#include "aus-cohort-text.h"
#include "aus-derived.h"
#include "aus-frozen.h"
#include "aus-reference.h"
#include "aus-run.h"
#include "aus-text.h"

static AusPartFunc *const runners[AUS_N_PARTS] = {
  [AUS_PART_COHORT] = aus_run_cohort,
  [AUS_PART_BASELINE] = aus_run_baseline,
  [AUS_PART_GROUPS] = aus_run_groups,
  [AUS_PART_SCATTER] = aus_run_scatter,
  [AUS_PART_CORRELATE] = aus_run_correlate,
  [AUS_PART_PAIRED] = aus_run_paired,
  [AUS_PART_REPEATABILITY] = aus_run_repeatability,
  [AUS_PART_ROC] = aus_run_roc,
  [AUS_PART_NORMS] = aus_run_norms,
  [AUS_PART_REGRESS] = aus_run_regress,
  [AUS_PART_HIGHER_ORDER] = aus_run_higher_order,
  [AUS_PART_BANDS] = aus_run_bands,
  [AUS_PART_PUBLISHED] = aus_run_published,
  [AUS_PART_EQUALIZE] = aus_run_equalize,
  [AUS_PART_RANGES] = aus_run_ranges,
};

static void
free_block (gpointer data)
{
  AusBlock *block = data;

  g_free (block->key);
  g_free (block->title);
  g_free (block->note);
  g_clear_pointer (&block->table, aus_result_table_free);
  g_clear_pointer (&block->figure, aus_figure_unref);
  g_free (block);
}

static AusOutcome *
new_outcome (AusPartKind kind)
{
  AusOutcome *outcome = g_new0 (AusOutcome, 1);

  outcome->kind = kind;
  outcome->finding = g_string_new (NULL);
  outcome->methods = g_string_new (NULL);
  outcome->warnings = g_ptr_array_new_with_free_func (g_free);
  outcome->blocks = g_ptr_array_new_with_free_func (free_block);
  return outcome;
}

void
aus_outcome_free (AusOutcome *outcome)
{
  g_clear_pointer (&outcome->cohort, aus_cohort_free);
  g_string_free (outcome->finding, TRUE);
  g_string_free (outcome->methods, TRUE);
  g_ptr_array_unref (outcome->warnings);
  g_ptr_array_unref (outcome->blocks);
  g_strfreev (outcome->values);
  g_strfreev (outcome->group_keys);
  g_strfreev (outcome->group_names);
  g_clear_pointer (&outcome->json, json_node_unref);
  g_free (outcome);
}

const AusBlock *
aus_outcome_find_table (const AusOutcome *outcome, const char *key)
{
  for (guint i = 0; i < outcome->blocks->len; i++) {
    const AusBlock *block = g_ptr_array_index (outcome->blocks, i);

    if (block->table != NULL && g_str_equal (block->key, key))
      return block;
  }
  return NULL;
}

static gboolean
require_column (const AusTable *table, const char *name, GError **error)
{
  if (aus_derived_is_available (table, name))
    return TRUE;
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _ ("There is no column “%s”"), name);
  return FALSE;
}

/* A criterion that could not be applied would give a cohort other than the one asked for. */
static gboolean
check_filter (const AusCohortFilter *filter, const AusTable *table, GError **error)
{
  const struct {
    const char *column;
    gboolean used;
  } needs[] = {
    { filter->patient_column, filter->patient_column != NULL },
    { "diagnosis", filter->diagnoses != NULL },
    { "sex", filter->sexes != NULL },
    { "device", filter->devices != NULL },
    { "site", filter->sites != NULL },
    { "age", !isnan (filter->min_age) || !isnan (filter->max_age) },
    { "quality", filter->worst_quality != AUS_QUALITY_UNKNOWN },
    { "bronchodilator", filter->visit == AUS_VISIT_BEFORE || filter->visit == AUS_VISIT_AFTER },
  };

  for (guint i = 0; i < G_N_ELEMENTS (needs); i++)
    if (needs[i].used && !require_column (table, needs[i].column, error))
      return FALSE;
  for (guint i = 0; i < filter->pools->len + filter->criteria->len; i++) {
    const char *name =
        i < filter->pools->len
            ? ((const AusPool *) filter->pools->pdata[i])->column
            : ((const AusCriterion *) filter->criteria->pdata[i - filter->pools->len])->column;

    if (aus_table_find_column (table, name) < 0) {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _ ("There is no column “%s”"), name);
      return FALSE;
    }
  }
  return TRUE;
}

/* A cell such as "<5" or "1.2.3" among numbers counts as missing, but not in silence. */
static gboolean
check_numbers (AusRun *run, const AusTable *table, const char *name, gboolean needed,
               GError **error)
{
  int column = aus_table_find_column (table, name);
  const char *example = NULL;
  guint n_texts = 0, n_numbers = 0;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    const char *text = aus_column_get_text (table, row, column);

    if (!isnan (aus_column_get_number (table, row, column)))
      n_numbers++;
    else if (*text != '\0' && n_texts++ == 0)
      example = text;
  }
  if (needed && (column < 0 || (n_texts > 0 && n_numbers == 0))) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                 _ ("The column “%s” holds text, not numbers"), name);
    return FALSE;
  }
  if (n_texts > 0 && (needed || n_texts <= n_numbers))
    aus_run_warn (run,
                  ngettext ("In “%s”, %u cell is not a number and counts as missing: “%s”.",
                            "In “%s”, %u cells are not numbers and count as missing, such as “%s”.",
                            n_texts),
                  name, n_texts, example);
  return TRUE;
}

static gboolean
is_paired (AusPartKind kind)
{
  return kind == AUS_PART_PAIRED || kind == AUS_PART_REPEATABILITY;
}

static gboolean
check_part (AusRun *run, const AusPart *part, const AusTable *table, GError **error)
{
  AusPartKind kind = run->outcome->kind;
  const char *lack = NULL;

  if (run->values[0] == NULL && aus_part_get_info (kind)->defaults[AUS_LIST_VALUES] != NULL)
    lack = _ ("Choose at least one value to analyse");
  else if (is_paired (kind) && (run->by[0] == NULL || run->study->filter->patient_column == NULL))
    lack = _ ("Choose the column that tells a patient’s measurements apart, and in a table the one "
              "that names the patient");
  else if ((kind == AUS_PART_CORRELATE || kind == AUS_PART_SCATTER) &&
           aus_names_count (run->with) != 1)
    lack = _ ("Choose one column to correlate with");
  else if (kind == AUS_PART_REGRESS && run->on[0] == NULL)
    lack = _ ("Choose at least one predictor");
  if (lack != NULL) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT, lack);
    return FALSE;
  }
  for (AusPartList list = 0; list <= AUS_LIST_SUBGROUPS; list++) {
    gboolean numeric = list == AUS_LIST_WITH || list == AUS_LIST_BANDED ||
                       (list == AUS_LIST_VALUES && kind != AUS_PART_BASELINE);

    for (guint i = 0; part->lists[list][i] != NULL; i++)
      if (!require_column (table, part->lists[list][i], error) ||
          (list != AUS_LIST_BY && list != AUS_LIST_SUBGROUPS &&
           !check_numbers (run, table, part->lists[list][i], numeric, error)))
        return FALSE;
  }
  return TRUE;
}

static gboolean
admits (const AusCohortFilter *filter, const char *diagnosis)
{
  const AusPool *pool = aus_cohort_filter_find_pool (filter, "diagnosis", diagnosis);

  return filter->diagnoses == NULL || aus_list_has ((AusNames) filter->diagnoses, diagnosis) ||
         (pool != NULL && aus_list_has ((AusNames) filter->diagnoses, pool->name));
}

/* Norms are those of the healthy, unless the user has chosen other diagnoses alone. */
static void
restrict_to_healthy (AusRun *run, AusCohortFilter *filter, const AusTable *table)
{
  g_autoptr (AusLevels) diagnoses = aus_levels_new (table, "diagnosis");
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; i < diagnoses->n; i++)
    if (aus_diagnosis_is_healthy (diagnoses->keys[i]) && admits (filter, diagnoses->keys[i]))
      g_strv_builder_add (builder, diagnoses->keys[i]);

  g_auto (GStrv) healthy = g_strv_builder_end (builder);

  if (healthy[0] != NULL) {
    g_strfreev (filter->diagnoses);
    filter->diagnoses = g_steal_pointer (&healthy);
    /* A pool of that name would bring its other members in. */
    for (guint i = filter->pools->len; i-- > 0;)
      if (g_str_equal (((const AusPool *) filter->pools->pdata[i])->column, "diagnosis"))
        g_ptr_array_remove_index (filter->pools, i);
    aus_run_find (run, _ ("Only the healthy are used."));
  } else if (filter->diagnoses == NULL && diagnoses->n > 0) {
    aus_run_warn (run, _ ("No visit has the diagnosis “healthy”, so these are not norms of "
                          "health: everyone in the cohort is used."));
  }
}

static void
warn_of_cohort (AusRun *run)
{
  const AusCohort *cohort = run->cohort;
  int column = aus_table_find_column (cohort->recordings, "provisional");
  g_autofree gboolean *affected = g_new0 (gboolean, aus_table_get_n_rows (cohort->recordings) + 1);

  for (guint row = 0; column >= 0 && row < aus_table_get_n_rows (cohort->recordings); row++) {
    g_auto (GStrv) keys = aus_column_dup_keys (cohort->recordings, row, column);

    for (guint i = 0; keys[i] != NULL; i++)
      affected[row] |= g_strv_contains (run->values, keys[i]) ||
                       g_strv_contains (run->with, keys[i]) || g_strv_contains (run->on, keys[i]);
  }

  guint n = aus_cohort_count_recordings (cohort->recordings, affected);

  g_ptr_array_extend_and_steal (run->outcome->warnings, aus_cohort_dup_warnings (cohort));
  if (n > 0 && cohort->filter->provisional)
    aus_run_warn (
        run,
        ngettext ("The values of %u recording rest on suggestions that nobody has accepted.",
                  "The values of %u recordings rest on suggestions that nobody has accepted.", n),
        n);
  else if (n > 0)
    aus_run_warn (run,
                  ngettext ("The values of %u recording rest on unaccepted suggestions and are "
                            "left out. Accept those in Review, or include them under Cohort.",
                            "The values of %u recordings rest on unaccepted suggestions and are "
                            "left out. Accept those in Review, or include them under Cohort.",
                            n),
                  n);
}

/* A member that nobody has is most often a slip of the pen. */
static void
warn_of_pools (AusRun *run, const AusTable *table)
{
  for (guint i = 0; i < run->study->filter->pools->len; i++) {
    const AusPool *pool = run->study->filter->pools->pdata[i];
    g_autoptr (AusLevels) levels = aus_levels_new (table, pool->column);
    for (char **member = pool->members; *member != NULL; member++)
      if (**member != '\0' && aus_levels_find (levels, *member) < 0)
        aus_run_warn (run, _ ("Nobody has “%s”, which is pooled as “%s”."), *member, pool->name);
  }
}

static guint
count_equalized (const AusCohort *cohort)
{
  guint n = 0;

  for (guint row = 0; cohort != NULL && row < aus_table_get_n_rows (cohort->recordings); row++)
    n += aus_cohort_is_equalized (cohort->recordings, row);
  return n;
}

static const char *
tell_equalized (AusRun *run)
{
  guint n = run->study->equalizers->len > 0 ? count_equalized (run->cohort) : 0;

  if (n == 0)
    return NULL;
  return aus_run_printf (
      run,
      ngettext ("The indices of %u recording were computed through an equaliser to “%s”.",
                "The indices of %u recordings were computed through an equaliser to “%s”.", n),
      n, ((const AusEqualizer *) run->study->equalizers->pdata[0])->to);
}

static void
mark_equalized (AusRun *run)
{
  const char *sentence = tell_equalized (run);

  if (sentence != NULL)
    aus_run_warn (run, "%s", sentence);
}

static gboolean
choose_cohort (AusRun *run, const AusPart *part, const AusTable *whole, GError **error)
{
  g_autoptr (GPtrArray) named = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (AusPartList list = 0; list <= AUS_LIST_SUBGROUPS; list++)
    for (char **name = part->lists[list]; *name != NULL; name++)
      g_ptr_array_add (named, *name);

  AusPartKind kind = run->outcome->kind;
  g_autoptr (AusTable) table =
      kind == AUS_PART_RANGES || kind == AUS_PART_MODELS
          ? aus_table_ref (whole)
          : aus_cohort_narrow_table (whole, run->study->filter, (AusNames) named->pdata);
  g_autoptr (AusCohortFilter) filter = aus_cohort_filter_copy (run->study->filter);

  if (!check_filter (filter, table, error) || !check_part (run, part, table, error))
    return FALSE;
  if (kind == AUS_PART_NORMS)
    restrict_to_healthy (run, filter, table);
  /* People are described once, however many recordings they gave. */
  if (kind == AUS_PART_BASELINE || is_paired (kind))
    filter->unit = AUS_UNIT_PATIENT;
  if (is_paired (kind) && g_strv_contains (run->by, "bronchodilator") &&
      (filter->visit == AUS_VISIT_BEFORE || filter->visit == AUS_VISIT_AFTER))
    filter->visit = AUS_VISIT_LATEST;
  run->cohort = run->outcome->cohort = aus_cohort_new_comparing (table, filter, run->by);
  warn_of_cohort (run);
  warn_of_pools (run, table);
  mark_equalized (run);
  if (g_strv_contains ((AusNames) named->pdata, "take"))
    aus_derived_add_takes (run->cohort->recordings, run->cohort->patients);
  return aus_derived_add (run->cohort->recordings, (AusNames) part->lists[AUS_LIST_AGE_BANDS],
                          error);
}

static void
finish_captions (AusRun *run)
{
  const char *equalized = tell_equalized (run);

  for (guint i = 0; i < run->outcome->blocks->len; i++) {
    const AusBlock *block = run->outcome->blocks->pdata[i];
    if (block->figure != NULL) {
      run->outcome->has_points = run->units != NULL && run->outcome->kind != AUS_PART_ROC;
      aus_figure_describe (block->figure, run->sample);
      aus_figure_describe (block->figure, equalized);
    }
  }
}

static void
finish (AusRun *run)
{
  AusOutcome *outcome = run->outcome;
  JsonArray *warnings = json_array_new ();

  for (guint i = 0; i < outcome->warnings->len; i++)
    json_array_add_string_element (warnings, g_ptr_array_index (outcome->warnings, i));
  json_object_set_string_member (run->json, "finding", outcome->finding->str);
  json_object_set_array_member (run->json, "warnings", warnings);
  finish_captions (run);
  if (run->units != NULL)
    aus_run_add_values (run, "values", run->units);
  if (run->cohort != NULL) {
    AusBlock *block = aus_run_add_table (
        run, "cohort", _ ("Cohort"), aus_run_keep (run, aus_cohort_dup_description (run->cohort)));

    aus_result_table_free (block->table);
    block->table = aus_cohort_dup_steps (run->cohort);
    json_object_set_array_member (run->json, "cohort",
                                  aus_result_table_to_json (block->table, NULL));
  }
  outcome->values = g_strdupv ((GStrv) run->values);
  if (outcome->json == NULL)
    outcome->json = json_node_init_object (json_node_alloc (), run->json);
}

AusOutcome *
aus_study_run (const AusStudy *study, AusPartKind kind, const AusTable *table,
               const AusProgress *progress, GError **error)
{
  g_return_val_if_fail (runners[kind] != NULL, NULL);
  return aus_study_run_with (study, kind, table, runners[kind], NULL, progress, error);
}

AusOutcome *
aus_study_run_with (const AusStudy *study, AusPartKind kind, const AusTable *table,
                    AusPartFunc *func, gpointer data, const AusProgress *progress, GError **error)
{
  g_autoptr (AusStudy) own = aus_study_copy (study);
  AusPart *part = &own->parts[kind];
  const char *lacking =
      table != NULL ? aus_part_suit (part, kind, table, own->filter->provisional) : NULL;
  g_autoptr (AusOutcome) outcome = new_outcome (kind);
  g_autoptr (JsonObject) json = json_object_new ();
  g_autoptr (GPtrArray) strings = g_ptr_array_new_with_free_func (g_free);
  AusRun run = {
    .study = own,
    .values = (AusNames) part->lists[AUS_LIST_VALUES],
    .by = (AusNames) part->lists[AUS_LIST_BY],
    .with = (AusNames) part->lists[AUS_LIST_WITH],
    .on = (AusNames) part->lists[AUS_LIST_ON],
    .subgroups = (AusNames) part->lists[AUS_LIST_SUBGROUPS],
    .groups = (AusNames) part->lists[AUS_LIST_GROUPS],
    .progress = progress,
    .outcome = outcome,
    .json = json,
    .strings = strings,
    .part = part,
    .table = table,
    .data = data,
  };
  gboolean has_cohort =
      kind != AUS_PART_PUBLISHED && kind != AUS_PART_EQUALIZE && kind != AUS_PART_CHANGES;

  if (own->frozen.day != NULL && !part->included && has_cohort && kind != AUS_PART_COHORT) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                         _ ("This analysis was not part of the study when it was frozen"));
    return NULL;
  }
  if (lacking != NULL)
    aus_run_warn (&run, _ ("Nobody has a value of “%s”, so “%s” takes its place."),
                  aus_column_get_name (lacking), aus_column_get_name (run.with[0]));

  gboolean done =
      aus_progress_report (progress, 0, aus_translate (aus_part_get_info (kind)->name), error) &&
      (!has_cohort || choose_cohort (&run, part, table, error)) && func (&run, error);

  if (done)
    finish (&run);
  g_clear_pointer (&run.units, aus_table_unref);
  return done && aus_frozen_hold (&own->frozen, outcome, error) ? g_steal_pointer (&outcome) : NULL;
}
