#include "aus-template.h"

#include "aus-widgets.h"

static void
has_text (const GValue *text, GValue *truth)
{
  g_value_set_boolean (truth,
                       g_value_get_string (text) != NULL && *g_value_get_string (text) != '\0');
}

void
aus_template_set (gpointer klass, const AusTypeInfo *info)
{
  g_autofree char *path = g_strconcat (AUS_RESOURCE_PATH "/", info->template, ".ui", NULL);
  g_auto (GStrv) ids = g_strsplit (info->children != NULL ? info->children : "", ", ", -1);
  g_auto (GStrv) names =
      g_strsplit (info->callback_names != NULL ? info->callback_names : "", ", ", -1);

  g_value_register_transform_func (G_TYPE_STRING, G_TYPE_BOOLEAN, has_text);
  gtk_widget_class_set_template_from_resource (klass, path);
  for (guint i = 0; ids[i] != NULL; i++)
    gtk_widget_class_bind_template_child_full (
        klass, ids[i], FALSE, (gssize) (info->first_child + i * sizeof (gpointer)));
  for (guint i = 0; names[i] != NULL; i++)
    gtk_widget_class_bind_template_callback_full (klass, names[i], (GCallback) info->callbacks[i]);
}

static void
name_by_tooltip (GtkWidget *button)
{
  if (gtk_widget_get_tooltip_text (button) != NULL)
    aus_widget_set_name (button, gtk_widget_get_tooltip_text (button));
}

/* A button with only an icon is spoken as its tooltip. */
static void
name_icons (GtkWidget *widget)
{
  if (((GTK_IS_BUTTON (widget) && gtk_button_get_icon_name (GTK_BUTTON (widget)) != NULL) ||
       (GTK_IS_MENU_BUTTON (widget) &&
        gtk_menu_button_get_icon_name (GTK_MENU_BUTTON (widget)) != NULL))) {
    g_signal_handlers_disconnect_by_func (widget, name_by_tooltip, NULL);
    g_signal_connect (widget, "notify::tooltip-text", G_CALLBACK (name_by_tooltip), NULL);
    name_by_tooltip (widget);
    return;
  }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    name_icons (child);
}

void
aus_control_set (gpointer owner, gpointer control, const char *property, ...)
{
  va_list values;

  va_start (values, property);
  g_signal_handlers_block_matched (control, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, owner);
  g_object_set_valist (control, property, values);
  g_signal_handlers_unblock_matched (control, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, owner);
  va_end (values);
}

/* A plain GtkWidget does not let go of its children by itself. */
static void
drop_children (GtkWidget *widget)
{
  while (gtk_widget_get_first_child (widget) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (widget));
}

void
aus_template_build (gpointer widget)
{
  gtk_widget_init_template (widget);
  g_signal_connect (widget, "realize", G_CALLBACK (name_icons), NULL);
  if (g_type_parent (G_OBJECT_TYPE (widget)) == GTK_TYPE_WIDGET)
    g_signal_connect (widget, "destroy", G_CALLBACK (drop_children), NULL);
}
