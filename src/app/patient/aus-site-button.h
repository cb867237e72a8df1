/* A button that plays from a place, and shows whether it does. */
#pragma once

#include "aus-patient-state.h"

typedef struct _AusSiteButton AusSiteButton;

/* @name says what it plays. */
void aus_site_button_set (AusSiteButton *self, AusPatientState *state, AusCue cue,
                          const char *name);
