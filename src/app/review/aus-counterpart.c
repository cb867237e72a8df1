#include "aus-counterpart.h"

#include "aus-blind.h"

static void
clear_counterpart (gpointer data)
{
  g_free (((AusCounterpart *) data)->title);
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  return ((const AusCounterpart *) a)->rank - ((const AusCounterpart *) b)->rank;
}

static int
rank (AusSite open, AusSite site, gboolean same_visit)
{
  if (same_visit && open.side != AUS_SIDE_UNKNOWN && aus_site_equal (site, aus_site_mirror (open)))
    return 0;
  if (!same_visit && aus_site_is_known (open) && aus_site_equal (site, open))
    return 1;
  return same_visit ? 2 : 3;
}

GArray *
aus_counterpart_list (const AusWorkspace *workspace)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (AusCounterpart));
  const GPtrArray *sessions = workspace->dossier->sessions,
                  *recordings = workspace->dossier->recordings;
  AusPlace open = workspace->place;

  g_array_set_clear_func (found, clear_counterpart);
  for (guint v = sessions->len; v-- > 0;) {
    const AusSession *session = sessions->pdata[v];
    g_autofree char *visit = aus_session_dup_title (session);

    for (guint k = 0; k < recordings->len; k++) {
      const AusRecording *other = recordings->pdata[k];

      for (guint c = 1; other->session == session->id && c <= other->n_channels; c++) {
        g_autofree char *site = aus_blind_dup_title (other, c);
        gboolean same = session->id == open.session;

        if (other->id != open.recording || c != open.channel)
          g_array_append_vals (
              found,
              &(AusCounterpart){
                  { .recording = other->id, c },
                  g_strjoin (" · ", site, same ? NULL : visit, NULL),
                  rank (workspace->recording->sites[open.channel - 1], other->sites[c - 1], same) },
              1);
      }
    }
  }
  g_array_sort (found, compare_ranks);
  return found;
}
