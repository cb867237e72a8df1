#include "aus-crackles.h"

#include "aus-sound-choice.h"
#include "aus-vector.h"

/* Between the 5 ms of a typical fine crackle and the 10 ms of a coarse one. */
#define COARSE_FROM_MS 8.2
#define LONGEST_MS 19.0 /* past this it is a thump */
#define FAINT_SHARE 0.2 /* of the strongest few: what is weaker is a stray click */
#define N_STRONGEST 3
/* A narrow band makes crackles ring, and then their length says little of their type. */
#define LEAST_FIT 0.7
#define PIECE_S 1.5 /* the breath sound's colour changes, so a long label is fitted in pieces */
#define WIDE_SLACK_S 0.002

static double
find_bar (const GArray *fits)
{
  g_autofree double *strengths = g_new0 (double, fits->len + 1);

  for (guint i = 0; i < fits->len; i++)
    strengths[i] = -g_array_index (fits, AusCrackleFit, i).strength;
  aus_vector_sort (strengths, fits->len);
  return -FAINT_SHARE * aus_vector_median (strengths, MIN (fits->len, N_STRONGEST));
}

static void
fit_piece (const AusSignal *signal, const AusSignal *wide, double start_s, double end_s,
           GArray *crackles)
{
  g_autoptr (AusCrackleFitter) fitter = aus_crackle_fitter_new (signal, start_s, end_s);
  g_autoptr (AusCrackleFitter) finer = wide != NULL && wide->rate_hz > signal->rate_hz
                                           ? aus_crackle_fitter_new (wide, start_s, end_s)
                                           : NULL;
  g_autoptr (GArray) fits = g_array_new (FALSE, FALSE, sizeof (AusCrackleFit));
  guint first = crackles->len;
  double explained = 0, energy = 0;

  if (start_s < end_s)
    aus_crackle_fitter_find (fitter, fits);
  else
    g_array_append_vals (
        fits, (AusCrackleFit[]){ aus_crackle_fitter_fit (fitter, start_s, AUS_CRACKLE_NEAR_S / 2) },
        1);

  double bar = find_bar (fits);

  for (guint i = 0; i < fits->len; i++) {
    AusCrackleFit fit = g_array_index (fits, AusCrackleFit, i);

    if (fit.strength < bar || (fit.two_cd_ms > LONGEST_MS && fits->len > 1))
      continue;
    explained += fit.fit * fit.strength * fit.strength;
    energy += fit.strength * fit.strength;
    g_array_append_vals (
        crackles,
        &(AusCrackle){ finer != NULL ? aus_crackle_fitter_fit (finer, fit.time_s, WIDE_SLACK_S)
                                     : fit,
                       AUS_LABEL_CRACKLE, AUS_LABEL_OTHER, NAN },
        1);
  }
  for (guint i = first; explained > LEAST_FIT * energy && i < crackles->len; i++) {
    AusCrackle *crackle = &g_array_index (crackles, AusCrackle, i);

    if (crackle->fit.two_cd_ms <= LONGEST_MS)
      crackle->kind = crackle->fit.two_cd_ms < COARSE_FROM_MS ? AUS_LABEL_FINE_CRACKLE
                                                              : AUS_LABEL_COARSE_CRACKLE;
  }
}

static void
fit_span (const AusSignal *signal, const AusSignal *wide, double start_s, double end_s,
          GArray *crackles)
{
  guint n = (guint) MAX (round ((end_s - start_s) / PIECE_S), 1);

  for (guint i = 0; i < n; i++)
    fit_piece (signal, wide, start_s + (end_s - start_s) * i / n,
               start_s + (end_s - start_s) * (i + 1) / n, crackles);
}

static int
compare_fits (gconstpointer a, gconstpointer b)
{
  double gap_s = ((const AusCrackle *) a)->fit.time_s - ((const AusCrackle *) b)->fit.time_s;

  return (gap_s > 0) - (gap_s < 0);
}

/* The label of one of @kinds and this @state that reaches over @time_s, or NULL. Times must rise
 * from call to call with one @cursor. */
static const AusLabel *
find_over (const AusLabels *labels, guint *cursor, guint kinds, AusLabelState state,
           gboolean points, double time_s)
{
  double slack_s = points ? AUS_CRACKLE_NEAR_S : 0;

  for (guint i = *cursor;
       labels != NULL && i < labels->n && labels->items[i].start_s <= time_s + slack_s; i++) {
    const AusLabel *label = &labels->items[i];

    if (label->state == state && label->kind <= AUS_LABEL_OTHER &&
        (kinds & AUS_KIND_BIT (label->kind)) && (label->start_s == label->end_s) == points &&
        label->end_s + slack_s > time_s)
      return label;
    *cursor = i + 1;
  }
  return NULL;
}

GArray *
aus_crackles_list (const AusSignal *signal, const AusSignal *wide, const AusLabels *labels,
                   const AusLabels *suggestions)
{
  static const guint phase_kinds =
      AUS_KIND_BIT (AUS_LABEL_INSPIRATION) | AUS_KIND_BIT (AUS_LABEL_EXPIRATION);
  g_autoptr (AusLabels) runs = aus_sounds_choose (labels, suggestions, AUS_CRACKLE_KINDS);
  g_autoptr (GArray) fits = g_array_new (FALSE, FALSE, sizeof (AusCrackle));
  GArray *crackles = g_array_new (FALSE, FALSE, sizeof (AusCrackle));
  double done_s = 0, last_s = -1, duration_s = aus_signal_get_duration (signal);
  guint cursors[4] = { 0 };

  for (const AusLabel *run = runs->items; run < runs->items + runs->n && run->start_s < duration_s;
       run++) {
    if (run->start_s == run->end_s)
      fit_span (signal, wide, run->start_s, run->end_s, fits);
    else if (run->end_s > done_s)
      fit_span (signal, wide, MAX (run->start_s, done_s), MIN (run->end_s, duration_s), fits);
    done_s = MAX (done_s, run->end_s);
  }
  g_array_sort (fits, compare_fits);
  for (guint i = 0; i < fits->len; i++) {
    AusCrackle crackle = g_array_index (fits, AusCrackle, i);
    double time_s = crackle.fit.time_s;
    const AusLabel *phase =
        find_over (labels, &cursors[0], phase_kinds, AUS_LABEL_ACCEPTED, FALSE, time_s);

    if (phase == NULL)
      phase = find_over (suggestions, &cursors[1], phase_kinds, AUS_LABEL_SUGGESTED, FALSE, time_s);
    if (phase != NULL) {
      crackle.phase = phase->kind;
      crackle.place = (time_s - phase->start_s) / (phase->end_s - phase->start_s);
    }
    if (time_s - last_s > AUS_CRACKLE_NEAR_S &&
        find_over (labels, &cursors[2], AUS_KIND_BIT (AUS_LABEL_ARTIFACT), AUS_LABEL_ACCEPTED,
                   FALSE, time_s) == NULL &&
        find_over (labels, &cursors[3], AUS_CRACKLE_KINDS, AUS_LABEL_REJECTED, TRUE, time_s) ==
            NULL)
      g_array_append_val (crackles, crackle);
    last_s = time_s;
  }
  return crackles;
}

AusLabelKind
aus_crackles_name (const AusSignal *signal, double start_s, double end_s)
{
  g_autoptr (GArray) crackles = g_array_new (FALSE, FALSE, sizeof (AusCrackle));

  fit_span (signal, NULL, start_s, end_s, crackles);

  AusCrackleCounts counts = aus_crackles_count ((AusCrackle *) crackles->data, crackles->len);
  guint most = MAX (counts.n_fine, counts.n_coarse);

  return most < 3 || 3 * most < 2 * counts.n ? AUS_LABEL_CRACKLE
         : most == counts.n_fine             ? AUS_LABEL_FINE_CRACKLE
                                             : AUS_LABEL_COARSE_CRACKLE;
}

AusCrackleCounts
aus_crackles_count (const AusCrackle *crackles, guint n)
{
  AusCrackleCounts counts = { n };

  for (const AusCrackle *it = crackles; it < crackles + n; it++) {
    counts.n_early += it->phase == AUS_LABEL_INSPIRATION && it->place < 0.5;
    counts.n_late += it->phase == AUS_LABEL_INSPIRATION && it->place >= 0.5;
    counts.n_expiratory += it->phase == AUS_LABEL_EXPIRATION;
    counts.n_fine += it->kind == AUS_LABEL_FINE_CRACKLE;
    counts.n_coarse += it->kind == AUS_LABEL_COARSE_CRACKLE;
  }
  return counts;
}
