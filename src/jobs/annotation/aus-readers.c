#include "aus-readers.h"

static int
compare_recordings (gconstpointer first, gconstpointer second)
{
  AusId a = ((const AusLabelSet *) first)->recording, b = ((const AusLabelSet *) second)->recording;

  return (a > b) - (a < b);
}

GArray *
aus_readings_list (AusLibrary *library, AusId recording, GError **error)
{
  g_autoptr (GArray) tasks = aus_library_list_tasks (library, recording, error);
  GArray *sets = tasks != NULL ? aus_library_list_label_sets (library, recording, error) : NULL;

  if (sets == NULL)
    return NULL;
  for (guint i = 0, first = 0, n = sets->len; i < tasks->len; i++) {
    const AusTask *task = &g_array_index (tasks, AusTask, i);
    const AusLabelSet *all = (const AusLabelSet *) sets->data;
    gboolean labelled = FALSE;

    while (first < n && all[first].recording < task->recording)
      first++;
    for (guint k = first; k < n && all[k].recording == task->recording; k++)
      labelled |= all[k].author == task->author;
    if (task->status == AUS_STATUS_DONE && task->blank && !labelled)
      g_array_append_vals (sets, &(AusLabelSet){ task->recording, task->author }, 1);
  }
  g_array_sort (sets, compare_recordings);
  return sets;
}

void
aus_readers_free (AusReaders *readers)
{
  for (guint i = 0; i < readers->n; i++) {
    aus_author_free (readers->authors[i]);
    g_clear_pointer (&readers->sets[i], aus_labels_unref);
  }
  g_free (readers);
}

AusReaders *
aus_readers_load (AusLibrary *library, AusId recording, gboolean done_only, GError **error)
{
  g_autoptr (GArray) sets = aus_readings_list (library, recording, error);
  g_autoptr (GPtrArray) authors = sets != NULL ? aus_library_list_authors (library, error) : NULL;
  g_autoptr (AusReaders) readers = g_new0 (AusReaders, 1);
  guint n_people = 0;

  if (authors == NULL)
    return NULL;
  for (guint i = authors->len; i-- > 0;) {
    const AusAuthor *author = authors->pdata[i];
    gboolean person = author->kind == AUS_AUTHOR_PERSON, has_read = FALSE;

    for (guint k = 0; k < sets->len; k++)
      has_read |= g_array_index (sets, AusLabelSet, k).author == author->id;
    if (!has_read || g_str_equal (author->name, AUS_ADJUDICATED) ||
        (done_only && person && !aus_library_is_done (library, recording, author->id)))
      g_ptr_array_remove_index (authors, i);
    else
      n_people += person;
  }
  while (authors->len > 0 && readers->n < AUS_MOST_READERS) {
    g_autoptr (AusAuthor) author = g_ptr_array_steal_index (authors, 0);

    if (n_people >= 2 && author->kind != AUS_AUTHOR_PERSON)
      continue;
    readers->sets[readers->n] = aus_library_load_labels (library, recording, author->id, error);
    readers->authors[readers->n] = g_steal_pointer (&author);
    if (readers->sets[readers->n++] == NULL)
      return NULL;
  }
  return g_steal_pointer (&readers);
}

AusId
aus_adjudication_begin (AusLibrary *library, AusId recording, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  g_autoptr (AusReaders) readers =
      transaction != NULL ? aus_readers_load (library, recording, FALSE, error) : NULL;

  if (readers != NULL && readers->n < 2)
    g_set_error_literal (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND,
                         _ ("Fewer than two annotators have labelled this recording."));

  AusId author =
      readers != NULL && readers->n >= 2
          ? aus_library_ensure_author (library, AUS_ADJUDICATED, AUS_AUTHOR_IMPORTED, error)
          : 0;
  g_autoptr (GArray) sets =
      author != 0 ? aus_library_list_label_sets (library, recording, error) : NULL;

  if (sets == NULL)
    return 0;
  for (guint i = 0; i < sets->len; i++)
    if (g_array_index (sets, AusLabelSet, i).author == author)
      return author;

  g_autoptr (AusLabels) consensus = aus_consensus_dup_draft (readers->sets, readers->n);

  return aus_library_edit_labels_as (library, recording, author, NULL, consensus, error) &&
                 aus_transaction_commit (transaction, error)
             ? author
             : 0;
}

gboolean
aus_adjudication_finish (AusLibrary *library, AusId recording, gboolean finished, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  AusId author = transaction != NULL ? aus_adjudication_begin (library, recording, error) : 0;

  return author != 0 &&
         aus_library_put_task (
             library,
             &(AusTask){ recording, author, finished ? AUS_STATUS_DONE : AUS_STATUS_IN_PROGRESS },
             error) &&
         aus_library_set_counting_author (library, recording, finished ? author : 0, error) &&
         aus_transaction_commit (transaction, error);
}

AusId
aus_adjudication_find_next (AusLibrary *library, AusId after, GError **error)
{
  g_autoptr (GArray) tasks = aus_library_list_tasks (library, 0, error);
  AusId adjudicated = aus_library_find_author (library, AUS_ADJUDICATED, NULL), first = 0;

  for (guint i = 0; tasks != NULL && i < tasks->len;) {
    const AusTask *all = (const AusTask *) tasks->data;
    AusId recording = all[i].recording;
    gboolean settled = recording == after;
    guint n_done = 0;

    for (; i < tasks->len && all[i].recording == recording; i++) {
      n_done += all[i].status == AUS_STATUS_DONE && all[i].has_read;
      settled |= all[i].status == AUS_STATUS_DONE && all[i].author == adjudicated;
    }
    if (n_done >= 2 && !settled && recording > after)
      return recording;
    if (n_done >= 2 && !settled && first == 0)
      first = recording;
  }
  return first;
}
