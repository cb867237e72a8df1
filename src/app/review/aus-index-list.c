#include "aus-index-list.h"

#include "aus-finding-list.h"
#include "aus-index-row.h"
#include "aus-settings.h"
#include "aus-text.h"
#include "aus-type.h"
#include "aus-widgets.h"

static void
explain_row (GtkListBox *list, GtkListBoxRow *row)
{
  aus_index_row_explain (AUS_INDEX_ROW (row));
}

static GtkWidget *
make_rows (AusReview *review, AusGroup group)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);

  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);

    if (index->group == group && !(index->flags & AUS_INDEX_HIDDEN))
      gtk_list_box_append (GTK_LIST_BOX (list), aus_index_row_new (review, index));
  }
  g_signal_connect (list, "row-activated", G_CALLBACK (explain_row), NULL);
  return aus_widget_style (list, "facts");
}

static void
remember_group (const char *key, gboolean open)
{
  g_auto (GStrv) old = g_settings_get_strv (aus_settings_get (), "open-groups");
  g_autoptr (GPtrArray) keys = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  if (open == g_strv_contains ((const char *const *) old, key))
    return;
  for (guint i = 0; old[i] != NULL; i++)
    if (!g_str_equal (old[i], key))
      g_ptr_array_add (keys, old[i]);
  if (open)
    g_ptr_array_add (keys, (char *) key);
  g_settings_set_strv (aus_settings_get (), "open-groups", (const char *const *) keys->pdata);
}

static void
on_expanded (GtkExpander *expander, GParamSpec *property, AusReview *review)
{
  AusGroup group = aus_widget_get_position (expander);

  if (gtk_expander_get_child (expander) == NULL)
    gtk_expander_set_child (expander, group == AUS_GROUP_CLASSES
                                          ? g_object_new (aus_finding_list_get_type (), "classes",
                                                          TRUE, "context", review, NULL)
                                          : make_rows (review, group));
  remember_group (aus_group_get_info (group)->key, gtk_expander_get_expanded (expander));
}

static void
show_sources (GtkLabel *label, guint changes, AusReview *review)
{
  if (!(changes & (AUS_REVIEW_RESULTS | AUS_REVIEW_SUBJECT)))
    return;

  g_autoptr (GString) text = g_string_new (NULL);
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);
    AusReference reference;

    if ((index->flags & AUS_INDEX_HEADLINE) &&
        aus_index_find_reference (review, index, &reference)) {
      g_autofree char *source = aus_reference_dup_source (&reference);

      if (strstr (text->str, source) == NULL)
        g_string_append_printf (text, "\n%s", source);
    }
  }
  if (text->len > 0)
    g_string_prepend (text, _ ("The bars show these ranges; a hollow one is context only."));
  if (!g_str_equal (text->str, gtk_label_get_text (label)))
    gtk_label_set_text (label, text->str);
}

GtkWidget *
aus_index_list_new (AusReview *review)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));
  g_auto (GStrv) open = g_settings_get_strv (aus_settings_get (), "open-groups");
  GtkWidget *sources = aus_text_label_new (NULL, "caption dim-label");

  for (AusGroup group = 0; group < AUS_N_GROUPS; group++) {
    const AusGroupInfo *info = aus_group_get_info (group);
    GtkWidget *title = aus_line_label_new (aus_translate (info->name), "group-title");
    GtkWidget *expander = g_object_new (GTK_TYPE_EXPANDER, "label-widget", title, NULL);

    gtk_widget_set_tooltip_text (title, aus_translate (info->explanation));
    aus_widget_set_name (expander, aus_translate (info->name));
    gtk_box_append (box, expander);
    g_signal_connect (expander, "notify::expanded", G_CALLBACK (on_expanded), review);
    gtk_expander_set_expanded (GTK_EXPANDER (expander),
                               g_strv_contains ((const char *const *) open, info->key));
  }
  aus_widget_set_margins (sources, 6, 8);
  gtk_box_append (box, sources);
  aus_watch (review, "changed", show_sources, sources);
  return GTK_WIDGET (box);
}
