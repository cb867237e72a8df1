/* Runs the real window on a library from make-library. It starts, searches and opens recordings,
 * and prints for each step the time until the frame that shows the answer, and the processor time
 * of all threads meanwhile, in milliseconds. run.py sets it up and passes the time of the start. */
#include "aus-application.h"
#include "aus-library-tree.h"
#include "aus-pages.h"
#include "aus-review.h"
#include "aus-text.h"
#include "aus-window.h"

#include <time.h>

#define N_ROUNDS 6
#define PAUSE_MS 300
#define RESTING_CPU_MS 3

/* One patient, a quarter of them, one recording, nobody, everybody, and no search. */
static const char *const searches[] = { "p-00731", "asthma", "take-004242", "xyz", "synth", "" };

static struct {
  GtkWindow *window;
  GtkEditable *search;
  AusLibraryTree *tree;
  AusReview *review;
  const char *step; /* NULL between two */
  guint n_steps;
  gboolean listed;
  double began_ms, began_cpu_ms;
} bench;

static double
read_clock_ms (clockid_t clock)
{
  struct timespec time;

  clock_gettime (clock, &time);
  return (double) time.tv_sec * 1e3 + (double) time.tv_nsec / 1e6;
}

static void
open_recording (guint round)
{
  AusWorkspace *workspace = bench.review->workspace;
  guint n_long = aus_library_tree_get_counts (bench.tree)->n_patients / 100;

  aus_workspace_select (workspace, AUS_ITEM_PATIENT, (round + 1) * 7 % n_long * 100 + 1);
}

/* Each step starts once the work that the last one set off is over. */
static gboolean
begin_step_at_rest (gpointer unused)
{
  double before_cpu_ms = bench.began_cpu_ms;

  bench.began_ms = read_clock_ms (CLOCK_MONOTONIC);
  bench.began_cpu_ms = read_clock_ms (CLOCK_PROCESS_CPUTIME_ID);
  if (bench.began_cpu_ms - before_cpu_ms > RESTING_CPU_MS)
    return G_SOURCE_CONTINUE;

  guint step = bench.n_steps++;
  if (step < N_ROUNDS) {
    bench.step = "open";
    open_recording (step);
  } else if (step < N_ROUNDS + 2 * G_N_ELEMENTS (searches)) {
    bench.step = "search";
    bench.listed = FALSE;
    gtk_editable_set_text (bench.search, searches[(step - N_ROUNDS) % G_N_ELEMENTS (searches)]);
  } else {
    gtk_window_close (bench.window);
  }
  return G_SOURCE_REMOVE;
}

static void
end_frame (void)
{
  if (bench.step == NULL || !bench.listed || bench.review->workspace->choosing ||
      !aus_review_is_ready (bench.review))
    return;
  g_print ("%s %d %d\n", g_steal_pointer (&bench.step),
           (int) (read_clock_ms (CLOCK_MONOTONIC) - bench.began_ms),
           (int) (read_clock_ms (CLOCK_PROCESS_CPUTIME_ID) - bench.began_cpu_ms));
  g_timeout_add (PAUSE_MS, begin_step_at_rest, NULL);
}

static void
on_listed (void)
{
  bench.listed = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (bench.search));
}

static void
find_parts (GtkWidget *widget)
{
  if (G_OBJECT_TYPE (widget) == aus_review_page_get_type ())
    g_object_get (widget, "review", &bench.review, NULL);
  if (bench.search == NULL && GTK_IS_SEARCH_ENTRY (widget))
    bench.search = GTK_EDITABLE (widget);
  if (GTK_IS_LIST_VIEW (widget) && gtk_widget_has_css_class (widget, "library"))
    bench.tree = AUS_LIBRARY_TREE (gtk_list_view_get_model (GTK_LIST_VIEW (widget)));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    find_parts (child);
}

static gboolean
on_mapped (GSignalInvocationHint *hint, guint n, const GValue *values, gpointer unused)
{
  GtkWidget *widget = g_value_get_object (values);

  if (G_OBJECT_TYPE (widget) != aus_window_get_type ())
    return TRUE;
  bench.window = GTK_WINDOW (widget);
  find_parts (widget);
  g_signal_connect (bench.tree, "loaded", on_listed, NULL);
  g_signal_connect_after (gtk_widget_get_frame_clock (widget), "after-paint", end_frame, NULL);
  return FALSE;
}

int
main (int argc, char **argv)
{
  aus_text_init ();
  bench.step = "start";
  bench.began_ms = g_ascii_strtod (g_getenv ("BENCH_STARTED_MS"), NULL);
  g_type_class_ref (GTK_TYPE_WIDGET);
  g_signal_add_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), 0, on_mapped, NULL, NULL);
  return aus_application_run (argc, argv);
}
