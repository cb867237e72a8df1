#include "aus-sonogram-tile.h"

#include "aus-fft.h"
#include "aus-scalogram.h"
#include "aus-vector.h"

/* A column that spans many windows averages this many, evenly spread. */
#define MOST_FRAMES_A_COLUMN 8

static AusTile *
make_tile (guint n_rows, double low_hz, double high_hz)
{
  AusTile *tile = g_malloc0 (sizeof (AusTile) + (gsize) n_rows * AUS_TILE_COLUMNS);

  *tile = (AusTile){ n_rows, low_hz, high_hz };
  return tile;
}

static guchar
quantize (float level_db)
{
  float steps = (level_db - (float) AUS_TILE_FLOOR_DB) / (float) AUS_TILE_STEP_DB + 0.5f;
  return steps > 0 ? (guchar) MIN (steps, 255) : 0;
}

/* The frame around @centre, less its mean. One that would pass an end is moved inside, since a cut
 * would show as a click. */
static void
transform_frame (AusFft *fft, const AusSignal *signal, const double *hann, gsize window,
                 gint64 centre)
{
  gsize n = MIN (window, signal->n);
  const float *samples =
      signal->samples + CLAMP (centre - (gint64) n / 2, 0, (gint64) (signal->n - n));
  double mean = 0;

  for (gsize i = 0; i < n; i++)
    mean += samples[i];
  mean /= n;
  for (gsize i = 0; i < n; i++)
    fft->samples[i] = (samples[i] - mean) * hann[i];
  memset (fft->samples + n, 0, (fft->n - n) * sizeof (double));
  aus_fft_forward (fft);
}

static AusTile *
spectrogram_tile (const AusSignal *signal, gsize window, gint64 first, gint64 hop)
{
  g_autoptr (AusFft) fft = aus_fft_new (MAX (aus_fft_size_for (2 * window), 256));
  g_autofree double *hann = aus_window_hann (window);
  g_autofree double *power = g_new (double, fft->n_bins);
  AusTile *tile = make_tile (fft->n_bins, 0, signal->rate_hz / 2);
  gint64 n_frames = CLAMP (3 * hop / (gint64) window, 1, MOST_FRAMES_A_COLUMN);
  /* A full-scale sine reads 0 dB. */
  double scale = 16.0 / ((double) window * window * n_frames);

  for (gsize column = 0; column < AUS_TILE_COLUMNS && first < (gint64) signal->n;
       column++, first += hop) {
    /* A frame of the window that waits for this processor must not wait for the whole tile. */
    if (column % 32 == 0)
      g_thread_yield ();
    memset (power, 0, fft->n_bins * sizeof (double));
    for (gint64 frame = 0; frame < n_frames; frame++) {
      transform_frame (fft, signal, hann, window, first + (2 * frame + 1) * hop / (2 * n_frames));
      for (gsize k = 0; k < fft->n_bins; k++)
        power[k] += aus_norm (fft->bins[k]);
    }
    for (gsize k = 0; k < fft->n_bins; k++)
      tile->cells[column * fft->n_bins + k] =
          quantize ((float) (10 / G_LN10) * logf ((float) (power[k] * scale + 1e-20)));
  }
  return tile;
}

AusTile *
aus_tile_new (const AusSignal *signal, gsize window, gint64 first, gint64 hop,
              const AusProgress *progress, GError **error)
{
  if (!aus_progress_check (progress, error))
    return NULL;
  if (window > 0)
    return spectrogram_tile (signal, window, first, hop);

  g_autofree AusScalogram *scalogram = aus_scalogram_new (
      signal, first / signal->rate_hz, (first + hop * AUS_TILE_COLUMNS) / signal->rate_hz,
      AUS_TILE_COLUMNS, progress, error);
  if (scalogram == NULL)
    return NULL;

  AusTile *tile = make_tile (scalogram->n_rows, scalogram->low_hz, scalogram->high_hz);
  tile->logarithmic = TRUE;
  for (gsize row = 0; row < tile->n_rows; row++)
    for (gsize column = 0; column < AUS_TILE_COLUMNS; column++)
      tile->cells[column * tile->n_rows + row] =
          quantize (scalogram->level_db[row * AUS_TILE_COLUMNS + column]);
  return tile;
}

double
aus_tile_get_row (const AusTile *tile, double hz)
{
  double unit = tile->logarithmic ? log (hz / tile->low_hz) / log (tile->high_hz / tile->low_hz)
                                  : hz / tile->high_hz;

  return (tile->n_rows - 1) * (unit > 0 ? MIN (unit, 1) : 0);
}

double
aus_tile_get_hz (const AusTile *tile, double row)
{
  double unit = row / (tile->n_rows - 1);

  return tile->logarithmic ? tile->low_hz * pow (tile->high_hz / tile->low_hz, unit)
                           : unit * tile->high_hz;
}

/* Fitting */

/* Below it lie the heart and rumble. */
#define LOW_HZ 90

#define TOP_PERCENTILE 99.7
#define TOP_HEADROOM_DB 3
#define BACKGROUND_PERCENTILE 25
#define SMOOTHING_HZ 60

/* Something happens at a frequency whose loud moments stand this far over its background, and not
 * too far under the top to be seen. */
#define LOUD_PERCENTILE 97
#define LEAST_RISE_DB 13
#define DEEPEST_DB 48

/* The colours end at the background this far up the picture. */
#define FLOOR_SHARE 0.65
#define FOOTROOM_DB 2
#define LEAST_RANGE_DB 35
#define MOST_RANGE_DB 65
#define LEAST_RELATIVE_DB 20
#define MOST_RELATIVE_DB 45

static double
to_db (double cell)
{
  return AUS_TILE_FLOOR_DB + cell * AUS_TILE_STEP_DB;
}

/* Of the cells between two rows, but for digital silence. */
static double
find_percentile (const AusTile *tile, gsize n_columns, gsize first, gsize last, double percent)
{
  gsize counts[256] = { 0 };
  int cell = 255;

  for (gsize column = 0; column < n_columns; column++)
    for (gsize row = first; row <= last; row++)
      counts[tile->cells[column * tile->n_rows + row]]++;

  double above = (n_columns * (last - first + 1) - counts[0]) * (1 - percent / 100);

  while (cell > 0 && (above -= counts[cell]) >= 0)
    cell--;
  return cell;
}

/* A median leaves a slope as it is, and passes over a narrow peak. */
static double
smooth_at (const AusTile *tile, const double *values, guint row)
{
  double hz = aus_tile_get_hz (tile, row);
  guint reach = MIN ((guint) (aus_tile_get_row (tile, hz + SMOOTHING_HZ) - row + 0.5), row);

  reach = MIN (reach, tile->n_rows - 1 - row);
  return aus_vector_median (values + row - reach, 2 * reach + 1);
}

guchar *
aus_tile_fit (const AusTile *tile, gsize n_columns, AusSonogramFit *fit)
{
  static const double tops_hz[] = { 1000, 1250, 1500, 2000, 3000, 4000 };
  guint first = (guint) aus_tile_get_row (tile, LOW_HZ), highest = first, step = 0;
  g_autofree double *quiet = g_new (double, tile->n_rows);
  g_autofree double *loud = g_new (double, tile->n_rows);
  g_autofree double *rises = g_new (double, tile->n_rows);
  guchar *background = g_new (guchar, tile->n_rows);

  fit->top_db =
      fmax (round (to_db (find_percentile (tile, n_columns, first,
                                           (gsize) aus_tile_get_row (tile, 2000), TOP_PERCENTILE)) +
                   TOP_HEADROOM_DB),
            -100);
  for (guint row = 0; row < tile->n_rows; row++) {
    quiet[row] = find_percentile (tile, n_columns, row, row, BACKGROUND_PERCENTILE);
    loud[row] = find_percentile (tile, n_columns, row, row, LOUD_PERCENTILE);
  }
  for (guint row = 0; row < tile->n_rows; row++) {
    double peak = loud[row];

    background[row] = (guchar) smooth_at (tile, quiet, row);
    rises[row] = (peak - background[row]) * AUS_TILE_STEP_DB;
    if (row > first && rises[row] >= LEAST_RISE_DB && to_db (peak) >= fit->top_db - DEEPEST_DB)
      highest = row;
  }
  while (step + 1 < G_N_ELEMENTS (tops_hz) && tops_hz[step] < aus_tile_get_hz (tile, highest))
    step++;
  fit->top_hz = tops_hz[step];

  guint last = (guint) aus_tile_get_row (tile, fit->top_hz);
  double floor_db = to_db (
      background[(guint) aus_tile_get_row (tile, FLOOR_SHARE * fmin (fit->top_hz, tile->high_hz))]);
  double rise_db = aus_vector_percentile (rises + first, last - first + 1, 90);

  fit->range_db =
      CLAMP (round (fit->top_db - floor_db + FOOTROOM_DB), LEAST_RANGE_DB, MOST_RANGE_DB);
  fit->relative_db = CLAMP (round (rise_db + TOP_HEADROOM_DB), LEAST_RELATIVE_DB, MOST_RELATIVE_DB);
  return background;
}
