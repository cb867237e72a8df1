#include "aus-cli-input.h"
#include "aus-cli-output.h"
#include "aus-decode.h"
#include "aus-label-file.h"

int
aus_cli_labels_convert (int argc, char **argv)
{
  g_autofree char *audio_path = NULL;
  g_auto (GStrv) answers = NULL;
  gboolean force = FALSE;
  const GOptionEntry entries[] = {
    { "audio", 0, 0, G_OPTION_ARG_FILENAME, &audio_path,
      N_ ("The recording, whose name and length a TextGrid or ELAN file then holds"), N_ ("FILE") },
    AUS_CLI_COLUMN_OPTION (&answers),
    AUS_CLI_FORCE_OPTION (&force),
    { NULL },
  };
  g_autoptr (GError) error = NULL;
  AusLabelFormat format;

  if (!aus_cli_parse (&argc, &argv, _ ("IN OUT"), entries, 2, 2) ||
      !aus_cli_check_columns (answers, FALSE))
    return AUS_EXIT_USAGE;
  if (!aus_label_format_from_path (argv[2], &format)) {
    g_autofree char *demand = aus_label_formats_dup_demand ();
    return aus_cli_usage_error ("%s", demand);
  }

  g_autoptr (AusLabels) labels = aus_cli_read_labels (argv[1], answers, audio_path, &error);
  if (labels == NULL)
    return aus_cli_fail_labels (error);

  g_autofree char *name = audio_path != NULL ? g_filename_display_basename (audio_path) : NULL;
  AusLabelMedia media = { name };
  if (audio_path != NULL) {
    g_autoptr (AusAudio) audio = aus_decode_file (audio_path, AUS_DECODE_FACTS, NULL, &error);
    if (audio == NULL)
      return aus_cli_fail (error);
    media.duration_s = audio->duration_s;
  }
  if (!aus_label_file_write (labels, media, argv[2], force, &error))
    return aus_cli_fail_output (error);
  return AUS_EXIT_OK;
}
