#include "aus-summary-library.h"

#include "aus-analysis-library.h"

static gboolean
add_recording (AusLibrary *library, AusSummary *summary, const AusRecording *recording,
               const char *method, GError **error)
{
  g_autoptr (AusLabels) labels =
      aus_library_load_labels (library, recording->id, AUS_COUNTING_AUTHOR, error);

  for (guint channel = 1; labels != NULL && channel <= recording->n_channels; channel++) {
    GError *failure = NULL;
    gboolean fresh = FALSE;
    g_autoptr (AusResults) results =
        aus_library_find_results (library, recording->id, channel, method, &fresh, &failure);

    if (failure != NULL) {
      g_propagate_error (error, failure);
      return FALSE;
    }
    aus_summary_add (summary, recording, channel, results, fresh, labels);
  }
  return labels != NULL;
}

static AusSummary *
load (AusLibrary *library, const AusSession *session, const char *method, GError **error)
{
  g_autoptr (AusSummary) summary = aus_summary_new (session);
  g_autoptr (GPtrArray) recordings = aus_library_list_recordings (library, session->id, error);

  if (recordings == NULL)
    return NULL;
  for (guint k = 0; k < recordings->len; k++)
    if (!add_recording (library, summary, recordings->pdata[k], method, error))
      return NULL;
  aus_summary_finish (summary);
  return g_steal_pointer (&summary);
}

AusSummary *
aus_summary_load (AusLibrary *library, AusId session, GError **error)
{
  g_autoptr (AusTransaction) reading = aus_library_begin_read (library, error);
  g_autofree char *method = reading != NULL ? aus_analysis_dup_method (library, error) : NULL;
  g_autoptr (AusSession) row =
      method != NULL ? aus_library_load_session (library, session, error) : NULL;

  return row != NULL ? load (library, row, method, error) : NULL;
}

GPtrArray *
aus_summaries_load (AusLibrary *library, AusId patient, GError **error)
{
  g_autoptr (GPtrArray) summaries =
      g_ptr_array_new_with_free_func ((GDestroyNotify) aus_summary_unref);
  g_autoptr (AusTransaction) reading = aus_library_begin_read (library, error);
  g_autofree char *method = reading != NULL ? aus_analysis_dup_method (library, error) : NULL;
  g_autoptr (GPtrArray) sessions =
      method != NULL ? aus_library_list_sessions (library, patient, error) : NULL;

  if (sessions == NULL)
    return NULL;
  for (guint i = 0; i < sessions->len; i++) {
    AusSummary *summary = load (library, sessions->pdata[i], method, error);

    if (summary == NULL)
      return NULL;
    g_ptr_array_add (summaries, summary);
  }
  return g_steal_pointer (&summaries);
}
