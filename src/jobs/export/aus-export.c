#include "aus-export.h"

#include "aus-analysis-library.h"
#include "aus-file.h"
#include "aus-table-file.h"
#include "aus-wav-file.h"

/* To refuse before minutes of analysis, and not after them. */
static gboolean
can_write (const char *path, gboolean overwrite, GError **error)
{
  g_autoptr (AusOutput) output = aus_output_begin (path, overwrite, error);
  return output != NULL;
}

static void
note_failure (AusId recording, const GError *failure, gpointer data)
{
  GString *failures = data;

  if (failure != NULL && failures->len < 1000)
    g_string_append_printf (failures, "\n%s", failure->message);
}

gboolean
aus_export_table (AusLibrary *library, const AusLibraryTableOptions *options, gboolean analyze,
                  const char *path, gboolean overwrite, const AusProgress *progress, GError **error)
{
  g_autofree char *legend_path = aus_table_dup_legend_path (path);
  AusProgress analysing = aus_progress_part (progress, 0, 0.9);
  AusProgress reading = aus_progress_part (progress, analyze ? 0.9 : 0, 1);
  g_autoptr (GString) failures = g_string_new (NULL);
  AusBatch batch = { options->patient, .func = note_failure, failures };

  if (!can_write (path, overwrite, error) ||
      (legend_path != NULL && !can_write (legend_path, overwrite, error)) ||
      (analyze && !aus_library_is_read_only (library) &&
       !aus_analyze_library (library, &batch, &analysing, error)))
    return FALSE;

  g_autoptr (AusTable) table = aus_library_table_new (library, options, &reading, error);
  g_autoptr (AusTable) legend = table != NULL ? aus_library_table_dup_legend (table) : NULL;
  if (table == NULL || !aus_table_write (table, legend, path, overwrite, error) ||
      !aus_library_log (library, AUS_ACTION_EXPORT,
                        options->patient != 0 ? AUS_ITEM_PATIENT : AUS_ITEM_LIBRARY,
                        options->patient, error))
    return FALSE;
  if (failures->len > 0)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_PARTIAL_INPUT, "%s%s",
                 _ ("The table is written, but lacks the values of sounds that could not be read."),
                 failures->str);
  return failures->len == 0;
}

gboolean
aus_export_wav (AusLibrary *library, AusId recording, double start_s, double end_s,
                const char *path, gboolean overwrite, const AusProgress *progress, GError **error)
{
  g_autoptr (AusOutput) output = aus_output_begin (path, overwrite, error);
  g_autofree char *name = g_filename_display_name (path);
  AusWavFile file = { output != NULL ? aus_output_get_path (output) : NULL, name };

  return output != NULL &&
         aus_wav_file_write (&file, library, recording, start_s, end_s, progress, error) &&
         aus_output_commit (output, error) &&
         aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_RECORDING, recording, error);
}

gboolean
aus_export_labels (AusLibrary *library, AusId recording, gboolean blind, const char *path,
                   gboolean overwrite, GError **error)
{
  g_autoptr (AusRecording) facts = aus_library_load_recording (library, recording, error);
  g_autoptr (AusLabels) labels =
      facts != NULL ? aus_library_load_working_labels (library, recording, blind, error) : NULL;

  return labels != NULL &&
         aus_label_file_write (labels, (AusLabelMedia){ facts->name, facts->duration_s }, path,
                               overwrite, error) &&
         aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_RECORDING, recording, error);
}
