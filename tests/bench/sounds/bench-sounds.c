/* The CPU time of finding and measuring the adventitious sounds. Fails above the target. */
#include "aus-sounds.h"
#include "aus-synth.h"

#include <time.h>

#define TARGET_MS 120.0 /* for 15 s of sound */

static double
time_ms (double duration_s)
{
  AusSynth synth = aus_synth_healthy (1);
  synth.duration_s = duration_s;
  synth.wheeze_hz = 400;
  synth.wheeze_share = 0.6;
  synth.fine_crackles = 10;
  g_autoptr (AusSignal) signal = aus_synth_render (&synth, NULL);
  g_autoptr (AusResults) results = aus_results_new ();

  clock_t start = clock ();
  g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
  aus_labels_unref (results->suggestions);
  results->suggestions = aus_sounds_detect (hearing);
  aus_sounds_measure (hearing, NULL, results);
  return 1000.0 * (double) (clock () - start) / CLOCKS_PER_SEC;
}

int
main (void)
{
  static const double durations_s[] = { 15, 15, 600 }; /* the first also loads the model */
  double worst_ms = 0;

  g_print ("length (s)  time (ms)  for 15 s (ms)\n");
  for (guint i = 0; i < G_N_ELEMENTS (durations_s); i++) {
    double ms = time_ms (durations_s[i]), each_ms = ms * 15 / durations_s[i];
    g_print ("%10.0f  %9.1f  %13.1f\n", durations_s[i], ms, each_ms);
    worst_ms = MAX (worst_ms, each_ms);
  }
  return worst_ms > TARGET_MS;
}
