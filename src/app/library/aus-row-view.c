#include "aus-row-view.h"

#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN icon, label, tally
#define INDENT 12
#define DETAIL_ALPHA 0.6

struct _AusRowView {
  GtkBox parent;
  AusTreeRow *row; /* the list item's */
  AUS_CHILDREN;
  GtkWidget *flag;
  GtkWidget *more; /* made when first needed: a list keeps 200 views */
};

static const char *const status_icons[AUS_N_STATUSES] = {
  "aus-to-do-symbolic", "aus-in-progress-symbolic", "object-select-symbolic", "aus-flag-symbolic"
};

static AusStatus
get_status (const AusRowFacts *recording)
{
  AusStatus status = AUS_STATUS_FLAGGED;

  while (status > AUS_STATUS_TO_DO && recording->counts[status] == 0)
    status--;
  return status;
}

static char *
dup_description (const AusRowFacts *facts)
{
  GString *text = g_string_new (facts->title);

  if (facts->detail != NULL)
    g_string_append_printf (text, " · %s", facts->detail);
  if (facts->plain)
    return g_string_free (text, FALSE);
  if (facts->kind == AUS_ITEM_RECORDING) {
    g_string_append_printf (text, " · %s", aus_status_get_name (get_status (facts)));
  } else if (aus_statuses_sum (facts->counts) > 0) {
    g_string_append (text, " · ");
    g_string_append_printf (text, _ ("%'u of %'u done"), facts->counts[AUS_STATUS_DONE],
                            aus_statuses_sum (facts->counts));
  }
  return g_string_free (text, FALSE);
}

static void
show_text (AusRowView *self, const AusRowFacts *facts)
{
  g_autofree char *text = g_strjoin ("  ", facts->title, facts->detail, NULL);
  g_autoptr (PangoAttrList) styles = pango_attr_list_new ();
  PangoAttribute *dim = pango_attr_foreground_alpha_new (DETAIL_ALPHA * G_MAXUINT16);

  dim->start_index = strlen (facts->title);
  if (facts->kind == AUS_ITEM_PATIENT || aus_tree_row_is_current (self->row)) {
    PangoAttribute *bold = pango_attr_weight_new (PANGO_WEIGHT_BOLD);

    bold->end_index = dim->start_index;
    pango_attr_list_insert (styles, bold);
  }
  pango_attr_list_insert (styles, dim);
  gtk_inscription_set_text (self->label, g_strdelimit (text, "\n\r", ' '));
  gtk_inscription_set_attributes (self->label, styles);
}

static void
show_icon (AusRowView *self, const AusRowFacts *facts)
{
  gboolean leaf = facts->kind == AUS_ITEM_RECORDING;
  const char *arrow = facts->expanded ? "pan-down-symbolic" : "pan-end-symbolic";
  const char *name = !leaf          ? arrow
                     : facts->plain ? "aus-dot-symbolic"
                                    : status_icons[get_status (facts)];

  gtk_widget_set_margin_start (self->icon, INDENT * (int) (facts->kind - AUS_ITEM_PATIENT));
  if (g_strcmp0 (name, gtk_image_get_icon_name (self->icon)) == 0)
    return;
  gtk_image_set_from_icon_name (self->icon, name);
  gtk_widget_set_css_classes (
      self->icon, (const char *[]){ leaf ? aus_status_get_key (get_status (facts)) : NULL, NULL });
}

static void
show_tally (AusRowView *self, const AusRowFacts *facts)
{
  guint n = facts->kind != AUS_ITEM_PATIENT        ? 0
            : aus_statuses_sum (facts->counts) > 0 ? aus_statuses_sum (facts->counts)
                                                   : facts->n_recordings;
  guint n_done = facts->counts[AUS_STATUS_DONE];
  gboolean flagged = n > 0 && facts->counts[AUS_STATUS_FLAGGED] > 0;
  g_autofree char *text =
      n_done > 0 ? g_strdup_printf ("%u/%u", n_done, n) : g_strdup_printf ("%u", n);

  gtk_label_set_text (self->tally, text);
  gtk_widget_set_visible (self->tally, n > 0);
  if (flagged && self->flag == NULL) {
    self->flag = g_object_new (GTK_TYPE_IMAGE, "icon-name", "aus-flag-symbolic", NULL);
    aus_widget_set_name (self->flag, aus_status_get_name (AUS_STATUS_FLAGGED));
    gtk_box_insert_child_after (GTK_BOX (self), aus_widget_style (self->flag, "flagged"),
                                self->label);
  }
  if (self->flag != NULL)
    gtk_widget_set_visible (self->flag, flagged);
}

static void
show_row (AusRowView *self)
{
  const AusRowFacts *facts = aus_tree_row_get_facts (self->row);
  GtkAccessible *item = GTK_ACCESSIBLE (gtk_widget_get_parent (GTK_WIDGET (self)));
  g_autofree char *description = dup_description (facts);

  show_text (self, facts);
  show_icon (self, facts);
  show_tally (self, facts);
  if (item == NULL)
    return;
  aus_widget_set_name (item, description);
  if (facts->kind == AUS_ITEM_RECORDING)
    gtk_accessible_reset_state (item, GTK_ACCESSIBLE_STATE_EXPANDED);
  else
    gtk_accessible_update_state (item, GTK_ACCESSIBLE_STATE_EXPANDED, facts->expanded, -1);
}

/* It takes no focus: the Menu key does the same. */
AUS_DEFINE_VIEW (AusRowButton, aus_row_button, GtkButton, GTK_TYPE_BUTTON, "library/row-button",
                 NULL)

static void
show_button (GtkListItem *item)
{
  AusRowView *self = AUS_ROW_VIEW (gtk_list_item_get_child (item));
  gboolean selected = gtk_list_item_get_selected (item);

  if (self == NULL)
    return;
  if (selected && self->more == NULL) {
    self->more = g_object_new (aus_row_button_get_type (), NULL);
    gtk_box_append (GTK_BOX (self), self->more);
  }
  if (self->more != NULL)
    gtk_widget_set_visible (self->more, selected);
}

static void
set_up (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (AUS_TYPE_ROW_VIEW, NULL));
  g_signal_connect (item, "notify::selected", G_CALLBACK (show_button), NULL);
}

static void
bind_row (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  AusRowView *self = AUS_ROW_VIEW (gtk_list_item_get_child (item));

  self->row = gtk_list_item_get_item (item);
  g_signal_connect_swapped (self->row, "changed", G_CALLBACK (show_row), self);
  show_row (self);
  show_button (item);
}

static void
unbind_row (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  AusRowView *self = AUS_ROW_VIEW (gtk_list_item_get_child (item));

  g_signal_handlers_disconnect_by_data (g_steal_pointer (&self->row), self);
}

GtkListItemFactory *
aus_row_view_factory_new (void)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);
  g_signal_connect (factory, "unbind", G_CALLBACK (unbind_row), NULL);
  return factory;
}

const AusRowFacts *
aus_row_view_get_facts (AusRowView *self)
{
  return self->row != NULL ? aus_tree_row_get_facts (self->row) : NULL;
}

gboolean
aus_row_view_is_on_arrow (AusRowView *self, double x)
{
  graphene_rect_t text;

  if (!gtk_widget_compute_bounds (self->label, GTK_WIDGET (self), &text))
    return FALSE;
  return gtk_widget_get_direction (self->label) == GTK_TEXT_DIR_RTL
             ? x > text.origin.x + text.size.width
             : x < text.origin.x;
}

static gboolean
show_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  const AusRowFacts *facts = aus_row_view_get_facts (AUS_ROW_VIEW (widget));
  g_autofree char *description = facts != NULL ? dup_description (facts) : NULL;

  gtk_tooltip_set_text (tooltip, description);
  return description != NULL;
}

static void
class_init (GtkWidgetClass *klass)
{
  klass->query_tooltip = show_tooltip;
}

AUS_DEFINE_WIDGET (AusRowView, aus_row_view, GTK_TYPE_BOX, "library/row-view",
                   .class_init = class_init)
