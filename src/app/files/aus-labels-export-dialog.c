#include "aus-blind.h"
#include "aus-chooser.h"
#include "aus-dialog.h"
#include "aus-export.h"
#include "aus-exports.h"
#include "aus-template.h"

#define CHILDREN format, scope

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
} AusLabelsExportDialog;

typedef struct {
  AusId recording;
  gboolean blind;
} Source;

static gboolean
write_labels (AusLibrary *library, const Source *source, const char *path,
              const AusProgress *progress, GError **error)
{
  return aus_export_labels (library, source->recording, source->blind, path, TRUE, error);
}

static void
export_all (AusLabelsExportDialog *self)
{
  aus_choose_and_save (
      self->parent.workspace,
      (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Name the New Folder"),
                    C_ ("file name", "labels") },
      (AusSaving){ aus_exports_write_data_set,
                   AUS_BOX (AusDataSetOptions, .format = aus_drop_down_get_selected (self->format),
                            .identified = TRUE, .own_names = TRUE, .labels_only = TRUE),
                   g_free, _ ("Exporting"), .dialog = self });
}

static void
export_open (AusLabelsExportDialog *self)
{
  AusWorkspace *workspace = self->parent.workspace;
  const AusLabelFormatInfo *format =
      aus_label_format_get_info (aus_drop_down_get_selected (self->format));
  g_autofree char *stem = workspace->recording != NULL ? aus_exports_dup_stem (workspace) : NULL;

  aus_choose_and_save (workspace,
                       (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE,
                                     _ ("Save the Labels"),
                                     stem,
                                     { { format->name, format->extension + 1 } } },
                       (AusSaving){ write_labels,
                                    AUS_BOX (Source, workspace->place.recording, aus_is_blind ()),
                                    g_free, .dialog = self });
}

static void
on_accepted (AusLabelsExportDialog *self)
{
  (aus_drop_down_get_selected (self->scope) == 0 ? export_open : export_all) (self);
}

static void
start (AusLabelsExportDialog *self)
{
  aus_exports_offer_formats (self->format);
  aus_drop_down_set_items (
      self->scope,
      (const char *[]){ _ ("The open recording"),
                        aus_is_blind () ? NULL : _ ("All, under their own names"), NULL },
      0);
}

AUS_DEFINE_WIDGET (AusLabelsExportDialog, aus_labels_export_dialog, AUS_TYPE_DIALOG,
                   "files/labels-export-dialog", .start = start, AUS_CALLBACKS (on_accepted))
