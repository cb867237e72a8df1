#include "aus-template.h"

#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-form-rows.h"

void
aus_template_set (gpointer klass, const char *name, const char *children, gssize offset)
{
  g_autofree char *path = g_strconcat (AUS_RESOURCE_PATH "/", name, ".ui", NULL);
  g_auto (GStrv) ids = g_strsplit (children, ", ", -1);

  /* Any template may use the kit. */
  g_type_ensure (AUS_TYPE_DROP_DOWN);
  g_type_ensure (AUS_TYPE_FIGURE_VIEW);
  g_type_ensure (AUS_TYPE_FORM_ROW);
  g_type_ensure (AUS_TYPE_OPTION_ROW);
  gtk_widget_class_set_template_from_resource (klass, path);
  for (guint i = 0; ids[i] != NULL; i++)
    gtk_widget_class_bind_template_child_full (klass, ids[i], FALSE,
                                               offset + (gssize) (i * sizeof (gpointer)));
}

void
aus_template_set_callbacks (gpointer klass, const char *names, const gpointer *callbacks)
{
  g_auto (GStrv) each = g_strsplit (names, ", ", -1);

  for (guint i = 0; each[i] != NULL; i++)
    gtk_widget_class_bind_template_callback_full (klass, each[i], (GCallback) callbacks[i]);
}

guint
aus_signal_define (gpointer klass, const char *name, GType argument)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, argument != G_TYPE_NONE, argument);
}
