/* Finding and measuring single crackles, by matching model crackles to the whitened sound.
 * docs/methods/sounds.md has the method. */
#pragma once

#include "aus-signal.h"

typedef struct {
  double time_s; /* the start of its first deflection */
  double idw_ms, two_cd_ms;
  double strength; /* in deviations of the sound around it */
  double fit;      /* the share of the sound at its place that the model explains */
} AusCrackleFit;

/* A stretch of a signal of any rate, made ready. */
typedef struct _AusCrackleFitter AusCrackleFitter;

AusCrackleFitter *aus_crackle_fitter_new (const AusSignal *signal, double start_s, double end_s);
void aus_crackle_fitter_free (AusCrackleFitter *fitter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusCrackleFitter, aus_crackle_fitter_free)

/* Appends the AusCrackleFits that stand out, in order of time; with none, the sharpest transient.
 */
void aus_crackle_fitter_find (const AusCrackleFitter *fitter, GArray *fits);

/* The best match that starts within @slack_s of @time_s. */
AusCrackleFit aus_crackle_fitter_fit (const AusCrackleFitter *fitter, double time_s,
                                      double slack_s);
