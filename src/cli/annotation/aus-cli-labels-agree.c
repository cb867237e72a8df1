#include "aus-cli-input.h"
#include "aus-cli-library.h"
#include "aus-cli-table.h"
#include "aus-comparison.h"
#include "aus-label-file.h"
#include "aus-text.h"

static int
compare_files (const char *path_a, const char *path_b, double duration_s, AusCliFormat format)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusLabels) a = aus_cli_read_labels (path_a, NULL, NULL, &error);
  g_autoptr (AusLabels) b = a ? aus_cli_read_labels (path_b, NULL, NULL, &error) : NULL;
  g_autoptr (AusAgreement) agreement = aus_agreement_new ();

  if (b == NULL)
    return aus_cli_fail (error);
  aus_agreement_add (agreement, a, b, duration_s);

  g_autoptr (AusTable) table = aus_agreement_dup_table (agreement);
  aus_cli_print_table (table, format);
  return AUS_EXIT_OK;
}

/* 0 means that the failure was reported. */
static AusId
require_author (AusLibrary *library, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  AusId id = aus_library_find_author (library, valid, &error);
  g_autoptr (GPtrArray) authors = id || error ? NULL : aus_library_list_authors (library, &error);

  if (authors != NULL) {
    aus_cli_warn (_ ("the library has no author “%s”"), valid);
    for (guint i = 0; i < authors->len; i++)
      aus_cli_warn (_ ("it has “%s”"), ((const AusAuthor *) authors->pdata[i])->name);
  } else if (error != NULL) {
    aus_cli_fail (error);
  }
  return id;
}

static int
compare_authors (const char *name_a, const char *name_b, gboolean each, AusCliFormat format)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  AusId a = library ? require_author (library, name_a) : 0;
  AusId b = a ? require_author (library, name_b) : 0;

  if (b == 0)
    return AUS_EXIT_FAILED;

  g_autoptr (AusComparison) comparison =
      aus_comparison_new (library, a, b, 0, aus_cli_get_progress (), &error);
  if (comparison == NULL)
    return aus_cli_fail (error);
  if (comparison->recordings->len == 0) {
    aus_cli_warn (_ ("no recording is labelled by both “%s” and “%s”"), name_a, name_b);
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

/* Neither is a file, and one is somebody's name. */
static gboolean
look_like_authors (const char *a, const char *b)
{
  g_autofree char *path = aus_library_resolve_path (aus_cli_get_library_option ());

  if (g_file_test (a, G_FILE_TEST_EXISTS) || g_file_test (b, G_FILE_TEST_EXISTS) ||
      !g_utf8_validate (a, -1, NULL) || !g_utf8_validate (b, -1, NULL))
    return FALSE;

  g_autoptr (AusLibrary) library = aus_library_open (path, AUS_OPEN_EXISTING, NULL);
  return library != NULL && (aus_library_find_author (library, a, NULL) != 0 ||
                             aus_library_find_author (library, b, NULL) != 0);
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
      N_ ("A and B are authors of the library, not label files"), NULL },
    { "recordings", 0, 0, G_OPTION_ARG_NONE, &each,
      N_ ("Of two authors: a row for each recording, the least agreed first"), NULL },
    { "duration", 0, 0, G_OPTION_ARG_STRING, &duration,
      N_ ("Of two files: the length of the recording (default: to the end of the last label)"),
      N_ ("SECONDS") },
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_key, N_ ("The form of the output"),
      "table|csv|json" },
    { NULL },
  };

  if (!aus_cli_parse (&argc, &argv, "A B", entries, 2, 2) ||
      !aus_cli_parse_format (format_key, &format))
    return AUS_EXIT_USAGE;
  if (duration != NULL && (!aus_parse_number (duration, &duration_s) || duration_s <= 0))
    return aus_cli_usage_error (_ ("--duration needs a number of seconds above 0"));
  if (!authors && !each && !look_like_authors (argv[1], argv[2]))
    return compare_files (argv[1], argv[2], duration_s, format);
  if (duration != NULL)
    return aus_cli_usage_error (_ ("--duration is for label files, not for authors"));
  return compare_authors (argv[1], argv[2], each, format);
}
