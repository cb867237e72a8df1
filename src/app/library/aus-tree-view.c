#include "aus-tree-view.h"

#include "aus-library-edits.h"
#include "aus-row-view.h"
#include "aus-statuses.h"
#include "aus-team-dialog.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN                                                                                   \
  list, patient_menu, session_menu, recording_menu, statuses, many_menu, many_statuses

struct _AusTreeView {
  GtkWidget parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  AusLibraryTree *tree; /* the list's */
  GtkWidget *menu;
  guint scroll_tick;
  gboolean focus_due, menu_due;
  AusMove *dragged;
  char *dragged_title;
  GtkWidget *drop_row; /* weak */
};

/* The list's child at a point of the list, or NULL; also on the row's own button. */
static GtkWidget *
pick_item (AusTreeView *self, double x, double y)
{
  GtkWidget *widget = gtk_widget_pick (self->list, x, y, GTK_PICK_DEFAULT);

  while (widget != NULL && gtk_widget_get_parent (widget) != self->list)
    widget = GTK_IS_BUTTON (widget) ? NULL : gtk_widget_get_parent (widget);
  return widget;
}

static AusRowView *
get_view (GtkWidget *item)
{
  GtkWidget *child = item != NULL ? gtk_widget_get_first_child (item) : NULL;

  return AUS_IS_ROW_VIEW (child) ? AUS_ROW_VIEW (child) : NULL;
}

static const AusRowFacts *
get_facts (GtkWidget *item)
{
  return get_view (item) != NULL ? aus_row_view_get_facts (get_view (item)) : NULL;
}

static GtkWidget *
find_selected_item (AusTreeView *self)
{
  const AusRowFacts *selected = aus_library_tree_get_selected (self->tree);
  GtkWidget *item = gtk_widget_get_first_child (self->list);

  while (item != NULL && (selected == NULL || get_facts (item) != selected))
    item = gtk_widget_get_next_sibling (item);
  return item;
}

/* Scrolling */

/* Scrolling ties the list to the row's share of its height, and a list that then shrinks would hide
 * its first rows. So it is left alone where the row shows. */
static gboolean
is_in_view (AusTreeView *self, GtkWidget *item)
{
  graphene_rect_t row;

  return item != NULL && gtk_widget_get_height (item) > 0 && gtk_widget_get_child_visible (item) &&
         gtk_widget_compute_bounds (item, self->list, &row) && row.origin.y >= 0 &&
         row.origin.y + row.size.height <= (float) gtk_widget_get_height (self->list);
}

static gboolean
scroll_now (GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  AusTreeView *self = AUS_TREE_VIEW (widget);
  guint position = aus_library_tree_get_position (self->tree);

  if (gtk_widget_get_height (self->list) == 0 && gtk_widget_get_mapped (self->list))
    return G_SOURCE_CONTINUE;
  if (position != GTK_INVALID_LIST_POSITION && !is_in_view (self, find_selected_item (self)))
    gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", position);

  GtkWidget *item = find_selected_item (self);
  if (item != NULL && (self->focus_due || gtk_widget_get_focus_child (self->list) != NULL))
    gtk_widget_grab_focus (item);
  self->focus_due = FALSE;
  self->scroll_tick = 0;
  return G_SOURCE_REMOVE;
}

/* The list can only scroll to a row once it has a size. */
static void
scroll_to_selected (AusTreeView *self)
{
  if (self->scroll_tick == 0)
    self->scroll_tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_now, NULL, NULL);
}

void
aus_tree_view_enter (AusTreeView *self)
{
  if (aus_library_tree_get_selected (self->tree) == NULL)
    gtk_selection_model_select_item (GTK_SELECTION_MODEL (self->tree), 0, TRUE);

  GtkWidget *item = find_selected_item (self);
  self->focus_due = item == NULL || !gtk_widget_grab_focus (item);
  scroll_to_selected (self);
}

void
aus_tree_view_scroll_to_top (AusTreeView *self)
{
  gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (self->list), 0);
}

/* The menu */

/* The one that the pointer or the focus is on, where that is among several. */
static GtkWidget *
find_marked_item (AusTreeView *self)
{
  GtkWidget *found = NULL;

  for (GtkWidget *item = gtk_widget_get_first_child (self->list); item != NULL;
       item = gtk_widget_get_next_sibling (item))
    if (get_facts (item) != NULL && aus_library_tree_is_marked (self->tree, get_facts (item)) &&
        is_in_view (self, item) &&
        (found == NULL || (gtk_widget_get_state_flags (item) & GTK_STATE_FLAG_PRELIGHT)))
      found = item;
  return found;
}

static void
act_on_marked (GtkWidget *widget, const char *action, GVariant *target)
{
  AusTreeView *self = AUS_TREE_VIEW (widget);
  g_autoptr (GArray) rows = aus_library_tree_dup_marked (self->tree);
  AusStatus status;

  if (rows == NULL)
    return;
  if (g_str_equal (action, "tree.trash"))
    aus_edits_trash_many (self->workspace, g_steal_pointer (&rows));
  else if (g_str_equal (action, "tree.deal"))
    aus_team_dialog_present (self->workspace, rows);
  else if (aus_status_from_key (g_variant_get_string (target, NULL), &status))
    aus_statuses_set (self->workspace, g_steal_pointer (&rows), status);
}

static void
show_menu (GtkWidget *widget, const char *action, GVariant *parameter)
{
  AusTreeView *self = AUS_TREE_VIEW (widget);
  GtkWidget *marked = find_marked_item (self),
            *item = marked != NULL ? marked : find_selected_item (self);
  graphene_rect_t row;

  if (item == NULL || !gtk_widget_compute_bounds (item, widget, &row))
    return;

  GMenuModel *model =
      ((gpointer[]){ self->patient_menu, self->session_menu,
                     self->recording_menu })[get_facts (item)->kind - AUS_ITEM_PATIENT];
  g_clear_pointer (&self->menu, gtk_widget_unparent);
  self->menu = gtk_popover_menu_new_from_model (marked != NULL ? self->many_menu : model);
  gtk_widget_set_parent (self->menu, widget);
  gtk_popover_set_pointing_to (GTK_POPOVER (self->menu),
                               &(GdkRectangle){ (int) row.origin.x, (int) row.origin.y,
                                                (int) row.size.width, (int) row.size.height });
  gtk_popover_popup (GTK_POPOVER (self->menu));
}

/* Clicks and keys */

static void
on_pressed (AusTreeView *self, int n_press, double x, double y, GtkGesture *gesture)
{
  GtkWidget *item = pick_item (self, x, y);
  const AusRowFacts *facts = get_facts (item);
  graphene_point_t point;

  self->menu_due = FALSE;
  if (facts == NULL)
    return;
  if (gdk_event_triggers_context_menu (
          gtk_event_controller_get_current_event (GTK_EVENT_CONTROLLER (gesture)))) {
    gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
    if (!aus_library_tree_is_marked (self->tree, facts))
      aus_library_tree_select (self->tree, facts->kind, facts->id);
    self->menu_due = TRUE;
    return;
  }
  if (facts->kind == AUS_ITEM_RECORDING ||
      (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)) &
       (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) ||
      !gtk_widget_compute_point (self->list, GTK_WIDGET (get_view (item)),
                                 &GRAPHENE_POINT_INIT (x, y), &point))
    return;

  /* The arrow folds without choosing; the rest of the row chooses and unfolds. */
  gboolean on_arrow = aus_row_view_is_on_arrow (get_view (item), point.x);
  if (on_arrow)
    gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  if (on_arrow || n_press == 1)
    aus_library_tree_expand (self->tree, facts->kind, facts->id, !on_arrow || !facts->expanded);
}

/* A menu that opened at the press would take the release, and leave the row looking pressed. */
static void
on_released (AusTreeView *self)
{
  if (self->menu_due)
    show_menu (GTK_WIDGET (self), NULL, NULL);
}

static void
on_activated (AusTreeView *self, guint position)
{
  g_autoptr (AusTreeRow) row = g_list_model_get_item (G_LIST_MODEL (self->tree), position);
  AusRowFacts facts = *aus_tree_row_get_facts (row);

  aus_library_tree_select (self->tree, facts.kind, facts.id);
  if (facts.kind == AUS_ITEM_RECORDING)
    aus_workspace_show_page (self->workspace, "review");
  else
    aus_library_tree_expand (self->tree, facts.kind, facts.id, !facts.expanded);
}

static void
activate_for_selected (AusTreeView *self, const char *verb, AusItemKind kind)
{
  g_autofree char *name = g_strconcat (verb, "-", aus_item_kind_get_key (kind), NULL);

  g_action_group_activate_action (self->workspace->window, name, NULL);
}

static gboolean
on_key (AusTreeView *self, guint key, guint code, GdkModifierType state)
{
  const AusRowFacts *row = aus_library_tree_get_selected (self->tree);
  GdkModifierType held = state & gtk_accelerator_get_default_mod_mask ();

  g_autoptr (GArray) marked = aus_library_tree_dup_marked (self->tree);

  if (marked != NULL && held == 0 && (key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete)) {
    aus_edits_trash_many (self->workspace, g_steal_pointer (&marked));
    return TRUE;
  }
  if (row == NULL || (held != 0 && (key != GDK_KEY_F10 || held != GDK_SHIFT_MASK)))
    return FALSE;
  if (key == GDK_KEY_Menu || held != 0) {
    show_menu (GTK_WIDGET (self), NULL, NULL);
  } else if (key == GDK_KEY_F2) {
    activate_for_selected (self, "edit", row->kind);
  } else if (key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete) {
    activate_for_selected (self, "trash", row->kind);
  } else if (key == GDK_KEY_Left && !row->expanded && row->kind != AUS_ITEM_PATIENT) {
    aus_library_tree_select (self->tree, row->kind - 1, row->parent);
    aus_tree_view_enter (self);
  } else if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
    if (row->kind != AUS_ITEM_RECORDING)
      aus_library_tree_expand (self->tree, row->kind, row->id, key == GDK_KEY_Right);
  } else {
    return FALSE;
  }
  return TRUE;
}

/* Dragging a recording to a session, or a session to a patient */

/* The marked rows that lie beside the dragged one go with it. */
static void
drag_along (AusTreeView *self, const AusRowFacts *dragged)
{
  guint n = aus_library_tree_is_marked (self->tree, dragged)
                ? g_list_model_get_n_items (G_LIST_MODEL (self->tree))
                : 0;

  for (guint i = 0; i < n; i++) {
    g_autoptr (AusTreeRow) row = g_list_model_get_item (G_LIST_MODEL (self->tree), i);
    const AusRowFacts *facts = aus_tree_row_get_facts (row);

    if (facts != dragged && facts->kind == dragged->kind && facts->parent == dragged->parent &&
        aus_library_tree_is_marked (self->tree, facts))
      g_array_append_val (self->dragged->ids, facts->id);
  }
  if (self->dragged->ids->len > 1)
    aus_replace (&self->dragged_title,
                 g_strdup_printf ("%s +%u", dragged->title, self->dragged->ids->len - 1), g_free);
}

static GdkContentProvider *
prepare_drag (AusTreeView *self, double x, double y)
{
  GtkWidget *item = pick_item (self, x, y);
  const AusRowFacts *facts = get_facts (item);

  if (facts == NULL || facts->kind == AUS_ITEM_PATIENT || self->workspace->read_only)
    return NULL;

  g_clear_pointer (&self->dragged, aus_move_free);
  self->dragged = aus_move_new (facts->kind, facts->id, facts->parent);
  aus_set_text (&self->dragged_title, facts->title);
  drag_along (self, facts);
  return gdk_content_provider_new_typed (AUS_TYPE_TREE_VIEW, self);
}

static void
on_drag_begun (AusTreeView *self, GdkDrag *drag)
{
  gtk_drag_icon_set_child (GTK_DRAG_ICON (gtk_drag_icon_get_for_drag (drag)),
                           aus_widget_style (gtk_label_new (self->dragged_title), "dragged-row"));
}

static void
set_drop_row (AusTreeView *self, GtkWidget *item)
{
  if (self->drop_row != NULL)
    gtk_widget_remove_css_class (self->drop_row, "drop");
  g_set_weak_pointer (&self->drop_row, item);
  if (item != NULL)
    gtk_widget_add_css_class (item, "drop");
}

/* The row that would take what is dragged, if it were dropped on @item; else 0. */
static AusId
find_destination (AusTreeView *self, GtkWidget *item)
{
  const AusRowFacts *facts = get_facts (item);
  AusId to = 0;

  if (facts == NULL || self->dragged == NULL)
    return 0;
  if (facts->kind == self->dragged->kind)
    to = facts->parent;
  else if (facts->kind + 1 == self->dragged->kind)
    to = facts->id;
  return to != self->dragged->from ? to : 0;
}

static GdkDragAction
on_drag_motion (AusTreeView *self, double x, double y)
{
  GtkWidget *item = pick_item (self, x, y);
  gboolean fits = find_destination (self, item) != 0;

  set_drop_row (self, fits ? item : NULL);
  return fits ? GDK_ACTION_MOVE : 0;
}

static void
on_drag_left (AusTreeView *self)
{
  set_drop_row (self, NULL);
}

static gboolean
on_dropped (AusTreeView *self, const GValue *value, double x, double y)
{
  AusId to = find_destination (self, pick_item (self, x, y));

  set_drop_row (self, NULL);
  if (to == 0 || g_value_get_object (value) != self) /* or from another library's window */
    return FALSE;
  self->dragged->to = to;
  aus_edits_move (self->workspace, g_steal_pointer (&self->dragged));
  return TRUE;
}

static void
dispose (AusTreeView *self)
{
  g_clear_weak_pointer (&self->drop_row);
  g_clear_pointer (&self->dragged, aus_move_free);
  g_clear_pointer (&self->dragged_title, g_free);
  g_clear_pointer (&self->menu, gtk_widget_unparent);
}

void
aus_tree_view_start (AusTreeView *self, AusWorkspace *workspace, AusLibraryTree *tree)
{
  g_autoptr (GtkListItemFactory) factory = aus_row_view_factory_new ();

  self->workspace = workspace;
  self->tree = tree;
  g_object_set (self->list, "model", tree, "factory", factory, NULL);
  for (guint i = 0; i < AUS_N_STATUSES; i++)
    aus_menu_append (self->statuses, aus_status_get_name (i), "win.status",
                     g_variant_new_string (aus_status_get_key (i)));
  for (guint i = 0; i < AUS_N_STATUSES; i++)
    aus_menu_append (self->many_statuses, aus_status_get_name (i), "tree.status",
                     g_variant_new_string (aus_status_get_key (i)));
  aus_watch (tree, "revealed", scroll_to_selected, self);
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_set_layout_manager_type (klass, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_install_action (klass, "tree.menu", NULL, show_menu);
  gtk_widget_class_install_action (klass, "tree.trash", NULL, act_on_marked);
  gtk_widget_class_install_action (klass, "tree.deal", NULL, act_on_marked);
  gtk_widget_class_install_action (klass, "tree.status", "s", act_on_marked);
}

AUS_DEFINE_WIDGET (AusTreeView, aus_tree_view, GTK_TYPE_WIDGET, "library/tree-view",
                   .dispose = dispose, .class_init = class_init,
                   AUS_CALLBACKS (on_pressed, on_released, on_key, prepare_drag, on_drag_begun,
                                  on_drag_motion, on_drag_left, on_dropped, on_activated))
