/* AusMarkBar: below the timeline, the annotator's keys as buttons. */
#include "aus-annotate.h"
#include "aus-review-commands.h"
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

/* Each with its key and its name or, where the room is short, with its key alone. */
static void
add_buttons (GtkBox *box, gboolean named)
{
  GtkWidget *last = NULL;
  g_autoptr (GMenuModel) sounds = aus_review_kinds_menu_new (AUS_LANE_SOUNDS);

  gtk_menu_button_set_menu_model (GTK_MENU_BUTTON (gtk_widget_get_last_child (GTK_WIDGET (box))),
                                  sounds);
  for (AusLabelKind kind = 0; kind < aus_label_kind_count (); kind++) {
    const AusLabelKindInfo *info = aus_label_kind_get_info (kind);

    if (info->lane == AUS_LANE_SOUNDS || info->shortcut == NULL)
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

  guint n = aus_annotate_count_suggestions (self->review);
  g_autofree char *text =
      n > 0 ? g_strdup_printf (ngettext ("Accept %u", "Accept All %u", n), n) : NULL;

  g_object_set (self, "offer", text, NULL);
}

static void
start (AusMarkBar *self)
{
  g_autoptr (GMenuModel) more = aus_review_label_menu_new ();

  add_buttons (self->named, TRUE);
  add_buttons (self->bare, FALSE);
  gtk_menu_button_set_menu_model (self->more, more);
  aus_watch (self->review, "changed", update, self);
}

AUS_DEFINE_WIDGET (AusMarkBar, aus_mark_bar, GTK_TYPE_BOX, "review/mark-bar", .start = start,
                   AUS_CONTEXT (review), .properties = "offer:s")
