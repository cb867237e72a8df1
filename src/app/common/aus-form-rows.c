#include "aus-form-rows.h"

#include "aus-widgets.h"

enum {
  PROP_TITLE = 1,
  PROP_CONTROL,
  PROP_DETAIL
};

static void
install_properties (GObjectClass *klass, GObjectSetPropertyFunc set)
{
  klass->set_property = set;
  g_object_class_install_property (
      klass, PROP_TITLE, g_param_spec_string ("title", NULL, NULL, NULL, G_PARAM_WRITABLE));
  g_object_class_install_property (
      klass, PROP_CONTROL,
      g_param_spec_object ("control", NULL, NULL, GTK_TYPE_WIDGET, G_PARAM_WRITABLE));
}

static void
set_part (GtkLabel *title, GtkBox *box, guint id, const GValue *value)
{
  if (id == PROP_TITLE) {
    gtk_label_set_label (title, g_value_get_string (value));
  } else {
    gtk_label_set_mnemonic_widget (title, g_value_get_object (value));
    gtk_box_append (box, g_value_get_object (value));
  }
  if (gtk_label_get_mnemonic_widget (title) != NULL)
    aus_widget_set_name (gtk_label_get_mnemonic_widget (title), gtk_label_get_text (title));
}

struct _AusFormRow {
  GtkBox parent;
  AUS_CHILDREN (title);
};

G_DEFINE_FINAL_TYPE (AusFormRow, aus_form_row, GTK_TYPE_BOX)

static void
aus_form_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  set_part (AUS_FORM_ROW (object)->title, GTK_BOX (object), id, value);
}

static void
aus_form_row_class_init (AusFormRowClass *klass)
{
  install_properties (G_OBJECT_CLASS (klass), aus_form_row_set_property);
  AUS_SET_TEMPLATE (klass, AusFormRow, "common/form-row", title);
}

static void
aus_form_row_init (AusFormRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

struct _AusOptionRow {
  GtkListBoxRow parent;
  AUS_CHILDREN (line, title, detail);
};

G_DEFINE_FINAL_TYPE (AusOptionRow, aus_option_row, GTK_TYPE_LIST_BOX_ROW)

static void
aus_option_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  AusOptionRow *self = AUS_OPTION_ROW (object);

  if (id == PROP_CONTROL)
    gtk_widget_set_valign (g_value_get_object (value), GTK_ALIGN_CENTER);
  if (id == PROP_DETAIL)
    aus_label_show_text (self->detail, g_value_get_string (value));
  else
    set_part (self->title, self->line, id, value);
}

static void
aus_option_row_class_init (AusOptionRowClass *klass)
{
  install_properties (G_OBJECT_CLASS (klass), aus_option_row_set_property);
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_DETAIL,
      g_param_spec_string ("detail", NULL, NULL, NULL, G_PARAM_WRITABLE));
  AUS_SET_TEMPLATE (klass, AusOptionRow, "common/option-row", line, title, detail);
}

static void
aus_option_row_init (AusOptionRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
