/* What is done to a sound on its way to the ear: filter, level, speed and pitch. No sound card is
 * involved, and the signal is left as it is. */
#pragma once

#include "aus-signal.h"

typedef enum {
  AUS_LISTEN_UNFILTERED,
  AUS_LISTEN_LUNG,
  AUS_LISTEN_BELL,
  AUS_LISTEN_DIAPHRAGM,
} AusListenFilter;

/* "none", "lung", "bell" or "diaphragm". An unknown key is no filter. */
const char *aus_listen_filter_get_key (AusListenFilter filter);
AusListenFilter aus_listen_filter_from_key (const char *key);

/* Normalising brings the upper quartile of the sound's short-term level to this RMS, and the
 * limiter keeps every sample under the ceiling. */
#define AUS_LISTEN_TARGET_RMS 0.08
#define AUS_LISTEN_CEILING 0.7

typedef struct {
  AusListenFilter filter;
  gboolean normalize;
  double speed; /* 1 is as recorded */
  gboolean octave;
  double start_s, end_s; /* nothing outside them is heard */
  double from_s;         /* where the first pass begins */
  gboolean loop;
  gboolean less_noise, less_heart;
  double low_hz, high_hz; /* a band that is heard alone, in place of the filter; or both 0 */

} AusListening;

/* The time in the recording that is heard @played_s after the start. */
double aus_listening_get_position (const AusListening *listening, double played_s);

/* Makes the sound to be played, piece by piece, in constant memory. */
typedef struct _AusRenderer AusRenderer;

AusRenderer *aus_renderer_new (const AusSignal *signal, const AusListening *listening);
void aus_renderer_free (AusRenderer *renderer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusRenderer, aus_renderer_free)

double aus_renderer_get_rate (const AusRenderer *renderer);

/* The next few hundredths of a second, lent until the next call. @n is 0 at the end. */
const float *aus_renderer_next (AusRenderer *renderer, gsize *n);
