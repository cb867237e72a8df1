#include "aus-dialog.h"
#include "aus-library-files.h"
#include "aus-passwords.h"
#include "aus-patient-picker.h"
#include "aus-share.h"
#include "aus-template.h"

#define CHILDREN picker, labels, clinical, lock

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
} AusShareDialog;

typedef struct {
  AusShare share;
  char *password;
} Order;

static void
order_free (Order *order)
{
  g_free ((AusId *) order->share.patients);
  g_free (order->password);
  g_free (order);
}

static gboolean
write_share (AusLibrary *library, const Order *order, const char *path, const AusProgress *progress,
             GError **error)
{
  return aus_share_write (library, &order->share, &(AusDestination){ path, TRUE, order->password },
                          progress, error);
}

static void
on_shared (AusWorkspace *workspace, const Order *order, const char *name)
{
  guint n = order->share.n_patients;

  aus_workspace_toast (
      workspace, ngettext ("“%s” holds %'u patient.", "“%s” holds %'u patients.", n), name, n);
}

static void
on_accepted (AusShareDialog *self)
{
  g_autoptr (GArray) picked = aus_patient_picker_dup_picked (self->picker);
  Order *order =
      AUS_BOX (Order,
               { g_memdup2 (picked->data, picked->len * sizeof (AusId)), picked->len,
                 gtk_switch_get_active (self->labels), gtk_switch_get_active (self->clinical) },
               aus_lock_rows_dup_password (self->lock));

  aus_choose_and_save (self->parent.workspace,
                       aus_copy_chooser (_ ("Save the Shared Library"), C_ ("file name", "shared"),
                                         order->password != NULL, NULL, NULL),
                       (AusSaving){ write_share, order, order_free,
                                    _ ("Writing a library to share"), _ ("Nothing Was Shared"),
                                    self, on_shared });
}

static void
show_count (AusShareDialog *self)
{
  g_autoptr (GArray) picked = aus_patient_picker_dup_picked (self->picker);
  g_autofree char *text = g_strdup_printf (
      ngettext ("%'u patient is chosen.", "%'u patients are chosen.", picked->len), picked->len);

  gboolean ready;

  g_object_get (self->lock, "ready", &ready, NULL);
  g_object_set (self, "count", text, "can-accept", picked->len > 0 && ready, NULL);
}

AUS_DEFINE_WIDGET (AusShareDialog, aus_share_dialog, AUS_TYPE_DIALOG, "library/share-dialog",
                   .properties = "count:s", AUS_CALLBACKS (on_accepted, show_count))
