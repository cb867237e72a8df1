#include "aus-dialog.h"

#include "aus-template.h"

#define CHILDREN accept

GtkWindow *
aus_window_find_topmost (GtkWindow *window)
{
  GListModel *all = gtk_window_get_toplevels ();

  for (guint i = 0; window != NULL && i < g_list_model_get_n_items (all); i++) {
    g_autoptr (GtkWindow) other = g_list_model_get_item (all, i);

    if (gtk_window_get_transient_for (other) == window && gtk_window_get_modal (other) &&
        gtk_widget_get_visible (GTK_WIDGET (other)))
      return aus_window_find_topmost (other);
  }
  return window;
}

GtkWindow *
aus_alert (GtkWindow *parent, const char *heading, const char *body)
{
  GtkWindow *dialog =
      GTK_WINDOW (adw_message_dialog_new (aus_window_find_topmost (parent), heading, body));

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  /* With no window left, the program stays until the message is read. */
  if (parent == NULL)
    gtk_window_set_application (dialog, GTK_APPLICATION (g_application_get_default ()));
  gtk_window_present (dialog);
  return dialog;
}

AdwMessageDialog *
aus_confirm (GtkWindow *parent, const char *heading, const char *body, const char *verb)
{
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (aus_window_find_topmost (parent), heading, body));

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "yes", verb, NULL);
  adw_message_dialog_set_response_appearance (dialog, "yes", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  gtk_window_present (GTK_WINDOW (dialog));
  return dialog;
}

void
aus_dialog_present (gpointer dialog, AusWorkspace *workspace)
{
  AusDialog *self = dialog;

  g_object_set (self, "transient-for", aus_window_find_topmost (workspace->window), "context",
                workspace, NULL);
  if (gtk_widget_get_visible (self->accept))
    gtk_window_set_default_widget (dialog, self->accept);
  if (gtk_widget_get_visible (self->accept) && gtk_window_get_focus (dialog) == NULL)
    gtk_window_set_focus (dialog, self->accept);
  gtk_window_present (dialog);
}

void
aus_dialog_set_can_accept (gpointer dialog, gboolean can_accept)
{
  g_object_set (dialog, "can-accept", can_accept, NULL);
}

void
aus_dialog_close (gpointer dialog)
{
  gtk_window_close (dialog);
}

AusWorkspace *
aus_workspace_of (gpointer widget)
{
  g_autoptr (GObject) workspace = NULL;

  g_object_get (gtk_widget_get_root (widget), "context", &workspace, NULL);
  return (AusWorkspace *) workspace;
}

static void
on_accept_clicked (AusDialog *self)
{
  g_signal_emit_by_name (self, "accepted");
}

static void
init (AusDialog *self)
{
  aus_dialog_set_can_accept (self, TRUE);
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_add_binding_action (klass, GDK_KEY_Escape, 0, "window.close", NULL);
}

AUS_DEFINE_WIDGET (AusDialog, aus_dialog, ADW_TYPE_WINDOW, "common/dialog", .init = init,
                   .class_init = class_init, AUS_CONTEXT (workspace), .signals = "accepted",
                   .properties = "body:o start:o end:o verb:s can-accept:b",
                   AUS_CALLBACKS (on_accept_clicked))
