/* Fits a lesson so that the evidence of each case meets what was said of it: logistic loss and a
 * pull towards the bundled detector, by Adam, a recording a step. */
#include "aus-pupil.h"

#define LEAST_STEPS 4000
#define LEAST_PASSES 12
#define RATE 0.004f
#define PULL 3.0f /* against the loss of all recordings together */
#define WHOLE_WEIGHT 0.3f
/* Each frame's odds to the evidence's power: [frame][family]. */
static float *
find_powers (const AusPupil *pupil, const float *lesson)
{
  float *powers = g_memdup2 (pupil->scores, pupil->n_frames * AUS_N_FAMILIES * sizeof (float));

  for (gsize t = 0; lesson != NULL && t < pupil->n_frames; t++)
    aus_lesson_apply (lesson, pupil->traits + t * pupil->n_traits, pupil->n_traits,
                      powers + t * AUS_N_FAMILIES);
  for (gsize i = 0; i < pupil->n_frames * AUS_N_FAMILIES; i++)
    powers[i] = expf (AUS_EVIDENCE_POWER * CLAMP (powers[i], AUS_NO_ODDS, -AUS_NO_ODDS));
  return powers;
}

static AusEvidence
pool (const float *powers, AusFrameRange range)
{
  AusEvidence evidence = { { 0 } };

  for (guint f = 0; f < AUS_N_FAMILIES; f++) {
    for (gsize t = range.first; t < range.end; t++)
      evidence.of[f] += powers[t * AUS_N_FAMILIES + f];
    evidence.of[f] = log (evidence.of[f] / (double) (range.end - range.first)) / AUS_EVIDENCE_POWER;
  }
  return evidence;
}

void
aus_pupil_weigh (const AusPupil *pupil, const float *lesson, AusEvidence *evidence)
{
  g_autofree float *powers = find_powers (pupil, lesson);
  AusEvidence all = pool (powers, (AusFrameRange){ 0, pupil->n_frames });

  for (guint i = 0; i < pupil->cases->len; i++) {
    const AusPupilCase *it = &g_array_index (pupil->cases, AusPupilCase, i);

    evidence[i] = it->whole ? all : aus_evidence_add_context (pool (powers, it->range), all);
  }
}

/* Shares out the slope of the loss at the evidence of @range among its frames. */
static void
blame (const float *powers, AusFrameRange range, guint family, double slope, float *slopes)
{
  double sum = 0;

  for (gsize t = range.first; t < range.end; t++)
    sum += powers[t * AUS_N_FAMILIES + family];
  for (gsize t = range.first; t < range.end; t++)
    slopes[t * AUS_N_FAMILIES + family] +=
        (float) (slope * powers[t * AUS_N_FAMILIES + family] / sum);
}

/* With respect to the weights of traits from which their @means are taken. */
static void
find_gradient (const AusPupil *pupil, const float *lesson, const float *means,
               float *restrict gradient)
{
  g_autofree float *powers = find_powers (pupil, lesson);
  g_autofree float *slopes = g_new0 (float, pupil->n_frames *AUS_N_FAMILIES);
  AusFrameRange everything = { 0, pupil->n_frames };
  AusEvidence all = pool (powers, everything);
  guint n = pupil->n_traits;
  double context[AUS_N_FAMILIES] = { 0 };

  for (guint i = 0; i < pupil->cases->len; i++) {
    const AusPupilCase *it = &g_array_index (pupil->cases, AusPupilCase, i);
    AusEvidence evidence =
        it->whole ? all : aus_evidence_add_context (pool (powers, it->range), all);

    for (guint f = 0; f < AUS_N_FAMILIES; f++) {
      double slope = isnan (it->truth[f])
                         ? 0
                         : (aus_sound_probability (evidence.of[f]) - it->truth[f]) *
                               (it->whole ? WHOLE_WEIGHT : 1.0 / pupil->cases->len);

      blame (powers, it->range, f, slope, slopes);
      context[f] += it->whole ? 0 : AUS_CONTEXT_WEIGHT * slope;
    }
  }
  for (guint f = 0; f < AUS_N_FAMILIES; f++, gradient += n + 1) {
    blame (powers, everything, f, context[f], slopes);
    memset (gradient, 0, (n + 1) * sizeof (float));
    for (gsize t = 0; t < pupil->n_frames; t++) {
      float slope = slopes[t * AUS_N_FAMILIES + f];

      for (guint i = 0; i < n; i++)
        gradient[i] += slope * (pupil->traits[t * n + i] - means[i]);
      gradient[n] += slope;
    }
  }
}

static float *
find_means (const GPtrArray *pupils, guint n)
{
  float *means = g_new0 (float, n);

  for (guint p = 0; p < pupils->len; p++) {
    const AusPupil *pupil = pupils->pdata[p];

    for (gsize t = 0; t < pupil->n_frames; t++)
      for (guint i = 0; i < n; i++)
        means[i] += pupil->traits[t * n + i] / (float) (pupil->n_frames * pupils->len);
  }
  return means;
}

static void
uncentre (const float *weights, const float *means, guint n, float *lesson)
{
  memcpy (lesson, weights, sizeof (float) * AUS_N_FAMILIES * (n + 1));
  for (guint f = 0; f < AUS_N_FAMILIES; f++, lesson += n + 1)
    for (guint i = 0; i < n; i++)
      lesson[n] -= lesson[i] * means[i];
}

gboolean
aus_lesson_learn (float *lesson, const GPtrArray *pupils, const guint8 *chosen,
                  const AusProgress *progress, GError **error)
{
  g_autoptr (GPtrArray) class = g_ptr_array_new ();
  g_autoptr (GRand) random = g_rand_new_with_seed (0);

  for (guint p = 0; p < pupils->len; p++)
    if (chosen[p])
      g_ptr_array_add (class, pupils->pdata[p]);

  guint n = ((const AusPupil *) pupils->pdata[0])->n_traits,
        n_steps = MAX (LEAST_STEPS, LEAST_PASSES * class->len);
  gsize size = (gsize) AUS_N_FAMILIES * (n + 1);
  g_autofree float *means = find_means (class, n);
  g_autofree float *weights = g_new0 (float, 4 * size);
  float *gradient = weights + size, *first = gradient + size, *second = first + size;
  float pull = PULL / (float) class->len;

  for (guint step = 0; step < n_steps; step++) {
    float rate = RATE * (1 - (float) step / (float) n_steps),
          forgetting = MAX (1 / (step + 1.0f), 0.002f);

    if (step % 64 == 0 && !aus_progress_report (progress, (double) step / n_steps, NULL, error))
      return FALSE;
    uncentre (weights, means, n, lesson);
    find_gradient (class->pdata[g_rand_int_range (random, 0, (gint32) class->len)], lesson, means,
                   gradient);
    for (gsize i = 0; i < size; i++) {
      gboolean is_bias = i % (n + 1) == n;
      float slope = gradient[i] + (is_bias ? 0 : pull * weights[i]);

      first[i] += 0.1f * (slope - first[i]);
      second[i] += forgetting * (slope * slope - second[i]);
      weights[i] -= (is_bias ? 5 : 1) * rate * first[i] / (sqrtf (second[i]) + 1e-6f);
    }
  }
  uncentre (weights, means, n, lesson);
  return TRUE;
}
