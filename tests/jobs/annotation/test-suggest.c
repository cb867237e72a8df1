#include "aus-suggest.h"
#include "aus-synth.h"
#include "aus-test.h"

static AusDetection *
detect_wheeze_and_cough (void)
{
  AusSynth synth = aus_synth_healthy (1);

  synth.wheeze_hz = 400;
  synth.wheeze_share = 0.6;
  synth.cough_s = 7.5;
  g_autoptr (AusSignal) signal = aus_synth_render (&synth, NULL);
  return aus_detection_new (signal, NULL, NULL, NULL);
}

static guint
count (const AusLabels *labels, AusLabelKind kind)
{
  return aus_labels_count (labels, kind, AUS_LABEL_SUGGESTED);
}

static void
test_nothing_comes_twice (void)
{
  g_autoptr (AusDetection) detection = detect_wheeze_and_cough ();
  g_autoptr (AusLabels) first = aus_suggest (detection, NULL);

  g_assert_cmpuint (count (first, AUS_LABEL_INSPIRATION), >=, 3);
  g_assert_cmpuint (count (first, AUS_LABEL_WHEEZE), >=, 2);
  g_assert_cmpuint (count (first, AUS_LABEL_ARTIFACT), >=, 1);

  for (guint pass = 0; pass < 2; pass++) {
    g_autoptr (AusLabels) judged = aus_labels_copy (first);

    for (guint i = 0; i < judged->n; i++)
      judged->items[i].state = pass == 0 ? AUS_LABEL_ACCEPTED : AUS_LABEL_REJECTED;
    g_autoptr (AusLabels) next = aus_suggest (detection, judged);

    /* Rejecting an artifact uncovers the sounds under it. */
    g_assert_cmpuint (next->n, ==, pass == 0 ? 0 : count (next, AUS_LABEL_WHEEZE));
    for (guint i = 0; i < next->n; i++)
      for (guint j = 0; j < first->n; j++)
        if (first->items[j].kind == AUS_LABEL_WHEEZE)
          g_assert_cmpfloat (aus_label_overlap (&next->items[i], &first->items[j]), ==, 0);
  }
}

static void
test_lanes (void)
{
  g_autoptr (AusDetection) detection = detect_wheeze_and_cough ();
  g_autoptr (AusLabels) labels = aus_labels_new ();

  aus_labels_add (labels, &(AusLabel){ 0, 15, AUS_LABEL_RHONCHI });
  g_autoptr (AusLabels) under_sound = aus_suggest (detection, labels);
  g_assert_cmpuint (count (under_sound, AUS_LABEL_INSPIRATION), >=, 3);
  g_assert_cmpuint (count (under_sound, AUS_LABEL_WHEEZE), ==, 0);
  g_assert_cmpuint (count (under_sound, AUS_LABEL_ARTIFACT), ==, 0);

  aus_labels_add (labels, &(AusLabel){ 0, 15, AUS_LABEL_ARTIFACT });
  g_autoptr (AusLabels) under_artifact = aus_suggest (detection, labels);
  g_assert_cmpuint (under_artifact->n, ==, 0);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/suggest/nothing-comes-twice", test_nothing_comes_twice);
  g_test_add_func ("/suggest/lanes", test_lanes);
  return g_test_run ();
}
