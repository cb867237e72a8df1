/* What a user's model says of itself and of a recording. Its card travels in its notes, and holds
 * no patient's name or identifier. */
#pragma once

#include "aus-evaluation.h"
#include "aus-results.h"
#include "aus-training-set.h"

/* Writes what was measured, and on whom, into the model of @evaluation. */
void aus_own_model_write_card (AusEvaluation *evaluation, const char *label,
                               const AusTrainingSet *set);

/* Whether the model did not clearly beat its baseline, or says nothing of that. */
gboolean aus_own_model_is_experimental (const AusModel *model);

/* The card as translated rows: heading, text, heading, text, …, NULL. */
GStrv aus_own_model_dup_facts (const AusModel *model);

/* One line: "Diagnosis · Linear discriminant · 64 % (95 % CI 55–72), baseline 40 %". */
char *aus_own_model_dup_summary (const AusModel *model);

/* The value of the feature @key in some case, or NAN. */
typedef double (*AusFeatureFunc) (const char *key, gconstpointer data);

typedef struct {
  AusFeatureFunc func;
  gconstpointer data;
  const char
      *device;    /* with its mode, as aus_cohort_dup_device() names it; NULL or "" if unknown */
  gboolean unfit; /* the recording is excluded, or of poor quality */
} AusCase;

/* Fills an empty @classification with the verdict, or with the reason to abstain. */
void aus_own_model_judge (const AusModel *model, const AusCase *subject,
                          AusClassification *classification);

/* The naming columns of @table, then `prediction`, `abstained` and `p_CLASS` for each of its rows.
 * Fails where the table lacks a feature that the model reads. */
AusTable *aus_own_model_judge_table (const AusModel *model, const AusTable *table, GError **error);

/* For people: "64 %", and "64 % (95 % CI 55–72)". */
char *aus_format_share (double share);
char *aus_format_share_interval (AusEstimate share);

/* What a model is judged by in @metrics (may be NULL): the accuracy, or the classes' mean recall
 * where they were weighed equally; and what guessing gives by that measure. */
AusEstimate aus_evaluation_get_score (const AusEvaluation *evaluation, const AusMetrics *metrics);
double aus_evaluation_get_chance (const AusEvaluation *evaluation);
