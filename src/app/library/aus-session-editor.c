#include "aus-blind.h"
#include "aus-editor-controls.h"
#include "aus-editors.h"
#include "aus-library-patients.h"
#include "aus-session-clinical.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN fields, add

/* The further fields, a line each; and what the visit's other controls need. */
typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusEditor *editor;
  AusPatient *patient;
  GtkEntry *measures[AUS_N_MEASURES];
} AusVisitForm;

/* An empty entry shows what is derived from the others. */
static void
show_derived (AusVisitForm *form)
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
read_fields (AusVisitForm *form)
{
  GHashTable *fields = ((AusSession *) aus_editor_get_row (form->editor))->fields;

  g_hash_table_remove_all (fields);
  for (GtkWidget *line = gtk_widget_get_first_child (form->fields); line != NULL;
       line = gtk_widget_get_next_sibling (line)) {
    GtkWidget *entry = gtk_widget_get_first_child (line);
    g_autofree char *name = aus_entry_dup_text (entry);
    g_autofree char *value = aus_entry_dup_text (gtk_widget_get_next_sibling (entry));
    const char *problem = NULL;

    if (*value != '\0' && (*name == '\0' || g_hash_table_contains (fields, name)))
      problem = _ ("Each field needs a name of its own.");
    else if (*value != '\0')
      g_hash_table_insert (fields, g_steal_pointer (&name), g_steal_pointer (&value));
    aus_editor_report (form->editor, entry, problem);
  }
}

static void
remove_field (AusVisitForm *form, GtkWidget *button)
{
  aus_editor_report (form->editor, gtk_widget_get_first_child (gtk_widget_get_parent (button)),
                     NULL);
  gtk_widget_grab_focus (form->add);
  gtk_box_remove (form->fields, gtk_widget_get_parent (button));
  read_fields (form);
}

AUS_DEFINE_VIEW (AusFieldLine, aus_field_line, GtkBox, GTK_TYPE_BOX, "library/field-line",
                 "key:s value:s")

/* Returns the entry of the name. */
static GtkWidget *
append_field (AusVisitForm *form, const char *name, const char *value)
{
  GtkWidget *line = g_object_new (aus_field_line_get_type (), "key", name, "value", value, NULL),
            *first = gtk_widget_get_first_child (line);

  aus_watch (first, "changed", read_fields, form);
  aus_watch (gtk_widget_get_next_sibling (first), "changed", read_fields, form);
  aus_watch (gtk_widget_get_last_child (line), "clicked", remove_field, form);
  gtk_box_append (form->fields, line);
  return first;
}

static void
begin_field (AusVisitForm *form)
{
  gtk_widget_grab_focus (append_field (form, NULL, NULL));
}

static void
clear (AusVisitForm *form)
{
  aus_patient_free (form->patient);
}

AUS_DEFINE_WIDGET (AusVisitForm, aus_visit_form, GTK_TYPE_BOX, "library/visit-form", .clear = clear,
                   AUS_CALLBACKS (begin_field))

static void
present (AusWorkspace *workspace, const AusPatient *patient, const AusSession *session)
{
  const char *diagnoses[] = {
    _ ("healthy"),       _ ("stable COPD"),        _ ("COPD exacerbation"),
    _ ("asthma"),        _ ("chronic bronchitis"), _ ("pneumonia"),
    _ ("heart failure"), _ ("pulmonary fibrosis"), NULL
  };
  g_autofree char *title = g_strdup_printf (
      session->id == 0 ? _ ("New Visit of %s") : _ ("Visit of %s"), patient->identifier);
  AusEditor *editor = aus_editor_new (workspace, title, AUS_ITEM_SESSION, session, 2);
  AusSession *row = aus_editor_get_row (editor);
  AusVisitForm *form = g_object_new (aus_visit_form_get_type (), NULL);
  g_autoptr (GList) names =
      g_list_sort (g_hash_table_get_keys (row->fields), (GCompareFunc) g_utf8_collate);

  form->editor = editor;
  form->patient = aus_patient_copy (patient);
  aus_editor_set_patient (editor, patient);
  AUS_FOR_EACH_FIELD (field, AUS_OF_VISIT) {
    if (field->id == AUS_FIELD_FEV1)
      aus_editor_add_heading (editor, _ ("Spirometry, CT and scores"));
    if (field->id == AUS_FIELD_DIAGNOSIS)
      aus_editor_add_suggested (editor, _ ("Diagnosis or group"), &row->diagnosis,
                                aus_library_list_diagnoses, diagnoses, TRUE);
    else if (field->holds == AUS_HOLDS_NUMBER)
      form->measures[aus_field_get_measure (field)] =
          GTK_ENTRY (aus_editor_add_field (editor, field));
    else if (field->holds != AUS_HOLDS_PROSE && field->id != AUS_FIELD_SITE_FINDINGS)
      aus_editor_add_field (editor, field);
  }
  AUS_FOR_EACH_FIELD (field, AUS_OF_VISIT) {
    if (field->holds == AUS_HOLDS_PROSE)
      aus_editor_add_field (editor, field);
  }
  for (GList *name = names; name != NULL; name = name->next)
    append_field (form, name->data, g_hash_table_lookup (row->fields, name->data));
  aus_editor_add (editor, _ ("Further fields"), GTK_WIDGET (form), GTK_WIDGET (form), TRUE);
  aus_watch (editor, "changed", show_derived, form);
  show_derived (form);
  aus_editor_present (editor);
}

void
aus_editors_edit_session (AusWorkspace *workspace)
{
  present (workspace, workspace->patient, workspace->session);
}

void
aus_editors_add_session (AusWorkspace *workspace)
{
  g_autoptr (AusSession) session = aus_session_new (workspace->place.patient);
  const GPtrArray *sessions = workspace->dossier->sessions;
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  session->date = g_date_time_format (now, "%FT%R");
  if (sessions->len > 0 && !aus_is_blind ())
    g_free (
        aus_session_carry_over (session, sessions->pdata[sessions->len - 1], workspace->patient));
  present (workspace, workspace->patient, session);
}
