#include "aus-text-list.h"

#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN view, rows, selection
#define LEAST_EXPANDING_WIDTH 20

struct _AusTextList {
  AdwBin parent;
  AUS_CHILDREN;
  GHashTable *bound; /* GtkListItem → its column */
  char *(*func) (gpointer data, guint row, guint column, const char **style);
  gpointer data;
};

typedef struct {
  AusTextList *list;
  guint number;
  int width;
  gboolean wraps;
} Column;

static void
fill_cell (gpointer item, gpointer number, gpointer list)
{
  AusTextList *self = list;
  GtkWidget *label = gtk_list_item_get_child (item);
  const char *styles[] = { NULL, NULL };
  g_autofree char *text = self->func (self->data, gtk_list_item_get_position (item),
                                      GPOINTER_TO_UINT (number), &styles[0]);

  gtk_label_set_text (GTK_LABEL (label), text != NULL ? text : "");
  gtk_widget_set_css_classes (label, styles);
}

static gboolean
show_cut_text (GtkLabel *label, int x, int y, gboolean by_key, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text (tooltip, gtk_label_get_text (label));
  return pango_layout_is_ellipsized (gtk_label_get_layout (label));
}

static void
on_setup (GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
  GtkWidget *label =
      column->wraps ? aus_text_label_new (NULL, NULL) : aus_line_label_new (NULL, NULL);

  g_object_set (label, "width-chars", column->width, "max-width-chars", column->width, "valign",
                GTK_ALIGN_START, "has-tooltip", !column->wraps, NULL);
  g_signal_connect (label, "query-tooltip", G_CALLBACK (show_cut_text), NULL);
  gtk_list_item_set_child (item, label);
}

static void
on_bind (GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
  g_hash_table_insert (column->list->bound, item, GUINT_TO_POINTER (column->number));
  fill_cell (item, GUINT_TO_POINTER (column->number), column->list);
}

static void
on_unbind (AusTextList *self, GtkListItem *item)
{
  g_hash_table_remove (self->bound, item);
}

void
aus_text_list_refresh (AusTextList *self)
{
  g_hash_table_foreach (self->bound, fill_cell, self);
}

GtkSelectionModel *
aus_text_list_get_selection (AusTextList *self)
{
  return gtk_column_view_get_model (self->view);
}

void
aus_text_list_set_up (AusTextList *self, const char *name, gpointer dup_cell, gpointer owner,
                      const AusTextColumn *columns)
{
  gboolean selectable;

  self->func = dup_cell;
  self->data = owner;
  aus_widget_set_name (self->view, name);
  g_object_get (self, "selectable", &selectable, NULL);
  if (selectable)
    gtk_column_view_set_model (self->view, self->selection);
  for (guint i = 0; columns[i].title != NULL; i++) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
    Column *column = AUS_BOX (Column, self, i, columns[i].width, columns[i].wraps);
    g_autoptr (GtkColumnViewColumn) added = gtk_column_view_column_new (columns[i].title, factory);

    g_signal_connect_data (factory, "setup", G_CALLBACK (on_setup), column,
                           (GClosureNotify) (GCallback) g_free, 0);
    g_signal_connect (factory, "bind", G_CALLBACK (on_bind), column);
    aus_watch (factory, "unbind", on_unbind, self);
    g_object_set (added, "expand", column->wraps && column->width >= LEAST_EXPANDING_WIDTH,
                  "resizable", TRUE, NULL);
    gtk_column_view_append_column (self->view, added);
  }
}

void
aus_text_list_set_n_rows (AusTextList *self, guint n_rows)
{
  aus_rows_set_count (self->rows, n_rows);
}

static void
on_selected (AusTextList *self)
{
  g_signal_emit_by_name (self, "selected");
}

static void
init (AusTextList *self)
{
  self->bound = g_hash_table_new (NULL, NULL);
}

static void
clear (AusTextList *self)
{
  g_hash_table_unref (self->bound);
}

AUS_DEFINE_WIDGET (AusTextList, aus_text_list, ADW_TYPE_BIN, "common/text-list", .init = init,
                   .clear = clear, .signals = "selected", .properties = "selectable:b",
                   AUS_CALLBACKS (on_selected))
