#include "aus-report-visits.h"

#include "aus-analysis-library.h"
#include "aus-anonymity.h"
#include "aus-summary-library.h"

typedef struct {
  AusLibrary *library;
  const AusPatient *patient; /* as stored */
  gboolean anonymous;
  const AusProgress *progress;
} Maker;

/* A library that cannot be written keeps its stale results, and a damaged recording has none. */
static AusResults *
dup_fresh_results (const Maker *maker, const AusSummaryChannel *channel, GError **error)
{
  if (channel->fresh)
    return aus_results_ref (channel->results);

  g_autoptr (GError) failure = NULL;
  g_autoptr (GPtrArray) all = aus_analyze_recording (maker->library, channel->recording->id, NULL,
                                                     maker->progress, &failure);
  if (all != NULL && channel->channel <= all->len)
    return aus_results_ref (all->pdata[channel->channel - 1]);
  if (failure != NULL && failure->domain != AUS_DECODE_ERROR) {
    g_propagate_error (error, g_steal_pointer (&failure));
    return NULL;
  }

  AusResults *results = aus_results_new ();
  results->excluded = g_strdup (N_ ("the sound cannot be read"));
  return results;
}

static AusSummary *
remake (const Maker *maker, const AusSummary *stored, GError **error)
{
  g_autoptr (AusSession) session =
      maker->anonymous ? aus_anonymous_session (maker->patient, stored->session, AUS_FOR_STUDY)
                       : aus_session_copy (stored->session);
  g_autoptr (AusSummary) visit = aus_summary_new (session);

  for (guint i = 0; i < stored->channels->len; i++) {
    const AusSummaryChannel *channel = stored->channels->pdata[i];
    g_autoptr (AusRecording) recording =
        maker->anonymous ? aus_anonymous_recording (maker->patient, channel->recording)
                         : aus_recording_copy (channel->recording);
    g_autoptr (AusLabels) labels =
        (maker->anonymous ? aus_anonymous_labels : aus_labels_ref) (channel->labels);
    g_autoptr (AusResults) results = dup_fresh_results (maker, channel, error);

    if (results == NULL)
      return NULL;
    if (maker->anonymous)
      recording->name = g_strdup_printf (_ ("Recording %u"), i + 1);
    aus_summary_add (visit, recording, channel->channel, results, TRUE, labels);
  }
  aus_summary_finish (visit);
  return g_steal_pointer (&visit);
}

static gboolean
is_chosen (const GArray *sessions, const AusSummary *visit)
{
  for (guint i = 0; sessions != NULL && i < sessions->len; i++)
    if (g_array_index (sessions, AusId, i) == visit->session->id)
      return TRUE;
  return sessions == NULL;
}

/* The last of @sessions at which the chest was examined, or else the last of them, or -1. */
static int
find_first (const GPtrArray *stored, const GArray *sessions)
{
  int found = -1;

  for (guint i = stored->len; i-- > 0;) {
    const AusSummary *visit = stored->pdata[i];

    if (is_chosen (sessions, visit) && visit->places->len > 0)
      return i;
    if (is_chosen (sessions, visit) && found < 0)
      found = i;
  }
  return found;
}

/* A report on one visit still says what changed; one on several compares only those. */
static const AusSummary *
find_earlier (const GPtrArray *stored, guint first, const GArray *sessions)
{
  g_autoptr (GPtrArray) visits = g_ptr_array_new ();

  for (guint i = 0; i <= first; i++)
    if (sessions == NULL || sessions->len == 1 || is_chosen (sessions, stored->pdata[i]))
      g_ptr_array_add (visits, stored->pdata[i]);

  int earlier = aus_summaries_find_earlier (visits, visits->len - 1);

  return earlier >= 0 ? visits->pdata[earlier] : NULL;
}

static gboolean
add_visit (AusReportVisits *self, const Maker *maker, const AusSummary *stored, GError **error)
{
  AusSummary *visit = remake (maker, stored, error);

  if (visit != NULL)
    g_ptr_array_add (self->visits, visit);
  return visit != NULL;
}

static gboolean
choose (AusReportVisits *self, const Maker *maker, const GPtrArray *stored, const GArray *sessions,
        GError **error)
{
  int first = find_first (stored, sessions);
  guint before, after;

  if (first < 0) {
    g_autoptr (AusSession) none = aus_session_new (maker->patient->id);

    g_ptr_array_add (self->visits, aus_summary_new (none));
    return TRUE;
  }
  if (!add_visit (self, maker, stored->pdata[first], error))
    return FALSE;
  for (int i = (int) stored->len - 1; i >= 0; i--)
    if (i != first && is_chosen (sessions, stored->pdata[i]) &&
        !add_visit (self, maker, stored->pdata[i], error))
      return FALSE;
  if (aus_summaries_find_pair (stored, first, &before, &after) && after == (guint) first &&
      (self->before = remake (maker, stored->pdata[before], error)) == NULL)
    return FALSE;

  const AusSummary *earlier = find_earlier (stored, first, sessions);

  return earlier == NULL || (self->earlier = remake (maker, earlier, error)) != NULL;
}

AusReportVisits *
aus_report_visits_load (AusLibrary *library, AusId patient, const GArray *sessions,
                        gboolean anonymous, const AusProgress *progress, GError **error)
{
  g_autoptr (AusReportVisits) self = g_new0 (AusReportVisits, 1);
  AusProgress quiet = { progress != NULL ? progress->cancellable : NULL };

  self->visits = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_summary_unref);
  self->history = g_array_new (FALSE, FALSE, sizeof (AusId));
  self->patient = aus_library_load_patient (library, patient, error);
  if (self->patient == NULL ||
      (!aus_library_is_read_only (library) &&
       !aus_analyze_library (library, &(AusBatch){ patient }, progress, error)))
    return NULL;

  g_autoptr (GPtrArray) stored = aus_summaries_load (library, patient, error);
  if (stored == NULL || !choose (self, &(Maker){ library, self->patient, anonymous, &quiet },
                                 stored, sessions, error))
    return NULL;
  for (guint i = 0; i < stored->len; i++)
    g_array_append_val (self->history, ((const AusSummary *) stored->pdata[i])->session->id);
  if (anonymous) {
    g_autoptr (AusPatient) known = self->patient;
    self->patient = aus_anonymous_patient (known);
  }
  return g_steal_pointer (&self);
}

void
aus_report_visits_free (AusReportVisits *visits)
{
  g_clear_pointer (&visits->patient, aus_patient_free);
  g_clear_pointer (&visits->earlier, aus_summary_unref);
  g_clear_pointer (&visits->before, aus_summary_unref);
  g_ptr_array_unref (visits->visits);
  g_array_unref (visits->history);
  g_free (visits);
}
