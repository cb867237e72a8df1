#include "aus-pupil.h"

#include "aus-sound-choice.h"

#define JOINED 2 /* frames of a hearing in one of a pupil */
#define FRAME_S (JOINED * AUS_FRAME_S)
#define MOST_S 60.0 /* of a long recording, from its first judgement on */
#define LEAD_S 5.0
#define WINDOW_S 2.5 /* stands in for a breath where none is labelled */
#define LEAST_OVERLAP_S 0.09

static const guint kinds[AUS_N_FAMILIES] = { AUS_TONAL_KINDS, AUS_CRACKLE_KINDS };

static int
get_family (const AusLabel *label)
{
  for (int f = 0; f < AUS_N_FAMILIES; f++)
    if (label->kind <= AUS_LABEL_OTHER && (kinds[f] & AUS_KIND_BIT (label->kind)))
      return f;
  return -1;
}

static gboolean
is_breath (const AusLabel *label)
{
  return label->state == AUS_LABEL_ACCEPTED && label->kind <= AUS_LABEL_BREATH;
}

static const AusLabel *
find_first_judgement (const AusLabels *labels, AusReviewed reviewed)
{
  for (const AusLabel *label = labels->items; label < labels->items + labels->n; label++)
    if ((get_family (label) >= 0 && label->state != AUS_LABEL_SUGGESTED) ||
        (reviewed > AUS_REVIEWED_MARKS && is_breath (label)))
      return label;
  return NULL;
}

gboolean
aus_pupil_is_wanted (const AusLabels *labels, AusReviewed reviewed)
{
  return reviewed == AUS_REVIEWED_ALL || find_first_judgement (labels, reviewed) != NULL;
}

typedef struct {
  AusPupil *pupil;
  const AusLabels *labels;
  double from_s;
} Source;

/* Whatever is not labelled in @span is @otherwise, but for a @rejected family (or -1). */
static void
add_case (const Source *source, AusLabel span, float otherwise, int rejected, gboolean whole)
{
  double n = (double) source->pupil->n_frames, spoiled_s = 0;
  AusPupilCase it = { { (gsize) CLAMP (round ((span.start_s - source->from_s) / FRAME_S), 0, n),
                        (gsize) CLAMP (round ((span.end_s - source->from_s) / FRAME_S), 0, n) },
                      { otherwise, otherwise },
                      whole };

  if (rejected >= 0)
    it.truth[rejected] = 0;
  for (const AusLabel *label = source->labels->items;
       label < source->labels->items + source->labels->n && label->start_s < span.end_s; label++) {
    double overlap_s = label->state == AUS_LABEL_ACCEPTED ? aus_label_overlap (label, &span) : 0;

    if (get_family (label) >= 0 &&
        overlap_s > MIN (LEAST_OVERLAP_S, (label->end_s - label->start_s) / 2))
      it.truth[get_family (label)] = 1;
    spoiled_s += label->kind == AUS_LABEL_ARTIFACT ? overlap_s : 0;
  }
  if (it.range.end > it.range.first && (rejected >= 0 || 2 * spoiled_s < span.end_s - span.start_s))
    g_array_append_val (source->pupil->cases, it);
}

static gboolean
lies_in_breath (const AusLabels *labels, const AusLabel *sound)
{
  for (guint i = 0; i < labels->n && labels->items[i].start_s < sound->end_s; i++)
    if (is_breath (&labels->items[i]) &&
        aus_label_overlap (&labels->items[i], sound) > LEAST_OVERLAP_S)
      return TRUE;
  return FALSE;
}

static void
find_cases (const Source *source, AusReviewed reviewed)
{
  const AusLabels *labels = source->labels;
  AusLabel all = { source->from_s, source->from_s + (double) source->pupil->n_frames * FRAME_S };
  gboolean has_breaths = FALSE;

  for (const AusLabel *label = labels->items;
       label < labels->items + labels->n && label->start_s < all.end_s; label++) {
    gboolean by_breath = reviewed > AUS_REVIEWED_MARKS;

    has_breaths |= is_breath (label);
    if (is_breath (label) && by_breath)
      add_case (source, *label, 0, -1, FALSE);
    else if (get_family (label) >= 0 && label->state == AUS_LABEL_REJECTED)
      add_case (source, *label, NAN, get_family (label), FALSE);
    else if (get_family (label) >= 0 && label->state == AUS_LABEL_ACCEPTED &&
             !(by_breath && lies_in_breath (labels, label)))
      add_case (source, *label, by_breath ? 0 : NAN, -1, FALSE);
  }
  for (guint i = 0; reviewed == AUS_REVIEWED_ALL && !has_breaths &&
                    all.start_s + (i + 1) * WINDOW_S <= all.end_s;
       i++)
    add_case (source, (AusLabel){ all.start_s + i * WINDOW_S, all.start_s + (i + 1) * WINDOW_S }, 0,
              -1, FALSE);
  if (reviewed > AUS_REVIEWED_MARKS)
    add_case (source, all, 0, -1, TRUE);
}

AusPupil *
aus_pupil_new (const AusSignal *signal, const AusLabels *labels, AusReviewed reviewed,
               gint64 patient, const AusProgress *progress, GError **error)
{
  const AusLabel *first = find_first_judgement (labels, reviewed);
  double from_s = CLAMP (first != NULL ? first->start_s - LEAD_S : 0, 0,
                         MAX (aus_signal_get_duration (signal) - MOST_S, 0));
  gsize from = (gsize) (from_s * signal->rate_hz),
        n = MIN (signal->n - from, (gsize) (MOST_S * signal->rate_hz));
  guint n_traits = aus_net_get_n_traits (aus_detector_get_bundled ()->sounds);
  g_autoptr (AusSignal) part = aus_signal_new_take (
      g_memdup2 (signal->samples + from, n * sizeof (float)), n, signal->rate_hz);
  g_autofree float *traits = g_new0 (float, n / AUS_FRAME_SAMPLES * n_traits);
  g_autoptr (AusHearing) hearing = aus_hearing_new_full (part, NULL, traits, progress, error);

  if (hearing == NULL || hearing->n_frames < JOINED)
    return NULL;

  AusPupil *pupil = g_new (AusPupil, 1);
  gsize n_frames = hearing->n_frames / JOINED;

  *pupil = (AusPupil){ patient,
                       n_frames,
                       n_traits,
                       g_new0 (float, n_frames *AUS_N_FAMILIES),
                       g_new0 (float, n_frames *n_traits),
                       g_array_new (FALSE, FALSE, sizeof (AusPupilCase)) };
  for (gsize t = 0; t < n_frames * JOINED; t++) {
    for (guint f = 0; f < AUS_N_FAMILIES; f++)
      pupil->scores[t / JOINED * AUS_N_FAMILIES + f] +=
          hearing->frames[t].sounds.family[f] / JOINED;
    for (guint i = 0; i < n_traits; i++)
      pupil->traits[t / JOINED * n_traits + i] += traits[t * n_traits + i] / JOINED;
  }
  find_cases (&(Source){ pupil, labels, from_s }, reviewed);
  if (pupil->cases->len == 0)
    g_clear_pointer (&pupil, aus_pupil_free);
  return pupil;
}

void
aus_pupil_free (AusPupil *pupil)
{
  g_free (pupil->scores);
  g_free (pupil->traits);
  g_array_unref (pupil->cases);
  g_free (pupil);
}
