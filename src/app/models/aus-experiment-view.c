#include "aus-experiment-view.h"

#include "aus-canvas.h"
#include "aus-columns.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-experiment-figures.h"
#include "aus-experiment-json.h"
#include "aus-experiment-text.h"
#include "aus-figure-view.h"
#include "aus-model-list.h"
#include "aus-stored-models.h"
#include "aus-study-models.h"
#include "aus-table-export.h"
#include "aus-table-view.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define RANKED_ROWS 15
#define MAX_RULES_HEIGHT 4000
#define CHILDREN                                                                                   \
  trial, name, comparison_table, comparison, part, class_table, confusion, roc, rules, ranking,    \
      ranking_table

struct _AusExperimentView {
  GtkBox parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusExperiment *experiment;
};

static const AusTrial *
get_trial (AusExperimentView *self)
{
  return &self->experiment->trials[aus_drop_down_get_selected (self->trial)];
}

static void
show_part (AusExperimentView *self)
{
  const AusEvaluation *evaluation = get_trial (self)->evaluation;
  g_auto (GStrv) names = aus_experiment_dup_class_names (self->experiment);
  const char *const *classes = (const char *const *) names;
  const AusMetrics *metrics =
      aus_drop_down_get_selected (self->part) == 1 && evaluation->test != NULL ? evaluation->test
                                                                               : evaluation->cv;

  aus_table_view_take_texts (self->class_table, aus_metrics_dup_table (metrics, classes));
  aus_figure_view_take (self->confusion,
                        aus_experiment_describe_figure (self->experiment, get_trial (self), metrics,
                                                        aus_confusion_figure_new (metrics, classes),
                                                        AUS_SQUARE_SHAPE));
  aus_figure_view_take (self->roc, aus_experiment_describe_figure (
                                       self->experiment, get_trial (self), metrics,
                                       aus_roc_figure_new (metrics, classes), AUS_SQUARE_SHAPE));
}

static char *
suggest_name (AusLibrary *library, const AusModel *model, const AusProgress *progress,
              GError **error)
{
  return aus_stored_model_suggest_name (library, model);
}

static void
show_name (AusExperimentView *self, char *name)
{
  gtk_editable_set_text (self->name, name);
  g_free (name);
}

static void
show_trial (AusExperimentView *self)
{
  const AusTrial *trial = get_trial (self);
  const AusModel *model = trial->evaluation->model;
  g_autofree char *verdict = aus_trial_dup_verdict (trial);
  guint n_lines = 0;
  AusFigure *rules = aus_rules_figure_new (model, &n_lines);

  aus_workspace_run (aus_workspace_of (self), .read = suggest_name, .data = aus_model_ref (model),
                     aus_model_unref, g_free, self, show_name, .name = "name");
  aus_table_view_take_texts (self->ranking_table, aus_trial_dup_ranking (trial, RANKED_ROWS));
  aus_figure_view_take (self->ranking,
                        aus_experiment_describe_figure (self->experiment, trial, NULL,
                                                        aus_ranking_figure_new (trial),
                                                        (AusFigureShape){ 32, TRUE }));
  aus_figure_view_take (self->rules, aus_experiment_describe_figure (
                                         self->experiment, trial, NULL, rules,
                                         (AusFigureShape){ n_lines * AUS_RULE_LINE_EMS, TRUE }));
  gtk_widget_set_size_request (
      self->rules, -1,
      fmin (n_lines * AUS_RULE_LINE_EMS * aus_canvas_get_theme ().font_size, MAX_RULES_HEIGHT));
  g_object_set (self, "verdict", verdict, "has-rules", n_lines > 0, NULL);
  show_part (self);
}

static void
keep_model (AusExperimentView *self)
{
  g_autofree char *name = aus_entry_dup_text (self->name);

  aus_model_list_store (aus_workspace_of (self), name, get_trial (self)->evaluation->model);
}

static void
save_figure (AusExperimentView *self, AusFigure *figure)
{
  g_signal_emit_by_name (self->state, "save-figure", figure);
}

static void
export_results (AusExperimentView *self)
{
  aus_table_export (aus_workspace_of (self), _ ("Classifiers Compared"),
                    aus_experiment_to_table (self->experiment));
}

void
aus_experiment_view_take (AusExperimentView *self, AusStudyState *state, AusExperiment *experiment)
{
  const char *names[AUS_N_CLASSIFIERS + 1] = { NULL };

  self->state = state;
  aus_replace (&self->experiment, experiment, aus_experiment_free);
  gtk_widget_set_visible (GTK_WIDGET (self), experiment != NULL);
  if (experiment == NULL)
    return;

  g_autofree char *heading = g_strdup_printf (_ ("Predicting “%s”"),
                                              aus_column_get_name (experiment->label)),
                  *method = aus_experiment_dup_method (experiment);
  g_autoptr (GString) warnings = g_string_new (NULL);

  for (guint i = 0; i < experiment->warnings->len; i++)
    g_string_append_printf (warnings, "%s%s", i > 0 ? "\n" : "",
                            (const char *) experiment->warnings->pdata[i]);
  for (guint i = 0; i < experiment->n_trials; i++)
    names[i] = aus_classifier_get_name (experiment->trials[i].evaluation->recipe.classifier);
  g_object_set (self, "heading", heading, "method", method, "warnings", warnings->str, NULL);
  aus_table_view_take_texts (self->comparison_table, aus_experiment_dup_comparison (experiment));
  aus_figure_view_take (self->comparison,
                        experiment->n_trials > 1
                            ? aus_experiment_describe_figure (
                                  self->experiment, NULL, NULL,
                                  aus_comparison_figure_new (experiment), AUS_COMPARISON_SHAPE)
                            : NULL);
  aus_drop_down_set_items (self->trial, names, 0);
  show_trial (self);
}

static void
clear (AusExperimentView *self)
{
  aus_experiment_free (self->experiment);
}

AUS_DEFINE_WIDGET (AusExperimentView, aus_experiment_view, GTK_TYPE_BOX, "models/experiment-view",
                   .clear = clear,
                   .properties = "heading:s verdict:s method:s warnings:s has-rules:b",
                   AUS_CALLBACKS (show_trial, show_part, keep_model, save_figure, export_results))
