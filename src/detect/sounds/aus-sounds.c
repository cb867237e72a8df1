#include "aus-sounds.h"

#include "aus-crackles.h"
#include "aus-sound-evidence.h"
#include "aus-tone.h"

/* By definition a rhonchus lies below about 200 Hz. Physicians call a faint tone just under that a
 * wheeze, so only a clear one is a rhonchus there. */
#define RHONCHUS_BELOW_HZ 200.0
#define FAINT_RHONCHUS_BELOW_HZ 135.0
#define CLEAR_TONE_DB 10.0

/* In log-odds. A run ends well below its own peak, which parts one breath from the next. */
#define RUN_DEPTH 2.0f
#define LEAST_RUN_FRAMES 3 /* a wheeze lasts 100 ms or more */
#define SURE_PEAK 0.5f /* a run that reaches this counts, as does one this near the strongest: */
#define NEAR_PEAK 1.5f
#define LEAST_MARGIN (-1.5) /* of what is offered to an annotator who asks for more */

/* Stridor is named wheeze: it differs by its phase and its site, which are not known here. */
static AusLabelKind
name_tone (const AusTone *tone)
{
  double below_hz =
      tone->prominence_db >= CLEAR_TONE_DB ? RHONCHUS_BELOW_HZ : FAINT_RHONCHUS_BELOW_HZ;
  return tone->pitch_hz < below_hz ? AUS_LABEL_RHONCHI : AUS_LABEL_WHEEZE;
}

/* The label of a range that holds a sound of @family. */
static AusLabel
describe (const AusHearing *hearing, AusFamily family, AusFrameRange range)
{
  AusLabel label = { .start_s = aus_frame_get_time (range.first),
                     .end_s = aus_frame_get_time (range.end),
                     .state = AUS_LABEL_SUGGESTED };
  if (family == AUS_FAMILY_CRACKLE) {
    label.kind = aus_crackles_name (hearing->signal, label.start_s, label.end_s);
    return label;
  }
  AusTone tone = aus_tone_measure (hearing->signal, label.start_s, label.end_s);
  label.kind = name_tone (&tone);
  label.low_hz = tone.low_hz;
  label.high_hz = tone.high_hz;
  return label;
}

static AusFamily
find_strongest (AusEvidence evidence)
{
  return evidence.of[AUS_FAMILY_TONE] > evidence.of[AUS_FAMILY_CRACKLE] ? AUS_FAMILY_TONE
                                                                        : AUS_FAMILY_CRACKLE;
}

static float *
smooth_scores (const AusHearing *hearing, AusFamily family, AusFrameRange range)
{
  float *scores = g_new0 (float, range.end - range.first);

  for (gsize t = range.first; t < range.end; t++)
    for (gsize near = t; near < t + 3; near++)
      scores[t - range.first] +=
          hearing->frames[CLAMP (near, 1, hearing->n_frames) - 1].sounds.family[family] / 3;
  return scores;
}

/* Takes the strongest peak that is left, with its slopes, until none is worth offering. */
static void
add_runs (const AusHearing *hearing, AusFamily family, AusFrameRange stretch, double margin,
          GArray *found)
{
  gsize n = stretch.end - stretch.first;
  g_autofree float *scores = smooth_scores (hearing, family, stretch);
  g_autofree guint8 *taken = g_new0 (guint8, n);
  float bar = NAN;

  while (TRUE) {
    gsize peak = n;

    for (gsize t = 0; t < n; t++)
      if (!taken[t] && (peak == n || scores[t] > scores[peak]))
        peak = t;
    if (peak < n && isnan (bar))
      bar = MIN (scores[peak] - NEAR_PEAK, SURE_PEAK);
    if (peak == n || scores[peak] - bar < LEAST_MARGIN)
      return;

    float edge = MIN (scores[peak] - RUN_DEPTH, SURE_PEAK - 1);
    AusFrameRange run = { peak, peak + 1 };

    while (run.first > 0 && !taken[run.first - 1] && scores[run.first - 1] > edge)
      run.first--;
    while (run.end < n && !taken[run.end] && scores[run.end] > edge)
      run.end++;

    /* What leans on a stronger run is that one's foot. */
    gboolean alone = !(run.first > 0 && taken[run.first - 1]) && !(run.end < n && taken[run.end]);

    memset (taken + run.first, TRUE, run.end - run.first);
    if (alone && run.end - run.first >= LEAST_RUN_FRAMES) {
      AusLabel label = describe (
          hearing, family, (AusFrameRange){ stretch.first + run.first, stretch.first + run.end });

      label.confidence = aus_sound_probability (MIN (margin, scores[peak] - bar));
      g_array_append_val (found, label);
    }
  }
}

AusLabels *
aus_sounds_detect (const AusHearing *hearing)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (AusLabel));
  AusLabels *labels = aus_labels_new ();

  for (gsize i = 0; hearing->refusal == NULL && i < aus_hearing_count_stretches (hearing); i++) {
    AusEvidence evidence = aus_evidence_weigh_stretch (hearing, i, NULL);

    for (AusFamily family = 0; family < AUS_N_FAMILIES; family++) {
      double margin =
          family == find_strongest (evidence) ? aus_evidence_sum (evidence) : evidence.of[family];

      if (margin >= LEAST_MARGIN)
        add_runs (hearing, family, aus_hearing_get_stretch (hearing, i), margin, found);
    }
  }
  aus_labels_add_many (labels, (const AusLabel *) found->data, found->len);
  return labels;
}

AusSpanClass
aus_sounds_classify_span (const AusHearing *hearing, double start_s, double end_s)
{
  if (hearing->n_frames == 0)
    return (AusSpanClass){ AUS_LABEL_BREATH, NAN };

  AusFrameRange range = aus_hearing_locate (hearing, start_s, end_s);
  gsize stretch = (range.first + range.end) / 2 * aus_hearing_count_stretches (hearing) /
                  (hearing->n_frames + 1);
  AusEvidence evidence = aus_evidence_add_context (
      aus_evidence_weigh (hearing, range, NULL),
      aus_evidence_weigh (hearing, aus_hearing_get_stretch (hearing, stretch), NULL));
  double margin = aus_evidence_sum (evidence) - hearing->detector->thresholds.span;

  return (AusSpanClass){ margin >= 0 ? describe (hearing, find_strongest (evidence), range).kind
                                     : AUS_LABEL_BREATH,
                         aus_sound_probability (margin) };
}
