#include "aus-model-form.h"

#include "aus-drop-down.h"
#include "aus-experiment.h"
#include "aus-model-survey.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define KEY "aus-key"

#define CHILDREN                                                                                   \
  label, features, classifier, cut, columns, scheme, versus, seed, keep, correlation, balance

struct _AusModelForm {
  GtkBox parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusTable *table;
  AusModelSurvey *survey; /* of the label shown */
};

static AusModelSettings *
get_settings (AusModelForm *self)
{
  return &self->state->study->models;
}

static void
tell (AusModelForm *self)
{
  aus_study_state_emit (self->state, AUS_STUDY_PART (AUS_PART_MODELS));
}

static gboolean
survey_table (AusLibrary *library, gpointer survey, const AusProgress *progress, GError **error)
{
  aus_model_survey_run (survey);
  return TRUE;
}

/* The class that is set against the rest stays, even while the library is too busy to show it. */
static void
show_classes (AusModelForm *self)
{
  const GPtrArray *counts = self->survey->counts;
  const char *chosen = get_settings (self)->versus;
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autoptr (GString) classes = g_string_new (NULL);
  guint versus = 0;

  g_ptr_array_add (names, _ ("None"));
  for (guint i = 0; i < counts->len; i++) {
    const AusClassCount *count = counts->pdata[i];
    if (count->n_patients < AUS_MIN_CLASS_PATIENTS || names->len > AUS_MAX_CLASSES)
      continue;
    g_string_append_printf (g_string_append (classes, classes->len > 0 ? "; " : ""),
                            ngettext ("%s (%u patient)", "%s (%u patients)", count->n_patients),
                            count->name, count->n_patients);
    versus = g_strcmp0 (chosen, count->name) == 0 ? names->len : versus;
    g_ptr_array_add (names, count->name);
  }
  if (chosen != NULL && versus == 0) {
    versus = names->len;
    g_ptr_array_add (names, (char *) chosen);
  }
  aus_drop_down_set_items (self->versus, (const char *const *) names->pdata, versus);

  g_autofree char *note = aus_model_survey_dup_shortfall (self->survey);

  g_object_set (self, "classes", classes->str, "note", note, NULL);
}

static void
read_columns (AusModelForm *self)
{
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();

  for (GtkWidget *cell = gtk_widget_get_first_child (self->columns); cell != NULL;
       cell = gtk_widget_get_next_sibling (cell)) {
    gpointer check = gtk_widget_get_first_child (cell);
    if (gtk_check_button_get_active (check))
      g_strv_builder_add (keys, g_object_get_data (check, KEY));
  }
  aus_replace (&get_settings (self)->features, g_strv_builder_end (keys), g_strfreev);
  tell (self);
}

static void
add_check (AusModelForm *self, const char *key)
{
  GtkWidget *check = gtk_check_button_new_with_label (aus_column_get_name (key));

  gtk_label_set_ellipsize (GTK_LABEL (gtk_widget_get_last_child (check)), PANGO_ELLIPSIZE_MIDDLE);
  gtk_check_button_set_active (
      GTK_CHECK_BUTTON (check),
      g_strv_contains ((const char *const *) get_settings (self)->features, key));
  g_object_set_data_full (G_OBJECT (check), KEY, g_strdup (key), g_free);
  aus_widget_set_name (check, aus_column_get_name (key));
  gtk_flow_box_append (self->columns, check);
  gtk_widget_set_focusable (gtk_widget_get_parent (check), FALSE);
  aus_watch (check, "toggled", read_columns, self);
}

static void
show_columns (AusModelForm *self)
{
  g_autoptr (GArray) sets = aus_feature_sets_list ();
  gboolean wanted =
      self->survey != NULL && aus_drop_down_get_selected (self->features) == sets->len;

  for (GtkWidget *child; (child = gtk_widget_get_first_child (self->columns)) != NULL;)
    gtk_flow_box_remove (self->columns, child);
  gtk_widget_set_visible (self->columns, wanted);
  for (char **key = get_settings (self)->features; wanted && *key != NULL; key++)
    if (!g_strv_contains ((const char *const *) self->survey->features, *key))
      add_check (self, *key);
  for (guint i = 0; wanted && self->survey->features[i] != NULL; i++)
    add_check (self, self->survey->features[i]);
}

static void
on_features_chosen (AusModelForm *self)
{
  g_autoptr (GArray) sets = aus_feature_sets_list ();
  guint chosen = aus_drop_down_get_selected (self->features);

  aus_replace (
      &get_settings (self)->features,
      g_strsplit (chosen < sets->len ? g_array_index (sets, AusFeatureSet, chosen).key : "", ",",
                  -1),
      g_strfreev);
  show_columns (self);
  tell (self);
}

static void
take_survey (AusModelForm *self, AusModelSurvey *survey)
{
  AusModelSettings *settings = get_settings (self);
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  guint chosen = 0;

  aus_replace (&self->survey, aus_model_survey_ref (survey), aus_model_survey_unref);
  for (GStrv label = survey->labels; *label != NULL; label++) {
    chosen = g_str_equal (*label, settings->label) ? names->len : chosen;
    g_ptr_array_add (names, (char *) aus_column_get_name (*label));
  }
  aus_drop_down_set_items (self->label, (const char *const *) names->pdata, chosen);
  if (isnan (settings->cut) && !isnan (survey->question->cut) &&
      self->state->study->frozen.day == NULL) {
    settings->cut = survey->question->cut;
    tell (self);
  }
  if (!isnan (settings->cut))
    aus_control_set (self, self->cut, "value", settings->cut, NULL);
  show_classes (self);
  show_columns (self);
  g_object_set (self, "cuts", !isnan (settings->cut), "ready", TRUE, NULL);
}

static void
start_survey (AusModelForm *self)
{
  g_object_set (self, "ready", FALSE, NULL);
  aus_workspace_run (self->state->workspace, survey_table,
                     .data = aus_model_survey_new (self->table, get_settings (self)->label,
                                                   get_settings (self)->cut),
                     aus_model_survey_unref, .owner = self, take_survey, .name = "survey");
}

/* The classes are others after either, so none stands against the rest. */
static void
on_label_changed (AusModelForm *self, gpointer control)
{
  AusModelSettings *settings = get_settings (self);

  if (self->survey == NULL)
    return;
  aus_set_text (&settings->label, self->survey->labels[aus_drop_down_get_selected (self->label)]);
  settings->cut = control == self->cut ? gtk_adjustment_get_value (self->cut) : NAN;
  g_clear_pointer (&settings->versus, g_free);
  start_survey (self);
  tell (self);
}

static void
on_versus_chosen (AusModelForm *self)
{
  aus_set_text (&get_settings (self)->versus, aus_drop_down_get_selected (self->versus) > 0
                                                  ? aus_drop_down_get_text (self->versus)
                                                  : NULL);
  tell (self);
}

static void
read_plan (AusModelForm *self)
{
  if (self->state == NULL)
    return;

  AusModelSettings *settings = get_settings (self);
  guint chosen = aus_drop_down_get_selected (self->classifier);

  aus_set_text (&settings->classifier, chosen > 0 ? aus_classifier_get_key (chosen - 1) : "all");
  aus_set_text (&settings->split, aus_scheme_get_key (aus_drop_down_get_selected (self->scheme)));
  settings->seed = (guint32) gtk_adjustment_get_value (self->seed);
  settings->keep = (guint) gtk_adjustment_get_value (self->keep);
  settings->max_correlation = gtk_adjustment_get_value (self->correlation);
  settings->balance = gtk_switch_get_active (self->balance);
  tell (self);
}

static void
show_settings (AusModelForm *self)
{
  const AusModelSettings *settings = get_settings (self);
  g_autoptr (GArray) sets = aus_feature_sets_list ();
  g_autofree const char **features = g_new0 (const char *, sets->len + 2);
  const char *classifiers[AUS_N_CLASSIFIERS + 2] = { _ ("Compare them all") };
  AusClassifier classifier;
  AusScheme scheme = AUS_SCHEME_85_15;
  guint set = sets->len;

  for (guint i = 0; i < sets->len; i++) {
    features[i] = _ (g_array_index (sets, AusFeatureSet, i).name);
    set = g_strv_length (settings->features) == 1 &&
                  g_str_equal (settings->features[0], g_array_index (sets, AusFeatureSet, i).key)
              ? i
              : set;
  }
  features[sets->len] = _ ("Chosen one by one");
  for (guint i = 0; i < AUS_N_CLASSIFIERS; i++)
    classifiers[i + 1] = aus_classifier_get_name (i);
  aus_scheme_from_key (settings->split, &scheme);
  aus_drop_down_set_items (self->features, features, set);
  aus_drop_down_set_items (
      self->classifier, classifiers,
      aus_classifier_from_key (settings->classifier, &classifier) ? classifier + 1 : 0);
  aus_drop_down_select (self->scheme, scheme);
  aus_control_set (self, self->seed, "value", (double) settings->seed, NULL);
  aus_control_set (self, self->keep, "upper", (double) AUS_MAX_FEATURES, "value",
                   (double) settings->keep, NULL);
  aus_control_set (self, self->correlation, "value", settings->max_correlation, NULL);
  aus_control_set (self, self->balance, "active", settings->balance, NULL);
}

void
aus_model_form_set_table (AusModelForm *self, AusTable *table)
{
  aus_replace (&self->table, aus_table_ref (table), aus_table_unref);
  start_survey (self);
}

static void
start (AusModelForm *self)
{
  aus_study_watch (self->state, self, AUS_STUDY_OPENED, show_settings);
}

static void
clear (AusModelForm *self)
{
  g_clear_pointer (&self->table, aus_table_unref);
  g_clear_pointer (&self->survey, aus_model_survey_unref);
}

AUS_DEFINE_WIDGET (AusModelForm, aus_model_form, GTK_TYPE_BOX, "models/form", .start = start,
                   .clear = clear, AUS_CONTEXT (state),
                   .properties = "ready:b cuts:b note:s classes:s",
                   AUS_CALLBACKS (on_label_changed, on_features_chosen, on_versus_chosen,
                                  read_plan))
