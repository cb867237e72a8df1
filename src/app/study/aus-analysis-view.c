/* One analysis: its settings, and under them what it found. It runs whenever they change. */
#include "aus-result-cards.h"
#include "aus-study-views.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN form, results, warnings, cards

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusPartKind kind;
} AusAnalysisView;

typedef struct {
  AusStudy *study;
  AusPartKind kind;
  AusTable *table;
} Run;

static void
run_free (Run *run)
{
  aus_study_free (run->study);
  aus_table_unref (run->table);
  g_free (run);
}

static AusOutcome *
run_analysis (AusLibrary *library, const Run *run, const AusProgress *progress, GError **error)
{
  return aus_study_run (run->study, run->kind, run->table, progress, error);
}

static void
set_running (AusAnalysisView *self, gboolean running)
{
  g_object_set (self, "running", running, "fraction", 0.0, NULL);
  gtk_widget_set_opacity (self->results, running ? 0.55 : 1);
}

static void
show_outcome (AusAnalysisView *self, AusOutcome *outcome)
{
  set_running (self, FALSE);
  g_object_set (self, "problem", NULL, "finding", outcome->finding->str, "methods",
                outcome->methods->str, NULL);
  aus_cards_set_warnings (self->warnings, outcome->warnings);
  aus_box_clear (self->cards);
  for (guint i = 0; i < outcome->blocks->len; i++) {
    const AusBlock *block = outcome->blocks->pdata[i];

    if (block->figure != NULL)
      aus_cards_add_figure (self->cards, block);
    else if (!block->hidden)
      aus_cards_add_table (self->cards, block->title, block->note, block->table);
  }
  aus_analysis_form_offer_groups (self->form, outcome);
  aus_outcome_free (outcome);
}

static void
show_failure (AusAnalysisView *self, const GError *error)
{
  set_running (self, FALSE);
  g_object_set (self, "problem", error->message, "finding", NULL, NULL);
}

static void
on_progress (AusAnalysisView *self, double fraction)
{
  g_object_set (self, "fraction", fraction, NULL);
}

static void
refresh (AusAnalysisView *self)
{
  AusStudyState *state = self->state;

  set_running (self, TRUE);
  aus_workspace_run (state->workspace, .read = run_analysis,
                     .data = AUS_BOX (Run, aus_study_copy (state->study), self->kind,
                                      aus_table_ref (state->table)),
                     run_free, aus_outcome_free, self, show_outcome, show_failure,
                     .progress = on_progress, "run");
}

AUS_DEFINE_WIDGET (AusAnalysisView, aus_analysis_view, ADW_TYPE_BIN, "study/analysis-view",
                   .properties = "running:b fraction:d problem:s finding:s methods:s")

GtkWidget *
aus_analysis_view_new (AusStudyState *state, AusPartKind kind)
{
  AusAnalysisView *self = g_object_new (aus_analysis_view_get_type (), NULL);

  self->state = state;
  self->kind = kind;
  aus_analysis_form_begin (self->form, state, kind);
  aus_study_watch (state, self, AUS_STUDY_INPUT | AUS_STUDY_PART (kind), refresh);
  return GTK_WIDGET (self);
}
