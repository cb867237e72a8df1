#include "aus-live-view.h"

#include "aus-canvas.h"
#include "aus-heatmap.h"
#include "aus-type.h"
#include "aus-vector.h"
#include "aus-widgets.h"

#define SPAN_S (AUS_SCOPE_COLUMNS * AUS_SCOPE_COLUMN_S)
#define RANGE_DB 60
#define LEAST_REACH 0.002
#define WAVEFORM_SHARE 0.34

struct _AusLiveView {
  GtkDrawingArea parent;
  AusScopePicture *picture;
  double recorded_s;
};

/* A percentile, so that a knock does not flatten the breathing; in doublings, so that the picture
 * holds still. */
static double
choose_reach (const AusScopePicture *picture)
{
  double peaks[AUS_SCOPE_COLUMNS];
  guint first = AUS_SCOPE_COLUMNS - picture->n;

  for (guint i = 0; i < picture->n; i++)
    peaks[i] = MAX (-picture->least[first + i], picture->greatest[first + i]);

  double usual = picture->n > 0 ? aus_vector_percentile_in_place (peaks, picture->n, 95) : 0;
  return MIN (exp2 (ceil (log2 (MAX (1.2 * usual, LEAST_REACH)))), 1);
}

static void
draw_waveform (const AusScopePicture *picture, cairo_t *cr, const AusTheme *theme, AusAxes *axes)
{
  double step = axes->area.width / AUS_SCOPE_COLUMNS;

  for (guint i = AUS_SCOPE_COLUMNS - picture->n; i < AUS_SCOPE_COLUMNS; i++) {
    double top = aus_axes_y (axes, CLAMP (picture->greatest[i], axes->y.min, axes->y.max));
    double bottom = aus_axes_y (axes, CLAMP (picture->least[i], axes->y.min, axes->y.max));
    double left = round (axes->area.x + i * step);

    cairo_rectangle (cr, left, round (top), round (axes->area.x + (i + 1) * step) - left,
                     MAX (round (bottom - top), 1));
  }
  aus_draw_set_color (cr, theme->accent);
  cairo_fill (cr);
}

static void
draw_spectrogram (const AusScopePicture *picture, cairo_t *cr, const AusAxes *axes)
{
  g_autoptr (cairo_surface_t) image = aus_heatmap_render (
      picture->level_db[0], AUS_SCOPE_COLUMNS, AUS_SCOPE_ROWS, &axes->color, axes->colormap);
  AusRect heard = axes->area;

  heard.width *= (double) picture->n / AUS_SCOPE_COLUMNS;
  heard.x += axes->area.width - heard.width;
  cairo_save (cr);
  aus_draw_clip (cr, heard);
  aus_draw_image (cr, image, axes->area, CAIRO_FILTER_FAST);
  cairo_restore (cr);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  const AusLiveView *self = AUS_LIVE_VIEW (area);
  AusTheme theme = aus_canvas_get_theme ();
  double reach = choose_reach (self->picture), top_db = round (20 * log10 (reach)) - 12;
  double split = WAVEFORM_SHARE * height;
  AusAxes spectrogram = { .x = { -SPAN_S, 0, _ ("Time (s)") },
                          .y = { 0, AUS_ANALYSIS_RATE_HZ / 2.0, _ ("Hz") },
                          .color = { top_db - RANGE_DB, top_db, _ ("dB") },
                          .colormap = AUS_COLORMAP_MAGMA };
  AusAxes waveform = { .x = { -SPAN_S, 0, .hidden = TRUE },
                       .y = { -reach, reach, .hidden = TRUE } };

  aus_axes_layout (&spectrogram, cr, &theme, (AusRect){ 0, split, width, height - split });
  waveform.area = (AusRect){ spectrogram.area.x, 1, spectrogram.area.width, split - 2 };
  waveform.bounds = waveform.area;
  if (self->recorded_s > 0) {
    AusRect take = waveform.area;
    take.width *= MIN (self->recorded_s / SPAN_S, 1);
    take.x += waveform.area.width - take.width;
    aus_draw_fill (cr, take, aus_color_fade (theme.bad, 0.15));
  }
  draw_waveform (self->picture, cr, &theme, &waveform);
  aus_axes_draw (&waveform, cr, &theme);
  draw_spectrogram (self->picture, cr, &spectrogram);
  aus_axes_draw (&spectrogram, cr, &theme);
}

void
aus_live_view_set_picture (AusLiveView *self, const AusScopePicture *picture, double recorded_s)
{
  if (recorded_s == self->recorded_s && picture->n == self->picture->n &&
      memcmp ((const guint8 *) picture->least, (const guint8 *) self->picture->least,
              sizeof picture->least) == 0)
    return;
  *self->picture = *picture;
  self->recorded_s = recorded_s;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
clear (AusLiveView *self)
{
  g_free (self->picture);
}

static void
init (AusLiveView *self)
{
  self->picture = g_new0 (AusScopePicture, 1);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  aus_widget_set_name (self, _ ("Live waveform and spectrogram"));
  aus_canvas_watch_theme (self, G_CALLBACK (gtk_widget_queue_draw));
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_set_accessible_role (klass, GTK_ACCESSIBLE_ROLE_IMG);
}

AUS_DEFINE_TYPE (AusLiveView, aus_live_view, GTK_TYPE_DRAWING_AREA, .init = init, .clear = clear,
                 .class_init = class_init)
