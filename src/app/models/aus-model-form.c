#include "aus-model-form.h"

#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-model-survey.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define KEY "aus-key"

#define CHILDREN                                                                                   \
  label, features, classifier, cut, classes, columns, scheme, versus, seed, keep, correlation,     \
      balance

struct _AusModelForm {
  GtkBox parent;
  AUS_CHILDREN;
  AusTable *table;
  AusModelSurvey *survey;                         /* of the label shown */
  GHashTable *unticked_classes, *ticked_features; /* the user's choices outlive the buttons */
};
static gboolean
survey_table (AusLibrary *library, gpointer survey, const AusProgress *progress, GError **error)
{
  aus_model_survey_run (survey);
  return TRUE;
}

static GtkWidget *
add_check (GtkWidget *flow, const char *key, const char *text, gboolean active)
{
  GtkWidget *check = gtk_check_button_new_with_label (text);

  gtk_label_set_ellipsize (GTK_LABEL (gtk_widget_get_last_child (check)), PANGO_ELLIPSIZE_MIDDLE);
  gtk_check_button_set_active (GTK_CHECK_BUTTON (check), active);
  g_object_set_data_full (G_OBJECT (check), KEY, g_strdup (key), g_free);
  aus_widget_set_name (check, text);
  gtk_flow_box_append (GTK_FLOW_BOX (flow), check);
  gtk_widget_set_focusable (gtk_widget_get_parent (check), FALSE);
  return check;
}

static void
clear_flow (GtkWidget *flow)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (flow)) != NULL;)
    gtk_flow_box_remove (GTK_FLOW_BOX (flow), child);
}

static void
flip_choice (GtkCheckButton *check, GHashTable *set)
{
  const char *key = g_object_get_data (G_OBJECT (check), KEY);

  if (!g_hash_table_remove (set, key))
    g_hash_table_add (set, g_strdup (key));
}

static gboolean
is_ticked (AusModelForm *self, const AusClassCount *count)
{
  return count->n_patients >= AUS_MIN_CLASS_PATIENTS &&
         !g_hash_table_contains (self->unticked_classes, count->name);
}

static void
show_classes (AusModelForm *self)
{
  const GPtrArray *counts = self->survey->counts;
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  const char *chosen = aus_drop_down_get_text (self->versus);
  guint versus = 0;

  clear_flow (self->classes);
  g_ptr_array_add (names, _ ("None"));
  for (guint i = 0; i < counts->len; i++) {
    const AusClassCount *count = counts->pdata[i];
    g_autofree char *text =
        g_strdup_printf (ngettext ("%s (%u patient)", "%s (%u patients)", count->n_patients),
                         count->name, count->n_patients);

    if (count->n_patients < AUS_MIN_CLASS_PATIENTS || names->len > AUS_MAX_CLASSES)
      continue;
    g_signal_connect (add_check (self->classes, count->name, text, is_ticked (self, count)),
                      "toggled", G_CALLBACK (flip_choice), self->unticked_classes);
    if (g_strcmp0 (chosen, count->name) == 0)
      versus = names->len;
    g_ptr_array_add (names, count->name);
  }
  aus_drop_down_set_items (self->versus, (const char *const *) names->pdata, versus);

  g_autofree char *note = aus_model_survey_dup_shortfall (self->survey);
  g_object_set (self, "note", note, NULL);
}

static gboolean
chooses_columns (AusModelForm *self)
{
  g_autoptr (GArray) sets = aus_feature_sets_list ();

  return aus_drop_down_get_selected (self->features) == sets->len;
}

static void
show_columns (AusModelForm *self)
{
  gboolean wanted = self->survey != NULL && chooses_columns (self);

  clear_flow (self->columns);
  gtk_widget_set_visible (self->columns, wanted);
  for (guint i = 0; wanted && self->survey->features[i] != NULL; i++) {
    const char *key = self->survey->features[i];

    g_signal_connect (add_check (self->columns, key, aus_column_get_name (key),
                                 g_hash_table_contains (self->ticked_features, key)),
                      "toggled", G_CALLBACK (flip_choice), self->ticked_features);
  }
}

static void
take_survey (AusModelForm *self, AusModelSurvey *survey)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  double cut = survey->question->cut;
  guint chosen = 0;

  aus_replace (&self->survey, aus_model_survey_ref (survey), aus_model_survey_unref);
  for (GStrv label = survey->labels; *label != NULL; label++) {
    if (g_str_equal (*label, survey->question->label))
      chosen = names->len;
    g_ptr_array_add (names, (char *) aus_column_get_name (*label));
  }
  aus_drop_down_set_items (self->label, (const char *const *) names->pdata, chosen);
  if (!isnan (cut))
    aus_control_set (self, self->cut, "value", cut, NULL);
  show_classes (self);
  show_columns (self);
  g_object_set (self, "cuts", !isnan (cut), "ready", TRUE, NULL);
}

static void
start_survey (AusModelForm *self)
{
  const char *label = self->survey != NULL
                          ? self->survey->labels[aus_drop_down_get_selected (self->label)]
                          : "diagnosis";
  gboolean keeps_cut = self->survey != NULL && !isnan (self->survey->question->cut) &&
                       g_str_equal (label, self->survey->question->label);

  g_object_set (self, "ready", FALSE, NULL);
  aus_workspace_run (
      aus_workspace_of (self), survey_table,
      .data = aus_model_survey_new (self->table, label,
                                    keeps_cut ? gtk_adjustment_get_value (self->cut) : NAN),
      aus_model_survey_unref, .owner = self, take_survey, .name = "survey");
}

void
aus_model_form_set_table (AusModelForm *self, AusTable *table)
{
  g_autoptr (AusTable) old = self->table;

  self->table = aus_table_ref (table);
  start_survey (self);
}

static GStrv
dup_features (AusModelForm *self)
{
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();
  g_autoptr (GArray) sets = aus_feature_sets_list ();

  if (!chooses_columns (self))
    g_strv_builder_add (
        keys, g_array_index (sets, AusFeatureSet, aus_drop_down_get_selected (self->features)).key);
  for (GStrv key = self->survey->features; chooses_columns (self) && *key != NULL; key++) {
    if (g_hash_table_contains (self->ticked_features, *key))
      g_strv_builder_add (keys, *key);
  }
  return g_strv_builder_end (keys);
}

AusQuestion *
aus_model_form_dup_question (AusModelForm *self)
{
  const AusModelSurvey *survey = self->survey;
  AusQuestion *question = aus_question_new (survey->question->label, survey->question->patient);
  g_autoptr (GStrvBuilder) classes = g_strv_builder_new ();

  if (aus_drop_down_get_selected (self->versus) > 0)
    question->versus = g_strdup (aus_drop_down_get_text (self->versus));

  /* A class too small to stand alone still belongs to the rest. */
  for (guint i = 0; i < survey->counts->len; i++) {
    const AusClassCount *count = survey->counts->pdata[i];

    if (is_ticked (self, count) ||
        (question->versus != NULL && count->n_patients < AUS_MIN_CLASS_PATIENTS))
      g_strv_builder_add (classes, count->name);
  }
  question->classes = g_strv_builder_end (classes);
  question->features = dup_features (self);
  question->cut = survey->question->cut;
  return question;
}

AusTrialPlan
aus_model_form_get_protocol (AusModelForm *self)
{
  guint chosen = aus_drop_down_get_selected (self->classifier);
  AusTrialPlan protocol = { aus_recipe_default (chosen > 0 ? chosen - 1 : 0), chosen == 0,
                            aus_drop_down_get_selected (self->scheme) };

  protocol.recipe.seed = gtk_adjustment_get_value (self->seed);
  protocol.recipe.keep = gtk_adjustment_get_value (self->keep);
  protocol.recipe.max_correlation = gtk_adjustment_get_value (self->correlation);
  protocol.recipe.balance = gtk_switch_get_active (self->balance);
  return protocol;
}

static void
init (AusModelForm *self)
{
  g_autoptr (GArray) sets = aus_feature_sets_list ();
  g_autofree const char **features = g_new0 (const char *, sets->len + 2);
  const char *classifiers[AUS_N_CLASSIFIERS + 2] = { _ ("Compare them all") };
  AusRecipe usual = aus_recipe_default (AUS_CLASSIFIER_LDA);

  for (guint i = 0; i < sets->len; i++)
    features[i] = _ (g_array_index (sets, AusFeatureSet, i).name);
  features[sets->len] = _ ("Chosen one by one");
  for (guint i = 0; i < AUS_N_CLASSIFIERS; i++)
    classifiers[i + 1] = aus_classifier_get_name (i);
  aus_drop_down_set_items (self->features, features, 0);
  aus_drop_down_set_items (self->classifier, classifiers, 0);
  gtk_adjustment_set_value (self->seed, usual.seed);
  g_object_set (self->keep, "upper", (double) AUS_MAX_FEATURES, "value", (double) usual.keep, NULL);
  gtk_adjustment_set_value (self->correlation, usual.max_correlation);
  self->unticked_classes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->ticked_features = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

static void
clear (AusModelForm *self)
{
  g_clear_pointer (&self->table, aus_table_unref);
  g_clear_pointer (&self->survey, aus_model_survey_unref);
  g_hash_table_unref (self->unticked_classes);
  g_hash_table_unref (self->ticked_features);
}

AUS_DEFINE_WIDGET (AusModelForm, aus_model_form, GTK_TYPE_BOX, "models/form", .init = init,
                   .clear = clear, .properties = "ready:b cuts:b note:s",
                   AUS_CALLBACKS (start_survey, show_columns))
