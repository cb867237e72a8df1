#include "aus-cli-library.h"
#include "aus-cli-output.h"
#include "aus-export.h"

int
aus_cli_dataset (int argc, char **argv)
{
  gboolean anonymous = FALSE;
  g_autofree char *output = NULL, *identifier = NULL, *format = NULL, *author = NULL, *split = NULL;
  int seed = 1;
  AusDataSetOptions options = { 0 };
  g_autofree char *formats = aus_label_formats_dup_list (TRUE, "|");
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("A new or empty folder"),
      N_ ("FOLDER") },
    { "patient", 0, 0, G_OPTION_ARG_FILENAME, &identifier, N_ ("Only this patient"), N_ ("ID") },
    { "done", 0, 0, G_OPTION_ARG_NONE, &options.done_only, N_ ("Only recordings marked as done"),
      NULL },
    { "label-format", 0, 0, G_OPTION_ARG_STRING, &format, N_ ("The format of the label files"),
      formats },
    { "author", 0, 0, G_OPTION_ARG_STRING, &author,
      N_ ("The labels of this author, in place of those that count"), N_ ("NAME") },
    { "consensus", 0, 0, G_OPTION_ARG_NONE, &options.consensus,
      N_ ("What most readers marked, in place of the labels that count"), NULL },
    { "split", 0, 0, G_OPTION_ARG_STRING, &split,
      N_ ("Percent of the patients to train, validate and test on"), "70/15/15" },
    { "seed", 0, 0, G_OPTION_ARG_INT, &seed, N_ ("Of the split (default: 1)"), "N" },
    { "own-names", 0, 0, G_OPTION_ARG_NONE, &options.own_names,
      N_ ("Call the files as the recordings are called, which may name patients"), NULL },
    { "labels-only", 0, 0, G_OPTION_ARG_NONE, &options.labels_only,
      N_ ("Write nothing but the label files"), NULL },
    { "clips", 0, 0, G_OPTION_ARG_NONE, &options.clips, N_ ("Add a WAV file for each label"),
      NULL },
    { "originals", 0, 0, G_OPTION_ARG_NONE, &options.originals,
      N_ ("Write the files as they were imported, in place of WAV"), NULL },
    { "identified", 0, 0, G_OPTION_ARG_NONE, &options.identified,
      N_ ("Keep identifiers, dates, file names and notes, which may name patients"), NULL },
    { "anonymous", 0, 0, G_OPTION_ARG_NONE, &anonymous,
      N_ ("Refuse the options that may name patients"), NULL },
    { NULL },
  };
  g_autoptr (GError) error = NULL;
  guint count;

  if (!aus_cli_parse (&argc, &argv, _ ("-o FOLDER"), entries, 0, 0))
    return AUS_EXIT_USAGE;
  if (output == NULL)
    return aus_cli_usage_error (_ ("expected %s"), _ ("-o FOLDER"));
  if (format != NULL && !aus_label_format_from_key (format, &options.format))
    return aus_cli_usage_error (_ ("--label-format takes %s"), formats);
  if (split != NULL && !aus_split_from_text (split, options.split))
    return aus_cli_usage_error (_ ("--split takes two or three percentages that add up to 100"));
  if (seed < 0)
    return aus_cli_usage_error (_ ("--seed takes a whole number from 0 on"));
  options.seed = seed;
  if (author != NULL && options.consensus)
    return aus_cli_usage_error (_ ("%s rules out %s"), "--consensus", "--author");
  if (options.labels_only && split != NULL)
    return aus_cli_usage_error (_ ("%s rules out %s"), "--labels-only", "--split");
  if (anonymous && options.own_names)
    return aus_cli_usage_error (_ ("%s rules out %s"), "--anonymous", "--own-names");
  if (anonymous && (options.originals || options.identified))
    return aus_cli_usage_error (_ (
        "--anonymous rules out --identified and --originals, whose tags may hold names and dates"));

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  if (library == NULL || !aus_cli_find_patient (library, identifier, &options.patient))
    return AUS_EXIT_FAILED;
  if (author != NULL && (options.author = aus_cli_require_author (library, author)) == 0)
    return AUS_EXIT_FAILED;
  if (!aus_export_data_set (library, &options, output, &count, aus_cli_get_progress (), &error))
    return aus_cli_fail (error);
  aus_cli_print (ngettext ("Exported %u recording.", "Exported %u recordings.", count), count);
  aus_cli_print ("\n");
  return AUS_EXIT_OK;
}
