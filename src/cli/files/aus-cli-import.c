#include "aus-analysis-library.h"
#include "aus-cli-import-table.h"
#include "aus-cli-input.h"
#include "aus-cli-library.h"
#include "aus-cli-table.h"
#include "aus-import-folders.h"
#include "aus-import.h"
#include "aus-text.h"
#include "aus-words.h"

/* Text comes as bytes, since GOption would refuse UTF-8 in the C locale. */
typedef struct {
  char *patient, *date, *stage, *device, *date_order, *folders, *m_is;
  GStrv sites, words;
  gboolean patient_from_name, no_labels, no_analysis;
  AusCliTableOptions table;
} Options;

static void
clear_options (Options *options)
{
  g_free (options->patient);
  g_free (options->date);
  g_free (options->stage);
  g_free (options->device);
  g_free (options->date_order);
  g_free (options->folders);
  g_free (options->m_is);
  g_free (options->table.sheet);
  g_strfreev (options->sites);
  g_strfreev (options->words);
  g_strfreev (options->table.columns);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

static gboolean
is_text (const char *given)
{
  return given == NULL || g_utf8_validate (given, -1, NULL);
}

/* WORD=KIND. */
static char *
parse_word (const char *given, AusLabelKind *kind)
{
  const char *equals = strrchr (given, '=');

  if (equals == NULL || equals == given || !is_text (given) ||
      !aus_label_kind_from_key (equals + 1, kind))
    return NULL;
  return g_strndup (given, equals - given);
}

static gboolean
map_words (AusLibrary *library, GStrv words, GError **error)
{
  for (char **given = words; given != NULL && *given != NULL; given++) {
    AusLabelKind kind = AUS_LABEL_OTHER;
    g_autofree char *word = parse_word (*given, &kind);

    if (!aus_library_map_word (library, word, kind, error))
      return FALSE;
  }
  return TRUE;
}

static int
check_options (Options *options, GArray *sites)
{
  if (!is_text (options->patient) || !is_text (options->device) || !is_text (options->date) ||
      !is_text (options->table.sheet))
    return aus_cli_usage_error (_ ("the options must be in UTF-8"));
  if (options->patient != NULL && *aus_words_trim (options->patient) == '\0')
    return aus_cli_usage_error (_ ("the patient’s identifier is empty"));
  if (options->folders != NULL && !aus_words_include ("together apart outer", options->folders))
    return aus_cli_usage_error (_ ("--folders takes together, apart or outer"));
  if (options->date_order != NULL && !aus_words_include ("dmy mdy", options->date_order))
    return aus_cli_usage_error (_ ("--date-order takes dmy or mdy"));
  if (options->date_order != NULL)
    options->table.date_order =
        *options->date_order == 'd' ? AUS_DATE_ORDER_DAY_FIRST : AUS_DATE_ORDER_MONTH_FIRST;
  if (options->m_is != NULL && !aus_words_include ("female male", options->m_is))
    return aus_cli_usage_error (_ ("--m-is takes female or male"));
  if (options->m_is != NULL)
    options->table.sex_of_m = *options->m_is == 'f' ? AUS_SEX_FEMALE : AUS_SEX_MALE;
  if (options->stage != NULL &&
      aus_bronchodilator_from_key (options->stage) == AUS_BRONCHODILATOR_NONE)
    return aus_cli_usage_error (_ ("--bronchodilator takes before or after"));
  if (options->date != NULL) {
    g_autofree char *given = options->date;

    options->date = aus_date_text_parse (given, options->table.date_order);
    if (options->date == NULL)
      return aus_cli_usage_error (_ ("“%s” is not a date such as 2026-03-02 or 2026-03-02T09:30"),
                                  given);
  }
  for (char **given = options->sites; given != NULL && *given != NULL; given++) {
    AusSite site;

    if (!aus_site_parse (*given, &site))
      return aus_cli_usage_error (_ ("“%s” is not a site such as left-posterior-lower or trachea"),
                                  *given);
    g_array_append_val (sites, site);
  }
  for (char **given = options->words; given != NULL && *given != NULL; given++) {
    AusLabelKind kind;
    g_autofree char *word = parse_word (*given, &kind);

    if (word == NULL)
      return aus_cli_usage_error (_ ("--word takes WORD=KIND, with a kind such as wheeze"));
  }
  return aus_cli_check_columns (options->table.columns, TRUE) ? AUS_EXIT_OK : AUS_EXIT_USAGE;
}

static void
correct_plan (AusImportPlan *plan, const Options *options, const GArray *sites)
{
  plan->answers = g_strdupv (options->table.columns);
  g_array_append_vals (plan->sites, sites->data, sites->len);
  for (guint i = 0; i < plan->items->len; i++) {
    AusImportItem *item = plan->items->pdata[i];

    item->without_labels = options->no_labels;
    if (options->patient_from_name)
      aus_import_item_guess_patient (item, TRUE);
    if (options->patient != NULL)
      aus_import_item_set_patient (item, options->patient);
    if (options->date != NULL)
      aus_set_text (&item->facts->date, options->date);
    if (options->device != NULL)
      aus_set_text (&item->facts->device, options->device);
    if (options->stage != NULL)
      item->facts->bronchodilator = aus_bronchodilator_from_key (options->stage);
    if (sites->len > 0)
      item->facts->site = g_array_index (sites, AusSite, 0);
  }
}

/* FALSE where the folders are in doubt, and that was reported. @library may be NULL. */
static gboolean
settle_folders (AusImportPlan *plan, AusLibrary *library, const char *answer)
{
  g_autoptr (GError) error = NULL;

  if (library != NULL && !aus_import_folders_recall (plan, library, &error)) {
    aus_cli_fail (error);
    return FALSE;
  }
  if (answer != NULL)
    aus_import_folders_settle (plan, *answer == 't'   ? AUS_FOLDERS_TOGETHER
                                     : *answer == 'a' ? AUS_FOLDERS_APART
                                                      : AUS_FOLDERS_OUTER);

  g_autofree char *doubt = aus_import_folders_dup_doubt (plan);
  if (doubt != NULL)
    aus_cli_warn (
        _ ("%s Nothing was imported. Give --folders apart if they are different people, "
           "--folders together if they are one, --folders outer if the folder above names "
           "the patient, or --patient ID."),
        doubt);
  return doubt == NULL;
}

static int
print_plan (const AusImportPlan *plan)
{
  static const char *const names[] = {
    "file", "patient", "date", "bronchodilator", "site", "labels"
  };
  g_autoptr (AusTable) table = aus_table_new ();

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    aus_table_add_column (table, names[i]);
  for (guint i = 0; i < plan->items->len; i++) {
    const AusImportItem *item = plan->items->pdata[i];
    gboolean labelled = item->labels_path != NULL && !item->without_labels;
    g_autofree char *labels = labelled ? aus_path_dup_name (item->labels_path) : NULL;
    const char *cells[] = { item->name,
                            item->facts->patient,
                            item->facts->date,
                            aus_bronchodilator_get_key (item->facts->bronchodilator),
                            aus_site_get_key (item->facts->site),
                            labels };

    aus_table_add_row (table);
    for (guint j = 0; j < G_N_ELEMENTS (cells); j++)
      aus_table_set_text (table, i, j, cells[j]);
  }
  if (plan->items->len > 0)
    aus_cli_print_table (table, AUS_CLI_TABLE);
  aus_cli_warn_of (plan->notices);
  aus_cli_warn_of (plan->failures);
  return plan->failures->len > 0 ? AUS_EXIT_FAILED : AUS_EXIT_OK;
}

static void
on_note (AusImportNoteKind kind, const char *message, gpointer unused)
{
  aus_cli_warn ("%s", message);
}

static void
on_analyzed (AusId recording, const GError *failure, gpointer unused)
{
  if (failure != NULL)
    aus_cli_warn ("%s", failure->message);
}

static int
run (AusLibrary *library, const AusImportPlan *plan, const Options *options)
{
  const AusProgress *progress = aus_cli_get_progress ();
  AusImportReport report = { on_note };
  AusBatch batch = { .func = on_analyzed };
  g_autoptr (GError) error = NULL;
  AusUndoStep step = aus_undo_step_new (AUS_UNDO_IMPORT);
  int status = AUS_EXIT_OK;

  aus_library_set_step (library, &step);
  if (options->table.dry_run) {
    status = print_plan (plan);
  } else {
    if (!map_words (library, options->words, &error))
      return aus_cli_fail (error);
    aus_import_run (library, plan, &report, progress, &error);

    g_autofree char *summary = aus_import_report_dup_summary (&report);
    if (plan->items->len > 0)
      aus_cli_print ("%s\n", summary);
    if (report.in_doubt != NULL)
      aus_cli_explain_columns ();
    if (report.n_unmapped > 0)
      aus_cli_warn (
          ngettext ("%u recording has labels with unknown words; --word gives them a kind.",
                    "%u recordings have labels with unknown words; --word gives them a kind.",
                    report.n_unmapped),
          report.n_unmapped);
    if (error != NULL)
      return aus_cli_fail (error);
  }
  for (guint i = 0; i < plan->tables->len; i++)
    status |= aus_cli_import_table (library, plan->tables->pdata[i], &options->table);
  if (!options->table.dry_run && !options->no_analysis &&
      !aus_analyze_library (library, &batch, progress, &error))
    return aus_cli_fail (error);
  return report.n_failed > 0 ? AUS_EXIT_FAILED : status;
}

int
aus_cli_import (int argc, char **argv)
{
  g_auto (Options) options = { 0 };
  const GOptionEntry entries[] = {
    { "patient", 0, 0, G_OPTION_ARG_FILENAME, &options.patient,
      N_ ("The patient of every recording, in place of the guess"), N_ ("ID") },
    { "patient-from-name", 0, 0, G_OPTION_ARG_NONE, &options.patient_from_name,
      N_ ("Take the patient from the start of each file’s name, not from its folder"), NULL },
    { "folders", 0, 0, G_OPTION_ARG_STRING, &options.folders,
      N_ ("Who is meant where folders of one name lie in different places"),
      "apart|together|outer" },
    { "date", 0, 0, G_OPTION_ARG_FILENAME, &options.date, N_ ("The date of the visit"),
      N_ ("DATE") },
    { "bronchodilator", 0, 0, G_OPTION_ARG_STRING, &options.stage,
      N_ ("Whether the visit was before or after a bronchodilator"), "before|after" },
    { "site", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.sites,
      N_ ("The site on the chest; repeat it for further channels"), N_ ("SITE") },
    { "device", 0, 0, G_OPTION_ARG_FILENAME, &options.device, N_ ("The stethoscope"), N_ ("NAME") },
    { "no-labels", 0, 0, G_OPTION_ARG_NONE, &options.no_labels, N_ ("Ignore label files"), NULL },
    { "word", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options.words,
      N_ ("Teach the library what a word in label files means"), N_ ("WORD=KIND") },
    { "no-analysis", 0, 0, G_OPTION_ARG_NONE, &options.no_analysis,
      N_ ("Do not compute the indices now"), NULL },
    AUS_CLI_COLUMN_OPTION (&options.table.columns),
    { "sheet", 0, 0, G_OPTION_ARG_FILENAME, &options.table.sheet,
      N_ ("The sheet of a workbook to read"), N_ ("NAME") },
    { "m-is", 0, 0, G_OPTION_ARG_STRING, &options.m_is, N_ ("The sex that M stands for in a table"),
      "female|male" },
    { "date-order", 0, 0, G_OPTION_ARG_STRING, &options.date_order,
      N_ ("Whether dates have the day or the month first"), "dmy|mdy" },
    { "add-patients", 0, 0, G_OPTION_ARG_NONE, &options.table.add_patients,
      N_ ("Add the patients of a table who are not in the library"), NULL },
    { "dry-run", 0, 0, G_OPTION_ARG_NONE, &options.table.dry_run,
      N_ ("Show what was understood, and import nothing"), NULL },
    { NULL },
  };
  g_autoptr (GArray) sites = g_array_new (FALSE, FALSE, sizeof (AusSite));
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, _ ("PATH…"), entries, 1, -1) ||
      check_options (&options, sites) != AUS_EXIT_OK)
    return AUS_EXIT_USAGE;

  g_autoptr (AusImportPlan) plan =
      aus_import_plan_new ((const char *const *) argv + 1, aus_cli_get_progress (), &error);
  if (plan == NULL)
    return aus_cli_fail (error);
  correct_plan (plan, &options, sites);
  if (plan->items->len + plan->tables->len + plan->failures->len == 0) {
    aus_cli_warn_of (plan->notices);
    aus_cli_warn (_ ("No recordings or clinical tables were found."));
    return AUS_EXIT_FAILED;
  }

  /* Merely looking at recordings makes no library. */
  g_autofree char *path = aus_library_resolve_path (aus_cli_get_library_option ());
  gboolean looking = plan->tables->len == 0 && (options.table.dry_run || plan->items->len == 0);
  if (looking && !g_file_test (path, G_FILE_TEST_EXISTS))
    return settle_folders (plan, NULL, options.folders) ? print_plan (plan) : AUS_EXIT_FAILED;

  g_autoptr (AusLibrary) library = aus_cli_open_library ();
  if (library == NULL || !settle_folders (plan, library, options.folders))
    return AUS_EXIT_FAILED;
  return looking ? print_plan (plan) : run (library, plan, &options);
}
