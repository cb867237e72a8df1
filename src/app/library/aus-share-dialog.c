#include "aus-dialog.h"
#include "aus-library-files.h"
#include "aus-patient-picker.h"
#include "aus-share.h"
#include "aus-template.h"

#define CHILDREN picker, labels, clinical

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
} AusShareDialog;

static void
share_free (AusShare *share)
{
  g_free ((AusId *) share->patients);
  g_free (share);
}

static void
on_shared (AusWorkspace *workspace, const AusShare *share, const char *name)
{
  guint n = share->n_patients;

  aus_workspace_toast (
      workspace, ngettext ("“%s” holds %'u patient.", "“%s” holds %'u patients.", n), name, n);
}

static void
on_accepted (AusShareDialog *self)
{
  g_autoptr (GArray) picked = aus_patient_picker_dup_picked (self->picker);
  AusShare *share = AUS_BOX (AusShare, g_memdup2 (picked->data, picked->len * sizeof (AusId)),
                             picked->len, gtk_switch_get_active (self->labels),
                             gtk_switch_get_active (self->clinical), .overwrite = TRUE);

  aus_choose_and_save (
      self->parent.workspace,
      aus_library_chooser (_ ("Save the Shared Library"), C_ ("file name", "shared"), NULL, NULL),
      (AusSaving){ aus_share_write, share, share_free, _ ("Writing a library to share"),
                   _ ("Nothing Was Shared"), self, on_shared });
}

static void
show_count (AusShareDialog *self)
{
  g_autoptr (GArray) picked = aus_patient_picker_dup_picked (self->picker);
  g_autofree char *text = g_strdup_printf (
      ngettext ("%'u patient is chosen.", "%'u patients are chosen.", picked->len), picked->len);

  g_object_set (self, "count", text, "can-accept", picked->len > 0, NULL);
}

AUS_DEFINE_WIDGET (AusShareDialog, aus_share_dialog, AUS_TYPE_DIALOG, "library/share-dialog",
                   .properties = "count:s", AUS_CALLBACKS (on_accepted, show_count))
