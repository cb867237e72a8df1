#include "aus-card-dialog.h"

#include "aus-cards.h"
#include "aus-dialog.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define CHILDREN list, scroller, page

/* Those that come before the figures: the purpose and the limits. */
#define LEADING_FACTS 2

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
} AusCardDialog;

AUS_DEFINE_VIEW (AusCardFact, aus_card_fact, GtkBox, GTK_TYPE_BOX, "cards/fact", "heading:s text:s")
AUS_DEFINE_VIEW (AusCardTest, aus_card_test, GtkBox, GTK_TYPE_BOX, "cards/test", "heading:s text:s")
AUS_DEFINE_VIEW (AusCardLine, aus_card_line, GtkBox, GTK_TYPE_BOX, "cards/line", "heading:s text:s")

static gpointer
add (GtkBox *box, GType type, const char *heading, const char *text)
{
  GtkWidget *part = g_object_new (type, "heading", heading, "text", text, NULL);

  gtk_box_append (box, part);
  return part;
}

static void
add_figures (GtkBox *page, const AusCard *card)
{
  GtkBox *test = NULL;
  GtkBox *all = add (page, aus_card_fact_get_type (), _ ("Measured accuracy"),
                     _ ("CI is the confidence interval. The baseline is what always naming the "
                        "commonest class would score."));

  for (guint i = 0; i < card->n_figures; i++) {
    const AusCardFigure *figure = &card->figures[i];
    g_autofree char *cases = aus_card_figure_dup_cases (figure),
                    *text = aus_card_figure_dup_text (figure);

    if (i == 0 || figure->test != figure[-1].test)
      test = add (all, aus_card_test_get_type (), aus_translate (figure->test), cases);
    add (test, aus_card_line_get_type (), aus_translate (figure->name), text);
  }
}

static void
show_card (AusCardDialog *self, GtkListBoxRow *row)
{
  if (row == NULL)
    return;

  const AusCard *card = aus_cards_get (gtk_list_box_row_get_index (row));
  g_auto (GStrv) facts = aus_card_dup_facts (card);

  g_object_set (self, "heading", aus_translate (card->name), NULL);
  aus_box_clear (self->page);
  for (gsize i = 0; facts[2 * i] != NULL; i++) {
    if (i == LEADING_FACTS + (card->experimental ? 1 : 0))
      add_figures (self->page, card);
    aus_widget_toggle_style (gtk_widget_get_first_child (add (self->page, aus_card_fact_get_type (),
                                                              facts[2 * i], facts[2 * i + 1])),
                             "warning", card->experimental && i == 0);
  }
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static void
start (AusCardDialog *self)
{
  g_autofree char *model = NULL;
  gpointer chosen = NULL;

  g_object_get (self, "model", &model, NULL);
  for (guint i = 0; i < aus_cards_get_count (); i++) {
    const AusCard *card = aus_cards_get (i);
    GtkWidget *lines = g_object_new (aus_two_lines_get_type (), "title", aus_translate (card->name),
                                     "detail", card->experimental ? _ ("Experimental") : NULL,
                                     "margin-top", 8, "margin-bottom", 8, NULL);

    gtk_list_box_append (self->list, lines);
    aus_widget_set_name (gtk_widget_get_parent (lines), aus_translate (card->name));
    if (i == 0 || g_strcmp0 (card->key, model) == 0)
      chosen = gtk_widget_get_parent (lines);
  }
  gtk_list_box_select_row (self->list, chosen);
  gtk_window_set_focus (GTK_WINDOW (self), chosen);
}

AUS_DEFINE_WIDGET (AusCardDialog, aus_card_dialog, AUS_TYPE_DIALOG, "cards/dialog", .start = start,
                   .properties = "model:s heading:s", AUS_CALLBACKS (show_card))

void
aus_card_dialog_show_model (GtkWidget *widget)
{
  g_autofree char *model = NULL;

  g_object_get (widget, "model", &model, NULL);
  aus_dialog_present (g_object_new (aus_card_dialog_get_type (), "model", model, NULL),
                      aus_workspace_of (widget));
}
