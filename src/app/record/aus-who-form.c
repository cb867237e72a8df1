#include "aus-who-form.h"

#include "aus-editors.h"
#include "aus-identity.h"
#include "aus-roster.h"
#include "aus-text.h"
#include "aus-widgets.h"
#include "aus-words.h"

#define MOST_MATCHES 30

#define AUS_TYPE_WHO_ROW (aus_who_row_get_type ())
G_DECLARE_FINAL_TYPE (AusWhoRow, aus_who_row, AUS, WHO_ROW, GtkListBoxRow)

struct _AusWhoRow {
  GtkListBoxRow parent;
  AUS_CHILDREN (name, facts);
  const AusPatient *patient;
};

G_DEFINE_FINAL_TYPE (AusWhoRow, aus_who_row, GTK_TYPE_LIST_BOX_ROW)

static void
aus_who_row_class_init (AusWhoRowClass *klass)
{
  AUS_SET_TEMPLATE (klass, AusWhoRow, "record/who-row", name, facts);
}

static void
aus_who_row_init (AusWhoRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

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
  AUS_CHILDREN (CHILDREN);
  AusRoster *roster; /* NULL while it is read */
};

G_DEFINE_FINAL_TYPE (AusWhoForm, aus_who_form, ADW_TYPE_BIN)

static guint chosen_signal;

static AusWorkspace *
get_workspace (AusWhoForm *self)
{
  return aus_dialog_get_workspace (gtk_widget_get_root (GTK_WIDGET (self)));
}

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
  gtk_label_set_text (row->name, patient->name != NULL ? patient->name : patient->identifier);
  gtk_label_set_text (row->facts, facts);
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
    if (((const AusPatient *) everyone->pdata[i])->id ==
        aus_workspace_get_patient (get_workspace (self)))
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
  g_signal_emit (self, chosen_signal, 0, row->patient);
}

static void
on_added (AusWhoForm *self, const AusPatient *patient)
{
  g_signal_emit (self, chosen_signal, 0, patient);
}

static void
add_patient (AusWhoForm *self)
{
  g_autofree char *text = dup_text (self);
  g_autoptr (AusPatient) patient = aus_patient_new (NULL);

  aus_set_text (strpbrk (text, "0123456789") != NULL ? &patient->identifier : &patient->name, text);
  aus_watch (aus_patient_editor_present (get_workspace (self), patient), "stored", on_added, self);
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
  aus_editors_load_roster (get_workspace (self), self, on_roster);
}

static void
aus_who_form_dispose (GObject *object)
{
  g_clear_pointer (&AUS_WHO_FORM (object)->roster, aus_roster_free);
  G_OBJECT_CLASS (aus_who_form_parent_class)->dispose (object);
}

static void
aus_who_form_class_init (AusWhoFormClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = aus_who_form_dispose;
  chosen_signal = aus_signal_define (klass, "chosen", G_TYPE_POINTER);
  AUS_SET_TEMPLATE (klass, AusWhoForm, "record/who-form", CHILDREN);
  AUS_SET_CALLBACKS (klass, show_matches, take_first, close_dialog, on_row_activated, add_patient);
}

static void
aus_who_form_init (AusWhoForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
