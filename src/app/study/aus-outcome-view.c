/* What one analysis found. It runs whenever its settings or the cohort change. */
#include "aus-result-cards.h"
#include "aus-study-conduct.h"
#include "aus-study-views.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN results, warnings, cards

struct _AusOutcomeView {
  GtkBox parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusPartKind kind;
};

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
  return aus_study_conduct (library, run->study, run->kind, run->table, progress, error);
}

static void
set_running (AusOutcomeView *self, gboolean running)
{
  g_object_set (self, "running", running, "fraction", 0.0, NULL);
  gtk_widget_set_opacity (self->results, running ? 0.55 : 1);
}

static void
show_outcome (AusOutcomeView *self, AusOutcome *outcome)
{
  set_running (self, FALSE);
  g_object_set (self, "problem", NULL, "finding", outcome->finding->str, "methods",
                outcome->methods->str, NULL);
  aus_cards_set_warnings (self->warnings, outcome->warnings);
  aus_box_clear (self->cards);
  for (guint i = 0; i < outcome->blocks->len; i++) {
    const AusBlock *block = outcome->blocks->pdata[i];

    if (block->figure != NULL)
      aus_cards_add_figure (self->cards, self->state, block);
    else if (!block->hidden)
      aus_cards_add_table (self->cards, block->title, block->note, block->table);
  }
  g_object_set (self, "pointed", outcome->has_points, NULL);
  g_signal_emit_by_name (self, "found", outcome);
  aus_outcome_free (outcome);
}

static void
show_failure (AusOutcomeView *self, const GError *error)
{
  set_running (self, FALSE);
  g_object_set (self, "problem", error->message, "finding", NULL, NULL);
}

static void
on_progress (AusOutcomeView *self, double fraction)
{
  g_object_set (self, "fraction", fraction, NULL);
}

static void
refresh (AusOutcomeView *self)
{
  AusStudyState *state = self->state;

  set_running (self, TRUE);
  aus_workspace_run (state->workspace, .read = run_analysis,
                     .data = AUS_BOX (Run, aus_study_copy (state->study), self->kind,
                                      aus_table_ref (state->table)),
                     run_free, aus_outcome_free, self, show_outcome, show_failure,
                     .progress = on_progress, "run");
}

AUS_DEFINE_WIDGET (AusOutcomeView, aus_outcome_view, GTK_TYPE_BOX, "study/outcome-view",
                   .signals = "found:p",
                   .properties = "pointed:b running:b fraction:d problem:s finding:s methods:s")

void
aus_outcome_view_begin (AusOutcomeView *self, AusStudyState *state, AusPartKind kind)
{
  self->state = state;
  self->kind = kind;
  aus_study_watch (state, self, AUS_STUDY_INPUT | AUS_STUDY_PART (kind), refresh);
}