/* The cohort's filters, whom they left out, and who remains. */
#include "aus-cohort-text.h"
#include "aus-result-cards.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN warnings, cards, least, permutations, seed

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusStudyState *state;
} AusCohortView;
typedef struct {
  AusTable *table;
  AusCohortFilter *filter;
  AusResultTable *steps, *composition;
  char *description;
  GPtrArray *warnings;
} Count;

static void
count_free (gpointer data)
{
  Count *count = data;

  aus_table_unref (count->table);
  aus_cohort_filter_free (count->filter);
  g_clear_pointer (&count->steps, aus_result_table_free);
  g_clear_pointer (&count->composition, aus_result_table_free);
  g_clear_pointer (&count->warnings, g_ptr_array_unref);
  g_free (count->description);
  g_free (count);
}

static gboolean
count_cohort (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Count *count = data;
  g_autoptr (AusTable) table = aus_cohort_narrow_table (count->table, count->filter, NULL);
  g_autoptr (AusCohort) cohort = aus_cohort_new (table, count->filter);
  char *devices = aus_cohort_dup_device_warning (cohort, "diagnosis");

  count->steps = aus_cohort_dup_steps (cohort);
  count->composition = aus_cohort_dup_composition (cohort);
  count->description = aus_cohort_dup_description (cohort);
  count->warnings = aus_cohort_dup_warnings (cohort);
  if (devices != NULL)
    g_ptr_array_add (count->warnings, devices);
  return TRUE;
}

static void
show_count (AusCohortView *self, const Count *count)
{
  aus_cards_set_warnings (self->warnings, count->warnings);
  aus_box_clear (self->cards);
  aus_cards_add_table (self->cards, _ ("Who Was Left Out"), count->description, count->steps);
  aus_cards_add_table (self->cards, _ ("Who Remains"), NULL, count->composition);
}

static void
refresh (AusCohortView *self)
{
  AusStudyState *state = self->state;

  aus_workspace_run (state->workspace, count_cohort,
                     .data = AUS_BOX (Count, aus_table_ref (state->table),
                                      aus_cohort_filter_copy (state->study->filter)),
                     count_free, .owner = self, show_count, .name = "count");
}

static void
show_numbers (AusCohortView *self)
{
  const AusStudy *study = self->state->study;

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
  aus_study_watch (self->state, self, AUS_STUDY_INPUT, refresh);
  aus_study_watch (self->state, self, AUS_STUDY_OPENED, show_numbers);
}

AUS_DEFINE_WIDGET (AusCohortView, aus_cohort_view, ADW_TYPE_BIN, "study/cohort-view",
                   .start = start, AUS_CONTEXT (state), AUS_CALLBACKS (read_numbers))