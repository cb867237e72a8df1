/* This user's preferences and remembered state. The keys are in data/schemas/. */
#pragma once

#include "aus-base.h"

GSettings *aus_settings_get (void);

/* Keeps the two alike. */
void aus_settings_bind (const char *key, gpointer object, const char *property);

/* Makes an AusPlayer follow the remembered filter, levelling and octave. */
void aus_settings_bind_player (gpointer player);
