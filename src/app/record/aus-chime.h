/* The sounds that tell busy hands how a take went. */
#pragma once

#include "aus-player.h"

typedef enum {
  AUS_CHIME_NEXT,
  AUS_CHIME_AGAIN,
  AUS_CHIME_FINISHED
} AusChime;

void aus_chime_play (AusPlayer *player, AusChime chime);
