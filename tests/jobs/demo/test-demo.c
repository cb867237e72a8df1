#include "aus-demo-cast.h"
#include "aus-demo.h"
#include "aus-recording-audio.h"
#include "aus-resample.h"
#include "aus-store.h"
#include "aus-suggest.h"
#include "aus-test.h"

static void
test_library (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = aus_demo_ensure (NULL, &error);
  g_assert_no_error (error);

  g_autoptr (AusLibrary) library = aus_library_open (path, AUS_OPEN_EXISTING, &error);
  g_autoptr (GPtrArray) patients = aus_library_list_patients (library, &error);
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (library, 0, &error);
  g_auto (GStrv) diagnoses = aus_library_list_diagnoses (library, &error);

  g_assert_cmpuint (patients->len, ==, AUS_DEMO_PATIENTS);
  g_assert_cmpuint (sessions->len, >, patients->len);
  g_assert_cmpuint (g_strv_length (diagnoses), ==, 3);
  for (guint i = 0; i < patients->len; i++) {
    const AusPatient *patient = patients->pdata[i];

    g_assert_true (patient->synthetic);
    g_assert_null (patient->name);
  }

  AusId to_do = aus_library_find_next_recording (
      library, &(AusSearch){ .statuses = 1 << AUS_STATUS_TO_DO }, 0, FALSE, &error);
  g_autoptr (AusAudio) audio =
      aus_recording_decode (library, to_do, AUS_DECODE_FACTS, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpfloat (audio->duration_s, ==, 15);
  g_assert_cmpuint (audio->warnings->len, ==, 0);

  /* What the user did in it stays. */
  g_assert_true (aus_library_set_status (library, to_do, AUS_STATUS_FLAGGED, &error));
  g_autofree char *again = aus_demo_ensure (NULL, &error);
  g_autoptr (AusLibrary) reopened = aus_library_connect (again, &error);
  g_autoptr (AusRecording) recording = aus_library_load_recording (reopened, to_do, &error);
  g_assert_cmpint (recording->status, ==, AUS_STATUS_FLAGGED);

  g_assert_false (aus_demo_write (path, TRUE, NULL, &error));
  g_assert_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_BUSY);
}

static void
test_cancel (void)
{
  g_autofree char *path = aus_test_scratch_path ("demo.auscult");
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_false (aus_demo_write (path, FALSE, &(AusProgress){ cancellable }, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_assert_cmpstr (g_dir_read_name (dir), ==, NULL);
}

/* The sounds and artifacts among @labels, a bit for each kind; crackles count as one kind. */
static guint
summarise (const AusLabels *labels)
{
  guint kinds = 0;

  for (guint i = 0; i < labels->n; i++) {
    AusLabelKind kind = labels->items[i].kind;

    if (kind == AUS_LABEL_FINE_CRACKLE || kind == AUS_LABEL_COARSE_CRACKLE)
      kind = AUS_LABEL_CRACKLE;
    if (aus_label_kind_get_lane (kind) != AUS_LANE_PHASES)
      kinds |= 1u << kind;
  }
  return kinds;
}

static void
test_models_find_what_it_holds (void)
{
  for (guint patient = 0; patient < 3; patient++)
    for (guint i = 0; i < 3; i++) {
      AusDemoTake take = aus_demo_get_take (patient, 0, i);
      g_autoptr (AusLabels) truth = NULL;
      g_autoptr (AusSignal) signal = aus_synth_render (&take.synth, &truth);
      g_autoptr (AusSignal) analysed = aus_resample (signal, AUS_ANALYSIS_RATE_HZ);
      g_autoptr (AusDetection) detection = aus_detection_new (analysed, NULL, NULL, NULL);
      g_autoptr (AusLabels) found = aus_suggest (detection, NULL);

      g_test_message ("patient %u, recording %u", patient, i);
      g_assert_cmphex (summarise (found), ==, summarise (truth));
      g_assert_cmpuint (aus_labels_count (found, AUS_LABEL_INSPIRATION, AUS_LABEL_SUGGESTED) + 1,
                        >=, aus_labels_count (truth, AUS_LABEL_INSPIRATION, AUS_LABEL_ACCEPTED));
    }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/demo/library", test_library);
  g_test_add_func ("/demo/cancel", test_cancel);
  g_test_add_func ("/demo/models", test_models_find_what_it_holds);
  return g_test_run ();
}
