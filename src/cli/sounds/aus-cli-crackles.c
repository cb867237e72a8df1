#include "aus-analysis-rows.h"
#include "aus-cli-detector.h"
#include "aus-cli-input.h"
#include "aus-cli-table.h"
#include "aus-crackles.h"

static GArray *
list (const char *path, const char *labels_path, guint channel, const AusDetector *taught,
      GError **error)
{
  g_autofree char *beside =
      labels_path != NULL ? g_strdup (labels_path) : aus_label_file_find (path, NULL);
  g_autoptr (AusLabels) all =
      beside != NULL ? aus_cli_read_labels (beside, NULL, path, error) : aus_labels_new ();
  g_autoptr (AusAudio) audio =
      all != NULL
          ? aus_cli_decode_channel (path, AUS_DECODE_ANALYSIS | AUS_DECODE_VIEW, &channel, error)
          : NULL;
  g_autoptr (AusDetection) detection =
      audio != NULL ? aus_detection_new (audio->channels[channel - 1].analysis, taught,
                                         aus_cli_get_progress (), error)
                    : NULL;

  if (detection == NULL)
    return NULL;

  g_autoptr (AusLabels) labels = aus_labels_for_channel (all, channel);
  g_autoptr (AusLabels) suggestions = aus_suggest (detection, labels);

  return aus_crackles_list (audio->channels[channel - 1].analysis,
                            audio->channels[channel - 1].view, labels, suggestions);
}

int
aus_cli_crackles (int argc, char **argv)
{
  g_autofree char *labels_path = NULL, *format_key = NULL, *detector_path = NULL;
  int channel = 0;
  AusCliFormat format;
  const GOptionEntry entries[] = {
    { "labels", 0, 0, G_OPTION_ARG_FILENAME, &labels_path,
      N_ ("Use this label file instead of the one beside each sound"), N_ ("FILE") },
    { "channel", 0, 0, G_OPTION_ARG_INT, &channel,
      N_ ("The channel, from 1 (default: the first that holds sound)"), "N" },
    AUS_CLI_DETECTOR_OPTION (&detector_path),
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_key, N_ ("Print as table, csv or json"),
      N_ ("FORMAT") },
    { NULL },
  };
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, _ ("AUDIO"), entries, 1, 1) ||
      !aus_cli_parse_format (format_key, &format))
    return AUS_EXIT_USAGE;
  if (channel < 0)
    return aus_cli_usage_error (_ ("channels count from 1"));

  g_autoptr (AusDetector) taught =
      detector_path != NULL ? aus_taught_read (detector_path, &error) : NULL;
  g_autoptr (GArray) crackles =
      error == NULL ? list (argv[1], labels_path, channel, taught, &error) : NULL;

  if (crackles == NULL)
    return aus_cli_fail (error);
  g_autoptr (AusTable) table = aus_crackles_to_table (crackles);

  aus_cli_print_table (table, format);

  AusCrackleCounts counts = aus_crackles_count ((AusCrackle *) crackles->data, crackles->len);

  if (counts.n > 0 && counts.n_fine + counts.n_coarse == 0)
    aus_cli_warn (_ ("The stethoscope’s band is too narrow, or the crackles too faint, to tell "
                     "fine from coarse."));
  return AUS_EXIT_OK;
}
