#include "aus-experiment.h"

#include "aus-columns.h"
#include "aus-own-model.h"

/* With fewer, one patient moves the test's accuracy by more than five points. */
#define FEW_TEST_PATIENTS 20

/* No measurement separates classes like this: only a column that is constant within each. */
#define TELLTALE_F 1e9

/* A class is neglected if the commonest has this many times its rows, and most of it is missed. */
#define RARE_FACTOR 2

#define MAIN_SHARE 0.5

static const struct {
  const char *key;
  double test_share;
  guint n_folds;
} schemes[] = { { "85/15", 0.15, 7 }, { "70/30", 0.30, 5 } };

const char *
aus_scheme_get_key (AusScheme scheme)
{
  return schemes[scheme].key;
}

gboolean
aus_scheme_from_key (const char *key, AusScheme *scheme)
{
  for (guint i = 0; i < G_N_ELEMENTS (schemes); i++) {
    if (g_str_equal (key, schemes[i].key)) {
      *scheme = i;
      return TRUE;
    }
  }
  return FALSE;
}

AusCohort *
aus_experiment_dup_usable (const AusTable *recordings, gboolean provisional)
{
  g_autoptr (AusCohortFilter) filter = aus_cohort_filter_new ();

  filter->visit = AUS_VISIT_ALL;
  filter->unit = AUS_UNIT_RECORDING;
  filter->provisional = provisional;
  g_clear_pointer (&filter->patient_column, g_free);
  return aus_cohort_new (recordings, filter);
}

static char *
dup_device_warning (const AusTrainingSet *set)
{
  const AusExamples *examples = set->examples;
  g_autoptr (AusTable) table = aus_table_new ();

  aus_table_add_column (table, "class");
  for (guint i = 0; i < examples->n_rows; i++)
    aus_table_set_text (table, aus_table_add_row (table), 0, examples->classes[examples->y[i]]);

  g_autoptr (AusLevels) classes = aus_levels_new (table, "class");

  return aus_groups_dup_device_warning (set->table, classes);
}

/* Rows with the very features of another patient's row. Few or whole-numbered features repeat by
 * chance, so only rows with several fractions count. */
static guint
count_copies (const AusExamples *examples)
{
  g_autoptr (GHashTable) owners =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  guint n = 0;

  for (guint i = 0; i < examples->n_rows; i++) {
    const double *x = aus_examples_get_row (examples, i);
    g_autoptr (GBytes) row = g_bytes_new_static (x, examples->n_features * sizeof *x);
    guint owner = GPOINTER_TO_UINT (g_hash_table_lookup (owners, row)), fractions = 0;

    for (guint j = 0; j < examples->n_features; j++)
      fractions += x[j] > floor (x[j]);
    if (owner == 0)
      g_hash_table_insert (owners, g_bytes_ref (row), GUINT_TO_POINTER (examples->patient[i] + 1));
    else if (owner != examples->patient[i] + 1 && fractions >= 4)
      n++;
  }
  return n;
}

static void
warn_of_telltale (AusExperiment *experiment)
{
  const AusRankedFeature *first =
      &g_array_index (experiment->trials[0].evaluation->ranking, AusRankedFeature, 0);

  if (first->f > TELLTALE_F)
    g_ptr_array_add (experiment->warnings,
                     g_strdup_printf (_ ("“%s” has one value in each class, so it may be the label "
                                         "under another name. Leave it out of the features."),
                                      experiment->set->examples->features[first->feature]));
}

static void
warn_of_neglect (AusExperiment *experiment)
{
  const AusMetrics *cv = experiment->trials[0].evaluation->cv;
  double least = 0.5;
  const char *name = NULL;

  for (guint c = 0; c < cv->n_classes; c++) {
    const AusClassMetrics *class = &cv->classes[c];

    if (RARE_FACTOR * class->n_rows <= cv->baseline * cv->n_rows && class->recall.value < least) {
      least = class->recall.value;
      name = experiment->set->examples->classes[c];
    }
  }
  if (name != NULL && !experiment->protocol.recipe.balance)
    g_ptr_array_add (experiment->warnings,
                     g_strdup_printf (_ ("The model misses most of the rare class “%s”. If that "
                                         "class matters, weigh the classes equally."),
                                      name));
}

/* Both are judged as the classifiers are ranked. */
static void
warn_of_mfcc (AusExperiment *experiment)
{
  const AusTrial *best = experiment->trials;

  if (best->mfcc != NULL && best->mfcc->cv->macro_f1.value > best->evaluation->cv->macro_f1.high)
    g_ptr_array_add (
        experiment->warnings,
        g_strdup (
            _ ("The same classifier does clearly better on MFCC alone than on these features.")));
}

static void
warn_of_suggestions (AusExperiment *experiment)
{
  const AusTable *table = experiment->set->table;
  const AusModel *model = experiment->trials[0].evaluation->model;
  int column = aus_table_find_column (table, "provisional");

  for (guint row = 0; column >= 0 && row < aus_table_get_n_rows (table); row++) {
    g_auto (GStrv) keys = aus_column_dup_keys (table, row, column);

    for (guint j = 0; j < aus_model_get_n_features (model); j++) {
      const char *key = aus_model_get_features (model)[j];

      if (aus_model_uses_feature (model, j) && g_strv_contains ((const char *const *) keys, key) &&
          isfinite (aus_column_get_number (table, row, aus_table_find_column (table, key)))) {
        g_ptr_array_add (
            experiment->warnings,
            g_strdup (
                _ ("Some of the model’s features rest on suggestions that nobody has accepted.")));
        return;
      }
    }
  }
}

static void
add_warnings (AusExperiment *experiment)
{
  GPtrArray *warnings = experiment->warnings;
  const AusMetrics *test = experiment->trials[0].evaluation->test;
  char *devices = dup_device_warning (experiment->set);
  guint n = experiment->set->n_left_out;

  if (devices != NULL)
    g_ptr_array_add (warnings, devices);
  warn_of_telltale (experiment);
  warn_of_neglect (experiment);
  warn_of_mfcc (experiment);
  warn_of_suggestions (experiment);
  for (guint i = 0; i < experiment->set->remarks->len; i++)
    g_ptr_array_add (warnings, g_strdup (experiment->set->remarks->pdata[i]));
  if (n > 0)
    g_ptr_array_add (
        warnings,
        g_strdup_printf (ngettext ("%u row was left out: it lacks a label, a patient or every "
                                   "feature.",
                                   "%u rows were left out: they lack a label, a patient or every "
                                   "feature.",
                                   n),
                         n));
  if ((n = count_copies (experiment->set->examples)) > 0)
    g_ptr_array_add (
        warnings,
        g_strdup_printf (ngettext ("%u row is identical to a row of another patient. A recording "
                                   "filed under two patients distorts the figures.",
                                   "%u rows are identical to rows of other patients. A recording "
                                   "filed under two patients distorts the figures.",
                                   n),
                         n));
  if (test != NULL && (n = test->n_patients) < FEW_TEST_PATIENTS)
    g_ptr_array_add (
        warnings,
        g_strdup_printf (ngettext ("The final test has only %u patient, so its figures are rough.",
                                   "The final test has only %u patients, so its figures are rough.",
                                   n),
                         n));
  if (experiment->n_trials > 1)
    g_ptr_array_add (warnings, g_strdup (_ ("The best of several classifiers looks a little better "
                                            "in cross-validation than it is. The final test took "
                                            "no part in the choice.")));
}

/* Names the classifier in every report of its folds. */
typedef struct {
  AusProgress whole;
  const char *text;
} Stage;

static void
report_stage (double fraction, const char *text, gpointer data)
{
  const Stage *stage = data;

  aus_progress_report (&stage->whole, fraction, stage->text, NULL);
}

static gboolean
run_trial (AusExperiment *experiment, AusClassifier classifier, const AusExamples *mfcc,
           AusProgress progress, GError **error)
{
  AusTrial *trial = &experiment->trials[experiment->n_trials++];
  AusRecipe recipe = experiment->protocol.recipe;
  const char *name = aus_classifier_get_name (classifier);
  /* Translators: %s is a classifier that is being trained. */
  g_autofree char *slow = g_strdup_printf (_ ("%s: slower, since a class is small"), name);
  Stage stage = { progress, experiment->split->leave_one_out ? slow : name };
  AusProgress named = { progress.cancellable, report_stage, &stage };
  double share = mfcc != NULL ? MAIN_SHARE : 1;
  AusProgress first = aus_progress_part (&named, 0, share);
  AusProgress second = aus_progress_part (&named, share, 1);
  guint n_threads = experiment->protocol.n_threads;

  recipe.classifier = classifier;
  trial->evaluation = aus_evaluate (experiment->set->examples, experiment->split, &recipe,
                                    n_threads, &first, error);
  if (trial->evaluation == NULL)
    return FALSE;
  aus_own_model_write_card (trial->evaluation, experiment->label, experiment->set);

  /* MFCC that do not vary only cost the comparison. */
  if (mfcc != NULL)
    trial->mfcc = aus_evaluate (mfcc, experiment->split, &recipe, n_threads, &second, NULL);
  return aus_progress_check (&named, error);
}

static int
compare_trials (const void *first, const void *second)
{
  const AusEvaluation *a = ((const AusTrial *) first)->evaluation;
  const AusEvaluation *b = ((const AusTrial *) second)->evaluation;

  if (a->cv->macro_f1.value != b->cv->macro_f1.value)
    return a->cv->macro_f1.value > b->cv->macro_f1.value ? -1 : 1;
  return (int) a->recipe.classifier - (int) b->recipe.classifier;
}

AusExperiment *
aus_experiment_run (const AusTable *table, const AusQuestion *question,
                    const AusTrialPlan *protocol, const AusProgress *progress, GError **error)
{
  g_autoptr (AusExperiment) experiment = g_new0 (AusExperiment, 1);

  experiment->label = g_strdup (question->label);
  experiment->protocol = *protocol;
  experiment->warnings = g_ptr_array_new_with_free_func (g_free);
  experiment->set = aus_training_set_new (table, question, error);
  if (experiment->set == NULL)
    return NULL;
  experiment->split =
      aus_split_new (experiment->set->examples, schemes[protocol->scheme].test_share,
                     schemes[protocol->scheme].n_folds, protocol->recipe.seed, error);
  if (experiment->split == NULL)
    return NULL;

  g_autoptr (AusExamples) mfcc = aus_training_set_dup_variant (experiment->set, question, "mfcc");
  guint n = protocol->compare ? AUS_N_CLASSIFIERS : 1;
  for (guint i = 0; i < n; i++) {
    if (!run_trial (experiment, protocol->compare ? i : protocol->recipe.classifier, mfcc,
                    aus_progress_part (progress, (double) i / n, (i + 1.0) / n), error))
      return NULL;
  }
  qsort (experiment->trials, n, sizeof (AusTrial), compare_trials);
  add_warnings (experiment);
  return g_steal_pointer (&experiment);
}

void
aus_experiment_free (AusExperiment *experiment)
{
  if (experiment == NULL)
    return;
  for (guint i = 0; i < experiment->n_trials; i++) {
    aus_evaluation_free (experiment->trials[i].evaluation);
    aus_evaluation_free (experiment->trials[i].mfcc);
  }
  aus_split_free (experiment->split);
  aus_training_set_free (experiment->set);
  g_ptr_array_unref (experiment->warnings);
  g_free (experiment->label);
  g_free (experiment);
}
