/* The values of the `sounds` group. */
#include "aus-crackles.h"
#include "aus-sound-choice.h"
#include "aus-sound-evidence.h"
#include "aus-sounds.h"
#include "aus-tone.h"
#include "aus-vector.h"

#define TICKS_PER_S 200.0
#define NO_PHASE_REASON N_ ("the sounds fall in no known phase; label inspirations and expirations")

/* What is known of one tick of time. */
enum {
  INSPIRATION = 1 << 0,
  EXPIRATION = 1 << 1,
  BREATHING = 1 << 2,
  ARTIFACT = 1 << 3,
  WHEEZE = 1 << 4,
  RHONCHI = 1 << 5,
};

typedef struct {
  const AusHearing *hearing;
  AusResults *results;
  const char *refusal; /* why suggestions do not count, or NULL */
  guint8 *ticks;
  gsize n_ticks;
  guint n_breaths;
  gboolean phases_suggested;
} Measuring;

static gsize
tick_at (const Measuring *m, double time_s)
{
  return (gsize) CLAMP (round (time_s * TICKS_PER_S), 0, (double) m->n_ticks);
}

static void
paint (Measuring *m, double start_s, double end_s, guint8 flags)
{
  for (gsize i = tick_at (m, start_s); i < tick_at (m, end_s); i++)
    m->ticks[i] |= flags;
}

/* The clean ticks that have all of @flags. */
static double
count (const Measuring *m, guint8 flags)
{
  gsize n = 0;
  for (gsize i = 0; i < m->n_ticks; i++)
    n += (m->ticks[i] & (flags | ARTIFACT)) == flags;
  return (double) n;
}

static gboolean
is_clean (const Measuring *m, double time_s)
{
  return !(m->ticks[tick_at (m, time_s)] & ARTIFACT);
}

static void
paint_phases (Measuring *m, const AusLabels *labels, AusLabelState state, guint counts[3])
{
  static const guint8 flags[] = { [AUS_LABEL_INSPIRATION] = BREATHING | INSPIRATION,
                                  [AUS_LABEL_EXPIRATION] = BREATHING | EXPIRATION,
                                  [AUS_LABEL_BREATH] = BREATHING };
  for (guint i = 0; labels && i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];
    if (label->state != state || label->kind > AUS_LABEL_BREATH ||
        label->start_s >= aus_signal_get_duration (m->hearing->signal))
      continue;
    paint (m, label->start_s, label->end_s, flags[label->kind]);
    counts[label->kind] += is_clean (m, (label->start_s + label->end_s) / 2);
    m->phases_suggested |= state == AUS_LABEL_SUGGESTED;
  }
}

static void
paint_breathing (Measuring *m, const AusLabels *labels)
{
  g_autoptr (AusLabels) artifacts =
      aus_sounds_choose (labels, NULL, AUS_KIND_BIT (AUS_LABEL_ARTIFACT));
  for (guint i = 0; i < artifacts->n; i++)
    paint (m, artifacts->items[i].start_s, artifacts->items[i].end_s, ARTIFACT);

  guint counts[3] = { 0 };
  paint_phases (m, labels, AUS_LABEL_ACCEPTED, counts);
  paint_phases (m, m->results->suggestions, AUS_LABEL_SUGGESTED, counts);
  m->n_breaths = MAX (counts[AUS_LABEL_INSPIRATION], counts[AUS_LABEL_EXPIRATION]);
  if (m->n_breaths == 0)
    m->n_breaths = counts[AUS_LABEL_BREATH];
  if (m->n_breaths > 0)
    return;

  m->phases_suggested = TRUE;
  for (gsize t = 0; t < m->hearing->n_frames; t++)
    if (m->hearing->frames[t].phase[AUS_PHASE_PAUSE] < 0.5)
      paint (m, (double) t * AUS_FRAME_S, (double) (t + 1) * AUS_FRAME_S, BREATHING);
}

/* Sets a value that rests on @sounds, and perhaps on the phases. @why_not is for a NAN. */
static void
set (Measuring *m, const char *key, double value, const char *why_not, const AusLabels *sounds,
     gboolean needs_phases)
{
  gboolean confirmed = aus_sounds_are_confirmed (sounds);
  if (m->refusal && !confirmed) {
    aus_results_set_missing (m->results, key, m->refusal);
  } else if (!isfinite (value)) {
    aus_results_set_missing (m->results, key, why_not);
  } else {
    aus_results_set (m->results, key, value);
    if (!confirmed || (needs_phases && m->phases_suggested))
      aus_results_mark_provisional (m->results, key);
  }
}

/* Empties @values, an array of double. */
static double
take_median (GArray *values)
{
  double median = aus_vector_median ((const double *) values->data, values->len);
  g_array_set_size (values, 0);
  return median;
}

static double
share (double part, double whole)
{
  return whole > 0 ? part / whole : NAN;
}

static void
set_share (Measuring *m, const char *key, guint8 flag, const AusLabels *sounds)
{
  set (m, key, sounds->n == 0 ? 0 : share (count (m, flag), count (m, BREATHING)),
       N_ ("no breathing was heard"), sounds, sounds->n > 0);
}

static void
measure_tones (Measuring *m, const AusLabels *wheezes, const AusLabels *rhonchi)
{
  g_autoptr (GArray) pitches = g_array_new (FALSE, FALSE, sizeof (double));
  guint n_polyphonic = 0;

  for (guint i = 0; i < rhonchi->n; i++)
    paint (m, rhonchi->items[i].start_s, rhonchi->items[i].end_s, BREATHING | RHONCHI);
  for (guint i = 0; i < wheezes->n; i++) {
    const AusLabel *label = &wheezes->items[i];
    paint (m, label->start_s, label->end_s, BREATHING | WHEEZE);
    AusTone tone = aus_tone_measure (m->hearing->signal, label->start_s, label->end_s);

    if (isfinite (tone.pitch_hz) && label->start_s < aus_signal_get_duration (m->hearing->signal)) {
      g_array_append_val (pitches, tone.pitch_hz);
      n_polyphonic += tone.polyphonic;
    }
  }

  const char *none = N_ ("no wheeze was found");
  double in = count (m, WHEEZE | INSPIRATION), out = count (m, WHEEZE | EXPIRATION);
  gboolean placed = 3 * (in + out) >= count (m, WHEEZE);
  set_share (m, "wheeze_share", WHEEZE, wheezes);
  set (m, "wheeze_rate_inspiration", share (in, count (m, INSPIRATION)),
       N_ ("no inspiration is known"), wheezes, TRUE);
  set (m, "wheeze_rate_expiration", share (out, count (m, EXPIRATION)),
       N_ ("no expiration is known"), wheezes, TRUE);
  set (m, "wheeze_polyphonic_share", share (n_polyphonic, pitches->len), none, wheezes, FALSE);
  set (m, "wheeze_pitch", take_median (pitches), none, wheezes, FALSE);
  set (m, "wheeze_expiratory_share", placed ? share (out, in + out) : NAN,
       wheezes->n > 0 ? NO_PHASE_REASON : none, wheezes, TRUE);
  set_share (m, "rhonchi_share", RHONCHI, rhonchi);
}

static void
measure_crackles (Measuring *m, const AusLabels *labels, const AusLabels *runs)
{
  g_autoptr (GArray) crackles =
      runs->n > 0 ? aus_crackles_list (m->hearing->signal, NULL, labels, m->results->suggestions)
                  : g_array_new (FALSE, FALSE, sizeof (AusCrackle));
  g_autoptr (GArray) durations = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) timings = g_array_new (FALSE, FALSE, sizeof (double));
  guint n_out = aus_crackles_count ((AusCrackle *) crackles->data, crackles->len).n_expiratory;

  for (guint i = 0; i < crackles->len; i++) {
    const AusCrackle *crackle = &g_array_index (crackles, AusCrackle, i);

    if (isfinite (crackle->fit.two_cd_ms))
      g_array_append_val (durations, crackle->fit.two_cd_ms);
    if (crackle->phase == AUS_LABEL_INSPIRATION)
      g_array_append_val (timings, crackle->place);
  }

  const char *none = N_ ("no crackles were found");
  double n = crackles->len, n_in = timings->len;
  double per_breath = m->n_breaths > 0 ? n / m->n_breaths : NAN;
  set (m, "crackles_per_breath", n > 0 ? per_breath : 0,
       N_ ("no breaths could be counted; label the inspirations"), runs, n > 0);
  set (m, "crackle_inspiratory_share", 3 * (n_in + n_out) >= n ? share (n_in, n_in + n_out) : NAN,
       n > 0 ? NO_PHASE_REASON : none, runs, TRUE);
  set (m, "crackle_timing", take_median (timings),
       n > 0 ? N_ ("no crackle falls in a known inspiration") : none, runs, TRUE);
  set (m, "crackle_2cd", take_median (durations), none, runs, FALSE);
}

static void
set_evidence (Measuring *m, const char *key, AusFamily family, const AusLabels *labels)
{
  g_autofree guint8 *skipped = g_new0 (guint8, m->hearing->n_frames + 1);
  aus_evidence_skip (m->hearing, labels, AUS_LABEL_ACCEPTED, skipped);
  double evidence = NAN;

  for (gsize i = 0; !m->refusal && i < aus_hearing_count_stretches (m->hearing); i++)
    evidence = fmax (evidence, aus_evidence_weigh_stretch (m->hearing, i, skipped).of[family]);
  if (isfinite (evidence))
    aus_results_set (m->results, key, evidence);
  else
    aus_results_set_missing (m->results, key,
                             m->refusal ? m->refusal : N_ ("no breathing was heard"));
}

void
aus_sounds_measure (const AusHearing *hearing, const AusLabels *labels, AusResults *results)
{
  gsize n_ticks = (gsize) round (aus_signal_get_duration (hearing->signal) * TICKS_PER_S);
  g_autofree guint8 *ticks = g_new0 (guint8, n_ticks + 1);
  Measuring m = { hearing, results, hearing->refusal, ticks, n_ticks };
  if (!m.refusal && results->quality == AUS_QUALITY_POOR)
    m.refusal = N_ ("the quality of the recording is too poor");
  paint_breathing (&m, labels);

  const AusLabels *suggestions = m.refusal ? NULL : results->suggestions;
  g_autoptr (AusLabels) wheezes = aus_sounds_choose (labels, suggestions, AUS_WHEEZE_KINDS);
  g_autoptr (AusLabels) rhonchi =
      aus_sounds_choose (labels, suggestions, AUS_KIND_BIT (AUS_LABEL_RHONCHI));
  g_autoptr (AusLabels) crackles = aus_sounds_choose (labels, suggestions, AUS_CRACKLE_KINDS);
  measure_tones (&m, wheezes, rhonchi);
  measure_crackles (&m, labels, crackles);
  set_evidence (&m, "wheeze_evidence", AUS_FAMILY_TONE, labels);
  set_evidence (&m, "crackle_evidence", AUS_FAMILY_CRACKLE, labels);
}
