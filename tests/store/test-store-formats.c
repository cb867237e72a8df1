/* A small synthetic library of each format version, in formats/, opens whole. With
 * AUSCULT_WRITE_FORMAT set, this writes the one of the current version where there is none. */
#include "aus-fixture.h"
#include "aus-library-copies.h"
#include "aus-schema.h"
#include "aus-text.h"

#define N_FRAMES 2000

static const double measures[AUS_N_MEASURES] = { 63.5, 170, 65,    22.5, 30, 1.5, 55,
                                                 3,    50,  12.25, NAN,  2,  NAN };
static const AusSite site = { AUS_SIDE_LEFT, AUS_FACE_POSTERIOR, AUS_LEVEL_UPPER };

static AusId
add_rows (AusLibrary *library)
{
  AusPatient patient = { .identifier = (char *) "Ü-1",
                         .name = (char *) "Synthetic patient",
                         .birth_date = (char *) "1962-04-30",
                         .sex = AUS_SEX_FEMALE,
                         .notes = (char *) "two\nlines",
                         .synthetic = TRUE };
  SURELY (aus_library_put_patient, library, &patient);

  g_autoptr (AusSession) session = aus_session_new (patient.id);
  session->date = g_strdup ("2026-03-02T09:30");
  session->bronchodilator = AUS_BRONCHODILATOR_AFTER;
  session->diagnosis = g_strdup ("stable COPD");
  session->impression = g_strdup ("Quiet.");
  memcpy (session->measures, measures, sizeof measures);

  SURELY (aus_library_put_session, library, session);

  g_autoptr (GBytes) sound = aus_fixture_sound (1, N_FRAMES);
  AusId id = aus_fixture_add_sound (library, session->id, "a.wav", aus_site_get_key (site), sound);
  g_autoptr (AusRecording) recording = SURELY (aus_library_load_recording, library, id);
  recording->device = g_strdup ("Noise generator");
  recording->filter_mode = g_strdup ("bell");
  recording->notes = g_strdup ("seated");
  SURELY (aus_library_put_recording, library, recording);

  AusId binned = aus_fixture_add_sound (library, session->id, "b.wav", "trachea", sound);
  SURELY (aus_library_trash, library, AUS_ITEM_RECORDING, binned);

  AusRecording plan = {
    .session = session->id, .name = (char *) "take", .rate_hz = 4000, .n_channels = 1
  };
  g_autoptr (AusTake) take = SURELY (aus_library_begin_take, library, &plan, "S16LE");
  SURELY (aus_library_append_take, library, take, "samples!", 8);
  return id;
}

static void
add_results (AusLibrary *library, AusId recording)
{
  g_autoptr (AusSnapshot) snapshot = SURELY (aus_library_load_snapshot, library, recording);
  g_autoptr (AusResults) results = aus_results_new ();

  aus_results_set (results, "mrf", 131.5);
  aus_results_set_missing (results, "heart_rate", "too short");
  aus_results_add_classification (results, "screen")->abstained = g_strdup ("too short");
  aus_labels_add (results->suggestions, &(AusLabel){ 0.1, 0.2, AUS_LABEL_ARTIFACT,
                                                     AUS_LABEL_SUGGESTED, "cough", 1, 0.8 });
  results->quality = AUS_QUALITY_FAIR;
  SURELY (aus_library_put_results, library, recording, 1, results, "method", snapshot->revision);
}

static void
write_current_format (const char *path)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("draft.auscult");
  AusId first = aus_fixture_work_as (library, "Author A");
  AusId recording = add_rows (library);
  g_autoptr (AusLabels) labels = aus_labels_new ();
  g_autoptr (GBytes) document = g_bytes_new_static ("{}", 2);

  aus_labels_add (labels, &(AusLabel){ 0.125, 0.25, AUS_LABEL_WHEEZE, .note = "faint", .channel = 1,
                                       .low_hz = 200, .high_hz = 400 });
  aus_labels_add (labels, &(AusLabel){ 0.25, 0.375, AUS_LABEL_RUB, AUS_LABEL_REJECTED });
  SURELY (aus_library_replace_labels, library, recording, first, labels, NULL);
  aus_fixture_work_as (library, "Author B");
  aus_fixture_mark (library, recording, 0, AUS_LABEL_INSPIRATION);
  SURELY (aus_library_set_counting_author, library, recording, first);
  SURELY (aus_library_set_status, library, recording, AUS_STATUS_FLAGGED);
  SURELY (aus_library_map_word, library, "Giemen", AUS_LABEL_WHEEZE);
  SURELY (aus_library_set_setting, library, "area.name", "value");
  SURELY (aus_library_put_document, library, "sample", "First", document);
  add_results (library, recording);
  SURELY (aus_library_backup, library, (&(AusDestination){ path, FALSE }), NULL);
  aus_fixture_sql (path, "DELETE FROM accounts; VACUUM");
}

static AusRecording *
assert_rows (AusLibrary *library)
{
  g_autoptr (AusPatient) patient = SURELY (aus_library_require_patient, library, "Ü-1");
  g_assert_cmpstr (patient->name, ==, "Synthetic patient");
  g_assert_cmpstr (patient->birth_date, ==, "1962-04-30");
  g_assert_cmpstr (patient->notes, ==, "two\nlines");
  g_assert_true (patient->sex == AUS_SEX_FEMALE && patient->synthetic);

  AusSearch search = { "u-1 copd seated", 1 << AUS_STATUS_FLAGGED };
  AusId id = SURELY (aus_library_find_next_recording, library, &search, 0, FALSE);
  AusRecording *recording = SURELY (aus_library_load_recording, library, id);
  g_assert_cmpstr (recording->name, ==, "a.wav");
  g_assert_cmpstr (recording->device, ==, "Noise generator");
  g_assert_cmpstr (recording->filter_mode, ==, "bell");
  g_assert_true (aus_site_equal (recording->sites[0], site));
  g_assert_true (recording->duration_s == 0.5 && recording->rate_hz == 4000);

  g_autoptr (AusSession) session = SURELY (aus_library_load_session, library, recording->session);
  g_assert_cmpint (session->patient, ==, patient->id);
  g_assert_cmpstr (session->date, ==, "2026-03-02T09:30");
  g_assert_cmpint (session->bronchodilator, ==, AUS_BRONCHODILATOR_AFTER);
  g_assert_cmpstr (session->diagnosis, ==, "stable COPD");
  g_assert_cmpstr (session->impression, ==, "Quiet.");
  for (guint i = 0; i < AUS_N_MEASURES; i++)
    g_assert_true (isnan (measures[i]) ? isnan (session->measures[i])
                                       : session->measures[i] == measures[i]);

  /* Format 1 had the mMRC as its further field. */
  g_assert_false (g_hash_table_contains (session->fields, "mMRC"));

  g_autoptr (GBytes) written = aus_fixture_sound (1, N_FRAMES);
  g_autoptr (GBytes) read = aus_fixture_read_sound (library, id);
  g_assert_true (g_bytes_equal (written, read));
  return recording;
}

static void
assert_labels_and_results (AusLibrary *library, const AusRecording *recording)
{
  AusId first = SURELY (aus_library_find_author, library, "Author A");
  AusId second = SURELY (aus_library_find_author, library, "Author B");
  g_autoptr (AusLabels) labels =
      SURELY (aus_library_load_labels, library, recording->id, AUS_COUNTING_AUTHOR);
  const AusLabel *wheeze = &labels->items[0];

  g_assert_cmpint (recording->counting_author, ==, first);
  g_assert_cmpuint (labels->n, ==, 2);
  g_assert_true (wheeze->kind == AUS_LABEL_WHEEZE && wheeze->start_s == 0.125 &&
                 wheeze->end_s == 0.25 && wheeze->channel == 1 && wheeze->high_hz == 400);
  g_assert_cmpstr (wheeze->note, ==, "faint");
  g_assert_cmpint (labels->items[1].state, ==, AUS_LABEL_REJECTED);
  g_assert_cmpuint (aus_fixture_count_labels (library, recording->id, second), ==, 3);

  gboolean fresh = FALSE;
  g_autoptr (AusResults) results =
      SURELY (aus_library_find_results, library, recording->id, 1, "method", &fresh);
  g_assert_true (fresh);
  g_assert_cmpfloat (aus_results_get (results, "mrf"), ==, 131.5);
  g_assert_cmpstr (aus_results_lookup (results, "heart_rate")->missing, ==, "too short");
  g_assert_cmpstr (aus_results_lookup_classification (results, "screen")->abstained, ==,
                   "too short");
  g_assert_cmpstr (results->suggestions->items[0].note, ==, "cough");
  g_assert_cmpint (results->quality, ==, AUS_QUALITY_FAIR);
}

static void
assert_the_rest (AusLibrary *library)
{
  g_autoptr (GHashTable) words = SURELY (aus_library_load_words, library);
  g_autofree char *setting = SURELY (aus_library_find_setting, library, "area.name");
  g_autoptr (GBytes) document = SURELY (aus_library_find_document, library, "sample", "First");
  g_autoptr (GPtrArray) log = SURELY (aus_library_list_audit, library, 0, 0);
  g_autoptr (GPtrArray) takes = SURELY (aus_library_claim_takes, library);
  g_autoptr (GPtrArray) trash = SURELY (aus_library_list_trash, library);
  const AusAuditEntry *oldest = log->pdata[log->len - 1];

  g_assert_cmpint (GPOINTER_TO_INT (g_hash_table_lookup (words, "Giemen")), ==, AUS_LABEL_WHEEZE);
  g_assert_cmpstr (setting, ==, "value");
  g_assert_cmpmem (g_bytes_get_data (document, NULL), g_bytes_get_size (document), "{}", 2);
  g_assert_cmpstr (oldest->author, ==, "Author A");
  g_assert_cmpstr (oldest->subject, ==, "Ü-1");
  g_assert_cmpuint (takes->len, ==, 1);
  g_assert_cmpuint (trash->len, ==, 1);
  SURELY (aus_library_restore, library, AUS_ITEM_RECORDING,
          ((AusTrashEntry *) trash->pdata[0])->id);
  g_assert_cmpuint (aus_fixture_count (library).n_recordings, ==, 2);
}

static void
test_format (gconstpointer data)
{
  int version = GPOINTER_TO_INT (data);
  g_autofree char *name = g_strdup_printf ("tests/store/formats/version-%d.auscult", version);
  g_autofree char *kept = aus_test_source_path (name);
  g_autofree char *path = aus_test_scratch_path ("copy.auscult");
  g_autofree char *bytes = NULL;
  gsize size = 0;

  if (g_getenv ("AUSCULT_WRITE_FORMAT") != NULL && version == aus_schema_get_version ())
    write_current_format (kept);
  SURELY (g_file_get_contents, kept, &bytes, &size);
  SURELY (g_file_set_contents, path, bytes, (gssize) size);
  g_assert_cmpint (aus_fixture_sql (path, "PRAGMA user_version"), ==, version);

  g_autoptr (AusLibrary) library = SURELY (aus_library_open, path, AUS_OPEN_EXISTING);
  g_autoptr (AusRecording) recording = assert_rows (library);
  assert_labels_and_results (library, recording);
  assert_the_rest (library);
  aus_fixture_assert_whole (library);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  for (int version = 1; version <= aus_schema_get_version (); version++) {
    g_autofree char *name = g_strdup_printf ("/store/format/%d", version);

    g_test_add_data_func (name, GINT_TO_POINTER (version), test_format);
  }
  return g_test_run ();
}
