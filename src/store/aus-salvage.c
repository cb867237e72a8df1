/* The rows that can be read are copied, and then made to fit together. */
#include "aus-salvage.h"

#include "aus-blobs.h"
#include "aus-draft.h"
#include "aus-rows.h"
#include "aus-salvage-rows.h"
#include "aus-schema.h"
#include "aus-text.h"

typedef struct {
  AusLibrary *library;
  AusVetSoundFunc vet_sound;
  AusSalvageSummary summary;
} Salvage;

/* Under the id @id, unless that is 0. */
static AusId
add_stand_in (Salvage *salvage, AusId id)
{
  AusLibrary *library = salvage->library;
  g_autofree char *tag = g_uuid_string_random ();
  g_autofree char *identifier = g_strdup_printf ("SALVAGED-%.6s", tag);
  g_autoptr (AusPatient) patient = aus_patient_new (identifier);

  aus_uuid_generate (patient->uuid);
  aus_rows_insert_patient (library, patient);
  aus_sql_run (library, "UPDATE patients SET id = coalesce(?, id) WHERE id = ?", "rl", id,
               patient->id);
  salvage->summary.n_stand_ins++;
  return id != 0 ? id : patient->id;
}

/* Each has a patient of its own, since nobody can tell whose it was. */
static AusId
add_session (Salvage *salvage, AusId id)
{
  g_autoptr (AusSession) session = aus_session_new (add_stand_in (salvage, 0));

  aus_uuid_generate (session->uuid);
  aus_rows_insert_session (salvage->library, session);
  aus_sql_run (salvage->library, "UPDATE sessions SET id = coalesce(?, id) WHERE id = ?", "rl", id,
               session->id);
  return id != 0 ? id : session->id;
}

static AusId
add_author (Salvage *salvage, AusId id)
{
  char uuid[AUS_UUID_SIZE];

  aus_uuid_generate (uuid);
  aus_sql_run (salvage->library,
               "INSERT OR IGNORE INTO authors VALUES (?1, ?2, 'Salvaged ' || ?1, 'person', 0)",
               "ls", id, uuid);
  return id;
}

static void
add_each (Salvage *salvage, const char *missing, AusId (*add) (Salvage *, AusId))
{
  g_autoptr (GArray) ids = aus_sql_list_ids (salvage->library, missing, "");

  for (guint i = 0; i < ids->len; i++)
    add (salvage, g_array_index (ids, AusId, i));
}

static void
add_owners (Salvage *salvage)
{
  /* New rows must not take an id that something still refers to. */
  aus_sql_script (
      salvage->library,
      "DELETE FROM patients WHERE id <= 0; DELETE FROM sessions WHERE id <= 0 OR patient <= 0; "
      "DELETE FROM recordings WHERE id <= 0 OR session <= 0;"
      "DELETE FROM sqlite_sequence WHERE name IN ('patients', 'sessions', 'recordings');"
      "INSERT INTO sqlite_sequence SELECT 'patients', coalesce(max(patient), 0) FROM sessions "
      "UNION ALL SELECT 'sessions', coalesce(max(session), 0) FROM recordings UNION ALL SELECT "
      "'recordings', coalesce(max(recording), 0) FROM label_sets");
  add_each (salvage, "SELECT patient FROM sessions EXCEPT SELECT id FROM patients", add_stand_in);
  add_each (salvage, "SELECT session FROM recordings EXCEPT SELECT id FROM sessions", add_session);
  add_each (salvage,
            "SELECT author FROM label_sets UNION SELECT author FROM tasks"
            " UNION SELECT author FROM audit EXCEPT SELECT id FROM authors",
            add_author);
}

static void
find_hash (AusLibrary *library, AusId blob)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  g_auto (AusQuery) query =
      aus_sql_query (library, "SELECT data FROM chunks WHERE blob = ? ORDER BY start", "l", blob);
  gint64 size = 0;

  while (aus_query_step (&query)) {
    g_autoptr (GBytes) data = aus_query_dup_bytes (&query);

    g_checksum_update (checksum, g_bytes_get_data (data, NULL), (gssize) g_bytes_get_size (data));
    size += (gint64) g_bytes_get_size (data);
  }
  aus_sql_run (library, "INSERT OR IGNORE INTO blobs VALUES (?, ?, ?)", "lsl", blob,
               g_checksum_get_string (checksum), size);
}

/* A sound whose recording is lost becomes one again, if it can be decoded. */
static void
adopt_sound (Salvage *salvage, const char *sha256, AusId *session)
{
  AusLibrary *library = salvage->library;
  g_autoptr (AusRecording) recording = aus_recording_new ();
  g_autoptr (GInputStream) sound = aus_blobs_open (library, aus_blobs_require (library, sha256),
                                                   FALSE, NULL, AUS_SQL_KEEP (library));

  recording->name = g_strdup_printf ("salvaged-%.8s", sha256);
  g_strlcpy (recording->sha256, sha256, sizeof recording->sha256);
  if (sound == NULL || !salvage->vet_sound (sound, recording, NULL, NULL))
    return;
  recording->session = *session = *session != 0 ? *session : add_session (salvage, 0);
  aus_uuid_generate (recording->uuid);
  aus_rows_insert_recording (library, recording);
}

static void
settle_sounds (Salvage *salvage, const AusProgress *progress)
{
  AusLibrary *library = salvage->library;
  g_autoptr (GArray) nameless =
      aus_sql_list_ids (library, "SELECT blob FROM chunks EXCEPT SELECT id FROM blobs", "");
  AusId session = 0;

  for (guint i = 0; i < nameless->len; i++)
    find_hash (library, g_array_index (nameless, AusId, i));
  aus_sql_script (
      library,
      "INSERT INTO blobs (sha256) SELECT sha256 FROM recordings EXCEPT SELECT sha256 FROM blobs");

  g_auto (GStrv) hashes =
      aus_sql_list_texts (library, AUS_SQL_KEEP (library), "SELECT sha256 FROM blobs", "");
  guint n = hashes != NULL ? g_strv_length (hashes) : 0;

  for (guint i = 0; i < n && aus_sql_ok (library) &&
                    aus_progress_report (progress, (double) i / n, NULL, AUS_SQL_KEEP (library));
       i++) {
    if (!aus_blobs_is_whole (library, hashes[i])) {
      aus_sql_run (library,
                   "DELETE FROM chunks WHERE blob = (SELECT id FROM blobs WHERE sha256 = ?)", "s",
                   hashes[i]);
      aus_sql_run (library, "UPDATE blobs SET size = 0 WHERE sha256 = ?", "s", hashes[i]);
      aus_sql_run (library,
                   "UPDATE recordings SET trashed_us = ? WHERE sha256 = ? AND trashed_us IS NULL",
                   "ls", g_get_real_time (), hashes[i]);
    } else if (!aus_sql_int (library,
                             "SELECT 1 FROM recordings WHERE sha256 = ?1 UNION ALL SELECT 1 FROM "
                             "holds JOIN blobs ON id = blob WHERE sha256 = ?1",
                             "s", hashes[i])) {
      adopt_sound (salvage, hashes[i], &session);
    }
  }
  aus_sql_script (library,
                  "DELETE FROM holds; DELETE FROM blobs WHERE id NOT IN (SELECT blob FROM takes) "
                  "AND NOT EXISTS (SELECT 1 FROM recordings WHERE sha256 = blobs.sha256)");
}

/* What refers to a lost row lets go of it where it may, and else goes too. */
static void
drop_strays (AusLibrary *library)
{
  g_auto (GStrv) remedies = aus_sql_list_texts (
      library, AUS_SQL_KEEP (library),
      "SELECT iif(c.\"notnull\", 'DELETE FROM ' || t.name, 'UPDATE ' || t.name || ' SET ' || "
      "c.name || ' = NULL') || ' WHERE ' || c.name || ' NOT IN (SELECT ' || coalesce(k.\"to\", "
      "'id') || ' FROM ' || k.\"table\" || ')' FROM sqlite_schema t, pragma_foreign_key_list "
      "(t.name) k, pragma_table_info (t.name) c WHERE t.type = 'table' AND c.name = k.\"from\" "
      "ORDER BY t.rowid",
      "");

  for (guint i = 0; remedies != NULL && remedies[i] != NULL; i++)
    aus_sql_script (library, remedies[i]);
}

static void
rebuild (Salvage *salvage, int fd, guint version, const AusProgress *progress)
{
  AusLibrary *library = salvage->library;
  g_autofree const char **steps = g_new0 (const char *, version + 1);
  AusProgress rows = aus_progress_part (progress, 0, 0.6),
              sounds = aus_progress_part (progress, 0.6, 1);
  char uuid[AUS_UUID_SIZE];

  memcpy (steps, aus_schema_steps, version * sizeof *steps);
  aus_uuid_generate (uuid);
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_ENABLE_FKEY, 0, NULL);
  aus_schema_migrate (library, steps);
  aus_sql_begin (library);
  aus_salvage_copy_rows (fd, library, &rows);
  aus_sql_run (library, "INSERT OR IGNORE INTO library (id, uuid) VALUES (1, ?)", "s", uuid);
  aus_schema_migrate (library, aus_schema_steps);
  add_owners (salvage);
  settle_sounds (salvage, &sounds);
  drop_strays (library);
  aus_salvage_recount (library, &salvage->summary);
  aus_sql_end (library, AUS_SQL_KEEP (library));
}

/* A copy with the WAL played into it, or NULL where SQLite cannot make one. */
static AusDraft *
apply_wal (AusLibrary *damaged, const char *near, const AusProgress *progress)
{
  g_autoptr (AusDraft) copy = aus_draft_new (NULL, &(AusDestination){ near, TRUE }, NULL);

  if (copy != NULL)
    aus_draft_start_as_copy (copy, damaged, progress);
  return copy != NULL && aus_sql_ok (copy->library) ? g_steal_pointer (&copy) : NULL;
}

gboolean
aus_library_salvage (const char *path, const AusDestination *destination, AusVetSoundFunc vet_sound,
                     AusSalvageSummary *summary, const AusProgress *progress, GError **error)
{
  AusFileStart start = aus_connection_look (path);
  g_autoptr (GError) refusal = NULL;

  if (!aus_library_check_start (path, &refusal) && refusal->code != AUS_LIBRARY_ERROR_DAMAGED) {
    g_propagate_error (error, g_steal_pointer (&refusal));
    return FALSE;
  }

  g_autoptr (AusLibrary) damaged = aus_connection_new (
      path, start.has_wal && start.uses_wal ? AUS_ACCESS_READ : AUS_ACCESS_PRIVATE);
  g_autoptr (AusDraft) draft = aus_draft_new (damaged, destination, error);
  AusProgress first = aus_progress_part (progress, 0, 0.1),
              rest = aus_progress_part (progress, 0.1, 1);

  if (draft == NULL)
    return FALSE;

  g_autoptr (AusDraft) copy =
      start.has_wal && start.uses_wal ? apply_wal (damaged, destination->path, &first) : NULL;
  Salvage salvage = { draft->library, vet_sound };

  if (copy != NULL)
    start = aus_connection_look (copy->library->path);
  rebuild (&salvage, (copy != NULL ? copy->library : damaged)->fd,
           start.is_ours && start.version >= 1 &&
                   start.version <= (guint32) aus_schema_get_version ()
               ? start.version
               : (guint) aus_schema_get_version (),
           &rest);
  *summary = salvage.summary;
  if (summary->n_patients == 0)
    aus_sql_fail (draft->library, AUS_LIBRARY_ERROR_DAMAGED,
                  _ ("No patient and no sound could be read from %s."), damaged->display_name);
  return aus_draft_commit (draft, NULL, error);
}

void
aus_salvage_recount (AusLibrary *library, AusSalvageSummary *summary)
{
  summary->n_patients =
      aus_sql_int (library, "SELECT count(*) FROM patients WHERE trashed_us IS NULL", "");
  summary->n_recordings = aus_sql_int (library, "SELECT count(*) FROM" AUS_LIVE_TREE, "");
  summary->n_labels =
      aus_sql_int (library,
                   "SELECT count(*) FROM labels JOIN label_sets s ON s.id = label_set JOIN "
                   "recordings r ON r.id = recording WHERE trashed_us IS NULL AND NOT rejected",
                   "");
  summary->n_soundless = aus_sql_int (
      library, "SELECT count(*) FROM recordings JOIN blobs USING (sha256) WHERE size = 0", "");
}
