/* An experiment in translated words and tables, for the window and the command line alike. */
#pragma once

#include "aus-experiment.h"

/* A sentence or two: the accuracy on unseen patients, and whether that beats guessing. */
char *aus_trial_dup_verdict (const AusTrial *trial);

/* How the patients were split. */
char *aus_experiment_dup_method (const AusExperiment *experiment);

/* A row for each trial, in their order. */
AusTable *aus_experiment_dup_comparison (const AusExperiment *experiment);

/* Precision, recall, specificity, F1 and AUROC: a row for each class, then their means. */
AusTable *aus_metrics_dup_table (const AusMetrics *metrics, const char *const *classes);

/* A row for each true class, and a column for each predicted one. */
AusTable *aus_metrics_dup_confusion (const AusMetrics *metrics, const char *const *classes);

/* The @most strongest features, and what selection did with each. */
AusTable *aus_trial_dup_ranking (const AusTrial *trial, guint most);

/* "MRF ≤ 132 Hz"; "Always" for a tree without a condition. */
char *aus_rule_dup_condition (const AusRule *rule, const AusModel *model);

/* "asthma (82 % of 41 rows)", or NULL where deeper rules follow. */
char *aus_rule_dup_verdict (const AusRule *rule, const AusModel *model);

/* The classes as the rest of a study shows such values. */
GStrv aus_experiment_dup_class_names (const AusExperiment *experiment);
