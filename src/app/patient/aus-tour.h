/* Listening through a visit: the best breaths of each site in turn, with the choice following.
 *
 * Property: "running". */
#pragma once

#include "aus-patient-state.h"

typedef struct _AusTour AusTour;

AusTour *aus_tour_new (AusPatientState *state);
gboolean aus_tour_is_running (const AusTour *self);

/* Starts at the chosen site, or from the top once it has been round; or stops. */
void aus_tour_toggle (AusTour *self);
void aus_tour_stop (AusTour *self);

/* Chooses the place @steps further on, and plays it if the tour is running. Past the last, it ends.
 */
void aus_tour_step (AusTour *self, int steps);
