/* The models of a study: trained on its cohort, as its settings say. These block. */
#pragma once

#include "aus-experiment.h"
#include "aus-run.h"

/* Evaluates them on the rows of a cohort, and packs the experiment into @results. */
AusExperiment *aus_study_models_evaluate (const AusModelSettings *settings,
                                          const AusTable *recordings, GBytes **results,
                                          const AusProgress *progress, GError **error);

/* Whether the results that @settings keep came from these same settings and values. */
gboolean aus_study_models_are_current (const AusModelSettings *settings,
                                       const AusTable *recordings);

/* Evaluates them on the study's cohort in @table, unless its results are current. */
gboolean aus_study_refresh_models (AusStudy *study, const AusTable *table,
                                   const AusProgress *progress, GError **error);

/* Gives @figure, which may be NULL, its shape and what its caption needs, and returns it. @trial is
 * NULL for a figure of all trials, and @metrics for one of no predictions. */
AusFigure *aus_experiment_describe_figure (const AusExperiment *experiment, const AusTrial *trial,
                                           const AusMetrics *metrics, AusFigure *figure,
                                           AusFigureShape shape);

AusPartFunc aus_run_models;

#define AUS_SQUARE_SHAPE ((AusFigureShape){ 36 })
#define AUS_COMPARISON_SHAPE ((AusFigureShape){ 26, TRUE })
