#include "aus-picker.h"
#include "aus-study-views.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define N_PICKERS AUS_LIST_EDGES
#define CHILDREN included, fields, bands, edges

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
  [AUS_LIST_BANDED] = { N_ ("Also count in bands"), AUS_CHOICES_NUMBERS, FALSE },
  [AUS_LIST_FROM] = { N_ ("Equalise"), AUS_CHOICES_DEVICES, FALSE },
  [AUS_LIST_TO] = { N_ ("To sound like"), AUS_CHOICES_DEVICES, FALSE },
  [AUS_LIST_SUBGROUPS] = { N_ ("Repeat for each"), AUS_CHOICES_GROUPINGS, TRUE },
  [AUS_LIST_GROUPS] = { N_ ("Groups to compare"), .several = TRUE },
};

/* Some analyses have their own word for a setting. */
static const char *
get_title (AusPartKind kind, AusPartList list)
{
  if (kind == AUS_PART_SCATTER && list <= AUS_LIST_WITH)
    return list == AUS_LIST_VALUES ? _ ("Vertical axis")
           : list == AUS_LIST_BY   ? _ ("Colour by")
                                   : _ ("Horizontal axis");
  if (kind == AUS_PART_EQUALIZE && (list == AUS_LIST_GROUPS || list == AUS_LIST_VALUES))
    return list == AUS_LIST_GROUPS ? _ ("Fit on") : _ ("Values to check");
  if ((kind == AUS_PART_PAIRED || kind == AUS_PART_REPEATABILITY) && list == AUS_LIST_BY)
    return _ ("Compare between");
  return _ (lists[list].title);
}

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
  g_autoptr (AusStudy) study = aus_study_copy (self->state->study);
  AusPart *part = &study->parts[self->kind];
  gboolean by_age = FALSE,
           pairs = self->kind == AUS_PART_PAIRED || self->kind == AUS_PART_REPEATABILITY;

  if (self->state->table == NULL)
    return;
  aus_part_suit (part, self->kind, self->state->table, study->filter->provisional);
  if (self->kind == AUS_PART_EQUALIZE)
    aus_replace (&self->groups,
                 aus_choice_list_of_column (self->state->table, "diagnosis", study->filter),
                 g_array_unref);
  for (AusPartList list = 0; list < N_PICKERS; list++) {
    if (self->pickers[list] != NULL)
      aus_picker_set (self->pickers[list], get_choices (self, list), part->lists[list]);
    by_age |= g_strv_contains ((const char *const *) part->lists[list], "age_group");
  }
  /* The cohort chooses the groups. A study that names some for one analysis still shows them. */
  if (self->pickers[AUS_LIST_GROUPS] != NULL)
    gtk_widget_set_visible (gtk_widget_get_ancestor (GTK_WIDGET (self->pickers[AUS_LIST_GROUPS]),
                                                     GTK_TYPE_FLOW_BOX_CHILD),
                            pairs || self->kind == AUS_PART_EQUALIZE ||
                                part->lists[AUS_LIST_GROUPS][0] != NULL);
  g_object_set (self, "by-age", by_age, "banded", part->lists[AUS_LIST_BANDED][0] != NULL, NULL);
}

static void
show_part (AusAnalysisForm *self)
{
  g_autofree char *bands = g_strjoinv (" ", get_part (self)->lists[AUS_LIST_AGE_BANDS]),
                  *edges = g_strjoinv (" ", get_part (self)->lists[AUS_LIST_EDGES]);

  aus_control_set (self, self->bands, "text", bands, NULL);
  aus_control_set (self, self->edges, "text", edges, NULL);
  aus_control_set (self, self->included, "active", get_part (self)->included, NULL);
  g_object_set (self, "frozen", self->state->study->frozen.day != NULL, "in-study",
                get_part (self)->included, NULL);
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
  aus_part_suit (get_part (self), self->kind, self->state->table,
                 self->state->study->filter->provisional);
  for (AusPartList list = 0; list < N_PICKERS; list++)
    if (self->pickers[list] == picker)
      aus_part_set_list (get_part (self), list, aus_picker_get_picked (picker));
  get_part (self)->literal = TRUE;
  tell (self, picker == self->pickers[AUS_LIST_BY]);
}

/* A comma parts two edges unless spaces or semicolons do: "20,40,60", but "0,5 2 5". */
static void
on_bands_typed (AusAnalysisForm *self, gpointer entry)
{
  g_autofree char *text = aus_entry_dup_text (entry);
  g_auto (GStrv) edges =
      g_regex_split_simple (strpbrk (text, " ;") != NULL ? ",?[ ;]+|,$" : ",", text, 0, 0);

  aus_part_set_list (get_part (self), entry == self->bands ? AUS_LIST_AGE_BANDS : AUS_LIST_EDGES,
                     (const char *const *) edges);
  tell (self, entry == self->bands &&
                  g_strv_contains ((const char *const *) get_part (self)->lists[AUS_LIST_BY],
                                   "age_group"));
}

static void
on_included_toggled (AusAnalysisForm *self)
{
  get_part (self)->included = gtk_check_button_get_active (self->included);
  g_object_set (self, "in-study", get_part (self)->included, NULL);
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
  gtk_widget_set_visible (self->included, kind != AUS_PART_CHANGES);
  gtk_widget_set_visible (self->fields, info->defaults[AUS_LIST_VALUES] != NULL);
  for (AusPartList list = 0; list < N_PICKERS; list++) {
    if (info->defaults[list] == NULL)
      continue;
    self->pickers[list] = g_object_new (
        aus_picker_get_type (), "spoken", get_title (kind, list), "nothing",
        list != AUS_LIST_GROUPS     ? C_ ("columns", "None")
        : kind == AUS_PART_EQUALIZE ? _ ("Pairs, or the healthy")
                                    : C_ ("groups", "All"),
        "several",
        lists[list].several && !(kind == AUS_PART_SCATTER && list == AUS_LIST_VALUES) &&
            !(kind == AUS_PART_EQUALIZE && list == AUS_LIST_GROUPS),
        NULL);
    gtk_flow_box_insert (self->fields,
                         g_object_new (aus_field_cell_get_type (), "title", get_title (kind, list),
                                       "control", self->pickers[list], NULL),
                         position++);
    aus_watch (self->pickers[list], "changed", on_picked, self);
  }
  aus_study_watch (state, self, AUS_STUDY_OPENED | AUS_STUDY_EQUALIZERS, show_part);
  aus_study_watch (state, self, AUS_STUDY_INPUT, show_lists);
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
                   .clear = clear, .properties = "summary:s by-age:b banded:b frozen:b in-study:b",
                   AUS_CALLBACKS (on_bands_typed, on_included_toggled))
