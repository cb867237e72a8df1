#include "aus-artifacts.h"

#include "aus-hearing-private.h"
#include "aus-vector.h"

/* A run of frames is an artifact if the network doubts them all and is sure of some. */
#define DOUBTED 0.5f
#define SURE 0.9f

#define FULL_SCALE 0.98f  /* resampling leaves ripples on a flat top */
#define FLAT_TOPS 12      /* that show a ceiling under full scale */
#define CLIPPED_SAMPLES 6 /* of a frame */
#define SILENT_SHARE 5e-4 /* of the range of a loud frame */
#define LOUD_PERCENT 75

static const struct {
  const char *note;
  guint least_frames;
  guint gap_frames; /* runs this close are one artifact */
} causes[AUS_N_CAUSES] = {
  [AUS_CAUSE_COUGH] = { AUS_ARTIFACT_COUGH, 4, 6 },
  [AUS_CAUSE_SPEECH] = { AUS_ARTIFACT_SPEECH, 6, 8 },
  [AUS_CAUSE_CRY] = { AUS_ARTIFACT_CRY, 8, 8 },
  [AUS_CAUSE_MOVEMENT] = { AUS_ARTIFACT_MOVEMENT, 4, 6 },
  [AUS_CAUSE_BEEP] = { AUS_ARTIFACT_BEEP, 2, 8 },
  [AUS_CAUSE_CLIPPING] = { AUS_ARTIFACT_CLIPPING, 3, 5 },
  [AUS_CAUSE_SILENCE] = { AUS_ARTIFACT_SILENCE, 6, 0 },
};

typedef struct {
  guint8 cause;
  float confidence;
} Mark;

AusCause
aus_cause_from_note (const char *note)
{
  for (AusCause cause = AUS_CAUSE_NONE + 1; cause < AUS_N_CAUSES; cause++)
    if (g_strcmp0 (note, causes[cause].note) == 0)
      return cause;
  return AUS_CAUSE_NONE;
}

/* The level at which the signal is cut off on the side of @extreme. */
static float
find_ceiling (const AusSignal *signal, float extreme)
{
  guint n_flat = 0, run = 0;

  for (gsize i = 0; i < signal->n; i++) {
    run = fabsf (signal->samples[i] - extreme) < 1e-3f * fabsf (extreme) ? run + 1 : 0;
    n_flat += run == 3;
  }
  return n_flat >= FLAT_TOPS ? MIN (FULL_SCALE * fabsf (extreme), FULL_SCALE) : FULL_SCALE;
}

static void
mark_clipping (const AusSignal *signal, gsize n_frames, Mark *marks)
{
  float least, greatest;

  aus_samples_range (signal->samples, signal->n, &least, &greatest);
  float low = least < 0 ? -find_ceiling (signal, least) : -FULL_SCALE;
  float high = greatest > 0 ? find_ceiling (signal, greatest) : FULL_SCALE;

  for (gsize t = 0; t < n_frames; t++) {
    const float *x = signal->samples + t * AUS_FRAME_SAMPLES;
    guint n_clipped = 0;

    for (guint i = 0; i < AUS_FRAME_SAMPLES; i++)
      n_clipped += x[i] <= low || x[i] >= high;
    if (n_clipped >= CLIPPED_SAMPLES)
      marks[t] = (Mark){ AUS_CAUSE_CLIPPING, 1 };
  }
}

static void
mark_silence (const AusHearing *hearing, const AusSignal *signal, Mark *marks)
{
  g_autofree double *ranges = g_new (double, hearing->n_frames);

  for (gsize t = 0; t < hearing->n_frames; t++) {
    float least, greatest;

    aus_samples_range (signal->samples + t * AUS_FRAME_SAMPLES, AUS_FRAME_SAMPLES, &least,
                       &greatest);
    ranges[t] = greatest - least;
  }
  double loud = aus_vector_percentile (ranges, hearing->n_frames, LOUD_PERCENT);
  for (gsize t = 0; t < hearing->n_frames; t++)
    if (!hearing->frames[t].present || ranges[t] < SILENT_SHARE * loud)
      marks[t] = (Mark){ AUS_CAUSE_SILENCE, 1 };
}

/* Gives a run of doubted frames the one cause that the network finds likeliest over all of it. */
static void
mark_run (const AusHeardFrame *frames, gsize n, Mark *marks)
{
  double sums[AUS_N_HEARD_CAUSES] = { 0 };
  guint n_sure = 0;

  for (gsize t = 0; t < n; t++) {
    n_sure += 1 - frames[t].sounds.cause[AUS_CAUSE_NONE] >= SURE;
    for (guint c = AUS_CAUSE_NONE + 1; c < AUS_N_HEARD_CAUSES; c++)
      sums[c] += frames[t].sounds.cause[c];
  }
  for (gsize t = 0; n_sure >= 2 && t < n; t++)
    marks[t] = (Mark){ aus_vector_argmax (sums, AUS_N_HEARD_CAUSES),
                       1 - frames[t].sounds.cause[AUS_CAUSE_NONE] };
}

static void
mark_heard (const AusHearing *hearing, Mark *marks)
{
  for (gsize from = 0, to; from < hearing->n_frames; from = to + 1) {
    to = from;
    while (to < hearing->n_frames &&
           1 - hearing->frames[to].sounds.cause[AUS_CAUSE_NONE] >= DOUBTED)
      to++;
    mark_run (hearing->frames + from, to - from, marks + from);
  }
}

/* Joins the frames that have the cause of frame @from into one artifact, and returns their end. */
static gsize
add_artifact (const AusHearing *hearing, const Mark *marks, gsize from, AusLabels *artifacts)
{
  AusCause cause = marks[from].cause;
  gsize to = from + 1, n_marked = 0;
  double confidence = 0;

  for (gsize t = from; t < hearing->n_frames && t <= to + causes[cause].gap_frames; t++) {
    if (marks[t].cause == cause) {
      to = t + 1;
      n_marked++;
      confidence += marks[t].confidence;
    } else if (marks[t].cause != AUS_CAUSE_NONE) {
      break;
    }
  }
  if (n_marked >= MIN (causes[cause].least_frames, hearing->n_frames))
    aus_labels_add (artifacts,
                    &(AusLabel){ .start_s = aus_frame_get_time (from),
                                 .end_s = to < hearing->n_frames ? aus_frame_get_time (to)
                                                                 : hearing->duration_s,
                                 .kind = AUS_LABEL_ARTIFACT,
                                 .state = AUS_LABEL_SUGGESTED,
                                 .note = causes[cause].note,
                                 .confidence = confidence / n_marked });
  return to;
}

AusLabels *
aus_artifacts_find (const AusHearing *hearing)
{
  const AusSignal *signal = hearing->signal;
  AusLabels *artifacts = aus_labels_new ();

  if (hearing->n_frames == 0)
    return artifacts;

  /* Each overrides the last: a cough that clips is a cough. */
  g_autofree Mark *marks = g_new0 (Mark, hearing->n_frames);
  mark_clipping (signal, hearing->n_frames, marks);
  mark_heard (hearing, marks);
  mark_silence (hearing, signal, marks);

  for (gsize t = 0; t < hearing->n_frames;)
    t = marks[t].cause != AUS_CAUSE_NONE ? add_artifact (hearing, marks, t, artifacts) : t + 1;
  return artifacts;
}

const AusLabels *
aus_artifacts_get (const AusHearing *hearing)
{
  return hearing->artifacts;
}
