/* AusLabelList: the shown labels as a table that can be sorted. Its selection is what is picked.
 */
#include "aus-review.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN view, rows, sorted, selection

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusReview *review;
  AusLabels *labels;
  gboolean following; /* the selection is being set, and not by the user */

} AusLabelList;

typedef enum {
  COLUMN_START,
  COLUMN_LENGTH,
  COLUMN_KIND,
  COLUMN_NOTE
} Column;

typedef struct {
  AusLabelList *list;
  Column column;
} Part;

/* An item is its label's position, as text. */
static int
get_position (gconstpointer item)
{
  return (int) strtol (gtk_string_object_get_string ((gpointer) item), NULL, 10);
}

static char *
dup_cell (const AusLabel *label, Column column)
{
  switch (column) {
  case COLUMN_START:
    return aus_format_clock (label->start_s, 2);
  case COLUMN_LENGTH:
    return g_strdup_printf ("%.2f", label->end_s - label->start_s);
  case COLUMN_KIND:
    return g_strdup_printf (label->state == AUS_LABEL_SUGGESTED ? _ ("%s?") : "%s",
                            aus_label_type_get_name (aus_label_get_type (label)));
  default:
    return g_strdup (aus_label_get_remark (label) != NULL ? aus_label_get_remark (label) : "");
  }
}

static int
compare_items (gconstpointer first, gconstpointer second, gpointer data)
{
  const Part *part = data;
  const AusLabel *a = &part->list->labels->items[get_position (first)],
                 *b = &part->list->labels->items[get_position (second)];

  if (part->column >= COLUMN_KIND) {
    g_autofree char *a_text = dup_cell (a, part->column), *b_text = dup_cell (b, part->column);
    return gtk_ordering_from_cmpfunc (g_utf8_collate (a_text, b_text));
  }

  double by = part->column == COLUMN_START ? a->start_s - b->start_s
                                           : (a->end_s - a->start_s) - (b->end_s - b->start_s);

  return (by > 0) - (by < 0);
}

static void
set_up_cell (const Part *part, GtkListItem *item)
{
  gtk_list_item_set_child (item, part->column <= COLUMN_LENGTH
                                     ? aus_widget_style (gtk_label_new (NULL), "numeric")
                                     : aus_line_label_new (NULL, NULL));
}

static void
bind_cell (const Part *part, GtkListItem *item)
{
  const AusLabel *label = &part->list->labels->items[get_position (gtk_list_item_get_item (item))];
  g_autofree char *text = dup_cell (label, part->column),
                  *description = aus_label_dup_description (label);
  GtkWidget *cell = gtk_list_item_get_child (item);

  g_object_set (cell, "label", text, "tooltip-text", description, NULL);
  if (part->column == COLUMN_KIND)
    aus_widget_set_name (gtk_widget_get_parent (gtk_widget_get_parent (cell)), description);
}

static void
fill (AusLabelList *self)
{
  g_auto (GStrv) positions = g_new0 (char *, self->review->shown->n + 1);

  aus_rows_set_count (self->rows, 0);
  aus_replace (&self->labels, aus_labels_ref (self->review->shown), aus_labels_unref);
  for (guint i = 0; i < self->labels->n; i++)
    positions[i] = g_strdup_printf ("%u", i);
  gtk_string_list_splice (self->rows, 0, 0, (const char *const *) positions);
}

static int
get_position_at (AusLabelList *self, guint row)
{
  g_autoptr (GObject) item = g_list_model_get_item (self->sorted, row);

  return get_position (item);
}

static void
update (AusLabelList *self, guint changes)
{
  if (!gtk_widget_get_mapped (self->view) || !(changes & (AUS_REVIEW_LABELS | AUS_REVIEW_PICKED)))
    return;

  g_autoptr (GtkBitset) picked = gtk_bitset_new_empty ();
  g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, self->review->shown->n);

  self->following = TRUE;
  if (self->labels != self->review->shown)
    fill (self);
  for (guint i = 0; i < self->labels->n; i++)
    if (aus_review_is_picked (self->review, get_position_at (self, i)))
      gtk_bitset_add (picked, i);
  gtk_selection_model_set_selection (self->selection, picked, all);
  self->following = FALSE;
  if (self->review->picked >= 0)
    gtk_widget_activate_action (gtk_widget_get_last_child (self->view), "list.scroll-to-item", "u",
                                gtk_bitset_get_minimum (picked));
}

static void
on_map (AusLabelList *self)
{
  update (self, ~0u);
}

static void
on_selected (AusLabelList *self)
{
  if (self->following || self->labels != self->review->shown)
    return;

  gboolean *marks = g_new0 (gboolean, self->labels->n + 1);

  for (guint i = 0; i < self->labels->n; i++)
    marks[get_position_at (self, i)] = gtk_selection_model_is_selected (self->selection, i);
  aus_review_pick_many (self->review, marks);
  if (self->review->picked >= 0)
    aus_transport_reveal (self->review->time, self->review->time->span);
}

static void
play (AusLabelList *self)
{
  aus_transport_play_span (self->review->time);
}

static void
start (AusLabelList *self)
{
  const char *titles[] = { C_ ("column", "Start"), C_ ("column", "Length"), _ ("Kind"),
                           _ ("Note") };

  for (Column column = 0; column < G_N_ELEMENTS (titles); column++) {
    Part *part = AUS_BOX (Part, self, column);
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
    g_autoptr (GtkColumnViewColumn) added = gtk_column_view_column_new (titles[column], factory);
    g_autoptr (GtkCustomSorter) sorter = gtk_custom_sorter_new (compare_items, part, g_free);

    g_signal_connect_swapped (factory, "setup", G_CALLBACK (set_up_cell), part);
    g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind_cell), part);
    g_object_set (added, "sorter", sorter, "expand", column >= COLUMN_KIND, NULL);
    gtk_column_view_append_column (self->view, added);
  }
  gtk_sort_list_model_set_sorter (self->sorted, gtk_column_view_get_sorter (self->view));
  aus_watch (self->review, "changed", update, self);
}

static void
clear (AusLabelList *self)
{
  g_clear_pointer (&self->labels, aus_labels_unref);
}

AUS_DEFINE_WIDGET (AusLabelList, aus_label_list, ADW_TYPE_BIN, "review/label-list", .start = start,
                   .clear = clear, AUS_CONTEXT (review), AUS_CALLBACKS (on_map, on_selected, play))
