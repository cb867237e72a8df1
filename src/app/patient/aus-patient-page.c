/* AusPatientPage: the patient at a glance. The context of its panels is an AusPatientState. */
#include "aus-patient-state.h"
#include "aus-settings.h"
#include "aus-template.h"

typedef struct {
  AdwBin parent;
  AusWorkspace *workspace;
  AusPatientState *state;
} AusPatientPage;

static void
show_state (AusPatientPage *self)
{
  const AusPatientState *state = self->state;
  AusId patient = state->patient != NULL ? state->patient->id : 0;

  g_object_set (self, "no-visits",
                patient != 0 && patient == self->workspace->place.patient && state->visit == NULL,
                "has-visit", state->visit != NULL, "has-history", state->visits->len > 1,
                "has-sites", state->visit != NULL && state->visit->channels->len > 0, NULL);
}

static void
on_mapped (AusPatientPage *self)
{
  aus_patient_state_set_shown (self->state, TRUE);
  show_state (self);
}

static void
on_unmapped (AusPatientPage *self)
{
  aus_patient_state_set_shown (self->state, FALSE);
}

static void
start (AusPatientPage *self)
{
  self->state = aus_patient_state_new (self->workspace);
  aus_settings_bind_player (self->state->player);
  aus_watch (self->state, "changed", show_state, self);
  g_object_set (self, "state", self->state, NULL);
  g_object_unref (self->state);
}

AUS_DEFINE_TYPE (AusPatientPage, aus_patient_page, ADW_TYPE_BIN, .set_template = aus_template_set,
                 aus_template_build, "patient/page", .start = start, AUS_CONTEXT (workspace),
                 .properties = "state:o no-visits:b has-visit:b has-history:b has-sites:b",
                 AUS_CALLBACKS (on_mapped, on_unmapped))
