#include "aus-tour.h"

#include "aus-type.h"

/* A key that is pressed as a site falls silent must still be meant for that site. */
#define PAUSE_MS 1200

struct _AusTour {
  GObject parent;
  AusPatientState *state;
  AusId session; /* that it runs through, or 0 */
  gboolean been_round;
  guint pause;
};

gboolean
aus_tour_is_running (const AusTour *self)
{
  return self->session != 0;
}

void
aus_tour_stop (AusTour *self)
{
  if (!aus_tour_is_running (self))
    return;
  self->session = 0;
  g_clear_handle_id (&self->pause, g_source_remove);
  aus_player_pause (self->state->player);
  g_object_set (self, "running", FALSE, NULL);
}

static void
go_on (gpointer data)
{
  AusTour *self = data;

  self->pause = 0;
  aus_tour_step (self, 1);
}

static void
rest (AusTour *self)
{
  if (aus_tour_is_running (self) && self->pause == 0)
    self->pause = g_timeout_add_once (PAUSE_MS, go_on, self);
}

/* However a site is chosen, the tour goes on from there. */
static void
play_chosen (AusTour *self)
{
  AusPatientState *state = self->state;

  if (!aus_tour_is_running (self))
    return;
  g_clear_handle_id (&self->pause, g_source_remove);
  aus_player_pause (state->player);
  if (aus_patient_state_get_channel (state) != NULL)
    aus_patient_state_toggle (state, aus_cue_of_excerpt (aus_patient_state_get_channel (state)));
  else
    rest (self);
}

void
aus_tour_step (AusTour *self, int steps)
{
  const GPtrArray *places = self->state->visit->places;
  guint position;

  if (!g_ptr_array_find ((GPtrArray *) places, aus_patient_state_get_place (self->state),
                         &position))
    position = steps = 0;
  if ((int) position + steps >= (int) places->len) {
    self->been_round = TRUE;
    aus_tour_stop (self);
  } else if ((int) position + steps >= 0) {
    aus_patient_state_choose_place (self->state, places->pdata[(int) position + steps]);
  }
}

void
aus_tour_toggle (AusTour *self)
{
  const AusSummary *visit = self->state->visit;
  const AusSummaryPlace *place = aus_patient_state_get_place (self->state);

  if (aus_tour_is_running (self) || visit->channels->len == 0) {
    aus_tour_stop (self);
    return;
  }
  self->session = visit->session->id;
  g_object_set (self, "running", TRUE, NULL);
  aus_patient_state_choose_place (
      self->state, self->been_round || place == NULL ? visit->places->pdata[0] : place);
}

static void
on_selected (AusTour *self)
{
  self->been_round = FALSE;
  play_chosen (self);
}

static void
on_changed (AusTour *self)
{
  if (self->state->visit == NULL || self->state->visit->session->id != self->session)
    aus_tour_stop (self);
}

static void
dispose (AusTour *self)
{
  g_clear_handle_id (&self->pause, g_source_remove);
}

AUS_DEFINE_TYPE (AusTour, aus_tour, G_TYPE_OBJECT, .dispose = dispose, .properties = "running:b")

AusTour *
aus_tour_new (AusPatientState *state)
{
  AusTour *self = g_object_new (aus_tour_get_type (), NULL);

  self->state = state;
  aus_watch (state, "selected", on_selected, self);
  aus_watch (state, "changed", on_changed, self);
  aus_watch (state->player, "ended", rest, self);
  aus_watch (state->player, "failed", aus_tour_stop, self);
  return self;
}
