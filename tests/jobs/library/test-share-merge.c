#include "aus-fixture.h"
#include "aus-merging.h"
#include "aus-share.h"

#include <glib/gstdio.h>

static AusMergeSummary
merge (AusLibrary *into, AusLibrary *from)
{
  AusMergeSummary summary;

  SURELY (aus_merging_run, into, aus_library_get_path (from), NULL, &summary, NULL);
  aus_fixture_assert_whole (into);
  return summary;
}

static void
assert_nothing_new (AusLibrary *into, AusLibrary *from)
{
  AusMergeSummary summary = merge (into, from);
  g_autofree char *text = aus_merging_describe (&summary);

  g_assert_cmpstr (text, ==, "That library holds nothing new.");
}

static AusLibrary *
share_first_patient (AusLibrary *library, const char *name, gboolean labels, gboolean clinical)
{
  g_autofree char *path = aus_test_scratch_path (name);
  AusShare share = { (AusId[]){ 1 }, 1, labels, clinical };

  SURELY (aus_share_write, library, &share, &(AusDestination){ path }, NULL);
  return SURELY (aus_library_open, path, AUS_OPEN_EXISTING);
}

static guint
count_by (AusLibrary *library, AusId recording, const char *name)
{
  AusId author = SURELY (aus_library_find_author, library, name);

  g_assert_cmpint (author, !=, 0);
  return aus_fixture_count_labels (library, recording, author);
}

static GBytes *
add_tag (GBytes *sound)
{
  static const char tag[] = "LIST\x12\0\0\0INFOINAM\x06\0\0\0secret";
  GByteArray *bytes = g_bytes_unref_to_array (g_bytes_ref (sound));

  g_byte_array_append (bytes, (const guint8 *) tag, sizeof tag - 1);
  memcpy (bytes->data + 4, &(guint32){ GUINT32_TO_LE (bytes->len - 8) }, 4);
  return g_byte_array_free_to_bytes (bytes);
}

static void
test_share_hides (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autoptr (AusPatient) patient = aus_patient_new ("secret-id");
  g_autoptr (AusSession) session = aus_session_new (1);
  g_autoptr (GBytes) sound = aus_fixture_sound (1, 4000);
  g_autoptr (GBytes) tagged = add_tag (sound);
  g_autoptr (AusLabels) named = aus_fixture_label (0, AUS_LABEL_OTHER, "Mr Secret speaks");
  g_autoptr (AusLabels) cough = aus_fixture_label (0.5, AUS_LABEL_ARTIFACT, "cough");

  patient->name = g_strdup ("secret name");
  patient->notes = g_strdup ("secret notes");
  patient->birth_date = g_strdup ("1962-04-30");
  session->date = g_strdup ("2026-03-02");
  session->diagnosis = g_strdup ("asthma");
  session->impression = g_strdup ("secret impression");
  g_hash_table_insert (session->fields, g_strdup ("Ward"), g_strdup ("secret ward"));
  SURELY (aus_library_put_patient, library, patient);
  SURELY (aus_library_put_session, library, session);
  AusId recording = aus_fixture_add_sound (library, session->id, "secret.wav", "PLU", tagged);
  SURELY (aus_library_edit_labels, library, recording, FALSE, NULL, named);
  SURELY (aus_library_edit_labels, library, recording, FALSE, NULL, cough);
  aus_fixture_add_case (library, "secret other");

  for (int full = 0; full < 2; full++) {
    g_autoptr (AusLibrary) shared = share_first_patient (library, full ? "b" : "c", full, full);
    const char *traces[] = { "secret", "Secret", "1962-04", "2026-03" };

    for (guint i = 0; i < G_N_ELEMENTS (traces); i++)
      g_assert_false (
          aus_fixture_file_holds (aus_library_get_path (shared), traces[i], strlen (traces[i])));

    g_autoptr (AusSnapshot) copy = SURELY (aus_library_load_snapshot, shared, 1);
    g_autoptr (GBytes) bare = aus_fixture_read_sound (shared, 1);
    g_assert_cmpuint (aus_fixture_count (shared).n_patients, ==, 1);
    g_assert_cmpfloat (copy->session->measures[AUS_MEASURE_AGE], ==, 63);
    g_assert_cmpstr (copy->session->diagnosis, ==, full ? "asthma" : NULL);
    g_assert_cmpstr (aus_site_get_key (copy->recording->sites[0]), ==, "left-posterior-upper");
    g_assert_cmpuint (copy->labels->n, ==, full ? 2 : 0);
    if (full)
      g_assert_cmpstr (copy->labels->items[1].note, ==, "cough");
    g_assert_true (g_bytes_equal (bare, sound));
    aus_fixture_assert_whole (shared);
  }
}

static void
test_round_trip (void)
{
  g_autoptr (AusLibrary) ours = aus_fixture_open ("a.auscult");
  AusId recording = aus_fixture_add_case (ours, "P");

  aus_fixture_work_as (ours, "Owner");
  aus_fixture_mark (ours, recording, 0, AUS_LABEL_INSPIRATION);
  g_autoptr (AusLibrary) theirs = share_first_patient (ours, "b.auscult", TRUE, FALSE);
  aus_fixture_mark (ours, recording, 0.5, AUS_LABEL_EXPIRATION);
  assert_nothing_new (ours, theirs);

  aus_fixture_work_as (theirs, "Colleague");
  aus_fixture_mark (theirs, 1, 0.1, AUS_LABEL_WHEEZE);
  aus_fixture_mark (theirs, 1, 0.2, AUS_LABEL_RUB);
  SURELY (aus_library_set_status, theirs, 1, AUS_STATUS_DONE);
  g_assert_cmpuint (merge (ours, theirs).n_sets_added, ==, 1);
  assert_nothing_new (ours, theirs);

  g_autoptr (AusSnapshot) after = SURELY (aus_library_load_snapshot, ours, recording);
  g_assert_cmpstr (after->patient->identifier, ==, "P");
  g_assert_cmpstr (after->session->date, ==, "2026-03-02");
  g_assert_cmpint (after->recording->status, ==, AUS_STATUS_IN_PROGRESS);
  g_assert_cmpuint (after->labels->n, ==, 2);
  g_assert_cmpuint (count_by (ours, recording, "Colleague"), ==, 3);

  /* The colleague goes on, and then edits in the owner's name. */
  aus_fixture_mark (theirs, 1, 0.3, AUS_LABEL_RUB);
  g_assert_cmpuint (merge (ours, theirs).n_sets_updated, ==, 1);
  g_assert_cmpuint (count_by (ours, recording, "Colleague"), ==, 4);
  aus_fixture_work_as (theirs, "Owner");
  aus_fixture_mark (theirs, 1, 0.3, AUS_LABEL_STRIDOR);
  aus_fixture_mark (theirs, 1, 0.4, AUS_LABEL_STRIDOR);
  g_assert_cmpuint (merge (ours, theirs).n_sets_apart, ==, 1);
  g_assert_cmpuint (count_by (ours, recording, "Owner"), ==, 2);
  g_assert_cmpuint (count_by (ours, recording, "Owner (merged)"), ==, 3);

  SURELY (aus_library_trash, ours, AUS_ITEM_PATIENT, after->patient->id);
  g_assert_cmpuint (merge (ours, theirs).n_left_out, ==, 1);
  SURELY (aus_library_empty_trash, ours);
  g_assert_cmpuint (merge (ours, theirs).n_left_out, ==, 1);
  g_assert_cmpuint (aus_fixture_count (ours).n_patients, ==, 0);
}

static void
test_separate_libraries (void)
{
  g_autoptr (AusLibrary) ours = aus_fixture_open ("a.auscult");
  g_autoptr (AusLibrary) theirs = aus_fixture_open ("b.auscult");
  AusId both = aus_fixture_add_case (ours, "both");

  aus_fixture_add_patient (ours, "17", "Ours");
  aus_fixture_mark (theirs, aus_fixture_add_case (theirs, "both"), 0, AUS_LABEL_WHEEZE);
  aus_fixture_add_recording (theirs, 1, "extra.wav", "");
  aus_fixture_add_case (theirs, "17");

  AusMergeSummary summary = merge (ours, theirs);
  g_assert_cmpuint (summary.n_patients, ==, 1);
  g_assert_cmpuint (summary.n_renamed, ==, 1);
  g_assert_cmpuint (summary.n_sessions, ==, 1);
  g_assert_cmpuint (summary.n_recordings, ==, 2);
  g_assert_cmpuint (summary.n_statuses, ==, 1);
  g_assert_cmpuint (aus_fixture_count_labels (ours, both, AUS_COUNTING_AUTHOR), ==, 1);
  aus_patient_free (SURELY (aus_library_require_patient, ours, "17 (2)"));
  assert_nothing_new (ours, theirs);
  REFUSED (INVALID, aus_merging_run, ours, aus_library_get_path (ours), NULL, &summary, NULL);
}

static char *
make_altered (const char *sql)
{
  g_autofree char *path = aus_test_scratch_path ("b.auscult");

  g_unlink (path);
  AusLibrary *library = aus_fixture_open ("b.auscult");
  AusTransaction *transaction = SURELY (aus_library_begin, library);
  aus_fixture_add_case (library, "A");
  aus_fixture_mark (library, aus_fixture_add_case (library, "B"), 0, AUS_LABEL_WHEEZE);
  SURELY (aus_transaction_commit, transaction);
  aus_transaction_free (transaction);
  aus_library_close (library);
  aus_fixture_sql (path, sql);
  return g_steal_pointer (&path);
}

static void
test_faulty_library (void)
{
  static const char *const faults[] = {
    "UPDATE chunks SET data = (SELECT data FROM chunks WHERE blob = 1) WHERE blob = 2",
    "UPDATE chunks SET data = zeroblob (8044) WHERE blob = 2",
    "UPDATE blobs SET size = 1e15 WHERE id = 2",
    "DELETE FROM chunks WHERE blob = 2",
    "DELETE FROM authors",
    "UPDATE labels SET end_s = 1e999",
    "UPDATE labels SET start_s = 2",
    "UPDATE labels SET channel = -1",
    "UPDATE sessions SET date = 'soon' WHERE id = 2",
    "UPDATE sessions SET fev1 = -1 WHERE id = 2",
    "UPDATE patients SET uuid = '../x' WHERE id = 2",
    "UPDATE patients SET identifier = '' WHERE id = 2",
    "UPDATE patients SET id = 0 WHERE id = 2; UPDATE sessions SET patient = 0 WHERE id = 2",
    "UPDATE patients SET notes = hex (zeroblob (6000000))",
    "ALTER TABLE labels RENAME TO hidden; CREATE VIEW labels AS SELECT * FROM hidden",
    "PRAGMA user_version = 2000",
  };
  g_autoptr (AusLibrary) ours = aus_fixture_open ("a.auscult");
  AusMergeSummary summary;

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++) {
    g_autofree char *path = make_altered (faults[i]);
    g_autoptr (GError) error = NULL;

    g_test_message ("%s", faults[i]);
    g_assert_false (aus_merging_run (ours, path, NULL, &summary, NULL, &error));
    g_assert_nonnull (strstr (error->message, "b.auscult"));
    g_assert_cmpuint (aus_fixture_count (ours).n_patients, ==, 0);
  }
  g_clear_pointer (&ours, aus_library_close);

  g_autofree char *path = aus_test_scratch_path ("a.auscult");
  g_assert_cmpint (aus_fixture_sql (path, "SELECT count (*) FROM blobs"), ==, 0);
}

static void
test_false_facts (void)
{
  g_autoptr (AusLibrary) ours = aus_fixture_open ("a.auscult");
  g_autofree char *path = make_altered (
      "UPDATE recordings SET n_channels = 999, duration_s = -5, status = 77, sites = 'x,,y';"
      "UPDATE patients SET name = CAST (x'ff41' AS TEXT); UPDATE labels SET kind = 'new'");
  AusMergeSummary summary;

  SURELY (aus_merging_run, ours, path, NULL, &summary, NULL);
  g_autoptr (AusSnapshot) merged = SURELY (aus_library_load_snapshot, ours, 2);
  g_assert_cmpuint (merged->recording->n_channels, ==, 1);
  g_assert_cmpfloat (merged->recording->duration_s, ==, 1);
  g_assert_cmpint (merged->recording->status, ==, AUS_STATUS_TO_DO);
  g_assert_cmpstr (merged->patient->name, ==, "\ufffdA");
  g_assert_cmpint (merged->labels->items[0].kind, ==, AUS_LABEL_OTHER);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/share/hides-the-patient", test_share_hides);
  g_test_add_func ("/merge/round-trip", test_round_trip);
  g_test_add_func ("/merge/separate-libraries", test_separate_libraries);
  g_test_add_func ("/merge/faulty-library", test_faulty_library);
  g_test_add_func ("/merge/false-facts", test_false_facts);
  return g_test_run ();
}
