#include "aus-drop-down.h"

#include "aus-type.h"
#include "aus-widgets.h"

#define SEARCHED_FROM 21
#define LISTED_CHARS 60

struct _AusDropDown {
  AdwBin parent;
  GtkDropDown *inner;
  GtkStringList *items;
  gulong handler;
  guint selected;
};

enum {
  PROP_SPOKEN = 1,
  PROP_CUT
};

static void
on_selected (AusDropDown *self)
{
  guint position = gtk_drop_down_get_selected (self->inner);

  if (position == GTK_INVALID_LIST_POSITION || position == self->selected)
    return;
  self->selected = position;
  g_object_set (self, "selected", position, NULL);
  g_signal_emit_by_name (self, "chosen");
}

void
aus_drop_down_select (AusDropDown *self, guint position)
{
  self->selected = position;
  gtk_drop_down_set_selected (self->inner, position);
  g_object_set (self, "selected", position, NULL);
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
aus_drop_down_set_names (AusDropDown *self, gpointer get_name, guint n, guint selected)
{
  g_autofree const char **names = g_new0 (const char *, n + 1);

  for (guint i = 0; i < n; i++)
    names[i] = ((const char *(*) (guint)) get_name) (i);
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
set_up_label (gpointer cut, GtkListItem *item)
{
  GtkWidget *label = aus_line_label_new (NULL, NULL);

  g_object_set (label, "max-width-chars", GPOINTER_TO_UINT (cut), "ellipsize",
                GPOINTER_TO_UINT (cut) < LISTED_CHARS ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE,
                "wrap", GPOINTER_TO_UINT (cut) == LISTED_CHARS, NULL);
  gtk_list_item_set_child (item, label);
  gtk_expression_bind (
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT,
                                   gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item"),
                                   "string"),
      label, "label", item);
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
on_property (AusDropDown *self, GParamSpec *spec)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (G_OBJECT (self), spec->name, &value);
  if (g_str_equal (spec->name, "spoken"))
    aus_widget_set_name (self, g_value_get_string (&value));
  if (g_str_equal (spec->name, "selected"))
    aus_drop_down_select (self, g_value_get_uint (&value));
  for (guint i = 0; g_str_equal (spec->name, "items") &&
                    i < g_list_model_get_n_items (g_value_get_object (&value));
       i++)
    gtk_string_list_append (self->items,
                            gtk_string_list_get_string (g_value_get_object (&value), i));
  for (int listed = FALSE; g_str_equal (spec->name, "cut") && listed <= TRUE; listed++) {
    g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

    g_signal_connect_swapped (factory, "setup", G_CALLBACK (set_up_label),
                              GUINT_TO_POINTER (listed ? LISTED_CHARS : g_value_get_uint (&value)));
    g_object_set (self->inner, listed ? "list-factory" : "factory", factory, NULL);
  }
}

static void
class_init (GtkWidgetClass *klass)
{
  klass->mnemonic_activate = aus_drop_down_mnemonic_activate;
  klass->grab_focus = aus_drop_down_grab_focus;
}

static void
init (AusDropDown *self)
{
  self->items = gtk_string_list_new (NULL);
  self->inner = GTK_DROP_DOWN (
      gtk_drop_down_new (G_LIST_MODEL (self->items),
                         gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string")));
  self->handler = aus_watch (self->inner, "notify::selected", on_selected, self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->inner));
  g_signal_connect (self, "notify", G_CALLBACK (on_property), NULL);
}

AUS_DEFINE_TYPE (AusDropDown, aus_drop_down, ADW_TYPE_BIN, .init = init, .class_init = class_init,
                 .signals = "chosen", .properties = "spoken:s cut:u items:o selected:u")

AusDropDown *
aus_drop_down_new (const char *name)
{
  return g_object_new (AUS_TYPE_DROP_DOWN, "spoken", name, NULL);
}
