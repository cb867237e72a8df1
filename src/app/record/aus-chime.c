#include "aus-chime.h"

#define RATE_HZ 8000
#define NOTE_SAMPLES 1200
#define LEVEL 0.3

/* Rising to go on, low and falling to try again, and a run at the end. */
static const double tunes[][4] = { [AUS_CHIME_NEXT] = { 880, 1175 },
                                   [AUS_CHIME_AGAIN] = { 392, 330, 262 },
                                   [AUS_CHIME_FINISHED] = { 784, 988, 1175, 1568 } };

void
aus_chime_play (AusPlayer *player, AusChime chime)
{
  g_autoptr (AusSignal) sound =
      aus_signal_new (G_N_ELEMENTS (tunes[chime]) * NOTE_SAMPLES, RATE_HZ);

  for (gsize i = 0; i < sound->n; i++)
    sound->samples[i] = LEVEL * sin (G_PI * (i % NOTE_SAMPLES) / NOTE_SAMPLES) *
                        sin (2 * G_PI * tunes[chime][i / NOTE_SAMPLES] * i / RATE_HZ);
  g_object_set (player, "normalize", FALSE, NULL);
  aus_player_set_sound (player, &(AusPlayerSound){ sound, .name = "", 1 });
  aus_player_play (player, 0);
}
