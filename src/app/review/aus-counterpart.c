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

static void
add_channels (GArray *found, const AusSession *session, const AusRecording *other,
              const AusRecording *open, guint open_channel)
{
  g_autofree char *visit = aus_session_dup_title (session);
  gboolean same_visit = session->id == open->session;

  for (guint channel = 1; channel <= other->n_channels; channel++) {
    if (other->id == open->id && channel == open_channel)
      continue;

    g_autofree char *site = aus_blind_dup_title (other, channel);
    AusCounterpart counterpart = {
      { other->id, channel },
      g_strjoin (" · ", site, same_visit ? NULL : visit, NULL),
      rank (open->sites[open_channel - 1], other->sites[channel - 1], same_visit),
    };
    g_array_append_val (found, counterpart);
  }
}

GArray *
aus_counterpart_list (AusLibrary *library, AusId patient, const AusRecording *recording,
                      guint channel)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (AusCounterpart));
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (library, patient, NULL);

  g_array_set_clear_func (found, clear_counterpart);
  for (guint i = sessions != NULL ? sessions->len : 0; i-- > 0;) {
    const AusSession *session = sessions->pdata[i];
    g_autoptr (GPtrArray) recordings = aus_library_list_recordings (library, session->id, NULL);

    for (guint k = 0; recordings != NULL && k < recordings->len; k++)
      add_channels (found, session, recordings->pdata[k], recording, channel);
  }
  g_array_sort (found, compare_ranks);
  return found;
}

AusPlace
aus_counterpart_find (AusLibrary *library, AusId patient, const AusRecording *recording,
                      guint channel)
{
  g_autoptr (GArray) all = aus_counterpart_list (library, patient, recording, channel);

  return all->len > 0 ? g_array_index (all, AusCounterpart, 0).place : (AusPlace){ 0 };
}
