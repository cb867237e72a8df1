/* AusMarkBar: below the timeline, the annotator's keys as buttons. */
#include "aus-bulk.h"
#include "aus-review-menus.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN named, bare, more

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusReview *review;
} AusMarkBar;

AUS_DEFINE_VIEW (AusMarkButton, aus_mark_button, GtkButton, GTK_TYPE_BUTTON, "review/mark-button",
                 "key:s title:s")

static void
fill_sounds (GtkMenuButton *button, gpointer review)
{
  g_autoptr (GMenuModel) menu = aus_review_sounds_menu_new (review);

  gtk_menu_button_set_menu_model (button, menu);
}

static void
fill_more (GtkMenuButton *button, gpointer review)
{
  g_autoptr (GMenuModel) menu = aus_review_label_menu_new (review);

  gtk_menu_button_set_menu_model (button, menu);
}

/* Each with its key and its name or, where the room is short, with its key alone. */
static void
add_buttons (AusReview *review, GtkBox *box, gboolean named)
{
  GtkWidget *last = NULL;

  gtk_menu_button_set_create_popup_func (
      GTK_MENU_BUTTON (gtk_widget_get_last_child (GTK_WIDGET (box))), fill_sounds, review, NULL);
  for (AusLabelKind kind = 0; kind < aus_label_kind_count (); kind++) {
    const AusLabelKindInfo *info = aus_label_kind_get_info (kind);

    if (kind != AUS_LABEL_INSPIRATION && kind != AUS_LABEL_EXPIRATION && kind != AUS_LABEL_ARTIFACT)
      continue;

    g_autofree char *key = g_ascii_strup (info->shortcut, -1);
    g_autofree char *tooltip = g_strdup_printf ("%s (%s)", _ (info->name), key);
    GtkWidget *button =
        g_object_new (aus_mark_button_get_type (), "key", key, "title",
                      named ? _ (info->name) : NULL, "tooltip-text", tooltip, "action-target",
                      g_variant_new_string (info->key), "action-name", "review.mark", NULL);

    aus_widget_set_name (button, _ (info->name));
    gtk_box_insert_child_after (box, button, last);
    last = button;
  }
}

static void
update (AusMarkBar *self, guint changes)
{
  if (!(changes & AUS_REVIEW_LABELS))
    return;

  guint n = aus_bulk_count_suggestions (self->review, AUS_ALL_LANES),
        n_phases = aus_bulk_count_suggestions (self->review, 1u << AUS_LANE_PHASES);
  g_autofree char *all =
      n > 0 ? g_strdup_printf (ngettext ("Accept %u", "Accept All %u", n), n) : NULL;
  g_autofree char *phases =
      n_phases > 0 && n_phases < n
          ? g_strdup_printf (ngettext ("Accept %u Phase", "Accept %u Phases", n_phases), n_phases)
          : NULL;

  g_object_set (self, "offer", all, "phases", phases, NULL);
}

static void
start (AusMarkBar *self)
{
  add_buttons (self->review, self->named, TRUE);
  add_buttons (self->review, self->bare, FALSE);
  gtk_menu_button_set_create_popup_func (self->more, fill_more, self->review, NULL);
  aus_watch (self->review, "changed", update, self);
}

AUS_DEFINE_WIDGET (AusMarkBar, aus_mark_bar, GTK_TYPE_BOX, "review/mark-bar", .start = start,
                   AUS_CONTEXT (review), .properties = "offer:s phases:s")
