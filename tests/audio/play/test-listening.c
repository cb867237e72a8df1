#include "aus-listening.h"
#include "aus-test.h"
#include "aus-vector.h"

#define RATE_HZ 8000

static AusSignal *
tone_new (double hz, double amplitude, double seconds)
{
  AusSignal *signal = aus_signal_new (seconds * RATE_HZ, RATE_HZ);

  for (gsize i = 0; i < signal->n; i++)
    signal->samples[i] = amplitude * sin (2 * G_PI * hz * i / RATE_HZ);
  return signal;
}

static AusSignal *
render (const AusSignal *signal, AusListening listening, double most_s)
{
  g_autoptr (AusRenderer) renderer = aus_renderer_new (signal, &listening);
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (float));
  double rate_hz = aus_renderer_get_rate (renderer);
  gsize n = 1;

  while (n > 0 && all->len < most_s * rate_hz) {
    const float *samples = aus_renderer_next (renderer, &n);
    g_array_append_vals (all, samples, n);
  }

  float *samples = g_array_steal (all, &n);
  return aus_signal_new_take (samples, n, rate_hz);
}

static double
get_rms (const AusSignal *signal, double start_s, double end_s)
{
  gsize first = aus_signal_index_at (signal, start_s);

  return aus_samples_rms (signal->samples + first, aus_signal_index_at (signal, end_s) - first);
}

static double
get_pitch (const AusSignal *signal)
{
  guint rises = 0;

  for (gsize i = 1; i < signal->n; i++)
    rises += signal->samples[i - 1] < 0 && signal->samples[i] >= 0;
  return rises / aus_signal_get_duration (signal);
}

static void
test_filters (void)
{
  static const struct {
    AusListenFilter filter;
    double hz, least_db, most_db;
  } cases[] = {
    { AUS_LISTEN_UNFILTERED, 30, -0.01, 0.01 }, { AUS_LISTEN_LUNG, 400, -0.5, 0.1 },
    { AUS_LISTEN_LUNG, 40, -200, -40 },         { AUS_LISTEN_LUNG, 3000, -200, -40 },
    { AUS_LISTEN_BELL, 70, -0.5, 0.1 },         { AUS_LISTEN_BELL, 800, -200, -35 },
    { AUS_LISTEN_DIAPHRAGM, 250, -0.5, 0.1 },   { AUS_LISTEN_DIAPHRAGM, 30, -200, -35 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (AusSignal) tone = tone_new (cases[i].hz, 0.1, 2);
    g_autoptr (AusSignal) heard =
        render (tone, (AusListening){ cases[i].filter, .speed = 1, .end_s = 2 }, INFINITY);
    double db = 20 * log10 (get_rms (heard, 0.5, 1.5) / get_rms (tone, 0.5, 1.5));

    g_assert_cmpfloat (db, >=, cases[i].least_db);
    g_assert_cmpfloat (db, <=, cases[i].most_db);
  }
}

static void
test_click (void)
{
  g_autoptr (AusSignal) tone = tone_new (300, 0.002, 4);
  float least, greatest;

  tone->samples[2 * RATE_HZ] = 1;

  g_autoptr (AusSignal) heard =
      render (tone, (AusListening){ .normalize = TRUE, .speed = 1, .end_s = 4 }, INFINITY);
  aus_samples_range (heard->samples, heard->n, &least, &greatest);
  g_assert_cmpfloat_with_epsilon (get_rms (heard, 0.5, 1.5), AUS_LISTEN_TARGET_RMS, 0.002);
  g_assert_cmpfloat_with_epsilon (get_rms (heard, 2.2, 3.5), AUS_LISTEN_TARGET_RMS, 0.002);
  g_assert_cmpfloat (MAX (-least, greatest), <=, AUS_LISTEN_CEILING + 1e-6);
  g_assert_cmpfloat (tone->samples[2 * RATE_HZ], ==, 1);
}

static void
test_speed_and_pitch (void)
{
  static const double speeds[] = { 1, 0.75, 0.5 };
  g_autoptr (AusSignal) tone = tone_new (230, 0.1, 2);

  for (guint i = 0; i < 2 * G_N_ELEMENTS (speeds); i++) {
    AusListening listening = { .speed = speeds[i / 2], .octave = i % 2, .end_s = 2 };
    g_autoptr (AusSignal) heard = render (tone, listening, INFINITY);

    g_assert_cmpfloat_with_epsilon (aus_signal_get_duration (heard), 2 / listening.speed, 0.001);
    g_assert_cmpfloat_with_epsilon (get_pitch (heard), listening.octave ? 460 : 230, 5);
    g_assert_cmpfloat_with_epsilon (get_rms (heard, 0.1, 1.9), 0.0707, 0.004);
  }
}

/* Slowed sound must stay where the playhead says it is. */
static void
test_slowed_position (void)
{
  g_autoptr (AusSignal) signal = tone_new (400, 0.5, 3);
  AusListening listening = { .speed = 0.5, .end_s = 3 };
  gsize onset = 0;

  memset (signal->samples, 0, sizeof (float) * 2 * RATE_HZ);

  g_autoptr (AusSignal) heard = render (signal, listening, INFINITY);
  while (fabsf (heard->samples[onset]) < 0.25)
    onset++;
  g_assert_cmpfloat_with_epsilon (aus_listening_get_position (&listening, onset / heard->rate_hz),
                                  2, 0.025);
}

static void
test_span_and_loop (void)
{
  g_autoptr (AusSignal) ramp = aus_signal_new (RATE_HZ, RATE_HZ);
  AusListening listening = { .speed = 1, .start_s = 0.25, .end_s = 0.5, .from_s = 0.25 };

  for (gsize i = 0; i < ramp->n; i++)
    ramp->samples[i] = (float) i / RATE_HZ;

  g_autoptr (AusSignal) once = render (ramp, listening, INFINITY);
  g_assert_cmpuint (once->n, ==, RATE_HZ / 4);
  g_assert_cmpmem (once->samples + 20, 1960 * sizeof (float), ramp->samples + 2020,
                   1960 * sizeof (float));

  listening.loop = TRUE;
  g_autoptr (AusSignal) looped = render (ramp, listening, 3);
  g_assert_cmpfloat_with_epsilon (looped->samples[aus_signal_index_at (looped, 2.6)], 0.35, 1e-4);
  g_assert_cmpfloat_with_epsilon (aus_listening_get_position (&listening, 2.6), 0.35, 1e-9);
}

static double
to_db (const AusSignal *after, const AusSignal *before, double start_s, double end_s)
{
  return 20 * log10 (get_rms (after, start_s, end_s) / get_rms (before, start_s, end_s));
}

static void
test_box (void)
{
  static const struct {
    double hz, least_db, most_db;
  } cases[] = { { 400, -0.5, 0.1 }, { 150, -200, -40 }, { 900, -200, -40 } };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (AusSignal) tone = tone_new (cases[i].hz, 0.1, 2);
    g_autoptr (AusSignal) heard = render (
        tone,
        (AusListening){ AUS_LISTEN_BELL, .speed = 1, .end_s = 2, .low_hz = 300, .high_hz = 500 },
        2);

    g_assert_cmpfloat (to_db (heard, tone, 0.5, 1.5), >, cases[i].least_db);
    g_assert_cmpfloat (to_db (heard, tone, 0.5, 1.5), <, cases[i].most_db);
  }
}

/* Hiss throughout, heart sounds at 1 s and 2 s, and a wheeze from 3 s to 4 s. */
static void
test_quieting (void)
{
  g_autoptr (AusSignal) sound = aus_signal_new (6 * RATE_HZ, RATE_HZ);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gsize i = 0; i < sound->n; i++) {
    double t = (double) i / RATE_HZ;
    double beat = exp (-pow ((t - 1) / 0.025, 2)) + exp (-pow ((t - 2) / 0.025, 2));

    sound->samples[i] = g_rand_double_range (random, -0.01, 0.01) +
                        0.3 * beat * sin (2 * G_PI * 60 * t) +
                        (t > 3 && t < 4) * 0.05 * sin (2 * G_PI * 400 * t);
  }
  g_autoptr (AusSignal) no_noise =
      render (sound, (AusListening){ .speed = 1, .end_s = 6, .less_noise = TRUE }, 6);
  g_autoptr (AusSignal) no_heart =
      render (sound, (AusListening){ .speed = 1, .end_s = 6, .less_heart = TRUE }, 6);
  g_autoptr (AusSignal) later = render (
      sound, (AusListening){ .speed = 1, .end_s = 6, .from_s = 2.5, .less_noise = TRUE }, 6);

  g_test_message ("hiss %.1f dB, heart %.1f dB", to_db (no_noise, sound, 4.5, 5.5),
                  to_db (no_heart, sound, 0.95, 1.05));
  g_assert_cmpfloat (to_db (no_noise, sound, 4.5, 5.5), <, -12);
  g_assert_cmpfloat (to_db (no_heart, sound, 0.95, 1.05), <, -20);
  g_assert_cmpfloat_with_epsilon (to_db (no_noise, sound, 3.2, 3.8), 0, 0.5);
  g_assert_cmpfloat_with_epsilon (to_db (no_heart, sound, 3.2, 3.8), 0, 0.1);
  g_assert_cmpfloat_with_epsilon (to_db (no_heart, sound, 4.5, 5.5), 0, 0.5);
  /* No seam shows where the sound is worked on piece by piece. */
  for (gsize i = RATE_HZ / 10; i < 3 * RATE_HZ; i++)
    g_assert_cmpfloat_with_epsilon (later->samples[i], no_noise->samples[i + 5 * RATE_HZ / 2],
                                    1e-6);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/listening/filters", test_filters);
  g_test_add_func ("/listening/click", test_click);
  g_test_add_func ("/listening/speed-and-pitch", test_speed_and_pitch);
  g_test_add_func ("/listening/slowed-position", test_slowed_position);
  g_test_add_func ("/listening/span-and-loop", test_span_and_loop);
  g_test_add_func ("/listening/box", test_box);
  g_test_add_func ("/listening/quieting", test_quieting);
  return g_test_run ();
}
