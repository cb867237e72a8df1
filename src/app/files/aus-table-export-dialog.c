#include "aus-chooser.h"
#include "aus-dialog.h"
#include "aus-export.h"
#include "aus-exports.h"
#include "aus-file.h"
#include "aus-mounts.h"
#include "aus-table-file.h"
#include "aus-template.h"

#define CHILDREN scope, format, anonymous

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
} AusTableExportDialog;

typedef struct {
  AusLibraryTableOptions options;
  gboolean without_legend;
} Order;

/* The chooser asked about the table alone. Only an earlier export's legend goes with it. */
static gboolean
check_legend (const char *table_path, GError **error)
{
  g_autofree char *path = aus_table_dup_legend_path (table_path);
  g_autoptr (AusTable) old = path != NULL ? aus_table_read (path, NULL, NULL) : NULL;

  if (path == NULL || (old != NULL && aus_table_find_column (old, "column") == 0 &&
                       aus_table_find_column (old, "explanation") > 0))
    return TRUE;

  g_autoptr (AusOutput) output = aus_output_begin (path, FALSE, error);

  return output != NULL;
}

static gboolean
write_table (AusLibrary *library, Order *order, const char *path, const AusProgress *progress,
             GError **error)
{
  order->without_legend = aus_file_has_extension (path, ".csv") && aus_path_is_lent (path);
  return check_legend (path, error) &&
         aus_export_table (library, &order->options, TRUE, path, TRUE, progress, error);
}

static void
on_saved (AusWorkspace *workspace, const Order *order, const char *name)
{
  aus_workspace_toast (workspace,
                       order->without_legend ? _ ("Saved “%s”, but not its legend: the sandbox "
                                                  "allows only that file. A workbook holds both.")
                                             : _ ("Saved “%s”"),
                       name);
}

static void
on_accepted (AusTableExportDialog *self)
{
  AusFileType type = { aus_drop_down_get_text (self->format),
                       aus_drop_down_get_selected (self->format) == 0 ? "xlsx" : "csv" };
  Order *order = AUS_BOX (Order, { aus_exports_get_scope (self->scope, self->parent.workspace),
                                   FALSE, gtk_switch_get_active (self->anonymous) });

  aus_choose_and_save (
      self->parent.workspace,
      (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save the Table"), _ ("indices"), { type } },
      (AusSaving){ write_table, order, g_free, _ ("Exporting"), .dialog = self, on_saved });
}

static void
start (AusTableExportDialog *self)
{
  aus_exports_offer_scope (self->scope, self->parent.workspace);
}

AUS_DEFINE_WIDGET (AusTableExportDialog, aus_table_export_dialog, AUS_TYPE_DIALOG,
                   "files/table-export-dialog", .start = start, AUS_CALLBACKS (on_accepted))
