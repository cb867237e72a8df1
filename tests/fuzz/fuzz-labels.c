/* Every label format. What is read must come back alike from each format that is written. */
#include "aus-fuzz.h"
#include "aus-label-file.h"

static void
check_round_trip (const AusLabels *labels, AusLabelFormat format)
{
  char *text = aus_label_file_format (labels, format, (AusLabelMedia){ "a.wav", 1 });
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
  g_autoptr (GError) error = NULL;
  g_autoptr (AusLabels) again = aus_label_file_parse (bytes, "output", NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (again->n, ==, labels->n);
  for (guint kind = 0; kind < aus_label_kind_count (); kind++)
    g_assert_cmpuint (aus_labels_count (again, kind, AUS_LABEL_ACCEPTED), ==,
                      aus_labels_count (labels, kind, AUS_LABEL_ACCEPTED));
  for (guint i = 0; i < labels->n; i++)
    g_assert_cmpfloat_with_epsilon (again->items[i].start_s, labels->items[i].start_s, 0.001);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  g_auto (AusLabelReading) reading = { .audio_path = "a.wav" };
  g_autoptr (AusLabels) labels = aus_label_file_parse (bytes, "input", &reading, &error);

  aus_fuzz_check_outcome (labels, error);
  for (guint i = 0; labels != NULL && i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];

    g_assert_true (label->start_s >= 0 && label->end_s >= label->start_s &&
                   isfinite (label->end_s));
    g_assert_true (label->note == NULL || g_utf8_validate (label->note, -1, NULL));
  }
  if (labels != NULL)
    check_round_trip (labels, size % AUS_N_LABEL_FORMATS);
  return 0;
}
