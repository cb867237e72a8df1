/* The one description of a sound that every network reads.
 *
 * It is relative to the stretch described, so that a stethoscope's gain and colour and any steady
 * hum drop out. Changing it means training the networks again. */
#pragma once

#include "aus-signal.h"

#define AUS_HOP_SAMPLES 80 /* 20 ms */
#define AUS_N_BANDS 48     /* from 60 to 1900 Hz, nearly logarithmic */

/* One band in one hop. Levels are in bels, which keeps them near 1. */
typedef struct {
  float level;         /* in 80 ms, over the band's median; a tone shows here */
  float burst, trough; /* the most and the least in four times 12 ms; a click parts them */
  float colour;        /* the band's median, from 1 for the strongest to −1 for 60 dB less */
  float place;         /* of the band, from 0.5 to 1.5 */
} AusFeature;
#define AUS_N_FEATURES (sizeof (AusFeature) / sizeof (float))

/* All 0 in digital silence. */
typedef struct {
  AusFeature bands[AUS_N_BANDS];
} AusHop;

static inline gboolean
aus_hop_is_silent (const AusHop *hop)
{
  return hop->bands[0].place == 0;
}

/* Describes @n_hops × AUS_HOP_SAMPLES @samples. Levels are relative to all of them, so give some
 * 10–40 s at a time. */
void aus_features_describe (const float *samples, gsize n_hops, AusHop *hops);

/* The middle of a band. */
double aus_band_get_hz (double band);
