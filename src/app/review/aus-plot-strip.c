/* AusPlotStrip: the lower plots, which follow the selection. Three fit a wide page, and two a
 * narrow one. */
#include "aus-figure-view.h"
#include "aus-plot.h"
#include "aus-review.h"
#include "aus-settings.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN choice, view
#define N_SLOTS 3
#define LEAST_SLOT_PX 215
#define DELAY_MS 90

/* A knock is shorter than any figure needs, so it is shown with what is around it. */
#define LEAST_ARTIFACT_S 0.3

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusReview *review;
  AusPlot plot;
  AusPlace place;
  /* The whole recording's figure comes back after each selection, and a long one's takes time. */
  AusFigure *whole;
  AusChannel *whole_of;
} AusPlotSlot;

typedef GtkBox AusPlotStrip;

typedef struct {
  AusPlot plot;
  AusChannel *channel;
  AusSpan span;
  gboolean of_artifact;
} Plotting;

static void
plotting_free (Plotting *plotting)
{
  aus_channel_unref (plotting->channel);
  g_free (plotting);
}

static AusFigure *
compute (AusLibrary *library, const Plotting *plotting, const AusProgress *progress, GError **error)
{
  g_autoptr (AusChannel) channel =
      plotting->span.end_s > plotting->span.start_s
          ? aus_channel_select (plotting->channel, plotting->span.start_s, plotting->span.end_s)
          : aus_channel_ref (plotting->channel);

  return aus_plot_new_or_reason (plotting->plot, channel, progress, error);
}

static void
forget_whole (AusPlotSlot *self)
{
  g_clear_pointer (&self->whole, aus_figure_unref);
  g_clear_pointer (&self->whole_of, aus_channel_unref);
}

static void
show (AusPlotSlot *self, AusFigure *figure, const Plotting *plotting)
{
  g_autofree char *title =
      g_strdup_printf (plotting->of_artifact                           ? _ ("%s, artifact")
                       : plotting->span.end_s > plotting->span.start_s ? _ ("%s, selection")
                                                                       : "%s",
                       aus_plot_get_name (self->plot));

  if (self->whole == NULL && plotting->span.end_s <= plotting->span.start_s) {
    self->whole = aus_figure_ref (figure);
    self->whole_of = aus_channel_ref (plotting->channel);
  }
  aus_figure_view_take (self->view, figure);
  g_object_set (self, "title", title, NULL);
}

/* Artifacts are left out of every figure, but whoever selects one wants to see just that. */
static Plotting *
plotting_new (AusPlot plot, const AusReview *review)
{
  AusSpan span = review->time->span;
  AusLabel selected = { span.start_s, span.end_s };
  double spoilt_s = 0;

  for (guint i = 0; i < review->shown->n; i++)
    if (review->shown->items[i].kind == AUS_LABEL_ARTIFACT &&
        (review->shown->items[i].state == AUS_LABEL_ACCEPTED || (int) i == review->picked))
      spoilt_s += aus_label_overlap (&review->shown->items[i], &selected);
  if (2 * spoilt_s <= span.end_s - span.start_s)
    return AUS_BOX (Plotting, plot, aus_channel_ref (review->prepared), span);

  double length_s = fmax (span.end_s - span.start_s, LEAST_ARTIFACT_S);
  double start_s = fmax (
      fmin ((span.start_s + span.end_s - length_s) / 2, review->time->duration_s - length_s), 0);

  return AUS_BOX (Plotting, plot,
                  aus_channel_new (review->pictures->audio->channels[review->channel - 1].analysis,
                                   NULL, NULL, &review->settings),
                  { start_s, start_s + length_s }, TRUE);
}

static void
update (AusPlotSlot *self, guint changes)
{
  const AusReview *review = self->review;

  if (self->whole != NULL && (review->prepared == NULL ||
                              !aus_plot_is_alike (self->plot, self->whole_of, review->prepared)))
    forget_whole (self);
  if (!(changes & (AUS_REVIEW_LABELS | AUS_REVIEW_SPAN)) ||
      !g_settings_get_boolean (aus_settings_get (), "plots-visible"))
    return;
  if (review->place.recording != self->place.recording || review->channel != self->place.channel)
    aus_figure_view_set_figure (self->view, NULL);
  self->place = review->place;
  aus_jobs_drop (review->workspace->jobs, self, NULL);

  if (self->whole != NULL && review->time->span.end_s <= review->time->span.start_s)
    show (self, aus_figure_ref (self->whole), &(Plotting){ 0 });
  else if (review->prepared != NULL)
    aus_workspace_run (review->workspace, .read = compute,
                       .data = plotting_new (self->plot, review), plotting_free, aus_figure_unref,
                       self, show, .delay_ms = DELAY_MS);
}

static void
catch_up (AusPlotSlot *self)
{
  update (self, ~0u);
}

static void
choose_plot (GtkWidget *widget, const char *action, GVariant *target)
{
  const char *keys[N_SLOTS + 1] = { NULL };
  GtkWidget *slot = gtk_widget_get_first_child (gtk_widget_get_parent (widget));

  ((AusPlotSlot *) widget)->plot = g_variant_get_uint32 (target);
  for (guint i = 0; i < N_SLOTS; i++, slot = gtk_widget_get_next_sibling (slot))
    keys[i] = aus_plot_get_key (((AusPlotSlot *) slot)->plot);
  g_settings_set_strv (aus_settings_get (), "plots", keys);
  forget_whole ((AusPlotSlot *) widget);
  update ((AusPlotSlot *) widget, ~0u);
}

static void
make_menu (GtkMenuButton *button, gpointer unused)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  for (AusPlot plot = 0; plot < AUS_N_PLOTS; plot++)
    aus_menu_append (menu, aus_plot_get_name (plot), "plots.choose", g_variant_new_uint32 (plot));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
start (AusPlotSlot *self)
{
  g_auto (GStrv) keys = g_settings_get_strv (aus_settings_get (), "plots");
  guint position = aus_widget_get_position (self);

  if (position < g_strv_length (keys))
    aus_plot_from_key (keys[position], &self->plot);
  g_object_set (self, "title", aus_plot_get_name (self->plot), NULL);
  aus_widget_set_name (self->view, aus_plot_get_name (self->plot));
  gtk_menu_button_set_create_popup_func (self->choice, make_menu, NULL, NULL);
  aus_watch (self->review, "changed", update, self);
  aus_watch (aus_settings_get (), "changed::plots-visible", catch_up, self);
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_install_action (klass, "plots.choose", "u", choose_plot);
}

AUS_DEFINE_WIDGET (AusPlotSlot, aus_plot_slot, GTK_TYPE_BOX, "review/plot-slot", .start = start,
                   .clear = forget_whole, .class_init = class_init, AUS_CONTEXT (review),
                   .properties = "title:s")

static void
measure (GtkWidget *strip, GtkOrientation orientation, int for_size, int *least, int *natural,
         int *least_baseline, int *natural_baseline)
{
  *least = 0;
  for (GtkWidget *slot = gtk_widget_get_first_child (strip); slot != NULL;
       slot = gtk_widget_get_next_sibling (slot)) {
    int size;

    gtk_widget_measure (slot, orientation, -1, &size, NULL, NULL, NULL);
    *least = MAX (*least, size * (orientation == GTK_ORIENTATION_HORIZONTAL ? 2 : 1));
  }
  *natural = *least;
}

static void
allocate (GtkWidget *strip, int width, int height, int baseline)
{
  GtkWidget *slot = gtk_widget_get_first_child (strip);
  int n = CLAMP (width / LEAST_SLOT_PX, 2, N_SLOTS);

  for (int i = 0; i < N_SLOTS; i++, slot = gtk_widget_get_next_sibling (slot)) {
    gtk_widget_set_child_visible (slot, i < n);
    if (i < n)
      gtk_widget_size_allocate (slot, &(GtkAllocation){ i * (width / n), 0, width / n, height },
                                -1);
  }
}

static void
init (GtkWidget *strip)
{
  gtk_widget_set_layout_manager (strip, gtk_custom_layout_new (NULL, measure, allocate));
}

AUS_DEFINE_TYPE (AusPlotStrip, aus_plot_strip, GTK_TYPE_BOX, .init = init)
