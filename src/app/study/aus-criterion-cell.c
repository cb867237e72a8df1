/* One further filter of the cohort: some values of a column, or a range of them. */

#include "aus-columns.h"
#include "aus-picker.h"
#include "aus-study-views.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN values, least, most

typedef struct {
  GtkFlowBoxChild parent;
  AUS_CHILDREN;
  AusStudyState *state;
  char *column;
} AusCriterionCell;

double
aus_bound_entry_read (gpointer entry, double least)
{
  g_autofree char *text = aus_entry_dup_text (entry);
  double bound = NAN;
  gboolean valid = *text == '\0' || (aus_parse_number (text, &bound) && bound >= least);

  aus_widget_toggle_style (entry, "error", !valid);
  gtk_widget_set_tooltip_text (entry, valid ? NULL : _ ("This is not a number that will do"));
  return valid ? bound : NAN;
}

void
aus_bound_entry_show (gpointer owner, gpointer entry, double bound)
{
  g_autofree char *text = isnan (bound) ? g_strdup ("") : g_strdup_printf ("%.10g", bound);

  aus_control_set (owner, entry, "text", text, NULL);
  aus_bound_entry_read (entry, -INFINITY);
}

static void
read_cell (AusCriterionCell *self)
{
  const char *const *picked = aus_picker_get_picked (self->values);

  aus_cohort_filter_require (
      self->state->study->filter, self->column, picked[0] != NULL ? picked : NULL,
      aus_bound_entry_read (self->least, -INFINITY), aus_bound_entry_read (self->most, -INFINITY));
  aus_study_state_emit (self->state, AUS_STUDY_COHORT);
}

static void
remove_filter (AusCriterionCell *self)
{
  AusCohortFilter *filter = self->state->study->filter;
  g_autoptr (GObject) alive = g_object_ref (G_OBJECT (self));

  g_ptr_array_remove (filter->criteria,
                      (gpointer) aus_cohort_filter_find_criterion (filter, self->column));
  aus_study_state_emit (self->state, AUS_STUDY_COHORT | AUS_STUDY_RULES);
}

static void
clear (AusCriterionCell *self)
{
  g_free (self->column);
}

AUS_DEFINE_WIDGET (AusCriterionCell, aus_criterion_cell, GTK_TYPE_FLOW_BOX_CHILD,
                   "study/criterion-cell", .clear = clear,
                   .properties = "title:s removing:s ranged:b",
                   AUS_CALLBACKS (read_cell, remove_filter))

GtkWidget *
aus_criterion_cell_new (AusStudyState *state, const AusCriterion *criterion)
{
  GArray *const *lists = state->choices->lists;
  g_autofree char *title = aus_column_dup_title (criterion->column),
                  *removing = g_strdup_printf (_ ("Remove the Filter “%s”"), title);
  g_autofree char *least = g_strdup_printf (_ ("Lowest %s"), title),
                  *most = g_strdup_printf (_ ("Highest %s"), title);
  gboolean ranged =
      aus_criterion_is_open (criterion)
          ? aus_choice_list_find (lists[AUS_CHOICES_NUMBERS], criterion->column) != NULL &&
                aus_choice_list_find (lists[AUS_CHOICES_GROUPINGS], criterion->column) == NULL
          : criterion->values == NULL;
  AusCriterionCell *self = g_object_new (aus_criterion_cell_get_type (), "title", title, "removing",
                                         removing, "ranged", ranged, NULL);
  g_autoptr (GArray) values =
      ranged ? NULL
             : aus_choice_list_of_column (state->table, criterion->column, state->study->filter);

  self->state = state;
  self->column = g_strdup (criterion->column);
  g_object_set (self->values, "spoken", title, NULL);
  aus_picker_set (self->values, values, criterion->values);
  aus_widget_set_name (self->least, least);
  aus_widget_set_name (self->most, most);
  aus_bound_entry_show (self, self->least, criterion->min);
  aus_bound_entry_show (self, self->most, criterion->max);
  return GTK_WIDGET (self);
}
