#include "aus-analysis-library.h"
#include "aus-export.h"
#include "aus-fhir.h"
#include "aus-file.h"
#include "aus-report-visits.h"
#include "aus-report.h"

/* From the summary, so that the bundle tells no number that its report withholds. */
static gboolean
add_observations (AusLibrary *library, const AusSession *session, AusFhirBundle *bundle,
                  const AusProgress *progress, GError **error)
{
  g_autoptr (GArray) sessions =
      g_array_append_val (g_array_new (FALSE, FALSE, sizeof (AusId)), session->id);
  g_autoptr (AusReportVisits) chosen =
      aus_report_visits_load (library, session->patient, sessions, FALSE, progress, error);
  const GPtrArray *channels =
      chosen != NULL ? ((const AusSummary *) chosen->visits->pdata[0])->channels : NULL;

  for (guint i = 0; channels != NULL && i < channels->len; i++) {
    const AusSummaryChannel *channel = channels->pdata[i];

    if (channel->unusable == NULL)
      aus_fhir_bundle_add_results (bundle, channel->recording, channel->channel, channel->results);
  }
  return channels != NULL;
}

gboolean
aus_export_fhir (AusLibrary *library, AusId session, const char *path, gboolean overwrite,
                 const AusProgress *progress, GError **error)
{
  g_autoptr (AusSession) visit = aus_library_load_session (library, session, error);
  g_autoptr (AusPatient) patient =
      visit ? aus_library_load_patient (library, visit->patient, error) : NULL;

  /* To refuse before the analysis, and not after it. */
  g_autoptr (AusOutput) trial = patient != NULL ? aus_output_begin (path, overwrite, error) : NULL;
  if (trial == NULL)
    return FALSE;
  g_clear_pointer (&trial, aus_output_free);

  g_autoptr (AusFhirBundle) bundle = aus_fhir_bundle_new (patient, visit);
  AusProgress analysing = aus_progress_part (progress, 0, 0.6);
  AusProgress drawing = aus_progress_part (progress, 0.6, 1);
  if (!add_observations (library, visit, bundle, &analysing, error))
    return FALSE;

  g_autoptr (GArray) sessions =
      g_array_append_val (g_array_new (FALSE, FALSE, sizeof (AusId)), session);
  g_autoptr (GBytes) pdf =
      aus_report_render (library, patient->id, sessions, NULL, &drawing, error);
  g_autofree char *text = pdf != NULL ? aus_fhir_bundle_finish (bundle, pdf) : NULL;
  return text != NULL && aus_file_write (path, text, strlen (text), overwrite, error) &&
         aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_SESSION, session, error);
}
