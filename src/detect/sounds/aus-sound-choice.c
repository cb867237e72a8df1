#include "aus-sound-choice.h"

static AusLabels *
filter (const AusLabels *labels, guint kinds, AusLabelState state)
{
  AusLabels *kept = aus_labels_new ();
  for (guint i = 0; labels && i < labels->n; i++)
    if (labels->items[i].state == state && (kinds & AUS_KIND_BIT (labels->items[i].kind)))
      aus_labels_add (kept, &labels->items[i]);
  return kept;
}

AusLabels *
aus_sounds_choose (const AusLabels *labels, const AusLabels *suggestions, guint kinds)
{
  AusLabels *chosen = filter (labels, kinds, AUS_LABEL_ACCEPTED);
  if (chosen->n > 0)
    return chosen;

  guint kindred = kinds & AUS_TONAL_KINDS ? AUS_TONAL_KINDS : 0;
  g_autoptr (AusLabels) covers =
      filter (labels, kindred | AUS_KIND_BIT (AUS_LABEL_ARTIFACT), AUS_LABEL_ACCEPTED);
  g_autoptr (AusLabels) offered = filter (suggestions, kinds, AUS_LABEL_SUGGESTED);
  for (guint i = 0, first = 0; i < offered->n; i++) {
    const AusLabel *label = &offered->items[i];
    while (first < covers->n && covers->items[first].end_s <= label->start_s)
      first++;
    double covered_s = 0;
    for (guint c = first; c < covers->n && covers->items[c].start_s < label->end_s; c++)
      covered_s += aus_label_overlap (label, &covers->items[c]);
    if (2 * covered_s <= label->end_s - label->start_s)
      aus_labels_add (chosen, label);
  }
  return chosen;
}

gboolean
aus_sounds_are_ruled_on (const AusLabels *labels)
{
  for (guint i = 0; labels != NULL && i < labels->n; i++)
    if (labels->items[i].state != AUS_LABEL_SUGGESTED && labels->items[i].kind != AUS_LABEL_OTHER &&
        aus_label_kind_get_lane (labels->items[i].kind) == AUS_LANE_SOUNDS)
      return TRUE;
  return FALSE;
}
