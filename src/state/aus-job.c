#include "aus-job.h"

#include "aus-text.h"
#include "aus-type.h"

#define PROGRESS_INTERVAL_MS 100
#define UNNOTICED_WAIT_MS 700

struct _AusJobs {
  GObject parent;
  char *library_path;
  GPtrArray *all;
  GListStore *titled;
  int closed;
};

struct _AusActivity {
  GObject parent;
  AusJobs *jobs;
  AusJob job; /* with its own heading */
  GCancellable *cancellable;
  guint timer;
  gboolean begun, dropped, waited, ended;
  gpointer result;
  GError *error;
  GMutex lock; /* over the rest */
  double fraction;
  char *text;
  gboolean announcing;
};

GType aus_activity_get_type (void);

static gboolean
is_named (const AusActivity *self, gpointer owner, const char *name)
{
  return !self->dropped && !self->ended && self->job.owner == owner &&
         (name == NULL || g_strcmp0 (self->job.name, name) == 0);
}

static gboolean
announce_progress (gpointer data)
{
  AusActivity *self = data;

  g_mutex_lock (&self->lock);

  g_autofree char *text = g_strdup (self->text);
  double fraction = self->fraction;

  self->announcing = FALSE;
  g_mutex_unlock (&self->lock);
  g_object_set (self, "fraction", fraction, "text", text, NULL);
  if (self->job.progress != NULL && !self->dropped && !self->ended)
    ((void (*) (gpointer, double, const char *)) self->job.progress) (self->job.owner, fraction,
                                                                      text);
  return G_SOURCE_REMOVE;
}

static void
note_progress (double fraction, const char *text, gpointer data)
{
  AusActivity *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  self->fraction = fraction;
  if (text != NULL)
    aus_set_text (&self->text, text);
  if (!self->announcing)
    g_timeout_add_full (G_PRIORITY_DEFAULT, PROGRESS_INTERVAL_MS, announce_progress,
                        g_object_ref (self), g_object_unref);
  self->announcing = TRUE;
}

static void
announce_waiting (gpointer data)
{
  AusActivity *self = data;

  self->waited = TRUE;
  g_object_set (self->jobs, "waiting", !self->ended, NULL);
  g_object_unref (self);
}

/* While the window is open, the user's edit outwaits any other writer. */
static gboolean
note_waiting (guint waited_ms, gpointer data)
{
  AusActivity *self = data;

  if (waited_ms == UNNOTICED_WAIT_MS)
    g_idle_add_once (announce_waiting, g_object_ref (self));
  return self->job.edit != NULL && !g_atomic_int_get (&self->jobs->closed);
}

static void
lose_owner (gpointer data, GObject *owner)
{
  AusActivity *self = data;

  self->job.owner = NULL;
  self->dropped = TRUE;
  aus_activity_cancel (self);
}

static void
tell_failure (AusActivity *self)
{
  const AusJob *job = &self->job;
  gboolean handled = job->failed != NULL || job->done != NULL;

  /* What another program has just removed is about to leave the screen. */
  gboolean gone = job->edit == NULL &&
                  g_error_matches (self->error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND);
  if (job->failed != NULL && !self->dropped)
    ((void (*) (gpointer, const GError *)) job->failed) (job->owner, self->error);
  if (job->failure != NULL || (!handled && !gone))
    g_signal_emit_by_name (self->jobs, "failed",
                           job->failure != NULL ? job->failure
                           : job->edit != NULL  ? _ ("The Edit Was Not Stored")
                                                : _ ("Could Not Read the Library"),
                           self->error);
}

static void begin_if_due (AusActivity *self);

static gboolean
end (gpointer data)
{
  AusActivity *self = data;
  const AusJob *job = &self->job;
  AusJobs *jobs = self->jobs;
  guint position;

  self->ended = TRUE;
  if (g_cancellable_is_cancelled (self->cancellable))
    g_clear_error (&self->error);
  if (!g_cancellable_set_error_if_cancelled (self->cancellable, &self->error) &&
      self->error != NULL)
    tell_failure (self);
  if (self->error == NULL && job->take != NULL && !self->dropped)
    ((void (*) (gpointer, gpointer, gpointer)) job->take) (
        job->owner,
        job->read != NULL || job->list != NULL ? g_steal_pointer (&self->result) : job->data,
        job->data);
  if (job->done != NULL && !self->dropped)
    ((void (*) (gpointer, gpointer, const GError *)) job->done) (job->owner, job->data,
                                                                 self->error);
  if (job->owner != NULL)
    g_object_weak_unref (job->owner, lose_owner, self);
  if (self->result != NULL && job->drop != NULL)
    ((GDestroyNotify) job->drop) (self->result);
  if (job->data != NULL && job->free != NULL)
    ((GDestroyNotify) job->free) (job->data);
  if (self->waited)
    g_object_set (jobs, "waiting", FALSE, NULL);
  if (g_list_store_find (jobs->titled, self, &position))
    g_list_store_remove (jobs->titled, position);
  g_ptr_array_remove (jobs->all, self);
  g_ptr_array_foreach (jobs->all, (GFunc) (GCallback) begin_if_due, NULL);
  if (job->work != NULL || job->edit != NULL)
    g_signal_emit_by_name (jobs, "ended");
  if (g_application_get_default () != NULL)
    g_application_release (g_application_get_default ());
  g_object_unref (self);
  return G_SOURCE_REMOVE;
}

static void
call_worker (AusActivity *self, AusLibrary *library, const AusProgress *progress)
{
  const AusJob *job = &self->job;
  GError **error = &self->error;
  gboolean ok = TRUE;

  if (job->read != NULL)
    self->result = ((gpointer (*) (AusLibrary *, gpointer, const AusProgress *,
                                   GError **)) job->read) (library, job->data, progress, error);
  else if (job->list != NULL)
    self->result = ((gpointer (*) (AusLibrary *, GError **)) job->list) (library, error);
  else if (job->edit != NULL)
    ok = ((gboolean (*) (AusLibrary *, gpointer, GError **)) job->edit) (library, job->data, error);
  else
    ok = ((gboolean (*) (AusLibrary *, gpointer, const AusProgress *, GError **)) job->work) (
        library, job->data, progress, error);
  if (!ok && *error == NULL)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("The work failed"));
}

static void
work (gpointer data, gpointer unused)
{
  AusActivity *self = data;
  gboolean watched = self->job.title != NULL || self->job.progress != NULL;
  AusProgress progress = { self->cancellable, watched ? note_progress : NULL, self };
  AusLibrary *library = self->job.library;

  if (aus_progress_check (&progress, &self->error) && library == NULL &&
      self->jobs->library_path != NULL)
    library = aus_library_connect (self->jobs->library_path, &self->error);
  if (library != NULL)
    aus_library_watch_waiting (library, note_waiting, self);
  if (self->error == NULL)
    call_worker (self, library, &progress);
  if (library != NULL)
    aus_library_watch_waiting (library, NULL, NULL);
  if (library != self->job.library)
    aus_library_close (library);
  g_idle_add_full (G_PRIORITY_DEFAULT, end, self, NULL);
}

static void
begin_if_due (AusActivity *self)
{
  static GThreadPool *workers, *editor;

  if (self->begun || self->timer != 0)
    return;
  for (guint i = 0; self->job.queues && !self->dropped && i < self->jobs->all->len; i++) {
    const AusActivity *other = self->jobs->all->pdata[i];

    if (other->begun && is_named (other, self->job.owner, self->job.name))
      return;
  }
  if (workers == NULL) {
    workers = g_thread_pool_new (work, NULL, -1, FALSE, NULL);
    editor = g_thread_pool_new (work, NULL, 1, TRUE, NULL);
  }
  self->begun = TRUE;
  if (g_cancellable_is_cancelled (self->cancellable))
    g_idle_add (end, self);
  else
    g_thread_pool_push (self->job.edit != NULL || self->job.ordered ? editor : workers, self, NULL);
}

static void
on_due (gpointer data)
{
  ((AusActivity *) data)->timer = 0;
  begin_if_due (data);
}

void
aus_activity_cancel (AusActivity *self)
{
  if (self->job.edit == NULL)
    g_cancellable_cancel (self->cancellable);
  g_clear_handle_id (&self->timer, g_source_remove);
  begin_if_due (self);
}

static void
drop (AusActivity *self)
{
  self->dropped = TRUE;
  if (!self->begun)
    g_cancellable_cancel (self->cancellable);
  aus_activity_cancel (self);
}

void
aus_jobs_run (AusJobs *self, AusJob job)
{
  AusActivity *activity = g_object_new (aus_activity_get_type (), "title", job.title, NULL);

  for (guint i = 0; job.name != NULL && i < self->all->len; i++) {
    AusActivity *other = self->all->pdata[i];

    if (is_named (other, job.owner, job.name) && !(job.queues && other->begun))
      drop (other);
  }
  activity->jobs = g_object_ref (self);
  activity->job = job;
  activity->job.failure = g_strdup (job.failure);
  activity->cancellable = g_cancellable_new ();
  g_ptr_array_add (self->all, activity);
  if (job.owner != NULL)
    g_object_weak_ref (job.owner, lose_owner, activity);
  if (job.title != NULL)
    g_list_store_append (self->titled, activity);
  if (g_application_get_default () != NULL)
    g_application_hold (g_application_get_default ());
  if (self->closed && job.edit == NULL)
    drop (activity);
  else if (job.delay_ms > 0)
    activity->timer = g_timeout_add_once (job.delay_ms, on_due, activity);
  else
    begin_if_due (activity);
}

gboolean
aus_jobs_has (AusJobs *self, gpointer owner, const char *name)
{
  for (guint i = 0; i < self->all->len; i++)
    if (is_named (self->all->pdata[i], owner, name))
      return TRUE;
  return FALSE;
}

void
aus_jobs_drop (AusJobs *self, gpointer owner, const char *name)
{
  for (guint i = 0; i < self->all->len; i++)
    if (is_named (self->all->pdata[i], owner, name))
      drop (self->all->pdata[i]);
}

void
aus_jobs_close (AusJobs *self)
{
  g_atomic_int_set (&self->closed, TRUE);
  for (guint i = 0; i < self->all->len; i++) {
    AusActivity *activity = self->all->pdata[i];

    activity->dropped |= activity->job.edit == NULL;
    aus_activity_cancel (activity);
  }
}

GListModel *
aus_jobs_get_activities (AusJobs *self)
{
  return G_LIST_MODEL (self->titled);
}

static void
clear_activity (AusActivity *self)
{
  g_free ((char *) self->job.failure);
  g_object_unref (self->cancellable);
  g_object_unref (self->jobs);
  g_free (self->text);
  g_clear_error (&self->error);
}

static void
clear_jobs (AusJobs *self)
{
  g_free (self->library_path);
  g_ptr_array_unref (self->all);
  g_object_unref (self->titled);
}

AUS_DEFINE_TYPE (AusActivity, aus_activity, G_TYPE_OBJECT, .clear = clear_activity,
                 .properties = "title:s fraction:d text:s")

AUS_DEFINE_TYPE (AusJobs, aus_jobs, G_TYPE_OBJECT, .clear = clear_jobs,
                 .signals = "failed:sp ended", .properties = "waiting:b")

AusJobs *
aus_jobs_new (const char *library_path)
{
  AusJobs *self = g_object_new (aus_jobs_get_type (), NULL);

  self->library_path = g_strdup (library_path);
  self->all = g_ptr_array_new ();
  self->titled = g_list_store_new (aus_activity_get_type ());
  return self;
}
