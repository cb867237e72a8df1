#include "aus-check-text.h"
#include "aus-cli-library.h"
#include "aus-cli.h"

int
aus_cli_check (int argc, char **argv)
{
  if (!aus_cli_parse (&argc, &argv, "", NULL, 0, 0))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  if (library == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (GError) error = NULL;
  g_autoptr (AusCheck) check = aus_library_check (library, aus_cli_get_progress (), &error);
  if (check == NULL)
    return aus_cli_fail (error);

  g_autofree char *text = aus_check_describe (check, G_MAXUINT);
  if (check->problems->len == 0) {
    aus_cli_print ("%s\n", text);
    return AUS_EXIT_OK;
  }

  g_autofree char *name = g_filename_display_name (aus_library_get_path (library));
  aus_cli_warn (_ ("the library %s is damaged:\n%s"), name, text);
  return AUS_EXIT_FAILED;
}
