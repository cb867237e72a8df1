#include "aus-editor-controls.h"
#include "aus-editors.h"
#include "aus-text.h"
#include "aus-widgets.h"

typedef struct {
  AusEditor *editor;
  AusPatient *patient;
  GtkEntry *measures[AUS_N_MEASURES];
  GtkWidget *fields; /* a line for each: name, value and a button */
} Form;

static void
form_free (gpointer data)
{
  Form *form = data;

  aus_patient_free (form->patient);
  g_free (form);
}

/* An empty entry shows what is derived from the others. */
static void
show_derived (Form *form)
{
  const AusSession *row = aus_editor_get_row (form->editor);
  gboolean bmi_follows = row->measures[AUS_MEASURE_HEIGHT] * row->measures[AUS_MEASURE_WEIGHT] > 0;
  GtkEntry *bmi = form->measures[AUS_MEASURE_BMI];

  for (guint i = 0; i < AUS_N_MEASURES; i++) {
    double value = aus_session_get_measure (row, form->patient, i);
    g_autofree char *text = aus_format_number (value, 3);

    gtk_entry_set_placeholder_text (form->measures[i], isnan (value) ? "" : text);
  }
  gtk_widget_set_sensitive (GTK_WIDGET (bmi), !bmi_follows || gtk_entry_get_text_length (bmi) > 0);
}

static void
read_fields (Form *form)
{
  GHashTable *fields = ((AusSession *) aus_editor_get_row (form->editor))->fields;

  g_hash_table_remove_all (fields);
  for (GtkWidget *line = gtk_widget_get_first_child (form->fields); line != NULL;
       line = gtk_widget_get_next_sibling (line)) {
    GtkWidget *entry = gtk_widget_get_first_child (line);
    g_autofree char *name = aus_editor_entry_dup_text (entry);
    g_autofree char *value = aus_editor_entry_dup_text (gtk_widget_get_next_sibling (entry));
    const char *problem = NULL;

    if (*value != '\0' && (*name == '\0' || g_hash_table_contains (fields, name)))
      problem = _ ("Each field needs a name of its own.");
    else if (*value != '\0')
      g_hash_table_insert (fields, g_steal_pointer (&name), g_steal_pointer (&value));
    aus_editor_report (form->editor, entry, problem);
  }
}

static void
remove_field (GtkWidget *button, Form *form)
{
  aus_editor_report (form->editor, gtk_widget_get_first_child (gtk_widget_get_parent (button)),
                     NULL);
  gtk_widget_grab_focus (gtk_widget_get_next_sibling (form->fields));
  gtk_box_remove (GTK_BOX (form->fields), gtk_widget_get_parent (button));
  read_fields (form);
}

/* Returns the entry of the name. */
static GtkWidget *
append_field (Form *form, const char *name, const char *value)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *entries[] = { aus_editor_entry_new (name), aus_editor_entry_new (value) };
  const char *titles[] = { _ ("Name of the field"), _ ("Value") };
  GtkWidget *button = aus_icon_button_new ("list-remove-symbolic", _ ("Remove the Field"), NULL);

  for (guint i = 0; i < G_N_ELEMENTS (entries); i++) {
    gtk_entry_set_placeholder_text (GTK_ENTRY (entries[i]), titles[i]);
    aus_widget_set_name (entries[i], titles[i]);
    g_signal_connect_swapped (entries[i], "changed", G_CALLBACK (read_fields), form);
    gtk_box_append (GTK_BOX (line), entries[i]);
  }
  g_object_set (entries[0], "hexpand", FALSE, "width-chars", 14, NULL);
  g_signal_connect (button, "clicked", G_CALLBACK (remove_field), form);
  gtk_box_append (GTK_BOX (line), button);
  gtk_box_append (GTK_BOX (form->fields), line);
  return entries[0];
}

static void
begin_field (Form *form)
{
  gtk_widget_grab_focus (append_field (form, NULL, NULL));
}

static void
add_fields (Form *form, GHashTable *fields)
{
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *button = gtk_button_new_with_mnemonic (_ ("Add a _Field"));
  g_autoptr (GList) names =
      g_list_sort (g_hash_table_get_keys (fields), (GCompareFunc) g_utf8_collate);

  form->fields = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  for (GList *name = names; name != NULL; name = name->next)
    append_field (form, name->data, g_hash_table_lookup (fields, name->data));
  gtk_widget_set_halign (button, GTK_ALIGN_START);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (begin_field), form);
  gtk_box_append (GTK_BOX (column), form->fields);
  gtk_box_append (GTK_BOX (column), button);
  aus_editor_add (form->editor, _ ("Further fields"), column, column, TRUE);
}

void
aus_session_editor_present (AusWorkspace *workspace, const AusPatient *patient,
                            const AusSession *session)
{
  const char *diagnoses[] = {
    _ ("healthy"),       _ ("stable COPD"),        _ ("COPD exacerbation"),
    _ ("asthma"),        _ ("chronic bronchitis"), _ ("pneumonia"),
    _ ("heart failure"), _ ("pulmonary fibrosis"), NULL
  };
  g_autofree char *title = g_strdup_printf (
      session->id == 0 ? _ ("New Session of %s") : _ ("Session of %s"), patient->identifier);
  AusEditor *editor = aus_editor_new (workspace, title, AUS_ITEM_SESSION, session, 2);
  AusSession *row = aus_editor_get_row (editor);
  Form *form = g_new (Form, 1);

  *form = (Form){ editor, aus_patient_copy (patient) };
  g_object_set_data_full (G_OBJECT (editor), "aus-form", form, form_free);
  aus_editor_set_patient (editor, patient);
  AUS_FOR_EACH_FIELD (field, AUS_OF_VISIT) {
    if (field->id == AUS_FIELD_FEV1)
      aus_editor_add_heading (editor, _ ("Spirometry and CT"));
    if (field->id == AUS_FIELD_DIAGNOSIS)
      aus_editor_add_suggested (editor, _ ("Diagnosis or group"), &row->diagnosis,
                                aus_library_list_diagnoses, diagnoses, TRUE);
    else if (field->holds == AUS_HOLDS_NUMBER)
      form->measures[aus_field_get_measure (field)] =
          GTK_ENTRY (aus_editor_add_field (editor, field));
    else if (field->holds != AUS_HOLDS_PROSE)
      aus_editor_add_field (editor, field);
  }
  AUS_FOR_EACH_FIELD (field, AUS_OF_VISIT) {
    if (field->holds == AUS_HOLDS_PROSE)
      aus_editor_add_field (editor, field);
  }
  add_fields (form, row->fields);
  g_signal_connect_swapped (editor, "changed", G_CALLBACK (show_derived), form);
  show_derived (form);
  aus_editor_present (editor);
}
