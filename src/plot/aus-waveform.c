#include "aus-waveform.h"

#include "aus-vector.h"

/* Each level of the pyramid summarises this many entries of the one below. */
#define FAN 16
#define MAX_LEVELS 8

/* The reach comes from the peaks of short blocks, of which a click or a cough spoils few. */
#define REACH_BLOCK_S 0.05
#define REACH_PERCENTILE 96
#define REACH_HEADROOM 1.5

/* A long bout of coughing spoils more, so the reach is also held near the ordinary peaks. */
#define ORDINARY_PERCENTILE 80
#define ORDINARY_HEADROOM 3

typedef struct {
  float least, greatest;
} Range;

struct _AusWaveform {
  AusSignal *signal;
  double scale, centre, reach;
  Range *levels[MAX_LEVELS];
  guint n_levels;
};

static inline void
widen (Range *range, Range other)
{
  range->least = MIN (range->least, other.least);
  range->greatest = MAX (range->greatest, other.greatest);
}

/* Level 0 is the samples. */
static inline Range
entry (const AusWaveform *self, guint level, gsize i)
{
  return level > 0 ? self->levels[level - 1][i]
                   : (Range){ self->signal->samples[i], self->signal->samples[i] };
}

static Range
find_range (const AusWaveform *self, gsize from, gsize to)
{
  Range range = { G_MAXFLOAT, -G_MAXFLOAT };

  for (guint level = 0; from < to; level++, from /= FAN, to /= FAN) {
    while (from < to && (from % FAN != 0 || level == self->n_levels))
      widen (&range, entry (self, level, from++));
    while (from < to && to % FAN != 0)
      widen (&range, entry (self, level, --to));
  }
  return range;
}

static void
build_pyramid (AusWaveform *self)
{
  for (gsize n = self->signal->n / FAN; n > 0 && self->n_levels < MAX_LEVELS; n /= FAN) {
    Range *level = g_new (Range, n);

    for (gsize i = 0; i < n; i++) {
      level[i] = entry (self, self->n_levels, i * FAN);
      for (gsize k = 1; k < FAN; k++)
        widen (&level[i], entry (self, self->n_levels, i * FAN + k));
    }
    self->levels[self->n_levels++] = level;
  }
}

static void
measure_reach (AusWaveform *self)
{
  gsize n = self->signal->n;
  gsize block = MAX (1, MIN ((gsize) (REACH_BLOCK_S * self->signal->rate_hz), n));
  gsize n_blocks = n / block;
  g_autofree double *peaks = g_new (double, n_blocks + 1);
  double centre = n > 0 ? aus_samples_mean (self->signal->samples, n) : 0;
  double peak = 0;

  for (gsize i = 0; i < n_blocks; i++) {
    Range range = find_range (self, i * block, (i + 1) * block);

    peaks[i] = fmax (range.greatest - centre, centre - range.least);
    peak = fmax (peak, peaks[i]);
  }

  double usual =
      REACH_HEADROOM * aus_vector_percentile_in_place (peaks, n_blocks, REACH_PERCENTILE);
  double ordinary =
      ORDINARY_HEADROOM * aus_vector_percentile_in_place (peaks, n_blocks, ORDINARY_PERCENTILE);
  double reach =
      usual > 0 ? fmin (CLAMP (ordinary, usual / ORDINARY_HEADROOM, usual), 1.05 * peak) : peak;

  self->centre = centre * self->scale;
  self->reach = reach * self->scale > 1e-9 ? reach * self->scale : 1;
}

AusWaveform *
aus_waveform_new (const AusSignal *signal, double scale)
{
  AusWaveform *self = g_atomic_rc_box_new0 (AusWaveform);

  self->signal = aus_signal_ref (signal);
  self->scale = isfinite (scale) ? scale : 1;
  build_pyramid (self);
  measure_reach (self);
  return self;
}

AusWaveform *
aus_waveform_ref (const AusWaveform *waveform)
{
  return g_atomic_rc_box_acquire ((AusWaveform *) waveform);
}

static void
clear_waveform (gpointer data)
{
  AusWaveform *self = data;

  for (guint i = 0; i < self->n_levels; i++)
    g_free (self->levels[i]);
  aus_signal_unref (self->signal);
}

void
aus_waveform_unref (AusWaveform *waveform)
{
  g_atomic_rc_box_release_full (waveform, clear_waveform);
}

double
aus_waveform_get_duration (const AusWaveform *waveform)
{
  return aus_signal_get_duration (waveform->signal);
}

double
aus_waveform_get_centre (const AusWaveform *waveform)
{
  return waveform->centre;
}

double
aus_waveform_get_reach (const AusWaveform *waveform)
{
  return waveform->reach;
}

gboolean
aus_waveform_get_range (const AusWaveform *waveform, double start_s, double end_s, double *least,
                        double *greatest)
{
  gsize from = aus_signal_index_at (waveform->signal, start_s);
  gsize to = MIN (aus_signal_index_at (waveform->signal, end_s) + 1, waveform->signal->n);

  if (from >= to || end_s < 0)
    return FALSE;

  Range range = find_range (waveform, from, to);
  *least = range.least * waveform->scale;
  *greatest = range.greatest * waveform->scale;
  return TRUE;
}

static void
draw_samples (const AusWaveform *self, cairo_t *cr, const AusTheme *theme, const AusAxes *axes)
{
  const AusSignal *signal = self->signal;
  gsize from = MAX (aus_signal_index_at (signal, axes->x.min), 1) - 1;
  gsize to = MIN (aus_signal_index_at (signal, axes->x.max) + 2, signal->n);
  AusRect area = axes->area;

  for (gsize i = from; i < to; i++) {
    double y = aus_axes_y (axes, signal->samples[i] * self->scale);
    cairo_line_to (cr, aus_axes_x (axes, i / signal->rate_hz),
                   CLAMP (y, area.y - area.height, area.y + 2 * area.height));
  }
  cairo_set_line_width (cr, 1.2 * theme->line_width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_FAST);
  cairo_stroke (cr);
}

/* The top and bottom of one of @n columns, from 0 to @height and at least @thin apart. */
static gboolean
find_column (const AusWaveform *self, const AusAxes *axes, int column, int n, double height,
             double thin, double *top, double *bottom)
{
  double step_s = (axes->x.max - axes->x.min) / n;
  double start_s = axes->x.min + column * step_s;
  double least, greatest;

  if (!aus_waveform_get_range (self, start_s, start_s + step_s, &least, &greatest))
    return FALSE;
  *top = height * (1 - aus_axis_to_unit (&axes->y, greatest)) - thin / 2;
  *bottom = height * (1 - aus_axis_to_unit (&axes->y, least)) + thin / 2;
  *top = CLAMP (*top, 0, height);
  *bottom = CLAMP (*bottom, 0, height);
  return TRUE;
}

/* Filling a jagged outline costs Cairo ten times as much as painting through a mask. */
static void
draw_pixels (const AusWaveform *self, cairo_t *cr, const AusAxes *axes, double density)
{
  int width = (int) (axes->area.width * density), height = (int) (axes->area.height * density);
  g_autoptr (cairo_surface_t) mask = cairo_image_surface_create (CAIRO_FORMAT_A8, width, height);
  guchar *pixels = cairo_image_surface_get_data (mask);
  gsize stride = cairo_image_surface_get_stride (mask);
  double top, bottom;

  for (int x = 0; pixels != NULL && x < width; x++) {
    if (!find_column (self, axes, x, width, height, density, &top, &bottom) || top >= bottom)
      continue;

    int first = (int) top, last = MIN ((int) bottom, height - 1);
    for (int y = first + 1; y < last; y++)
      pixels[y * stride + x] = 255;
    pixels[last * stride + x] = (guchar) (255 * (bottom - MAX (last, top)));
    pixels[first * stride + x] = (guchar) (255 * (MIN (first + 1, bottom) - top));
  }
  cairo_surface_mark_dirty (mask);
  cairo_translate (cr, axes->area.x, axes->area.y);
  cairo_scale (cr, 1 / density, 1 / density);
  cairo_mask_surface (cr, mask, 0, 0);
}

static void
draw_outline (const AusWaveform *self, cairo_t *cr, const AusTheme *theme, const AusAxes *axes)
{
  AusRect area = axes->area;
  int n = (int) (2 * area.width);
  double edges[2];

  for (int i = 0; i < 2 * n; i++) {
    int column = i < n ? i : 2 * n - 1 - i;

    if (find_column (self, axes, column, n, area.height, theme->line_width / 2, edges, edges + 1))
      cairo_line_to (cr, area.x + (column + 0.5) * area.width / n, area.y + edges[i >= n]);
  }
  cairo_fill (cr);
}

void
aus_waveform_draw (const AusWaveform *waveform, cairo_t *cr, const AusTheme *theme,
                   const AusAxes *axes, AusColor color)
{
  double density = aus_draw_get_density (cr);

  cairo_save (cr);
  aus_draw_clip (cr, axes->area);
  aus_draw_set_color (cr, color);
  if ((axes->x.max - axes->x.min) * waveform->signal->rate_hz < axes->area.width / 2)
    draw_samples (waveform, cr, theme, axes);
  else if (density > 0)
    draw_pixels (waveform, cr, axes, density);
  else
    draw_outline (waveform, cr, theme, axes);
  cairo_restore (cr);
}
