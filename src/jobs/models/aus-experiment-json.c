#include "aus-experiment-json.h"

#include "aus-own-model.h"

static void
add_number (JsonBuilder *json, double value)
{
  if (isfinite (value))
    json_builder_add_double_value (json, value);
  else
    json_builder_add_null_value (json);
}

static void
set_number (JsonBuilder *json, const char *key, double value)
{
  add_number (json_builder_set_member_name (json, key), value);
}

static void
set_count (JsonBuilder *json, const char *key, guint count)
{
  json_builder_add_int_value (json_builder_set_member_name (json, key), count);
}

static void
set_text (JsonBuilder *json, const char *key, const char *text)
{
  json_builder_add_string_value (json_builder_set_member_name (json, key), text);
}

static void
set_flag (JsonBuilder *json, const char *key, gboolean flag)
{
  json_builder_add_boolean_value (json_builder_set_member_name (json, key), flag);
}

static void
begin_array (JsonBuilder *json, const char *key)
{
  json_builder_begin_array (json_builder_set_member_name (json, key));
}

static void
begin_object (JsonBuilder *json, const char *key)
{
  json_builder_begin_object (json_builder_set_member_name (json, key));
}

static void
set_texts (JsonBuilder *json, const char *key, char *const *texts, guint n)
{
  begin_array (json, key);
  for (guint i = 0; i < n; i++)
    json_builder_add_string_value (json, texts[i]);
  json_builder_end_array (json);
}

static void
add_pair (JsonBuilder *json, double first, double second)
{
  json_builder_begin_array (json);
  add_number (json, first);
  add_number (json, second);
  json_builder_end_array (json);
}

static void
set_estimate (JsonBuilder *json, const char *key, AusEstimate estimate)
{
  g_autofree char *interval = g_strconcat (key, "_ci", NULL);

  set_number (json, key, estimate.value);
  add_pair (json_builder_set_member_name (json, interval), estimate.low, estimate.high);
}

static void
set_class (JsonBuilder *json, const char *name, const AusClassMetrics *class)
{
  begin_object (json, name);
  set_count (json, "n", class->n_rows);
  set_number (json, "precision", class->precision);
  set_estimate (json, "recall", class->recall);
  set_number (json, "specificity", class->specificity);
  set_number (json, "f1", class->f1);
  set_estimate (json, "auroc", class->auroc);
  begin_array (json, "roc");
  for (guint i = 0; i < class->roc->len; i++) {
    const AusRocPoint *point = &g_array_index (class->roc, AusRocPoint, i);

    add_pair (json, point->false_positive, point->true_positive);
  }
  json_builder_end_object (json_builder_end_array (json));
}

/* Without @classes, the part about each class is left out. */
static void
set_metrics (JsonBuilder *json, const char *key, const AusMetrics *metrics, GStrv classes)
{
  if (metrics == NULL) {
    set_number (json, key, NAN);
    return;
  }

  guint k = metrics->n_classes;
  begin_object (json, key);
  set_count (json, "n", metrics->n_rows);
  set_count (json, "n_patients", metrics->n_patients);
  set_estimate (json, "accuracy", metrics->accuracy);
  set_number (json, "baseline", metrics->baseline);
  set_number (json, "macro_precision", metrics->macro_precision);
  set_estimate (json, "macro_recall", metrics->macro_recall);
  set_number (json, "macro_specificity", metrics->macro_specificity);
  set_estimate (json, "macro_f1", metrics->macro_f1);
  set_estimate (json, "macro_auroc", metrics->macro_auroc);
  set_number (json, "log_loss", metrics->log_loss);
  set_number (json, "calibration_error", metrics->calibration_error);
  begin_array (json, "confusion");
  for (guint truth = 0; truth < k; truth++) {
    json_builder_begin_array (json);
    for (guint c = 0; c < k; c++)
      json_builder_add_int_value (json, metrics->confusion[truth * k + c]);
    json_builder_end_array (json);
  }
  json_builder_end_array (json);
  if (classes != NULL) {
    begin_object (json, "per_class");
    for (guint c = 0; c < k; c++)
      set_class (json, classes[c], &metrics->classes[c]);
    json_builder_end_object (json);
  }
  json_builder_end_object (json);
}

static void
set_trial (JsonBuilder *json, const AusTrial *trial, GStrv classes)
{
  set_text (json, "classifier", aus_classifier_get_key (trial->evaluation->recipe.classifier));
  set_flag (json, "experimental", aus_own_model_is_experimental (trial->evaluation->model));
  set_metrics (json, "cv", trial->evaluation->cv, classes);
  set_metrics (json, "test", trial->evaluation->test, classes);
  if (trial->mfcc != NULL) {
    begin_object (json, "mfcc");
    set_metrics (json, "cv", trial->mfcc->cv, NULL);
    set_metrics (json, "test", trial->mfcc->test, NULL);
    json_builder_end_object (json);
  }
}

static void
set_ranking (JsonBuilder *json, const AusEvaluation *evaluation, GStrv features)
{
  static const char *const fates[] = { "kept", "correlated", "weak", "constant" };

  begin_array (json, "ranking");
  for (guint r = 0; r < evaluation->ranking->len; r++) {
    const AusRankedFeature *ranked = &g_array_index (evaluation->ranking, AusRankedFeature, r);

    json_builder_begin_object (json);
    set_text (json, "feature", features[ranked->feature]);
    set_number (json, "f", ranked->f);
    set_text (json, "fate", fates[ranked->fate]);
    if (ranked->fate == AUS_FEATURE_CORRELATED)
      set_text (json, "correlated_with", features[ranked->twin]);
    set_number (json, "kept_share", evaluation->kept_share[ranked->feature]);
    json_builder_end_object (json);
  }
  json_builder_end_array (json);
}

static void
set_rules (JsonBuilder *json, const AusModel *model)
{
  g_autoptr (GArray) rules = aus_model_dup_rules (model);

  if (rules == NULL)
    return;
  begin_array (json, "rules");
  for (guint i = 0; i < rules->len; i++) {
    const AusRule *rule = &g_array_index (rules, AusRule, i);

    json_builder_begin_object (json);
    set_count (json, "depth", rule->depth);
    if (rule->feature >= 0) {
      set_text (json, "feature", aus_model_get_features (model)[rule->feature]);
      set_number (json, rule->above ? "above" : "at_most", rule->threshold);
    }
    set_count (json, "n", rule->n_rows);
    if (rule->verdict >= 0) {
      set_text (json, "class", aus_model_get_classes (model)[rule->verdict]);
      set_number (json, "share", rule->share);
    }
    json_builder_end_object (json);
  }
  json_builder_end_array (json);
}

static void
set_patients (JsonBuilder *json, const AusExperiment *experiment, guint fold)
{
  const AusExamples *examples = experiment->set->examples;
  g_autofree gboolean *listed = g_new0 (gboolean, examples->n_patients);

  json_builder_begin_array (json);
  for (guint i = 0; i < examples->n_rows; i++) {
    guint patient = examples->patient[i];

    if (experiment->split->fold[i] == fold && !listed[patient]) {
      json_builder_add_string_value (json, experiment->set->patients->pdata[patient]);
      listed[patient] = TRUE;
    }
  }
  json_builder_end_array (json);
}

static void
set_split (JsonBuilder *json, const AusExperiment *experiment)
{
  begin_object (json, "split");
  set_text (json, "scheme", aus_scheme_get_key (experiment->protocol.scheme));
  set_flag (json, "leave_one_out", experiment->split->leave_one_out);
  begin_array (json, "folds");
  for (guint fold = 0; fold < experiment->split->n_folds; fold++)
    set_patients (json, experiment, fold);
  json_builder_end_array (json);
  set_patients (json_builder_set_member_name (json, "test"), experiment, AUS_FOLD_TEST);
  json_builder_end_object (json);
}

JsonNode *
aus_experiment_to_json (const AusExperiment *experiment)
{
  g_autoptr (JsonBuilder) json = json_builder_new ();
  const AusExamples *examples = experiment->set->examples;
  const AusTrial *best = experiment->trials;

  json_builder_begin_object (json);
  set_text (json, "label", experiment->label);
  set_texts (json, "classes", examples->classes, examples->n_classes);
  set_count (json, "seed", experiment->protocol.recipe.seed);
  set_trial (json, best, examples->classes);
  set_ranking (json, best->evaluation, examples->features);
  set_rules (json, best->evaluation->model);
  if (experiment->n_trials > 1) {
    begin_array (json, "comparison");
    for (guint i = 0; i < experiment->n_trials; i++) {
      set_trial (json_builder_begin_object (json), &experiment->trials[i], NULL);
      json_builder_end_object (json);
    }
    json_builder_end_array (json);
  }
  set_split (json, experiment);
  set_texts (json, "warnings", (char **) experiment->warnings->pdata, experiment->warnings->len);
  return json_builder_get_root (json_builder_end_object (json));
}

static const char *const text_columns[] = { "classifier", "features", "part", "class" };
static const char *const number_columns[] = { "n",           "accuracy", "precision", "recall",
                                              "specificity", "f1",       "auroc" };

static void
add_row (AusTable *table, const char *const *texts, const double *numbers)
{
  guint row = aus_table_add_row (table), column = 0;

  for (guint i = 0; i < G_N_ELEMENTS (text_columns); i++)
    aus_table_set_text (table, row, column++, texts[i]);
  for (guint i = 0; i < G_N_ELEMENTS (number_columns); i++)
    aus_table_set_number (table, row, column++, numbers[i]);
}

static void
add_rows (AusTable *table, const AusEvaluation *evaluation, const char *features, GStrv classes)
{
  for (guint test = 0; evaluation != NULL && test < (evaluation->test != NULL ? 2 : 1); test++) {
    const AusMetrics *m = test ? evaluation->test : evaluation->cv;
    const char *texts[] = { aus_classifier_get_key (evaluation->recipe.classifier), features,
                            test ? "test" : "cv", NULL };

    add_row (table, texts,
             (double[]){ m->n_rows, m->accuracy.value, m->macro_precision, m->macro_recall.value,
                         m->macro_specificity, m->macro_f1.value, m->macro_auroc.value });
    for (guint c = 0; c < m->n_classes; c++) {
      const AusClassMetrics *class = &m->classes[c];

      texts[3] = classes[c];
      add_row (table, texts,
               (double[]){ class->n_rows, NAN, class->precision, class->recall.value,
                           class->specificity, class->f1, class->auroc.value });
    }
  }
}

AusTable *
aus_experiment_to_table (const AusExperiment *experiment)
{
  AusTable *table = aus_table_new ();

  for (guint i = 0; i < G_N_ELEMENTS (text_columns); i++)
    aus_table_add_column (table, text_columns[i]);
  for (guint i = 0; i < G_N_ELEMENTS (number_columns); i++)
    aus_table_add_column (table, number_columns[i]);
  for (guint i = 0; i < experiment->n_trials; i++) {
    add_rows (table, experiment->trials[i].evaluation, "chosen",
              experiment->set->examples->classes);
    add_rows (table, experiment->trials[i].mfcc, "mfcc", experiment->set->examples->classes);
  }
  return table;
}
