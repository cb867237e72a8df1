#include "aus-contact.h"
#include "aus-meter.h"
#include "aus-scope.h"
#include "aus-test.h"
#include "aus-timekeeper.h"

/* Two channels: a tone of 500 Hz, and a constant. */
static AusFrames
make_frames (float *samples, gsize n_frames, guint rate_hz, double amplitude)
{
  for (gsize i = 0; i < n_frames; i++) {
    samples[2 * i] = amplitude * sin (2 * G_PI * 500 * i / rate_hz);
    samples[2 * i + 1] = 0.05F;
  }
  return (AusFrames){ samples, n_frames, 0, 2, rate_hz };
}

static void
push_second (AusMeter *meter, guint rate_hz, double amplitude)
{
  g_autofree float *samples = g_new (float, 2 * rate_hz);
  AusFrames frames = make_frames (samples, rate_hz, rate_hz, amplitude);

  aus_meter_push (meter, &frames);
}

static void
test_meter (void)
{
  g_autofree char *advice = NULL;
  AusMeter meter = { 0 };

  g_assert_cmpint (aus_meter_check (&meter, 1, 2, NULL), ==, AUS_METER_FINE);
  push_second (&meter, 8000, 0.1);
  g_assert_cmpfloat_with_epsilon (aus_meter_get_db (&meter, 1), -20, 0.01);
  g_assert_cmpint (aus_meter_check (&meter, 1, 1, NULL), ==, AUS_METER_FINE);
  g_assert_cmpint (aus_meter_check (&meter, 1, 2, &advice), ==, AUS_METER_SILENCE);
  g_assert_true (g_str_has_prefix (advice, "Channel 2 is silent"));

  push_second (&meter, 8000, 1);
  g_assert_cmpint (aus_meter_check (&meter, 1, 2, NULL), ==, AUS_METER_CLIPPING);
  push_second (&meter, 2000, 0.1);
  g_assert_cmpint (aus_meter_check (&meter, 1, 1, NULL), ==, AUS_METER_CLIPPING);
  push_second (&meter, 2000, 0.1);
  g_assert_cmpint (aus_meter_check (&meter, 1, 1, NULL), ==, AUS_METER_LOW_RATE);
}

static void
test_scope (void)
{
  g_autofree float *samples = g_new (float, 2 * 44100);
  AusFrames frames = make_frames (samples, 44100, 44100, 0.1);
  g_autoptr (AusScope) scope = aus_scope_new (44100);
  const AusScopePicture *picture = aus_scope_get_picture (scope);

  aus_scope_push (scope, &frames, 1);
  g_assert_cmpfloat_with_epsilon (picture->n * AUS_SCOPE_COLUMN_S, 0.85, 0.15);
  g_assert_cmpfloat_with_epsilon (picture->greatest[AUS_SCOPE_COLUMNS - 1], 0.1, 0.001);
  g_assert_cmpfloat_with_epsilon (picture->level_db[AUS_SCOPE_ROWS / 4][AUS_SCOPE_COLUMNS - 1], -20,
                                  0.1);
  g_assert_cmpfloat (picture->level_db[AUS_SCOPE_ROWS / 2][AUS_SCOPE_COLUMNS - 1], <, -80);
}

#define RATE_HZ 8000
#define BLOCK 200

typedef struct {
  AusTimekeeper clock;
  double now_s;
  gsize n_sent, n_released, n_lost, lost_at;
} Line;

static void
deliver (Line *line, gsize n_frames, double after_s)
{
  AusTimeVerdict verdict = aus_timekeeper_count (&line->clock, n_frames, line->now_s += after_s);

  if (verdict.n_lost > 0)
    line->lost_at = line->n_released;
  line->n_sent += n_frames;
  line->n_released += verdict.n_released;
  line->n_lost += verdict.n_lost;
}

/* By a device whose second lasts @second_s, and each block up to 40 ms late. */
static void
flow (Line *line, guint seconds, double second_s)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seconds);
  double late_s = 0;

  for (guint i = 0; i < seconds * RATE_HZ / BLOCK; i++) {
    double before_s = late_s;

    late_s = fmax (g_rand_double_range (random, 0, 0.04), before_s - 0.02);
    deliver (line, BLOCK, second_s * BLOCK / RATE_HZ + late_s - before_s);
  }
  line->now_s -= late_s;
}

static void
test_lost_sound_is_measured_and_placed (void)
{
  for (guint tenths = 3; tenths <= 40; tenths++) {
    Line line = { { RATE_HZ } };

    flow (&line, 4, 1);
    line.now_s += tenths / 10.0;
    flow (&line, 3, 1);
    g_assert_cmpfloat_with_epsilon ((double) line.n_lost / RATE_HZ, tenths / 10.0, 0.03);
    g_assert_cmpuint (line.lost_at, ==, 4 * RATE_HZ);
    g_assert_cmpuint (line.n_released, ==, line.n_sent);
  }
}

static void
test_late_sound_is_not_lost (void)
{
  Line stalled = { { RATE_HZ } }, ahead = stalled, slow = stalled, fast = stalled;

  flow (&stalled, 3, 1);
  deliver (&stalled, BLOCK, 2);
  for (guint i = 1; i < 2 * RATE_HZ / BLOCK; i++)
    deliver (&stalled, BLOCK, 0.0001);
  flow (&stalled, 3, 1);

  deliver (&ahead, 2 * RATE_HZ, 0);
  ahead.now_s += 2;
  flow (&ahead, 3, 1);

  flow (&slow, 3600, 1.001);
  flow (&fast, 3600, 0.999);
  g_assert_cmpuint (stalled.n_lost + ahead.n_lost + slow.n_lost + fast.n_lost, ==, 0);
  g_assert_cmpuint (stalled.n_released, ==, stalled.n_sent);

  /* The seconds that a fast clock has gained must not hide a loss. */
  fast.now_s += 1;
  flow (&fast, 2, 0.999);
  g_assert_cmpfloat_with_epsilon ((double) fast.n_lost / RATE_HZ, 1, 0.03);
}

/* Feeds a tone at @db, and tells whether the stethoscope settled in it. */
static gboolean
hear (AusContact *contact, double db, double seconds)
{
  gsize n = seconds * 4000;
  g_autofree float *samples = g_new (float, n);

  for (gsize i = 0; i < n; i++)
    samples[i] = 0.1 + pow (10, db / 20) * sin (0.3 * i);
  return aus_contact_push (contact, &(AusFrames){ samples, n, 0, 1, 4000 }, 1);
}

static void
test_contact (void)
{
  const double air = -70, pause = -50, breath = -38, knock = -5;
  AusContact contact = { 0 };

  /* Being switched on is not being put down. */
  g_assert_false (hear (&contact, -INFINITY, 1) || hear (&contact, air, 3));
  g_assert_false (hear (&contact, knock, 0.2) || hear (&contact, pause, 1));
  g_assert_true (hear (&contact, breath, 0.5));
  for (int moves_on = FALSE; moves_on <= TRUE; moves_on++) {
    aus_contact_begin_take (&contact);
    g_assert_false (hear (&contact, pause, 2) || hear (&contact, breath, 2));
    aus_contact_end_take (&contact, moves_on);

    /* Neither a pause nor a cough is a move to the next site. */
    gboolean settled =
        hear (&contact, pause, 2) | hear (&contact, knock, 0.3) | hear (&contact, breath, 2);

    g_assert_cmpint (settled, ==, !moves_on);
  }
  g_assert_false (hear (&contact, air, 0.6));
  g_assert_true (hear (&contact, pause, 1.4));

  /* A site is skipped after a poor take, with the stethoscope still on it. */
  aus_contact_begin_take (&contact);
  hear (&contact, pause, 4);
  aus_contact_end_take (&contact, FALSE);
  aus_contact_await_move (&contact);
  g_assert_false (hear (&contact, breath, 3) || hear (&contact, air, 0.6));
  g_assert_true (hear (&contact, pause, 1.4));

  /* Lifted a moment before the end. */
  aus_contact_begin_take (&contact);
  g_assert_false (hear (&contact, pause, 4) || hear (&contact, air, 1));
  aus_contact_end_take (&contact, TRUE);
  g_assert_true (hear (&contact, pause, 1.4));
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/input/meter", test_meter);
  g_test_add_func ("/input/scope", test_scope);
  g_test_add_func ("/input/lost", test_lost_sound_is_measured_and_placed);
  g_test_add_func ("/input/late", test_late_sound_is_not_lost);
  g_test_add_func ("/input/contact", test_contact);
  return g_test_run ();
}
