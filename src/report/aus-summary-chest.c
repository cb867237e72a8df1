/* A summary on the chest map. */
#include "aus-summary.h"

#define MAX_LETTERS 3

static const char *
get_letter (const AusLabelKindInfo *kind)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, "sound letter", kind->letter);
}

/* The end of the run of channels that share the place of @first. */
static guint
find_place_end (const AusSummary *summary, guint first)
{
  guint end = first + 1;

  while (end < summary->channels->len &&
         aus_summary_same_place (summary->channels->pdata[first], summary->channels->pdata[end]))
    end++;
  return end;
}

/* The first channel in @first…@end that holds @sound, or @end. */
static guint
find_sound (const AusSummary *summary, guint first, guint end, AusLabelKind sound,
            gboolean confirmed)
{
  while (first < end &&
         !aus_summary_channel_has (summary->channels->pdata[first], sound, confirmed))
    first++;
  return first;
}

static char *
dup_read_out (const AusSummary *summary, guint first, guint end)
{
  GString *text = g_string_new (NULL);

  for (guint i = first; i < end; i++) {
    const AusSummaryChannel *channel = summary->channels->pdata[i];

    g_string_append_printf (text, "%s%s", i > first ? "\n" : "", channel->title);
    for (guint k = 0; k < channel->findings->len; k++) {
      const AusFinding *finding = channel->findings->pdata[k];
      if (finding->kind <= AUS_FINDING_NOT_JUDGED && finding->kind != AUS_FINDING_UNCERTAIN)
        g_string_append_printf (text, " · %s", finding->text);
    }
  }
  return g_string_free (text, FALSE);
}

/* A filled marker must not vouch for a suggestion, so beside a confirmed sound the suggested ones
 * go under it, with a question mark. */
static AusChestMarker
mark_place (const AusSummary *summary, guint first, guint end, GStringChunk *texts)
{
  const AusSummaryChannel *channel = summary->channels->pdata[first];
  AusChestMarker marker = { channel->site, AUS_CHEST_EMPTY, "?", .tag = first };
  g_autoptr (GString) inside = g_string_new (NULL);
  g_autoptr (GString) under = g_string_new (NULL);
  g_autofree char *read_out = dup_read_out (summary, first, end);

  for (guint i = end; i-- > first;)
    if (((const AusSummaryChannel *) summary->channels->pdata[i])->judged)
      marker = (AusChestMarker){ channel->site, AUS_CHEST_GOOD, .tag = i };
  for (int confirmed = 1; confirmed >= 0; confirmed--) {
    AUS_FOR_EACH_SOUND (kind) {
      guint found = find_sound (summary, first, end, kind->kind, confirmed);

      if (found == end || (!confirmed && find_sound (summary, first, end, kind->kind, TRUE) < end))
        continue;
      if (marker.style != AUS_CHEST_SOUND)
        marker = (AusChestMarker){ channel->site, AUS_CHEST_SOUND, .sound = kind->kind,
                                   .suggested = !confirmed, .tag = found };
      if (marker.suggested != confirmed && g_utf8_strlen (inside->str, -1) < MAX_LETTERS)
        g_string_append (inside, get_letter (kind));
      else
        g_string_append_printf (under, "%s%s", get_letter (kind), confirmed ? "" : "?");
    }
  }
  if (inside->len > 0)
    marker.text = g_string_chunk_insert (texts, inside->str);
  if (under->len > 0)
    marker.caption = g_string_chunk_insert (texts, under->str);
  marker.read_out = g_string_chunk_insert (texts, read_out);
  return marker;
}

AusFigure *
aus_summary_chest_new (const AusSummary *summary, int selected)
{
  g_autofree AusChestMarker *markers = g_new (AusChestMarker, summary->channels->len);
  g_autoptr (GStringChunk) texts = g_string_chunk_new (256);
  guint n = 0;

  for (guint first = 0, end; first < summary->channels->len; first = end, n++) {
    end = find_place_end (summary, first);
    markers[n] = mark_place (summary, first, end, texts);
    markers[n].selected = selected >= (int) first && selected < (int) end;
  }
  return aus_chest_figure_new (markers, n, NULL);
}

char *
aus_summary_dup_chest_key (const AusSummary *summary)
{
  g_autoptr (GStringChunk) texts = g_string_chunk_new (256);
  GString *key = g_string_new (NULL);
  guint n = summary->channels->len, styles = 0;

  AUS_FOR_EACH_SOUND (kind)
    if (find_sound (summary, 0, n, kind->kind, FALSE) < n)
      g_string_append_printf (key, " · %s\u00a0%s", get_letter (kind), _ (kind->name));
  for (guint first = 0, end; first < n; first = end) {
    end = find_place_end (summary, first);
    styles |= 1u << mark_place (summary, first, end, texts).style;
  }
  if (styles & (1u << AUS_CHEST_GOOD))
    g_string_append_printf (key, " · ✓\u00a0%s", _ ("None found"));
  if (styles & (1u << AUS_CHEST_EMPTY))
    g_string_append_printf (key, " · ?\u00a0%s",
                            aus_summary_count_waiting (summary) > 0 ? _ ("Not judged yet")
                                                                    : _ ("Not judged"));
  if (styles & (1u << AUS_CHEST_SOUND))
    g_string_append_printf (key, "\n%s",
                            _ ("Filled: confirmed by a person. Dashed: suggested by the program."));
  return g_string_free (g_string_erase (key, 0, MIN (key->len, strlen (" · "))), FALSE);
}
