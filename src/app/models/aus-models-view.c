#include "aus-models-view.h"

#include "aus-experiment-view.h"
#include "aus-latest-verdicts.h"
#include "aus-model-form.h"
#include "aus-study-watch.h"
#include "aus-table-view.h"
#include "aus-template.h"

#define LATEST_ROWS 12
#define CHILDREN form, evaluate, stop, results, list, verdicts

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusTable *cohort; /* the rows to learn from */
} AusModelsView;

typedef struct {
  AusTable *table;
  AusCohortFilter *filter;
  AusQuestion *question;
  AusTrialPlan plan;
} Run;

static void
run_free (Run *run)
{
  aus_table_unref (run->table);
  g_clear_pointer (&run->filter, aus_cohort_filter_free);
  g_clear_pointer (&run->question, aus_question_free);
  g_free (run);
}

static AusExperiment *
run_experiment (AusLibrary *library, const Run *run, const AusProgress *progress, GError **error)
{
  return aus_experiment_run (run->table, run->question, &run->plan, progress, error);
}

static void
show_progress (AusModelsView *self, double fraction, const char *text)
{
  g_object_set (self, "fraction", fraction, "step", text, NULL);
}

static void
stop_run (AusModelsView *self)
{
  gboolean had_focus = gtk_widget_has_focus (self->stop);

  aus_jobs_drop (self->state->workspace->jobs, self, "run");
  g_object_set (self, "running", FALSE, NULL);
  if (had_focus)
    gtk_widget_grab_focus (self->evaluate);
}

static void
show_results (AusModelsView *self, AusExperiment *experiment)
{
  stop_run (self);
  aus_experiment_view_take (self->results, experiment);
}

static void
show_failure (AusModelsView *self, const GError *error)
{
  show_results (self, NULL);
  g_object_set (self, "problem", error->message, NULL);
}

static void
start_run (AusModelsView *self)
{
  aus_workspace_run (self->state->workspace, .read = run_experiment,
                     .data = AUS_BOX (Run, aus_table_ref (self->cohort), NULL,
                                      aus_model_form_dup_question (self->form),
                                      aus_model_form_get_protocol (self->form)),
                     run_free, aus_experiment_free, self, show_results, show_failure,
                     .progress = show_progress, "run");
  g_object_set (self, "running", TRUE, "fraction", 0.0, "step", "", "problem", NULL, NULL);
  gtk_widget_grab_focus (self->stop);
}

static AusTable *
select_cohort (AusLibrary *library, const Run *run, const AusProgress *progress, GError **error)
{
  g_autoptr (AusCohort) cohort = aus_cohort_new (run->table, run->filter);

  return aus_table_ref (cohort->recordings);
}

static void
take_cohort (AusModelsView *self, AusTable *recordings)
{
  aus_replace (&self->cohort, recordings, aus_table_unref);
  aus_model_form_set_table (self->form, recordings);
  aus_table_view_take_texts (self->verdicts, aus_latest_verdicts_new (recordings, LATEST_ROWS));
}

/* Models keep patients apart by themselves, so they get every session and device. */
static void
refresh (AusModelsView *self)
{
  AusCohortFilter *filter = aus_cohort_filter_copy (self->state->study->filter);

  filter->unit = AUS_UNIT_RECORDING;
  if (filter->visit == AUS_VISIT_LATEST)
    filter->visit = AUS_VISIT_ALL;
  aus_workspace_run (self->state->workspace, .read = select_cohort,
                     .data = AUS_BOX (Run, aus_table_ref (self->state->table), filter), run_free,
                     aus_table_unref, self, take_cohort, .name = "cohort");
}

static void
start (AusModelsView *self)
{
  g_object_set (self->list, "context", self->state->workspace, NULL);
  aus_study_watch (self->state, self, AUS_STUDY_INPUT, refresh);
}

static void
clear (AusModelsView *self)
{
  g_clear_pointer (&self->cohort, aus_table_unref);
}

AUS_DEFINE_WIDGET (AusModelsView, aus_models_view, ADW_TYPE_BIN, "models/view", .start = start,
                   .clear = clear, AUS_CONTEXT (state),
                   .properties = "running:b fraction:d step:s problem:s",
                   AUS_CALLBACKS (start_run, stop_run))
