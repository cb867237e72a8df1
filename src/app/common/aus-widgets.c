#include "aus-widgets.h"

#include "aus-words.h"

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

void
aus_box_clear (GtkBox *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_last_child (GTK_WIDGET (box))) != NULL;)
    gtk_box_remove (box, child);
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
aus_label_show_text (gpointer label, const char *text)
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

void
aus_widget_set_name (gpointer widget, const char *name)
{
  GtkWidget *inner = gtk_widget_get_first_child (widget);

  /* A drop-down hands the focus to a button inside it. */
  if (GTK_IS_DROP_DOWN (widget) || (ADW_IS_BIN (widget) && GTK_IS_DROP_DOWN (inner)))
    aus_widget_set_name (inner, name);
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
aus_widget_toggle_style (gpointer widget, const char *name, gboolean on)
{
  (on ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, name);
}

GtkWidget *
aus_check_new (const char *text, gboolean active)
{
  GtkWidget *label = aus_text_label_new (text, NULL);
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", label, "active", active, NULL);

  gtk_widget_set_margin_start (label, 4);
  aus_widget_set_name (check, text);
  return check;
}

char *
aus_entry_dup_text (gpointer entry)
{
  return aus_words_trim (g_strdup (gtk_editable_get_text (entry)));
}

guint
aus_widget_get_position (gpointer widget)
{
  guint position = 0;

  while ((widget = gtk_widget_get_prev_sibling (widget)) != NULL)
    position++;
  return position;
}

void
aus_menu_button_fill_with (gpointer button, GtkLabel *label)
{
  g_object_set (label, "hexpand", TRUE, "max-width-chars", 1, NULL);
  gtk_widget_set_halign (gtk_widget_get_parent (GTK_WIDGET (label)), GTK_ALIGN_FILL);
  /* The button inside takes the focus, and its name from this one. It should also say its value. */
  gtk_accessible_update_relation (GTK_ACCESSIBLE (gtk_widget_get_first_child (button)),
                                  GTK_ACCESSIBLE_RELATION_DESCRIBED_BY, label, NULL, -1);
}

void
aus_rows_set_count (GtkStringList *rows, guint n)
{
  g_autofree const char **blanks = g_new0 (const char *, n + 1);

  for (guint i = 0; i < n; i++)
    blanks[i] = "";
  gtk_string_list_splice (rows, 0, g_list_model_get_n_items (G_LIST_MODEL (rows)), blanks);
}
