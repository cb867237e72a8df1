#include "aus-cli-library.h"
#include "aus-cli.h"
#include "aus-merging.h"

int
aus_cli_merge (int argc, char **argv)
{
  g_autofree char *password_path = NULL, *password = NULL;
  const GOptionEntry entries[] = { AUS_CLI_PASSWORD_OPTION (&password_path), { NULL } };

  if (!aus_cli_parse (&argc, &argv, "FILE", entries, 1, 1))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library =
      aus_cli_read_password (password_path, &password) ? aus_cli_open_library () : NULL;
  g_autoptr (GError) error = NULL;
  AusMergeSummary summary;

  if (library == NULL)
    return AUS_EXIT_FAILED;
  if (!aus_merging_run (library, argv[1], password, &summary, aus_cli_get_progress (), &error))
    return aus_cli_fail (error);

  g_autofree char *text = aus_merging_describe (&summary);
  aus_cli_print ("%s\n", text);
  return AUS_EXIT_OK;
}
