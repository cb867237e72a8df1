#include "aus-result-cards.h"

#include "aus-canvas.h"
#include "aus-columns.h"
#include "aus-dialog.h"
#include "aus-figure-view.h"
#include "aus-template.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define CHILDREN view

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  double height_em;
} AusFigureCard;

static void
open_point (AusFigureCard *self, gint64 tag)
{
  if (tag != 0)
    aus_workspace_open_recording (aus_workspace_of (self), AUS_TAG_RECORDING (tag),
                                  AUS_TAG_CHANNEL (tag));
}

static void
fit_figure (AusFigureCard *self)
{
  gtk_widget_set_size_request (self->view, -1,
                               (int) (self->height_em * aus_canvas_get_theme ().font_size));
}

/* In the shape that it was made for, whatever the window's. */
static void
save (AusFigureCard *self)
{
  double em = aus_theme_get_light ()->font_size;

  aus_figure_view_save (self->view, AUS_OUTCOME_WIDTH_EM * em,
                        (self->height_em + AUS_OUTCOME_FRAME_EM) * em);
}

AUS_DEFINE_WIDGET (AusFigureCard, aus_figure_card, aus_panel_get_type (), "study/figure-card",
                   .properties = "note:s saving:s", AUS_CALLBACKS (open_point, save))

void
aus_cards_add_figure (GtkBox *cards, const AusBlock *block)
{
  g_autofree char *saving = g_strdup_printf (_ ("Export “%s”"), block->title);
  AusFigureCard *self = g_object_new (aus_figure_card_get_type (), "title", block->title, "note",
                                      block->note, "saving", saving, NULL);

  self->height_em = block->height_em;
  fit_figure (self);
  aus_canvas_watch_theme (self, G_CALLBACK (fit_figure));
  aus_figure_view_set_figure (self->view, block->figure);
  gtk_box_append (cards, GTK_WIDGET (self));
}

void
aus_cards_set_warnings (GtkBox *box, const GPtrArray *sentences)
{
  gtk_widget_set_visible (GTK_WIDGET (box), sentences->len > 0);
  aus_box_clear (box);
  for (guint i = 0; i < sentences->len; i++)
    gtk_box_append (box, g_object_new (aus_caution_get_type (), "text", sentences->pdata[i], NULL));
}
