/* An experiment as bytes, for a study to keep. It holds the predictions and the models, and no
 * patient's name or identifier. */
#pragma once

#include "aus-experiment.h"

/* @stamp says what it was run on. */
GBytes *aus_experiment_pack (const AusExperiment *experiment, const char *stamp);

/* NULL where @bytes are NULL or damaged. The training set has its classes and patients, but no
 * values, and its patients are known by number. */
AusExperiment *aus_experiment_unpack (GBytes *bytes);
char *aus_experiment_dup_stamp (GBytes *bytes);
