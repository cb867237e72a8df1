/* AusSidebar: patients, sessions and recordings, with the search, the filter and the count of
 * progress. It adds the actions that search and go from recording to recording. */
#include "aus-actions.h"
#include "aus-focus-keeper.h"
#include "aus-settings.h"
#include "aus-template.h"
#include "aus-tree-lines.h"
#include "aus-tree-view.h"
#include "aus-widgets.h"

#define CHILDREN search, filter, view
#define QUEUE ((1u << AUS_N_STATUSES) - 1)
#define UNFINISHED (1 << AUS_STATUS_TO_DO | 1 << AUS_STATUS_IN_PROGRESS)

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  AusLibraryTree *tree;
  guint statuses;
  gboolean has_queue;
  gboolean opening;        /* the first match, once the list has it */
  GtkWidget *focus_before; /* weak */
} AusSidebar;

static void
go_next (AusSidebar *self)
{
  aus_workspace_seek (self->workspace,
                      (AusSeek){ aus_library_tree_get_search (self->tree),
                                 self->workspace->place.recording,
                                 .otherwise = _ ("This is the last recording in the list.") });
}

static void
go_previous (AusSidebar *self)
{
  aus_workspace_seek (self->workspace,
                      (AusSeek){ aus_library_tree_get_search (self->tree),
                                 self->workspace->place.recording, TRUE,
                                 .otherwise = _ ("This is the first recording in the list.") });
}

static void
go_to_do (AusSidebar *self)
{
  AusSearch search = { aus_library_tree_get_search (self->tree).text,
                       self->statuses & UNFINISHED ? self->statuses & UNFINISHED : UNFINISHED };

  aus_workspace_seek (self->workspace,
                      (AusSeek){ search, self->workspace->place.recording, .opens = TRUE,
                                 search.text != NULL || search.statuses != UNFINISHED
                                     ? _ ("No other recording in the list is left to do.")
                                     : _ ("No other recording is left to do.") });
}

static void
apply_search (AusSidebar *self)
{
  aus_library_tree_set_search (self->tree,
                               (AusSearch){ gtk_editable_get_text (self->search), self->statuses });
  if (aus_library_tree_get_search (self->tree).text != NULL)
    aus_tree_view_scroll_to_top (self->view);
}

static void
begin_search (AusSidebar *self)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  if (focus != NULL && !gtk_widget_is_ancestor (focus, GTK_WIDGET (self)))
    g_set_weak_pointer (&self->focus_before, focus);
  g_settings_set_boolean (aus_settings_get (), "sidebar-visible", TRUE);
  gtk_widget_grab_focus (self->search);
  gtk_editable_select_region (self->search, 0, -1);
}

static void
leave_search (AusSidebar *self)
{
  if (self->focus_before == NULL || !gtk_widget_get_mapped (self->focus_before) ||
      !gtk_widget_grab_focus (self->focus_before))
    aus_tree_view_enter (self->view);
  g_clear_weak_pointer (&self->focus_before);
}

static void
stop_search (AusSidebar *self)
{
  gtk_editable_set_text (self->search, "");
  leave_search (self);
}

static gboolean
on_search_key (AusSidebar *self, guint key)
{
  if (key == GDK_KEY_Down)
    aus_tree_view_enter (self->view);
  return key == GDK_KEY_Down;
}

static void
append_filter (GMenu *menu, const char *name, const char *key, guint n)
{
  g_autofree char *text = g_strdup_printf ("%s (%'u)", name, n);

  aus_menu_append (menu, text, "win.status-filter", g_variant_new_string (key));
}

static void
fill_filter_menu (GtkMenuButton *button, gpointer data)
{
  const AusCounts *counts = aus_library_tree_get_counts (((AusSidebar *) data)->tree);
  g_autoptr (GMenu) menu = g_menu_new ();

  append_filter (menu, _ ("All recordings"), "all", counts->n_recordings);
  if (counts->has_queue)
    append_filter (menu, _ ("My queue"), "queue", aus_statuses_sum (counts->statuses));
  for (guint i = 0; i < AUS_N_STATUSES; i++)
    append_filter (menu, aus_status_get_name (i), aus_status_get_key (i), counts->statuses[i]);
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
open_first_match (AusSidebar *self)
{
  g_autoptr (AusTreeRow) first = g_list_model_get_item (G_LIST_MODEL (self->tree), 0);

  self->opening = !aus_library_tree_is_current (self->tree);
  if (self->opening || first == NULL)
    return;
  aus_workspace_seek (self->workspace, (AusSeek){ aus_library_tree_get_search (self->tree),
                                                  .patient = aus_tree_row_get_facts (first)->id });
  leave_search (self);
}

static void
set_filter (GSimpleAction *action, GVariant *key, gpointer data)
{
  AusSidebar *self = data;
  AusStatus status = AUS_STATUS_TO_DO;
  gboolean queue = g_str_equal (g_variant_get_string (key, NULL), "queue");
  gboolean filtering = aus_status_from_key (g_variant_get_string (key, NULL), &status);
  g_autofree char *text = filtering ? g_strdup_printf (_ ("Only: %s"), aus_status_get_name (status))
                          : queue   ? g_strdup_printf (_ ("Only: %s"), _ ("My queue"))
                                    : NULL;

  g_simple_action_set_state (action, key);
  self->statuses = filtering ? 1u << status : queue ? QUEUE : 0;
  g_object_set (self, "only", text, NULL);
  apply_search (self);
}

static void
on_loaded (AusSidebar *self)
{
  const AusCounts *counts = aus_library_tree_get_counts (self->tree);
  guint n_done = counts->statuses[AUS_STATUS_DONE];
  g_autofree char *text =
      g_strdup_printf (_ ("%'u of %'u done"), n_done, aus_statuses_sum (counts->statuses));

  g_object_set (self, "annotates", aus_user_annotates (counts) || self->statuses != 0, "done", text,
                "fraction", (double) n_done / MAX (aus_statuses_sum (counts->statuses), 1), "empty",
                g_list_model_get_n_items (G_LIST_MODEL (self->tree)) == 0, NULL);
  /* Whoever was dealt recordings starts with those. */
  if (counts->has_queue != self->has_queue) {
    self->has_queue = counts->has_queue;
    g_action_group_change_action_state (self->workspace->window, "status-filter",
                                        g_variant_new_string (self->has_queue ? "queue" : "all"));
  }
  if (self->opening)
    open_first_match (self);
}

/* On any page; a text field has its own use for the key first, and so has the Review page. */
static gboolean
undo_by_key (GtkWidget *window, GVariant *unused, gpointer data)
{
  AusWorkspace *workspace = data;

  if (workspace->quick_undo_us == 0)
    return FALSE;
  aus_workspace_undo (workspace);
  return TRUE;
}

static void
start (AusSidebar *self)
{
  static const AusCommand commands[] = { { "search", begin_search },
                                         { "next-recording", go_next },
                                         { "previous-recording", go_previous },
                                         { "next-to-do", go_to_do } };

  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_z, GDK_CONTROL_MASK),
                        gtk_callback_action_new (undo_by_key, self->workspace, NULL)));
  gtk_widget_add_controller (self->workspace->window, keys);
  aus_window_keep_focus (self->workspace->window);
  self->tree = aus_library_tree_new (self->workspace);
  aus_tree_view_start (self->view, self->workspace, self->tree);
  aus_commands_add (self->workspace, self, commands, G_N_ELEMENTS (commands));
  g_action_map_add_action_entries (
      self->workspace->window, &(GActionEntry){ "status-filter", NULL, "s", "'all'", set_filter },
      1, self);
  gtk_menu_button_set_create_popup_func (self->filter, fill_filter_menu, self, NULL);
  aus_watch (self->tree, "loaded", on_loaded, self);
}

static void
clear (AusSidebar *self)
{
  g_clear_weak_pointer (&self->focus_before);
  g_object_unref (self->tree);
}

AUS_DEFINE_WIDGET (AusSidebar, aus_sidebar, GTK_TYPE_BOX, "library/sidebar", .start = start,
                   .clear = clear, AUS_CONTEXT (workspace),
                   .properties = "only:s done:s fraction:d empty:b annotates:b",
                   AUS_CALLBACKS (apply_search, open_first_match, stop_search, on_search_key))
