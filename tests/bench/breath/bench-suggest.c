/* The CPU time of hearing a recording once, and of suggesting again after a breath is marked. */
#include "aus-phases.h"
#include "aus-synth.h"

#include <time.h>

static double
now_ms (void)
{
  return 1000.0 * (double) clock () / CLOCKS_PER_SEC;
}

int
main (void)
{
  static const double durations_s[] = { 15, 15, 150, 3600 }; /* the first only warms up */

  g_print ("length (s)  hearing (ms)  length/hearing  adapting (ms)  suggestions\n");
  for (guint i = 0; i < G_N_ELEMENTS (durations_s); i++) {
    AusSynth synth = aus_synth_healthy (1);

    synth.duration_s = durations_s[i];
    g_autoptr (AusLabels) truth = NULL;
    g_autoptr (AusSignal) signal = aus_synth_render (&synth, &truth);
    g_autoptr (AusLabels) given = aus_labels_new ();
    aus_labels_add_many (given, truth->items, 2);

    double start_ms = now_ms ();
    g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
    double heard_ms = now_ms ();
    g_autoptr (AusLabels) phases = aus_phases_suggest (hearing, given);

    if (i > 0)
      g_print ("%10.0f  %12.1f  %14.0f  %13.1f  %11u\n", synth.duration_s, heard_ms - start_ms,
               1000 * synth.duration_s / (heard_ms - start_ms), now_ms () - heard_ms, phases->n);
  }
  return 0;
}
