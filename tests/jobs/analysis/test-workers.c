/* Many threads at once. It starts no decoder, so it is also the test to run under ThreadSanitizer.
 */
#include "aus-analysis.h"
#include "aus-test.h"
#include "aus-workers.h"
#include "known-signals.h"

typedef struct {
  guint n_finished, fail_at;
  int n_started;
} Count;

static gpointer
square (guint item, const AusProgress *progress, gpointer data)
{
  g_atomic_int_inc (&((Count *) data)->n_started);
  return g_strdup_printf ("%u", item * item);
}

static gboolean
check_square (guint item, gpointer outcome, gpointer data, GError **error)
{
  Count *count = data;

  g_assert_cmpuint (item, ==, count->n_finished++);
  g_assert_cmpuint (g_ascii_strtoull (outcome, NULL, 10), ==, item * item);
  return item != count->fail_at || aus_index_fail (error, AUS_INDEX_ERROR_SILENT);
}

static void
test_order (void)
{
  Count count = { .fail_at = G_MAXUINT };

  g_assert_true (aus_workers_run (&(AusItems){ 0 }, NULL, NULL));
  g_assert_true (aus_workers_run (
      &(AusItems){ 2000, 4, FALSE, square, check_square, g_free, &count }, NULL, NULL));
  g_assert_cmpuint (count.n_finished, ==, 2000);
}

static void
test_failure_stops_the_rest (void)
{
  g_autoptr (GError) error = NULL;
  Count count = { .fail_at = 10 };

  g_assert_false (aus_workers_run (
      &(AusItems){ 2000, 4, FALSE, square, check_square, g_free, &count }, NULL, &error));
  g_assert_error (error, AUS_INDEX_ERROR, AUS_INDEX_ERROR_SILENT);
  g_assert_cmpuint (count.n_finished, ==, 11);
  g_assert_cmpint (count.n_started, <, 500);
}

/* Cancels the whole, and ends only when that has reached it. */
static gpointer
wait_for_cancel (guint item, const AusProgress *progress, gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  while (aus_progress_check (progress, NULL))
    g_usleep (1000);
  return g_strdup ("");
}

static void
test_cancel (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_assert_false (
      aus_workers_run (&(AusItems){ 9, 2, FALSE, wait_for_cancel, NULL, g_free, cancellable },
                       &(AusProgress){ cancellable }, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

typedef struct {
  AusSignal *signal;
  AusChannel *channel;
  AusResults *first[2];
} Shared;

/* Odd items filter one shared channel, as the window's figures do. */
static gpointer
analyze (guint item, const AusProgress *progress, gpointer data)
{
  const Shared *shared = data;
  g_autoptr (AusChannel) selection = aus_channel_select (shared->channel, 0.5, 1);

  if (item % 2 == 1)
    return aus_analyze_selection (selection, AUS_ALL_GROUPS, progress, NULL);
  return aus_analyze_channel (shared->signal, NULL, NULL, progress, NULL);
}

static gboolean
compare (guint item, gpointer outcome, gpointer data, GError **error)
{
  AusResults **first = &((Shared *) data)->first[item % 2], *results = outcome;

  if (*first == NULL)
    *first = aus_results_ref (results);
  g_assert_null (aus_results_lookup (results, "bisp_v1")->missing);
  for (guint i = 0; i < results->values->len; i++)
    g_assert_cmpmem (&g_array_index (results->values, AusValue, i).value, sizeof (double),
                     &g_array_index ((*first)->values, AusValue, i).value, sizeof (double));
  return TRUE;
}

static void
test_threads_agree (void)
{
  g_autoptr (AusSignal) signal = known_noise (4, 0.1, 1);
  g_autoptr (AusChannel) channel = aus_channel_new (signal, NULL, NULL, NULL);
  Shared shared = { signal, channel };

  g_assert_true (aus_workers_run (
      &(AusItems){ 6, 6, FALSE, analyze, compare, (GDestroyNotify) aus_results_unref, &shared },
      NULL, NULL));
  aus_results_unref (shared.first[0]);
  aus_results_unref (shared.first[1]);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/workers/threads-agree", test_threads_agree);
  g_test_add_func ("/workers/order", test_order);
  g_test_add_func ("/workers/failure-stops-the-rest", test_failure_stops_the_rest);
  g_test_add_func ("/workers/cancel", test_cancel);
  return g_test_run ();
}
