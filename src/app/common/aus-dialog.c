#include "aus-dialog.h"

#include "aus-dialogs.h"

typedef struct {
  AdwHeaderBar *header;
  GtkWidget *cancel, *accept;
  AdwBin *body;
  AusWorkspace *workspace;
} AusDialogPrivate;

G_DEFINE_TYPE_WITH_PRIVATE (AusDialog, aus_dialog, ADW_TYPE_WINDOW)

enum {
  PROP_BODY = 1,
  PROP_VERB,
  PROP_CAN_ACCEPT
};

static guint accepted_signal;

static void
on_accept_clicked (AusDialog *self)
{
  g_signal_emit (self, accepted_signal, 0);
}

static void
aus_dialog_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  AusDialogPrivate *own = aus_dialog_get_instance_private (AUS_DIALOG (object));

  if (id == PROP_BODY) {
    adw_bin_set_child (own->body, g_value_get_object (value));
  } else if (id == PROP_CAN_ACCEPT) {
    gtk_widget_set_sensitive (own->accept, g_value_get_boolean (value));
  } else {
    gtk_button_set_label (GTK_BUTTON (own->accept), g_value_get_string (value));
    gtk_widget_show (own->cancel);
    gtk_window_set_default_widget (GTK_WINDOW (object), own->accept);
    if (gtk_window_get_focus (GTK_WINDOW (object)) == NULL)
      gtk_window_set_focus (GTK_WINDOW (object), own->accept);
  }
}

static void
aus_dialog_class_init (AusDialogClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = aus_dialog_set_property;
  g_object_class_install_property (
      object_class, PROP_BODY,
      g_param_spec_object ("body", NULL, NULL, GTK_TYPE_WIDGET, G_PARAM_WRITABLE));
  g_object_class_install_property (
      object_class, PROP_VERB, g_param_spec_string ("verb", NULL, NULL, NULL, G_PARAM_WRITABLE));
  g_object_class_install_property (
      object_class, PROP_CAN_ACCEPT,
      g_param_spec_boolean ("can-accept", NULL, NULL, TRUE, G_PARAM_WRITABLE));
  accepted_signal = aus_signal_define (klass, "accepted", G_TYPE_NONE);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  aus_template_set (klass, "common/dialog", "header, cancel, accept, body",
                    G_PRIVATE_OFFSET (AusDialog, header));
  AUS_SET_CALLBACKS (klass, on_accept_clicked);
}

static void
aus_dialog_init (AusDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

gpointer
aus_dialog_create (GType type, AusWorkspace *workspace)
{
  AusDialog *self = g_object_new (
      type, "transient-for", aus_window_find_topmost (aus_workspace_get_window (workspace)), NULL);

  ((AusDialogPrivate *) aus_dialog_get_instance_private (self))->workspace = workspace;
  return self;
}

AusWorkspace *
aus_dialog_get_workspace (gpointer dialog)
{
  return ((AusDialogPrivate *) aus_dialog_get_instance_private (dialog))->workspace;
}

AdwHeaderBar *
aus_dialog_get_header (gpointer dialog)
{
  return ((AusDialogPrivate *) aus_dialog_get_instance_private (dialog))->header;
}

void
aus_dialog_set_can_accept (gpointer dialog, gboolean can_accept)
{
  g_object_set (dialog, "can-accept", can_accept, NULL);
}

void
aus_dialog_run (gpointer dialog, AusJob job)
{
  job.owner = dialog;
  aus_workspace_run (aus_dialog_get_workspace (dialog), job);
}
