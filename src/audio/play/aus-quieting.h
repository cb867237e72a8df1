/* Turning down steady noise and heart sounds, for the ear alone. */
#pragma once

#include "aus-signal.h"

/* A sample depends on the sound this far around it. */
#define AUS_QUIETING_REACH_S 0.35

typedef struct _AusQuieter AusQuieter;

/* For @noise, it learns from all over @signal what its pauses sound like. */
AusQuieter *aus_quieter_new (const AusSignal *signal, gboolean noise, gboolean heart);
void aus_quieter_free (AusQuieter *quieter);

/* Changes, in place, a copy of the signal's @n samples from @first on. */
void aus_quieter_apply (AusQuieter *quieter, float *samples, gssize first, gssize n);
