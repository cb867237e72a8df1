#include "aus-drop-down.h"

#include "aus-widgets.h"

#define SEARCHED_FROM 21

struct _AusDropDown {
  AdwBin parent;
  GtkDropDown *inner;
  GtkStringList *items;
  gulong handler;
  guint selected;
};

G_DEFINE_FINAL_TYPE (AusDropDown, aus_drop_down, ADW_TYPE_BIN)

enum {
  PROP_SPOKEN = 1,
  PROP_CUT
};

static guint chosen_signal;

static void
on_selected (AusDropDown *self)
{
  guint position = gtk_drop_down_get_selected (self->inner);

  if (position == GTK_INVALID_LIST_POSITION || position == self->selected)
    return;
  self->selected = position;
  g_signal_emit (self, chosen_signal, 0);
}

void
aus_drop_down_select (AusDropDown *self, guint position)
{
  self->selected = position;
  gtk_drop_down_set_selected (self->inner, position);
}

void
aus_drop_down_set_items (AusDropDown *self, const char *const *items, guint selected)
{
  guint n = g_list_model_get_n_items (G_LIST_MODEL (self->items)), same = 0;

  while (items[same] != NULL &&
         g_strcmp0 (items[same], gtk_string_list_get_string (self->items, same)) == 0)
    same++;
  g_signal_handler_block (self->inner, self->handler);
  if (same < n || items[same] != NULL)
    gtk_string_list_splice (self->items, 0, n, items);
  g_signal_handler_unblock (self->inner, self->handler);
  gtk_drop_down_set_enable_search (self->inner, g_strv_length ((GStrv) items) >= SEARCHED_FROM);
  aus_drop_down_select (self, selected);
}

void
aus_drop_down_set_names (AusDropDown *self, const char *(*get_name) (guint position), guint n,
                         guint selected)
{
  g_autofree const char **names = g_new0 (const char *, n + 1);

  for (guint i = 0; i < n; i++)
    names[i] = get_name (i);
  aus_drop_down_set_items (self, names, selected);
}

guint
aus_drop_down_get_selected (AusDropDown *self)
{
  return self->selected;
}

const char *
aus_drop_down_get_text (AusDropDown *self)
{
  return gtk_string_list_get_string (self->items, self->selected);
}

static void
set_up_label (GtkSignalListItemFactory *factory, GtkListItem *item, gpointer cut)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL);

  if (cut != NULL)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
  gtk_list_item_set_child (item, label);
  gtk_expression_bind (
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT,
                                   gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item"),
                                   "string"),
      label, "label", item);
}

static void
aus_drop_down_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  AusDropDown *self = AUS_DROP_DOWN (object);

  if (id == PROP_SPOKEN)
    aus_widget_set_name (self->inner, g_value_get_string (value));
  for (int cut = 0; id == PROP_CUT && g_value_get_boolean (value) && cut <= 1; cut++) {
    g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

    g_signal_connect (factory, "setup", G_CALLBACK (set_up_label), GINT_TO_POINTER (cut));
    g_object_set (self->inner, cut ? "factory" : "list-factory", factory, NULL);
  }
}

static gboolean
aus_drop_down_mnemonic_activate (GtkWidget *widget, gboolean cycling)
{
  return gtk_widget_mnemonic_activate (GTK_WIDGET (AUS_DROP_DOWN (widget)->inner), cycling);
}

static gboolean
aus_drop_down_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (AUS_DROP_DOWN (widget)->inner));
}

static void
aus_drop_down_class_init (AusDropDownClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = aus_drop_down_set_property;
  GTK_WIDGET_CLASS (klass)->mnemonic_activate = aus_drop_down_mnemonic_activate;
  GTK_WIDGET_CLASS (klass)->grab_focus = aus_drop_down_grab_focus;
  g_object_class_install_property (
      object_class, PROP_SPOKEN,
      g_param_spec_string ("spoken", NULL, NULL, NULL, G_PARAM_WRITABLE));
  g_object_class_install_property (
      object_class, PROP_CUT, g_param_spec_boolean ("cut", NULL, NULL, FALSE, G_PARAM_WRITABLE));
  chosen_signal = aus_signal_define (klass, "chosen", G_TYPE_NONE);
}

static void
aus_drop_down_init (AusDropDown *self)
{
  self->items = gtk_string_list_new (NULL);
  self->inner = GTK_DROP_DOWN (
      gtk_drop_down_new (G_LIST_MODEL (self->items),
                         gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string")));
  self->handler = aus_watch (self->inner, "notify::selected", on_selected, self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->inner));
}

AusDropDown *
aus_drop_down_new (const char *name)
{
  return g_object_new (AUS_TYPE_DROP_DOWN, "spoken", name, NULL);
}
