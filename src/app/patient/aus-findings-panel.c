/* AusFindingsPanel: what was heard at each site, to play, confirm or dismiss. */
#include "aus-actions.h"
#include "aus-card-dialog.h"
#include "aus-rulings.h"
#include "aus-site-row.h"
#include "aus-template.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define CHILDREN scroller, rows

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusPatientState *state;
  GQueue undo; /* of AusRuling, the latest first */
} AusFindingsPanel;

static void refresh (AusFindingsPanel *self);

static void
offer_undo (AusFindingsPanel *self, const AusRuling *ruling)
{
  g_queue_push_head (&self->undo, aus_ruling_new_reverse (ruling));
  aus_workspace_offer (self->state->workspace,
                       ruling->state == AUS_LABEL_REJECTED ? _ ("Finding dismissed")
                                                           : _ ("Finding confirmed"),
                       _ ("_Undo"), "win.undo-ruling");
}

static void
run_ruling (AusFindingsPanel *self, AusRuling *ruling, gpointer then)
{
  aus_workspace_run (self->state->workspace, .edit = aus_ruling_apply, ruling, aus_ruling_free,
                     .owner = self, then, refresh, .failure = _ ("Could Not Change the Finding"));
}

static void
on_ruled (AusFindingsPanel *self, AusRuling *ruling)
{
  run_ruling (self, ruling, offer_undo);
}

static void
undo_ruling (AusFindingsPanel *self)
{
  if (!g_queue_is_empty (&self->undo))
    run_ruling (self, g_queue_pop_head (&self->undo), NULL);
}

/* Returns the row of the chosen site, or NULL. */
static GtkWidget *
mark_chosen (AusFindingsPanel *self)
{
  GtkWidget *chosen = NULL;

  for (GtkWidget *row = gtk_widget_get_first_child (self->rows); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    chosen = aus_site_row_mark (row) ? row : chosen;
  return chosen;
}

static void
on_selected (AusFindingsPanel *self)
{
  GtkWidget *row = mark_chosen (self);
  graphene_rect_t bounds;

  if (row != NULL && gtk_widget_compute_bounds (row, self->rows, &bounds))
    gtk_adjustment_clamp_page (gtk_scrolled_window_get_vadjustment (self->scroller),
                               bounds.origin.y, bounds.origin.y + bounds.size.height);
}

/* The place of the focused line among the rows, so that a ruling does not throw the keyboard out.
 */
static GArray *
dup_focus_path (GtkWidget *widget)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (guint));

  while ((widget = gtk_widget_get_focus_child (widget)) != NULL && !GTK_IS_BUTTON (widget))
    g_array_append_vals (path, &(guint){ aus_widget_get_position (widget) }, 1);
  return path;
}

static void
restore_focus (GtkWidget *widget, const GArray *path)
{
  for (guint i = 0; widget != NULL && i < path->len; i++) {
    widget = gtk_widget_get_first_child (widget);
    for (guint n = g_array_index (path, guint, i); widget != NULL && n > 0; n--)
      widget = gtk_widget_get_next_sibling (widget);
  }
  if (widget != NULL && path->len > 0)
    gtk_widget_grab_focus (gtk_widget_get_first_child (widget));
}

/* Sites with a sound come first; dismissing one does not move it. */
static void
refresh (AusFindingsPanel *self)
{
  const AusSummary *visit = self->state->visit;

  if (visit == NULL)
    return;

  g_autofree char *headline = aus_summary_dup_headline (visit);
  g_autoptr (GArray) focus = dup_focus_path (self->rows);

  g_object_set (self, "headline", headline, "analysing", self->state->analysing, NULL);
  aus_box_clear (self->rows);
  for (gboolean quiet = FALSE; quiet <= TRUE; quiet++) {
    for (guint i = 0; i < visit->channels->len; i++) {
      g_autoptr (GArray) heard = aus_heard_list (visit->channels->pdata[i]);

      if ((heard->len == 0) != quiet)
        continue;
      gtk_box_append (self->rows, aus_site_row_new (self->state, visit->channels->pdata[i], heard));
      aus_watch (gtk_widget_get_last_child (self->rows), "ruled", on_ruled, self);
    }
  }
  mark_chosen (self);
  restore_focus (self->rows, focus);
}

static void
start (AusFindingsPanel *self)
{
  static const AusCommand undo = { "undo-ruling", undo_ruling };

  aus_commands_add (self->state->workspace, self, &undo, 1);
  aus_watch (self->state, "changed", refresh, self);
  aus_watch (self->state, "selected", on_selected, self);
}

static void
clear (AusFindingsPanel *self)
{
  g_queue_clear_full (&self->undo, (GDestroyNotify) aus_ruling_free);
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_add_binding_action (klass, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo-ruling", NULL);
}

AUS_DEFINE_WIDGET (AusFindingsPanel, aus_findings_panel, aus_panel_get_type (), "patient/findings",
                   .start = start, .clear = clear, AUS_CONTEXT (state), class_init,
                   .properties = "headline:s analysing:b model:s",
                   AUS_CALLBACKS (aus_card_dialog_show_model))
