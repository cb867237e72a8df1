#include "aus-focus-keeper.h"

#include "aus-dialog.h"

typedef struct {
  GtkWindow *window;
  GtkWidget *before; /* weak */
  guint source;
  gboolean covered; /* by a dialog, when it was last left */

} Keeper;

static gboolean
is_of_menu (GtkWidget *widget)
{
  return gtk_widget_get_ancestor (widget, GTK_TYPE_MENU_BUTTON) != NULL ||
         gtk_widget_get_ancestor (widget, GTK_TYPE_POPOVER) != NULL;
}

static void
give_back (Keeper *self)
{
  if (self->before != NULL && gtk_widget_get_mapped (self->before) &&
      gtk_widget_grab_focus (self->before))
    return;
  gtk_window_set_focus (self->window, NULL);
}

static gboolean
is_lost (GtkWidget *focus)
{
  return focus != NULL && is_of_menu (focus) && !gtk_widget_get_mapped (focus);
}

static void
look (gpointer data)
{
  Keeper *self = data;

  self->source = 0;
  if (is_lost (gtk_window_get_focus (self->window)))
    give_back (self);
}

static void
on_focus_moved (Keeper *self)
{
  GtkWidget *focus = gtk_window_get_focus (self->window);

  if (focus != NULL && !is_of_menu (focus))
    g_set_weak_pointer (&self->before, focus);
  else if (self->source == 0)
    self->source = g_idle_add_once (look, self);
}

/* The button of a menu that is open does not have the focus: the menu has. */
static void
on_activated (Keeper *self)
{
  GtkWidget *focus = gtk_window_get_focus (self->window);

  if (gtk_window_is_active (self->window) &&
      (focus == NULL || is_lost (focus) ||
       (is_of_menu (focus) && gtk_widget_get_native (focus) == GTK_NATIVE (self->window) &&
        self->covered)))
    give_back (self);
  self->covered = aus_window_find_topmost (self->window) != self->window;
}

static void
keeper_free (gpointer data)
{
  Keeper *self = data;

  g_clear_weak_pointer (&self->before);
  g_clear_handle_id (&self->source, g_source_remove);
  g_free (self);
}

void
aus_window_keep_focus (GtkWindow *window)
{
  Keeper *self = g_new0 (Keeper, 1);

  self->window = window;
  g_object_set_data_full (G_OBJECT (window), "aus-focus-keeper", self, keeper_free);
  g_signal_connect_swapped (window, "notify::focus-widget", G_CALLBACK (on_focus_moved), self);
  g_signal_connect_swapped (window, "notify::is-active", G_CALLBACK (on_activated), self);
}
