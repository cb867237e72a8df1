/* A merge walks the other library twice. The first walk copies the sounds that are new, in short
 * transactions, and nothing shows. The second adds every row in one transaction. */
#include "aus-merge.h"

#include "aus-blobs.h"
#include "aus-draft.h"

/* In place of an id: the row is in the trash here, or was erased. */
#define GONE ((AusId) -1)

typedef struct {
  AusMerge merge;
  AusVetSoundFunc vet_sound;
  AusProgress quiet;
  gboolean writing;
  GHashTable *vetted; /* their UUID → AusRecording, whose sound is in our library */
} Walk;

#define FIND_BY_UUID(table)                                                                        \
  "SELECT iif (trashed_us IS NULL, id, -1) FROM " table " WHERE uuid = ?1"                         \
  " UNION ALL SELECT -1 FROM erased WHERE uuid = ?1"

/* Under another UUID, it takes the identifier and a sound in common: two clinics both have a
 * patient 17. */
static AusId
match_patient (AusMerge *merge, const AusPatient *patient)
{
  AusId id = aus_sql_int (merge->ours, FIND_BY_UUID ("patients"), "s", patient->uuid);
  g_autoptr (AusPatient) namesake =
      id == 0
          ? aus_library_find_patient (merge->ours, patient->identifier, AUS_SQL_KEEP (merge->ours))
          : NULL;

  if (namesake == NULL)
    return id;

  g_auto (AusQuery) sounds = aus_sql_query (
      merge->theirs,
      "SELECT sha256 FROM sessions s JOIN recordings ON session = s.id WHERE patient = ?", "l",
      patient->id);
  while (aus_query_step (&sounds))
    if (aus_sql_int (merge->ours,
                     "SELECT 1 FROM recordings JOIN sessions s ON s.id = session"
                     " WHERE sha256 = ? AND patient = ?",
                     "sl", aus_query_key (&sounds), namesake->id))
      return namesake->id;
  return 0;
}

/* Under another UUID, it is the same file imported for the same patient on both sides. */
static AusId
match_recording (AusMerge *merge, const AusRecording *recording, AusId patient)
{
  AusId id = aus_sql_int (merge->ours, FIND_BY_UUID ("recordings"), "s", recording->uuid);

  if (id != 0)
    return id;
  return aus_sql_int (merge->ours,
                      "SELECT iif (r.trashed_us IS NULL, r.id, -1) FROM recordings r"
                      " JOIN sessions s ON s.id = session WHERE sha256 = ? AND name = ?"
                      " AND patient = ? AND r.uuid != ? ORDER BY 1 DESC",
                      "ssls", recording->sha256, recording->name, patient, recording->uuid);
}

static AusId
match_session (AusMerge *merge, const AusSession *session, const GPtrArray *recordings,
               const AusId *matches, AusId patient)
{
  AusId id = aus_sql_int (merge->ours, FIND_BY_UUID ("sessions"), "s", session->uuid);

  for (guint i = 0; id == 0 && i < recordings->len; i++)
    id = aus_sql_int (merge->ours,
                      "SELECT session FROM recordings JOIN sessions s ON s.id = session"
                      " WHERE recordings.id = ? AND patient = ?",
                      "ll", matches[i], patient);
  return id;
}

static void
copy_sound (Walk *walk, const AusRecording *theirs)
{
  AusMerge *merge = &walk->merge;
  GError **keep = AUS_SQL_KEEP (merge->ours);
  g_autoptr (AusRecording) recording = aus_recording_copy (theirs);
  g_autoptr (GInputStream) sound =
      aus_blobs_open (merge->theirs, aus_blobs_require (merge->theirs, theirs->sha256), FALSE, NULL,
                      AUS_SQL_KEEP (merge->theirs));

  if (sound == NULL || !walk->vet_sound (sound, recording, &walk->quiet, keep) ||
      !g_seekable_seek (G_SEEKABLE (sound), 0, G_SEEK_SET, NULL, keep) ||
      !aus_library_add_original (merge->ours, sound, recording->sha256, &walk->quiet, keep))
    return;
  if (!g_str_equal (recording->sha256, theirs->sha256))
    aus_sql_fail (merge->ours, AUS_LIBRARY_ERROR_DAMAGED_SOUND,
                  _ ("The sound of “%s” does not match its hash."), theirs->name);
  g_hash_table_insert (walk->vetted, g_strdup (theirs->uuid), g_steal_pointer (&recording));
}

static AusId
add_recording (Walk *walk, const AusRecording *theirs, AusId session)
{
  AusMerge *merge = &walk->merge;
  const AusRecording *vetted = g_hash_table_lookup (walk->vetted, theirs->uuid);

  if (vetted == NULL) {
    aus_sql_check (merge->ours, SQLITE_BUSY); /* ours changed between the walks */
    return 0;
  }

  AusRecording row = *vetted;
  row.session = session;
  aus_rows_insert_recording (merge->ours, &row);
  aus_rows_log (merge->ours, AUS_ACTION_MERGE, AUS_ITEM_RECORDING, row.id, AUS_CHANGE_CATALOG);
  merge->summary.n_recordings++;
  return row.id;
}

static AusId
add_session (AusMerge *merge, const AusSession *theirs, AusId patient)
{
  AusSession row = *theirs;

  row.patient = patient;
  aus_rows_insert_session (merge->ours, &row);
  aus_rows_log (merge->ours, AUS_ACTION_MERGE, AUS_ITEM_SESSION, row.id, AUS_CHANGE_CATALOG);
  merge->summary.n_sessions++;
  return row.id;
}

static AusId
add_patient (AusMerge *merge, const AusPatient *theirs)
{
  g_autoptr (AusPatient) row = aus_patient_copy (theirs);

  for (guint n = 2;; n++) {
    g_autoptr (AusPatient) namesake =
        aus_library_find_patient (merge->ours, row->identifier, AUS_SQL_KEEP (merge->ours));

    if (namesake == NULL)
      break;
    g_free (row->identifier);
    row->identifier = g_strdup_printf ("%s (%u)", theirs->identifier, n);
    merge->summary.n_renamed += n == 2;
  }
  aus_rows_insert_patient (merge->ours, row);
  aus_rows_log (merge->ours, AUS_ACTION_MERGE, AUS_ITEM_PATIENT, row->id, AUS_CHANGE_CATALOG);
  merge->summary.n_patients++;
  return row->id;
}

static void
walk_session (Walk *walk, const AusSession *theirs, AusId patient)
{
  AusMerge *merge = &walk->merge;
  g_autoptr (GPtrArray) recordings =
      aus_library_list_recordings (merge->theirs, theirs->id, AUS_SQL_KEEP (merge->theirs));

  if (recordings == NULL)
    return;

  /* All are matched before any is added, or one would be taken for its twin just added. */
  g_autofree AusId *matches = g_new0 (AusId, recordings->len + 1);
  gboolean needed = recordings->len == 0;
  for (guint i = 0; i < recordings->len; i++) {
    matches[i] = match_recording (merge, recordings->pdata[i], patient);
    needed |= matches[i] == 0;
  }

  AusId session = match_session (merge, theirs, recordings, matches, patient);
  if (session == 0 && patient == GONE)
    session = GONE;
  if (session == 0 && needed && walk->writing)
    session = add_session (merge, theirs, patient);

  for (guint i = 0; aus_merge_is_going (merge) && i < recordings->len; i++) {
    const AusRecording *recording = recordings->pdata[i];
    AusId id = matches[i] == 0 && session == GONE ? GONE : matches[i];

    if (!walk->writing && id == 0)
      copy_sound (walk, recording);
    else if (walk->writing && id == GONE)
      merge->summary.n_left_out++;
    else if (walk->writing)
      aus_merge_labels (merge, recording, id != 0 ? id : add_recording (walk, recording, session));
  }
}

static void
walk_patients (Walk *walk, const GPtrArray *patients, const AusProgress *progress)
{
  AusMerge *merge = &walk->merge;

  for (guint i = 0; aus_merge_is_going (merge) && i < patients->len; i++) {
    const AusPatient *theirs = patients->pdata[i];

    aus_progress_report (progress, (double) i / patients->len, NULL, AUS_SQL_KEEP (merge->ours));

    AusId patient = match_patient (merge, theirs);
    if (patient == 0 && walk->writing)
      patient = add_patient (merge, theirs);

    g_autoptr (GPtrArray) sessions =
        aus_library_list_sessions (merge->theirs, theirs->id, AUS_SQL_KEEP (merge->theirs));
    for (guint j = 0; aus_merge_is_going (merge) && j < sessions->len; j++)
      walk_session (walk, sessions->pdata[j], patient);
  }
}

/* quick_check passes a file whose indices lie, or whose rows have the id that means "all". */
static void
check_rows (AusLibrary *theirs)
{
  g_autofree char *verdict = aus_sql_dup_text (theirs, "PRAGMA integrity_check (1)", "");

  if (g_strcmp0 (verdict, "ok") != 0 ||
      aus_sql_int (theirs, "SELECT count (*) FROM pragma_foreign_key_check", "") ||
      aus_sql_int (
          theirs, "SELECT 1 FROM patients WHERE id <= 0 UNION SELECT 1 FROM sessions WHERE id <= 0",
          ""))
    aus_sql_fail_damaged (theirs, _ ("its entries do not fit together"));
}

gboolean
aus_library_merge_file (AusLibrary *library, const char *path, const char *password,
                        AusVetSoundFunc vet_sound, AusMergeSummary *summary,
                        const AusProgress *progress, GError **error)
{
  if (aus_connection_is_file (library, path)) {
    g_set_error_literal (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_INVALID,
                         _ ("A library cannot be merged into itself."));
    return FALSE;
  }

  AusProgress opening = aus_progress_part (progress, 0, 0.1),
              mending = aus_progress_part (progress, 0.1, 0.2);
  g_autoptr (AusLibrary) theirs =
      aus_library_open_untrusted (path, password, library->path, &opening, error);
  g_autoptr (AusTransaction) read = theirs != NULL ? aus_library_begin_read (theirs, error) : NULL;
  if (read == NULL)
    return FALSE;
  check_rows (theirs);

  g_autofree char *origin =
      aus_sql_dup_text (theirs, "SELECT substr (uuid, 1, 36) FROM library", "");
  g_autoptr (GHashTable) vetted =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) aus_recording_free);
  g_autoptr (GPtrArray) patients = aus_library_list_patients (theirs, AUS_SQL_KEEP (theirs));
  Walk walk = { { library, theirs, origin }, vet_sound, { 0 }, FALSE, vetted };
  AusProgress sounds = aus_progress_part (progress, 0.2, 0.8);
  AusProgress rows = aus_progress_part (progress, 0.8, 1);

  walk.quiet.cancellable = sounds.cancellable;
  aus_rows_check_uuid (library, origin != NULL ? origin : "");
  walk.merge.summary.n_mended = aus_blobs_mend_from (library, theirs, &mending);
  walk_patients (&walk, patients, &sounds);

  walk.writing = TRUE;

  g_autoptr (GPtrArray) kinds = aus_rows_list_kinds (theirs);
  aus_sql_begin (library);
  aus_rows_add_kinds (library, kinds);
  walk_patients (&walk, patients, &rows);
  aus_rows_log (library, AUS_ACTION_MERGE, AUS_ITEM_LIBRARY, 0, 0);
  if (!aus_sql_ok (theirs))
    aus_sql_take_error (library, g_steal_pointer (&theirs->error));
  if (!aus_sql_end (library, error)) {
    g_prefix_error (error, _ ("Nothing was merged from %s: "), theirs->display_name);
    return FALSE;
  }
  *summary = walk.merge.summary;
  return TRUE;
}
