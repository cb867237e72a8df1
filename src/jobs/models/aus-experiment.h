/* Trying classifiers on a table, with patients kept apart. Running blocks; any thread may do it,
 * and the result never changes afterwards. */
#pragma once

#include "aus-cohort.h"
#include "aus-evaluation.h"
#include "aus-training-set.h"

typedef enum {
  AUS_SCHEME_85_15, /* with 7 folds, as Porieva et al. */
  AUS_SCHEME_70_30, /* with 5 folds, as Sreejyothi et al. */
} AusScheme;

/* "85/15" or "70/30". */
const char *aus_scheme_get_key (AusScheme scheme);
gboolean aus_scheme_from_key (const char *key, AusScheme *scheme);

typedef struct {
  AusRecipe recipe; /* its seed also draws the split */
  gboolean compare; /* try all classifiers, not only the recipe's */
  AusScheme scheme;
  guint n_threads; /* 0 is one a processor */
} AusTrialPlan;

/* One classifier's outcome. Its model carries a card: see aus-own-model.h. */
typedef struct {
  AusEvaluation *evaluation;
  AusEvaluation *mfcc; /* the same on MFCC alone; NULL where there are none, or nothing else */
} AusTrial;

typedef struct {
  char *label;
  AusTrialPlan protocol;
  AusTrainingSet *set;
  AusSplit *split;
  AusTrial trials[AUS_N_CLASSIFIERS]; /* the best macro F1 in cross-validation first */
  guint n_trials;
  GPtrArray *warnings; /* translated sentences */
} AusExperiment;

AusExperiment *aus_experiment_run (const AusTable *table, const AusQuestion *question,
                                   const AusTrialPlan *protocol, const AusProgress *progress,
                                   GError **error);
void aus_experiment_free (AusExperiment *experiment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusExperiment, aus_experiment_free)

/* The rows of a table of recordings that a model may learn from: every session, without excluded
 * recordings, identical sounds and, unless @provisional, without values that rest on unaccepted
 * suggestions. */
AusCohort *aus_experiment_dup_usable (const AusTable *recordings, gboolean provisional);
