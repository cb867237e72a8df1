/* AusCohortForm: who is in the study. */
#include "aus-drop-down.h"
#include "aus-picker.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define CHILDREN                                                                                   \
  diagnoses, sexes, devices, sites, youngest, oldest, quality, visit, unit, provisional

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusStudyState *state;
} AusCohortForm;

static const AusQuality qualities[] = { AUS_QUALITY_UNKNOWN, AUS_QUALITY_FAIR, AUS_QUALITY_GOOD };

static double
read_age (gpointer entry)
{
  g_autofree char *text = aus_entry_dup_text (entry);
  double age = NAN;
  gboolean valid = *text == '\0' || (aus_parse_number (text, &age) && age >= 0);

  aus_widget_toggle_style (entry, "error", !valid);
  gtk_widget_set_tooltip_text (entry, valid ? NULL : _ ("This is not a number of years"));
  return valid ? age : NAN;
}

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
  filter->min_age = read_age (self->youngest);
  filter->max_age = read_age (self->oldest);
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

  aus_picker_set (self->diagnoses, lists[AUS_CHOICES_DIAGNOSES], filter->diagnoses);
  aus_picker_set (self->sexes, lists[AUS_CHOICES_SEXES], filter->sexes);
  aus_picker_set (self->devices, lists[AUS_CHOICES_DEVICES], filter->devices);
  aus_picker_set (self->sites, lists[AUS_CHOICES_SITES], filter->sites);
}

static void
show_age (AusCohortForm *self, gpointer entry, double age)
{
  g_autofree char *text = isnan (age) ? g_strdup ("") : g_strdup_printf ("%g", age);

  aus_control_set (self, entry, "text", text, NULL);
  read_age (entry);
}

static void
show_filter (AusCohortForm *self)
{
  const AusCohortFilter *filter = self->state->study->filter;

  show_age (self, self->youngest, filter->min_age);
  show_age (self, self->oldest, filter->max_age);
  aus_drop_down_select (self->quality, filter->worst_quality == AUS_QUALITY_GOOD
                                           ? 2
                                           : filter->worst_quality == AUS_QUALITY_FAIR);
  aus_drop_down_set_names (self->visit, aus_visit_get_name, AUS_VISIT_ALL + 1, filter->visit);
  aus_drop_down_set_names (self->unit, aus_unit_get_name, AUS_UNIT_RECORDING + 1, filter->unit);
  aus_control_set (self, self->provisional, "active", filter->provisional, NULL);
}

static void
start (AusCohortForm *self)
{
  aus_study_watch (self->state, self, AUS_STUDY_OPENED | AUS_STUDY_TABLE, show_lists);
  aus_study_watch (self->state, self, AUS_STUDY_OPENED, show_filter);
}

AUS_DEFINE_WIDGET (AusCohortForm, aus_cohort_form, aus_panel_get_type (), "study/cohort-form",
                   .start = start, AUS_CONTEXT (state), AUS_CALLBACKS (read_form))
