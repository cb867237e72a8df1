/* The results of an experiment, with a way to keep one of its models. */
#pragma once

#include "aus-experiment.h"
#include "aus-study-state.h"

typedef struct _AusExperimentView AusExperimentView;

/* NULL hides the view. */
void aus_experiment_view_take (AusExperimentView *self, AusStudyState *state,
                               AusExperiment *experiment);
