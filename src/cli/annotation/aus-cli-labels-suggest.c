#include "aus-artifacts.h"
#include "aus-cli-detector.h"
#include "aus-cli-input.h"
#include "aus-cli-table.h"
#include "aus-decode.h"
#include "aus-label-file.h"
#include "aus-phases.h"
#include "aus-quality.h"
#include "aus-suggest.h"
#include "aus-text.h"

static AusLabels *
suggest (const AusSignal *signal, const AusLabels *given, const char *name,
         const AusDetector *taught, gboolean sensitive, GError **error)
{
  g_autoptr (AusDetection) detection =
      aus_detection_new (signal, taught, aus_cli_get_progress (), error);

  if (detection == NULL)
    return NULL;

  AusVerdict verdict = aus_detection_judge (detection, given);
  if (verdict.quality == AUS_QUALITY_POOR)
    aus_cli_warn (_ ("%s is of poor quality: %s"), name, aus_translate (verdict.reason));
  return aus_suggest_with (detection, given,
                           AUS_SUGGEST_FINISHED | (sensitive ? AUS_SUGGEST_SENSITIVE : 0));
}

static AusTable *
tabulate (const AusLabels *labels)
{
  AusTable *table = aus_table_new ();
  guint start = aus_table_add_column (table, "start_s");
  guint end = aus_table_add_column (table, "end_s");
  guint kind = aus_table_add_column (table, "kind");
  guint note = aus_table_add_column (table, "note");
  guint confidence = aus_table_add_column (table, "confidence");

  for (guint i = 0; i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];

    aus_table_set_number (table, aus_table_add_row (table), start, label->start_s);
    aus_table_set_number (table, i, end, label->end_s);
    aus_table_set_text (table, i, kind, aus_label_kind_get_key (label->kind));
    aus_table_set_text (table, i, note, label->note);
    aus_table_set_number (table, i, confidence, label->confidence);
  }
  return table;
}

static void
print_labels (const AusLabels *labels, const AusCliFormat *format)
{
  if (format != NULL) {
    g_autoptr (AusTable) table = tabulate (labels);

    aus_cli_print_table (table, *format);
  } else {
    g_autofree char *text = aus_labels_to_text (labels);

    aus_cli_print ("%s", text);
  }
}

int
aus_cli_labels_suggest (int argc, char **argv)
{
  g_autofree char *given_path = NULL, *format_key = NULL, *detector_path = NULL;
  gboolean baseline = FALSE, sensitive = FALSE;
  int channel = G_MININT;
  AusCliFormat format;
  const GOptionEntry entries[] = {
    { "given", 0, 0, G_OPTION_ARG_FILENAME, &given_path,
      N_ ("Labels already made: the suggestions adapt to them and do not repeat them"),
      N_ ("FILE") },
    { "channel", 0, 0, G_OPTION_ARG_INT, &channel,
      N_ ("The channel, from 1 (default: the first that is not silent)"), "N" },
    { "sensitive", 0, 0, G_OPTION_ARG_NONE, &sensitive,
      N_ ("Also suggest doubtful sounds, which are no findings"), NULL },
    AUS_CLI_DETECTOR_OPTION (&detector_path),
    { "baseline", 0, 0, G_OPTION_ARG_NONE, &baseline,
      N_ ("Use the envelope segmenter of Porieva et al., which finds no direction"), NULL },
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_key,
      N_ ("Print the causes of artifacts and the confidence too"), "table|csv|json" },
    { NULL },
  };

  if (!aus_cli_parse (&argc, &argv, _ ("AUDIO"), entries, 1, 1) ||
      !aus_cli_parse_format (format_key, &format))
    return AUS_EXIT_USAGE;
  if (channel != G_MININT && channel < 1)
    return aus_cli_usage_error (_ ("channels count from 1"));
  if (baseline && given_path != NULL)
    return aus_cli_usage_error (_ ("--baseline cannot use --given"));

  g_autoptr (GError) error = NULL;
  g_autoptr (AusDetector) taught =
      detector_path != NULL ? aus_taught_read (detector_path, &error) : NULL;

  if (error != NULL)
    return aus_cli_fail (error);

  g_autofree char *name = g_filename_display_name (argv[1]);
  g_autoptr (AusLabels) all_given = given_path != NULL
                                        ? aus_cli_read_labels (given_path, NULL, argv[1], &error)
                                        : aus_labels_new ();
  guint chosen = MAX (channel, 0);
  g_autoptr (AusAudio) audio =
      all_given ? aus_cli_decode_channel (argv[1], AUS_DECODE_ANALYSIS, &chosen, &error) : NULL;

  if (audio == NULL)
    return aus_cli_fail (error);

  const AusSignal *signal = audio->channels[chosen - 1].analysis;
  g_autoptr (AusLabels) given = aus_labels_for_channel (all_given, chosen);
  g_autoptr (AusLabels) labels = baseline
                                     ? aus_phases_segment_envelope (signal)
                                     : suggest (signal, given, name, taught, sensitive, &error);

  if (labels == NULL)
    return aus_cli_fail (error);
  print_labels (labels, format_key != NULL ? &format : NULL);
  return AUS_EXIT_OK;
}
