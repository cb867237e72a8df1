#include "aus-cli-detector.h"

#include "aus-cli-library.h"
#include "aus-cli-output.h"

static void
print_card (const AusDetector *taught, AusCliFormat format)
{
  g_autoptr (AusCard) card = taught != NULL ? aus_taught_card_new (taught) : NULL;
  g_autoptr (GPtrArray) cards = g_ptr_array_new ();

  g_ptr_array_add (cards, card != NULL ? card : (gpointer) aus_cards_lookup ("sounds"));
  aus_cli_print_cards (cards, format);
}

static gboolean
parse_balance (const char *key, AusBalance *balance)
{
  static const char *const keys[] = { "even", "fewer-misses", "fewer-alarms" };

  for (*balance = 0; *balance < G_N_ELEMENTS (keys); ++*balance)
    if (key == NULL || g_str_equal (key, keys[*balance]))
      return TRUE;
  aus_cli_usage_error (_ ("--balance takes even, fewer-misses or fewer-alarms"));
  return FALSE;
}

int
aus_cli_detector_teach (int argc, char **argv)
{
  g_autofree char *path = NULL, *format_key = NULL, *balance = NULL;
  AusTeachOptions options = { 0 };
  gboolean force = FALSE, dry_run = FALSE;
  AusCliFormat format;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &path, N_ ("Also save the detector to this file"),
      N_ ("FILE") },
    { "balance", 0, 0, G_OPTION_ARG_STRING, &balance, N_ ("The balance of misses and false alarms"),
      "even|fewer-misses|fewer-alarms" },
    { "all-devices", 0, 0, G_OPTION_ARG_NONE, &options.all_devices,
      N_ ("Use it also for devices that it was not taught on"), NULL },
    { "dry-run", 0, 0, G_OPTION_ARG_NONE, &dry_run,
      N_ ("Measure, but leave the library’s detector as it is"), NULL },
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_key, N_ ("Print as table, csv or json"),
      N_ ("FORMAT") },
    AUS_CLI_FORCE_OPTION (&force),
    { NULL },
  };
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, "", entries, 0, 0) ||
      !aus_cli_parse_format (format_key, &format) || !parse_balance (balance, &options.balance))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();

  if (library == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (AusDetector) taught =
      aus_taught_teach (library, options, aus_cli_get_progress (), &error);

  if (taught == NULL || (path != NULL && !aus_taught_write (taught, path, force, &error)) ||
      (aus_taught_gains (taught) && !dry_run && !aus_taught_store (library, taught, &error)))
    return aus_cli_fail_output (error);
  print_card (taught, format);
  if (!aus_taught_gains (taught))
    aus_cli_warn (
        _ ("It does no better than the bundled detector, so the library does not use it."));
  else if (!dry_run)
    aus_cli_warn (_ ("The library now uses it; “detector reset” puts the bundled one back."));
  return AUS_EXIT_OK;
}

int
aus_cli_detector_show (int argc, char **argv)
{
  g_autofree char *format_key = NULL;
  const GOptionEntry entries[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_key, N_ ("Print as table, csv or json"),
      N_ ("FORMAT") },
    { NULL },
  };
  g_autoptr (GError) error = NULL;
  AusCliFormat format;

  if (!aus_cli_parse (&argc, &argv, _ ("[FILE]"), entries, 0, 1) ||
      !aus_cli_parse_format (format_key, &format))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = argc > 1 ? NULL : aus_cli_open_existing_library ();

  if (argc == 1 && library == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (AusDetector) taught =
      argc > 1 ? aus_taught_read (argv[1], &error) : aus_taught_load (library, &error);

  if (error != NULL)
    return aus_cli_fail (error);
  print_card (taught, format);
  return AUS_EXIT_OK;
}

static int
use (const AusDetector *taught)
{
  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  g_autoptr (GError) error = NULL;

  return library == NULL                              ? AUS_EXIT_FAILED
         : aus_taught_store (library, taught, &error) ? AUS_EXIT_OK
                                                      : aus_cli_fail (error);
}

int
aus_cli_detector_use (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, _ ("FILE"), NULL, 1, 1))
    return AUS_EXIT_USAGE;

  g_autoptr (AusDetector) taught = aus_taught_read (argv[1], &error);

  return taught != NULL ? use (taught) : aus_cli_fail (error);
}

int
aus_cli_detector_reset (int argc, char **argv)
{
  return aus_cli_parse (&argc, &argv, "", NULL, 0, 0) ? use (NULL) : AUS_EXIT_USAGE;
}
