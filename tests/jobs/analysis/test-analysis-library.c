#include "aus-analysis-library.h"
#include "aus-kept-hearing.h"
#include "aus-recording-audio.h"
#include "aus-test.h"
#include "aus-text.h"
#include "aus-wav-write.h"
#include "known-signals.h"

#define N_RECORDINGS 3

typedef struct {
  AusLibrary *library;
  AusSession *session;
  AusId recordings[N_RECORDINGS];
  GCancellable *cancellable; /* cancelled by the first recording that is done */
  guint n_done, n_failed;
} Fixture;

static AusId
add_recording (Fixture *f, GBytes *bytes)
{
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (bytes);
  g_autoptr (AusRecording) recording = aus_recording_new ();

  recording->session = f->session->id;
  recording->name = g_strdup ("take.wav");
  recording->duration_s = 1.5;
  recording->rate_hz = 4000;
  recording->n_channels = 1;
  g_assert_true (aus_library_add_original (f->library, stream, recording->sha256, NULL, NULL));
  g_assert_true (aus_library_put_recording (f->library, recording, NULL));
  return recording->id;
}

static void
set_up (Fixture *f, gconstpointer unused)
{
  g_autofree char *path = aus_test_scratch_path ("library.auscult");
  g_autoptr (AusPatient) patient = aus_patient_new ("P-1");

  f->library = aus_library_open (path, AUS_OPEN_CREATE, NULL);
  g_assert_true (aus_library_put_patient (f->library, patient, NULL));
  f->session = aus_session_new (patient->id);
  g_assert_true (aus_library_put_session (f->library, f->session, NULL));
  for (guint i = 0; i < N_RECORDINGS; i++) {
    g_autoptr (AusSignal) signal = known_noise (1.5, 0.1, i);
    g_autoptr (GBytes) wav =
        aus_wav_encode ((AusWavFormat){ 4000, 1, AUS_WAV_16_BIT }, signal->samples, signal->n);

    f->recordings[i] = add_recording (f, wav);
  }
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  g_clear_object (&f->cancellable);
  aus_session_free (f->session);
  aus_library_close (f->library);
}

static guint
count_stale (Fixture *f)
{
  g_autoptr (GArray) stale = aus_analysis_list_stale (f->library, 0, NULL);

  return stale->len;
}

static void
on_recording (AusId recording, const GError *failure, gpointer data)
{
  Fixture *f = data;

  *(failure != NULL ? &f->n_failed : &f->n_done) += 1;
  g_cancellable_cancel (f->cancellable);
}

static gboolean
run_batch (Fixture *f)
{
  f->n_done = f->n_failed = 0;
  return aus_analyze_library (f->library, &(AusBatch){ 0, 2, FALSE, on_recording, f },
                              &(AusProgress){ f->cancellable }, NULL);
}

static void
test_batch_resumes (Fixture *f, gconstpointer unused)
{
  g_autoptr (GBytes) junk = g_bytes_new_static ("no sound at all", 15);

  f->cancellable = g_cancellable_new ();
  g_assert_false (run_batch (f));
  g_assert_cmpuint (count_stale (f), ==, N_RECORDINGS - 1);

  g_clear_object (&f->cancellable);
  add_recording (f, junk);
  g_assert_true (run_batch (f));
  g_assert_cmpuint (f->n_done, ==, N_RECORDINGS - 1);
  g_assert_cmpuint (f->n_failed, ==, 1);
  g_assert_cmpuint (count_stale (f), ==, 1);
}

static double
analyze_first (Fixture *f, const AusAnalysisCache *cache, const char *key)
{
  g_autoptr (GPtrArray) results =
      aus_analyze_recording (f->library, f->recordings[0], cache, NULL, NULL);

  g_assert_cmpuint (results->len, ==, 1);
  return aus_results_get (results->pdata[0], key);
}

static void
test_what_makes_stale (Fixture *f, gconstpointer unused)
{
  g_autoptr (AusLabels) labels = aus_labels_new ();
  double skewness = analyze_first (f, NULL, "skewness");

  g_assert_true (run_batch (f));
  known_add_label (labels, AUS_LABEL_INSPIRATION, 0.1, 0.5);
  known_add_label (labels, AUS_LABEL_EXPIRATION, 0.5, 1.4);
  for (guint i = 0; i < labels->n; i++)
    aus_uuid_generate (labels->items[i].uuid);
  g_assert_true (aus_library_edit_labels (f->library, f->recordings[0], FALSE, NULL, labels, NULL));
  g_assert_cmpuint (count_stale (f), ==, 1);
  near (analyze_first (f, NULL, "expiration_s"), 0.9, 1e-9);
  g_assert_cmpuint (count_stale (f), ==, 0);

  g_assert_true (aus_analysis_save_settings (f->library, &(AusSettings){ 0 }, NULL));
  g_assert_cmpuint (count_stale (f), ==, N_RECORDINGS);
  g_assert_cmpfloat (analyze_first (f, NULL, "skewness"), !=, skewness);
}

/* The cache holds another sound, which shows whether the indices were computed again. */
static void
test_measures_keep_the_indices (Fixture *f, gconstpointer unused)
{
  g_autoptr (AusSignal) other = known_noise (1.5, 0.001, 9);
  g_autoptr (GBytes) wav =
      aus_wav_encode ((AusWavFormat){ 4000, 1, AUS_WAV_FLOAT }, other->samples, other->n);
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (wav);
  g_autoptr (AusAudio) audio = aus_decode_stream (stream, "other", AUS_DECODE_ANALYSIS, NULL, NULL);
  double level = analyze_first (f, NULL, "level_dbfs");

  for (int age = 40; age > 0; age -= 38) {
    f->session->measures[AUS_MEASURE_AGE] = age;
    g_assert_true (aus_library_put_session (f->library, f->session, NULL));
    g_assert_cmpuint (count_stale (f), ==, N_RECORDINGS);
    near (analyze_first (f, &(AusAnalysisCache){ audio }, "level_dbfs"),
          age < 5 ? level - 40 : level, 1);
  }
}

static void
test_kept_hearing (Fixture *f, gconstpointer unused)
{
  g_autoptr (AusSignal) noise = known_noise (122, 0.02, 9);

  for (guint start_s = 1; start_s < 120; start_s += 3)
    known_amplify (noise, start_s, start_s + 1, 6);

  g_autoptr (GBytes) wav =
      aus_wav_encode ((AusWavFormat){ 4000, 1, AUS_WAV_16_BIT }, noise->samples, noise->n);
  AusId id = add_recording (f, wav);
  g_autoptr (AusAudio) audio =
      aus_recording_decode (f->library, id, AUS_DECODE_ANALYSIS, NULL, NULL);
  const AusSignal *signal = audio->channels[0].analysis;
  g_autoptr (GBytes) before = NULL, after = NULL;
  g_autoptr (AusDetection) fresh =
      aus_kept_hearing_detect (f->library, id, 1, signal, NULL, &before, NULL, NULL);

  g_assert_true (run_batch (f));
  g_assert_cmpuint (count_stale (f), ==, 0);

  g_autoptr (AusDetection) kept =
      aus_kept_hearing_detect (f->library, id, 1, signal, NULL, &after, NULL, NULL);
  g_autoptr (AusLabels) expected = aus_suggest (fresh, NULL), found = aus_suggest (kept, NULL);

  g_assert_nonnull (before);
  g_assert_null (after);
  g_assert_cmpuint (found->n, >, 0);
  g_assert_cmpuint (found->n, ==, expected->n);
  for (guint i = 0; i < found->n; i++) {
    g_assert_cmpfloat (found->items[i].end_s, ==, expected->items[i].end_s);
    g_assert_cmpfloat (found->items[i].confidence, ==, expected->items[i].confidence);
  }
  g_assert_null (aus_hearing_unpack (wav, signal, NULL));
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add ("/analysis/batch-resumes", Fixture, NULL, set_up, test_batch_resumes, tear_down);
  g_test_add ("/analysis/what-makes-stale", Fixture, NULL, set_up, test_what_makes_stale,
              tear_down);
  g_test_add ("/analysis/measures-keep-the-indices", Fixture, NULL, set_up,
              test_measures_keep_the_indices, tear_down);
  g_test_add ("/analysis/kept-hearing", Fixture, NULL, set_up, test_kept_hearing, tear_down);
  return g_test_run ();
}
