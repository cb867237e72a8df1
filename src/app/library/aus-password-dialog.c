#include "aus-dialog.h"
#include "aus-library-copies.h"
#include "aus-passwords.h"
#include "aus-template.h"

typedef void Chosen (gpointer owner, const char *path, const char *password);

#define CHILDREN entry

typedef struct {
  AdwMessageDialog parent;
  AUS_CHILDREN;
  char *path;
  gpointer owner; /* weak */
  Chosen *chosen;
} AusPasswordDialog;

static void
on_open (AusPasswordDialog *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  if (self->owner != NULL)
    self->chosen (self->owner, self->path, gtk_editable_get_text (self->entry));
}

static void
clear (AusPasswordDialog *self)
{
  g_clear_weak_pointer (&self->owner);
  g_free (self->path);
}

AUS_DEFINE_WIDGET (AusPasswordDialog, aus_password_dialog, ADW_TYPE_MESSAGE_DIALOG,
                   "library/password-dialog", .clear = clear, AUS_CALLBACKS (on_open))

void
aus_ask_password (GtkWindow *parent, const char *path, gpointer owner, gpointer chosen)
{
  if (!aus_library_is_locked (path)) {
    ((Chosen *) chosen) (owner, path, NULL);
    return;
  }

  g_autofree char *name = g_filename_display_basename (path),
                  *body = g_strdup_printf (_ ("“%s” is locked."), name);
  AusPasswordDialog *self = g_object_new (aus_password_dialog_get_type (), "transient-for",
                                          aus_window_find_topmost (parent), "body", body, NULL);

  self->path = g_strdup (path);
  self->chosen = chosen;
  g_set_weak_pointer (&self->owner, owner);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (self->entry);
}
