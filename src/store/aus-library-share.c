/* A new library is filled with what aus-anonymity.h lets through. */
#include "aus-anonymity.h"
#include "aus-draft.h"
#include "aus-rows.h"
#include "aus-text.h"

typedef struct {
  AusLibrary *from, *to;
  const AusShare *share;
  AusBareSoundFunc bare_sound;
  AusProgress quiet;
  char *origin;
  const AusPatient *patient;
  char *pseudonym;
  guint n_recordings; /* of this patient, so far */
} Sharing;

static gboolean
is_going (const Sharing *self)
{
  return aus_sql_ok (self->from) && aus_sql_ok (self->to);
}

static AusId
copy_author (Sharing *self, AusId id)
{
  g_autoptr (AusAuthor) author =
      id != 0 ? aus_library_load_author (self->from, id, AUS_SQL_KEEP (self->from)) : NULL;

  if (author == NULL)
    return 0;

  AusId known = aus_sql_int (self->to, "SELECT id FROM authors WHERE uuid = ?", "s", author->uuid);
  return known != 0 ? known
                    : aus_rows_insert_author (self->to, author->uuid, author->name, author->kind);
}

static void
copy_labels (Sharing *self, AusId recording, AusId copy)
{
  /* The set that counts goes first, and so counts there too. */
  g_auto (AusQuery) query =
      aus_sql_query (self->from,
                     "SELECT l.id, author, based_on, version, n_edits FROM label_sets l"
                     " JOIN recordings r ON r.id = recording WHERE r.id = ?"
                     " ORDER BY author IS NOT coalesce (picked_author, default_author), l.id",
                     "l", recording);

  while (aus_query_step (&query)) {
    g_autoptr (AusLabels) stored = aus_rows_load_set (self->from, aus_query_int (&query));
    g_autoptr (AusLabels) labels = aus_anonymous_labels (stored);
    AusId author = copy_author (self, aus_query_int (&query));
    AusId based_on = copy_author (self, aus_query_int (&query));
    gint64 version = aus_query_int (&query);
    AusId set = aus_rows_insert_set (self->to, copy, author, based_on);

    aus_rows_fill_set (self->to, set, labels);
    aus_rows_stamp_set (self->to, set, version, aus_query_int (&query), self->origin);
  }
}

/* Queues travel, so that a colleague finds theirs; how far each has come, only with the labels. */
static void
copy_tasks (Sharing *self, AusId recording, AusId copy)
{
  g_auto (AusQuery) query =
      aus_sql_query (self->from,
                     "SELECT author, iif (?2, status, 0), dealt, blank AND ?2 FROM tasks"
                     " WHERE recording = ?1 AND (dealt OR ?2)",
                     "li", recording, self->share->labels);

  while (aus_query_step (&query)) {
    AusId author = copy_author (self, aus_query_int (&query));
    gint64 status = aus_query_int (&query);
    gint64 dealt = aus_query_int (&query);

    aus_sql_run (self->to, "INSERT INTO tasks VALUES (?, ?, ?, ?, NULL, 0, ?)", "lllll", copy,
                 author, status, dealt, aus_query_int (&query));
  }
}

static void
copy_recording (Sharing *self, const AusRecording *recording, AusId session)
{
  g_autoptr (GBytes) sound =
      self->bare_sound (self->from, recording, &self->quiet, AUS_SQL_KEEP (self->from));

  if (sound == NULL)
    return;

  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (sound);
  g_autoptr (AusRecording) bare = aus_anonymous_recording (self->patient, recording);

  bare->session = session;
  bare->status = AUS_STATUS_TO_DO;
  bare->name = g_strdup_printf ("%s-%u.wav", self->pseudonym, ++self->n_recordings);
  aus_library_add_original (self->to, stream, bare->sha256, &self->quiet, AUS_SQL_KEEP (self->to));
  aus_rows_insert_recording (self->to, bare);
  if (self->share->labels)
    copy_labels (self, recording->id, bare->id);
  copy_tasks (self, recording->id, bare->id);
}

static void
copy_session (Sharing *self, const AusSession *session, AusId patient)
{
  g_autoptr (AusSession) bare = aus_anonymous_session (
      self->patient, session, self->share->clinical ? AUS_FOR_STUDY : AUS_FOR_ANYONE);

  bare->patient = patient;
  aus_rows_insert_session (self->to, bare);

  g_autoptr (GPtrArray) recordings =
      aus_library_list_recordings (self->from, session->id, AUS_SQL_KEEP (self->from));
  for (guint i = 0; is_going (self) && i < recordings->len; i++)
    copy_recording (self, recordings->pdata[i], bare->id);
}

static void
copy_patient (Sharing *self, AusId id)
{
  GError **keep = AUS_SQL_KEEP (self->from);
  g_autoptr (AusPatient) patient = aus_library_load_patient (self->from, id, keep);
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (self->from, id, keep);

  if (!is_going (self) ||
      aus_sql_int (self->to, "SELECT 1 FROM patients WHERE uuid = ?", "s", patient->uuid))
    return;

  /* Even a code is replaced: a colleague's library may have another patient under it. Among 10,000
   * patients, two pseudonyms are alike in one library of a hundred. */
  g_autoptr (AusPatient) bare = aus_anonymous_patient (patient);
  g_autofree char *pseudonym = aus_anonymous_dup_pseudonym (patient);
  g_autoptr (AusPatient) namesake =
      aus_library_find_patient (self->to, pseudonym, AUS_SQL_KEEP (self->to));

  aus_set_text (&bare->identifier, namesake != NULL ? patient->uuid : pseudonym);
  aus_rows_insert_patient (self->to, bare);
  self->patient = patient;
  self->pseudonym = bare->identifier;
  self->n_recordings = 0;
  for (guint i = 0; is_going (self) && i < sessions->len; i++)
    copy_session (self, sessions->pdata[i], bare->id);
}

static gboolean
log_share (AusLibrary *library, const AusShare *share, GError **error)
{
  if (library->read_only)
    return TRUE;
  aus_sql_begin (library);
  for (guint i = 0; i < share->n_patients; i++)
    aus_rows_log (library, AUS_ACTION_SHARE, AUS_ITEM_PATIENT, share->patients[i], 0);
  return aus_sql_end (library, error);
}

gboolean
aus_library_write_share (AusLibrary *library, const AusShare *share, AusBareSoundFunc bare_sound,
                         const AusDestination *destination, const AusProgress *progress,
                         GError **error)
{
  g_autoptr (AusDraft) file = aus_draft_new (library, destination, error);
  if (file == NULL)
    return FALSE;
  aus_draft_start_empty (file);

  AusLibrary *draft = file->library;
  g_autofree char *origin = aus_sql_dup_text (library, "SELECT uuid FROM library", "");
  Sharing self = { library, draft, share, bare_sound, { 0 }, origin };

  self.quiet.cancellable = progress != NULL ? progress->cancellable : NULL;

  g_autoptr (GPtrArray) kinds = aus_rows_list_kinds (library);
  aus_rows_add_kinds (draft, kinds);
  for (guint i = 0; is_going (&self) && i < share->n_patients; i++) {
    aus_progress_report (progress, (double) i / share->n_patients, NULL, AUS_SQL_KEEP (library));
    aus_sql_begin_read (library);
    aus_sql_begin (draft);
    copy_patient (&self, share->patients[i]);
    aus_sql_end (draft, AUS_SQL_KEEP (draft));
    aus_sql_end (library, AUS_SQL_KEEP (library));
  }
  if (!aus_sql_finish (library, error) || !aus_sql_finish (draft, error))
    return FALSE;
  return log_share (library, share, error) && aus_draft_commit (file, &self.quiet, error);
}
