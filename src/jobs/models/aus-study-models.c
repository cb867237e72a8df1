#include "aus-study-models.h"

#include "aus-experiment-figures.h"
#include "aus-experiment-json.h"
#include "aus-experiment-record.h"
#include "aus-experiment-text.h"

#define RANKED_ROWS 20

/* A class too small to stand alone is left out, but still belongs to "the rest". */
static AusQuestion *
dup_question (const AusModelSettings *settings, const AusTable *recordings, GError **error)
{
  g_autoptr (AusQuestion) question = aus_question_new (settings->label, "patient");
  g_autoptr (GStrvBuilder) classes = g_strv_builder_new ();

  question->features = g_strdupv (settings->features);
  question->versus = g_strdup (settings->versus);
  question->cut = settings->cut;

  g_autoptr (GPtrArray) counts = aus_question_count_classes (question, recordings, error);

  if (counts == NULL)
    return NULL;
  for (guint i = 0; i < counts->len; i++) {
    const AusClassCount *count = counts->pdata[i];
    if (settings->versus != NULL || count->n_patients >= AUS_MIN_CLASS_PATIENTS)
      g_strv_builder_add (classes, count->name);
  }
  question->classes = g_strv_builder_end (classes);
  return g_steal_pointer (&question);
}

static gboolean
read_plan (const AusModelSettings *settings, AusTrialPlan *plan, GError **error)
{
  *plan = (AusTrialPlan){ aus_recipe_default (AUS_CLASSIFIER_LDA),
                          g_str_equal (settings->classifier, "all") };
  plan->recipe.seed = settings->seed;
  plan->recipe.keep = settings->keep;
  plan->recipe.max_correlation = settings->max_correlation;
  plan->recipe.balance = settings->balance;
  if ((plan->compare || aus_classifier_from_key (settings->classifier, &plan->recipe.classifier)) &&
      aus_scheme_from_key (settings->split, &plan->scheme))
    return TRUE;
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                       _ ("The study names a classifier or a split that this version lacks"));
  return FALSE;
}

/* A digest of the settings and of every value that is learnt from. */
static char *
dup_stamp (const AusModelSettings *settings, const AusExamples *examples)
{
  g_autofree char *features = g_strjoinv ("\n", examples->features),
                  *classes = g_strjoinv ("\n", examples->classes);
  g_autofree char *head = g_strdup_printf ("%s\n%s %s %u %u %ld %d\n%s\n%s", settings->label,
                                           settings->classifier, settings->split, settings->seed,
                                           settings->keep, lround (1e6 * settings->max_correlation),
                                           settings->balance, features, classes);
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);

  g_checksum_update (sum, (const guchar *) head, -1);
  for (guint row = 0; row < examples->n_rows; row++) {
    g_checksum_update (sum, (const guchar *) aus_examples_get_row (examples, row),
                       (gssize) (examples->n_features * sizeof (double)));
    g_checksum_update (sum, (const guchar *) (guint[]){ examples->y[row], examples->patient[row] },
                       2 * sizeof (guint));
  }
  return g_strdup (g_checksum_get_string (sum));
}

AusExperiment *
aus_study_models_evaluate (const AusModelSettings *settings, const AusTable *recordings,
                           GBytes **results, const AusProgress *progress, GError **error)
{
  g_autoptr (AusQuestion) question = dup_question (settings, recordings, error);
  AusTrialPlan plan;
  AusExperiment *experiment =
      question != NULL && read_plan (settings, &plan, error)
          ? aus_experiment_run (recordings, question, &plan, progress, error)
          : NULL;

  if (experiment != NULL && results != NULL) {
    g_autofree char *stamp = dup_stamp (settings, experiment->set->examples);
    *results = aus_experiment_pack (experiment, stamp);
  }
  return experiment;
}

static AusTrainingSet *
dup_set (const AusModelSettings *settings, const AusTable *recordings)
{
  g_autoptr (AusQuestion) question = dup_question (settings, recordings, NULL);

  return question != NULL ? aus_training_set_new (recordings, question, NULL) : NULL;
}

gboolean
aus_study_models_are_current (const AusModelSettings *settings, const AusTable *recordings)
{
  g_autofree char *stored = aus_experiment_dup_stamp (settings->results);
  g_autoptr (AusTrainingSet) set = stored != NULL ? dup_set (settings, recordings) : NULL;
  g_autofree char *stamp = set != NULL ? dup_stamp (settings, set->examples) : NULL;

  return stamp != NULL && g_str_equal (stamp, stored);
}

gboolean
aus_study_refresh_models (AusStudy *study, const AusTable *table, const AusProgress *progress,
                          GError **error)
{
  g_autoptr (AusCohort) cohort = aus_cohort_new (table, study->filter);

  if (aus_study_models_are_current (&study->models, cohort->recordings))
    return TRUE;
  g_clear_pointer (&study->models.results, g_bytes_unref);

  g_autoptr (AusExperiment) experiment = aus_study_models_evaluate (
      &study->models, cohort->recordings, &study->models.results, progress, error);

  return experiment != NULL;
}

AusFigure *
aus_experiment_describe_figure (const AusExperiment *experiment, const AusTrial *trial,
                                const AusMetrics *metrics, AusFigure *figure, AusFigureShape shape)
{
  g_autofree char *method = aus_experiment_dup_method (experiment);
  g_autoptr (GString) text = g_string_new (NULL);

  if (figure == NULL)
    return NULL;
  g_string_printf (text, "%s.", aus_column_get_name (experiment->label));
  if (trial != NULL)
    g_string_append_printf (text, " %s.",
                            aus_classifier_get_name (trial->evaluation->recipe.classifier));
  if (trial != NULL && metrics != NULL)
    g_string_append_printf (text, " %s, n\u00a0=\u00a0%u.",
                            metrics == trial->evaluation->cv ? _ ("Cross-validation")
                                                             : _ ("Final test"),
                            metrics->n_rows);
  aus_figure_set_shape (figure, shape);
  aus_figure_describe (figure, text->str);
  aus_figure_describe (figure, method);
  return figure;
}

/* Takes @texts. */
static AusBlock *
add_texts (AusRun *run, const char *key, const char *title, AusTable *texts)
{
  g_autoptr (AusTable) taken = texts;
  AusBlock *block = aus_run_add_table (run, key, title, NULL);

  aus_result_table_free (block->table);
  block->table = aus_result_table_of_texts (taken);
  return block;
}

/* Every number, for the workbook and for a frozen study to compare. */
static void
add_metrics (AusRun *run, const AusExperiment *experiment)
{
  g_autoptr (AusTable) data = aus_experiment_to_table (experiment);
  AusBlock *block = aus_run_add_table (run, "metrics", _ ("Classifiers compared"), NULL);
  guint n = aus_table_get_n_columns (data);

  for (guint c = 0; c < n; c++)
    AUS_ADD_COLUMNS (block->table,
                     { aus_table_get_column_name (data, c), aus_table_get_column_name (data, c),
                       aus_column_get_content (data, (int) c) == AUS_CONTENT_TEXT
                           ? AUS_CELL_TEXT
                           : AUS_CELL_NUMBER });
  for (guint i = 0; i < n * aus_table_get_n_rows (data); i++)
    AUS_ADD_CELLS (block->table, { aus_table_get_text (data, i / n, i % n), NULL,
                                   aus_table_get_number (data, i / n, i % n) });
  block->hidden = TRUE;
  run->outcome->main_table = block;
}

static void
add_figure (AusRun *run, const char *key, AusFigure *figure)
{
  if (figure != NULL)
    aus_run_add_figure (run, key, figure, 0, NULL);
}

static void
add_blocks (AusRun *run, const AusExperiment *experiment)
{
  const AusTrial *trial = experiment->trials;
  const AusEvaluation *best = trial->evaluation;
  g_auto (GStrv) names = aus_experiment_dup_class_names (experiment);
  const char *const *classes = (const char *const *) names;
  guint n_lines = 0;
  AusFigure *rules = aus_rules_figure_new (best->model, &n_lines);

  add_texts (run, "comparison", _ ("Classifiers compared"),
             aus_experiment_dup_comparison (experiment));
  if (experiment->n_trials > 1)
    add_figure (run, "comparison",
                aus_experiment_describe_figure (experiment, NULL, NULL,
                                                aus_comparison_figure_new (experiment),
                                                AUS_COMPARISON_SHAPE));
  add_texts (run, "cv", _ ("Cross-validation"), aus_metrics_dup_table (best->cv, classes));
  if (best->test != NULL)
    add_texts (run, "test", _ ("Final test"), aus_metrics_dup_table (best->test, classes));
  add_figure (run, "confusion",
              aus_experiment_describe_figure (experiment, trial, best->cv,
                                              aus_confusion_figure_new (best->cv, classes),
                                              AUS_SQUARE_SHAPE));
  add_figure (run, "roc",
              aus_experiment_describe_figure (experiment, trial, best->cv,
                                              aus_roc_figure_new (best->cv, classes),
                                              AUS_SQUARE_SHAPE));
  add_texts (run, "ranking", _ ("Strongest features"), aus_trial_dup_ranking (trial, RANKED_ROWS));
  add_figure (run, "rules",
              aus_experiment_describe_figure (
                  experiment, trial, NULL, rules,
                  (AusFigureShape){ fmin (n_lines * AUS_RULE_LINE_EMS, 85), TRUE }));
  add_metrics (run, experiment);
}

static void
explain (AusRun *run, const AusExperiment *experiment)
{
  const AusRecipe *recipe = &experiment->protocol.recipe;
  guint n_features = experiment->set->examples->n_features;

  aus_run_explain (
      run,
      _ ("“%s” was predicted from %u features, with all recordings of a patient on one side of "
         "every split. Within each training fold, missing values took the median, features were "
         "ranked by F-test, one of any two correlated above %.2f was dropped, up to %u were kept, "
         "and the classifier was tuned and calibrated in three inner folds. Intervals come from "
         "1,000 resamplings of the patients."),
      aus_column_get_name (experiment->label), n_features, recipe->max_correlation,
      recipe->keep > 0 ? MIN (recipe->keep, n_features) : n_features);
  if (recipe->balance)
    aus_run_explain (run, _ ("The classes were weighed equally."));
  aus_run_explain (run, "%s", aus_run_keep (run, aus_experiment_dup_method (experiment)));
}

gboolean
aus_run_models (AusRun *run, GError **error)
{
  const AusModelSettings *settings = &run->study->models;
  gboolean kept = run->study->frozen.day != NULL ||
                  aus_study_models_are_current (settings, run->cohort->recordings);
  g_autoptr (AusExperiment) experiment = kept ? aus_experiment_unpack (settings->results) : NULL;

  if (experiment == NULL)
    experiment =
        aus_study_models_evaluate (settings, run->cohort->recordings, NULL, run->progress, error);
  if (experiment == NULL)
    return FALSE;

  g_autoptr (AusTrainingSet) set = dup_set (settings, run->cohort->recordings);
  g_autoptr (JsonNode) json = aus_experiment_to_json (experiment);
  g_autoptr (GList) members = json_object_get_members (json_node_get_object (json));

  /* The split names patients. */
  for (GList *member = members; member != NULL; member = member->next)
    if (!g_str_equal (member->data, "split"))
      json_object_set_member (run->json, member->data,
                              json_object_dup_member (json_node_get_object (json), member->data));
  aus_run_find (run, "%s. %s",
                aus_classifier_get_name (experiment->trials->evaluation->recipe.classifier),
                aus_run_keep (run, aus_trial_dup_verdict (experiment->trials)));
  for (guint i = 0; i < experiment->warnings->len; i++)
    aus_run_warn (run, "%s", (const char *) experiment->warnings->pdata[i]);
  add_blocks (run, experiment);
  explain (run, experiment);
  if (set != NULL) {
    const char **columns =
        (const char **) aus_run_keep (run, (char *) g_new0 (char *, set->examples->n_features + 3));
    columns[0] = "recording";
    columns[1] = settings->label;
    for (guint i = 0; i < set->examples->n_features; i++)
      columns[i + 2] = aus_run_keep (run, g_strdup (set->examples->features[i]));
    run->units = aus_table_ref (set->table);
    run->more_columns = columns;
  }
  return TRUE;
}
