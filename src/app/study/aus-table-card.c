/* A table of results. Labels are dear, so a long one is shown a page at a time. */
#include "aus-dialog.h"
#include "aus-result-cards.h"
#include "aus-table-export.h"
#include "aus-table-view.h"
#include "aus-template.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define PAGE_ROWS 30
#define CHILDREN table, back, forward

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusResultTable *shown;
  AusTable *data;
  guint first; /* of the rows on this page */
} AusTableCard;

static void
show_page (AusTableCard *self)
{
  guint n = aus_result_table_count_rows (self->shown), end = MIN (self->first + PAGE_ROWS, n);
  g_autofree char *place = g_strdup_printf (_ ("Rows %u–%u of %u"), self->first + 1, end, n);

  aus_table_view_show_rows (self->table, self->shown, self->first, PAGE_ROWS);
  g_object_set (self, "place", n > PAGE_ROWS ? place : NULL, NULL);
  gtk_widget_set_sensitive (self->back, self->first > 0);
  gtk_widget_set_sensitive (self->forward, end < n);
}

static void
turn_page (AusTableCard *self, GtkWidget *button)
{
  self->first = button == self->back ? self->first - PAGE_ROWS : self->first + PAGE_ROWS;
  show_page (self);
  if (!gtk_widget_get_sensitive (button))
    gtk_widget_grab_focus (button == self->back ? self->forward : self->back);
}

static void export(AusTableCard *self)
{
  g_autofree char *title = NULL;

  g_object_get (self, "title", &title, NULL);
  aus_table_export (aus_workspace_of (self), title, aus_table_ref (self->data));
}

static void
clear (AusTableCard *self)
{
  aus_result_table_free (self->shown);
  aus_table_unref (self->data);
}

AUS_DEFINE_WIDGET (AusTableCard, aus_table_card, aus_panel_get_type (), "study/table-card",
                   .clear = clear, .properties = "note:s saving:s place:s",
                   AUS_CALLBACKS (turn_page, export))

void
aus_cards_add_table (GtkBox *cards, const char *title, const char *note,
                     const AusResultTable *table)
{
  if (aus_result_table_count_rows (table) == 0)
    return;

  g_autofree char *saving = g_strdup_printf (_ ("Export “%s”"), title);
  AusTableCard *self = g_object_new (aus_table_card_get_type (), "title", title, "note", note,
                                     "saving", saving, NULL);

  self->shown = aus_result_table_dup_shown (table);
  self->data = aus_result_table_dup_data (table);
  show_page (self);
  aus_widget_set_name (gtk_widget_get_first_child (self->table), title);
  gtk_box_append (cards, GTK_WIDGET (self));
}
