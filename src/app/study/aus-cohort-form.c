/* AusCohortForm: who is in the study. */
#include "aus-drop-down.h"
#include "aus-picker.h"
#include "aus-study-dialogs.h"
#include "aus-study-views.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define CHILDREN                                                                                   \
  diagnoses, sexes, devices, sites, youngest, oldest, quality, visit, unit, provisional, criteria, \
      adding

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusStudyState *state;
} AusCohortForm;

static const AusQuality qualities[] = { AUS_QUALITY_UNKNOWN, AUS_QUALITY_FAIR, AUS_QUALITY_GOOD };

static void
read_list (AusPicker *picker, GStrv *list)
{
  const char *const *picked = aus_picker_get_picked (picker);

  aus_replace (list, picked[0] != NULL ? g_strdupv ((GStrv) picked) : NULL, g_strfreev);
}

static void
read_form (AusCohortForm *self)
{
  AusCohortFilter *filter = self->state->study->filter;

  read_list (self->diagnoses, &filter->diagnoses);
  read_list (self->sexes, &filter->sexes);
  read_list (self->devices, &filter->devices);
  read_list (self->sites, &filter->sites);
  filter->min_age = aus_bound_entry_read (self->youngest, 0);
  filter->max_age = aus_bound_entry_read (self->oldest, 0);
  filter->worst_quality = qualities[aus_drop_down_get_selected (self->quality)];
  filter->visit = aus_drop_down_get_selected (self->visit);
  filter->unit = aus_drop_down_get_selected (self->unit);
  filter->provisional = gtk_check_button_get_active (self->provisional);
  aus_study_state_emit (self->state, AUS_STUDY_COHORT);
}

static void
show_lists (AusCohortForm *self)
{
  const AusCohortFilter *filter = self->state->study->filter;
  GArray *const *lists = self->state->choices->lists;
  g_autoptr (GArray) diagnoses =
                         aus_choice_list_of_column (self->state->table, "diagnosis", filter),
                     sexes = aus_choice_list_of_column (self->state->table, "sex", filter),
                     sites = aus_choice_list_of_column (self->state->table, "site", filter);

  aus_picker_set (self->diagnoses, diagnoses, filter->diagnoses);
  aus_picker_set (self->sexes, sexes, filter->sexes);
  aus_picker_set (self->devices, lists[AUS_CHOICES_DEVICES], filter->devices);
  aus_picker_set (self->sites, sites, filter->sites);
  aus_picker_set (self->adding, lists[AUS_CHOICES_FIELDS], NULL);
}

static void
show_filter (AusCohortForm *self)
{
  const AusCohortFilter *filter = self->state->study->filter;

  aus_bound_entry_show (self, self->youngest, filter->min_age);
  aus_bound_entry_show (self, self->oldest, filter->max_age);
  aus_drop_down_select (self->quality, filter->worst_quality == AUS_QUALITY_GOOD
                                           ? 2
                                           : filter->worst_quality == AUS_QUALITY_FAIR);
  aus_drop_down_set_names (self->visit, aus_visit_get_name, AUS_VISIT_ALL + 1, filter->visit);
  aus_drop_down_set_names (self->unit, aus_unit_get_name, AUS_N_UNITS, filter->unit);
  aus_control_set (self, self->provisional, "active", filter->provisional, NULL);
}

static void
show_criteria (AusCohortForm *self)
{
  const GPtrArray *criteria = self->state->study->filter->criteria;

  if (self->state->table == NULL)
    return;
  for (GtkWidget *cell; (cell = gtk_widget_get_first_child (self->criteria)) != NULL;)
    gtk_flow_box_remove (self->criteria, cell);
  for (guint i = 0; i < criteria->len; i++)
    gtk_flow_box_append (self->criteria, aus_criterion_cell_new (self->state, criteria->pdata[i]));
  gtk_widget_set_visible (self->criteria, criteria->len > 0);
}

static void
add_filter (AusCohortForm *self)
{
  AusCohortFilter *filter = self->state->study->filter;
  const char *column = aus_picker_get_picked (self->adding)[0];

  if (column != NULL && aus_cohort_filter_find_criterion (filter, column) == NULL)
    aus_cohort_filter_require (filter, column, NULL, NAN, NAN);
  aus_study_state_emit (self->state, AUS_STUDY_COHORT | AUS_STUDY_RULES);
}

static void
edit_groups (AusCohortForm *self)
{
  aus_groups_dialog_open (self->state);
}

static void
start (AusCohortForm *self)
{
  aus_study_watch (self->state, self, AUS_STUDY_OPENED | AUS_STUDY_TABLE | AUS_STUDY_RULES,
                   show_lists);
  aus_study_watch (self->state, self, AUS_STUDY_OPENED | AUS_STUDY_RULES, show_criteria);
  aus_study_watch (self->state, self, AUS_STUDY_OPENED, show_filter);
}

AUS_DEFINE_WIDGET (AusCohortForm, aus_cohort_form, aus_panel_get_type (), "study/cohort-form",
                   .start = start, AUS_CONTEXT (state),
                   AUS_CALLBACKS (read_form, add_filter, edit_groups))
