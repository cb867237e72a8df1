#include "aus-protocol.h"

#define SITE(side, face, level)                                                                    \
  {                                                                                                \
    AUS_SIDE_##side, AUS_FACE_##face, AUS_LEVEL_##level                                            \
  }
#define BOTH(face, level) SITE (LEFT, face, level), SITE (RIGHT, face, level)

static const AusProtocol protocols[] = {
  /* Topaloğlu et al. 2026 */
  { "six-posterior",
    N_ ("Six sites on the back, 15 s each"),
    N_ ("The patient sits and breathes deeply and evenly through the mouth."),
    15,
    0,
    1,
    6,
    { BOTH (POSTERIOR, UPPER), BOTH (POSTERIOR, MIDDLE), BOTH (POSTERIOR, LOWER) } },
  { "twelve-sites",
    N_ ("Twelve sites: back, sides and front, 10 s each"),
    N_ ("The patient sits and breathes deeply and evenly through the mouth."),
    10,
    0,
    1,
    12,
    { BOTH (POSTERIOR, UPPER), BOTH (POSTERIOR, MIDDLE), BOTH (POSTERIOR, BASE),
      BOTH (LATERAL, UNKNOWN), BOTH (ANTERIOR, UPPER), BOTH (ANTERIOR, LOWER) } },
  /* Ellington et al. 2014 */
  { "eight-sites",
    N_ ("Eight sites, front and back, 10 s each"),
    N_ ("The patient breathes normally. A child may stay on a parent’s lap."),
    10,
    0,
    1,
    8,
    { BOTH (ANTERIOR, UPPER), BOTH (ANTERIOR, LOWER), BOTH (POSTERIOR, UPPER),
      BOTH (POSTERIOR, LOWER) } },
  /* Porieva et al.; they name no sites, so these are only a start. */
  { "four-channels",
    N_ ("Four channels at once, 20 s"),
    N_ ("Give each channel its site. The patient breathes evenly."),
    20,
    0,
    4,
    4,
    { BOTH (POSTERIOR, UPPER), BOTH (POSTERIOR, LOWER) } },
  { "five-breaths",
    N_ ("Four sites on the back, five breaths each"),
    N_ ("The patient breathes deeply through the mouth. Stop after the fifth breath."),
    0,
    5,
    1,
    4,
    { SITE (LEFT, POSTERIOR, UPPER), SITE (LEFT, POSTERIOR, LOWER), SITE (RIGHT, POSTERIOR, LOWER),
      SITE (RIGHT, POSTERIOR, UPPER) } },
  { "free", N_ ("Free recording"), N_ ("Choose a site, and stop when you have heard enough."), 0, 0,
    1, 0 },
};

guint
aus_protocols_get_count (void)
{
  return G_N_ELEMENTS (protocols);
}

const AusProtocol *
aus_protocols_get (guint position)
{
  return &protocols[position];
}

AusWalk
aus_walk_begin (const AusProtocol *protocol)
{
  return (AusWalk){ protocol, protocol->n_sites / protocol->n_channels, 0, -1 };
}

gboolean
aus_walk_is_finished (const AusWalk *walk)
{
  return walk->n_steps > 0 && walk->current == walk->n_steps;
}

static void
advance (AusWalk *walk)
{
  for (guint i = 1; i < walk->n_steps; i++) {
    guint next = (walk->current + i) % walk->n_steps;
    if (walk->steps[next].recording == 0 && !walk->steps[next].skipped) {
      walk->current = next;
      return;
    }
  }
  walk->current = walk->n_steps;
}

void
aus_walk_skip (AusWalk *walk)
{
  if (walk->current >= walk->n_steps)
    return;
  walk->steps[walk->current].skipped = walk->steps[walk->current].recording == 0;
  advance (walk);
}

void
aus_walk_take (AusWalk *walk, AusId recording, AusQuality quality)
{
  if (walk->current >= walk->n_steps)
    return;
  walk->steps[walk->current] = (AusStep){ recording, quality };
  walk->last = walk->current;
  if (quality != AUS_QUALITY_POOR)
    advance (walk);
}

void
aus_walk_resume (AusWalk *walk, AusStep (*find) (AusSite site, gpointer data), gpointer data)
{
  if (walk->n_steps < 2)
    return;
  walk->current = walk->n_steps;
  for (guint i = walk->n_steps; i-- > 0;) {
    walk->steps[i] = find (walk->protocol->sites[i], data);
    if (walk->steps[i].recording == 0 || walk->steps[i].quality == AUS_QUALITY_POOR)
      walk->current = i;
  }
}

guint
aus_walk_count_taken (const AusWalk *walk)
{
  guint n = 0;

  for (guint i = 0; i < walk->n_steps; i++)
    n += walk->steps[i].recording != 0;
  return n;
}
