#include "aus-triple.h"

#include "aus-cpu.h"
#include "aus-fft.h"
#include "aus-vector.h"

#include <complex.h>

#define TOP AUS_TRIPLE_TOP
#define BATCH 32 /* frames summed in single precision, before a pass over the double sums */
#define RUN 16   /* cells side by side */
#define STRIDE (TOP + RUN)
/* Scaled so, and without what is negligible, no product of four bins leaves a float's range. */
#define SCALE 0x1p20
#define NEGLIGIBLE 1e-9

typedef struct {
  float re[BATCH][STRIDE], im[BATCH][STRIDE], power[BATCH][STRIDE];
  guint n;
} Batch;

/* Adds those of the @values for k₁ from @first on that lie in the triangle up to @top. */
static inline __attribute__ ((always_inline)) void
add_run (double *restrict sums, gsize first, gsize k2, gsize top, const float values[RUN])
{
  double *row = sums + aus_triple_cell (k2, k2) - k2;

  if (first >= k2 && first + RUN - 1 + k2 <= top)
    for (gsize i = 0; i < RUN; i++)
      row[first + i] += values[i];
  else
    for (gsize k1 = MAX (first, k2); k1 < MIN (first + RUN, top - k2 + 1); k1++)
      row[k1] += values[k1 - first];
}

AUS_KERNEL_BODY
add_batch_body (const Batch *restrict x, gsize pair_top, double *restrict sum_re,
                double *restrict sum_im, double *restrict pair_power)
{
  for (gsize first = 0; first < TOP; first += RUN) {
    for (gsize k2 = 1; k2 < first + RUN && first + k2 <= TOP; k2++) {
      float re[RUN] = { 0 }, im[RUN] = { 0 }, power[RUN] = { 0 };

      for (gsize f = 0; f < x->n; f++) {
        const float *x_re = x->re[f] + first, *x_im = x->im[f] + first;

#pragma GCC unroll 4
        for (gsize i = 0; i < RUN; i++) {
          float pair_re = x_re[i] * x->re[f][k2] - x_im[i] * x->im[f][k2];
          float pair_im = x_re[i] * x->im[f][k2] + x_im[i] * x->re[f][k2];

          re[i] += pair_re * x_re[k2 + i] + pair_im * x_im[k2 + i];
          im[i] += pair_im * x_re[k2 + i] - pair_re * x_im[k2 + i];
        }
      }
      add_run (sum_re, first, k2, TOP, re);
      add_run (sum_im, first, k2, TOP, im);
      if (first + k2 > pair_top)
        continue;
      for (gsize f = 0; f < x->n; f++)
#pragma GCC unroll 4
        for (gsize i = 0; i < RUN; i++)
          power[i] += x->power[f][first + i] * x->power[f][k2];
      add_run (pair_power, first, k2, pair_top, power);
    }
  }
}

AUS_DEFINE_KERNEL (add_batch,
                   (const Batch *restrict x, gsize pair_top, double *restrict sum_re,
                    double *restrict sum_im, double *restrict pair_power),
                   (x, pair_top, sum_re, sum_im, pair_power));

static void
add_frame (const AusTripleFrames *frames, guint i, const double *window, AusFft *fft,
           Batch *restrict batch, double *restrict powers)
{
  const float *frame = frames->samples + g_array_index (frames->starts, gsize, i);
  double mean = aus_samples_mean (frame, frames->length);
  double gain = SCALE * frames->gain / (frames->length / 2.0);
  gsize f = batch->n++;

  for (gsize j = 0; j < frames->length; j++)
    fft->samples[j] = (frame[j] - mean) * gain * window[j];
  aus_fft_forward (fft);
  for (gsize k = 0; k <= TOP; k++) {
    double power = aus_norm (fft->bins[k]);
    double complex bin = power > NEGLIGIBLE * NEGLIGIBLE ? fft->bins[k] : 0;

    batch->re[f][k] = creal (bin);
    batch->im[f][k] = cimag (bin);
    batch->power[f][k] = aus_norm (bin);
    powers[k] += power;
  }
}

AusTripleMeans *
aus_triple_direct (const AusTripleFrames *frames, gsize pair_top, const AusProgress *progress,
                   GError **error)
{
  g_autofree AusTripleMeans *means = g_new0 (AusTripleMeans, 1);
  g_autofree double *imaginary = g_new0 (double, AUS_TRIPLE_CELLS);
  g_autofree double *window = aus_window_hann (frames->length);
  Batch *batch = g_aligned_alloc0 (1, sizeof (Batch), RUN * sizeof (float));
  g_autoptr (AusFft) fft = aus_fft_new (AUS_TRIPLE_FRAME);
  AusCpuLevel level = aus_cpu_get_level ();
  double *real = means->magnitude;
  guint n = frames->starts->len, done = 0;

  while (done < n && aus_progress_report (progress, (double) done / n, NULL, error)) {
    for (batch->n = 0; batch->n < BATCH && done < n; done++)
      add_frame (frames, done, window, fft, batch, means->power);
    add_batch[level](batch, pair_top, real, imaginary, means->pair_power);
  }
  g_aligned_free (batch);
  if (done < n)
    return NULL;

  double share = 1 / (SCALE * SCALE * n);

  for (gsize k = 0; k <= TOP; k++)
    means->power[k] *= share;
  for (gsize i = 0; i < AUS_TRIPLE_CELLS; i++) {
    means->magnitude[i] = sqrt (real[i] * real[i] + imaginary[i] * imaginary[i]) * (share / SCALE);
    means->pair_power[i] *= share / (SCALE * SCALE);
  }
  return g_steal_pointer (&means);
}
