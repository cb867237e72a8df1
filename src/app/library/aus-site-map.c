#include "aus-blind.h"
#include "aus-chest.h"
#include "aus-figure-view.h"
#include "aus-summary-chest.h"
#include "aus-summary-library.h"
#include "aus-template.h"
#include "aus-workspace.h"

/* AusSiteMap: the chosen visit's sites and findings on a small chest map. A click opens the
 * recording there.
 */

#define CHILDREN view

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  AusSummary *summary; /* NULL, or perhaps still that of another visit */
} AusSiteMap;

/* Several channels may lie at one site: one is shown, and a click goes on to the next. */
typedef struct {
  AusSite site;
  guint n, n_done, n_flagged;
  gint64 first, after_open; /* tags */
  gboolean open;
} Spot;

static Spot *
ensure_spot (GArray *spots, AusSite site)
{
  for (guint i = 0; i < spots->len; i++)
    if (aus_site_equal (g_array_index (spots, Spot, i).site, site))
      return &g_array_index (spots, Spot, i);
  g_array_append_vals (spots, &(Spot){ site }, 1);
  return &g_array_index (spots, Spot, spots->len - 1);
}

static void
add_channel (GArray *spots, AusWorkspace *workspace, const AusRecording *recording, guint channel)
{
  Spot *spot = ensure_spot (spots, recording->sites[channel - 1]);
  gint64 tag = recording->id * AUS_MAX_CHANNELS + channel - 1;

  if (spot->n++ == 0)
    spot->first = tag;
  if (spot->open && spot->after_open == 0)
    spot->after_open = tag;
  spot->open |= recording->id == workspace->place.recording && channel == workspace->place.channel;
  spot->n_done += recording->status == AUS_STATUS_DONE;
  spot->n_flagged += recording->status == AUS_STATUS_FLAGGED;
}

static AusChestStyle
choose_style (const Spot *spot)
{
  if (spot->n_flagged > 0)
    return AUS_CHEST_WARNING;
  if (spot->n_done == spot->n)
    return AUS_CHEST_GOOD;
  return spot->open ? AUS_CHEST_ACTIVE : AUS_CHEST_PLAIN;
}

/* A site that was judged shows that in place of how far its annotation is.*/
static void
add_findings (AusChestMarker *marker, const GArray *findings)
{
  for (guint i = 0; findings != NULL && i < findings->len; i++) {
    AusChestMarker found = g_array_index (findings, AusChestMarker, i);

    if (aus_site_equal (found.site, marker->site) && found.style != AUS_CHEST_PLAIN) {
      found.selected = marker->selected;
      found.tag = marker->tag;
      *marker = found;
    }
  }
}

static void
refresh (AusSiteMap *self)
{
  AusWorkspace *workspace = self->workspace;
  const GPtrArray *recordings = workspace->dossier->recordings;
  g_autoptr (GArray) spots = g_array_new (FALSE, FALSE, sizeof (Spot));

  for (guint i = 0; i < recordings->len; i++) {
    const AusRecording *recording = recordings->pdata[i];

    for (guint channel = 1; channel <= recording->n_channels; channel++)
      if (recording->session == workspace->place.session &&
          aus_chest_can_place (recording->sites[channel - 1]))
        add_channel (spots, workspace, recording, channel);
  }

  gboolean tells = self->summary != NULL &&
                   self->summary->session->id == workspace->place.session && !aus_is_blind ();
  g_autoptr (GArray) findings = tells ? aus_summary_list_markers (self->summary) : NULL;
  g_autofree AusChestMarker *markers = g_new (AusChestMarker, spots->len + 1);
  for (guint i = 0; i < spots->len; i++) {
    const Spot *spot = &g_array_index (spots, Spot, i);

    markers[i] = (AusChestMarker){ spot->site, choose_style (spot), .selected = spot->open,
                                   .tag = spot->after_open != 0 ? spot->after_open : spot->first };
    if (spot->n_flagged == 0)
      add_findings (&markers[i], findings);
  }

  g_autoptr (AusFigure) figure = aus_chest_figure_new (markers, spots->len, NULL);
  aus_figure_view_set_figure (self->view, figure);
  gtk_widget_set_visible (GTK_WIDGET (self), spots->len > 0);
}

static AusSummary *
read_summary (AusLibrary *library, const AusId *session, const AusProgress *progress,
              GError **error)
{
  return aus_summary_load (library, *session, error);
}

static void
take_summary (AusSiteMap *self, AusSummary *summary)
{
  aus_replace (&self->summary, summary, aus_summary_unref);
  refresh (self);
}

/* The visit has gone to the trash meanwhile; any other fault is told by those who need the library
 * more. */
static void
on_failed (AusSiteMap *self)
{
  take_summary (self, NULL);
}

static void
load (AusSiteMap *self)
{
  if (self->workspace->place.session != 0)
    aus_workspace_run (self->workspace, .read = read_summary,
                       .data = AUS_BOX (AusId, self->workspace->place.session), g_free,
                       aus_summary_unref, self, take_summary, on_failed, .name = "summary",
                       .queues = TRUE);
}

static void
on_changed (AusSiteMap *self, guint changes)
{
  if (changes & AUS_CHANGE_CATALOG)
    refresh (self);
  load (self);
}

static void
on_selected (AusSiteMap *self)
{
  refresh (self);
  if (self->summary == NULL || self->summary->session->id != self->workspace->place.session)
    load (self);
}

static void
clear (AusSiteMap *self)
{
  g_clear_pointer (&self->summary, aus_summary_unref);
}

static void
on_picked (AusSiteMap *self, gint64 tag)
{
  aus_workspace_select_channel (self->workspace, tag / AUS_MAX_CHANNELS,
                                tag % AUS_MAX_CHANNELS + 1);
}

static void
start (AusSiteMap *self)
{
  aus_watch (self->workspace, "selected", on_selected, self);
  aus_blind_watch (self, G_CALLBACK (refresh));
  aus_watch (self->workspace, "changed", on_changed, self);
}

AUS_DEFINE_WIDGET (AusSiteMap, aus_site_map, ADW_TYPE_BIN, "library/site-map", .start = start,
                   .clear = clear, AUS_CONTEXT (workspace), AUS_CALLBACKS (on_picked))
