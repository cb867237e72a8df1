#include "aus-import.h"

#include "aus-decode.h"
#include "aus-format-error.h"
#include "aus-identity.h"
#include "aus-import-folders.h"
#include "aus-import-labels.h"
#include "aus-roster.h"
#include "aus-store.h"
#include "aus-text.h"

#define VISIT_FIELD "visit"
#define SOUNDS_FIELD "sounds heard"
/* An original up to this size is stored in its recording's transaction, which saves two waits for
 * the disk; a larger one would keep other writers waiting. */
#define SMALL_FILE_BYTES (2 * 1024 * 1024)

typedef struct {
  AusLibrary *library;
  const AusImportPlan *plan;
  const AusImportItem *item;
  AusImportReport *report;
  const AusProgress *progress;
  AusRoster *roster;
  const char *identifier; /* as the library spells it */

  GInputStream *stream;
  goffset size;
  char sha256[65];
  gboolean mended;
  AusLabels *labels; /* or NULL */
  AusLabelReading reading;
  AusAudio *audio;
  GPtrArray *warnings; /* told once the recording is stored */
} Import;

static void
tell (const Import *import, AusImportNoteKind kind, const char *text)
{
  g_autofree char *name = g_filename_display_name (import->item->path);
  g_autofree char *message = aus_format_locate (name, 0, text);

  if (import->report->func != NULL)
    import->report->func (kind, message, import->report->data);
}

static void
warn (const AusImportReport *report, const char *message)
{
  if (report->func != NULL)
    report->func (AUS_IMPORT_WARNING, message, report->data);
}

static gboolean
rewind_stream (Import *import, GError **error)
{
  return g_seekable_seek (G_SEEKABLE (import->stream), 0, G_SEEK_SET, NULL, error);
}

static gboolean
hash_file (Import *import, GError **error)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  guchar block[65536];
  gssize size;

  if (!g_seekable_seek (G_SEEKABLE (import->stream), 0, G_SEEK_END, NULL, error))
    return FALSE;
  import->size = g_seekable_tell (G_SEEKABLE (import->stream));
  if (import->size > AUS_AUDIO_MAX_BYTES) /* decoding is about to refuse it, by name */
    return TRUE;
  if (!rewind_stream (import, error))
    return FALSE;
  while ((size = g_input_stream_read (import->stream, block, sizeof block, NULL, error)) > 0) {
    g_checksum_update (checksum, block, size);
    if (!aus_progress_check (import->progress, error))
      return FALSE;
  }
  if (size < 0)
    g_prefix_error (error, "%s: ", import->item->name);
  g_strlcpy (import->sha256, g_checksum_get_string (checksum), sizeof import->sha256);
  return size == 0;
}

/* A broken label file stops its recording. Notes or a device's data of the same stem do not. */
static gboolean
read_labels (Import *import, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (import->item->labels_path == NULL || import->item->without_labels)
    return TRUE;
  import->reading =
      (AusLabelReading){ (const char *const *) import->plan->answers, import->item->path };
  import->labels = aus_import_read_labels (import->library, import->item->labels_path,
                                           &import->reading, &failure);
  if (g_error_matches (failure, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_UNKNOWN) ||
      g_error_matches (failure, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_ENCODING)) {
    g_ptr_array_add (import->warnings,
                     g_strdup_printf (_ ("No labels were read: %s"), failure->message));
  } else if (failure != NULL) {
    if (g_error_matches (failure, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_COLUMNS) &&
        import->report->in_doubt == NULL)
      import->report->in_doubt = import->item;
    g_propagate_error (error, g_steal_pointer (&failure));
    return FALSE;
  }
  for (guint i = 0; import->labels != NULL && i < import->reading.notes->len; i++)
    warn (import->report, import->reading.notes->pdata[i]);
  return import->labels == NULL || import->reading.columns == NULL ||
         import->reading.answers == NULL ||
         aus_import_remember_columns (import->library, import->reading.columns, error);
}

/* Sets @same to the recording with this sound, name and patient, and @twin (may be NULL) to a
 * sentence about another with this sound. */
static gboolean
find_same (Import *import, AusId *same, char **twin, GError **error)
{
  g_autoptr (GPtrArray) recordings =
      aus_library_list_recordings_by_hash (import->library, import->sha256, error);
  g_autoptr (AusPatient) own = aus_library_find_patient (import->library, import->identifier, NULL);

  for (guint i = 0; recordings != NULL && i < recordings->len && *same == 0; i++) {
    const AusRecording *recording = recordings->pdata[i];
    gboolean same_name = g_str_equal (recording->name, import->item->name);

    if (i > 0 && !same_name)
      continue;

    g_autoptr (AusSession) session =
        aus_library_load_session (import->library, recording->session, error);
    g_autoptr (AusPatient) patient =
        session != NULL ? aus_library_load_patient (import->library, session->patient, error)
                        : NULL;
    if (patient == NULL)
      return FALSE;
    if (same_name && own != NULL && own->id == patient->id)
      *same = recording->id;
    else if (i == 0 && twin != NULL)
      *twin = g_strdup_printf (_ ("The same sound is in the library as “%s” of the patient %s"),
                               recording->name, patient->identifier);
  }
  return recordings != NULL;
}

static gboolean
store_labels (Import *import, AusId recording, gboolean *changed, GError **error)
{
  const char *data_set = import->item->facts->data_set;

  return import->labels == NULL || import->labels->n == 0 ||
         aus_import_store_labels (import->library, recording,
                                  data_set != NULL ? data_set : AUS_LABEL_FILES_AUTHOR,
                                  import->labels, changed, error);
}

static gboolean
revisit (Import *import, AusId recording, GError **error)
{
  AusImportReport *report = import->report;
  gboolean changed = FALSE;

  if (!store_labels (import, recording, &changed, error))
    return FALSE;
  report->n_duplicates++;
  report->n_relabelled += changed;
  if (report->first_recording == 0)
    report->first_recording = recording;
  if (!import->mended || changed)
    tell (import, changed ? AUS_IMPORT_WARNING : AUS_IMPORT_DUPLICATE,
          changed ? _ ("Already in the library; the labels from its label file were updated")
                  : _ ("Already in the library; nothing was changed"));
  return TRUE;
}

static AusId
ensure_patient (Import *import, gboolean *is_new, GError **error)
{
  const AusPathFacts *facts = import->item->facts;
  g_autoptr (AusPatient) patient =
      aus_library_find_patient (import->library, import->identifier, error);

  if (*error != NULL)
    return 0;
  *is_new = patient == NULL;
  if (patient == NULL)
    patient = aus_patient_new (import->identifier);

  /* A data set knows its own patients, even where it slips in one name. */
  g_autoptr (GPtrArray) clashes =
      aus_identity_list_clashes (patient, &(AusPatient){ .sex = facts->sex });
  if (clashes->len > 0 && (patient->name != NULL || patient->birth_date != NULL) &&
      !import->item->settled) {
    g_autofree char *title = aus_patient_dup_title (patient);

    aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, import->item->name, 0,
                     _ ("its name gives another sex than that of %s, so it may be someone else’s"),
                     title);
    return 0;
  }

  char *warning = *is_new ? aus_roster_dup_double_warning (import->roster, patient) : NULL;
  if (warning != NULL)
    g_ptr_array_add (import->warnings, warning);
  if (patient->sex == AUS_SEX_UNKNOWN)
    patient->sex = facts->sex;
  if (!aus_library_put_patient (import->library, patient, error) ||
      (facts->origin != NULL &&
       !aus_library_add_origin (import->library, patient->id, facts->origin, error)))
    return 0;
  return patient->id;
}

/* A day alone fits any time of that day. Without dates, another age is another visit. */
static gboolean
is_visit (const AusSession *session, const AusPathFacts *facts)
{
  if (session->bronchodilator != facts->bronchodilator)
    return FALSE;
  if (facts->date != NULL)
    return session->date != NULL && (g_str_has_prefix (session->date, facts->date) ||
                                     g_str_has_prefix (facts->date, session->date));
  return session->date == NULL && !islessgreater (session->measures[AUS_MEASURE_AGE], facts->age) &&
         (facts->visit == NULL ||
          g_strcmp0 (g_hash_table_lookup (session->fields, VISIT_FIELD), facts->visit) == 0);
}

static void
fill_field (AusSession *session, const char *name, const char *text)
{
  if (text != NULL && !g_hash_table_contains (session->fields, name))
    g_hash_table_insert (session->fields, g_strdup (name), g_strdup (text));
}

/* A name fills in what is unknown, and overrules nothing. */
static AusId
ensure_session (Import *import, AusId patient, GError **error)
{
  const AusPathFacts *facts = import->item->facts;
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (import->library, patient, error);
  g_autoptr (AusSession) session = NULL;

  if (sessions == NULL)
    return 0;
  for (guint i = 0; i < sessions->len && session == NULL; i++)
    if (is_visit (sessions->pdata[i], facts))
      session = aus_session_copy (sessions->pdata[i]);
  if (session == NULL) {
    session = aus_session_new (patient);
    session->date = g_strdup (facts->date);
    session->bronchodilator = facts->bronchodilator;
  }
  if (session->diagnosis == NULL)
    session->diagnosis = g_strdup (facts->diagnosis);
  if (isnan (session->measures[AUS_MEASURE_AGE]))
    session->measures[AUS_MEASURE_AGE] = facts->age;
  fill_field (session, VISIT_FIELD, facts->visit);
  fill_field (session, SOUNDS_FIELD, facts->sounds);
  return aus_library_put_session (import->library, session, error) ? session->id : 0;
}

/* A single site is that of the first channel with any sound. */
static void
place_sites (const Import *import, AusRecording *recording)
{
  const GArray *sites = import->plan->sites;
  guint first = 0;

  if (sites->len > 1) {
    memcpy (recording->sites, sites->data,
            MIN (sites->len, recording->n_channels) * sizeof (AusSite));
    return;
  }
  while (aus_audio_is_left_out (import->audio, first + 1))
    first++;
  recording->sites[first] =
      sites->len == 1 ? g_array_index (sites, AusSite, 0) : import->item->facts->site;
}

static AusRecording *
describe_recording (const Import *import)
{
  const AusPathFacts *facts = import->item->facts;
  AusRecording *recording = aus_recording_new ();

  recording->name = g_strdup (import->item->name);
  g_strlcpy (recording->sha256, import->sha256, sizeof recording->sha256);
  recording->device = g_strdup (facts->device);
  recording->filter_mode = g_strdup (facts->filter_mode);
  if (import->reading.verdict != NULL)
    recording->notes = g_strconcat ("SPRSound: ", import->reading.verdict, NULL);
  recording->warnings = aus_audio_dup_warnings (import->audio);
  recording->duration_s = import->audio->duration_s;
  recording->rate_hz = import->audio->rate_hz;
  recording->n_channels = import->audio->n_channels;
  place_sites (import, recording);
  return recording;
}

static gboolean
store_original (Import *import, GError **error)
{
  AusProgress part = aus_progress_part (import->progress, 0.5, 1);
  char stored[65];

  if (!rewind_stream (import, error) ||
      !aus_library_add_original (import->library, import->stream, stored, &part, error))
    return FALSE;
  return g_str_equal (stored, import->sha256) ||
         aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, import->item->name, 0,
                          _ ("the file changed while it was read"));
}

static gboolean
store (Import *import, GError **error)
{
  g_autoptr (AusRecording) recording = describe_recording (import);
  AusImportReport *report = import->report;
  gboolean small = import->size <= SMALL_FILE_BYTES;
  gboolean new_patient = FALSE;
  AusId same = 0;

  if (!small && !store_original (import, error))
    return FALSE;

  /* Another program may have imported it meanwhile. */
  g_autoptr (AusTransaction) transaction = aus_library_begin (import->library, error);
  if (transaction == NULL || !find_same (import, &same, NULL, error))
    return FALSE;
  if (same != 0)
    return revisit (import, same, error) && aus_transaction_commit (transaction, error);

  AusId patient = ensure_patient (import, &new_patient, error);
  recording->session = patient != 0 ? ensure_session (import, patient, error) : 0;
  if (recording->session == 0 || (small && !store_original (import, error)) ||
      !aus_library_put_recording (import->library, recording, error) ||
      !store_labels (import, recording->id, NULL, error) ||
      !aus_transaction_commit (transaction, error))
    return FALSE;

  if (report->n_imported++ == 0)
    report->first_recording = recording->id;
  report->n_new_patients += new_patient;
  if (new_patient)
    aus_roster_add (import->roster,
                    &(AusPatient){ patient, .identifier = (char *) import->identifier });
  report->n_labelled += import->labels != NULL && import->labels->n > 0;
  report->n_unmapped += import->labels != NULL && aus_import_has_unknown_words (import->labels);
  for (guint i = 0; i < import->audio->warnings->len; i++)
    tell (import, AUS_IMPORT_WARNING, import->audio->warnings->pdata[i]);
  for (guint i = 0; i < import->warnings->len; i++)
    tell (import, AUS_IMPORT_WARNING, import->warnings->pdata[i]);
  return TRUE;
}

/* Where the library has this sound, but damaged, the file takes its place. */
static gboolean
mend (Import *import, GError **error)
{
  if (!aus_library_is_original_damaged (import->library, import->sha256))
    return TRUE;
  if (!store_original (import, error))
    return FALSE;
  import->mended = TRUE;
  import->report->n_mended++;
  return TRUE;
}

static gboolean
import_item (Import *import, GError **error)
{
  g_autofree char *name = g_filename_display_name (import->item->path);
  AusProgress part = aus_progress_part (import->progress, 0, 0.5);
  g_autofree char *twin = NULL;
  const AusPatient *known =
      import->item->settled ? NULL : aus_roster_find (import->roster, import->item->facts->patient);
  AusId same = 0;

  import->identifier = known != NULL ? known->identifier : import->item->facts->patient;
  if (!g_str_equal (import->identifier, import->item->facts->patient))
    g_ptr_array_add (import->warnings,
                     g_strdup_printf (_ ("Taken to be the patient “%s”."), import->identifier));
  import->stream = aus_decode_open (import->item->path, error);
  if (import->stream == NULL || !hash_file (import, error) || !mend (import, error) ||
      !read_labels (import, error) || !find_same (import, &same, &twin, error))
    return FALSE;
  if (same != 0)
    return revisit (import, same, error);

  import->audio = aus_decode_stream (import->stream, name, AUS_DECODE_FACTS, &part, error);
  if (import->audio == NULL)
    return FALSE;

  char *overrun = import->labels
                      ? aus_import_dup_overrun_warning (import->labels, import->audio->duration_s)
                      : NULL;
  if (overrun != NULL)
    g_ptr_array_add (import->warnings, overrun);
  if (twin != NULL)
    g_ptr_array_add (import->warnings, g_steal_pointer (&twin));
  return store (import, error);
}

static void
clear_import (Import *import)
{
  g_clear_object (&import->stream);
  g_clear_pointer (&import->labels, aus_labels_unref);
  g_clear_pointer (&import->audio, aus_audio_unref);
  g_ptr_array_unref (import->warnings);
  aus_label_reading_clear (&import->reading);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Import, clear_import)

/* Whether the next file would fail in the same way. */
static gboolean
is_fatal (const GError *error)
{
  if (error->domain == AUS_LIBRARY_ERROR)
    return error->code != AUS_LIBRARY_ERROR_INVALID && error->code != AUS_LIBRARY_ERROR_EXISTS;
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
note_failure (AusImportReport *report, const char *message)
{
  report->n_failed++;
  if (report->func != NULL)
    report->func (AUS_IMPORT_FAILURE, message, report->data);
}

typedef struct {
  const AusProgress *whole;
  const char *name;
} Step;

/* Keeps the file's name on show while its steps report. */
static void
on_step (double fraction, const char *text, gpointer data)
{
  const Step *step = data;
  aus_progress_report (step->whole, fraction, step->name, NULL);
}

gboolean
aus_import_run (AusLibrary *library, const AusImportPlan *plan, AusImportReport *report,
                const AusProgress *progress, GError **error)
{
  g_autofree char *doubt = aus_import_folders_dup_doubt (plan);
  g_autoptr (AusRoster) roster = doubt == NULL ? aus_roster_load (library, error) : NULL;
  guint n = plan->items->len;

  if (doubt != NULL)
    g_set_error_literal (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_AMBIGUOUS, doubt);
  if (roster == NULL)
    return FALSE;
  for (guint i = 0; i < plan->failures->len; i++)
    note_failure (report, plan->failures->pdata[i]);
  for (guint i = 0; i < plan->notices->len; i++)
    warn (report, plan->notices->pdata[i]);
  for (guint i = 0; i < n; i++) {
    const AusImportItem *item = plan->items->pdata[i];
    AusProgress part = aus_progress_part (progress, (double) i / n, (i + 1.0) / n);
    Step step = { &part, item->name };
    AusProgress named = { part.cancellable, on_step, &step };
    g_auto (Import) import = { library,
                               plan,
                               item,
                               report,
                               &named,
                               roster,
                               .warnings = g_ptr_array_new_with_free_func (g_free) };
    g_autoptr (GError) failure = NULL;

    if (item->left_out ||
        (aus_progress_report (&named, 0, NULL, &failure) && import_item (&import, &failure)))
      continue;
    if (is_fatal (failure)) {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
    if (failure->domain == AUS_LIBRARY_ERROR)
      g_prefix_error (&failure, "%s: ", item->name);
    note_failure (report, failure->message);
  }
  return TRUE;
}

G_GNUC_PRINTF (3, 4)
static void
add_sentence (GString *text, guint count, const char *format, ...)
{
  va_list arguments;

  if (count == 0)
    return;
  if (text->len > 0)
    g_string_append_c (text, ' ');
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

char *
aus_import_report_dup_summary (const AusImportReport *report)
{
  GString *text = g_string_new (report->n_imported == 0 ? _ ("No recording was imported.") : NULL);
  guint n = report->n_imported;

  add_sentence (text, n, ngettext ("Imported %u recording.", "Imported %u recordings.", n), n);
  n = report->n_labelled;
  add_sentence (text, n, ngettext ("%u has labels.", "%u have labels.", n), n);
  n = report->n_new_patients;
  add_sentence (text, n, ngettext ("%u patient is new.", "%u patients are new.", n), n);
  n = report->n_duplicates;
  add_sentence (text, n,
                ngettext ("%u recording was already in the library.",
                          "%u recordings were already in the library.", n),
                n);
  n = report->n_mended;
  add_sentence (text, n, ngettext ("Mended %u damaged sound.", "Mended %u damaged sounds.", n), n);
  n = report->n_failed;
  add_sentence (text, n, ngettext ("%u file was skipped.", "%u files were skipped.", n), n);
  return g_string_free (text, FALSE);
}
