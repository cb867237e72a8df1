/* The cohort's filters, whom they left out, and who remains. */
#include "aus-study-views.h"
#include "aus-study-watch.h"
#include "aus-template.h"

#define CHILDREN outcome, least, permutations, seed

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusStudyState *state;
} AusCohortView;
static void
show_numbers (AusCohortView *self)
{
  const AusStudy *study = self->state->study;

  g_object_set (self, "frozen", study->frozen.day != NULL, NULL);
  aus_control_set (self, self->least, "value", (double) study->min_group, NULL);
  aus_control_set (self, self->permutations, "upper", (double) AUS_STUDY_MAX_PERMUTATIONS, "value",
                   (double) study->n_permutations, NULL);
  aus_control_set (self, self->seed, "value", (double) study->seed, NULL);
}

static void
read_numbers (AusCohortView *self)
{
  AusStudy *study = self->state->study;

  study->min_group = gtk_adjustment_get_value (self->least);
  study->n_permutations = gtk_adjustment_get_value (self->permutations);
  study->seed = gtk_adjustment_get_value (self->seed);
  aus_study_state_emit (self->state, AUS_STUDY_COHORT);
}

static void
start (AusCohortView *self)
{
  aus_outcome_view_begin (self->outcome, self->state, AUS_PART_COHORT);
  aus_study_watch (self->state, self, AUS_STUDY_OPENED, show_numbers);
}

AUS_DEFINE_WIDGET (AusCohortView, aus_cohort_view, ADW_TYPE_BIN, "study/cohort-view",
                   .start = start, AUS_CONTEXT (state), .properties = "frozen:b",
                   AUS_CALLBACKS (read_numbers))