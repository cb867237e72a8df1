#include "aus-cli-input.h"
#include "aus-cli-library.h"
#include "aus-cli-table.h"
#include "aus-comparison.h"
#include "aus-consensus.h"
#include "aus-label-file.h"
#include "aus-text.h"

/* The user's library, where there is one. */
static AusLibrary *
peek_at_library (void)
{
  g_autofree char *path = aus_library_resolve_path (aus_cli_get_library_option ());

  return aus_library_open (path, AUS_OPEN_EXISTING, NULL);
}

/* The AusLabels of each file. Words that name no built-in kind may name one of the library's. */
static GPtrArray *
read_files (char **paths, GError **error)
{
  g_autoptr (GPtrArray) sets = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_labels_unref);
  guint n_unknown = 0;

  for (; *paths != NULL; paths++) {
    AusLabels *labels = aus_cli_read_labels (*paths, NULL, NULL, error);

    if (labels == NULL)
      return NULL;
    g_ptr_array_add (sets, labels);
    for (guint i = 0; i < labels->n; i++)
      n_unknown += labels->items[i].note != NULL;
  }
  g_autoptr (AusLibrary) library = n_unknown > 0 ? peek_at_library () : NULL;
  g_autoptr (GPtrArray) kinds = library != NULL ? aus_library_list_kinds (library, NULL) : NULL;

  for (guint i = 0; kinds != NULL && i < sets->len; i++) {
    g_autoptr (AusLabels) plain = sets->pdata[i];

    sets->pdata[i] = aus_labels_apply_kinds (plain, kinds);
  }
  return g_steal_pointer (&sets);
}

static int
compare_files (char **paths, double duration_s, AusCliFormat format)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) sets = read_files (paths, &error);
  g_autoptr (AusAgreement) agreement = aus_agreement_new (g_strv_length (paths));

  if (sets == NULL)
    return aus_cli_fail (error);
  aus_agreement_add (agreement, AUS_SETS (sets), duration_s, 0);

  g_autoptr (AusTable) table = aus_agreement_dup_table (agreement);

  aus_cli_print_table (table, format);
  return AUS_EXIT_OK;
}

static int
compare_authors (char **names, gboolean each, AusCliFormat format)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  AusId authors[AUS_MOST_READERS];
  guint n = g_strv_length (names);

  for (guint i = 0; i < n; i++) {
    authors[i] = library != NULL ? aus_cli_require_author (library, names[i]) : 0;
    if (authors[i] == 0)
      return AUS_EXIT_FAILED;
  }

  g_autoptr (AusComparison) comparison =
      aus_comparison_new (library, authors, n, 0, aus_cli_get_progress (), &error);
  if (comparison == NULL)
    return aus_cli_fail (error);
  if (comparison->recordings->len == 0) {
    if (n == 2)
      aus_cli_warn (_ ("no recording is labelled by both “%s” and “%s”"), names[0], names[1]);
    else
      aus_cli_warn (_ ("no recording is labelled by two of these authors"));
    return AUS_EXIT_FAILED;
  }

  g_autofree char *warning = aus_comparison_dup_warning (comparison);
  g_autoptr (AusTable) table = each ? aus_comparison_dup_table (comparison)
                                    : aus_agreement_dup_table (comparison->agreement);
  if (warning != NULL)
    aus_cli_warn ("%s", warning);
  aus_cli_print_table (table, format);
  return AUS_EXIT_OK;
}

/* None is a file, and one is somebody's name. */
static gboolean
look_like_authors (char **names)
{
  for (char **name = names; *name != NULL; name++)
    if (g_file_test (*name, G_FILE_TEST_EXISTS) || !g_utf8_validate (*name, -1, NULL))
      return FALSE;

  g_autoptr (AusLibrary) library = peek_at_library ();

  for (char **name = names; library != NULL && *name != NULL; name++)
    if (aus_library_find_author (library, *name, NULL) != 0)
      return TRUE;
  return FALSE;
}

int
aus_cli_labels_agree (int argc, char **argv)
{
  g_autofree char *format_key = NULL, *duration = NULL;
  gboolean authors = FALSE, each = FALSE;
  double duration_s = 0;
  AusCliFormat format;
  const GOptionEntry entries[] = {
    { "authors", 0, 0, G_OPTION_ARG_NONE, &authors,
      N_ ("The names are authors of the library, not label files"), NULL },
    { "recordings", 0, 0, G_OPTION_ARG_NONE, &each,
      N_ ("Of authors: a row for each recording, the least agreed first"), NULL },
    { "duration", 0, 0, G_OPTION_ARG_STRING, &duration,
      N_ ("Of files: the length of the recording (default: to the end of the last label)"),
      N_ ("SECONDS") },
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_key, N_ ("The form of the output"),
      "table|csv|json" },
    { NULL },
  };

  if (!aus_cli_parse (&argc, &argv, "A B…", entries, 2, AUS_MOST_READERS) ||
      !aus_cli_parse_format (format_key, &format))
    return AUS_EXIT_USAGE;
  if (duration != NULL && (!aus_parse_number (duration, &duration_s) || duration_s <= 0))
    return aus_cli_usage_error (_ ("--duration needs a number of seconds above 0"));
  if (!authors && !each && !look_like_authors (argv + 1))
    return compare_files (argv + 1, duration_s, format);
  if (duration != NULL)
    return aus_cli_usage_error (_ ("--duration is for label files, not for authors"));
  return compare_authors (argv + 1, each, format);
}

int
aus_cli_labels_consensus (int argc, char **argv)
{
  g_autofree char *output = NULL;
  gboolean force = FALSE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("Write a label file, with notes and channels, in place of printing"), N_ ("FILE") },
    { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Replace the file if it exists"), NULL },
    { NULL },
  };
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, "A B C…", entries, 2, AUS_MOST_READERS))
    return AUS_EXIT_USAGE;

  g_autoptr (GPtrArray) sets = read_files (argv + 1, &error);

  if (sets == NULL)
    return aus_cli_fail (error);

  g_autoptr (AusLabels) consensus = aus_consensus_new (AUS_SETS (sets), sets->len);
  g_autofree char *text = aus_labels_to_text (consensus);

  if (output == NULL)
    aus_cli_print ("%s", text);
  else if (!aus_label_file_write (consensus, (AusLabelMedia){ 0 }, output, force, &error))
    return aus_cli_fail (error);
  return AUS_EXIT_OK;
}
