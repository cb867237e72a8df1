#include "aus-cli-input.h"

int
aus_cli_labels_show (int argc, char **argv)
{
  g_auto (GStrv) answers = NULL;
  const GOptionEntry entries[] = { AUS_CLI_COLUMN_OPTION (&answers), { NULL } };
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, _ ("FILE"), entries, 1, 1) ||
      !aus_cli_check_columns (answers, FALSE))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLabels) labels = aus_cli_read_labels (argv[1], answers, NULL, &error);

  if (labels == NULL)
    return aus_cli_fail_labels (error);

  g_autofree char *text = aus_labels_to_text (labels);

  aus_cli_print ("%s", text);
  return AUS_EXIT_OK;
}
