/* AusPair: the two widgets that show in it have equal widths, side by side where they fit and else
 * one above the other. */
#include "aus-type.h"

#include <adwaita.h>

#define GAP 12
#define LEAST_PAIR_WIDTH 720

typedef GtkBox AusPair;

typedef struct {
  GtkWidget *widgets[2]; /* those that are shown */
  guint n;
  int least_width, good_width; /* of the wider */
  GdkRectangle rects[2];
} Halves;

static Halves
list_halves (GtkWidget *pair)
{
  Halves halves = { 0 };

  for (GtkWidget *child = gtk_widget_get_first_child (pair); child != NULL;
       child = gtk_widget_get_next_sibling (child)) {
    int least, natural;

    if (!gtk_widget_should_layout (child) || halves.n == 2)
      continue;
    gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least, &natural, NULL, NULL);
    halves.least_width = MAX (halves.least_width, least);
    /* A table should rather take the whole width than scroll. */
    halves.good_width = MAX (halves.good_width, ADW_IS_BIN (child) ? natural : least);
    halves.widgets[halves.n++] = child;
  }
  return halves;
}

/* Fills the rectangles for a pair of this @width, and returns its height. */
static int
lay_out_halves (Halves *halves, int width)
{
  gboolean beside = halves->n == 2 && width >= MAX (2 * halves->good_width + GAP, LEAST_PAIR_WIDTH);
  int each = beside ? (width - GAP) / 2 : MAX (width, halves->least_width), height = 0;

  for (guint i = 0; i < halves->n; i++) {
    GdkRectangle *rect = &halves->rects[i];

    *rect = (GdkRectangle){ beside ? i * (each + GAP) : 0, beside ? 0 : height + i * GAP, each };
    gtk_widget_measure (halves->widgets[i], GTK_ORIENTATION_VERTICAL, each, NULL, &rect->height,
                        NULL, NULL);
    height = MAX (height, rect->y + rect->height);
  }
  if (beside)
    halves->rects[0].height = halves->rects[1].height = height;
  return height;
}

static GtkSizeRequestMode
get_pair_mode (GtkWidget *pair)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
measure_pair (GtkWidget *pair, GtkOrientation orientation, int for_size, int *minimum, int *natural,
              int *minimum_baseline, int *natural_baseline)
{
  Halves halves = list_halves (pair);

  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                            ? halves.least_width
                            : lay_out_halves (&halves, for_size >= 0 ? for_size : G_MAXINT16);
}

static void
allocate_pair (GtkWidget *pair, int width, int height, int baseline)
{
  Halves halves = list_halves (pair);

  lay_out_halves (&halves, width);
  for (guint i = 0; i < halves.n; i++)
    gtk_widget_size_allocate (halves.widgets[i], &halves.rects[i], -1);
}

static void
init (GtkWidget *pair)
{
  gtk_widget_set_layout_manager (
      pair, gtk_custom_layout_new (get_pair_mode, measure_pair, allocate_pair));
  gtk_widget_set_vexpand (pair, FALSE);
}

AUS_DEFINE_TYPE (AusPair, aus_pair, GTK_TYPE_BOX, .init = init)
