#include "aus-summary-chest.h"

#include "aus-summary-text.h"

static void
clear_marker (gpointer marker)
{
  g_free ((char *) ((AusChestMarker *) marker)->read_out);
}

GArray *
aus_summary_list_markers (const AusSummary *summary)
{
  GArray *markers = g_array_new (FALSE, FALSE, sizeof (AusChestMarker));

  g_array_set_clear_func (markers, clear_marker);
  for (guint i = 0; i < summary->places->len; i++) {
    const AusSummaryPlace *place = summary->places->pdata[i];
    g_autofree char *text = aus_summary_place_dup_text (place);
    gboolean clear = place->judged && place->heard.sounds == 0;
    AusChestMarker marker = { place->heard.site,
                              clear           ? AUS_CHEST_GOOD
                              : place->judged ? AUS_CHEST_SOUNDS
                                              : AUS_CHEST_PLAIN,
                              place->judged ? NULL : "?",
                              .read_out = g_strjoin (" · ", place->title, text, NULL),
                              .sounds = aus_kinds_to_families (place->heard.sounds),
                              .confirmed = aus_kinds_to_families (place->confirmed),
                              .suggested = clear && !place->said,
                              .tag = i };

    g_array_append_val (markers, marker);
  }
  return markers;
}

AusFigure *
aus_summary_chest_new (const AusSummary *summary)
{
  g_autoptr (GArray) markers = aus_summary_list_markers (summary);

  return aus_chest_figure_new_keyed ((const AusChestMarker *) markers->data, markers->len);
}

char *
aus_summary_dup_unplaced (const AusSummary *summary)
{
  guint n = 0;

  for (guint i = 0; i < summary->channels->len; i++)
    n += !aus_chest_can_place (((const AusSummaryChannel *) summary->channels->pdata[i])->site);
  return n > 0 ? g_strdup_printf (
                     ngettext ("%u recording has no exact site, and is not on the map.",
                               "%u recordings have no exact site, and are not on the map.", n),
                     n)
               : NULL;
}
