#include "aus-result-cards.h"

#include "aus-canvas.h"
#include "aus-columns.h"
#include "aus-dialog.h"
#include "aus-figure-view.h"
#include "aus-study-dialogs.h"
#include "aus-template.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define CHILDREN view, popover, menu

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusFigure *figure; /* the view holds it */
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
  gtk_widget_set_size_request (
      self->view, -1,
      (int) (aus_figure_get_shape (self->figure).height_em * aus_canvas_get_theme ().font_size));
}

static void
save (AusFigureCard *self)
{
  aus_figure_dialog_open (self->state, self->figure);
}

static void
show_menu (AusFigureCard *self, gint64 tag, double x, double y)
{
  g_autofree char *target = g_strdup_printf ("%" G_GINT64_FORMAT, tag);

  gtk_widget_translate_coordinates (self->view, GTK_WIDGET (self), x, y, &x, &y);
  g_menu_remove_all (self->menu);
  aus_menu_append (self->menu, _ ("Open the Recording"), "win.study-open-point",
                   g_variant_new_string (target));
  aus_menu_append (self->menu, _ ("Leave Out…"), "win.study-leave-out",
                   g_variant_new_string (target));
  gtk_popover_set_pointing_to (self->popover, &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  gtk_popover_popup (self->popover);
}

AUS_DEFINE_WIDGET (AusFigureCard, aus_figure_card, aus_panel_get_type (), "study/figure-card",
                   .properties = "note:s saving:s", AUS_CALLBACKS (open_point, show_menu, save))

void
aus_cards_add_figure (GtkBox *cards, AusStudyState *state, const AusBlock *block)
{
  g_autofree char *saving = g_strdup_printf (_ ("Export “%s”"), block->title);
  AusFigureCard *self = g_object_new (aus_figure_card_get_type (), "title", block->title, "note",
                                      block->note, "saving", saving, NULL);

  self->state = state;
  self->figure = block->figure;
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
