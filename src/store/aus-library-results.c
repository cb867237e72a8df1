#include "aus-results-pack.h"
#include "aus-rows.h"

void
aus_snapshot_free (AusSnapshot *snapshot)
{
  g_clear_pointer (&snapshot->patient, aus_patient_free);
  g_clear_pointer (&snapshot->session, aus_session_free);
  g_clear_pointer (&snapshot->recording, aus_recording_free);
  g_clear_pointer (&snapshot->labels, aus_labels_unref);
  g_free (snapshot);
}

AusSnapshot *
aus_library_load_snapshot (AusLibrary *library, AusId recording, GError **error)
{
  g_autoptr (AusSnapshot) snapshot = g_new0 (AusSnapshot, 1);
  GError **keep = AUS_SQL_KEEP (library);

  aus_sql_begin_read (library);
  snapshot->recording = aus_library_load_recording (library, recording, keep);
  if (snapshot->recording != NULL)
    snapshot->session = aus_library_load_session (library, snapshot->recording->session, keep);
  if (snapshot->session != NULL)
    snapshot->patient = aus_library_load_patient (library, snapshot->session->patient, keep);
  snapshot->labels = aus_library_load_labels (library, recording, AUS_COUNTING_AUTHOR, keep);
  snapshot->revision =
      aus_sql_int (library, "SELECT revision FROM recordings WHERE id = ?", "l", recording);
  return aus_sql_end (library, error) ? g_steal_pointer (&snapshot) : NULL;
}

/* The method may be long, and stands in every row; 64 bits of its hash do as well. */
static char *
dup_method_key (const char *method)
{
  char *key = method != NULL ? g_compute_checksum_for_string (G_CHECKSUM_SHA256, method, -1) : NULL;

  if (key != NULL)
    key[16] = '\0';
  return key;
}

gboolean
aus_library_put_results (AusLibrary *library, AusId recording, guint channel,
                         const AusResults *results, const char *method, gint64 revision,
                         GError **error)
{
  g_autoptr (GBytes) data = aus_results_pack (results);
  g_autofree char *key = dup_method_key (method != NULL ? method : "");

  aus_sql_begin (library);
  if (aus_sql_run (library,
                   "REPLACE INTO results SELECT id, ?2, revision, ?4, ?5 FROM recordings"
                   " WHERE id = ?1 AND revision = ?3 AND ?2 BETWEEN 1 AND n_channels",
                   "lilsb", recording, channel, revision, key, data))
    library->pending |= AUS_CHANGE_RESULTS;
  return aus_sql_end (library, error);
}

static AusResults *
find_results (AusLibrary *library, AusId recording, guint channel, const char *method_key,
              gboolean with_suggestions, gboolean *fresh)
{
  g_auto (AusQuery) query = aus_sql_query (
      library,
      "SELECT x.revision = r.revision AND coalesce (method = ?3, TRUE), data FROM recordings r"
      " JOIN results x ON x.recording = r.id WHERE r.id = ?1 AND channel = ?2"
      " AND trashed_us IS NULL",
      "lis", recording, channel, method_key);

  *fresh = FALSE;
  if (!aus_query_step (&query))
    return NULL;
  *fresh = aus_query_int (&query) != 0;

  g_autoptr (GBytes) data = aus_query_dup_bytes (&query);
  return aus_results_unpack (data, with_suggestions);
}

AusResults *
aus_library_find_results (AusLibrary *library, AusId recording, guint channel, const char *method,
                          gboolean *fresh, GError **error)
{
  g_autofree char *key = dup_method_key (method);
  gboolean unused;
  AusResults *results =
      find_results (library, recording, channel, key, TRUE, fresh != NULL ? fresh : &unused);

  return aus_sql_return (library, results, (GDestroyNotify) aus_results_unref, error);
}

/* A hearing's row has the channel negated, and no revision: it rests on the sound alone. */
gboolean
aus_library_put_hearing (AusLibrary *library, AusId recording, guint channel, GBytes *hearing,
                         const char *method, GError **error)
{
  g_autofree char *key = dup_method_key (method);

  aus_sql_begin (library);
  aus_sql_run (library,
               "REPLACE INTO results SELECT id, -?2, -1, ?3, ?4 FROM recordings WHERE id = ?1",
               "lisb", recording, channel, key, hearing);
  return aus_sql_end (library, error);
}

GBytes *
aus_library_find_hearing (AusLibrary *library, AusId recording, guint channel, const char *method,
                          GError **error)
{
  g_autofree char *key = dup_method_key (method);
  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT data FROM results WHERE recording = ? AND channel = -? AND method = ?",
      "lis", recording, channel, key);

  return aus_sql_return (library, aus_query_step (&query) ? aus_query_dup_bytes (&query) : NULL,
                         (GDestroyNotify) g_bytes_unref, error);
}

#define SELECT_STALE                                                                               \
  "SELECT r.id FROM" AUS_LIVE_TREE "AND r.n_channels > (SELECT count (*) FROM results"             \
  " WHERE recording = r.id AND revision = r.revision AND coalesce (method = ?1, TRUE))"

GArray *
aus_library_list_stale (AusLibrary *library, AusId patient, const char *method, GError **error)
{
  g_autofree char *key = dup_method_key (method);
  GArray *ids = patient != 0
                    ? aus_sql_list_ids (library, SELECT_STALE " AND p.id = ?2" AUS_LIST_ORDER, "sl",
                                        key, patient)
                    : aus_sql_list_ids (library, SELECT_STALE AUS_LIST_ORDER, "s", key);

  return aus_sql_return (library, ids, (GDestroyNotify) g_array_unref, error);
}

typedef struct {
  AusLibrary *library;
  const char *method_key;
  AusChannelFunc func;
  gpointer data;
  AusChannelRow row;
} Walk;

static void
walk_recording (Walk *walk)
{
  AusChannelRow *row = &walk->row;

  for (row->channel = 1; row->channel <= row->recording->n_channels; row->channel++) {
    g_autoptr (AusResults) results = find_results (walk->library, row->recording->id, row->channel,
                                                   walk->method_key, FALSE, &row->fresh);
    GError *error = NULL;

    row->results = results;
    if (aus_sql_ok (walk->library) && !walk->func (row, walk->data, &error))
      aus_sql_take_error (walk->library, error);
  }
}

static void
walk_patient (Walk *walk, AusId id)
{
  GError **keep = AUS_SQL_KEEP (walk->library);
  g_autoptr (AusPatient) patient = aus_library_load_patient (walk->library, id, keep);
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (walk->library, id, keep);

  walk->row.patient = patient;
  for (guint i = 0; sessions != NULL && i < sessions->len; i++) {
    walk->row.session = sessions->pdata[i];

    g_autoptr (GPtrArray) recordings =
        aus_library_list_recordings (walk->library, walk->row.session->id, keep);
    for (guint j = 0; recordings != NULL && j < recordings->len; j++) {
      walk->row.recording = recordings->pdata[j];
      walk_recording (walk);
    }
  }
}

gboolean
aus_library_foreach_channel (AusLibrary *library, AusId patient, const char *method,
                             AusChannelFunc func, gpointer data, const AusProgress *progress,
                             GError **error)
{
  g_autofree char *key = dup_method_key (method);
  Walk walk = { .library = library, .method_key = key, .func = func, .data = data };

  aus_sql_begin_read (library);

  g_autoptr (GArray) ids =
      patient != 0
          ? aus_sql_list_ids (library, "SELECT ?", "l", patient)
          : aus_sql_list_ids (
                library, "SELECT id FROM patients WHERE trashed_us IS NULL ORDER BY sort_key", "");
  for (guint i = 0; i < ids->len && aus_sql_ok (library); i++)
    if (aus_progress_report (progress, (double) i / ids->len, NULL, AUS_SQL_KEEP (library)))
      walk_patient (&walk, g_array_index (ids, AusId, i));
  return aus_sql_end (library, error);
}
