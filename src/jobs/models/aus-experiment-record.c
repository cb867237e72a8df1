#include "aus-experiment-record.h"

#include "aus-pack.h"

/* The probabilities, the kept shares, the ranking and the model. */
#define EVALUATION_FORM "(adada(uuudddd)ay)"
/* The classifier, and the probabilities on MFCC alone. */
#define TRIAL_FORM "(s" EVALUATION_FORM "ad)"
/* The stamp and the label; the split's key, the seed, and the steps; the warnings, features and
 * classes; each row's class, patient and fold; the number of folds; and the trials. */
#define FORM "(ss(suudbb)asasasa(uuu)uba" TRIAL_FORM ")"

static GVariant *
pack_trial (const AusTrial *trial, const AusExamples *examples)
{
  const AusEvaluation *own = trial->evaluation;
  gsize size = (gsize) examples->n_rows * examples->n_classes;
  g_autoptr (GBytes) model = aus_model_to_bytes (own->model);
  GVariantBuilder ranking;

  g_variant_builder_init (&ranking, G_VARIANT_TYPE ("a(uuudddd)"));
  for (guint i = 0; i < own->ranking->len; i++) {
    const AusRankedFeature *r = &g_array_index (own->ranking, AusRankedFeature, i);
    g_variant_builder_add (&ranking, "(uuudddd)", r->feature, r->fate, r->twin, r->f, r->median,
                           r->mean, r->deviation);
  }
  return g_variant_new ("(s(@ad@ada(uuudddd)@ay)@ad)",
                        aus_classifier_get_key (own->recipe.classifier),
                        aus_pack_numbers (own->probabilities, size),
                        aus_pack_numbers (own->kept_share, examples->n_features), &ranking,
                        g_variant_new_from_bytes (G_VARIANT_TYPE_BYTESTRING, model, TRUE),
                        aus_pack_numbers (trial->mfcc != NULL ? trial->mfcc->probabilities : NULL,
                                          trial->mfcc != NULL ? size : 0));
}

GBytes *
aus_experiment_pack (const AusExperiment *experiment, const char *stamp)
{
  const AusExamples *examples = experiment->set->examples;
  const AusTrialPlan *plan = &experiment->protocol;
  GVariantBuilder rows, trials;

  g_variant_builder_init (&rows, G_VARIANT_TYPE ("a(uuu)"));
  g_variant_builder_init (&trials, G_VARIANT_TYPE ("a" TRIAL_FORM));
  for (guint i = 0; i < examples->n_rows; i++)
    g_variant_builder_add (&rows, "(uuu)", examples->y[i], examples->patient[i],
                           experiment->split->fold[i]);
  for (guint i = 0; i < experiment->n_trials; i++)
    g_variant_builder_add_value (&trials, pack_trial (&experiment->trials[i], examples));
  return aus_pack (
      g_variant_new ("(ss(suudbb)@as^as^asa(uuu)uba" TRIAL_FORM ")", stamp, experiment->label,
                     aus_scheme_get_key (plan->scheme), plan->recipe.seed, plan->recipe.keep,
                     plan->recipe.max_correlation, plan->recipe.balance, plan->compare,
                     g_variant_new_strv ((const char *const *) experiment->warnings->pdata,
                                         experiment->warnings->len),
                     examples->features, examples->classes, &rows, experiment->split->n_folds,
                     experiment->split->leave_one_out, &trials));
}

/* NULL where there is not a probability for each row and class. */
static AusEvaluation *
new_evaluation (const AusExperiment *experiment, const AusRecipe *recipe, GVariant *array)
{
  gsize size = (gsize) experiment->set->examples->n_rows * experiment->set->examples->n_classes;
  const double *probabilities = aus_peek_numbers (array, size);

  for (gsize i = 0; i < size; i++)
    if (probabilities == NULL || !(probabilities[i] >= 0 && probabilities[i] <= 1))
      return NULL;

  AusEvaluation *evaluation = g_new0 (AusEvaluation, 1);

  evaluation->recipe = *recipe;
  evaluation->probabilities = g_memdup2 (probabilities, size * sizeof (double));
  aus_evaluation_measure (evaluation, experiment->set->examples, experiment->split);
  return evaluation;
}

static gboolean
unpack_trial (AusExperiment *experiment, GVariant *packed)
{
  const AusExamples *examples = experiment->set->examples;
  g_autoptr (GVariant) probabilities = NULL, shares = NULL, model = NULL, mfcc = NULL;
  g_autoptr (GVariantIter) ranking = NULL;
  AusRecipe recipe = experiment->protocol.recipe;
  AusRankedFeature r = { 0 };
  const char *key;
  guint32 fate;

  g_variant_get (packed, "(&s(@ad@ada(uuudddd)@ay)@ad)", &key, &probabilities, &shares, &ranking,
                 &model, &mfcc);
  if (!aus_classifier_from_key (key, &recipe.classifier) ||
      experiment->n_trials == AUS_N_CLASSIFIERS ||
      aus_peek_numbers (shares, examples->n_features) == NULL)
    return FALSE;

  AusTrial *trial = &experiment->trials[experiment->n_trials++];
  AusEvaluation *own = trial->evaluation = new_evaluation (experiment, &recipe, probabilities);
  g_autoptr (GBytes) bytes = g_variant_get_data_as_bytes (model);

  if (own == NULL || own->cv == NULL)
    return FALSE;
  trial->mfcc = new_evaluation (experiment, &recipe, mfcc);
  own->kept_share = g_memdup2 (aus_peek_numbers (shares, examples->n_features),
                               examples->n_features * sizeof (double));
  own->model = aus_model_from_bytes (bytes, NULL);
  own->ranking = g_array_new (FALSE, FALSE, sizeof (AusRankedFeature));
  while (g_variant_iter_next (ranking, "(uuudddd)", &r.feature, &fate, &r.twin, &r.f, &r.median,
                              &r.mean, &r.deviation) &&
         MAX (r.feature, r.twin) < examples->n_features) {
    r.fate = MIN (fate, AUS_FEATURE_CONSTANT);
    g_array_append_val (own->ranking, r);
  }
  return own->ranking->len == examples->n_features && own->model != NULL &&
         g_strv_equal (aus_model_get_features (own->model),
                       (const char *const *) examples->features) &&
         g_strv_equal (aus_model_get_classes (own->model), (const char *const *) examples->classes);
}

static gboolean
unpack_rows (AusExperiment *experiment, const char **features, const char **classes,
             GVariantIter *rows)
{
  guint n_features = g_strv_length ((GStrv) features), n_classes = g_strv_length ((GStrv) classes),
        class, patient, fold;

  if (n_features == 0 || n_features > AUS_MAX_FEATURES || n_classes < 2 ||
      n_classes > AUS_MAX_CLASSES)
    return FALSE;

  AusTrainingSet *set = experiment->set = g_new (AusTrainingSet, 1);
  g_autofree double *nothing = g_new0 (double, n_features);

  *set = (AusTrainingSet){ aus_examples_new (features, classes), aus_table_new (),
                           g_ptr_array_new_with_free_func (g_free), g_ptr_array_new () };
  experiment->split->fold = g_new0 (guint, g_variant_iter_n_children (rows) + 1);
  while (g_variant_iter_next (rows, "(uuu)", &class, &patient, &fold)) {
    g_autofree char *name = g_strdup_printf ("%u", patient);
    if (class >= n_classes)
      return FALSE;
    experiment->split->fold[set->examples->n_rows] = fold;
    aus_examples_add (set->examples, nothing, class, name);
    if (set->patients->len < set->examples->n_patients)
      g_ptr_array_add (set->patients, g_steal_pointer (&name));
  }
  return set->examples->n_rows > 0 && experiment->split->n_folds <= set->examples->n_rows;
}

AusExperiment *
aus_experiment_unpack (GBytes *bytes)
{
  g_autoptr (GVariant) packed = aus_unpack (bytes, FORM), trials = NULL;
  g_autoptr (GVariantIter) rows = NULL;
  g_autofree const char **warnings = NULL, **features = NULL, **classes = NULL;
  const char *scheme;

  if (packed == NULL)
    return NULL;

  g_autoptr (AusExperiment) experiment = g_new0 (AusExperiment, 1);
  AusTrialPlan *plan = &experiment->protocol;

  plan->recipe = aus_recipe_default (AUS_CLASSIFIER_LDA);
  experiment->split = g_new0 (AusSplit, 1);
  experiment->warnings = g_ptr_array_new_with_free_func (g_free);
  g_variant_get (packed, "(&ss(&suudbb)^a&s^a&s^a&sa(uuu)ub@*)", NULL, &experiment->label, &scheme,
                 &plan->recipe.seed, &plan->recipe.keep, &plan->recipe.max_correlation,
                 &plan->recipe.balance, &plan->compare, &warnings, &features, &classes, &rows,
                 &experiment->split->n_folds, &experiment->split->leave_one_out, &trials);
  if (!aus_scheme_from_key (scheme, &plan->scheme) ||
      !unpack_rows (experiment, features, classes, rows) || g_variant_n_children (trials) == 0)
    return NULL;
  for (guint i = 0; warnings[i] != NULL; i++)
    g_ptr_array_add (experiment->warnings, g_strdup (warnings[i]));
  for (gsize i = 0; i < g_variant_n_children (trials); i++) {
    g_autoptr (GVariant) trial = g_variant_get_child_value (trials, i);
    if (!unpack_trial (experiment, trial))
      return NULL;
  }

  return g_steal_pointer (&experiment);
}

char *
aus_experiment_dup_stamp (GBytes *bytes)
{
  g_autoptr (GVariant) packed = aus_unpack (bytes, FORM);
  char *stamp = NULL;

  if (packed != NULL)
    g_variant_get_child (packed, 0, "s", &stamp);
  return stamp;
}
