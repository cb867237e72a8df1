/* Measuring a recipe on patients that it has not met. */
#pragma once

#include "aus-metrics.h"
#include "aus-model.h"
#include "aus-ranking.h"
#include "aus-split.h"

typedef struct {
  AusRecipe recipe;
  double *probabilities; /* of every row, from a model that saw none of its patient's rows */
  AusMetrics *cv;        /* pooled over the folds */
  AusMetrics *test;      /* NULL where the split holds nobody out */
  AusModel *model;       /* fitted on all folds: the one that was tested */
  GArray *ranking;       /* of AusRankedFeature, for that model */
  double *kept_share;    /* for each feature, the share of the folds that kept it */
} AusEvaluation;

/* Trains anew for each fold of @split, and once more for the test, on up to @n_threads threads
 * (0: one a processor). The result does not depend on their number. */
AusEvaluation *aus_evaluate (const AusExamples *examples, const AusSplit *split,
                             const AusRecipe *recipe, guint n_threads, const AusProgress *progress,
                             GError **error);
/* Sets the metrics from the probabilities. */
void aus_evaluation_measure (AusEvaluation *evaluation, const AusExamples *examples,
                             const AusSplit *split);
void aus_evaluation_free (AusEvaluation *evaluation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusEvaluation, aus_evaluation_free)
