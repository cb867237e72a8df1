#include "aus-workers.h"

#include <sys/resource.h>
#include <unistd.h>

#define YIELDING_NICENESS 10
/* How far the workers may run ahead of a slow item, which bounds the outcomes in memory. */
#define MOST_AHEAD 256
#define REPORT_INTERVAL_US (100 * G_TIME_SPAN_MILLISECOND)
#define WHOLE 1000

typedef struct {
  const AusItems *work;
  GCancellable *stop;
  int *thousandths; /* of each item, read and written atomically */

  GMutex lock; /* over the rest */
  GCond changed;
  gpointer *outcomes;
  guint n_taken, n_finished;
} Crew;

static void
note_progress (double fraction, const char *text, gpointer thousandths)
{
  g_atomic_int_set ((int *) thousandths, (int) (WHOLE * fraction));
}

static gboolean
take_item (Crew *crew, guint *item)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&crew->lock);

  while (crew->n_taken >= crew->n_finished + MOST_AHEAD)
    g_cond_wait (&crew->changed, &crew->lock);
  if (crew->n_taken == crew->work->n_items || g_cancellable_is_cancelled (crew->stop))
    return FALSE;
  *item = crew->n_taken++;
  return TRUE;
}

static gpointer
run_worker (gpointer data)
{
  Crew *crew = data;
  guint item;

#ifdef __linux__
  /* Here the priority belongs to the thread, not to the process. */
  if (crew->work->yielding)
    setpriority (PRIO_PROCESS, gettid (), YIELDING_NICENESS);
#endif
  while (take_item (crew, &item)) {
    AusProgress progress = { crew->stop, note_progress, &crew->thousandths[item] };
    gpointer outcome = crew->work->work (item, &progress, crew->work->data);

    g_atomic_int_set (&crew->thousandths[item], WHOLE);
    g_mutex_lock (&crew->lock);
    crew->outcomes[item] = outcome;
    g_cond_broadcast (&crew->changed);
    g_mutex_unlock (&crew->lock);
  }
  return NULL;
}

/* The outcome of @item, or NULL where it takes longer than an interval. */
static gpointer
await_item (Crew *crew, guint item, double *fraction)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&crew->lock);
  gint64 deadline = g_get_monotonic_time () + REPORT_INTERVAL_US;
  double done = item;

  crew->n_finished = item;
  g_cond_broadcast (&crew->changed);
  while (crew->outcomes[item] == NULL && g_cond_wait_until (&crew->changed, &crew->lock, deadline))
    continue;
  for (guint i = item; i < crew->n_taken; i++)
    done += (double) g_atomic_int_get (&crew->thousandths[i]) / WHOLE;
  *fraction = done / crew->work->n_items;
  return g_steal_pointer (&crew->outcomes[item]);
}

static gboolean
finish_items (Crew *crew, const AusProgress *progress, GError **error)
{
  const AusItems *work = crew->work;
  gboolean going = TRUE;

  for (guint item = 0; going && item < work->n_items;) {
    double fraction;
    gpointer outcome = await_item (crew, item, &fraction);

    going = aus_progress_report (progress, fraction, NULL, error);
    if (outcome == NULL)
      continue;
    going = going && work->finish (item++, outcome, work->data, error);
    work->free_outcome (outcome);
  }
  return going;
}

gboolean
aus_workers_run (const AusItems *work, const AusProgress *progress, GError **error)
{
  guint n_threads = MIN (work->jobs > 0 ? work->jobs : g_get_num_processors (), work->n_items);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  g_autofree GThread **threads = g_new (GThread *, n_threads);
  g_autofree gpointer *outcomes = g_new0 (gpointer, work->n_items);
  g_autofree int *thousandths = g_new0 (int, work->n_items);
  Crew crew = { work, stop, thousandths, .outcomes = outcomes };
  gboolean done;

  g_mutex_init (&crew.lock);
  g_cond_init (&crew.changed);
  for (guint i = 0; i < n_threads; i++)
    threads[i] = g_thread_new ("analysis", run_worker, &crew);
  done = finish_items (&crew, progress, error);

  g_cancellable_cancel (stop);
  g_mutex_lock (&crew.lock);
  crew.n_finished = work->n_items;
  g_cond_broadcast (&crew.changed);
  g_mutex_unlock (&crew.lock);
  for (guint i = 0; i < n_threads; i++)
    g_thread_join (threads[i]);
  for (guint i = 0; i < work->n_items; i++)
    g_clear_pointer (&outcomes[i], work->free_outcome);
  g_cond_clear (&crew.changed);
  g_mutex_clear (&crew.lock);
  return done;
}
