/* backup, restore and salvage. */
#include "aus-backups.h"
#include "aus-cli-library.h"
#include "aus-cli-output.h"
#include "aus-merging.h"

static gboolean
keep_automatic (AusLibrary *library, const char *folder, GError **error)
{
  if ((folder != NULL && !aus_backups_move (library, folder, aus_cli_get_progress (), error)) ||
      !aus_backups_keep_up (library, TRUE, aus_cli_get_progress (), error))
    return FALSE;

  g_autoptr (GPtrArray) backups = aus_backups_list (aus_library_get_path (library));

  for (guint i = 0; i < backups->len; i++)
    aus_cli_print ("%s\n", ((AusBackup *) backups->pdata[i])->path);
  return TRUE;
}

int
aus_cli_backup (int argc, char **argv)
{
  g_autofree char *password_path = NULL, *password = NULL;
  gboolean force = FALSE, automatic = FALSE;
  const GOptionEntry entries[] = {
    AUS_CLI_PASSWORD_OPTION (&password_path),
    AUS_CLI_FORCE_OPTION (&force),
    { "automatic", 0, 0, G_OPTION_ARG_NONE, &automatic,
      N_ ("Renew and list the automatic backups; a folder that is named takes them from now on") },
    { NULL },
  };

  if (!aus_cli_parse (&argc, &argv, "FILE | --automatic [FOLDER]", entries, 0, 1))
    return AUS_EXIT_USAGE;
  if (automatic ? password_path != NULL : argc < 2)
    return aus_cli_usage_error (_ ("expected %s"), "FILE | --automatic [FOLDER]");

  g_autoptr (AusLibrary) library =
      aus_cli_read_password (password_path, &password) ? aus_cli_open_existing_library () : NULL;
  g_autoptr (GError) error = NULL;

  if (library == NULL)
    return AUS_EXIT_FAILED;
  if (!(automatic ? keep_automatic (library, argv[1], &error)
                  : aus_library_backup (library, &(AusDestination){ argv[1], force, password },
                                        aus_cli_get_progress (), &error)))
    return aus_cli_fail_output (error);
  return AUS_EXIT_OK;
}

int
aus_cli_restore (int argc, char **argv)
{
  g_autofree char *password_path = NULL, *password = NULL, *kept = NULL;
  gboolean force = FALSE;
  const GOptionEntry entries[] = {
    AUS_CLI_PASSWORD_OPTION (&password_path),
    { "force", 'f', 0, G_OPTION_ARG_NONE, &force,
      N_ ("Replace even a library that is whole; it is kept beside the new one") },
    { NULL },
  };

  if (!aus_cli_parse (&argc, &argv, "FILE", entries, 1, 1))
    return AUS_EXIT_USAGE;
  if (!aus_cli_read_password (password_path, &password))
    return AUS_EXIT_FAILED;

  g_autofree char *path = aus_library_resolve_path (aus_cli_get_library_option ());
  g_autoptr (GError) error = NULL;

  if (!aus_library_replace (path, argv[1], password, force, &kept, aus_cli_get_progress (), &error))
    return aus_cli_fail_output (error);
  aus_cli_print ("%s\n", _ ("The backup is in the library’s place."));
  if (kept != NULL) {
    g_autofree char *name = g_filename_display_name (kept);

    aus_cli_print (_ ("What was there is kept as %s."), name);
    aus_cli_print ("\n");
  }
  return AUS_EXIT_OK;
}

int
aus_cli_salvage (int argc, char **argv)
{
  g_autofree char *output = NULL;
  gboolean force = FALSE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The library to write"), "FILE" },
    AUS_CLI_FORCE_OPTION (&force),
    { NULL },
  };

  if (!aus_cli_parse (&argc, &argv, "-o FILE", entries, 0, 0))
    return AUS_EXIT_USAGE;
  if (output == NULL)
    return aus_cli_usage_error (_ ("expected %s"), "-o FILE");

  g_autofree char *path = aus_library_resolve_path (aus_cli_get_library_option ());
  g_autoptr (GError) error = NULL;
  AusSalvageSummary summary;

  if (!aus_library_salvage (path, &(AusDestination){ output, force }, aus_vet_sound, &summary,
                            aus_cli_get_progress (), &error))
    return aus_cli_fail_output (error);

  g_autofree char *text = aus_salvage_describe (&summary);

  aus_cli_print ("%s\n", text);
  return AUS_EXIT_OK;
}
