#include "aus-chooser.h"
#include "aus-dialog.h"
#include "aus-export.h"
#include "aus-exports.h"
#include "aus-template.h"

#define CHILDREN scope, format, done_only, clips, originals, anonymous

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
} AusDataSetDialog;

static gboolean
write_data_set (AusLibrary *library, const AusDataSetOptions *options, const char *path,
                const AusProgress *progress, GError **error)
{
  guint count;

  return aus_export_data_set (library, options, path, &count, progress, error);
}

static void
on_accepted (AusDataSetDialog *self)
{
  gboolean identified = !gtk_switch_get_active (self->anonymous);
  AusDataSetOptions *options =
      AUS_BOX (AusDataSetOptions, aus_exports_get_scope (self->scope, self->parent.workspace),
               aus_drop_down_get_selected (self->format), gtk_switch_get_active (self->done_only),
               gtk_switch_get_active (self->clips),
               gtk_switch_get_active (self->originals) && identified, identified);

  aus_choose_and_save (
      self->parent.workspace,
      (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Name the New Folder"), _ ("lung-sounds") },
      (AusSaving){ write_data_set, options, g_free, _ ("Exporting"), .dialog = self });
}

static void
start (AusDataSetDialog *self)
{
  aus_exports_offer_scope (self->scope, self->parent.workspace);
  aus_exports_offer_formats (self->format);
}

AUS_DEFINE_WIDGET (AusDataSetDialog, aus_data_set_dialog, AUS_TYPE_DIALOG, "files/data-set-dialog",
                   .start = start, AUS_CALLBACKS (on_accepted))
