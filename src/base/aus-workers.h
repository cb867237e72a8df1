/* Doing numbered items of work on several threads, and taking in their outcomes on one. */
#pragma once

#include "aus-progress.h"

typedef struct {
  guint n_items;
  guint jobs;        /* threads; 0 is one a processor */
  gboolean yielding; /* at a low priority */

  /* On a worker. It returns an outcome, never NULL, and soon once @progress is cancelled. */
  gpointer (*work) (guint item, const AusProgress *progress, gpointer data);

  /* On the caller's thread, in the order of the items. FALSE, with an error, stops the rest. */
  gboolean (*finish) (guint item, gpointer outcome, gpointer data, GError **error);

  GDestroyNotify free_outcome;
  gpointer data;
} AusItems;

/* Returns when every worker has ended. Progress is reported on the caller's thread. */
gboolean aus_workers_run (const AusItems *work, const AusProgress *progress, GError **error);
