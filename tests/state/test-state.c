/* The window's state, without a window. */
#include "aus-analyser.h"
#include "aus-fixture.h"
#include "aus-label-book.h"
#include "aus-recording-audio.h"
#include "aus-suggest.h"
#include "aus-type.h"

#include <sqlite3.h>

#define UNTIL(condition)                                                                           \
  while (!(condition))                                                                             \
  g_main_context_iteration (NULL, TRUE)

typedef struct {
  AusLibrary *library; /* another program's connection */
  AusId first, second;
  AusWorkspace *workspace;
  AusLabelBook *book;
  char *alert;
} Bench;

static gboolean detection_fails;

AusDetection *__real_aus_detection_new (const AusSignal *signal, const AusDetector *detector,
                                        const AusProgress *progress, GError **error);
AusDetection *__wrap_aus_detection_new (const AusSignal *signal, const AusDetector *detector,
                                        const AusProgress *progress, GError **error);

AusDetection *
__wrap_aus_detection_new (const AusSignal *signal, const AusDetector *detector,
                          const AusProgress *progress, GError **error)
{
  if (!g_atomic_int_get (&detection_fails))
    return __real_aus_detection_new (signal, detector, progress, error);
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED, "no detector");
  return NULL;
}

static void
note_alert (Bench *bench, const char *heading)
{
  aus_replace (&bench->alert, g_strdup (heading), g_free);
}

static void
open_book (Bench *bench, AusId recording)
{
  aus_label_book_open (bench->book, recording, FALSE, 0);
  UNTIL (bench->book->labels != NULL);
}

static void
set_up (Bench *bench, gconstpointer unused)
{
  bench->library = aus_fixture_open ("l.auscult");
  bench->first = aus_fixture_add_case (bench->library, "A");
  bench->second = aus_fixture_add_case (bench->library, "B");
  bench->workspace = aus_workspace_new (aus_fixture_open ("l.auscult"), bench, (AusPlace){ 0 });
  bench->book = aus_label_book_new (bench->workspace);
  g_signal_connect_swapped (bench->workspace, "alert", G_CALLBACK (note_alert), bench);
  UNTIL (!bench->workspace->choosing);
  open_book (bench, bench->first);
}

static void
tear_down (Bench *bench, gconstpointer unused)
{
  gpointer workspace = bench->workspace;

  g_object_add_weak_pointer (workspace, &workspace);
  aus_workspace_close (bench->workspace);
  g_object_unref (bench->book);
  g_object_unref (bench->workspace);
  UNTIL (workspace == NULL);
  aus_library_close (bench->library);
  g_free (bench->alert);
}

static void
mark (Bench *bench, double start_s)
{
  g_autoptr (AusLabels) after = aus_labels_copy (bench->book->labels),
                        one = aus_fixture_label (start_s, AUS_LABEL_WHEEZE, NULL);

  aus_labels_add (after, one->items);
  aus_label_book_commit (bench->book, after);
}

static guint
count_stored (Bench *bench)
{
  UNTIL (bench->book->n_storing == 0);

  g_autoptr (AusLabels) labels =
      SURELY (aus_library_load_working_labels, bench->library, bench->first, FALSE);

  return labels->n;
}

static void
test_a_swap_is_undone_after_a_return (Bench *bench, gconstpointer unused)
{
  aus_label_book_flip (bench->book, 1);
  open_book (bench, bench->second);
  g_assert_false (aus_label_book_is_flipped (bench->book, 1));
  g_assert_false (aus_label_book_can_undo (bench->book, FALSE));
  open_book (bench, bench->first);
  g_assert_true (aus_label_book_is_flipped (bench->book, 1));
  aus_label_book_undo (bench->book, FALSE);
  g_assert_false (aus_label_book_is_flipped (bench->book, 1));
  aus_label_book_undo (bench->book, TRUE);
  g_assert_true (aus_label_book_is_flipped (bench->book, 1));
}

static void
test_steps_reach_the_library (Bench *bench, gconstpointer unused)
{
  mark (bench, 0);
  mark (bench, 0.5);
  open_book (bench, bench->second);
  open_book (bench, bench->first);
  g_assert_cmpuint (bench->book->labels->n, ==, 2);
  g_assert_cmpfloat (aus_label_book_undo (bench->book, FALSE)->start_s, ==, 0.5);
  g_assert_cmpuint (count_stored (bench), ==, 1);
  mark (bench, 0.25);
  g_assert_false (aus_label_book_can_undo (bench->book, TRUE));
  g_assert_cmpuint (count_stored (bench), ==, 2);
}

static void
test_a_change_from_outside_ends_the_steps (Bench *bench, gconstpointer unused)
{
  mark (bench, 0);
  g_assert_cmpuint (count_stored (bench), ==, 1);
  aus_fixture_mark (bench->library, bench->first, 0.5, AUS_LABEL_ARTIFACT);
  UNTIL (bench->book->labels->n == 2);
  g_assert_false (aus_label_book_can_undo (bench->book, FALSE));
}

static void
test_an_edit_that_fails_is_taken_back (Bench *bench, gconstpointer unused)
{
  aus_fixture_sql (bench->workspace->path, "ALTER TABLE labels ADD COLUMN stray INTEGER");
  mark (bench, 0);
  g_assert_cmpuint (bench->book->labels->n, ==, 1);
  UNTIL (bench->book->labels->n == 0);
  g_assert_cmpstr (bench->alert, ==, "The Edit Was Not Stored");
}

static gboolean
is_waiting (Bench *bench)
{
  gboolean waiting;

  g_object_get (bench->workspace->jobs, "waiting", &waiting, NULL);
  return waiting;
}

static void
test_an_edit_waits_for_another_writer (Bench *bench, gconstpointer unused)
{
  sqlite3 *writer;

  sqlite3_open (bench->workspace->path, &writer);
  g_assert_cmpint (sqlite3_exec (writer, "BEGIN IMMEDIATE", NULL, NULL, NULL), ==, SQLITE_OK);
  mark (bench, 0);
  UNTIL (is_waiting (bench));
  aus_workspace_select (bench->workspace, AUS_ITEM_RECORDING, bench->second);
  UNTIL (bench->workspace->place.recording == bench->second);
  g_assert_cmpstr (bench->workspace->patient->identifier, ==, "B");
  sqlite3_close (writer);
  g_assert_cmpuint (count_stored (bench), ==, 1);
  g_assert_false (is_waiting (bench));
  g_assert_null (bench->alert);
}

static void
test_a_detection_that_fails_says_so (Bench *bench, gconstpointer unused)
{
  AusAnalyser *analyser = aus_analyser_new (bench->workspace);
  g_autoptr (AusAudio) audio =
      SURELY (aus_recording_decode, bench->library, bench->first, AUS_DECODE_ANALYSIS, NULL);

  g_atomic_int_set (&detection_fails, TRUE);
  aus_analyser_open (analyser, bench->first, 1);
  aus_analyser_set_labels (analyser, bench->book->labels, FALSE);
  aus_analyser_hear (analyser, audio);
  UNTIL (!analyser->working);
  g_assert_cmpstr (analyser->failure, ==, "no detector");
  g_assert_true (analyser->stale);

  g_atomic_int_set (&detection_fails, FALSE);
  aus_analyser_measure (analyser);
  UNTIL (!analyser->working);
  g_assert_null (analyser->failure);
  g_assert_nonnull (analyser->results);
  g_assert_false (analyser->stale);
  g_object_unref (analyser);
}

#define ADD(name) g_test_add ("/state/" #name, Bench, NULL, set_up, test_##name, tear_down)

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  ADD (a_swap_is_undone_after_a_return);
  ADD (steps_reach_the_library);
  ADD (a_change_from_outside_ends_the_steps);
  ADD (an_edit_that_fails_is_taken_back);
  ADD (an_edit_waits_for_another_writer);
  ADD (a_detection_that_fails_says_so);
  return g_test_run ();
}
