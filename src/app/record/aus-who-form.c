#include "aus-who-form.h"

#include "aus-editors.h"
#include "aus-identity.h"
#include "aus-roster.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"
#include "aus-words.h"

#define MOST_MATCHES 30

#define AUS_TYPE_WHO_ROW (aus_who_row_get_type ())
G_DECLARE_FINAL_TYPE (AusWhoRow, aus_who_row, AUS, WHO_ROW, GtkListBoxRow)

struct _AusWhoRow {
  GtkListBoxRow parent;
  const AusPatient *patient;
};

AUS_DEFINE_TYPE (AusWhoRow, aus_who_row, GTK_TYPE_LIST_BOX_ROW, .set_template = aus_template_set,
                 aus_template_build, "record/who-row", .properties = "title:s facts:s")

char *
aus_who_dup_facts (const AusPatient *patient)
{
  g_autoptr (GStrvBuilder) parts = g_strv_builder_new ();
  g_autofree char *day = aus_format_date (patient->birth_date);
  g_autofree char *born = g_strdup_printf (_ ("Born %s"), day);

  if (patient->birth_date != NULL)
    g_strv_builder_add (parts, born);
  if (patient->sex != AUS_SEX_UNKNOWN)
    g_strv_builder_add (parts, aus_sex_get_name (patient->sex));
  g_strv_builder_add (parts,
                      patient->name != NULL ? patient->identifier : _ ("No name is entered"));

  g_auto (GStrv) all = g_strv_builder_end (parts);
  return g_strjoinv (" · ", all);
}

#define CHILDREN search, list, hint

struct _AusWhoForm {
  AdwBin parent;
  AUS_CHILDREN;
  AusRoster *roster; /* NULL while it is read */
};

static char *
dup_text (AusWhoForm *self)
{
  return aus_words_trim (g_strdup (gtk_editable_get_text (self->search)));
}

static void
add_row (AusWhoForm *self, const AusPatient *patient)
{
  AusWhoRow *row = g_object_new (AUS_TYPE_WHO_ROW, NULL);
  g_autofree char *title = aus_patient_dup_title (patient);
  g_autofree char *facts = aus_who_dup_facts (patient);

  row->patient = patient;
  g_object_set (row, "title", patient->name != NULL ? patient->name : patient->identifier, "facts",
                facts, NULL);
  aus_widget_set_name (row, title);
  gtk_list_box_append (self->list, GTK_WIDGET (row));
}

static void
show_matches (AusWhoForm *self)
{
  if (self->roster == NULL)
    return;

  g_autofree char *text = dup_text (self);
  g_autoptr (GPtrArray) found = aus_roster_search (self->roster, text, MOST_MATCHES);
  const GPtrArray *everyone = aus_roster_get_patients (self->roster);

  for (guint i = 0; *text == '\0' && i < everyone->len; i++)
    if (((const AusPatient *) everyone->pdata[i])->id == aus_workspace_of (self)->place.patient)
      g_ptr_array_add (found, everyone->pdata[i]);
  aus_list_box_clear (self->list);
  for (guint i = 0; i < found->len; i++)
    if (!((const AusPatient *) found->pdata[i])->synthetic)
      add_row (self, found->pdata[i]);

  GtkListBoxRow *first = gtk_list_box_get_row_at_index (self->list, 0);
  gtk_widget_set_visible (self->list, first != NULL);
  gtk_list_box_select_row (self->list, first);
  gtk_label_set_text (
      self->hint, first == NULL ? *text != '\0' ? _ ("Nobody matches. Enter adds a new patient.")
                                                : _ ("Type to find the patient, or add a new one.")
                  : *text == '\0'
                      ? _ ("Enter goes on with the patient who is open. Type to find another.")
                      : _ ("Enter takes the first."));
}

static void
on_row_activated (AusWhoForm *self, AusWhoRow *row)
{
  g_signal_emit_by_name (self, "chosen", row->patient);
}

static void
on_added (AusWhoForm *self, const AusPatient *patient)
{
  g_signal_emit_by_name (self, "chosen", patient);
}

static void
add_patient (AusWhoForm *self)
{
  g_autofree char *text = dup_text (self);
  g_autoptr (AusPatient) patient = aus_patient_new (NULL);

  aus_set_text (strpbrk (text, "0123456789") != NULL ? &patient->identifier : &patient->name, text);
  aus_watch (aus_patient_editor_present (aus_workspace_of (self), patient), "stored", on_added,
             self);
}

static void
take_first (AusWhoForm *self)
{
  if (self->roster == NULL)
    return;
  show_matches (self);

  GtkListBoxRow *first = gtk_list_box_get_row_at_index (self->list, 0);
  if (first != NULL)
    on_row_activated (self, AUS_WHO_ROW (first));
  else
    add_patient (self);
}

/* The search would take Esc for itself. */
static void
close_dialog (AusWhoForm *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "window.close", NULL);
}

static void
on_roster (gpointer owner, AusRoster *roster)
{
  AusWhoForm *self = owner;

  g_clear_pointer (&self->roster, aus_roster_free);
  self->roster = roster;
  show_matches (self);
}

void
aus_who_form_begin (AusWhoForm *self)
{
  aus_list_box_clear (self->list);
  g_clear_pointer (&self->roster, aus_roster_free);
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (self->search);
  aus_workspace_run (aus_workspace_of (self), .list = aus_roster_load, .drop = aus_roster_free,
                     self, on_roster);
}

static void
dispose (AusWhoForm *self)
{
  g_clear_pointer (&self->roster, aus_roster_free);
}

AUS_DEFINE_WIDGET (AusWhoForm, aus_who_form, ADW_TYPE_BIN, "record/who-form", .signals = "chosen:p",
                   .dispose = dispose,
                   AUS_CALLBACKS (show_matches, take_first, close_dialog, on_row_activated,
                                  add_patient))
