#include "aus-range-bar.h"

#include "aus-draw.h"
#include "aus-type.h"

#define DOT_RADIUS 3.5

struct _AusRangeBar {
  GtkWidget parent;
  double place; /* 0 at the range's low end, 1 at its high end; or NAN */
  gboolean context;
};

static void
aus_range_bar_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  AusRangeBar *self = AUS_RANGE_BAR (widget);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  double y = floor (height / 2.0), from = round (0.22 * width), length = width - 2 * from;
  GdkRGBA ink;

  if (isnan (self->place))
    return;
  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &ink);

  g_autoptr (cairo_t) cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));
  AusColor faint = { ink.red, ink.green, ink.blue, 0.22 };
  double x = CLAMP (from + self->place * length, DOT_RADIUS, width - DOT_RADIUS);

  aus_draw_fill (cr, (AusRect){ 0, y, from, 1 }, faint);
  aus_draw_fill (cr, (AusRect){ from + length, y, from, 1 }, faint);
  aus_draw_set_color (cr, aus_color_fade (faint, self->context ? 1.6 : 1));
  aus_draw_rounded_path (cr, (AusRect){ from + 0.5, y - 3.5, length - 1, 8 }, 2.5);
  cairo_set_line_width (cr, 1);
  if (self->context)
    cairo_stroke (cr);
  else
    cairo_fill (cr);
  gdk_cairo_set_source_rgba (cr, &ink);
  cairo_arc (cr, x, y + 0.5, DOT_RADIUS, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
init (AusRangeBar *self)
{
  self->place = NAN;
  gtk_widget_set_size_request (GTK_WIDGET (self), 46, 12);
}

void
aus_range_bar_set (AusRangeBar *self, double low, double high, double value, gboolean context)
{
  self->place = high > low ? (value - low) / (high - low) : NAN;
  self->context = context;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
class_init (GtkWidgetClass *klass)
{
  klass->snapshot = aus_range_bar_snapshot;
  /* The row beside it says the same in words. */
  gtk_widget_class_set_accessible_role (klass, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

AUS_DEFINE_TYPE (AusRangeBar, aus_range_bar, GTK_TYPE_WIDGET, .init = init,
                 .class_init = class_init)
