/* The sums behind the three estimates of the bispectrum. Each gives B on the triangle
 * 1 ≤ k₂ ≤ k₁, k₁ + k₂ ≤ 512, row after row of k₂. */
#pragma once

#include "aus-bispectrum.h"
#include "aus-spans.h"

#define AUS_TRIPLE_FRAME 1024
#define AUS_TRIPLE_HOP 512
#define AUS_TRIPLE_TOP 512
#define AUS_TRIPLE_CELLS (256 * 256)
#define AUS_AR_ORDER 12

/* What the direct estimate makes of a bispectrum of 1: Σw³ / 512³, for Hann's window. */
#define AUS_TRIPLE_SCALE (320.0 / (512.0 * 512 * 512))

static inline gsize
aus_triple_cell (gsize k1, gsize k2)
{
  return (k2 - 1) * (AUS_TRIPLE_TOP + 1 - k2) + k1 - k2;
}

/* Over the part of the triangle with k₂ from @least and k₁ + k₂ up to @top. */
#define AUS_FOR_EACH_CELL(k1, k2, least, top)                                                      \
  for (gsize k2 = (least); 2 * k2 <= (top); k2++)                                                  \
    for (gsize k1 = k2; k1 + k2 <= (top); k1++)

/* Frames of a signal that is taken times @gain. */
typedef struct {
  const float *samples;
  double gain;
  const GArray *starts; /* of gsize; not empty */
  gsize length;         /* at most AUS_TRIPLE_FRAME */
} AusTripleFrames;

/* Means over the frames. */
typedef struct {
  double magnitude[AUS_TRIPLE_CELLS];  /* |B| */
  double pair_power[AUS_TRIPLE_CELLS]; /* |X(k₁)X(k₂)|² */
  double power[AUS_BISPECTRUM_BINS];
} AusTripleMeans;

/* Averages products of the frames' transforms. The pair power is left 0 where k₁ + k₂ passes
 * @pair_top. NULL only when cancelled. Free it with g_free(). */
AusTripleMeans *aus_triple_direct (const AusTripleFrames *frames, gsize pair_top,
                                   const AusProgress *progress, GError **error);

/* The indirect estimate takes at most this many frames, evenly spread: each costs 8 million
 * products. */
#define AUS_TRIPLE_MOST_INDIRECT 512

/* Transforms the windowed third-order cumulants into @magnitude. FALSE only when cancelled. */
gboolean aus_triple_indirect (const AusTripleFrames *frames, double *magnitude,
                              const AusProgress *progress, GError **error);

/* Σ a[k]·x(n − k) is white noise whose third moment is beta. */
typedef struct {
  guint order;
  double a[AUS_AR_ORDER + 1]; /* a[0] is 1 */
  double beta;
} AusArModel;

/* Fits the third moments of the @samples in @spans, less @mean and times @gain. FALSE where they
 * have none. */
gboolean aus_ar_fit (const float *samples, const GArray *spans, double mean, double gain,
                     guint order, AusArModel *model);

void aus_ar_get_bispectrum (const AusArModel *model, double *magnitude);

/* With k₁ from AUS_BISPECTRUM_LEAST_BIN and k₂ from 0. */
AusBispectrumPeak aus_ar_find_peak (const AusArModel *model);
