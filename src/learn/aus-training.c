/* Fitting a model: selection and scaling, tuning and calibration in inner folds, the classifier. */
#include "aus-model-private.h"
#include "aus-ranking.h"
#include "aus-split.h"

#include <gsl/gsl_statistics_double.h>

#define INNER_FOLDS 3
#define USUAL_SHARE 0.99

/* A model that lacks only its classifier, with the rows to fit that on. */
typedef struct {
  AusModel *model;
  AusProblem problem;
  double *z;
  guint *y;
} Draft;

static void
draft_clear (Draft *draft)
{
  aus_model_unref (draft->model);
  g_free (draft->z);
  g_free (draft->y);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Draft, draft_clear)

static void
select_inputs (AusModel *model, const AusExamples *examples, const AusRecipe *recipe)
{
  g_autoptr (GArray) ranking = aus_rank_features (examples, recipe);

  for (guint r = 0; r < ranking->len; r++) {
    const AusRankedFeature *ranked = &g_array_index (ranking, AusRankedFeature, r);
    AusModelInput input = { ranked->feature, ranked->median, ranked->mean, ranked->deviation };

    if (ranked->fate == AUS_FEATURE_KEPT)
      g_array_append_val (model->inputs, input);
  }
}

/* A fold may lack a class, so the classifier sees only those with rows, numbered without gaps. */
static void
number_classes (Draft *draft, const AusExamples *examples, gboolean balance)
{
  guint counts[AUS_MAX_CLASSES] = { 0 }, numbers[AUS_MAX_CLASSES] = { 0 }, k = 0;
  double n = examples->n_rows;

  for (guint i = 0; i < examples->n_rows; i++)
    counts[examples->y[i]]++;
  for (guint c = 0; c < examples->n_classes; c++) {
    if (counts[c] > 0) {
      numbers[c] = k;
      draft->model->learnt[k++] = c;
    }
  }
  for (guint c = 0; c < k; c++) {
    double count = counts[draft->model->learnt[c]];

    draft->problem.weight[c] = balance ? n / (k * count) : 1;
    draft->problem.prior[c] = draft->problem.weight[c] * count / n;
  }
  draft->problem.y = draft->y = g_new (guint, examples->n_rows);
  for (guint i = 0; i < examples->n_rows; i++)
    draft->y[i] = numbers[examples->y[i]];
  draft->problem.n_classes = draft->model->n_learnt = k;
}

/* FALSE where no feature varies. */
static gboolean
draft_init (Draft *draft, const AusExamples *examples, const AusRecipe *recipe)
{
  draft->model = aus_model_new (recipe->classifier, (const char *const *) examples->features,
                                (const char *const *) examples->classes);
  select_inputs (draft->model, examples, recipe);

  gsize d = draft->model->inputs->len;
  if (d == 0)
    return FALSE;
  draft->z = g_new (double, d * examples->n_rows);
  for (guint i = 0; i < examples->n_rows; i++)
    aus_model_standardise (draft->model, aus_examples_get_row (examples, i), draft->z + i * d);
  draft->problem = (AusProblem){
    .n_rows = examples->n_rows, .n_features = d, .z = draft->z, .seed = recipe->seed
  };
  number_classes (draft, examples, recipe->balance);
  return TRUE;
}

static gboolean
draft_fit (Draft *draft, const AusTuning *settings, AusProgress progress, GError **error)
{
  AusProblem problem = draft->problem;

  problem.settings = *settings;
  problem.progress = &progress;
  g_array_set_size (draft->model->numbers, 0);
  if (!aus_progress_report (&progress, 0, NULL, error))
    return FALSE;
  return problem.n_classes < 2 || aus_classifier_get_learner (draft->model->classifier)
                                      ->fit (&problem, draft->model->numbers, error);
}

static double
find_usual_distance (const Draft *draft)
{
  guint n = draft->problem.n_rows;
  g_autofree double *distances = g_new (double, n);

  for (guint i = 0; i < n; i++)
    distances[i] =
        aus_model_measure_distance (draft->model, aus_problem_get_row (&draft->problem, i));
  double usual = gsl_stats_select (distances, 1, n, (gsize) (USUAL_SHARE * n));
  return MAX (usual, 1);
}

/* Inner folds tell nothing unless every class stays in the training part of each. */
static gboolean
can_fold (const AusExamples *examples)
{
  guint counts[AUS_MAX_CLASSES];

  aus_examples_count_patients (examples, counts);
  for (guint c = 0; c < examples->n_classes; c++) {
    if (counts[c] == 1)
      return FALSE;
  }
  return examples->n_classes > 1;
}

typedef struct {
  AusTuning settings[AUS_MAX_CANDIDATES];
  guint n;
  double *scores; /* for each candidate, each row's scores from the fold that left it out */
} Candidates;

static gboolean
try_fold (Candidates *candidates, const AusExamples *examples, const AusSplit *split, guint fold,
          const AusRecipe *recipe, const AusProgress *progress, GError **error)
{
  g_autoptr (AusExamples) training = aus_split_dup_training (split, examples, fold);
  g_auto (Draft) draft = { 0 };
  double n = candidates->n;

  if (!draft_init (&draft, training, recipe))
    return TRUE;
  for (gsize c = 0; c < candidates->n; c++) {
    double *scores = candidates->scores + c * examples->n_rows * examples->n_classes;

    if (!draft_fit (&draft, &candidates->settings[c],
                    aus_progress_part (progress, c / n, (c + 1) / n), error))
      return FALSE;
    for (guint i = 0; i < examples->n_rows; i++, scores += examples->n_classes) {
      if (split->fold[i] == fold)
        aus_model_score (draft.model, aus_examples_get_row (examples, i), scores);
    }
  }
  return TRUE;
}

/* Takes the candidate whose calibrated probabilities are best on patients left out. */
static gboolean
choose_settings (const AusExamples *examples, const AusRecipe *recipe, AusTuning *settings,
                 AusCalibration *calibration, const AusProgress *progress, GError **error)
{
  g_autoptr (AusSplit) split = aus_split_new_folds (examples, INNER_FOLDS, recipe->seed);
  gsize size = (gsize) examples->n_rows * examples->n_classes;
  Candidates candidates;
  double least = INFINITY;

  candidates.n = aus_recipe_list_candidates (recipe, candidates.settings);
  g_autofree double *scores = candidates.scores = g_new0 (double, size *candidates.n);
  for (guint fold = 0; fold < INNER_FOLDS; fold++) {
    AusProgress part =
        aus_progress_part (progress, (double) fold / INNER_FOLDS, (fold + 1.0) / INNER_FOLDS);

    if (!try_fold (&candidates, examples, split, fold, recipe, &part, error))
      return FALSE;
  }

  /* A tree's verdicts must remain those of its rules. */
  gboolean may_shift = recipe->calibrate && recipe->classifier != AUS_CLASSIFIER_TREE;
  for (guint c = 0; c < candidates.n; c++) {
    double loss;
    AusCalibration fitted =
        aus_calibration_fit (examples, scores + c * size, recipe->balance, may_shift, &loss);

    if (loss < least) {
      least = loss;
      *settings = candidates.settings[c];
      if (recipe->calibrate)
        *calibration = fitted;
    }
  }
  return TRUE;
}

AusModel *
aus_model_train (const AusExamples *examples, const AusRecipe *recipe, const AusProgress *progress,
                 GError **error)
{
  g_auto (Draft) draft = { 0 };
  AusTuning settings = recipe->settings;
  double done = (recipe->tune || recipe->calibrate) && can_fold (examples) ? 0.8 : 0;
  AusProgress choosing = aus_progress_part (progress, 0, done);

  if (!draft_init (&draft, examples, recipe)) {
    g_set_error_literal (error, AUS_LEARN_ERROR, AUS_LEARN_ERROR_TOO_FEW,
                         _ ("None of the features varies among the patients to learn from."));
    return NULL;
  }
  if (done > 0 &&
      !choose_settings (examples, recipe, &settings, &draft.model->calibration, &choosing, error))
    return NULL;
  if (!draft_fit (&draft, &settings, aus_progress_part (progress, done, 1), error))
    return NULL;
  draft.model->usual_distance = find_usual_distance (&draft);
  return g_steal_pointer (&draft.model);
}
