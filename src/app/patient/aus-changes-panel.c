/* AusChangesPanel: the visit beside the one before it. */
#include "aus-figure-view.h"
#include "aus-index-survey.h"
#include "aus-patient-state.h"
#include "aus-summary-changes.h"
#include "aus-summary-chest.h"
#include "aus-table-view.h"
#include "aus-template.h"
#include "aus-views.h"

/* Results arrive one after another while a visit is analysed. */
#define REST_MS 500

#define CHILDREN measures, then_map, now_map, indices

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusPatientState *state;
  char *surveyed; /* what the indices on screen were measured from */
} AusChangesPanel;

typedef struct {
  GPtrArray *visits; /* which the two are lent from */
  const AusSummary *visit, *earlier;
  AusPatient *patient;
  AusIndexChanges changes;
} Survey;

static void
survey_free (Survey *survey)
{
  g_ptr_array_unref (survey->visits);
  aus_patient_free (survey->patient);
  g_free (survey);
}

static gboolean
measure (AusLibrary *library, Survey *survey, const AusProgress *progress, GError **error)
{
  return aus_index_survey (library, survey->patient, survey->visit, survey->earlier,
                           &survey->changes, progress, error);
}

static void
show_survey (AusChangesPanel *self, const Survey *survey)
{
  g_autofree char *now = aus_session_dup_title (survey->visit->session);
  g_autofree char *then = aus_session_dup_title (survey->earlier->session);
  g_autofree char *verdict = aus_index_changes_dup_text (&survey->changes);
  AusResultTable *table =
      survey->changes.compared
          ? aus_index_changes_table_new (&survey->changes, (const char *[]){ now, then })
          : NULL;

  g_object_set (self, "verdict", verdict, "caption", table != NULL ? table->caption : NULL, NULL);
  aus_table_view_take (self->indices, table);
}

static void
append_inputs (GString *text, const AusSummary *visit)
{
  g_string_append_printf (text, "%s %d\n", visit->session->date != NULL ? visit->session->date : "",
                          visit->session->bronchodilator);
  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];

    g_string_append_printf (text, "%s %s %s %s\n", channel->recording->uuid, channel->title,
                            channel->results != NULL ? channel->results->stamp : "",
                            visit->devices != NULL ? visit->devices : "");
  }
}

/* It decodes both visits, so a finding or a number that is typed does not start it again. */
static void
start_survey (AusChangesPanel *self)
{
  AusPatientState *state = self->state;
  g_autoptr (GString) inputs = g_string_new (NULL);

  append_inputs (inputs, state->visit);
  append_inputs (inputs, state->earlier);
  if (g_strcmp0 (inputs->str, self->surveyed) == 0)
    return;
  aus_replace (&self->surveyed, g_strdup (inputs->str), g_free);
  g_object_set (self, "verdict", _ ("Comparing the indices breath by breath…"), "caption", NULL,
                NULL);
  aus_table_view_take (self->indices, NULL);
  aus_workspace_run (state->workspace, measure,
                     .data = AUS_BOX (Survey, g_ptr_array_ref (state->visits), state->visit,
                                      state->earlier, aus_patient_copy (state->patient)),
                     survey_free, .owner = self, show_survey, .name = "survey",
                     .delay_ms = REST_MS);
}

static void
refresh (AusChangesPanel *self)
{
  const AusSummary *visit = self->state->visit, *earlier = self->state->earlier;

  gtk_widget_set_visible (GTK_WIDGET (self), earlier != NULL);
  if (earlier == NULL)
    return;

  g_autofree char *now = aus_session_dup_title (visit->session);
  g_autofree char *then = aus_session_dup_title (earlier->session);
  g_auto (GStrv) sentences = aus_summary_dup_sound_changes (visit, earlier);
  g_autofree char *sounds = g_strjoinv ("\n", sentences);

  g_object_set (self, "title", _ ("Since the Last Visit"), "now", now, "then", then, "sounds",
                sounds, "mapped", visit->places->len > 0 && earlier->places->len > 0, NULL);
  aus_table_view_take (self->measures,
                       aus_measures_table_new ((const AusSummary *[]){ visit, earlier },
                                               (const char *[]){ now, then }, 2));
  aus_figure_view_take (self->then_map, aus_summary_chest_new (earlier));
  aus_figure_view_take (self->now_map, aus_summary_chest_new (visit));
  start_survey (self);
}

/* Plays the site as it sounded at @visit, and chooses it, so that both are drawn below. */
static void
pick (AusChangesPanel *self, const AusSummary *visit, gint64 tag)
{
  if (visit == NULL || tag >= visit->places->len)
    return;

  const AusSummaryPlace *place = visit->places->pdata[tag];
  int best = aus_summary_place_find_best (visit, place);

  aus_patient_state_choose_site (self->state, place->heard.site);
  if (best >= 0)
    aus_patient_state_toggle (self->state, aus_cue_of_excerpt (visit->channels->pdata[best]));
}

static void
on_then_picked (AusChangesPanel *self, gint64 tag)
{
  pick (self, self->state->earlier, tag);
}

static void
on_now_picked (AusChangesPanel *self, gint64 tag)
{
  pick (self, self->state->visit, tag);
}

static void
start (AusChangesPanel *self)
{
  aus_watch (self->state, "changed", refresh, self);
}

static void
clear (AusChangesPanel *self)
{
  g_free (self->surveyed);
}

AUS_DEFINE_WIDGET (AusChangesPanel, aus_changes_panel, aus_panel_get_type (), "patient/changes",
                   .start = start, .clear = clear, AUS_CONTEXT (state),
                   .properties = "now:s then:s sounds:s verdict:s caption:s mapped:b",
                   AUS_CALLBACKS (on_then_picked, on_now_picked))
