#include "aus-cli-library.h"
#include "aus-cli.h"
#include "aus-library-undo.h"

int
aus_cli_undo (int argc, char **argv)
{
  if (!aus_cli_parse (&argc, &argv, "", NULL, 0, 0))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_library ();
  g_autoptr (GError) error = NULL;
  AusUndoSummary summary;
  AusUndoStep step;

  if (library == NULL)
    return AUS_EXIT_FAILED;
  if (!aus_library_find_last_step (library, &step, &error) ||
      !aus_library_undo (library, step.token, &summary, &error))
    return aus_cli_fail (error);

  g_autofree char *text = aus_undo_summary_dup_text (&summary, step.purpose);
  aus_cli_print ("%s\n", text);
  return AUS_EXIT_OK;
}
