/* What the timeline draws of one channel. */
#pragma once

#include "aus-decode.h"
#include "aus-sonogram.h"
#include "aus-waveform.h"
#include "aus-workspace.h"

typedef struct {
  AusAudio *audio;
  AusWaveform *waveform;
  AusLabels *spikes; /* may be NULL */
  AusSonogram *sonogram;
} AusPictures;

void aus_pictures_free (AusPictures *pictures);

/* Fills in the worker of @job, whose result they are: for the open channel, as the preferences have
 * them, and ready to be drawn at @view. @audio may be NULL. */
AusJob aus_pictures_plan (AusJob job, const AusWorkspace *workspace, AusAudio *audio,
                          AusSettings settings, AusSpan view);

/* The spectrogram's window as the preferences have it, 0 for a scalogram; and that picture. */
int aus_pictures_get_window_ms (void);
AusSonogram *aus_pictures_draw_sonogram (const AusSignal *view, int window_ms,
                                         const AusProgress *progress, GError **error);
