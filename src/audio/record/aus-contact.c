#include "aus-contact.h"

#include "aus-vector.h"

#define FLOOR_DB (-100.0)
#define CLIP_LEVEL 0.999

/* A lull is quiet for this many steps on end. */
#define LULL_STEPS 4

/* A lull this far under the take's quietest is a lift, and the chest is this far over the air. */
#define LIFT_DB 8.0
#define CONTACT_DB 6.0

/* A step this far over the median is a knock, or a slide. */
#define KNOCK_DB 15.0

static double
find_loudest (const AusContact *contact, guint n)
{
  return contact->levels_db[aus_vector_argmax (contact->levels_db, n)];
}

static gboolean
rests (const AusContact *contact)
{
  const guint n = AUS_CONTACT_SETTLING_STEPS;

  return contact->n_steps == n &&
         aus_vector_percentile (contact->levels_db, n, 0) >= contact->quietest_db + CONTACT_DB &&
         find_loudest (contact, n) <=
             fmin (aus_vector_median (contact->levels_db, n) + KNOCK_DB, 0);
}

/* Returns the value that falls out at the other end. */
static double
shift_in (double *values, guint n, double value)
{
  double oldest = values[n - 1];

  memmove (values + 1, values, (n - 1) * sizeof *values);
  values[0] = value;
  return oldest;
}

/* FALSE while it has still to be lifted. An input that is dead says nothing of the air. */
static gboolean
note_lull (AusContact *contact, double lull_db)
{
  gboolean lifted = lull_db <= contact->chest_db - LIFT_DB && contact->chest_db < 0;

  if (contact->must_lift && !lifted)
    return FALSE;
  if (lifted || lull_db > FLOOR_DB)
    contact->quietest_db = fmin (contact->quietest_db, lull_db);
  if (lifted)
    contact->chest_db = 0;
  contact->must_lift = FALSE;
  return TRUE;
}

static gboolean
end_step (AusContact *contact)
{
  double mean = contact->sum / contact->n, power = contact->squares / contact->n - mean * mean;

  shift_in (contact->levels_db, AUS_CONTACT_SETTLING_STEPS,
            contact->peak >= CLIP_LEVEL ? KNOCK_DB : fmax (10 * log10 (fmax (power, 0)), FLOOR_DB));
  contact->n_steps = MIN (contact->n_steps + 1, AUS_CONTACT_SETTLING_STEPS);
  contact->sum = contact->squares = contact->peak = contact->n = 0;

  double lull_db = contact->n_steps >= LULL_STEPS ? find_loudest (contact, LULL_STEPS) : 0;

  if (contact->taking)
    lull_db = shift_in (contact->late_db, AUS_CONTACT_EARLY_STEPS, lull_db);
  if (!note_lull (contact, lull_db) || contact->taking || !rests (contact))
    return FALSE;
  contact->n_steps = 0;
  return TRUE;
}

gboolean
aus_contact_push (AusContact *contact, const AusFrames *frames, guint channel)
{
  gboolean settled = FALSE;

  for (gsize i = 0; i < frames->n_frames; i++) {
    double sample = frames->samples[i * frames->n_channels + channel - 1];

    contact->sum += sample;
    contact->squares += sample * sample;
    contact->peak = fmax (contact->peak, fabs (sample));
    if (++contact->n >= AUS_CONTACT_STEP_S * frames->rate_hz)
      settled |= end_step (contact);
  }
  return settled;
}

void
aus_contact_begin_take (AusContact *contact)
{
  *contact = (AusContact){ .taking = TRUE, .air_db = contact->quietest_db };
}

void
aus_contact_end_take (AusContact *contact, gboolean moves_on)
{
  double late_db = aus_vector_percentile (contact->late_db, AUS_CONTACT_EARLY_STEPS, 0);

  contact->taking = FALSE;
  contact->n_steps = 0;
  contact->chest_db = contact->quietest_db < 0 ? contact->quietest_db : late_db;
  contact->quietest_db = fmin (contact->chest_db, moves_on ? 0 : contact->air_db);
  if (moves_on)
    aus_contact_await_move (contact);
  note_lull (contact, late_db);
}

void
aus_contact_await_move (AusContact *contact)
{
  contact->must_lift = contact->chest_db < 0;
}
