/* Praat and ELAN allow no overlap within a tier, so a lane spills over into further tiers. */
#include "aus-label-formats.h"

/* Looking no further keeps the time linear where thousands of labels overlap. */
#define MOST_TIERS_TRIED 16

static void
free_tier (gpointer data)
{
  AusTier *tier = data;

  g_free (tier->name);
  g_ptr_array_unref (tier->labels);
  g_free (tier);
}

static AusTier *
add_tier (GPtrArray *tiers, AusLane lane, gboolean points, guint number)
{

  AusTier *tier = g_new (AusTier, 1);
  GString *name = g_string_new (aus_lane_get_key (lane));

  if (points)
    g_string_append (name, "-points");
  if (number > 1)
    g_string_append_printf (name, "-%u", number);
  *tier = (AusTier){ g_string_free (name, FALSE), points, g_ptr_array_new () };
  g_ptr_array_add (tiers, tier);
  return tier;
}

static AusTier *
find_room (GPtrArray *tiers, guint first, const AusLabel *label)
{
  for (guint i = first; i < MIN (tiers->len, first + MOST_TIERS_TRIED); i++) {
    AusTier *tier = tiers->pdata[i];
    const AusLabel *last = tier->labels->pdata[tier->labels->len - 1];

    if (tier->points ? last->end_s < label->start_s : last->end_s <= label->start_s)
      return tier;
  }
  return NULL;
}

static void
add_lane (GPtrArray *tiers, const AusLabels *labels, AusLane lane, gboolean points)
{
  guint first = tiers->len;

  for (guint i = 0; i < labels->n; i++) {
    AusLabel *label = &labels->items[i];

    if (aus_label_kind_get_lane (label->kind) != lane || (label->start_s == label->end_s) != points)
      continue;

    AusTier *tier = find_room (tiers, first, label);
    if (tier == NULL)
      tier = add_tier (tiers, lane, points, tiers->len - first + 1);
    g_ptr_array_add (tier->labels, label);
  }
}

GPtrArray *
aus_label_tiers_new (const AusLabels *labels)
{
  GPtrArray *tiers = g_ptr_array_new_with_free_func (free_tier);

  for (guint lane = 0; lane < AUS_N_LANES; lane++) {
    add_lane (tiers, labels, lane, FALSE);
    add_lane (tiers, labels, lane, TRUE);
  }
  if (tiers->len == 0)
    add_tier (tiers, AUS_LANE_PHASES, FALSE, 1);
  return tiers;
}
