#include "aus-row-table.h"

#include "aus-table-view.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN view, rows, sorted, selection

struct _AusRowTable {
  AdwBin parent;
  AUS_CHILDREN;
  AusTable *table;
  char *layout;
};

typedef struct {
  AusRowTable *owner;
  const char *name;
  AusRowFormat format;
} Column;

/* An item is its row's position, as text. */
static guint
get_row (gconstpointer item)
{
  return (guint) strtol (gtk_string_object_get_string ((gpointer) item), NULL, 10);
}

static char *
dup_cell (const Column *column, gconstpointer item)
{
  return column->format (column->owner->table, get_row (item),
                         aus_table_find_column (column->owner->table, column->name));
}

static int
compare_items (gconstpointer first, gconstpointer second, gpointer data)
{
  const Column *column = data;
  const AusTable *table = column->owner->table;
  guint c = aus_table_find_column (table, column->name);
  double a = aus_table_get_number (table, get_row (first), c),
         b = aus_table_get_number (table, get_row (second), c);

  if (!isnan (a) || !isnan (b))
    return isnan (a) ? 1 : isnan (b) ? -1 : (a > b) - (a < b);

  g_autofree char *a_text = dup_cell (column, first), *b_text = dup_cell (column, second);

  return gtk_ordering_from_cmpfunc (g_utf8_collate (a_text, b_text));
}

static void
set_up_cell (const Column *column, GtkListItem *item)
{
  gtk_list_item_set_child (item, aus_widget_style (gtk_label_new (NULL), "numeric"));
}

static void
bind_cell (const Column *column, GtkListItem *item)
{
  g_autofree char *text = dup_cell (column, gtk_list_item_get_item (item));

  g_object_set (gtk_list_item_get_child (item), "label", text, "xalign",
                g_ascii_isalpha (text[0]) ? 0.0 : 1.0, NULL);
}

static void
set_columns (AusRowTable *self, const AusRowColumn *columns, guint n)
{
  GListModel *old = gtk_column_view_get_columns (self->view);

  gtk_column_view_sort_by_column (self->view, NULL, GTK_SORT_ASCENDING);
  while (g_list_model_get_n_items (old) > 0) {
    g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (old, 0);
    gtk_column_view_remove_column (self->view, column);
  }
  for (guint i = 0; i < n; i++) {
    Column *column = AUS_BOX (Column, self, columns[i].name, columns[i].format);
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
    g_autofree char *title = aus_heading_dup_broken (columns[i].title);
    g_autoptr (GtkColumnViewColumn) added = gtk_column_view_column_new (title, factory);
    g_autoptr (GtkCustomSorter) sorter = gtk_custom_sorter_new (compare_items, column, g_free);
    g_signal_connect_swapped (factory, "setup", G_CALLBACK (set_up_cell), column);
    g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind_cell), column);
    g_object_set (added, "sorter", sorter, "expand", TRUE, NULL);
    gtk_column_view_append_column (self->view, added);
  }
}

static gboolean
look_alike (const AusTable *a, const AusTable *b, const AusRowColumn *columns, guint n)
{
  if (a == NULL || b == NULL || aus_table_get_n_rows (a) != aus_table_get_n_rows (b))
    return FALSE;
  for (guint i = 0; i < n; i++) {
    int in_a = aus_table_find_column (a, columns[i].name),
        in_b = aus_table_find_column (b, columns[i].name);

    for (guint row = 0; row < aus_table_get_n_rows (a); row++) {
      g_autofree char *first = columns[i].format (a, row, in_a),
                      *second = columns[i].format (b, row, in_b);

      if (!g_str_equal (first, second))
        return FALSE;
    }
  }
  return TRUE;
}

void
aus_row_table_show (AusRowTable *self, AusTable *table, const AusRowColumn *columns, guint n)
{
  guint n_rows = table != NULL ? aus_table_get_n_rows (table) : 0,
        selected = gtk_single_selection_get_selected (self->selection);
  guint n_before = g_list_model_get_n_items (self->sorted);
  g_auto (GStrv) positions = g_new0 (char *, n_rows + 1);
  g_autoptr (GString) layout = g_string_new (NULL);

  for (guint i = 0; i < n; i++)
    g_string_append_printf (layout, "%s ", columns[i].name);

  /* A click on a row that is being replaced would be lost. */
  gboolean same =
      g_strcmp0 (layout->str, self->layout) == 0 && look_alike (self->table, table, columns, n);

  if (!same)
    aus_rows_set_count (self->rows, 0);
  aus_replace (&self->table, table != NULL ? aus_table_ref (table) : NULL, aus_table_unref);
  if (same)
    return;
  if (n > 0 && g_strcmp0 (layout->str, self->layout) != 0) {
    set_columns (self, columns, n);
    aus_replace (&self->layout, g_strdup (layout->str), g_free);
    selected = GTK_INVALID_LIST_POSITION;
  }
  for (guint i = 0; i < n_rows; i++)
    positions[i] = g_strdup_printf ("%u", i);
  gtk_string_list_splice (self->rows, 0, 0, (const char *const *) positions);
  if (n_rows == n_before)
    aus_control_set (self, self->selection, "selected", selected, NULL);
}

int
aus_row_table_get_chosen (AusRowTable *self)
{
  gpointer item = gtk_single_selection_get_selected_item (self->selection);

  return item != NULL ? (int) get_row (item) : -1;
}

void
aus_row_table_choose (AusRowTable *self, guint row)
{
  for (guint i = 0; i < g_list_model_get_n_items (self->sorted); i++) {
    g_autoptr (GObject) item = g_list_model_get_item (self->sorted, i);
    if (get_row (item) == row) {
      aus_control_set (self, self->selection, "selected", i, NULL);
      gtk_widget_activate_action (gtk_widget_get_last_child (self->view), "list.scroll-to-item",
                                  "u", i);
    }
  }
}

static void
on_selected (AusRowTable *self)
{
  if (aus_row_table_get_chosen (self) >= 0)
    g_signal_emit_by_name (self, "chosen");
}

static void
init (AusRowTable *self)
{
  gtk_sort_list_model_set_sorter (self->sorted, gtk_column_view_get_sorter (self->view));
}

static void
clear (AusRowTable *self)
{
  g_clear_pointer (&self->table, aus_table_unref);
  g_free (self->layout);
}

AUS_DEFINE_WIDGET (AusRowTable, aus_row_table, ADW_TYPE_BIN, "review/row-table", .init = init,
                   .clear = clear, .signals = "chosen", AUS_CALLBACKS (on_selected))
