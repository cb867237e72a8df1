#include "aus-patient-picker.h"

#include "aus-anonymity.h"
#include "aus-library-patients.h"
#include "aus-template.h"
#include "aus-widgets.h"
#include "aus-workspace.h"

#define CHILDREN search, list, matches, single, none

struct _AusPatientPicker {
  GtkBox parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  gboolean many;
  GPtrArray *patients;
  GHashTable *ids; /* an item of the list → its patient's */
  GHashTable *ticked;
};

static gpointer
get_key (AusPatientPicker *self, gpointer item)
{
  return g_hash_table_lookup (self->ids, item);
}

static void
announce (AusPatientPicker *self)
{
  g_signal_emit_by_name (self, "changed");
}

GArray *
aus_patient_picker_dup_picked (AusPatientPicker *self)
{
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (AusId));
  gpointer selected = get_key (self, gtk_single_selection_get_selected_item (self->single));

  for (guint i = 0; i < self->patients->len; i++) {
    AusId id = ((const AusPatient *) self->patients->pdata[i])->id;

    if (self->many ? g_hash_table_contains (self->ticked, GSIZE_TO_POINTER (id))
                   : selected == GSIZE_TO_POINTER (id))
      g_array_append_val (ids, id);
  }
  return ids;
}

AusId
aus_patient_picker_get_first (AusPatientPicker *self)
{
  g_autoptr (GArray) picked = aus_patient_picker_dup_picked (self);

  return picked->len > 0 ? g_array_index (picked, AusId, 0) : 0;
}

guint
aus_patient_picker_count_all (AusPatientPicker *self)
{
  return self->patients->len;
}

static void
show_tick (GtkListItem *item, AusPatientPicker *self)
{
  aus_control_set (
      item, gtk_list_item_get_child (item), "active",
      g_hash_table_contains (self->ticked, get_key (self, gtk_list_item_get_item (item))), NULL);
}

static void
on_toggled (GtkListItem *item, GtkWidget *check)
{
  AusPatientPicker *self =
      (AusPatientPicker *) gtk_widget_get_ancestor (check, g_type_from_name ("AusPatientPicker"));
  gpointer key = get_key (self, gtk_list_item_get_item (item));

  if (!g_hash_table_remove (self->ticked, key))
    g_hash_table_add (self->ticked, key);
  announce (self);
}

static void
set_up_row (AusPatientPicker *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, self->many ? aus_check_new (NULL, FALSE)
                                            : aus_line_label_new (NULL, NULL));
  if (!self->many)
    return;
  aus_watch (gtk_list_item_get_child (item), "toggled", on_toggled, item);
  aus_watch (self, "changed", show_tick, item);
  gtk_list_item_set_activatable (item, FALSE);
}

static void
bind_row (AusPatientPicker *self, GtkListItem *item)
{
  GtkWidget *child = gtk_list_item_get_child (item);
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));

  gtk_label_set_text (
      GTK_LABEL (self->many ? gtk_check_button_get_child (GTK_CHECK_BUTTON (child)) : child), text);
  aus_widget_set_name (self->many ? child : gtk_widget_get_parent (child), text);
  if (self->many)
    show_tick (item, self);
}

static void
tick_matches (AusPatientPicker *self)
{
  for (guint i = 0; i < g_list_model_get_n_items (self->matches); i++) {
    g_autoptr (GObject) item = g_list_model_get_item (self->matches, i);

    g_hash_table_add (self->ticked, get_key (self, item));
  }
  announce (self);
}

static void
tick_none (AusPatientPicker *self)
{
  g_hash_table_remove_all (self->ticked);
  announce (self);
}

static void
take_patients (AusPatientPicker *self, GPtrArray *patients)
{
  g_autoptr (GtkStringList) all = gtk_string_list_new (NULL);
  gboolean pseudonyms, everyone;
  guint first = 0;

  g_object_get (self, "pseudonyms", &pseudonyms, "everyone", &everyone, NULL);
  aus_replace (&self->patients, patients, g_ptr_array_unref);
  for (guint i = 0; i < patients->len; i++) {
    const AusPatient *patient = patients->pdata[i];
    g_autofree char *names = g_strjoin (" · ", patient->identifier, patient->name, NULL),
                    *pseudonym = pseudonyms ? aus_anonymous_dup_pseudonym (patient) : NULL;

    gtk_string_list_take (all, g_strjoin ("  →  ", names, pseudonym, NULL));

    g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (all), i);
    g_hash_table_insert (self->ids, item, GSIZE_TO_POINTER (patient->id));
    first = patient->id == self->workspace->place.patient ? i : first;
  }
  gtk_filter_list_model_set_model (self->matches, G_LIST_MODEL (all));
  if (everyone) {
    tick_matches (self);
  } else if (first < g_list_model_get_n_items (self->matches)) {
    gtk_single_selection_set_selected (self->single, first);
    gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", first);
  }
  announce (self);
}

static void
on_entered (AusPatientPicker *self)
{
  if (!self->many)
    gtk_widget_activate_default (GTK_WIDGET (self));
}

static void
cancel (AusPatientPicker *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "window.close", NULL);
}

static void
start (AusPatientPicker *self)
{
  g_object_get (self, "many", &self->many, NULL);
  self->patients = g_ptr_array_new ();
  self->ids = g_hash_table_new (NULL, NULL);
  self->ticked = g_hash_table_new (NULL, NULL);
  g_hash_table_add (self->ticked, GSIZE_TO_POINTER (self->workspace->place.patient));
  gtk_list_view_set_model (self->list, self->many ? self->none : self->single);
  gtk_widget_add_css_class (self->list, self->many ? "ticks" : "entries");
  gtk_widget_grab_focus (self->search);
  aus_workspace_run (self->workspace, .list = aus_library_list_patients, .drop = g_ptr_array_unref,
                     self, take_patients, .failure = _ ("Could Not List the Patients"));
}

static void
dispose (AusPatientPicker *self)
{
  if (self->single != NULL)
    g_signal_handlers_disconnect_by_data (self->single, self);
}

static void
clear (AusPatientPicker *self)
{
  g_clear_pointer (&self->patients, g_ptr_array_unref);
  g_clear_pointer (&self->ids, g_hash_table_unref);
  g_clear_pointer (&self->ticked, g_hash_table_unref);
}

AUS_DEFINE_WIDGET (AusPatientPicker, aus_patient_picker, GTK_TYPE_BOX, "library/patient-picker",
                   .start = start, dispose, clear, "changed", "many:b everyone:b pseudonyms:b",
                   AUS_CONTEXT (workspace),
                   AUS_CALLBACKS (set_up_row, bind_row, tick_matches, tick_none, announce,
                                  on_entered, cancel))
