/* AusReviewPage: one recording, with its views, labels, findings and indices. */
#include "aus-review-commands.h"
#include "aus-settings.h"
#include "aus-template.h"
#include "aus-timeline-pointer.h"

#define CHILDREN stack, timeline, views, halves, plots, panel

/* At the start, neither the plots nor the side panel take more than this; less, before the user has
 * had a say. */
#define MOST_END_SHARE 0.6
#define MOST_FIRST_END_SHARE 0.29

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  AusReview *review;
} AusReviewPage;

static void
show_content (AusReviewPage *page, guint changes)
{
  if (!(changes & AUS_REVIEW_SUBJECT))
    return;

  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (page));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;
  gboolean browsing = focus != NULL && !gtk_widget_is_ancestor (focus, GTK_WIDGET (page)) &&
                      gtk_widget_get_ancestor (focus, GTK_TYPE_LIST_VIEW) != NULL;

  gtk_stack_set_visible_child_name (page->stack,
                                    page->review->recording != NULL ? "recording" : "empty");
  /* The timeline takes the focus as it appears, but whoever walks the sidebar keeps it. */
  if (browsing && gtk_root_get_focus (root) != focus)
    gtk_widget_grab_focus (focus);
}

/* GtkPaned counts from its start, but what is remembered is the size of its end: that can be set
 * only once the whole has a size. */
static gboolean
place_divider (GtkWidget *paned, GdkFrameClock *clock, gpointer key)
{
  g_autoptr (GVariant) chosen = g_settings_get_user_value (aus_settings_get (), key);
  double most = chosen != NULL ? MOST_END_SHARE : MOST_FIRST_END_SHARE;
  int whole = gtk_widget_get_size (paned, gtk_orientable_get_orientation (GTK_ORIENTABLE (paned)));

  if (whole <= 0)
    return G_SOURCE_CONTINUE;
  gtk_paned_set_position (GTK_PANED (paned),
                          whole - 1 -
                              MIN (g_settings_get_int (aus_settings_get (), key), whole * most));
  return G_SOURCE_REMOVE;
}

/* Unless the user is typing somewhere, the keys are the timeline's. */
static void
take_focus (AusReviewPage *self)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (self->timeline));

  if (focus == NULL || !GTK_IS_EDITABLE (focus))
    gtk_widget_grab_focus (self->timeline);
}

static void
fall_silent (AusReviewPage *self)
{
  aus_player_pause (self->review->time->player);
}

static void
remember_sizes (AusReviewPage *self)
{
  if (gtk_widget_get_visible (self->plots) && gtk_widget_get_height (self->plots) > 0)
    g_settings_set_int (aus_settings_get (), "plots-height", gtk_widget_get_height (self->plots));
  if (gtk_widget_get_width (self->panel) > 0)
    g_settings_set_int (aus_settings_get (), "panel-width", gtk_widget_get_width (self->panel));
}

static void
start (AusReviewPage *self)
{
  self->review = aus_review_new (self->workspace);
  g_object_set (self, "review", self->review, NULL);
  g_object_unref (self->review);
  aus_review_add_commands (self->review, GTK_WIDGET (self), self->timeline);
  aus_timeline_add_pointer (self->timeline, self->review);
  gtk_widget_add_tick_callback (self->views, place_divider, (char *) "plots-height", NULL);
  gtk_widget_add_tick_callback (self->halves, place_divider, (char *) "panel-width", NULL);
  g_settings_bind (aus_settings_get (), "panel-visible", self->panel, "visible",
                   G_SETTINGS_BIND_GET);
  g_settings_bind (aus_settings_get (), "plots-visible", self->plots, "visible",
                   G_SETTINGS_BIND_GET);
  aus_watch (self->workspace, "closing", remember_sizes, self);
  aus_watch (self->review, "changed", show_content, self);
  show_content (self, ~0u);
}

AUS_DEFINE_WIDGET (AusReviewPage, aus_review_page, ADW_TYPE_BIN, "review/page", .start = start,
                   AUS_CONTEXT (workspace), .properties = "review:o",
                   AUS_CALLBACKS (take_focus, fall_silent))
