#include "aus-dealing.h"

#include "aus-readers.h"

/* UUIDs are random, so this shuffles. */
static int
compare_uuids (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(AusRecording *const *) a)->uuid, (*(AusRecording *const *) b)->uuid);
}

static GPtrArray *
list_undealt (AusLibrary *library, const GArray *wanted, GError **error)
{
  g_autoptr (GArray) tasks = aus_library_list_tasks (library, 0, error);
  GPtrArray *recordings = tasks != NULL ? aus_library_list_recordings (library, 0, error) : NULL;
  g_autoptr (GHashTable) open = g_hash_table_new (NULL, NULL);

  if (recordings == NULL)
    return NULL;
  for (guint i = 0; i < (wanted != NULL ? wanted->len : recordings->len); i++)
    g_hash_table_add (open, GSIZE_TO_POINTER (wanted != NULL
                                                  ? g_array_index (wanted, AusId, i)
                                                  : ((AusRecording *) recordings->pdata[i])->id));
  for (guint i = 0; i < tasks->len; i++)
    if (g_array_index (tasks, AusTask, i).dealt)
      g_hash_table_remove (open, GSIZE_TO_POINTER (g_array_index (tasks, AusTask, i).recording));
  for (guint i = recordings->len; i-- > 0;)
    if (!g_hash_table_contains (open,
                                GSIZE_TO_POINTER (((AusRecording *) recordings->pdata[i])->id)))
      g_ptr_array_remove_index_fast (recordings, i);
  g_ptr_array_sort (recordings, compare_uuids);
  return recordings;
}

/* Of those not yet @chosen, the one who has least; among equals, least in common with the chosen.
 * @common counts the recordings of each pair, and so holds each one's load on its diagonal. */
static guint
choose_reader (const guint *common, const gboolean *chosen, guint n)
{
  guint64 least = G_MAXUINT64;
  guint best = 0;

  for (guint i = 0; i < n; i++) {
    guint64 cost = (guint64) common[i * n + i] << 32;

    for (guint k = 0; k < n; k++)
      cost += chosen[k] ? common[i * n + k] : 0;
    if (!chosen[i] && cost < least) {
      least = cost;
      best = i;
    }
  }
  return best;
}

gboolean
aus_deal_apply (AusLibrary *library, AusDeal *deal, GError **error)
{
  guint n = deal->authors->len;
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  g_autoptr (GPtrArray) recordings =
      transaction != NULL ? list_undealt (library, deal->recordings, error) : NULL;
  g_autofree guint *common = g_new0 (guint, n * n + 1);

  if (recordings == NULL)
    return FALSE;

  guint n_shared = (recordings->len * MIN (deal->shared_percent, 100) + 99) / 100;

  for (guint i = 0; i < recordings->len; i++) {
    g_autofree gboolean *chosen = g_new0 (gboolean, n + 1);

    for (guint k = 0; k < MIN (i < n_shared ? deal->overlap : 1, n); k++) {
      guint reader = choose_reader (common, chosen, n);

      chosen[reader] = TRUE;
      if (!aus_library_deal (library, ((AusRecording *) recordings->pdata[i])->id,
                             g_array_index (deal->authors, AusId, reader), error))
        return FALSE;
    }
    for (guint k = 0; k < n * n; k++)
      common[k] += chosen[k / n] && chosen[k % n];
  }
  deal->n_dealt = recordings->len;
  return aus_transaction_commit (transaction, error);
}

static void
clear_member (gpointer member)
{
  aus_author_free (((AusMember *) member)->author);
}

void
aus_team_free (AusTeam *team)
{
  g_array_unref (team->members);
  g_free (team);
}

static void
count_tasks (AusTeam *team, const GArray *tasks, AusId adjudicated)
{
  const AusTask *all = (const AusTask *) tasks->data;

  for (guint i = 0; i < tasks->len;) {
    AusId recording = all[i].recording;
    gboolean dealt = FALSE;
    guint n_done = 0;

    for (; i < tasks->len && all[i].recording == recording; i++) {
      dealt |= all[i].dealt;
      if (all[i].status == AUS_STATUS_DONE && all[i].has_read)
        ++*(all[i].author == adjudicated ? &team->n_adjudicated : &n_done);
      for (guint k = 0; k < team->members->len; k++) {
        AusMember *member = &g_array_index (team->members, AusMember, k);

        member->counts[all[i].status] += member->author->id == all[i].author;
      }
    }
    team->n_dealt += dealt;
    team->n_read_twice += n_done >= 2;
  }
}

AusTeam *
aus_team_load (AusLibrary *library, GError **error)
{
  g_autoptr (AusTransaction) reading = aus_library_begin_read (library, error);
  g_autoptr (GArray) tasks = reading != NULL ? aus_library_list_tasks (library, 0, error) : NULL;
  g_autoptr (GPtrArray) authors = tasks != NULL ? aus_library_list_authors (library, error) : NULL;
  AusCounts counts;

  if (authors == NULL || !aus_library_count (library, &counts, error))
    return NULL;

  AusTeam *team = g_new (AusTeam, 1);

  *team = (AusTeam){ g_array_new (FALSE, FALSE, sizeof (AusMember)), counts.n_recordings };
  g_array_set_clear_func (team->members, clear_member);
  for (guint i = 0; i < authors->len;) {
    if (((AusAuthor *) authors->pdata[i])->kind == AUS_AUTHOR_PERSON)
      g_array_append_vals (team->members, &(AusMember){ g_ptr_array_steal_index (authors, i) }, 1);
    else
      i++;
  }
  count_tasks (team, tasks, aus_library_find_author (library, AUS_ADJUDICATED, NULL));
  return team;
}
