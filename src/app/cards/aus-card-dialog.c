#include "aus-card-dialog.h"

#include "aus-cards.h"
#include "aus-dialog.h"
#include "aus-taught.h"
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
  AusCard *taught; /* the last in the list, or NULL */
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

void
aus_card_add_figures (GtkBox *page, const AusCard *card)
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

  guint position = gtk_list_box_row_get_index (row);
  const AusCard *card = position < aus_cards_get_count () ? aus_cards_get (position) : self->taught;
  g_auto (GStrv) facts = aus_card_dup_facts (card);

  g_object_set (self, "heading", aus_translate (card->name), "teachable",
                card == self->taught || g_str_equal (card->key, "sounds"), NULL);
  aus_box_clear (self->page);
  for (gsize i = 0; facts[2 * i] != NULL; i++) {
    if (i == LEADING_FACTS + (card->experimental ? 1 : 0))
      aus_card_add_figures (self->page, card);
    aus_widget_toggle_style (gtk_widget_get_first_child (add (self->page, aus_card_fact_get_type (),
                                                              facts[2 * i], facts[2 * i + 1])),
                             "warning", card->experimental && i == 0);
  }
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static void
add_card (AusCardDialog *self, const AusCard *card)
{
  g_autofree char *model = NULL;
  GtkWidget *lines = g_object_new (aus_two_lines_get_type (), "title", aus_translate (card->name),
                                   "detail", card->experimental ? _ ("Experimental") : NULL,
                                   "margin-top", 8, "margin-bottom", 8, NULL);

  g_object_get (self, "model", &model, NULL);
  gtk_list_box_append (self->list, lines);
  aus_widget_set_name (gtk_widget_get_parent (lines), aus_translate (card->name));
  if (card == aus_cards_get (0) || g_strcmp0 (card->key, model) == 0) {
    gtk_list_box_select_row (self->list, GTK_LIST_BOX_ROW (gtk_widget_get_parent (lines)));
    gtk_window_set_focus (GTK_WINDOW (self), gtk_widget_get_parent (lines));
  }
}

static void
add_taught (AusCardDialog *self, AusDetector *taught)
{
  if (taught == NULL)
    return;
  self->taught = aus_taught_card_new (taught);
  aus_detector_unref (taught);
  add_card (self, self->taught);
}

static void
start (AusCardDialog *self)
{
  for (guint i = 0; i < aus_cards_get_count (); i++)
    add_card (self, aus_cards_get (i));
  aus_workspace_run (self->parent.workspace, .list = aus_taught_load, .drop = aus_detector_unref,
                     self, add_taught);
}

static void
on_teach (AusCardDialog *self)
{
  AusWorkspace *workspace = self->parent.workspace;

  aus_dialog_close (self);
  aus_dialog_present (g_object_new (aus_teach_dialog_get_type (), NULL), workspace);
}

static void
clear (AusCardDialog *self)
{
  g_clear_pointer (&self->taught, aus_taught_card_free);
}

AUS_DEFINE_WIDGET (AusCardDialog, aus_card_dialog, AUS_TYPE_DIALOG, "cards/dialog", .start = start,
                   .clear = clear, .properties = "model:s heading:s teachable:b",
                   AUS_CALLBACKS (show_card, on_teach))

void
aus_card_dialog_show_model (GtkWidget *widget)
{
  g_autofree char *model = NULL;

  g_object_get (widget, "model", &model, NULL);
  aus_dialog_present (g_object_new (aus_card_dialog_get_type (), "model", model, NULL),
                      aus_workspace_of (widget));
}
