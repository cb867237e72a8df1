#include "aus-evaluation.h"

#include "aus-workers.h"

/* What the threads share. Task n is fold n, and the last one is the test. */
typedef struct {
  const AusExamples *examples;
  const AusSplit *split;
  AusEvaluation *evaluation;
} Work;

typedef struct {
  AusExamples *training;
  AusModel *model;
  GError *error;
} Fold;

static void
fold_free (gpointer data)
{
  g_autofree Fold *fold = data;

  aus_examples_free (fold->training);
  aus_model_unref (fold->model);
  g_clear_error (&fold->error);
}

static gpointer
predict_fold (guint task, const AusProgress *progress, gpointer data)
{
  const Work *work = data;
  const AusExamples *examples = work->examples;
  guint part = task < work->split->n_folds ? task : AUS_FOLD_TEST;
  Fold *fold = g_new0 (Fold, 1);

  fold->training = aus_split_dup_training (work->split, examples, part);
  fold->model = aus_model_train (fold->training, &work->evaluation->recipe,
                                 &(AusProgress){ progress->cancellable }, &fold->error);
  for (gsize i = 0; fold->model != NULL && i < examples->n_rows; i++)
    if (work->split->fold[i] == part)
      aus_model_predict (fold->model, aus_examples_get_row (examples, i),
                         work->evaluation->probabilities + i * examples->n_classes);
  return fold;
}

static gboolean
note_fold (guint task, gpointer outcome, gpointer data, GError **error)
{
  const Work *work = data;
  AusEvaluation *evaluation = work->evaluation;
  Fold *fold = outcome;

  if (fold->model == NULL) {
    g_propagate_error (error, g_steal_pointer (&fold->error));
    return FALSE;
  }
  for (guint j = 0; task < work->split->n_folds && j < fold->training->n_features; j++)
    evaluation->kept_share[j] += aus_model_uses_feature (fold->model, j);
  if (task == work->split->n_folds) {
    evaluation->model = aus_model_ref (fold->model);
    evaluation->ranking = aus_rank_features (fold->training, &evaluation->recipe);
  }
  return TRUE;
}

/* Of the rows held out for the test, or of the others. NULL where there are none. */
static AusMetrics *
measure_part (const Work *work, gboolean test)
{
  const AusExamples *examples = work->examples;
  gsize k = examples->n_classes, n = 0;
  g_autofree guint *truth = g_new (guint, examples->n_rows);
  g_autofree guint *patient = g_new (guint, examples->n_rows);
  g_autofree double *probabilities = g_new (double, examples->n_rows *k);

  for (gsize i = 0; i < examples->n_rows; i++) {
    if ((work->split->fold[i] == AUS_FOLD_TEST) != test)
      continue;
    memcpy (probabilities + n * k, work->evaluation->probabilities + i * k, k * sizeof (double));
    truth[n] = examples->y[i];
    patient[n++] = examples->patient[i];
  }
  if (n == 0)
    return NULL;
  return aus_metrics_new (&(AusPredictions){ n, k, truth, probabilities, .patient = patient });
}

AusEvaluation *
aus_evaluate (const AusExamples *examples, const AusSplit *split, const AusRecipe *recipe,
              guint n_threads, const AusProgress *progress, GError **error)
{
  g_autoptr (AusEvaluation) evaluation = g_new0 (AusEvaluation, 1);
  Work work = { examples, split, evaluation };

  evaluation->recipe = *recipe;
  evaluation->probabilities = g_new0 (double, (gsize) examples->n_rows * examples->n_classes);
  evaluation->kept_share = g_new0 (double, examples->n_features);
  if (!aus_workers_run (&(AusItems){ split->n_folds + 1, n_threads, FALSE, predict_fold, note_fold,
                                     fold_free, &work },
                        progress, error))
    return NULL;

  for (guint j = 0; j < examples->n_features; j++)
    evaluation->kept_share[j] /= split->n_folds;
  aus_evaluation_measure (evaluation, examples, split);
  return g_steal_pointer (&evaluation);
}

void
aus_evaluation_free (AusEvaluation *evaluation)
{
  if (evaluation == NULL)
    return;
  aus_metrics_free (evaluation->cv);
  aus_metrics_free (evaluation->test);
  aus_model_unref (evaluation->model);
  g_clear_pointer (&evaluation->ranking, g_array_unref);
  g_free (evaluation->probabilities);
  g_free (evaluation->kept_share);
  g_free (evaluation);
}

void
aus_evaluation_measure (AusEvaluation *evaluation, const AusExamples *examples,
                        const AusSplit *split)
{
  Work work = { examples, split, evaluation };

  evaluation->cv = measure_part (&work, FALSE);
  evaluation->test = measure_part (&work, TRUE);
}
