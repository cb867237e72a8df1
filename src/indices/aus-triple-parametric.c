/* The third-order recursion of Raghuveer and Nikias. */
#include "aus-triple.h"

#include "aus-cpu.h"
#include "aus-fft.h"

#include <gsl/gsl_linalg.h>

#define P AUS_AR_ORDER
#define LEAST_SINGULAR_SHARE 1e-6
#define BLOCK 1024

/* Adds Σ x(n)·x(n + m)², over the pairs within @span, to sums[P + m]. */
AUS_KERNEL_BODY
add_moments_body (const float *samples, AusStretch span, double mean, double *restrict sums)
{
  for (gsize first = span.start; first < span.end; first += BLOCK) {
    gsize n = MIN (BLOCK, span.end - first);
    double squares[BLOCK + 2 * P] = { 0 };

    for (gsize i = first - MIN (P, first - span.start); i < MIN (first + n + P, span.end); i++)
      squares[i + P - first] = (samples[i] - mean) * (samples[i] - mean);
    for (gsize i = 0; i < n; i++) {
      double x = samples[first + i] - mean;

#pragma GCC unroll 12
      for (gsize m = 0; m <= 2 * P; m++)
        sums[m] += x * squares[i + m];
    }
  }
}

AUS_DEFINE_KERNEL (add_moments,
                   (const float *samples, AusStretch span, double mean, double *restrict sums),
                   (samples, span, mean, sums));

gboolean
aus_ar_fit (const float *samples, const GArray *spans, double mean, double gain, guint order,
            AusArModel *model)
{
  double sums[2 * P + 1] = { 0 }, u[P * P], v[P * P], singular[P], work[P];
  gsl_matrix_view u_view = gsl_matrix_view_array (u, order, order);
  gsl_matrix_view v_view = gsl_matrix_view_array (v, order, order);
  gsl_vector_view singular_view = gsl_vector_view_array (singular, order);
  gsl_vector_view work_view = gsl_vector_view_array (work, order);
  const double *r = sums + P;
  double largest = 0;
  int p = order;
  AusCpuLevel level = aus_cpu_get_level ();

  g_assert (order >= 1 && order <= P);
  AUS_FOR_EACH_SPAN (span, spans)
  {
    add_moments[level](samples, *span, mean, sums);
  }
  for (int m = 1 - p; m < p; m++)
    largest = fmax (largest, fabs (r[m]));
  if (largest == 0 || !isfinite (largest))
    return FALSE;
  for (int m = 1; m <= p; m++)
    for (int k = 1; k <= p; k++)
      u[(m - 1) * p + k - 1] = r[k - m] / largest;
  gsl_linalg_SV_decomp (&u_view.matrix, &v_view.matrix, &singular_view.vector, &work_view.vector);

  *model = (AusArModel){ order, { 1 } };
  for (int j = 0; j < p && singular[j] >= LEAST_SINGULAR_SHARE * singular[0]; j++) {
    double weight = 0;

    for (int m = 1; m <= p; m++)
      weight -= u[(m - 1) * p + j] * r[-m] / largest / singular[j];
    for (int k = 1; k <= p; k++)
      model->a[k] += weight * v[(k - 1) * p + j];
  }
  for (int k = 0; k <= p; k++)
    model->beta += model->a[k] * r[k] * gain * gain * gain / aus_spans_count (spans);
  return TRUE;
}

static void
find_gains (const AusArModel *model, double *h)
{
  g_autoptr (AusFft) fft = aus_fft_new (AUS_TRIPLE_FRAME);

  memcpy (fft->samples, model->a, (model->order + 1) * sizeof (double));
  aus_fft_forward (fft);
  for (gsize k = 0; k < AUS_BISPECTRUM_BINS; k++)
    h[k] = 1 / sqrt (fmax (aus_norm (fft->bins[k]), 1e-24));
}

void
aus_ar_get_bispectrum (const AusArModel *model, double *magnitude)
{
  double h[AUS_BISPECTRUM_BINS];

  find_gains (model, h);
  AUS_FOR_EACH_CELL (k1, k2, 1, AUS_TRIPLE_TOP)
  {
    magnitude[aus_triple_cell (k1, k2)] =
        AUS_TRIPLE_SCALE * fabs (model->beta) * h[k1] * h[k2] * h[k1 + k2];
  }
}

AusBispectrumPeak
aus_ar_find_peak (const AusArModel *model)
{
  AusBispectrumPeak peak = { 0 };
  double h[AUS_BISPECTRUM_BINS];

  find_gains (model, h);
  for (gsize k1 = AUS_BISPECTRUM_LEAST_BIN; k1 <= AUS_TRIPLE_TOP; k1++)
    for (gsize k2 = 0; k2 <= MIN (k1, AUS_TRIPLE_TOP - k1); k2++)
      if (h[k1] * h[k2] * h[k1 + k2] > peak.height)
        peak = (AusBispectrumPeak){ k1 * AUS_BISPECTRUM_STEP_HZ, k2 * AUS_BISPECTRUM_STEP_HZ,
                                    h[k1] * h[k2] * h[k1 + k2] };
  peak.height *= AUS_TRIPLE_SCALE * fabs (model->beta);
  return peak;
}
