#include "aus-rows.h"

#define SELECT_TASKS                                                                               \
  "SELECT recording, author, t.status & 3, dealt, note, blank, blank OR EXISTS"                    \
  " (SELECT 1 FROM label_sets WHERE recording = r.id AND author = t.author) FROM tasks t"          \
  " JOIN recordings r ON r.id = recording WHERE trashed_us IS NULL"

static void
clear_task (gpointer task)
{
  g_free (((AusTask *) task)->note);
}

GArray *
aus_library_list_tasks (AusLibrary *library, AusId recording, GError **error)
{
  GArray *tasks = g_array_new (FALSE, FALSE, sizeof (AusTask));
  g_auto (AusQuery) query =
      recording != 0 ? aus_sql_query (library, SELECT_TASKS " AND recording = ? ORDER BY author",
                                      "l", recording)
                     : aus_sql_query (library, SELECT_TASKS " ORDER BY recording, author", "");

  g_array_set_clear_func (tasks, clear_task);
  while (aus_query_step (&query)) {
    AusTask task;

    task.recording = aus_query_int (&query);
    task.author = aus_query_int (&query);
    task.status = aus_query_int (&query);
    task.dealt = aus_query_int (&query) != 0;
    task.note = aus_query_dup_text (&query);
    task.blank = aus_query_int (&query) != 0;
    task.has_read = aus_query_int (&query) != 0;
    g_array_append_val (tasks, task);
  }
  return aus_sql_return (library, tasks, (GDestroyNotify) g_array_unref, error);
}

const AusTask *
aus_tasks_find (const GArray *tasks, AusId author)
{
  for (guint i = 0; i < tasks->len; i++)
    if (g_array_index (tasks, AusTask, i).author == author)
      return &g_array_index (tasks, AusTask, i);
  return NULL;
}

/* Flagged by anybody is flagged, and done by everybody is done. */
void
aus_rows_sum_up_tasks (AusLibrary *library, AusId recording)
{
  aus_sql_run (
      library,
      "UPDATE recordings SET changed_us = ?2, status = (SELECT CASE WHEN max(status) = 3 THEN 3"
      " WHEN min(status) = 2 THEN 2 WHEN max(status) > 0 THEN 1 ELSE 0 END"
      " FROM tasks WHERE recording = ?1) WHERE id = ?1",
      "ll", recording, g_get_real_time ());
  library->pending |= AUS_CHANGE_CATALOG;
}

void
aus_rows_begin_task (AusLibrary *library, AusId recording, AusId author)
{
  /* A status that was nobody's becomes theirs. */
  if (aus_sql_run (library,
                   "INSERT INTO tasks SELECT id, ?2, iif (EXISTS (SELECT 1 FROM tasks WHERE "
                   "recording = ?1), 1,"
                   " max (status, 1)), 0, NULL, ?3, 0 FROM recordings WHERE id = ?1"
                   " ON CONFLICT DO UPDATE SET status = 1, changed_us = ?3 WHERE status = 0",
                   "lll", recording, author, g_get_real_time ()))
    aus_rows_sum_up_tasks (library, recording);
}

static void
finish_change (AusLibrary *library, AusId recording)
{
  aus_rows_sum_up_tasks (library, recording);
  aus_rows_log (library, AUS_ACTION_CHANGE, AUS_ITEM_RECORDING, recording, 0);
}

gboolean
aus_library_put_task (AusLibrary *library, const AusTask *task, GError **error)
{
  g_return_val_if_fail (task->status < AUS_N_STATUSES, FALSE);
  aus_sql_begin (library);
  aus_rows_require (library, AUS_ITEM_RECORDING, task->recording);

  AusId author = task->author != 0
                     ? task->author
                     : aus_library_ensure_current_author (library, AUS_SQL_KEEP (library));

  if (aus_sql_run (library,
                   "INSERT INTO tasks VALUES (?1, ?2, ?3, 0, ?4, ?5, ?6) ON CONFLICT DO UPDATE"
                   " SET status = ?3, note = ?4, changed_us = ?5, blank = ?6"
                   " WHERE (status, note, blank) IS NOT (?3, ?4, ?6)",
                   "llisli", task->recording, author, task->status, task->note, g_get_real_time (),
                   task->blank))
    finish_change (library, task->recording);
  return aus_sql_end (library, error);
}

gboolean
aus_library_deal (AusLibrary *library, AusId recording, AusId author, GError **error)
{
  aus_sql_begin (library);
  aus_rows_require (library, AUS_ITEM_RECORDING, recording);
  aus_rows_require (library, AUS_ITEM_AUTHOR, author);
  /* Without a time, it gives way to any status that a merge brings. */
  if (aus_sql_run (library,
                   "INSERT INTO tasks VALUES (?, ?, 0, 1, NULL, 0, 0)"
                   " ON CONFLICT DO UPDATE SET dealt = 1 WHERE NOT dealt",
                   "ll", recording, author))
    finish_change (library, recording);
  return aus_sql_end (library, error);
}

gboolean
aus_library_take_back (AusLibrary *library, AusId author, GError **error)
{
  aus_sql_begin (library);

  g_autoptr (GArray) recordings = aus_sql_list_ids (
      library, "DELETE FROM tasks WHERE author = ? AND status = 0 RETURNING recording", "l",
      author);

  for (guint i = 0; i < recordings->len; i++)
    finish_change (library, g_array_index (recordings, AusId, i));
  return aus_sql_end (library, error);
}

gboolean
aus_library_is_done (AusLibrary *library, AusId recording, AusId author)
{
  gint64 status = aus_sql_int (
      library,
      "SELECT coalesce ((SELECT status FROM tasks WHERE recording = ?1 AND author = ?2), status)"
      " FROM recordings WHERE id = ?1",
      "ll", recording, author);

  return aus_sql_finish (library, NULL) && status == AUS_STATUS_DONE;
}
