/* AusPatientHeading: who, which visit, what was measured at it, and what changed. */
#include "aus-drop-down.h"
#include "aus-patient-state.h"
#include "aus-report-words.h"
#include "aus-row-edit.h"
#include "aus-session-clinical.h"
#include "aus-summary-changes.h"
#include "aus-template.h"
#include "aus-text.h"

#define CHILDREN visits

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusPatientState *state;
} AusPatientHeading;

static char *
dup_particulars (const AusPatientState *state)
{
  const AusSession *session = state->visit->session;
  double age = aus_session_get_measure (session, state->patient, AUS_MEASURE_AGE);
  GString *line = g_string_new (state->patient->name != NULL ? state->patient->identifier : NULL);

  aus_report_append_take (line, " · ", isnan (age) ? NULL : aus_format_age (age));
  if (state->patient->sex != AUS_SEX_UNKNOWN)
    aus_report_append (line, " · ", aus_sex_get_name (state->patient->sex));
  aus_report_append (line, " · ", session->diagnosis);
  aus_report_append (line, " · ", session->medication);
  return g_string_free (line, FALSE);
}

/* What follows from the numbers and the sounds, and the values that seldom change. */
static char *
dup_grade (const AusPatientState *state)
{
  static const AusMeasure measures[] = { AUS_MEASURE_BMI, AUS_MEASURE_PACK_YEARS,
                                         AUS_MEASURE_LAA950 };
  double breaths = aus_summary_get_rate (state->visit, "respiratory_rate");
  double beats = aus_summary_get_rate (state->visit, "heart_rate");
  g_autoptr (GString) rates = g_string_new (NULL);
  GString *line = g_string_new (NULL);

  aus_report_append_take (line, " · ",
                          aus_session_dup_gold (state->visit->session, state->patient));
  for (guint i = 0; i < G_N_ELEMENTS (measures); i++)
    aus_report_append_take (
        line, " · ",
        aus_measure_dup_phrase (
            measures[i], aus_session_get_measure (state->visit->session, NULL, measures[i])));
  if (!isnan (breaths))
    g_string_printf (rates, _ ("%.0f breaths/min"), round (breaths));
  if (!isnan (beats))
    aus_report_append_take (rates, ", ", g_strdup_printf (_ ("pulse %.0f"), round (beats)));
  if (rates->len > 0)
    aus_report_append_take (line, " · ", g_strdup_printf (_ ("From the sound: %s"), rates->str));
  return g_string_free (line, FALSE);
}

static char *
dup_lead (const AusPatientState *state)
{
  if (state->earlier == NULL)
    return NULL;

  g_autofree char *title = aus_session_dup_title (state->earlier->session);
  g_autofree char *changes = aus_summary_dup_measure_changes (state->visit, state->earlier);

  /* Translators: a date, and sentences on what changed. */
  return changes != NULL ? g_strdup_printf (_ ("Since %s: %s"), title, changes) : NULL;
}

/* Fills @row, a copy of the newest visit, from the one before it. */
static char *
carry_over (const AusPatientState *state, AusSession *row)
{
  if (state->position == 0 || state->position + 1 < state->visits->len ||
      state->workspace->read_only)
    return NULL;
  return aus_session_carry_over (
      row, ((const AusSummary *) state->visits->pdata[state->position - 1])->session,
      state->patient);
}

static void
take_over (AusPatientHeading *self)
{
  const AusSession *session = self->state->visit->session;
  AusRowEdit *edit = aus_row_edit_new (AUS_ITEM_SESSION, session, session);

  g_free (carry_over (self->state, edit->after));
  aus_workspace_run (self->state->workspace, .edit = aus_row_edit_apply, edit, aus_row_edit_free,
                     .failure = _ ("Could Not Store the Value"));
}

static void
refresh (AusPatientHeading *self)
{
  const AusPatientState *state = self->state;
  guint n = state->visits->len;

  if (state->visit == NULL)
    return;

  g_auto (GStrv) titles = g_new0 (char *, n + 1);
  g_autoptr (AusSession) row = aus_session_copy (state->visit->session);
  g_autofree char *lasting = carry_over (state, row);
  g_autofree char *offer =
      lasting != NULL ? g_strdup_printf (_ ("At the last visit: %s"), lasting) : NULL;
  g_autofree char *particulars = dup_particulars (state);
  g_autofree char *grade = dup_grade (state);
  g_autofree char *lead = dup_lead (state);

  for (guint v = 0; v < n; v++)
    titles[n - 1 - v] =
        aus_session_dup_title (((const AusSummary *) state->visits->pdata[v])->session);
  aus_drop_down_set_items (self->visits, (const char *const *) titles, n - 1 - state->position);
  g_object_set (self, "who",
                state->patient->name != NULL ? state->patient->name : state->patient->identifier,
                "particulars", particulars, "grade", grade, "offer", offer, "lead", lead, NULL);
}

static void
on_chosen (AusPatientHeading *self)
{
  const GPtrArray *visits = self->state->visits;
  const AusSummary *visit =
      visits->pdata[visits->len - 1 - aus_drop_down_get_selected (self->visits)];

  aus_workspace_select (self->state->workspace, AUS_ITEM_SESSION, visit->session->id);
}

static void
start (AusPatientHeading *self)
{
  aus_watch (self->state, "changed", refresh, self);
}

AUS_DEFINE_WIDGET (AusPatientHeading, aus_patient_heading, GTK_TYPE_BOX, "patient/heading",
                   .start = start, AUS_CONTEXT (state),
                   .properties = "who:s particulars:s grade:s offer:s lead:s",
                   AUS_CALLBACKS (on_chosen, take_over))
