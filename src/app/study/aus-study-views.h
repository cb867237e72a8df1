/* The views of the Study page. The context of each is an AusStudyState. */
#pragma once

#include "aus-outcome.h"
#include "aus-study-state.h"

#include <adwaita.h>

GType aus_cohort_view_get_type (void);
GType aus_ranges_view_get_type (void);
GtkWidget *aus_analysis_view_new (AusStudyState *state, AusPartKind kind);

/* The settings of one analysis. The groups to pick from are those of its last @outcome. */
typedef struct _AusAnalysisForm AusAnalysisForm;

void aus_analysis_form_begin (AusAnalysisForm *self, AusStudyState *state, AusPartKind kind);
void aus_analysis_form_offer_groups (AusAnalysisForm *self, const AusOutcome *outcome);

/* What one analysis found. Signal: "found" (const AusOutcome *). */
typedef struct _AusOutcomeView AusOutcomeView;

void aus_outcome_view_begin (AusOutcomeView *self, AusStudyState *state, AusPartKind kind);

/* The buttons that fit and remove equalisers. */
GType aus_equalizer_bar_get_type (void);

GtkWidget *aus_criterion_cell_new (AusStudyState *state, const AusCriterion *criterion);

/* An entry for one end of a range. It is NAN while empty, or marked as no number from @least on. */
double aus_bound_entry_read (gpointer entry, double least);
void aus_bound_entry_show (gpointer owner, gpointer entry, double bound);
