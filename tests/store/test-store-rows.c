/* Patients, sessions, recordings and their sound; finding them; the trash. */
#include "aus-field.h"
#include "aus-fixture.h"
#include "aus-text.h"

static guint
count_log (AusLibrary *library)
{
  g_autoptr (GPtrArray) log = SURELY (aus_library_list_audit, library, 0, 0);
  return log->len;
}

static void
test_patient (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a b#%?.auscult");
  g_autoptr (AusPatient) patient = aus_patient_new (" Zoe\u0301'); DROP TABLE patients;-- ");

  patient->birth_date = g_strdup ("1962-04-30");
  patient->sex = AUS_SEX_FEMALE;
  SURELY (aus_library_put_patient, library, patient);

  g_autoptr (AusPatient) found =
      SURELY (aus_library_find_patient, library, "Zoé'); DROP TABLE patients;--");
  g_assert_cmpstr (found->uuid, ==, patient->uuid);
  g_assert_cmpstr (found->birth_date, ==, "1962-04-30");
  g_assert_cmpint (found->sex, ==, AUS_SEX_FEMALE);

  SURELY (aus_library_put_patient, library, found);
  g_assert_cmpuint (count_log (library), ==, 1);
  aus_set_text (&found->name, "Test Name");
  SURELY (aus_library_put_patient, library, found);
  g_assert_cmpuint (count_log (library), ==, 2);

  g_autoptr (AusPatient) changed = SURELY (aus_library_load_patient, library, found->id);
  g_assert_cmpstr (changed->name, ==, "Test Name");
  g_assert_cmpstr (changed->uuid, ==, patient->uuid);

  aus_set_text (&found->birth_date, "1962-02-30");
  REFUSED (INVALID, aus_library_put_patient, library, found);
  patient->id = 0;
  REFUSED (EXISTS, aus_library_put_patient, library, patient);
  g_assert_cmpint (patient->id, ==, 0);
  aus_set_text (&patient->identifier, "  ");
  REFUSED (INVALID, aus_library_put_patient, library, patient);
  REFUSED (NOT_FOUND, aus_library_require_patient, library, "nobody");
}

static void
test_session (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autoptr (AusSession) session = aus_session_new (aus_fixture_add_patient (library, "P", NULL));

  session->date = g_strdup ("2026-03-02T09:30");
  session->bronchodilator = AUS_BRONCHODILATOR_AFTER;
  for (guint i = 1; i < AUS_N_MEASURES; i++)
    session->measures[i] = aus_field_of_measure (i)->max - 0.1 * i;
  g_hash_table_insert (session->fields, g_strdup ("GOLD"), g_strdup ("007"));
  g_hash_table_insert (session->fields, g_strdup ("CAT"), g_strdup ("12"));
  SURELY (aus_library_put_session, library, session);

  g_autoptr (AusSession) loaded = SURELY (aus_library_load_session, library, session->id);
  g_assert_true (isnan (loaded->measures[0]));
  for (guint i = 1; i < AUS_N_MEASURES; i++)
    g_assert_cmpfloat (loaded->measures[i], ==, session->measures[i]);
  g_assert_cmpstr (g_hash_table_lookup (loaded->fields, "GOLD"), ==, "007");
  g_assert_cmpint (loaded->bronchodilator, ==, AUS_BRONCHODILATOR_AFTER);

  SURELY (aus_library_put_session, library, loaded);
  g_assert_cmpuint (count_log (library), ==, 2);
  g_hash_table_remove (loaded->fields, "CAT");
  SURELY (aus_library_put_session, library, loaded);
  g_auto (GStrv) names = SURELY (aus_library_list_field_names, library);
  g_assert_cmpstrv (names, ((const char *[]){ "GOLD", NULL }));

  loaded->measures[AUS_MEASURE_FEV1] = 2500;
  REFUSED (INVALID, aus_library_put_session, library, loaded);
}

static void
test_original (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autofree char *path = g_strdup (aus_library_get_path (library));
  AusId session =
      aus_fixture_add_session (library, aus_fixture_add_patient (library, "P", NULL), NULL);

  /* Exactly two chunks, so that the last read is empty. */
  g_autoptr (GBytes) sound = aus_fixture_sound (1, (1 << 20) - 22);
  AusId first = aus_fixture_add_sound (library, session, "a\xff.wav", "LU", sound);
  aus_fixture_add_sound (library, session, "b.wav", "", sound);
  g_autoptr (GBytes) stored = aus_fixture_read_sound (library, first);
  g_assert_true (g_bytes_equal (sound, stored));

  g_autoptr (AusRecording) recording = SURELY (aus_library_load_recording, library, first);
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, sound);
  g_assert_cmpstr (recording->sha256, ==, hash);
  g_assert_cmpstr (recording->name, ==, "a\ufffd.wav");

  g_autoptr (GInputStream) stream = SURELY (aus_library_open_original, library, hash, NULL);
  char across[10];
  SURELY (g_seekable_seek, G_SEEKABLE (stream), (1 << 20) - 5, G_SEEK_SET, NULL);
  g_assert_cmpint (SURELY (g_input_stream_read, stream, across, 10, NULL), ==, 10);
  g_assert_cmpmem (across, 10, (const char *) g_bytes_get_data (sound, NULL) + (1 << 20) - 5, 10);

  /* One that nothing takes up stays while its connection does, whoever else opens the library. */
  g_autoptr (GInputStream) unused = g_memory_input_stream_new_from_data ("unused", 6, NULL);
  SURELY (aus_library_add_original, library, unused, hash, NULL);
  aus_library_close (aus_fixture_open ("a.auscult"));
  g_assert_cmpint (aus_fixture_sql (path, "SELECT count (*) FROM blobs"), ==, 2);
  g_clear_pointer (&library, aus_library_close);
  g_assert_cmpint (aus_fixture_sql (path, "SELECT count (*) FROM blobs"), ==, 1);
  g_assert_cmpint (aus_fixture_sql (path, "SELECT count (*) FROM chunks"), ==, 2);
}

static void
assert_found (AusLibrary *library, const char *text, guint statuses, const char *expected)
{
  AusSearch search = { text, statuses };
  g_autoptr (AusDirectory) directory = SURELY (aus_library_load_directory, library);
  g_autoptr (GPtrArray) entries = aus_directory_search (directory, &search);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < entries->len; i++)
    g_string_append_printf (found, "%s;", ((AusPatientEntry *) entries->pdata[i])->identifier);
  g_assert_cmpstr (found->str, ==, expected);
}

static void
test_search (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  AusId ten = aus_fixture_add_patient (library, "P-10", "Örnek Işık");
  AusId nine = aus_fixture_add_patient (library, "P-9", NULL);
  AusId earlier = aus_fixture_add_session (library, ten, "2025-11-17");
  AusId later = aus_fixture_add_session (library, ten, "2026-03-02");
  AusId order[] = {
    aus_fixture_add_recording (library, aus_fixture_add_session (library, nine, NULL), "x.wav", ""),
    aus_fixture_add_recording (library, later, "z.wav", "trachea"),
    aus_fixture_add_recording (library, later, "y.wav", "PLU"),
    aus_fixture_add_recording (library, earlier, "take 2.wav", "ARU"),
    aus_fixture_add_recording (library, earlier, "take 10.wav", "ARU"),
  };

  aus_fixture_add_patient (library, "p-100%", NULL);
  SURELY (aus_library_set_status, library, order[3], AUS_STATUS_FLAGGED);
  assert_found (library, NULL, 0, "P-9;P-10;p-100%;");
  assert_found (library, "ISIK ornek", 0, "P-10;");
  assert_found (library, "%", 0, "p-100%;");
  assert_found (library, "ornek 2026 Back, left", 0, "P-10;");
  assert_found (library, "2025 back", 0, "");
  assert_found (library, NULL, 1 << AUS_STATUS_FLAGGED, "P-10;");
  assert_found (library, "2026", 1 << AUS_STATUS_FLAGGED, "");

  AusId forwards = 0, backwards = 0;
  for (guint i = 0; i <= 5; i++) {
    forwards = SURELY (aus_library_find_next_recording, library, NULL, forwards, FALSE);
    backwards = SURELY (aus_library_find_next_recording, library, NULL, backwards, TRUE);
    g_assert_cmpint (forwards, ==, i < 5 ? order[i] : 0);
    g_assert_cmpint (backwards, ==, i < 5 ? order[4 - i] : 0);
  }

  AusSearch to_do = { NULL, 1 << AUS_STATUS_TO_DO };
  for (guint from = 2; from <= 3; from++)
    g_assert_cmpint (SURELY (aus_library_find_next_recording, library, &to_do, order[from], FALSE),
                     ==, order[4]);

  SURELY (aus_library_move_recording, library, order[0], earlier);
  assert_found (library, "x.wav", 0, "P-10;");
  g_assert_cmpuint (aus_fixture_count (library).statuses[AUS_STATUS_TO_DO], ==, 4);
}

static guint
count_trash (AusLibrary *library)
{
  g_autoptr (GPtrArray) entries = SURELY (aus_library_list_trash, library);
  return entries->len;
}

static void
test_trash (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  AusId patient = aus_fixture_add_patient (library, "P", NULL);
  AusId session = aus_fixture_add_session (library, patient, NULL);
  AusId alone = aus_fixture_add_recording (library, session, "a.wav", "");
  AusId along = aus_fixture_add_recording (library, session, "b.wav", "");

  aus_fixture_mark (library, along, 0, AUS_LABEL_WHEEZE);
  SURELY (aus_library_trash, library, AUS_ITEM_RECORDING, alone);
  SURELY (aus_library_trash, library, AUS_ITEM_PATIENT, patient);
  g_assert_cmpuint (count_trash (library), ==, 2);
  REFUSED (NOT_FOUND, aus_library_load_recording, library, along);
  REFUSED (NOT_FOUND, aus_library_set_status, library, along, AUS_STATUS_DONE);

  AusId namesake = aus_fixture_add_patient (library, "P", NULL);
  REFUSED (EXISTS, aus_library_restore, library, AUS_ITEM_PATIENT, patient);
  SURELY (aus_library_trash, library, AUS_ITEM_PATIENT, namesake);
  SURELY (aus_library_restore, library, AUS_ITEM_PATIENT, patient);
  g_assert_cmpuint (aus_fixture_count (library).n_recordings, ==, 1);
  g_assert_cmpuint (aus_fixture_count_labels (library, along, AUS_COUNTING_AUTHOR), ==, 1);

  /* A recording brings back the rows above it, and its neighbours stay as entries of their own. */
  SURELY (aus_library_trash, library, AUS_ITEM_PATIENT, patient);
  SURELY (aus_library_restore, library, AUS_ITEM_RECORDING, alone);
  g_assert_cmpuint (aus_fixture_count (library).n_sessions, ==, 1);
  g_assert_cmpuint (count_trash (library), ==, 2);

  SURELY (aus_library_empty_trash, library);
  REFUSED (NOT_FOUND, aus_library_restore, library, AUS_ITEM_RECORDING, along);
  g_assert_cmpuint (count_trash (library), ==, 0);
  g_assert_cmpuint (aus_fixture_count (library).n_recordings, ==, 1);
  aus_fixture_assert_whole (library);
}

static void
test_no_trace (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  const char *path = aus_library_get_path (library);
  g_autoptr (AusLibrary) window = SURELY (aus_library_connect, path);
  g_autofree char *wal = g_strconcat (path, "-wal", NULL);
  g_autoptr (GBytes) sound = aus_fixture_sound (7, 4000);
  g_autoptr (AusLabels) labels = aus_fixture_label (0, AUS_LABEL_OTHER, "secret-label");
  AusId patient = aus_fixture_add_patient (library, "secret-id", "secret-name");
  AusId session = aus_fixture_add_session (library, patient, "1987-06-05");
  AusId recording = aus_fixture_add_sound (library, session, "secret.wav", "", sound);
  AusRecording plan = { .session = session, .name = (char *) "secret take", .n_channels = 1 };
  g_autoptr (AusTake) take = SURELY (aus_library_begin_take, library, &plan, "S16LE");

  SURELY (aus_library_append_take, library, take, "secret samples", 14);
  SURELY (aus_library_edit_labels, library, recording, FALSE, NULL, labels);

  /* Enough neighbours to split the pages that hold the patient, which leaves copies behind. */
  g_autoptr (AusTransaction) transaction = SURELY (aus_library_begin, library);
  for (guint i = 0; i < 300; i++) {
    g_autofree char *identifier = g_strdup_printf ("%c-%u", 'a' + i % 26, i);
    aus_fixture_add_patient (library, identifier, NULL);
  }
  SURELY (aus_transaction_commit, transaction);

  const char *samples = (const char *) g_bytes_get_data (sound, NULL) + 100;
  const struct {
    const char *bytes;
    gsize size;
  } traces[] = { { "secret", 6 }, { "1987-06-05", 10 }, { samples, 16 } };

  SURELY (aus_library_trash, library, AUS_ITEM_PATIENT, patient);
  for (guint i = 0; i < G_N_ELEMENTS (traces); i++)
    g_assert_true (aus_fixture_file_holds (wal, traces[i].bytes, traces[i].size));
  SURELY (aus_library_empty_trash, library);
  for (guint i = 0; i < G_N_ELEMENTS (traces); i++) {
    g_assert_false (aus_fixture_file_holds (path, traces[i].bytes, traces[i].size));
    g_assert_false (aus_fixture_file_holds (wal, traces[i].bytes, traces[i].size));
  }
  g_assert_cmpuint (aus_fixture_count (window).n_patients, ==, 300);

  g_autoptr (GPtrArray) log = SURELY (aus_library_list_audit, library, 0, 1);
  const AusAuditEntry *last = log->pdata[0];
  g_assert_cmpint (last->action, ==, AUS_ACTION_ERASE);
  g_assert_cmpint (last->kind, ==, AUS_ITEM_PATIENT);
  g_assert_null (last->subject);
}

static void
test_takes (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autoptr (AusLibrary) other = aus_fixture_open ("a.auscult");
  AusRecording plan = { .rate_hz = 4000, .n_channels = 2, .sites = { { 0 }, { .trachea = TRUE } } };

  plan.session =
      aus_fixture_add_session (library, aus_fixture_add_patient (library, "P", NULL), NULL);
  AusTake *take = SURELY (aus_library_begin_take, library, &plan, "S16LE");
  SURELY (aus_library_append_take, library, take, "abcd", 4);
  SURELY (aus_library_append_take, other, take, "efgh", 4);

  g_autoptr (GPtrArray) running = SURELY (aus_library_claim_takes, other);
  aus_take_free (take);
  g_autoptr (GPtrArray) abandoned = SURELY (aus_library_claim_takes, other);
  g_autoptr (GPtrArray) claimed = SURELY (aus_library_claim_takes, library);
  g_assert_cmpuint (running->len, ==, 0);
  g_assert_cmpuint (abandoned->len, ==, 1);
  g_assert_cmpuint (claimed->len, ==, 0);

  take = abandoned->pdata[0];
  g_autoptr (GInputStream) stream = SURELY (aus_library_open_take, other, take, NULL);
  char samples[16] = "";
  SURELY (g_input_stream_read, stream, samples, sizeof samples, NULL);
  g_assert_cmpstr (samples, ==, "abcdefgh");
  g_assert_true (aus_take_get_recording (take)->sites[1].trachea);
  SURELY (aus_library_remove_take, other, take);
  REFUSED (NOT_FOUND, aus_library_append_take, other, take, "ijkl", 4);
}

static void
test_documents (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autoptr (GBytes) first = g_bytes_new_static ("one", 3);
  g_autoptr (GBytes) second = g_bytes_new_static ("", 0);

  SURELY (aus_library_put_document, library, "model", "m", first);
  g_autofree char *before = SURELY (aus_library_dup_documents_stamp, library, "model");
  SURELY (aus_library_put_document, library, "model", "m", second);
  g_autofree char *after = SURELY (aus_library_dup_documents_stamp, library, "model");
  g_autoptr (GBytes) found = SURELY (aus_library_find_document, library, "model", "m");
  g_assert_cmpstr (before, !=, after);
  g_assert_true (g_bytes_equal (found, second));
  SURELY (aus_library_remove_document, library, "model", "m");
  g_autofree char *none = SURELY (aus_library_dup_documents_stamp, library, "model");
  g_assert_cmpstr (none, ==, "");

  SURELY (aus_library_set_setting, library, "a.b", "c");
  SURELY (aus_library_set_setting, library, "a.b", "");
  g_autofree char *value = SURELY (aus_library_find_setting, library, "a.b");
  g_assert_cmpstr (value, ==, "");
  SURELY (aus_library_set_setting, library, "a.b", NULL);
  g_assert_null (SURELY (aus_library_find_setting, library, "a.b"));
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/store/patient", test_patient);
  g_test_add_func ("/store/session", test_session);
  g_test_add_func ("/store/original", test_original);
  g_test_add_func ("/store/search", test_search);
  g_test_add_func ("/store/trash", test_trash);
  g_test_add_func ("/store/emptied-trash-leaves-no-trace", test_no_trace);
  g_test_add_func ("/store/takes", test_takes);
  g_test_add_func ("/store/documents", test_documents);
  return g_test_run ();
}
