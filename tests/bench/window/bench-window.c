/* Runs the real window on the library given, whose first two recordings are a short and a long one,
 * and zooms and scrolls through both while the rest is being analysed. run.py sets it up. */
#include "aus-application.h"
#include "aus-dialog.h"
#include "aus-pages.h"
#include "aus-process.h"
#include "aus-review.h"
#include "aus-text.h"
#include "aus-vector.h"

#define N_FRAMES 600
#define SETTLE_FRAMES 60

static struct {
  AusReview *review;
  guint n_done, frame;
  GArray *frames_ms;
  double p95_ms[2];
  gint64 frame_began, woke;
  double longest_stall_ms;
  GPollFunc poll;
} bench;

/* The main loop stalls from the end of one poll to the start of the next. */
static int
timed_poll (GPollFD *fds, guint n, int timeout)
{
  if (bench.woke != 0)
    bench.longest_stall_ms =
        fmax (bench.longest_stall_ms, (g_get_monotonic_time () - bench.woke) / 1e3);

  int result = bench.poll (fds, n, timeout);
  bench.woke = bench.n_done > 0 || bench.frame > SETTLE_FRAMES ? g_get_monotonic_time () : 0;
  return result;
}

static AusReview *
find_review (GtkWidget *widget)
{
  AusReview *review = NULL;

  if (G_OBJECT_TYPE (widget) == aus_review_page_get_type ())
    g_object_get (widget, "review", &review, NULL);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); review == NULL && child != NULL;
       child = gtk_widget_get_next_sibling (child))
    review = find_review (child);
  return review;
}

static void
begin_frame (void)
{
  bench.frame_began = g_get_monotonic_time ();
}

static void
end_frame (void)
{
  double ms = (g_get_monotonic_time () - bench.frame_began) / 1e3;

  if (bench.frame > SETTLE_FRAMES)
    g_array_append_val (bench.frames_ms, ms);
}

static void
report (void)
{
  const double *ms = (double *) bench.frames_ms->data;
  guint n = bench.frames_ms->len;

  bench.p95_ms[bench.n_done] = aus_vector_percentile (ms, n, 95);
  g_print ("%6.0f s of sound: a frame takes %.1f ms at the median and %.1f ms at the 95th "
           "percentile; longest stall %.0f ms; batch %s\n",
           bench.review->time->duration_s, aus_vector_median (ms, n), bench.p95_ms[bench.n_done],
           bench.longest_stall_ms,
           g_list_model_get_n_items (aus_jobs_get_activities (bench.review->workspace->jobs)) > 0
               ? "still running"
               : "ALREADY OVER");
  g_array_set_size (bench.frames_ms, 0);
  bench.longest_stall_ms = 0;
  bench.frame = 0;
}

/* From the whole recording down to one second and back, three times, drifting along it. */
static gboolean
move_view (GtkWidget *window, GdkFrameClock *clock, gpointer unused)
{
  AusReview *review = bench.review;
  double duration_s = review->time->duration_s;
  double share = ((double) bench.frame - SETTLE_FRAMES) / N_FRAMES;

  if (!aus_review_is_ready (review))
    return G_SOURCE_CONTINUE;
  if (bench.frame++ < SETTLE_FRAMES + N_FRAMES) {
    double length_s = pow (duration_s, 0.5 + 0.49 * cos (6 * G_PI * share));

    aus_transport_set_view (review->time, fmax (share, 0) * (duration_s - length_s), length_s);
    return G_SOURCE_CONTINUE;
  }
  report ();
  if (++bench.n_done < G_N_ELEMENTS (bench.p95_ms)) {
    g_action_group_activate_action (review->workspace->window, "next-recording", NULL);
    return G_SOURCE_CONTINUE;
  }
  g_print ("long against short, 95th percentile: %.2f\n", bench.p95_ms[1] / bench.p95_ms[0]);
  gtk_window_close (GTK_WINDOW (window));
  return G_SOURCE_REMOVE;
}

static gboolean
wait_for_batch (gpointer unused)
{
  GtkWindow *window =
      gtk_application_get_active_window (GTK_APPLICATION (g_application_get_default ()));

  if (window == NULL ||
      g_list_model_get_n_items (aus_jobs_get_activities (aus_workspace_of (window)->jobs)) == 0)
    return G_SOURCE_CONTINUE;

  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  bench.review = find_review (GTK_WIDGET (window));
  g_signal_connect (clock, "before-paint", begin_frame, NULL);
  g_signal_connect_after (clock, "after-paint", end_frame, NULL);
  gtk_widget_add_tick_callback (GTK_WIDGET (window), move_view, NULL, NULL);
  return G_SOURCE_REMOVE;
}

int
main (int argc, char **argv)
{
  aus_process_init ();
  bench.frames_ms = g_array_new (FALSE, FALSE, sizeof (double));
  bench.poll = g_main_context_get_poll_func (NULL);
  g_main_context_set_poll_func (NULL, timed_poll);
  g_timeout_add (100, wait_for_batch, NULL);
  return aus_application_run (argc, argv);
}
