#include "aus-widgets.h"
#include "aus-drop-down.h"

void
aus_widget_set_name (gpointer widget, const char *name)
{
  /* It hands the focus to a button inside it. */
  if (GTK_IS_DROP_DOWN (widget) || AUS_IS_DROP_DOWN (widget))
    aus_widget_set_name (gtk_widget_get_first_child (widget), name);
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

GtkWidget *
aus_widget_style (GtkWidget *widget, const char *classes)
{
  g_auto (GStrv) names = g_strsplit (classes != NULL ? classes : "", " ", -1);

  for (guint i = 0; names[i] != NULL; i++)
    gtk_widget_add_css_class (widget, names[i]);
  return widget;
}

void
aus_widget_set_margins (gpointer widget, int horizontal, int vertical)
{
  g_object_set (widget, "margin-start", horizontal, "margin-end", horizontal, "margin-top",
                vertical, "margin-bottom", vertical, NULL);
}

GtkWidget *
aus_text_label_new (const char *text, const char *classes)
{
  return aus_widget_style (g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                         "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL),
                           classes);
}

GtkWidget *
aus_line_label_new (const char *text, const char *classes)
{
  return aus_widget_style (g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                         PANGO_ELLIPSIZE_END, NULL),
                           classes);
}

GtkWidget *
aus_icon_button_new (const char *icon, const char *name, const char *action)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name,
                                    "action-name", action, "valign", GTK_ALIGN_CENTER, NULL);

  aus_widget_set_name (button, name);
  return aus_widget_style (button, "flat");
}

GtkWidget *
aus_icon_menu_button_new (const char *icon, const char *name)
{
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", icon, "tooltip-text", name,
                                    "valign", GTK_ALIGN_CENTER, NULL);

  aus_widget_set_name (button, name);
  return aus_widget_style (button, "flat");
}

void
aus_box_clear (GtkBox *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_last_child (GTK_WIDGET (box))) != NULL;)
    gtk_box_remove (box, child);
}

GtkEventController *
aus_widget_listen (GtkWidget *widget, gpointer controller, const char *signal, GCallback handler)
{
  g_signal_connect_swapped (controller, signal, handler, widget);
  gtk_widget_add_controller (widget, controller);
  return controller;
}

void
aus_widget_name_by_tooltips (GtkWidget *widget)
{
  const char *tooltip = gtk_widget_get_tooltip_text (widget);

  if (tooltip != NULL &&
      ((GTK_IS_BUTTON (widget) && gtk_button_get_icon_name (GTK_BUTTON (widget)) != NULL) ||
       (GTK_IS_MENU_BUTTON (widget) &&
        gtk_menu_button_get_icon_name (GTK_MENU_BUTTON (widget)) != NULL)))
    aus_widget_set_name (widget, tooltip);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    aus_widget_name_by_tooltips (child);
}

void
aus_menu_append (GMenu *menu, const char *text, const char *action, GVariant *target)
{
  /* A single underscore would be a mnemonic. */
  g_autoptr (GString) plain = g_string_new (text);

  g_string_replace (plain, "_", "__", 0);

  g_autoptr (GMenuItem) item = g_menu_item_new (plain->str, NULL);
  g_menu_item_set_action_and_target_value (item, action, target);
  g_menu_append_item (menu, item);
}

void
aus_label_show_text (GtkWidget *label, const char *text)
{
  gtk_label_set_text (GTK_LABEL (label), text != NULL ? text : "");
  gtk_widget_set_visible (label, text != NULL && *text != '\0');
}

void
aus_list_box_clear (GtkListBox *list)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}
