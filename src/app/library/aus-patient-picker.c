#include "aus-patient-picker.h"
#include "aus-anonymity.h"
#include "aus-files-widgets.h"
#include "aus-library-copies.h"

#define PATIENT_KEY "aus-patient"

struct _AusPatientPicker {
  GtkBox parent;
  gboolean many;
  AusId first;
  GtkStringList *all;           /* each string's object holds its AusPatient */
  GtkSelectionModel *selection; /* of those that match */
  GHashTable *ticked;           /* the ids, where there are many */
  GtkWidget *search, *list;
};

G_DEFINE_FINAL_TYPE (AusPatientPicker, aus_patient_picker, GTK_TYPE_BOX)

static guint changed_signal;

static const AusPatient *
get_patient (gpointer item)
{
  return g_object_get_data (item, PATIENT_KEY);
}

static AusId
get_id_at (gpointer model, guint position)
{
  g_autoptr (GObject) item = g_list_model_get_item (model, position);

  return item != NULL ? get_patient (item)->id : 0;
}

static void
announce (AusPatientPicker *self)
{
  g_signal_emit (self, changed_signal, 0);
}

GArray *
aus_patient_picker_dup_picked (AusPatientPicker *self)
{
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (AusId));

  if (!self->many) {
    gpointer item = gtk_single_selection_get_selected_item (GTK_SINGLE_SELECTION (self->selection));

    return item != NULL ? g_array_append_val (ids, get_patient (item)->id) : ids;
  }
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->all)); i++) {
    AusId id = get_id_at (self->all, i);

    if (g_hash_table_contains (self->ticked, GSIZE_TO_POINTER (id)))
      g_array_append_val (ids, id);
  }
  return ids;
}

void
aus_patient_picker_focus (AusPatientPicker *self)
{
  gtk_widget_grab_focus (self->search);
}

/* Rows */

static void
tick (AusPatientPicker *self, AusId id, gboolean ticked)
{
  if (ticked)
    g_hash_table_add (self->ticked, GSIZE_TO_POINTER (id));
  else
    g_hash_table_remove (self->ticked, GSIZE_TO_POINTER (id));
}

static void
show_tick (GtkListItem *item, AusPatientPicker *self)
{
  gpointer row = gtk_list_item_get_item (item);

  if (row != NULL)
    gtk_check_button_set_active (
        GTK_CHECK_BUTTON (gtk_list_item_get_child (item)),
        g_hash_table_contains (self->ticked, GSIZE_TO_POINTER (get_patient (row)->id)));
}

static void
on_toggled (GtkCheckButton *check, GtkListItem *item)
{
  AusPatientPicker *self = g_object_get_data (G_OBJECT (item), "aus-picker");
  AusId id = get_patient (gtk_list_item_get_item (item))->id;
  gboolean ticked = gtk_check_button_get_active (check);

  if (ticked == g_hash_table_contains (self->ticked, GSIZE_TO_POINTER (id)))
    return;
  tick (self, id, ticked);
  announce (self);
}

static void
set_up_row (AusPatientPicker *self, GtkListItem *item)
{
  GtkWidget *label = aus_line_label_new (NULL, NULL);

  if (!self->many) {
    gtk_list_item_set_child (item, label);
    return;
  }

  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", label, NULL);
  gtk_widget_set_margin_start (label, 4);
  g_object_set_data (G_OBJECT (item), "aus-picker", self);
  g_signal_connect_object (check, "toggled", G_CALLBACK (on_toggled), item, 0);
  g_signal_connect_object (self, "changed", G_CALLBACK (show_tick), item, G_CONNECT_SWAPPED);
  gtk_list_item_set_activatable (item, FALSE);
  gtk_list_item_set_child (item, check);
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
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->selection)); i++)
    tick (self, get_id_at (self->selection, i), TRUE);
  announce (self);
}

static void
tick_none (AusPatientPicker *self)
{
  g_hash_table_remove_all (self->ticked);
  announce (self);
}

/* Loading */

static gboolean
list_patients (AusLibrary *library, gpointer list, const AusProgress *progress, GError **error)
{
  GPtrArray *patients = aus_library_list_patients (library, error);

  if (patients != NULL)
    g_ptr_array_extend_and_steal (list, patients);
  return patients != NULL;
}

static char *
dup_line (const AusPatient *patient, gboolean with_pseudonym)
{
  g_autofree char *names = g_strjoin (" · ", patient->identifier, patient->name, NULL);
  g_autofree char *pseudonym = with_pseudonym ? aus_anonymous_dup_pseudonym (patient) : NULL;

  return g_strjoin ("  →  ", names, pseudonym, NULL);
}

static void
on_listed (gpointer owner, gpointer data, const GError *error)
{
  AusPatientPicker *self = owner;
  const GPtrArray *patients = data;
  g_autoptr (GtkStringList) all = gtk_string_list_new (NULL);
  g_autoptr (GListModel) matches = NULL;
  guint first = 0;

  for (guint i = 0; i < patients->len; i++) {
    const AusPatient *patient = patients->pdata[i];

    gtk_string_list_take (all, dup_line (patient, self->many));
    g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (all), i);
    g_object_set_data_full (item, PATIENT_KEY, aus_patient_copy (patient),
                            (GDestroyNotify) aus_patient_free);
    first = patient->id == self->first ? i : first;
  }
  g_set_object (&self->all, all);
  g_object_get (self->selection, "model", &matches, NULL);
  gtk_filter_list_model_set_model (GTK_FILTER_LIST_MODEL (matches), G_LIST_MODEL (all));
  if (first < g_list_model_get_n_items (matches)) {
    gtk_selection_model_select_item (self->selection, first, TRUE);
    gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", first);
  }
  announce (self);
}

/* Building */

static void
accept (GtkWidget *widget)
{
  gtk_widget_activate_default (widget);
}

static void
cancel (GtkWidget *widget)
{
  gtk_widget_activate_action (widget, "window.close", NULL);
}

static void
add_button (AusPatientPicker *self, GtkWidget *bar, const char *label, GCallback clicked)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  g_signal_connect_swapped (button, "clicked", clicked, self);
  gtk_box_append (GTK_BOX (bar), button);
}

static void
add_search (AusPatientPicker *self)
{
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  self->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Find a patient"),
                               "hexpand", TRUE, NULL);
  aus_widget_set_name (self->search, _ ("Find a patient"));
  g_signal_connect (self->search, "stop-search", G_CALLBACK (cancel), NULL);
  gtk_box_append (GTK_BOX (bar), self->search);
  if (self->many) {
    add_button (self, bar, C_ ("patients", "All"), G_CALLBACK (tick_matches));
    add_button (self, bar, C_ ("patients", "None"), G_CALLBACK (tick_none));
  } else {
    g_signal_connect (self->search, "activate", G_CALLBACK (accept), NULL);
  }
  gtk_box_append (GTK_BOX (self), bar);
}

static void
add_list (AusPatientPicker *self)
{
  GtkStringFilter *filter =
      gtk_string_filter_new (gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string"));
  GListModel *matches = G_LIST_MODEL (gtk_filter_list_model_new (NULL, GTK_FILTER (filter)));
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_object_bind_property (self->search, "text", filter, "search", G_BINDING_DEFAULT);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (set_up_row), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind_row), self);
  self->selection = self->many ? GTK_SELECTION_MODEL (gtk_no_selection_new (matches))
                               : GTK_SELECTION_MODEL (gtk_single_selection_new (matches));
  self->list = gtk_list_view_new (g_object_ref (self->selection), factory);
  if (!self->many)
    g_signal_connect_swapped (self->selection, "notify::selected-item", G_CALLBACK (announce),
                              self);
  aus_widget_set_name (self->list, _ ("Patients"));
  aus_widget_style (self->list, self->many ? "ticks" : "entries");
  gtk_box_append (GTK_BOX (self), aus_widget_style (aus_scroller_new (self->list), "frame"));
}

static void
aus_patient_picker_dispose (GObject *object)
{
  g_signal_handlers_disconnect_by_data (AUS_PATIENT_PICKER (object)->selection, object);
  G_OBJECT_CLASS (aus_patient_picker_parent_class)->dispose (object);
}

static void
aus_patient_picker_finalize (GObject *object)
{
  AusPatientPicker *self = AUS_PATIENT_PICKER (object);

  g_object_unref (self->selection);
  g_object_unref (self->all);
  g_hash_table_unref (self->ticked);
  G_OBJECT_CLASS (aus_patient_picker_parent_class)->finalize (object);
}

static void
aus_patient_picker_class_init (AusPatientPickerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = aus_patient_picker_dispose;
  G_OBJECT_CLASS (klass)->finalize = aus_patient_picker_finalize;
  changed_signal = g_signal_new ("changed", AUS_TYPE_PATIENT_PICKER, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
aus_patient_picker_init (AusPatientPicker *self)
{
  self->all = gtk_string_list_new (NULL);
  self->ticked = g_hash_table_new (NULL, NULL);
}

AusPatientPicker *
aus_patient_picker_new (AusWorkspace *workspace, gboolean many)
{
  AusPatientPicker *self = g_object_new (AUS_TYPE_PATIENT_PICKER, "orientation",
                                         GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);

  self->many = many;
  self->first = aus_workspace_get_patient (workspace);
  tick (self, self->first, TRUE);
  g_object_set (self, "margin-start", 12, "margin-end", 12, "margin-top", 12, NULL);
  add_search (self);
  add_list (self);
  aus_workspace_run (workspace,
                     (AusJob){ list_patients,
                               g_ptr_array_new_with_free_func ((GDestroyNotify) aus_patient_free),
                               (GDestroyNotify) g_ptr_array_unref, self, on_listed,
                               .failure = _ ("Could Not List the Patients") });
  return self;
}
