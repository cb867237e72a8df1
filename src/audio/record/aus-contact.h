/* Hearing when a stethoscope has been lifted and has settled on the chest again. Off the chest it
 * is quieter than in any pause between breaths; being put down, it knocks. A plain value: all zero
 * has heard nothing. */
#pragma once

#include "aus-decode.h"

#define AUS_CONTACT_STEP_S 0.1
#define AUS_CONTACT_SETTLING_STEPS 12
#define AUS_CONTACT_EARLY_STEPS 20

typedef struct {
  double sum, squares, peak;
  guint n;                                      /* of the step under way */
  double levels_db[AUS_CONTACT_SETTLING_STEPS]; /* of the last steps, the newest first; infinite
                                                   where clipped */
  guint n_steps;                                /* of those that count */
  double
      late_db[AUS_CONTACT_EARLY_STEPS]; /* a take's last lulls, in which it may be lifted early */
  gboolean taking;
  gboolean must_lift; /* it still lies where the last take was made */
  double quietest_db; /* since that take began, or else since the start */
  double air_db;      /* the quietest before that take */
  double chest_db;    /* the quietest of that take, while it may still lie there; else 0 */
} AusContact;

/* Adds @channel (from 1) of @frames. TRUE when it has settled, and again at intervals for as long
 * as it rests and no take begins. */
gboolean aus_contact_push (AusContact *contact, const AusFrames *frames, guint channel);

void aus_contact_begin_take (AusContact *contact);

/* With @moves_on the next take is of another site, so the stethoscope must be lifted first. */
void aus_contact_end_take (AusContact *contact, gboolean moves_on);

/* The next take is of another site after all: where it still lies as at the last, it must be
 * lifted. */
void aus_contact_await_move (AusContact *contact);
