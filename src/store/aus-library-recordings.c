#include "aus-blobs.h"
#include "aus-fold.h"
#include "aus-rows.h"
#include "aus-text.h"

/* The file holds these numbers. */
G_STATIC_ASSERT (AUS_STATUS_TO_DO == 0 && AUS_STATUS_IN_PROGRESS == 1 && AUS_STATUS_DONE == 2 &&
                 AUS_STATUS_FLAGGED == 3 && AUS_STATUS_OF_OTHERS == AUS_N_STATUSES);

#define MAX_DURATION_S (24 * 3600)

char *
aus_rows_dup_sites (const AusRecording *recording)
{
  GString *keys = g_string_new (NULL);

  for (guint i = 0; i < MIN (recording->n_channels, AUS_MAX_CHANNELS); i++)
    g_string_append_printf (keys, "%s%s", i > 0 ? "," : "", aus_site_get_key (recording->sites[i]));
  return g_string_free (keys, FALSE);
}

void
aus_rows_read_sites (AusQuery *query, AusRecording *recording)
{
  gint64 n_channels = aus_query_int (query);
  g_auto (GStrv) keys = g_strsplit (aus_query_key (query), ",", AUS_MAX_CHANNELS);

  recording->n_channels = CLAMP (n_channels, 1, AUS_MAX_CHANNELS);
  for (guint i = 0; i < recording->n_channels && keys[i] != NULL; i++)
    aus_site_parse (keys[i], &recording->sites[i]);
}

AusRecording *
aus_rows_read_recording (AusQuery *query)
{
  AusRecording *recording = aus_recording_new ();

  recording->id = aus_query_int (query);
  recording->session = aus_query_int (query);
  aus_query_copy_text (query, recording->uuid, sizeof recording->uuid);
  recording->name = g_utf8_make_valid (aus_query_key (query), -1);
  aus_query_copy_text (query, recording->sha256, sizeof recording->sha256);
  recording->device = aus_query_dup_text (query);
  recording->filter_mode = aus_query_dup_text (query);
  recording->notes = aus_query_dup_text (query);
  recording->warnings = aus_query_dup_text (query);
  recording->duration_s = aus_query_double (query);
  recording->rate_hz = aus_query_int (query);
  aus_rows_read_sites (query, recording);

  guint64 status = aus_query_int (query);
  recording->status = status < AUS_N_STATUSES ? status : AUS_STATUS_TO_DO;
  recording->of_others = status == AUS_STATUS_OF_OTHERS;
  recording->counting_author = aus_query_int (query);
  return recording;
}

GPtrArray *
aus_rows_read_recordings (AusQuery *query)
{
  GPtrArray *recordings = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_recording_free);

  while (aus_query_step (query))
    g_ptr_array_add (recordings, aus_rows_read_recording (query));
  return recordings;
}

static char *
dup_sort_key (const AusRecording *recording)
{
  g_autofree char *name = aus_fold_sort_key (recording->name);
  int place = aus_site_compare (recording->sites[0], (AusSite){ .trachea = TRUE });

  return g_strdup_printf ("%03d%s", place, name);
}

#define EDITABLE "session, name, device, filter_mode, notes, sites, sort_key, search_text"
#define EDITED "?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9"

/* Returns the id, or 0 where nothing changed. */
static AusId
write_recording (AusLibrary *library, const AusRecording *r)
{
  g_autofree char *sites = aus_rows_dup_sites (r);
  g_autofree char *sort_key = dup_sort_key (r);
  g_autoptr (GString) text = g_string_new (NULL);

  aus_rows_require (library, AUS_ITEM_SESSION, r->session);
  if (r->name == NULL || *r->name == '\0')
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID, _ ("A recording needs a name."));
  aus_fold_append (text, r->name);
  aus_fold_append (text, sites);
  aus_fold_append (text, r->device);
  aus_fold_append (text, r->filter_mode);
  aus_fold_append (text, r->notes);
  return aus_sql_int (
      library,
      "INSERT INTO recordings (id, " EDITABLE ", changed_us, uuid, sha256, warnings, duration_s,"
      " rate_hz, n_channels, status) VALUES (?1, " EDITED ", ?10, ?11, ?12, ?13, ?14, ?15, ?16,"
      " ?17) ON CONFLICT (id) DO UPDATE SET (" EDITABLE ", changed_us) = (" EDITED ", ?10),"
      " revision = revision + ((session, sites, device, filter_mode) IS NOT (?2, ?7, ?4, ?5))"
      " WHERE (" EDITABLE ") IS NOT (" EDITED ") RETURNING id",
      "rlssssssslsssdiii", r->id, r->session, r->name, r->device, r->filter_mode, r->notes, sites,
      sort_key, text->str, g_get_real_time (), r->uuid, r->sha256, r->warnings, r->duration_s,
      r->rate_hz, r->n_channels, r->status);
}

void
aus_rows_insert_recording (AusLibrary *library, AusRecording *recording)
{
  AusId blob = aus_blobs_require (library, recording->sha256);

  aus_rows_check_uuid (library, recording->uuid);
  if (!(recording->duration_s >= 0 && recording->duration_s <= MAX_DURATION_S) ||
      recording->n_channels < 1 || recording->n_channels > AUS_MAX_CHANNELS ||
      recording->rate_hz > G_MAXINT)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID,
                  _ ("A recording has an impossible length, rate or number of channels."));
  recording->id = 0;
  recording->counting_author = 0;
  recording->id = write_recording (library, recording);
  aus_journal_note_added (library, AUS_ITEM_RECORDING, recording->id);
  if (library->lease != NULL)
    aus_sql_run (library, "DELETE FROM holds WHERE blob = ? AND lease = ?", "ll", blob,
                 library->lease->token);
}

static void
update_recording (AusLibrary *library, const AusRecording *row)
{
  if (write_recording (library, row) != 0)
    aus_rows_log (library, AUS_ACTION_CHANGE, AUS_ITEM_RECORDING, row->id, AUS_CHANGE_CATALOG);
}

gboolean
aus_library_put_recording (AusLibrary *library, AusRecording *recording, GError **error)
{
  AusRecording row = *recording;

  aus_sql_begin (library);
  if (recording->id != 0) {
    g_autoptr (AusRecording) old =
        aus_library_load_recording (library, recording->id, AUS_SQL_KEEP (library));

    if (old != NULL) {
      memcpy (row.uuid, old->uuid, sizeof row.uuid);
      memcpy (row.sha256, old->sha256, sizeof row.sha256);
      row.n_channels = old->n_channels;
      row.duration_s = old->duration_s;
      update_recording (library, &row);
    }
    return aus_sql_end (library, error);
  }
  aus_uuid_generate (row.uuid);
  aus_rows_insert_recording (library, &row);
  aus_rows_log (library, AUS_ACTION_CREATE, AUS_ITEM_RECORDING, row.id, AUS_CHANGE_CATALOG);
  if (!aus_sql_end (library, error))
    return FALSE;
  *recording = row;
  return TRUE;
}

AusRecording *
aus_library_load_recording (AusLibrary *library, AusId id, GError **error)
{
  g_auto (AusQuery) query = aus_sql_query (library,
                                           "SELECT " AUS_RECORDING_COLUMNS " FROM recordings r"
                                           " WHERE id = ? AND trashed_us IS NULL",
                                           "l", id);
  AusRecording *recording = aus_query_step (&query) ? aus_rows_read_recording (&query) : NULL;

  if (recording == NULL)
    aus_rows_fail_missing (library, AUS_ITEM_RECORDING);
  return aus_sql_return (library, recording, (GDestroyNotify) aus_recording_free, error);
}

GPtrArray *
aus_library_list_recordings (AusLibrary *library, AusId session, GError **error)
{
  g_auto (AusQuery) query =
      session != 0
          ? aus_sql_query (library,
                           "SELECT " AUS_RECORDING_COLUMNS " FROM recordings r"
                           " WHERE session = ? AND trashed_us IS NULL ORDER BY sort_key, id",
                           "l", session)
          : aus_sql_query (
                library, "SELECT " AUS_RECORDING_COLUMNS " FROM" AUS_LIVE_TREE AUS_LIST_ORDER, "");

  return aus_sql_return_list (library, aus_rows_read_recordings (&query), error);
}

GPtrArray *
aus_library_list_recordings_by_hash (AusLibrary *library, const char *sha256, GError **error)
{
  g_auto (AusQuery) query = aus_sql_query (library,
                                           "SELECT " AUS_RECORDING_COLUMNS " FROM recordings r"
                                           " WHERE sha256 = ? AND trashed_us IS NULL ORDER BY id",
                                           "s", sha256);

  return aus_sql_return_list (library, aus_rows_read_recordings (&query), error);
}

gboolean
aus_library_move_recording (AusLibrary *library, AusId recording, AusId session, GError **error)
{
  aus_sql_begin (library);

  g_autoptr (AusRecording) row =
      aus_library_load_recording (library, recording, AUS_SQL_KEEP (library));
  if (row != NULL) {
    aus_journal_note_moved (library, AUS_ITEM_RECORDING, recording, row->session, session);
    row->session = session;
    update_recording (library, row);
  }
  return aus_sql_end (library, error);
}

gboolean
aus_library_set_status (AusLibrary *library, AusId recording, AusStatus status, GError **error)
{
  return aus_library_put_task (library, &(AusTask){ .recording = recording, .status = status },
                               error);
}

GStrv
aus_library_list_devices (AusLibrary *library, GError **error)
{
  return aus_sql_list_texts (library, error,
                             "SELECT device FROM recordings WHERE trashed_us IS NULL"
                             " AND device IS NOT NULL GROUP BY device"
                             " ORDER BY count (*) DESC, device",
                             "");
}
