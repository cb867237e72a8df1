#include "aus-report-files.h"

#include "aus-analysis-library.h"
#include "aus-anonymity.h"
#include "aus-file.h"
#include "aus-study-library.h"

#include <errno.h>

#define ANALYSIS_SHARE 0.4 /* of the progress */

char *
aus_report_dup_file_name (const char *identifier)
{
  g_autofree char *stem = aus_file_safe_name (identifier);

  return g_strconcat (stem, ".pdf", NULL);
}

gboolean
aus_report_save (AusLibrary *library, AusId patient, GBytes *pdf, const char *path,
                 gboolean overwrite, GError **error)
{
  if (aus_library_is_own_file (path)) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_FILENAME,
                         _ ("A report cannot take the name of a library."));
    return FALSE;
  }
  return aus_file_write (path, g_bytes_get_data (pdf, NULL), g_bytes_get_size (pdf), overwrite,
                         error) &&
         aus_library_log (library, AUS_ACTION_REPORT, AUS_ITEM_PATIENT, patient, error);
}

GArray *
aus_report_list_latest (AusLibrary *library, AusId patient, GError **error)
{
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (library, patient, error);
  g_autoptr (GArray) latest = g_array_new (FALSE, FALSE, sizeof (AusId));

  if (sessions == NULL)
    return NULL;
  for (guint i = sessions->len; i-- > 0;) {
    AusId session = ((const AusSession *) sessions->pdata[i])->id;
    gboolean said = ((const AusSession *) sessions->pdata[i])->site_findings != NULL;
    g_autoptr (GPtrArray) recordings = aus_library_list_recordings (library, session, error);

    if (recordings == NULL)
      return NULL;
    if (latest->len == 0 || recordings->len > 0 || said)
      g_array_index (g_array_set_size (latest, 1), AusId, 0) = session;
    if (recordings->len > 0 || said)
      break;
  }
  return g_steal_pointer (&latest);
}

/* Two identifiers can come to one name, and some disks ignore case. */
static char *
dup_free_path (const char *folder, const char *identifier, GHashTable *taken)
{
  g_autofree char *stem = aus_file_safe_name (identifier);

  for (guint number = 1;; number++) {
    g_autofree char *name = number == 1 ? aus_report_dup_file_name (identifier)
                                        : g_strdup_printf ("%s (%u).pdf", stem, number);
    if (g_hash_table_add (taken, g_utf8_casefold (name, -1)))
      return g_build_filename (folder, name, NULL);
  }
}

static gboolean
write_one (AusLibrary *library, const AusReportBatch *batch, AusId patient, const char *path,
           const AusReferences *references, const AusProgress *progress, GError **error)
{
  g_autoptr (AusOutput) trial = aus_output_begin (path, batch->overwrite, error);
  g_autoptr (GArray) sessions = NULL;

  if (trial == NULL)
    return FALSE;
  g_clear_pointer (&trial, aus_output_free);
  if (batch->latest_only) {
    sessions = aus_report_list_latest (library, patient, error);
    if (sessions == NULL)
      return FALSE;
  }

  g_autoptr (AusDocument) document =
      aus_report_compose (library, patient, sessions, &batch->options, references, progress, error);
  g_autoptr (GBytes) pdf = document != NULL ? aus_document_finish (document, error) : NULL;
  return pdf != NULL && aus_report_save (library, patient, pdf, path, batch->overwrite, error);
}

/* All are analysed first, so that every report has the same reference ranges. */
static AusReferences *
prepare (AusLibrary *library, const AusReportBatch *batch, const AusProgress *progress,
         GError **error)
{
  guint n = batch->patients->len;

  if (g_mkdir_with_parents (batch->folder, 0700) != 0) {
    int code = errno;
    g_autofree char *shown = g_filename_display_name (batch->folder);

    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code),
                 _ ("Cannot make the folder %s: %s"), shown, g_strerror (code));
    return NULL;
  }
  for (guint i = 0; i < n && !aus_library_is_read_only (library); i++) {
    AusProgress part =
        aus_progress_part (progress, ANALYSIS_SHARE * i / n, ANALYSIS_SHARE * (i + 1) / n);
    if (!aus_analyze_library (library, &(AusBatch){ g_array_index (batch->patients, AusId, i) },
                              &part, error))
      return NULL;
  }
  return aus_references_load (
      library, &(AusProgress){ progress != NULL ? progress->cancellable : NULL }, error);
}

gboolean
aus_report_write_batch (AusLibrary *library, AusReportBatch *batch, const AusProgress *progress,
                        GError **error)
{
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (AusReferences) references = prepare (library, batch, progress, error);
  AusProgress writing = aus_progress_part (progress, ANALYSIS_SHARE, 1);
  AusProgress quiet = { writing.cancellable };

  if (references == NULL)
    return FALSE;
  for (guint i = 0; i < batch->patients->len; i++) {
    g_autoptr (AusPatient) patient =
        aus_library_load_patient (library, g_array_index (batch->patients, AusId, i), error);

    if (patient == NULL || !aus_progress_report (&writing, (double) i / batch->patients->len,
                                                 patient->identifier, error))
      return FALSE;

    g_autoptr (AusPatient) bare = aus_anonymous_patient (patient);
    g_autofree char *path = dup_free_path (
        batch->folder, (batch->options.anonymous ? bare : patient)->identifier, taken);
    g_autoptr (GError) failure = NULL;
    if (write_one (library, batch, patient->id, path, references, &quiet, &failure))
      batch->n_written++;
    else if (aus_progress_check (&quiet, error))
      g_ptr_array_add (batch->failures,
                       g_strdup_printf ("%s: %s", patient->identifier, failure->message));
    else
      return FALSE;
  }
  return TRUE;
}
