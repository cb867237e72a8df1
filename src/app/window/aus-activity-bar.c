/* AusActivityBar: each long job, its progress, and a button that stops it. */
#include "aus-template.h"
#include "aus-widgets.h"
#include "aus-workspace.h"

typedef struct {
  GtkBox parent;
  AusWorkspace *workspace;
} AusActivityBar;

#define CHILDREN stop
typedef struct {
  GtkGrid parent;
  AUS_CHILDREN;
} AusActivityRow;

AUS_DEFINE_WIDGET (AusActivityRow, aus_activity_row, GTK_TYPE_GRID, "window/activity-row",
                   .properties = "title:s fraction:d text:s")

static void
fill (GtkBox *box, guint position, guint removed, guint added, GListModel *activities)
{
  const char *shown[] = { "title", "fraction", "text" };

  aus_box_clear (box);
  for (guint i = 0; i < g_list_model_get_n_items (activities); i++) {
    g_autoptr (GObject) activity = g_list_model_get_item (activities, i);
    AusActivityRow *row = g_object_new (aus_activity_row_get_type (), NULL);

    for (guint j = 0; j < G_N_ELEMENTS (shown); j++)
      g_object_bind_property (activity, shown[j], row, shown[j], G_BINDING_SYNC_CREATE);
    aus_watch (row->stop, "clicked", aus_activity_cancel, activity);
    gtk_box_append (box, GTK_WIDGET (row));
  }
}

static void
start (AusActivityBar *self)
{
  aus_watch (aus_jobs_get_activities (self->workspace->jobs), "items-changed", fill, self);
}

AUS_DEFINE_TYPE (AusActivityBar, aus_activity_bar, GTK_TYPE_BOX, .start = start,
                 AUS_CONTEXT (workspace))
