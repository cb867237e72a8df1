#include "aus-experiment-text.h"

#include "aus-catalog.h"
#include "aus-columns.h"
#include "aus-model-columns.h"
#include "aus-own-model.h"
#include "aus-text.h"

/* NULL where no patient was held out. */
static char *
dup_test_sentence (const AusEvaluation *evaluation)
{
  const AusMetrics *test = evaluation->test;

  if (test == NULL)
    return NULL;

  g_autofree char *share = aus_format_share (aus_evaluation_get_score (evaluation, test).value);
  return g_strdup_printf (ngettext ("The final test, on %u more patient, gave %s.",
                                    "The final test, on %u more patients, gave %s.",
                                    test->n_patients),
                          test->n_patients, share);
}

char *
aus_trial_dup_verdict (const AusTrial *trial)
{
  const AusEvaluation *evaluation = trial->evaluation;
  gboolean balance = evaluation->recipe.balance;

  g_autofree char *own =
      aus_format_share_interval (aus_evaluation_get_score (evaluation, evaluation->cv));
  g_autofree char *chance = aus_format_share (aus_evaluation_get_chance (evaluation));
  g_autofree char *figures = g_strdup_printf (
      balance ? _ ("On patients that it had not met, it recognised %s of each class on average; "
                   "guessing gives %s.")
              : _ ("On patients that it had not met, its accuracy was %s; always naming the "
                   "commonest class gives %s."),
      own, chance);
  g_autofree char *test = dup_test_sentence (evaluation);

  return g_strjoin (" ", figures,
                    aus_own_model_is_experimental (evaluation->model)
                        ? _ ("That is not clearly better, so the model is experimental.")
                        : _ ("The model is clearly better than that."),
                    test, NULL);
}

char *
aus_experiment_dup_method (const AusExperiment *experiment)
{
  const AusEvaluation *evaluation = experiment->trials[0].evaluation;
  guint n_test = evaluation->test != NULL ? evaluation->test->n_patients : 0;
  guint seed = experiment->protocol.recipe.seed;

  if (experiment->split->leave_one_out)
    return g_strdup_printf (_ ("Patients in cross-validation: %u, left out one at a time because a "
                               "class is small. Held out for the final test: %u. Seed: %u."),
                            evaluation->cv->n_patients, n_test, seed);
  return g_strdup_printf (_ ("Patients in cross-validation: %u, in %u folds. Held out for the "
                             "final test: %u. Seed: %u."),
                          evaluation->cv->n_patients, experiment->split->n_folds, n_test, seed);
}

static AusTable *
table_new (const char *const *headings)
{
  AusTable *table = aus_table_new ();

  for (; *headings != NULL; headings++)
    aus_table_add_column (table, *headings);
  return table;
}

/* Takes the cells, one a column; it may be given more, which it only frees. */
static void
add_row (AusTable *table, char **cells)
{
  guint row = aus_table_add_row (table);

  for (guint c = 0; cells[c] != NULL; c++) {
    if (c < aus_table_get_n_columns (table))
      aus_table_set_text (table, row, c, cells[c]);
    g_free (cells[c]);
  }
}

static char *
format_area (double auroc)
{
  return isfinite (auroc) ? g_strdup_printf ("%.2f", auroc) : g_strdup ("–");
}

AusTable *
aus_experiment_dup_comparison (const AusExperiment *experiment)
{
  AusTable *table = table_new ((const char *[]){
      _ ("Classifier"), experiment->protocol.recipe.balance ? _ ("Mean recall") : _ ("Accuracy"),
      _ ("Macro F1"), _ ("AUROC"), _ ("Final test"),
      experiment->trials[0].mfcc != NULL ? _ ("MFCC alone") : NULL, NULL });

  for (guint i = 0; i < experiment->n_trials; i++) {
    const AusEvaluation *own = experiment->trials[i].evaluation, *mfcc = experiment->trials[i].mfcc;

    add_row (table, (char *[]){
                        g_strdup (aus_classifier_get_name (own->recipe.classifier)),
                        aus_format_share_interval (aus_evaluation_get_score (own, own->cv)),
                        aus_format_share (own->cv->macro_f1.value),
                        format_area (own->cv->macro_auroc.value),
                        aus_format_share (aus_evaluation_get_score (own, own->test).value),
                        aus_format_share (
                            mfcc != NULL ? aus_evaluation_get_score (mfcc, mfcc->cv).value : NAN),
                        NULL,
                    });
  }
  return table;
}

static void
add_class_row (AusTable *table, const char *name, const AusClassMetrics *class)
{
  add_row (table,
           (char *[]){ g_strdup (name), g_strdup_printf ("%u", class->n_rows),
                       aus_format_share (class->precision), aus_format_share (class->recall.value),
                       aus_format_share (class->specificity), aus_format_share (class->f1),
                       format_area (class->auroc.value), NULL });
}

AusTable *
aus_metrics_dup_table (const AusMetrics *metrics, const char *const *classes)
{
  AusTable *table =
      table_new ((const char *[]){ _ ("Class"), _ ("Rows"), _ ("Precision"), _ ("Recall"),
                                   _ ("Specificity"), _ ("F1"), _ ("AUROC"), NULL });

  for (guint c = 0; c < metrics->n_classes; c++)
    add_class_row (table, classes[c], &metrics->classes[c]);
  add_class_row (table, _ ("Macro mean"),
                 &(AusClassMetrics){ metrics->n_rows, metrics->macro_precision,
                                     metrics->macro_specificity, metrics->macro_f1.value,
                                     metrics->macro_recall, metrics->macro_auroc });
  return table;
}

AusTable *
aus_metrics_dup_confusion (const AusMetrics *metrics, const char *const *classes)
{
  AusTable *table = table_new ((const char *[]){ _ ("True ↓  Predicted →"), NULL });
  guint k = metrics->n_classes;

  for (guint c = 0; c < k; c++)
    aus_table_add_column (table, classes[c]);
  for (guint truth = 0; truth < k; truth++) {
    aus_table_set_text (table, aus_table_add_row (table), 0, classes[truth]);
    for (guint c = 0; c < k; c++)
      aus_table_set_number (table, truth, c + 1, metrics->confusion[truth * k + c]);
  }
  return table;
}

static char *
dup_fate (const AusRankedFeature *ranked, const char *const *features)
{
  switch (ranked->fate) {
  case AUS_FEATURE_KEPT:
    return g_strdup (_ ("Used"));
  case AUS_FEATURE_CORRELATED:
    /* Translators: a feature is dropped for being correlated with the one named. */
    return g_strdup_printf (_ ("Repeats %s"), aus_column_get_name (features[ranked->twin]));
  case AUS_FEATURE_WEAK:
    return g_strdup (_ ("Weaker than those used"));
  default:
    return g_strdup (_ ("Does not vary"));
  }
}

AusTable *
aus_trial_dup_ranking (const AusTrial *trial, guint most)
{
  const AusEvaluation *evaluation = trial->evaluation;
  const char *const *features = aus_model_get_features (evaluation->model);
  AusTable *table = table_new (
      (const char *[]){ _ ("Feature"), "F", _ ("Folds that used it"), _ ("In the model"), NULL });

  for (guint r = 0; r < MIN (evaluation->ranking->len, most); r++) {
    const AusRankedFeature *ranked = &g_array_index (evaluation->ranking, AusRankedFeature, r);

    add_row (table, (char *[]){ g_strdup (aus_column_get_name (features[ranked->feature])),
                                aus_format_number (ranked->f, 3),
                                aus_format_share (evaluation->kept_share[ranked->feature]),
                                dup_fate (ranked, features), NULL });
  }
  return table;
}

char *
aus_rule_dup_condition (const AusRule *rule, const AusModel *model)
{
  if (rule->feature < 0)
    return g_strdup (_ ("Always"));

  const char *key = aus_model_get_features (model)[rule->feature];
  const AusIndex *index = aus_catalog_lookup (key);
  g_autofree char *value = aus_format_number (rule->threshold, 4);

  return g_strjoin (" ", aus_column_get_name (key), rule->above ? ">" : "≤", value,
                    index != NULL && *index->unit != '\0' ? aus_translate (index->unit) : NULL,
                    NULL);
}

char *
aus_rule_dup_verdict (const AusRule *rule, const AusModel *model)
{
  if (rule->verdict < 0)
    return NULL;

  g_autofree char *share = aus_format_share (rule->share);
  /* Translators: a class, and the share of the training rows under a rule that have it. */
  return g_strdup_printf (ngettext ("%s (%s of %u row)", "%s (%s of %u rows)", rule->n_rows),
                          aus_model_get_classes (model)[rule->verdict], share, rule->n_rows);
}

GStrv
aus_experiment_dup_class_names (const AusExperiment *experiment)
{
  GStrv names = g_strdupv ((GStrv) aus_model_get_classes (experiment->trials[0].evaluation->model));

  for (GStrv name = names; *name != NULL; name++) {
    g_autofree char *key = *name;

    *name = aus_column_dup_value_name (experiment->label, key);
  }
  return names;
}
