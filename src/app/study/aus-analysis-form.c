#include "aus-picker.h"
#include "aus-study-views.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define N_PICKERS AUS_LIST_AGE_BANDS
#define CHILDREN included, fields, bands

struct _AusAnalysisForm {
  GtkBox parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusPartKind kind;
  AusPicker *pickers[N_PICKERS]; /* NULL for a setting that the analysis has not */
  GArray *groups;
};

static const struct {
  const char *title;
  AusChoicesKind choices;
  gboolean several;
} lists[N_PICKERS] = {
  [AUS_LIST_VALUES] = { N_ ("Values"), AUS_CHOICES_NUMBERS, TRUE },
  [AUS_LIST_BY] = { N_ ("Group by"), AUS_CHOICES_GROUPINGS, FALSE },
  [AUS_LIST_WITH] = { N_ ("Correlate with"), AUS_CHOICES_NUMBERS, FALSE },
  [AUS_LIST_ON] = { N_ ("Predictors"), AUS_CHOICES_COLUMNS, TRUE },
  [AUS_LIST_SUBGROUPS] = { N_ ("Repeat for each"), AUS_CHOICES_GROUPINGS, TRUE },
  [AUS_LIST_GROUPS] = { N_ ("Groups to compare"), .several = TRUE },
};

static AusPart *
get_part (const AusAnalysisForm *self)
{
  return &self->state->study->parts[self->kind];
}

static GArray *
get_choices (const AusAnalysisForm *self, AusPartList list)
{
  const AusChoices *choices = self->state->choices;

  if (list == AUS_LIST_GROUPS)
    return self->groups;
  if (choices == NULL)
    return NULL;
  return choices
      ->lists[self->kind == AUS_PART_BASELINE && list == AUS_LIST_VALUES ? AUS_CHOICES_COLUMNS
                                                                         : lists[list].choices];
}

static void
show_lists (AusAnalysisForm *self)
{
  gboolean by_age = FALSE;

  for (AusPartList list = 0; list < N_PICKERS; list++) {
    if (self->pickers[list] != NULL)
      aus_picker_set (self->pickers[list], get_choices (self, list), get_part (self)->lists[list]);
    by_age |= g_strv_contains ((const char *const *) get_part (self)->lists[list], "age_group");
  }
  g_object_set (self, "by-age", by_age, NULL);
}

static void
show_part (AusAnalysisForm *self)
{
  g_autofree char *edges = g_strjoinv (" ", get_part (self)->lists[AUS_LIST_AGE_BANDS]);

  aus_control_set (self, self->bands, "text", edges, NULL);
  aus_control_set (self, self->included, "active", get_part (self)->included, NULL);
}

static void
tell (AusAnalysisForm *self, gboolean regrouped)
{
  if (regrouped)
    aus_part_set_list (get_part (self), AUS_LIST_GROUPS, (const char *[]){ NULL });
  show_lists (self);
  aus_study_state_emit (self->state, AUS_STUDY_PART (self->kind));
}

static void
on_picked (AusAnalysisForm *self, AusPicker *picker)
{
  for (AusPartList list = 0; list < N_PICKERS; list++)
    if (self->pickers[list] == picker)
      aus_part_set_list (get_part (self), list, aus_picker_get_picked (picker));
  tell (self, picker == self->pickers[AUS_LIST_BY]);
}

/* A comma parts two edges unless spaces or semicolons do: "20,40,60", but "0,5 2 5". */
static void
on_bands_typed (AusAnalysisForm *self)
{
  g_autofree char *text = aus_entry_dup_text (self->bands);
  g_auto (GStrv) edges =
      g_regex_split_simple (strpbrk (text, " ;") != NULL ? ",?[ ;]+|,$" : ",", text, 0, 0);

  aus_part_set_list (get_part (self), AUS_LIST_AGE_BANDS, (const char *const *) edges);
  tell (self,
        g_strv_contains ((const char *const *) get_part (self)->lists[AUS_LIST_BY], "age_group"));
}

static void
on_included_toggled (AusAnalysisForm *self)
{
  get_part (self)->included = gtk_check_button_get_active (self->included);
  aus_study_state_emit (self->state, AUS_STUDY_SAVED);
}

void
aus_analysis_form_begin (AusAnalysisForm *self, AusStudyState *state, AusPartKind kind)
{
  const AusPartInfo *info = aus_part_get_info (kind);
  int position = 0;

  self->state = state;
  self->kind = kind;
  g_object_set (self, "title", aus_translate (info->name), "summary", aus_translate (info->summary),
                NULL);
  gtk_widget_set_visible (self->fields, info->defaults[AUS_LIST_VALUES] != NULL);
  for (AusPartList list = 0; list < N_PICKERS; list++) {
    if (info->defaults[list] == NULL)
      continue;
    self->pickers[list] =
        g_object_new (aus_picker_get_type (), "spoken", _ (lists[list].title), "nothing",
                      list == AUS_LIST_GROUPS ? C_ ("groups", "All") : C_ ("columns", "None"),
                      "several", lists[list].several, NULL);
    gtk_flow_box_insert (self->fields,
                         g_object_new (aus_field_cell_get_type (), "title", _ (lists[list].title),
                                       "control", self->pickers[list], NULL),
                         position++);
    aus_watch (self->pickers[list], "changed", on_picked, self);
  }
  aus_study_watch (state, self, AUS_STUDY_OPENED, show_part);
  aus_study_watch (state, self, AUS_STUDY_OPENED | AUS_STUDY_TABLE, show_lists);
}

void
aus_analysis_form_offer_groups (AusAnalysisForm *self, const AusOutcome *outcome)
{
  aus_replace (&self->groups, aus_choice_list_new (), g_array_unref);
  for (guint i = 0; outcome->group_keys != NULL && outcome->group_keys[i] != NULL; i++)
    aus_choice_list_add (self->groups, outcome->group_keys[i], outcome->group_names[i], NULL, -1);
  show_lists (self);
}

static void
clear (AusAnalysisForm *self)
{
  g_clear_pointer (&self->groups, g_array_unref);
}

AUS_DEFINE_WIDGET (AusAnalysisForm, aus_analysis_form, aus_panel_get_type (), "study/analysis-form",
                   .clear = clear, .properties = "summary:s by-age:b",
                   AUS_CALLBACKS (on_bands_typed, on_included_toggled))
