#include "aus-models-view.h"

#include "aus-experiment-record.h"
#include "aus-experiment-view.h"
#include "aus-latest-verdicts.h"
#include "aus-model-form.h"
#include "aus-study-library.h"
#include "aus-study-models.h"
#include "aus-study-watch.h"
#include "aus-table-view.h"
#include "aus-template.h"

#define LATEST_ROWS 12

#define CHILDREN form, included, evaluate, stop, results, list, verdicts

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusTable *cohort; /* the rows to learn from */
  GBytes *shown;    /* the results on screen, packed */
} AusModelsView;

typedef struct {
  AusStudy *study;
  AusTable *table;
  gboolean unpacks;
  AusExperiment *experiment;
  gboolean outdated;
} Run;

static Run *
run_new (AusModelsView *self, AusTable *table)
{
  return AUS_BOX (Run, aus_study_copy (self->state->study), aus_table_ref (table),
                  self->shown != self->state->study->models.results);
}

static void
run_free (Run *run)
{
  aus_study_free (run->study);
  aus_table_unref (run->table);
  aus_experiment_free (run->experiment);
  g_free (run);
}

static void
show_results (AusModelsView *self, Run *run)
{
  GBytes *results = run->study->models.results;

  g_object_set (self, "outdated", run->outdated, NULL);
  if (!run->unpacks || results == self->shown)
    return;
  aus_replace (&self->shown, results != NULL ? g_bytes_ref (results) : NULL, g_bytes_unref);
  aus_experiment_view_take (self->results, self->state, g_steal_pointer (&run->experiment));
}

static gboolean
recall (AusLibrary *library, Run *run, const AusProgress *progress, GError **error)
{
  const AusModelSettings *settings = &run->study->models;

  run->experiment = run->unpacks ? aus_experiment_unpack (settings->results) : NULL;
  run->outdated = settings->results != NULL && run->study->frozen.day == NULL &&
                  !aus_study_models_are_current (settings, run->table);
  return TRUE;
}

/* Keeping a model has every recording judged anew, and meanwhile the cohort lacks them. */
static void
start_recall (AusModelsView *self)
{
  if (self->cohort == NULL || self->state->table == NULL ||
      (self->shown == self->state->study->models.results &&
       aus_study_count_unanalyzed (self->state->table) > 0))
    return;
  aus_workspace_run (self->state->workspace, recall, .data = run_new (self, self->cohort), run_free,
                     .owner = self, show_results, .name = "recall");
}

static gboolean
run_experiment (AusLibrary *library, Run *run, const AusProgress *progress, GError **error)
{
  AusModelSettings *settings = &run->study->models;

  g_clear_pointer (&settings->results, g_bytes_unref);
  run->unpacks = TRUE;
  run->experiment =
      aus_study_models_evaluate (settings, run->table, &settings->results, progress, error);
  return run->experiment != NULL;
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
take_experiment (AusModelsView *self, Run *run)
{
  AusStudy *study = self->state->study;

  stop_run (self);
  if (study->models.results == NULL)
    gtk_check_button_set_active (self->included, TRUE);
  aus_replace (&study->models.results, g_bytes_ref (run->study->models.results), g_bytes_unref);
  show_results (self, run);
  aus_study_state_emit (self->state, AUS_STUDY_PART (AUS_PART_MODELS));
}

static void
show_failure (AusModelsView *self, const GError *error)
{
  stop_run (self);
  g_object_set (self, "problem", error->message, NULL);
}

static void
start_run (AusModelsView *self)
{
  aus_workspace_run (self->state->workspace, run_experiment, .data = run_new (self, self->cohort),
                     run_free, .owner = self, take_experiment, show_failure,
                     .progress = show_progress, "run");
  g_object_set (self, "running", TRUE, "fraction", 0.0, "step", "", "problem", NULL, NULL);
  gtk_widget_grab_focus (self->stop);
}

static AusCohort *
select_cohort (AusLibrary *library, const Run *run, const AusProgress *progress, GError **error)
{
  return aus_cohort_new (run->table, run->study->filter);
}

static void
take_cohort (AusModelsView *self, AusCohort *cohort)
{
  g_autofree char *size =
      g_strdup_printf (_ ("The models learn from the cohort, which also chooses the classes. "
                          "Patients: %u. Recordings: %u."),
                       cohort->n_patients, aus_cohort_count_recordings (cohort->recordings, NULL));

  aus_replace (&self->cohort, aus_table_ref (cohort->recordings), aus_table_unref);
  aus_cohort_free (cohort);
  g_object_set (self, "size", size, NULL);
  aus_model_form_set_table (self->form, self->cohort);
  start_recall (self);
}

static void
refresh (AusModelsView *self)
{
  const AusStudy *study = self->state->study;

  g_object_set (self, "frozen", study->frozen.day != NULL, NULL);
  g_object_set (self->form, "ready", FALSE, NULL);
  aus_control_set (self, self->included, "active", study->parts[AUS_PART_MODELS].included, NULL);
  aus_table_view_take_texts (self->verdicts,
                             aus_latest_verdicts_new (self->state->table, LATEST_ROWS));
  aus_workspace_run (self->state->workspace, .read = select_cohort,
                     .data = run_new (self, self->state->table), run_free, aus_cohort_free, self,
                     take_cohort, .name = "cohort");
}

static void
on_included_toggled (AusModelsView *self)
{
  self->state->study->parts[AUS_PART_MODELS].included =
      gtk_check_button_get_active (self->included);
  aus_study_state_emit (self->state, AUS_STUDY_SAVED);
}

/* Results belong to the study that they were begun in, whether or not this is on screen. */
static void
on_changed (AusModelsView *self, guint changes)
{
  if (changes & AUS_STUDY_OPENED) {
    stop_run (self);
    aus_jobs_drop (self->state->workspace->jobs, self->form, "survey");
  }
}

static void
start (AusModelsView *self)
{
  g_object_set (self->list, "context", self->state->workspace, NULL);
  aus_watch (self->state, "changed", on_changed, self);
  aus_study_watch (self->state, self, AUS_STUDY_INPUT, refresh);
  aus_study_watch (self->state, self, AUS_STUDY_PART (AUS_PART_MODELS), start_recall);
}

static void
clear (AusModelsView *self)
{
  g_clear_pointer (&self->cohort, aus_table_unref);
  g_bytes_unref (self->shown);
}

AUS_DEFINE_WIDGET (AusModelsView, aus_models_view, ADW_TYPE_BIN, "models/view", .start = start,
                   .clear = clear, AUS_CONTEXT (state),
                   .properties = "running:b fraction:d step:s problem:s size:s outdated:b frozen:b",
                   AUS_CALLBACKS (start_run, stop_run, on_included_toggled))
