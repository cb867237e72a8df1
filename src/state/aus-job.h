/* Work off the main thread, which itself never touches the library. */
#pragma once

#include "aus-library.h"

/* Only the worker is needed. As with signal handlers, the functions may have the types that their
 * arguments really have; the library is a connection for that call alone. */
typedef struct {
  /* The worker is one of these. */
  gpointer work; /* gboolean (AusLibrary *, data, const AusProgress *, GError **) */
  gpointer read; /* result (AusLibrary *, data, const AusProgress *, GError **) */
  gpointer list; /* result (AusLibrary *, GError **) */

  /* gboolean (AusLibrary *, data, GError **): a short change that the user made. Edits run one at a
   * time, in order, and are never cancelled, not even by quitting. */
  gpointer edit;

  gpointer data, free; /* it is freed on the main thread */
  gpointer drop;       /* frees a result that is not taken */

  /* These run on the main thread, unless the owner, a GObject, is gone or the job was replaced. */
  gpointer owner;
  gpointer take;     /* void (owner, result, data) after a success; the data again where there is no
                        result */
  gpointer failed;   /* void (owner, const GError *), in place of a message; not after cancelling */
  gpointer done;     /* void (owner, data, const GError *) after either, and after cancelling */
  gpointer progress; /* void (owner, double, const char *), ten times a second at most */

  const char *name; /* static; it replaces the owner's jobs of this name */
  gboolean queues;  /* but lets one that has begun end first */
  gboolean ordered; /* it comes after the edits before it */
  guint delay_ms;
  AusLibrary *library; /* a connection to use in place of a new one */

  const char *title;   /* shows the job in the window, with its progress and a button to stop it */
  const char *failure; /* the heading of its error: "Could Not Save the Report" */
} AusJob;

/* A job under way. Properties: "title", "fraction", "text". */
typedef struct _AusActivity AusActivity;

void aus_activity_cancel (AusActivity *self);

/* The jobs on one library. Signals: "failed" (heading, const GError *), "ended" () after each job
 * that may have written. Property: "waiting", while a change waits for another writer. */
typedef struct _AusJobs AusJobs;

/* Without a @library_path, the workers get no connection. */
AusJobs *aus_jobs_new (const char *library_path);
void aus_jobs_run (AusJobs *self, AusJob job);

/* Of @owner, by name; NULL is all of them. A job that is dropped calls nothing. */
gboolean aus_jobs_has (AusJobs *self, gpointer owner, const char *name);
void aus_jobs_drop (AusJobs *self, gpointer owner, const char *name);

/* Drops all but the edits, now and from now on. */
void aus_jobs_close (AusJobs *self);

/* The AusActivities that have a title. */
GListModel *aus_jobs_get_activities (AusJobs *self);
