#include "aus-table-export.h"

#include "aus-chooser.h"
#include "aus-library-audit.h"
#include "aus-table-file.h"

static gboolean
write_table (AusLibrary *library, const AusTable *table, const char *path,
             const AusProgress *progress, GError **error)
{
  return aus_table_write (table, NULL, path, TRUE, error) &&
         aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_LIBRARY, 0, error);
}

void
aus_table_export (AusWorkspace *workspace, const char *title, AusTable *table)
{
  aus_choose_and_save (
      workspace,
      (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE,
                    _ ("Export Table"),
                    title,
                    { { _ ("Excel workbook"), "xlsx" }, { _ ("CSV table"), "csv" } } },
      (AusSaving){ write_table, table, aus_table_unref });
}
