/* The methods, one a group. */
#pragma once

#include "aus-catalog.h"
#include "aus-channel.h"
#include "aus-results.h"

/* Gives each index of its group a value or a reason. Where none can be computed it sets nothing,
 * and fails with an AUS_INDEX_ERROR; the only other failure is being cancelled. */
typedef gboolean AusMethod (const AusChannel *channel, AusResults *results,
                            const AusProgress *progress, GError **error);

/* The vitals have a respiratory rate only from accepted phases: see aus_phases_estimate_rate(). */
AusMethod aus_vitals_measure, aus_map_measure, aus_ei_measure, aus_shape_measure,
    aus_modulation_measure, aus_bispectrum_measure, aus_complexity_measure;

/* Whether a person has marked or accepted an inspiration or an expiration. @labels may be NULL. */
gboolean aus_labels_have_phases (const AusLabels *labels);

/* Until there is one of each, suggestions fill the cycles. */
gboolean aus_labels_have_both_phases (const AusLabels *labels);
