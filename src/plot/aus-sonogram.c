#include "aus-sonogram.h"

#define MOST_TILES 96
/* Cells are blended in sixteenths of a step. */
#define BLEND 16
#define N_SHADES (256 * BLEND)

/* At zoom z, a column spans 2^z samples. */
struct _AusSonogram {
  AusSignal *signal;
  gsize window; /* 0 for a scalogram */
  int finest_zoom, overview_zoom;
  AusTile *overview; /* the whole signal, in one tile that is never dropped */
  AusSonogramFit fit;
  guchar *background; /* a cell for each row */

  GMutex lock; /* over the rest */
  GHashTable *tiles;
  gint64 clock;
};

static gpointer
tile_key (int zoom, gint64 index)
{
  return GSIZE_TO_POINTER ((gsize) index * 64 + zoom);
}

static double
row_at (const AusSonogram *self, double hz)
{
  return aus_tile_get_row (self->overview, hz);
}

static AusSonogram *
make_sonogram (const AusSignal *signal, gsize window, const AusProgress *progress, GError **error)
{
  g_autoptr (AusSonogram) self = g_atomic_rc_box_new0 (AusSonogram);

  self->signal = aus_signal_ref (signal);
  self->window = window;
  self->tiles = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_mutex_init (&self->lock);
  self->finest_zoom = window > 32 ? (int) log2 (window / 32.0) : 0;
  self->overview_zoom = self->finest_zoom;
  while (((gsize) AUS_TILE_COLUMNS << self->overview_zoom) < signal->n)
    self->overview_zoom++;
  self->overview =
      aus_tile_new (signal, window, 0, (gint64) 1 << self->overview_zoom, progress, error);
  if (self->overview == NULL)
    return NULL;
  self->background =
      aus_tile_fit (self->overview, MAX (signal->n >> self->overview_zoom, 1), &self->fit);
  return g_steal_pointer (&self);
}

AusSonogram *
aus_sonogram_new_spectrogram (const AusSignal *signal, int window_ms, const AusProgress *progress,
                              GError **error)
{
  return make_sonogram (signal, MAX ((gsize) (window_ms * signal->rate_hz / 1000), 8), progress,
                        error);
}

AusSonogram *
aus_sonogram_new_scalogram (const AusSignal *signal, const AusProgress *progress, GError **error)
{
  return make_sonogram (signal, 0, progress, error);
}

AusSonogram *
aus_sonogram_ref (AusSonogram *sonogram)
{
  return g_atomic_rc_box_acquire (sonogram);
}

static void
clear_sonogram (gpointer data)
{
  AusSonogram *self = data;

  aus_signal_unref (self->signal);
  g_free (self->overview);
  g_free (self->background);
  g_hash_table_unref (self->tiles);
  g_mutex_clear (&self->lock);
}

void
aus_sonogram_unref (AusSonogram *sonogram)
{
  g_atomic_rc_box_release_full (sonogram, clear_sonogram);
}

double
aus_sonogram_get_duration (const AusSonogram *sonogram)
{
  return aus_signal_get_duration (sonogram->signal);
}

AusAxis
aus_sonogram_get_axis (const AusSonogram *sonogram, double top_hz)
{
  return (AusAxis){ sonogram->overview->low_hz, fmin (top_hz, sonogram->overview->high_hz),
                    _ ("Frequency (Hz)"), sonogram->window > 0 ? AUS_SCALE_LINEAR : AUS_SCALE_LOG };
}

double
aus_sonogram_get_top_db (const AusSonogram *sonogram)
{
  return sonogram->fit.top_db;
}

AusSonogramFit
aus_sonogram_get_fit (const AusSonogram *sonogram)
{
  return sonogram->fit;
}

static int
zoom_for (const AusSonogram *self, double span_s, int pixels)
{
  int zoom = (int) round (log2 (fmax (span_s * self->signal->rate_hz / MAX (pixels, 1), 1)));

  return CLAMP (zoom, self->finest_zoom, self->overview_zoom);
}

/* The caller holds the lock, here and in the next two. */
static const AusTile *
find_tile (AusSonogram *self, int zoom, gint64 index)
{
  AusTile *tile = zoom == self->overview_zoom
                      ? self->overview
                      : g_hash_table_lookup (self->tiles, tile_key (zoom, index));

  if (tile != NULL)
    tile->used = ++self->clock;
  return tile;
}

static const guchar *
find_column (AusSonogram *self, int zoom, gint64 column)
{
  gint64 last = (MAX ((gint64) self->signal->n, 1) - 1) >> zoom;
  gint64 kept = CLAMP (column, 0, last);
  const AusTile *tile = find_tile (self, zoom, kept / AUS_TILE_COLUMNS);

  return tile != NULL ? tile->cells + (kept % AUS_TILE_COLUMNS) * tile->n_rows : NULL;
}

static void
keep_tile (AusSonogram *self, gpointer key, AusTile *tile)
{
  if (g_hash_table_size (self->tiles) >= MOST_TILES) {
    GHashTableIter iter;
    gpointer other_key, other, oldest_key = NULL;
    gint64 oldest = G_MAXINT64;

    g_hash_table_iter_init (&iter, self->tiles);
    while (g_hash_table_iter_next (&iter, &other_key, &other)) {
      if (((AusTile *) other)->used < oldest) {
        oldest = ((AusTile *) other)->used;
        oldest_key = other_key;
      }
    }
    g_hash_table_remove (self->tiles, oldest_key);
  }
  tile->used = ++self->clock;
  g_hash_table_insert (self->tiles, key, tile);
}

gboolean
aus_sonogram_prepare (AusSonogram *sonogram, double start_s, double end_s, int pixels,
                      const AusProgress *progress, GError **error)
{
  const AusSignal *signal = sonogram->signal;
  int zoom = zoom_for (sonogram, end_s - start_s, pixels);
  gint64 hop = (gint64) 1 << zoom, size = hop * AUS_TILE_COLUMNS;
  gint64 from = MAX ((gint64) (start_s * signal->rate_hz) - 2 * hop, 0);
  gint64 to = MIN ((gint64) (end_s * signal->rate_hz) + 2 * hop, (gint64) signal->n - 1);

  for (gint64 index = from / size; index <= to / size; index++) {
    g_mutex_lock (&sonogram->lock);
    gboolean present = find_tile (sonogram, zoom, index) != NULL;
    g_mutex_unlock (&sonogram->lock);
    if (present)
      continue;

    AusTile *tile = aus_tile_new (signal, sonogram->window, index * size, hop, progress, error);
    if (tile == NULL)
      return FALSE;
    g_mutex_lock (&sonogram->lock);
    keep_tile (sonogram, tile_key (zoom, index), tile);
    g_mutex_unlock (&sonogram->lock);
  }
  return TRUE;
}

/* Blends the first @n_rows of the two columns around @sample, at @zoom or the nearest zoom at hand,
 * and returns that zoom. */
static int
blend_columns (AusSonogram *self, int zoom, double sample, guint n_rows, guint16 *shades)
{
  for (int step = 0;; step++) {
    /* The zoom wanted, the next finer one, then ever coarser ones up to the overview. */
    int tried = step == 1 ? MAX (zoom - 1, 0) : zoom + MAX (step - 1, 0);
    double place = sample / (double) ((gint64) 1 << tried) - 0.5;
    gint64 column = (gint64) floor (place);
    const guchar *left = find_column (self, tried, column);
    const guchar *right = find_column (self, tried, column + 1);
    guint weight = (guint) ((place - column) * BLEND);

    if (left != NULL && right != NULL) {
      for (guint row = 0; row < n_rows; row++)
        shades[row] = left[row] * (BLEND - weight) + right[row] * weight;
      return tried;
    }
  }
}

/* Where a line of pixels reads: between two rows, or the loudest of several. */
typedef struct {
  guint row, weight, n_rows;
} Line;

static Line *
place_lines (const AusSonogram *self, const AusAxis *axis, int height)
{
  Line *lines = g_new (Line, height);

  for (int y = 0; y < height; y++) {
    double low = row_at (self, aus_axis_from_unit (axis, 1 - (y + 1.0) / height));
    double high = row_at (self, aus_axis_from_unit (axis, 1 - (double) y / height));
    double middle = (low + high) / 2;

    if (high - low >= 2)
      lines[y] = (Line){ (guint) ceil (low), 0, (guint) (high - ceil (low)) + 1 };
    else
      lines[y] = (Line){ (guint) middle, (guint) (256 * (middle - floor (middle))), 0 };
  }
  return lines;
}

static void
fill_palette (const AusAxes *axes, double floor_db, guint32 palette[N_SHADES])
{
  double step = 255 * AUS_TILE_STEP_DB / BLEND / (axes->color.max - axes->color.min);
  double first = 255 * aus_axis_to_unit (&axes->color, floor_db);
  guint32 colors[256];

  aus_colormap_fill (axes->colormap, colors);
  for (int shade = 0; shade < N_SHADES; shade++)
    palette[shade] = colors[CLAMP ((int) (first + shade * step), 0, 255)];
}

/* In a relative picture, each row's background takes the shade of this cell. */
#define BACKGROUND_CELL 64

static void
remove_background (const AusSonogram *self, guint16 *shades, guint n_rows)
{
  for (guint row = 0; row < n_rows; row++) {
    int shade = shades[row] + BLEND * (BACKGROUND_CELL - self->background[row]);

    shades[row] = CLAMP (shade, 0, N_SHADES - 1);
  }
}

/* Sixteen columns fill one cache line of each row. */
#define STRIP 16

static void
paint_strip (const guint16 *shades, gsize n_rows, int n_columns, const Line *lines, int height,
             const guint32 *palette, guint32 *pixels, gsize stride)
{
  for (int y = 0; y < height; y++, pixels += stride) {
    const guint16 *cell = shades + lines[y].row;
    guint weight = lines[y].weight, n_more = lines[y].n_rows;

    for (int x = 0; x < n_columns; x++, cell += n_rows) {
      guint shade = (cell[0] * (256 - weight) + cell[1] * weight) >> 8;

      for (guint k = 1; k < n_more; k++)
        shade = MAX (shade, cell[k]);
      pixels[x] = palette[shade];
    }
  }
}

gboolean
aus_sonogram_draw (AusSonogram *sonogram, cairo_t *cr, const AusAxes *axes, double density,
                   gboolean relative)
{
  int width = (int) (axes->area.width * density), height = (int) (axes->area.height * density);
  g_autoptr (cairo_surface_t) image =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  guint32 *pixels = (guint32 *) cairo_image_surface_get_data (image);

  if (pixels == NULL || width < 1 || height < 1)
    return TRUE;

  double span_s = axes->x.max - axes->x.min, rate_hz = sonogram->signal->rate_hz;
  int zoom = zoom_for (sonogram, span_s, width);
  guint n_rows = MIN ((guint) row_at (sonogram, axes->y.max) + 2, sonogram->overview->n_rows);
  g_autofree Line *lines = place_lines (sonogram, &axes->y, height);
  g_autofree guint16 *shades = g_new0 (guint16, STRIP * (n_rows + 1));
  guint32 palette[N_SHADES];
  gboolean exact = TRUE;

  fill_palette (axes, relative ? -BACKGROUND_CELL * AUS_TILE_STEP_DB : AUS_TILE_FLOOR_DB, palette);
  g_mutex_lock (&sonogram->lock);
  for (int first = 0; first < width; first += STRIP) {
    int n = MIN (STRIP, width - first);

    for (int x = 0; x < n; x++) {
      double sample = (axes->x.min + (first + x + 0.5) * span_s / width) * rate_hz;
      guint16 *column = shades + x * (n_rows + 1);

      if (sample > sonogram->signal->n)
        memset (column, 0, n_rows * sizeof (guint16));
      else
        exact &= blend_columns (sonogram, zoom, sample, n_rows, column) == zoom;
      if (relative)
        remove_background (sonogram, column, n_rows);
    }
    paint_strip (shades, n_rows + 1, n, lines, height, palette, pixels + first,
                 cairo_image_surface_get_stride (image) / sizeof (guint32));
  }
  g_mutex_unlock (&sonogram->lock);
  cairo_surface_mark_dirty (image);
  aus_draw_image (cr, image, axes->area,
                  density == aus_draw_get_density (cr) ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
  return exact;
}

double
aus_sonogram_get_level (AusSonogram *sonogram, double time_s, double frequency_hz)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&sonogram->lock);
  const guchar *column = NULL;

  if (time_s < 0 || time_s > aus_sonogram_get_duration (sonogram))
    return NAN;
  for (int zoom = sonogram->finest_zoom; column == NULL; zoom++)
    column = find_column (sonogram, zoom, (gint64) (time_s * sonogram->signal->rate_hz) >> zoom);
  return AUS_TILE_FLOOR_DB + AUS_TILE_STEP_DB * column[lround (row_at (sonogram, frequency_hz))];
}
