#include "aus-study-exports.h"

#include "aus-chooser.h"
#include "aus-file.h"
#include "aus-library-audit.h"
#include "aus-study-conduct.h"
#include "aus-study-export.h"
#include "aus-type.h"

typedef struct {
  AusTable *table;
  AusStudy *study;
  char *stem;
  char *figure_format; /* NULL writes one file */
  char *folder;
} Export;

static void
export_free (Export *export)
{
  aus_table_unref (export->table);
  aus_study_free (export->study);
  g_free (export->stem);
  g_free (export->figure_format);
  g_free (export->folder);
  g_free (export);
}

static gboolean
write_files (Export *export, GPtrArray *outcomes, const char *path, const AusProgress *progress,
             GError **error)
{
  if (export->figure_format == NULL)
    return aus_study_export ((AusStudyExport){ export->study, outcomes, TRUE }, path, progress,
                             error);
  /* A folder of its own, so that no figure replaces an earlier one. */
  export->folder = g_build_filename (path, export->stem, NULL);
  for (guint i = 2; g_file_test (export->folder, G_FILE_TEST_EXISTS); i++)
    aus_replace (&export->folder, g_strdup_printf ("%s/%s %u", path, export->stem, i), g_free);
  return aus_study_export_figures ((AusStudyExport){ export->study, outcomes, FALSE },
                                   export->folder, export->figure_format, progress, error);
}

static gboolean
write_export (AusLibrary *library, Export *export, const char *path, const AusProgress *progress,
              GError **error)
{
  AusProgress running = aus_progress_part (progress, 0, 0.6),
              writing = aus_progress_part (progress, 0.6, 1);
  g_autoptr (GPtrArray) outcomes =
      aus_study_conduct_all (library, export->study, export->table, &running, error);

  return outcomes != NULL && write_files (export, outcomes, path, &writing, error) &&
         aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_LIBRARY, 0, error);
}

static void
tell_folder (AusWorkspace *workspace, const Export *export)
{
  g_autofree char *name = g_filename_display_basename (export->folder);

  aus_workspace_toast (workspace, _ ("Saved “%s”"), name);
}

void
aus_study_exports_ask (AusStudyState *state, AusStudy *study, const char *title,
                       const char *extension, gboolean figures)
{
  Export *export = AUS_BOX (Export, aus_table_ref (state->table), study, aus_file_safe_name (title),
                            figures ? g_strdup (extension) : NULL);
  AusChooser file = {
    GTK_FILE_CHOOSER_ACTION_SAVE,
    _ ("Export Study"),
    title,
    { { g_str_equal (extension, "pdf") ? _ ("PDF document") : _ ("Excel workbook"), extension } }
  };

  aus_choose_and_save (
      state->workspace,
      figures ? (AusChooser){ GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _ ("Export Figures") } : file,
      (AusSaving){ write_export, export, export_free, _ ("Exporting the study"),
                   .tell = figures ? tell_folder : NULL });
}
