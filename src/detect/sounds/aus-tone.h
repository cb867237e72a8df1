/* The pitch of a wheeze, a rhonchus or a stridor. */
#pragma once

#include "aus-signal.h"

typedef struct {
  double pitch_hz;        /* the median of the strongest tone */
  double low_hz, high_hz; /* what that tone stays within */
  double prominence_db;   /* its median height over the sound beside it */
  gboolean polyphonic;    /* a second tone, no harmonic of it, sounds with it */
} AusTone;

/* Of a moment; NAN where that tone cannot be heard. */
typedef struct {
  double time_s, hz[2];
} AusPitch;

/* Follows the strongest tone of a span. All is NAN where the signal is shorter than 64 ms. */
AusTone aus_tone_measure (const AusSignal *signal, double start_s, double end_s);

/* The same, and appends its AusPitches to @track, unless that is NULL. */
AusTone aus_tone_follow (const AusSignal *signal, double start_s, double end_s, GArray *track);
