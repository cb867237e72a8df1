/* The inside of AusHearing, for this folder and for the tools that train its networks. */
#pragma once

#include "aus-detector-private.h"
#include "aus-hearing.h"

#define AUS_FRAME_SAMPLES (AUS_HOPS_A_FRAME * AUS_HOP_SAMPLES)
#define AUS_FRAME_S ((double) AUS_FRAME_SAMPLES / AUS_ANALYSIS_RATE_HZ)

/* What a frame holds, in the order of the phase network's outputs. */
typedef enum {
  AUS_PHASE_PAUSE,
  AUS_PHASE_IN,
  AUS_PHASE_OUT
} AusPhase;
#define AUS_N_PHASES (AUS_PHASE_OUT + 1)

/* What spoils a frame. Those that the network hears come first; rules find the rest. */
typedef enum {
  AUS_CAUSE_NONE,
  AUS_CAUSE_COUGH,
  AUS_CAUSE_SPEECH,
  AUS_CAUSE_CRY,
  AUS_CAUSE_MOVEMENT,
  AUS_CAUSE_BEEP,
  AUS_CAUSE_CLIPPING,
  AUS_CAUSE_SILENCE,
} AusCause;
#define AUS_N_HEARD_CAUSES (AUS_CAUSE_BEEP + 1)
#define AUS_N_CAUSES (AUS_CAUSE_SILENCE + 1)

/* The outputs of the network of sounds: log-odds, but for the causes, which are probabilities. */
typedef struct {
  float family[AUS_N_FAMILIES];
  float coarse;  /* rather than fine: it helps in training, but is too weak to be shown */
  float usable;  /* their mean judges a recording, as does the next one's */
  float foreign; /* a voice or a machine, and no chest */
  float cause[AUS_N_HEARD_CAUSES];
} AusFrameSounds;

#define AUS_SKETCH_SIZE 8

typedef struct {
  AusFrameSounds sounds;
  float phase[AUS_N_PHASES];     /* probabilities */
  float sketch[AUS_SKETCH_SIZE]; /* the sound in brief, for comparing one breath with another */
  gboolean present;              /* not digital silence */
} AusHeardFrame;

struct _AusHearing {
  AusSignal *signal;
  AusDetector *detector;
  double duration_s;
  gsize n_frames;
  AusHeardFrame *frames;
  AusLabels *artifacts;
  const char *refusal;
  gboolean steady; /* no part of it swells and fades */
  double period_s; /* of the breathing; NAN where it has no clear rhythm */
};

/* Also fills in @traits, [frame][trait], but for silent frames. */
AusHearing *aus_hearing_new_full (const AusSignal *signal, const AusDetector *detector,
                                  float *traits, const AusProgress *progress, GError **error);

/* When frame @t starts. Dividing last gives the double that the same time has in a label file. */
static inline double
aus_frame_get_time (gsize t)
{
  return (double) (t * AUS_FRAME_SAMPLES) / AUS_ANALYSIS_RATE_HZ;
}

/* The frame boundary nearest to @time_s, within 0…n_frames. */
gsize aus_hearing_frame_at (const AusHearing *hearing, double time_s);

/* The mean, over the frames that are not silent, of the float at @offset in each; or NAN. */
double aus_hearing_get_mean (const AusHearing *hearing, gsize offset);

/* For aus_hearing_new(), once the frames are heard. */
AusLabels *aus_artifacts_find (const AusHearing *hearing);

/* Then sets the period, and brings the frames' phases into line with it. */
void aus_phases_settle_rhythm (AusHearing *hearing);

/* AUS_CAUSE_NONE for a @note (may be NULL) that names no cause. */
AusCause aus_cause_from_note (const char *note);
