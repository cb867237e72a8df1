#include "aus-figure-view.h"

#include "aus-canvas.h"
#include "aus-dialog.h"
#include "aus-library-audit.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN tools
#define LEAST_SAVED_WIDTH 720.0
#define KEY_TURN_PX 20.0

struct _AusFigureView {
  GtkWidget parent;
  AusFigure *figure;
  AUS_CHILDREN;

  GdkTexture *texture;
  int drawn_width, drawn_height;
  guint n_draws; /* of the figure, when the texture was made */
  gboolean stale, drawing;
  double turn_x, turn_y; /* not yet applied */
  double dragged_x, dragged_y;

  char *read_out;
  double pointer_x, pointer_y;
  gboolean picked; /* by the first click of a series */
  gint64 picked_tag;
};

typedef struct {
  AusFigureView *view;
  AusFigure *figure;
  AusTheme theme;
  int width, height, scale;
  double turn_x, turn_y;
  GdkTexture *texture;
  guint n_draws;
} Drawing;

static gboolean
take_drawing (gpointer data)
{
  g_autofree Drawing *drawing = data;
  g_autoptr (AusFigureView) self = drawing->view;
  g_autoptr (AusFigure) figure = drawing->figure;
  g_autoptr (GdkTexture) texture = drawing->texture;

  self->drawing = FALSE;
  if (self->figure != NULL) {
    g_set_object (&self->texture, texture);
    self->drawn_width = drawing->width;
    self->drawn_height = drawing->height;
    self->n_draws = drawing->n_draws;
    gtk_widget_queue_draw (GTK_WIDGET (self));
  }
  return G_SOURCE_REMOVE;
}

static void
draw (gpointer data, gpointer unused)
{
  Drawing *drawing = data;
  cairo_t *cr = aus_canvas_begin (drawing->width, drawing->height, drawing->scale);

  aus_figure_turn (drawing->figure, drawing->turn_x, drawing->turn_y);
  aus_figure_draw (drawing->figure, cr, &drawing->theme,
                   (AusRect){ 0, 0, drawing->width, drawing->height });
  drawing->n_draws = aus_figure_count_draws (drawing->figure);
  drawing->texture = aus_canvas_finish (cr);
  g_idle_add_full (G_PRIORITY_DEFAULT, take_drawing, drawing, NULL);
}

static void
start_drawing (AusFigureView *self, int width, int height)
{
  /* One lasting thread keeps its fonts and layouts. */
  static GThreadPool *painter;
  Drawing *drawing = g_new (Drawing, 1);

  if (painter == NULL)
    painter = g_thread_pool_new (draw, NULL, 1, TRUE, NULL);
  *drawing = (Drawing){ g_object_ref (self),
                        aus_figure_ref (self->figure),
                        aus_canvas_get_theme (),
                        width,
                        height,
                        gtk_widget_get_scale_factor (GTK_WIDGET (self)),
                        self->turn_x,
                        self->turn_y };
  self->turn_x = self->turn_y = 0;
  self->stale = FALSE;
  self->drawing = TRUE;
  g_thread_pool_push (painter, drawing, NULL);
}

static void
redraw (AusFigureView *self)
{
  self->stale = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
aus_figure_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  AusFigureView *self = AUS_FIGURE_VIEW (widget);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);

  if (self->figure == NULL || width < 1 || height < 1)
    return;
  if (!self->drawing && (self->stale || width != self->drawn_width || height != self->drawn_height))
    start_drawing (self, width, height);
  if (self->texture != NULL)
    aus_canvas_snapshot (snapshot, widget, self->texture,
                         &GRAPHENE_RECT_INIT (0, 0, width, height));
  gtk_widget_snapshot_child (widget, self->tools, snapshot);
  if (self->read_out != NULL)
    aus_canvas_snapshot_read_out (snapshot, widget, self->read_out, self->pointer_x,
                                  self->pointer_y);
}

static void
set_read_out (AusFigureView *self, char *text)
{
  if (self->read_out == NULL && text == NULL)
    return;
  aus_replace (&self->read_out, text, g_free);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text != NULL ? text : "", -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_leave (AusFigureView *self)
{
  set_read_out (self, NULL);
}

static void
on_motion (AusFigureView *self, double x, double y)
{
  const char *cursor = NULL;
  gint64 tag;

  on_leave (self);
  if (self->figure == NULL || self->drawing || self->stale)
    return;
  if (aus_figure_count_draws (self->figure) != self->n_draws) {
    redraw (self);
    return;
  }
  self->pointer_x = x;
  self->pointer_y = y;
  set_read_out (self, aus_figure_read_out (self->figure, x, y));

  if (self->read_out != NULL && aus_figure_pick (self->figure, x, y, &tag))
    cursor = "pointer";
  else if (aus_figure_can_turn (self->figure))
    cursor = "grab";
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), cursor);
}

static void
on_pressed (AusFigureView *self, int n_press, double x, double y)
{
  self->dragged_x = self->dragged_y = 0;
  /* A first click may bring a new figure, in which nothing can be picked until it is drawn. */
  if (n_press == 1)
    self->picked = self->figure != NULL && aus_figure_pick (self->figure, x, y, &self->picked_tag);
  if (self->picked)
    g_signal_emit_by_name (self, "picked", self->picked_tag, n_press);
  else if (n_press == 2)
    gtk_widget_activate_action (GTK_WIDGET (self), "figure.enlarge", NULL);
}

static gboolean
turn (AusFigureView *self, double dx, double dy)
{
  if (self->figure == NULL || !aus_figure_can_turn (self->figure))
    return FALSE;
  self->turn_x += dx;
  self->turn_y += dy;
  redraw (self);
  return TRUE;
}

static void
on_dragged (AusFigureView *self, double dx, double dy)
{
  turn (self, dx - self->dragged_x, dy - self->dragged_y);
  self->dragged_x = dx;
  self->dragged_y = dy;
}

static gboolean
on_key (AusFigureView *self, guint key)
{
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

  return (dx != 0 || dy != 0) && turn (self, dx * KEY_TURN_PX, dy * KEY_TURN_PX);
}

typedef struct {
  AusFigure *figure;
  double width, height;
} Saving;

static void
saving_free (Saving *saving)
{
  aus_figure_unref (saving->figure);
  g_free (saving);
}

static gboolean
write_figure (AusLibrary *library, const Saving *saving, const char *path,
              const AusProgress *progress, GError **error)
{
  return aus_figure_save (saving->figure, path, saving->width, saving->height, TRUE, error) &&
         aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_LIBRARY, 0, error);
}

AusChooser
aus_figure_view_make_chooser (const AusFigure *figure)
{
  return (AusChooser){
    GTK_FILE_CHOOSER_ACTION_SAVE,
    _ ("Save Figure"),
    aus_figure_get_title (figure),
    { { _ ("PNG image"), "png" }, { _ ("SVG drawing"), "svg" }, { _ ("PDF document"), "pdf" } }
  };
}

static gboolean
is_heard (AusFigureView *self, const char *signal)
{
  return g_signal_has_handler_pending (self, g_signal_lookup (signal, AUS_TYPE_FIGURE_VIEW), 0,
                                       FALSE);
}

static void
on_menu_pressed (AusFigureView *self, int n_press, double x, double y)
{
  gint64 tag;

  if (self->figure != NULL && aus_figure_pick (self->figure, x, y, &tag))
    g_signal_emit_by_name (self, "menu", tag, x, y);
}

static void
save_as_shown (AusFigureView *self)
{
  double width = fmax (self->drawn_width, LEAST_SAVED_WIDTH);

  if (is_heard (self, "save")) {
    g_signal_emit_by_name (self, "save", self->figure);
    return;
  }
  aus_choose_and_save (
      aus_workspace_of (self), aus_figure_view_make_chooser (self->figure),
      (AusSaving){ write_figure,
                   AUS_BOX (Saving, aus_figure_ref (self->figure), width,
                            round (width * CLAMP (self->drawn_height / fmax (self->drawn_width, 1),
                                                  0.4, 1.2))),
                   saving_free, .failure = _ ("Could Not Save the Figure") });
}

static void
forward_pick (AusFigureView *self, gint64 tag, int n_press, GtkWidget *enlarged)
{
  if (!is_heard (self, "picked"))
    return;
  aus_dialog_close (gtk_widget_get_root (enlarged));
  g_signal_emit_by_name (self, "picked", tag, n_press);
}

static void
enlarge (AusFigureView *self)
{
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self)));
  gpointer view = g_object_new (AUS_TYPE_FIGURE_VIEW, "focusable", TRUE, NULL),
           save = gtk_button_new_with_mnemonic (_ ("_Save…"));

  aus_figure_view_set_figure (view, self->figure);
  aus_watch (view, "picked", forward_pick, self);
  aus_watch (save, "clicked", save_as_shown, is_heard (self, "save") ? self : view);
  aus_dialog_present (
      g_object_new (AUS_TYPE_DIALOG, "title", aus_figure_get_title (self->figure), "default-width",
                    MAX (gtk_widget_get_width (window) * 4 / 5, 720), "default-height",
                    MAX (gtk_widget_get_height (window) * 9 / 10, 520), "body",
                    aus_widget_style (view, "view enlarged"), "start", save, NULL),
      aus_workspace_of (self));
  gtk_widget_grab_focus (view);
}

static void
use_tool (GtkWidget *widget, const char *action, GVariant *parameter)
{
  AusFigureView *self = AUS_FIGURE_VIEW (widget);

  if (self->figure != NULL && gtk_widget_get_visible (self->tools))
    (g_str_equal (action, "figure.save") ? save_as_shown : enlarge) (self);
}

static void
dispose (AusFigureView *self)
{
  g_clear_pointer (&self->figure, aus_figure_unref);
  g_clear_pointer (&self->read_out, g_free);
  g_clear_object (&self->texture);
}

static void
init (AusFigureView *self)
{
  aus_widget_set_name (self, _ ("Figure"));
  aus_canvas_watch_theme (self, G_CALLBACK (redraw));
}

void
aus_figure_view_set_figure (AusFigureView *self, AusFigure *figure)
{
  g_autoptr (AusFigure) old = self->figure;

  self->figure = figure != NULL ? aus_figure_ref (figure) : NULL;
  if (figure != NULL)
    aus_widget_set_name (self, aus_figure_get_title (figure));
  else
    g_clear_object (&self->texture);
  on_leave (self);
  redraw (self);
}

void
aus_figure_view_take (AusFigureView *self, AusFigure *figure)
{
  g_autoptr (AusFigure) taken = figure;

  aus_figure_view_set_figure (self, taken);
  gtk_widget_set_visible (GTK_WIDGET (self), taken != NULL);
}

static void
class_init (GtkWidgetClass *klass)
{
  klass->snapshot = aus_figure_view_snapshot;
  gtk_widget_class_set_layout_manager_type (klass, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_css_name (klass, "figure");
  gtk_widget_class_set_accessible_role (klass, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_install_action (klass, "figure.enlarge", NULL, use_tool);
  gtk_widget_class_install_action (klass, "figure.save", NULL, use_tool);
  gtk_widget_class_add_binding_action (klass, GDK_KEY_Return, 0, "figure.enlarge", NULL);
  gtk_widget_class_add_binding_action (klass, GDK_KEY_s, GDK_CONTROL_MASK, "figure.save", NULL);
}

AUS_DEFINE_WIDGET (AusFigureView, aus_figure_view, GTK_TYPE_WIDGET, "common/figure-view",
                   .signals = "picked:xi menu:xdd save:p", .init = init, .dispose = dispose,
                   .class_init = class_init, .properties = "tools:b",
                   AUS_CALLBACKS (redraw, on_motion, on_leave, on_pressed, on_menu_pressed,
                                  on_dragged, on_key))
