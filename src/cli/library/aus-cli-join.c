#include "aus-cli-library.h"
#include "aus-cli.h"
#include "aus-joining.h"

static AusId
find_row (AusLibrary *library, AusItemKind kind, const char *text, GError **error)
{
  AusItemKind found = kind;
  AusId id = aus_library_find_uuid (library, text, &found, error);

  if (*error != NULL || (id != 0 && found == kind))
    return id;
  if (kind == AUS_ITEM_SESSION) {
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND,
                 _ ("No visit has the UUID “%s”. “list sessions --format csv” gives them."), text);
    return 0;
  }

  g_autoptr (AusPatient) patient = aus_library_require_patient (library, text, error);
  return patient != NULL ? patient->id : 0;
}

static int
join (AusItemKind kind, int argc, char **argv)
{
  gboolean dry_run = FALSE;
  const GOptionEntry entries[] = {
    { "dry-run", 0, 0, G_OPTION_ARG_NONE, &dry_run,
      N_ ("Show what would come of it, and change nothing") },
    { NULL },
  };

  if (!aus_cli_parse (&argc, &argv, "FROM INTO", entries, 2, 2))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_library ();
  g_autoptr (GError) error = NULL;
  if (library == NULL)
    return AUS_EXIT_FAILED;

  AusId from = find_row (library, kind, argv[1], &error);
  AusId into = from != 0 ? find_row (library, kind, argv[2], &error) : 0;
  g_autoptr (AusJoining) joining = aus_joining_new (kind, from, into);
  if (into == 0 || !(dry_run ? aus_joining_preview : aus_joining_apply) (library, joining, &error))
    return aus_cli_fail (error);

  g_autofree char *text = aus_joining_dup_text (joining);
  aus_cli_print ("%s\n", text);
  if (joining->clashes)
    aus_cli_warn (_ ("They differ in name, birth date or sex, so they may be two people."));
  if (!dry_run)
    aus_cli_print ("%s\n", _ ("Merged. “auscult-cli undo” takes it back."));
  return AUS_EXIT_OK;
}

int
aus_cli_patients_merge (int argc, char **argv)
{
  return join (AUS_ITEM_PATIENT, argc, argv);
}

int
aus_cli_sessions_merge (int argc, char **argv)
{
  return join (AUS_ITEM_SESSION, argc, argv);
}
