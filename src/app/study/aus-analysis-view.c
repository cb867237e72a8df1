/* One analysis: its settings, and under them what it found. */

#include "aus-study-views.h"
#include "aus-template.h"

#define CHILDREN form, outcome

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
} AusAnalysisView;

static void
offer_groups (AusAnalysisView *self, const AusOutcome *outcome)
{
  aus_analysis_form_offer_groups (self->form, outcome);
}

AUS_DEFINE_WIDGET (AusAnalysisView, aus_analysis_view, ADW_TYPE_BIN, "study/analysis-view",
                   AUS_CALLBACKS (offer_groups))

GtkWidget *
aus_analysis_view_new (AusStudyState *state, AusPartKind kind)
{
  AusAnalysisView *self = g_object_new (aus_analysis_view_get_type (), NULL);

  aus_analysis_form_begin (self->form, state, kind);
  if (kind == AUS_PART_EQUALIZE)
    gtk_box_append (GTK_BOX (self->form),
                    g_object_new (aus_equalizer_bar_get_type (), "context", state, NULL));
  aus_outcome_view_begin (self->outcome, state, kind);
  return GTK_WIDGET (self);
}
