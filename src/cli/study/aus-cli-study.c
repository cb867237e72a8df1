/* auscult-cli study: the ready analyses, saved studies and reference ranges. */
#include "aus-analysis-library.h"
#include "aus-cli-input.h"
#include "aus-cli-library.h"
#include "aus-cli-output.h"
#include "aus-cli-study-options.h"
#include "aus-cli-study-print.h"
#include "aus-cli-table.h"
#include "aus-derived.h"
#include "aus-equalizing.h"
#include "aus-file.h"
#include "aus-library-audit.h"
#include "aus-local-ranges.h"
#include "aus-range-tables.h"
#include "aus-study-conduct.h"
#include "aus-study-export.h"
#include "aus-study-library.h"
#include "aus-study-models.h"
#include "aus-table-file.h"
#include "aus-text.h"

#define FORMAT_OPTION(name)                                                                        \
  {                                                                                                \
    "format", 0, 0, G_OPTION_ARG_STRING, name, N_ ("How to print the result"), "table|csv|json"    \
  }

/* The values of a frozen @study, or else the library's with its results brought up to date. */
static AusTable *
load_table (AusLibrary *library, const AusStudy *study, GError **error)
{
  if (study->frozen.day == NULL && !aus_library_is_read_only (library) &&
      !aus_analyze_library (library, NULL, aus_cli_get_progress (), error))
    return NULL;
  return aus_study_load_values (library, study, aus_cli_get_progress (), error);
}

/* @library is NULL for a study of a table. */
static int
write_files (AusLibrary *library, const AusStudyOptions *options, AusStudyExport export,
             const AusBlock *table)
{
  const AusProgress *progress = aus_cli_get_progress ();
  g_autoptr (GError) error = NULL;

  if (options->output != NULL && table != NULL && !aus_file_has_extension (options->output, ".pdf"))
    aus_study_export_table (table, options->output, options->force, &error);
  else if (options->output != NULL)
    aus_study_export (export, options->output, progress, &error);
  if (error == NULL && options->figures != NULL)
    aus_study_export_figures (export, options->figures,
                              options->figure_format != NULL ? options->figure_format : "svg",
                              progress, &error);
  if (error == NULL && library != NULL && (options->output != NULL || options->figures != NULL))
    aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_LIBRARY, 0, &error);
  return error != NULL ? aus_cli_fail_output (error) : AUS_EXIT_OK;
}

static int
refuse_table_name (const AusOutcome *outcome, const char *name)
{
  g_autoptr (GString) known = g_string_new (NULL);

  for (guint i = 0; i < outcome->blocks->len; i++) {
    const AusBlock *block = g_ptr_array_index (outcome->blocks, i);

    if (block->table != NULL)
      g_string_append_printf (known, "%s%s", known->len > 0 ? ", " : "", block->key);
  }
  return aus_cli_usage_error (_ ("the result has no table “%s”; it has: %s"), name, known->str);
}

/* The papers' choices are for a library. Of a user's table, only the columns that it has are taken
 * unasked; and values that the user names are correlated over everyone unless groups are named too.
 */
static void
fit_defaults (AusPart *part, AusPartKind kind, const AusStudyOptions *options, const AusTable *file)
{
  for (AusPartList list = 0; list <= AUS_LIST_SUBGROUPS; list++) {
    gboolean grouping = list == AUS_LIST_BY || list == AUS_LIST_SUBGROUPS;
    gboolean dropped =
        kind == AUS_PART_CORRELATE && grouping && options->lists[AUS_LIST_VALUES] != NULL;
    g_autoptr (GPtrArray) kept = g_ptr_array_new_null_terminated (1, NULL, TRUE);

    if (options->lists[list] != NULL)
      continue;
    for (char **name = part->lists[list]; *name != NULL && !dropped; name++)
      if (file == NULL || aus_derived_is_available (file, *name))
        g_ptr_array_add (kept, *name);
    aus_part_set_list (part, list, (const char *const *) kept->pdata);
  }
}

/* The option that @part cannot do without and lacks, or NULL. */
static const char *
find_lacking_option (const AusPart *part, AusPartKind kind)
{
  const char *const *defaults = aus_part_get_info (kind)->defaults;
  gboolean paired = kind == AUS_PART_PAIRED || kind == AUS_PART_REPEATABILITY;
  const gboolean needed[AUS_N_PART_LISTS] = {
    [AUS_LIST_VALUES] = defaults[AUS_LIST_VALUES] != NULL,
    [AUS_LIST_BY] = kind == AUS_PART_GROUPS || kind == AUS_PART_HIGHER_ORDER ||
                    kind == AUS_PART_BANDS || kind == AUS_PART_ROC || paired,
    [AUS_LIST_WITH] = defaults[AUS_LIST_WITH] != NULL,
    [AUS_LIST_ON] = kind == AUS_PART_REGRESS,
    [AUS_LIST_FROM] = kind == AUS_PART_EQUALIZE,
    [AUS_LIST_TO] = kind == AUS_PART_EQUALIZE,
  };

  for (AusPartList list = 0; list < AUS_N_PART_LISTS; list++)
    if (needed[list] && part->lists[list][0] == NULL)
      return aus_part_list_get_key (list);
  return NULL;
}

/* The saved study of that name, to add an analysis to; or a new one that includes none. */
static AusStudy *
begin_study (AusLibrary *library, const char *name, GError **error)
{
  GError *failure = NULL;
  AusStudy *study = name != NULL ? aus_study_load (library, name, &failure) : NULL;

  if (failure != NULL &&
      !g_error_matches (failure, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND)) {
    g_propagate_error (error, failure);
    return NULL;
  }
  g_clear_error (&failure);
  if (study == NULL) {
    study = aus_study_new ();
    study->name = g_strdup (name);
    for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++)
      study->parts[kind].included = FALSE;
  }
  return study;
}

static int
present_outcome (AusLibrary *library, const AusStudyOptions *options, const AusStudy *study,
                 AusOutcome *outcome)
{
  const AusBlock *table =
      options->table != NULL ? aus_outcome_find_table (outcome, options->table) : NULL;
  g_autoptr (GPtrArray) outcomes = g_ptr_array_new ();

  if (options->table != NULL && table == NULL)
    return refuse_table_name (outcome, options->table);
  aus_cli_warn_of_outcome (outcome);
  g_ptr_array_add (outcomes, outcome);

  int status =
      write_files (library, options, (AusStudyExport){ study, outcomes, options->force }, table);
  if (status != AUS_EXIT_OK || options->output != NULL)
    return status;
  if (table != NULL)
    aus_cli_print_result_table (table, options->format);
  else
    aus_cli_print_outcome (outcome, options->format);
  return AUS_EXIT_OK;
}

static int
refuse_change (const AusStudy *study)
{
  return aus_cli_usage_error (_ ("the study “%s” is frozen, so its settings cannot change"),
                              study->name);
}

/* Why an analysis cannot be made with the file at @path (NULL: with the library), or NULL. */
static const char *
find_misuse (AusPartKind kind, const AusStudyOptions *options, const char *path)
{
  if (path != NULL && (options->save != NULL || options->study != NULL))
    return _ ("--save and --study are for studies of a library, not of a table");
  if (options->preset != NULL && !g_str_equal (options->preset, "single-breaths"))
    return _ ("the only preset is single-breaths");
  if (path != NULL &&
      (kind >= AUS_PART_EQUALIZE || options->preset != NULL ||
       g_strcmp0 (options->unit, "breath") == 0 || g_strcmp0 (options->unit, "label") == 0))
    return _ ("this is for a library, not for a table");
  if (path != NULL && options->patient == NULL &&
      (kind == AUS_PART_PAIRED || kind == AUS_PART_REPEATABILITY))
    return _ ("--patient is needed, to keep each patient’s rows together");
  return NULL;
}

static AusStudy *
open_study (AusLibrary *library, const AusStudyOptions *options, GError **error)
{
  AusStudy *study = options->study != NULL    ? aus_study_load (library, options->study, error)
                    : options->preset != NULL ? aus_study_new_of_single_breaths ()
                                              : begin_study (library, options->save, error);

  if (study != NULL && options->save != NULL)
    aus_set_text (&study->name, options->save);
  return study;
}

/* The work that a study keeps: a fit, or the results of its models. */
static gboolean
prepare (AusLibrary *library, AusStudy *study, AusPartKind kind, const AusStudyOptions *options,
         const AusTable *table, GError **error)
{
  if (study->frozen.day != NULL)
    return TRUE;
  if (kind == AUS_PART_MODELS)
    return aus_study_refresh_models (study, table, aus_cli_get_progress (), error);
  if (kind != AUS_PART_EQUALIZE || options->lists[AUS_LIST_FROM] == NULL)
    return TRUE;

  g_autoptr (AusTable) plain = aus_study_load_table (library, NULL, error);
  AusEqualizer *equalizer =
      plain != NULL ? aus_equalizer_fit (library, study, plain, aus_cli_get_progress (), error)
                    : NULL;

  if (equalizer != NULL)
    aus_study_take_equalizer (study, equalizer);
  return equalizer != NULL;
}

static int
run_part (AusPartKind kind, int argc, char **argv)
{
  g_auto (AusStudyOptions) options = { 0 };
  g_autoptr (AusLibrary) library = NULL;
  g_autoptr (AusTable) table = NULL;
  g_autoptr (GError) error = NULL;

  if (!aus_study_options_parse (&options, aus_part_get_info (kind), &argc, &argv))
    return AUS_EXIT_USAGE;

  const char *path = argc > 1 ? argv[1] : NULL;
  gboolean needs_data = kind != AUS_PART_PUBLISHED;
  if (find_misuse (kind, &options, path) != NULL)
    return aus_cli_usage_error ("%s", find_misuse (kind, &options, path));
  if (path == NULL && (needs_data || options.save != NULL || options.study != NULL) &&
      (library = aus_cli_open_existing_library ()) == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (AusStudy) study = open_study (library, &options, &error);

  if (study == NULL)
    return aus_cli_fail (error);

  g_autoptr (AusStudy) before = aus_study_copy (study);

  if (!aus_study_options_apply (&options, study, &study->parts[kind]))
    return AUS_EXIT_USAGE;
  if (path != NULL || options.patient != NULL)
    aus_set_text (&study->filter->patient_column, options.patient);
  if (needs_data && (table = path != NULL ? aus_cli_read_table (path, &error)
                                          : load_table (library, study, &error)) == NULL)
    return aus_cli_fail (error);
  if (!study->parts[kind].included)
    fit_defaults (&study->parts[kind], kind, &options, path != NULL ? table : NULL);
  study->parts[kind].included = TRUE;

  const char *lacking = find_lacking_option (&study->parts[kind], kind);
  if (lacking != NULL)
    return aus_cli_usage_error (_ ("expected --%s"), lacking);

  if (!aus_study_options_resolve (&options, study, &study->parts[kind], table))
    return AUS_EXIT_FAILED;
  if (!aus_study_admits (before, study))
    return refuse_change (before);

  g_autoptr (AusOutcome) outcome =
      prepare (library, study, kind, &options, table, &error)
          ? aus_study_conduct (library, study, kind, table, aus_cli_get_progress (), &error)
          : NULL;
  if (outcome == NULL && path != NULL) {
    g_autofree char *name = g_filename_display_name (path);
    g_prefix_error (&error, "%s: ", name);
  }
  if (outcome == NULL || (options.save != NULL && !aus_study_save (library, study, &error)))
    return aus_cli_fail (error);
  return present_outcome (library, &options, study, outcome);
}

static void
print_study (const GPtrArray *outcomes, AusCliFormat format)
{
  g_autoptr (JsonObject) all = json_object_new ();

  for (guint i = 0; i < outcomes->len; i++) {
    const AusOutcome *outcome = g_ptr_array_index (outcomes, i);
    const AusPartInfo *info = aus_part_get_info (outcome->kind);

    json_object_set_member (all, info->key, json_node_copy (outcome->json));
    if (format == AUS_CLI_TABLE) {
      aus_cli_print ("%s== %s ==\n", i > 0 ? "\n" : "", aus_translate (info->name));
      aus_cli_print_outcome (outcome, format);
    }
  }

  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), all);
  if (format == AUS_CLI_JSON)
    aus_cli_print_json (root);
}

static int
run_study (int argc, char **argv)
{
  g_auto (AusStudyOptions) options = { 0 };
  g_autoptr (GError) error = NULL;

  if (!aus_study_options_parse (&options, NULL, &argc, &argv))
    return AUS_EXIT_USAGE;
  if (options.format == AUS_CLI_CSV)
    return aus_cli_usage_error (
        _ ("a whole study is not one table; use --format json or -o FILE.xlsx"));

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  if (library == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (AusStudy) study =
      argc > 1 ? aus_study_load (library, argv[1], &error) : aus_study_new ();
  if (study == NULL)
    return aus_cli_fail (error);

  g_autoptr (AusStudy) before = aus_study_copy (study);

  if (!aus_study_options_apply (&options, study, NULL))
    return AUS_EXIT_USAGE;

  g_autoptr (AusTable) table = load_table (library, study, &error);

  if (table == NULL)
    return aus_cli_fail (error);
  if (!aus_study_options_resolve (&options, study, NULL, table))
    return AUS_EXIT_FAILED;
  if (!aus_study_admits (before, study))
    return refuse_change (before);

  g_autoptr (GPtrArray) outcomes =
      aus_study_conduct_all (library, study, table, aus_cli_get_progress (), &error);

  if (outcomes == NULL)
    return aus_cli_fail (error);
  for (guint i = 0; i < outcomes->len; i++)
    aus_cli_warn_of_outcome (g_ptr_array_index (outcomes, i));

  int status =
      write_files (library, &options, (AusStudyExport){ study, outcomes, options.force }, NULL);
  if (status == AUS_EXIT_OK && options.output == NULL)
    print_study (outcomes, options.format);
  return status;
}

static int
freeze_study (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, "NAME [NEW-NAME]", NULL, 1, 2))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();

  if (library == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (AusStudy) study = aus_study_load (library, argv[1], &error);
  g_autoptr (AusTable) table = study != NULL ? load_table (library, study, &error) : NULL;
  g_autoptr (AusStudy) frozen =
      table != NULL ? aus_study_freeze (library, study, table, aus_cli_get_progress (), &error)
                    : NULL;

  if (frozen != NULL && argc > 2) {
    g_free (frozen->name);
    frozen->name = g_utf8_make_valid (argv[2], -1);
  }
  return frozen != NULL && aus_study_save (library, frozen, &error) ? AUS_EXIT_OK
                                                                    : aus_cli_fail (error);
}

static int
show_changes (int argc, char **argv)
{
  g_auto (AusStudyOptions) options = { 0 };
  g_autoptr (GError) error = NULL;
  const GOptionEntry entries[] = { FORMAT_OPTION (&options.format_name), { NULL } };

  if (!aus_cli_parse (&argc, &argv, "NAME", entries, 1, 1) ||
      !aus_cli_parse_format (options.format_name, &options.format))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();

  if (library == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (AusStudy) study = aus_study_load (library, argv[1], &error);
  gboolean fresh =
      study != NULL && (aus_library_is_read_only (library) ||
                        aus_analyze_library (library, NULL, aus_cli_get_progress (), &error));
  g_autoptr (AusTable) table = fresh ? load_table (library, study, &error) : NULL;
  g_autoptr (AusOutcome) outcome = table != NULL
                                       ? aus_study_conduct (library, study, AUS_PART_CHANGES, table,
                                                            aus_cli_get_progress (), &error)
                                       : NULL;

  return outcome != NULL ? present_outcome (library, &options, study, outcome)
                         : aus_cli_fail (error);
}

static int
list_studies (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusTable) table = aus_table_new ();
  g_autofree char *format_name = NULL;
  const GOptionEntry entries[] = { FORMAT_OPTION (&format_name), { NULL } };
  AusCliFormat format;

  if (!aus_cli_parse (&argc, &argv, "", entries, 0, 0) ||
      !aus_cli_parse_format (format_name, &format))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  if (library == NULL)
    return AUS_EXIT_FAILED;

  g_auto (GStrv) names = aus_study_list (library, &error);
  if (names == NULL)
    return aus_cli_fail (error);
  aus_table_add_column (table, "name");
  for (guint i = 0; names[i] != NULL; i++)
    aus_table_set_text (table, aus_table_add_row (table), 0, names[i]);
  aus_cli_print_table (table, format);
  return AUS_EXIT_OK;
}

static int
remove_study (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, "NAME", NULL, 1, 1))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  if (library == NULL)
    return AUS_EXIT_FAILED;
  return aus_study_remove (library, argv[1], &error) ? AUS_EXIT_OK : aus_cli_fail (error);
}

static int
print_ranges (const GPtrArray *sets, AusCliFormat format)
{
  g_autoptr (AusTable) table = aus_range_sets_to_table (sets);

  if (sets->len == 0)
    aus_cli_warn (_ ("a range needs %d healthy patients on one device and mode"),
                  AUS_REFERENCE_MIN_PATIENTS);
  aus_cli_print_table (table, format);
  return AUS_EXIT_OK;
}

static int
print_library_ranges (gboolean build, gboolean forget, AusCliFormat format)
{
  const AusProgress *progress = aus_cli_get_progress ();
  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  g_autoptr (GError) error = NULL;

  if (library == NULL)
    return AUS_EXIT_FAILED;
  if (forget)
    return aus_local_ranges_forget (library, &error) ? AUS_EXIT_OK : aus_cli_fail (error);
  if (build && !(aus_analyze_library (library, NULL, progress, &error) &&
                 aus_local_ranges_build (library, progress, &error)))
    return aus_cli_fail (error);

  g_autoptr (AusLocalRanges) ranges = aus_local_ranges_load (library, progress, &error);
  if (ranges == NULL)
    return aus_cli_fail (error);

  g_autofree char *state = aus_local_ranges_dup_state (ranges);
  if (ranges->built == NULL)
    aus_cli_warn ("%s", state);
  return print_ranges (ranges->sets, format);
}

static int
show_ranges (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *format_name = NULL;
  gboolean build = FALSE, forget = FALSE, bundled = FALSE;
  const GOptionEntry entries[] = {
    { "build", 0, 0, G_OPTION_ARG_NONE, &build,
      N_ ("Compute the ranges and keep them in the library") },
    { "forget", 0, 0, G_OPTION_ARG_NONE, &forget, N_ ("Remove the ranges that were built") },
    { "bundled", 0, 0, G_OPTION_ARG_NONE, &bundled,
      N_ ("Print the ranges that come with Auscult") },
    FORMAT_OPTION (&format_name),
    { NULL },
  };
  AusCliFormat format;

  if (!aus_cli_parse (&argc, &argv, "[TABLE]", entries, 0, 1) ||
      !aus_cli_parse_format (format_name, &format))
    return AUS_EXIT_USAGE;
  if (build + forget + bundled + (argc > 1) > 1)
    return aus_cli_usage_error (_ ("give only one of TABLE, --build, --forget and --bundled"));
  if (bundled)
    return print_ranges (aus_range_sets_get_bundled (), format);
  if (argc < 2)
    return print_library_ranges (build, forget, format);

  g_autoptr (AusTable) recordings = aus_cli_read_table (argv[1], &error);
  if (recordings == NULL)
    return aus_cli_fail (error);

  g_autoptr (GPtrArray) sets = aus_range_sets_new (recordings);
  return print_ranges (sets, format);
}

static const struct {
  const char *name, *summary;
  AusCliRun *run;
} others[] = {
  { "run", N_ ("Run a saved study, or with no name the usual analyses"), run_study },
  { "changes", N_ ("Compare a frozen study with today’s library"), show_changes },
  { "freeze", N_ ("Fix a saved study’s cohort, values, settings and results"), freeze_study },
  { "list", N_ ("List the saved studies"), list_studies },
  { "remove", N_ ("Remove a saved study"), remove_study },
  { "ranges", N_ ("Print or build the reference ranges of the library’s healthy patients"),
    show_ranges },
};

static int
print_help (void)
{
  aus_cli_print (_ ("Usage: %s COMMAND [TABLE] [OPTION…]\n\nWith no TABLE, the library is studied. "
                    "Each command has its own --help.\n\n"),
                 g_get_prgname ());
  for (AusPartKind kind = 0; kind < AUS_PART_CHANGES; kind++)
    aus_cli_print ("  %-15s%s\n", aus_part_get_info (kind)->key,
                   aus_translate (aus_part_get_info (kind)->summary));
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    aus_cli_print ("  %-15s%s\n", others[i].name, _ (others[i].summary));
  return AUS_EXIT_OK;
}

int
aus_cli_study (int argc, char **argv)
{
  AusPartKind kind;

  if (argc < 2)
    return aus_cli_usage_error (_ ("expected an analysis, such as groups, correlate or regress"));
  if (g_str_equal (argv[1], "--help") || g_str_equal (argv[1], "-h"))
    return print_help ();
  if (aus_part_from_key (argv[1], &kind) && kind != AUS_PART_CHANGES)
    return run_part (kind, argc - 1, argv + 1);
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    if (g_str_equal (argv[1], others[i].name))
      return others[i].run (argc - 1, argv + 1);
  return aus_cli_usage_error (_ ("there is no analysis “%s”"), argv[1]);
}
