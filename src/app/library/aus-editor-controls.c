#include "aus-editor-controls.h"

#include "aus-date-text.h"
#include "aus-drop-down.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"
#include "aus-words.h"

#define MOST_SUGGESTIONS 10
#define NOTES_HEIGHT 64

typedef struct {
  AusEditor *editor;
  GtkWidget *control;
  gpointer value;
  const char *missing;
  const char *const *keys;
  const AusField *field;
} Binding;

static void
free_binding (gpointer binding, GClosure *closure)
{
  g_free (binding);
}

static void
bind (gpointer source, const char *signal, void (*read) (const Binding *), Binding binding)
{
  g_signal_connect_data (source, signal, G_CALLBACK (read), g_memdup2 (&binding, sizeof binding),
                         free_binding, G_CONNECT_SWAPPED);
}

GtkWidget *
aus_editor_entry_new (const char *text)
{
  return g_object_new (GTK_TYPE_ENTRY, "text", text != NULL ? text : "", "activates-default", TRUE,
                       "width-chars", 6, "max-width-chars", 10, "hexpand", TRUE, NULL);
}

/* Text */

static void
read_text (const Binding *binding)
{
  g_autofree char *text = aus_entry_dup_text (binding->control);

  aus_set_text (binding->value, text);
  for (guint i = 0; binding->keys != NULL && binding->keys[i] != NULL; i++)
    if (g_str_equal (text, _ (binding->keys[i])))
      aus_set_text (binding->value, binding->keys[i]);
  aus_editor_report (binding->editor, binding->control, *text == '\0' ? binding->missing : NULL);
}

void
aus_editor_add_text (AusEditor *editor, const char *title, char **value, const char *missing)
{
  GtkWidget *entry = aus_editor_entry_new (*value);

  bind (entry, "changed", read_text, (Binding){ editor, entry, value, missing });
  aus_editor_add (editor, title, entry, entry, FALSE);
  aus_editor_report (editor, entry, *value == NULL ? missing : NULL);
}

#define CHILDREN entry, button

/* An entry with a menu of texts. */
typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  GStrv usual;
} AusSuggester;

static void
offer (AusSuggester *self, GStrv taken)
{
  g_auto (GStrv) in_use = taken;
  char **const lists[] = { in_use, self->usual };
  g_autoptr (GHashTable) offered = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GMenu) menu = g_menu_new ();

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++) {
    g_autoptr (GMenu) section = g_menu_new ();

    for (guint j = 0; lists[i] != NULL && lists[i][j] != NULL && j < MOST_SUGGESTIONS; j++)
      if (g_hash_table_add (offered, g_utf8_casefold (lists[i][j], -1)))
        aus_menu_append (section, lists[i][j], "suggestion.take",
                         g_variant_new_string (lists[i][j]));
    g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
  }
  if (g_hash_table_size (offered) > 0)
    gtk_menu_button_set_menu_model (self->button, G_MENU_MODEL (menu));
}

static void
take_suggestion (GtkWidget *self, const char *action, GVariant *text)
{
  gtk_editable_set_text (((AusSuggester *) self)->entry, g_variant_get_string (text, NULL));
}

static void
clear (AusSuggester *self)
{
  g_strfreev (self->usual);
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_install_action (klass, "suggestion.take", "s", take_suggestion);
}

AUS_DEFINE_WIDGET (AusSuggester, aus_suggester, GTK_TYPE_BOX, "library/suggester", .clear = clear,
                   .class_init = class_init)

static void
add_with_menu (const char *title, const char *text, Binding binding, AusListTextsFunc list,
               GStrv usual, gboolean wide)
{
  AusSuggester *self = g_object_new (aus_suggester_get_type (), NULL);
  g_autofree char *name = g_strdup_printf (_ ("Suggestions for “%s”"), title);

  self->usual = usual;
  binding.control = self->entry;
  gtk_editable_set_text (self->entry, text != NULL ? text : "");
  gtk_widget_set_tooltip_text (self->button, name);
  bind (self->entry, "changed", read_text, binding);
  aus_editor_add (binding.editor, title, self->entry, GTK_WIDGET (self), wide);
  if (list != NULL)
    aus_workspace_run (aus_workspace_of (binding.editor), .list = list, .drop = g_strfreev, self,
                       offer);
  else
    offer (self, NULL);
}

void
aus_editor_add_suggested (AusEditor *editor, const char *title, char **value, AusListTextsFunc list,
                          const char *const *usual, gboolean wide)
{
  add_with_menu (title, *value, (Binding){ editor, .value = value }, list,
                 g_strdupv ((GStrv) usual), wide);
}

void
aus_editor_add_term (AusEditor *editor, const char *title, char **value, const char *const *keys)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  gboolean is_key = *value != NULL && g_strv_contains (keys, *value);

  for (guint i = 0; keys[i] != NULL; i++)
    g_strv_builder_add (names, _ (keys[i]));
  add_with_menu (title, is_key ? _ (*value) : *value,
                 (Binding){ editor, .value = value, .keys = keys }, NULL,
                 g_strv_builder_end (names), FALSE);
}

static void
read_notes (const Binding *binding)
{
  g_autofree char *text = NULL;

  g_object_get (gtk_text_view_get_buffer (GTK_TEXT_VIEW (binding->control)), "text", &text, NULL);
  aus_set_text (binding->value, aus_words_trim (text));
}

void
aus_editor_add_notes (AusEditor *editor, const char *title, char **value)
{
  GtkWidget *view =
      g_object_new (GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE,
                    "left-margin", 8, "right-margin", 8, "top-margin", 7, "bottom-margin", 7, NULL);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (view));
  GtkWidget *scroller =
      aus_widget_style (g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                      GTK_POLICY_NEVER, "vexpand", TRUE, "child", view, NULL),
                        "notes");

  gtk_text_buffer_set_text (buffer, *value != NULL ? *value : "", -1);
  gtk_widget_set_size_request (scroller, -1, NOTES_HEIGHT);
  bind (buffer, "changed", read_notes, (Binding){ editor, view, value });
  aus_editor_add (editor, title, view, scroller, TRUE);
}

/* Dates and numbers */

static void
read_date (const Binding *binding)
{
  g_autofree char *text = aus_entry_dup_text (binding->control);
  g_autofree char *date = aus_date_text_parse (text, AUS_DATE_ORDER_UNKNOWN);
  g_autofree char *problem = g_strdup_printf (
      _ ("“%s” is not a date. Write year, month and day, as in 2026-03-02."), text);

  if (date != NULL && binding->field->holds == AUS_HOLDS_DAY)
    g_strdelimit (date, "T", '\0');
  aus_set_text (binding->value, date);
  aus_editor_report (binding->editor, binding->control,
                     date == NULL && *text != '\0' ? problem : NULL);
}

static void
read_number (const Binding *binding)
{
  g_autofree char *text = aus_entry_dup_text (binding->control);
  g_autofree char *problem = g_strdup_printf (_ ("“%s” is not a number."), text);
  double number;
  gboolean valid = aus_parse_number (text, &number);

  *(double *) binding->value = valid ? aus_field_settle_number (binding->field, number) : NAN;
  aus_editor_report (binding->editor, binding->control, valid || *text == '\0' ? NULL : problem);
}

static void
read_choice (const Binding *binding)
{
  *(guint *) binding->value = aus_drop_down_get_selected (AUS_DROP_DOWN (binding->control));
  aus_editor_report (binding->editor, binding->control, NULL);
}

static AusDropDown *
add_choice (AusEditor *editor, const char *title, guint *value)
{
  GtkWidget *choice = GTK_WIDGET (aus_drop_down_new (title));

  bind (choice, "chosen", read_choice, (Binding){ editor, choice, value });
  aus_editor_add (editor, title, choice, choice, FALSE);
  return AUS_DROP_DOWN (choice);
}

void
aus_editor_add_choice (AusEditor *editor, const char *title, guint *value, gpointer get_name,
                       guint n)
{
  aus_drop_down_set_names (add_choice (editor, title, value), get_name, n, *value);
}

static void
add_terms (AusEditor *editor, const AusField *field, guint *value)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (const AusTerm *term = field->choices; term->key != NULL; term++)
    g_ptr_array_add (names, (char *) aus_term_get_name (term));
  aus_drop_down_set_items (add_choice (editor, _ (field->name), value),
                           (const char *const *) names->pdata, *value);
}

static GtkWidget *
add_entry (AusEditor *editor, const AusField *field, gpointer value)
{
  gboolean number = field->holds == AUS_HOLDS_NUMBER;
  g_autofree char *title = number && *field->unit != '\0'
                               ? g_strdup_printf ("%s (%s)", _ (field->name), _ (field->unit))
                               : g_strdup (_ (field->name));
  g_autofree char *text = !aus_field_is_known (field, aus_editor_get_row (editor)) ? NULL
                          : number ? g_strdup_printf ("%g", *(double *) value)
                                   : aus_field_dup_shown (field, *(char **) value);
  GtkWidget *entry = aus_editor_entry_new (text);

  if (number)
    gtk_entry_set_input_purpose (GTK_ENTRY (entry), GTK_INPUT_PURPOSE_NUMBER);
  else
    g_object_set (entry, "placeholder-text",
                  field->holds == AUS_HOLDS_MOMENT ? _ ("YYYY-MM-DD HH:MM") : _ ("YYYY-MM-DD"),
                  "width-chars", 17, NULL);
  bind (entry, "changed", number ? read_number : read_date,
        (Binding){ editor, entry, value, .field = field });
  aus_editor_add (editor, title, entry, entry, FALSE);
  aus_editor_set_control (editor, field, entry);
  return entry;
}

GtkWidget *
aus_editor_add_field (AusEditor *editor, const AusField *field)
{
  gpointer value = G_STRUCT_MEMBER_P (aus_editor_get_row (editor), field->offset);

  if (field->holds == AUS_HOLDS_TEXT)
    aus_editor_add_text (editor, _ (field->name), value,
                         field->id == AUS_FIELD_IDENTIFIER ? _ ("A patient needs an identifier.")
                                                           : NULL);
  else if (field->holds == AUS_HOLDS_PROSE)
    aus_editor_add_notes (editor, _ (field->name), value);
  else if (field->holds == AUS_HOLDS_CHOICE)
    add_terms (editor, field, value);
  else
    return add_entry (editor, field, value);
  return NULL;
}
