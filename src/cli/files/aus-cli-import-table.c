#include "aus-cli-import-table.h"

#include "aus-cli-input.h"
#include "aus-cli-table.h"
#include "aus-label-file.h"

static gboolean
apply_options (AusClinicalTable *table, gboolean named, const AusCliTableOptions *options,
               GError **error)
{
  table->date_order = options->date_order;
  table->sex_of_m = options->sex_of_m;
  table->add_patients = options->add_patients;
  for (char **given = options->columns; given != NULL && *given != NULL; given++) {
    const char *equals = strrchr (*given, '=');
    g_autofree char *heading = g_utf8_make_valid (*given, equals - *given);
    int column = aus_table_find_column (table->table, heading);
    AusColumnRole role = AUS_ROLE_FIELD;

    if (!aus_column_role_from_key (equals + 1, &role) ||
        (column < 0 && role == AUS_ROLE_SKIP && !named))
      continue;
    if (column < 0)
      return aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, table->name, 0,
                              _ ("there is no column “%s”"), heading);
    aus_clinical_table_set_role (table, column, role);
  }
  return TRUE;
}

static void
print_preview (const AusClinicalTable *table, const AusTableMatch *match)
{
  g_autoptr (AusTable) columns = aus_table_new ();
  g_autoptr (AusTable) rows = aus_table_new ();

  aus_table_add_column (columns, "column");
  aus_table_add_column (columns, "role");
  for (guint i = 0; i < aus_table_get_n_columns (table->table); i++) {
    aus_table_add_row (columns);
    aus_table_set_text (columns, i, 0, aus_table_get_column_name (table->table, i));
    aus_table_set_text (columns, i, 1, aus_column_role_get_key (table->roles[i]));
  }
  aus_table_add_column (rows, "line");
  aus_table_add_column (rows, "patient");
  aus_table_add_column (rows, "outcome");
  aus_table_add_column (rows, "changes");
  for (guint i = 0; i < match->rows->len; i++) {
    const AusRowMatch *row = &g_array_index (match->rows, AusRowMatch, i);
    g_autoptr (GString) changes = g_string_new (row->changes);

    g_string_replace (changes, "\n", "; ", 0);
    aus_table_add_row (rows);
    aus_table_set_text (rows, i, 3, changes->str);
    aus_table_set_number (rows, i, 0, row->line);
    aus_table_set_text (rows, i, 1, row->patient);
    aus_table_set_text (rows, i, 2, aus_row_outcome_get_key (row->outcome));
  }
  aus_cli_print_table (columns, AUS_CLI_TABLE);
  aus_cli_print ("\n");
  aus_cli_print_table (rows, AUS_CLI_TABLE);
}

/* A data set's table lists all of its patients, of whom the user may have only some. */
static void
warn_of_rows (const AusImportTable *file, const AusClinicalTable *table, const AusTableMatch *match,
              gboolean chosen)
{
  aus_cli_warn_of (table->notes);
  if (table->sheets->len > 1 && !chosen)
    aus_cli_warn (_ ("--sheet NAME reads another sheet."));
  if (table->guessed_encoding != NULL)
    aus_cli_warn (_ ("%s is not in UTF-8, and was read as %s; --encoding names another"),
                  table->name, table->guessed_encoding);
  for (guint i = 0; i < match->rows->len; i++) {
    const AusRowMatch *row = &g_array_index (match->rows, AusRowMatch, i);
    g_autofree char *patient = aus_format_excerpt (row->patient);
    g_autofree char *text = g_strdup (row->remark);

    if (row->outcome == AUS_ROW_NO_MATCH &&
        (file->named || !aus_clinical_table_is_companion (file->path)))
      text = g_strdup_printf (_ ("The library has no patient “%s”; --add-patients adds them."),
                              patient);
    if (text != NULL) {
      g_autofree char *message = aus_format_locate (table->name, row->line, text);
      aus_cli_warn ("%s", message);
    }
  }
}

static int
fail (const AusImportTable *file, const AusClinicalTable *table, const GError *error)
{
  gboolean unknown = g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_UNKNOWN);

  if (!file->named && (unknown || table == NULL)) {
    aus_cli_warn (_ ("A file is not read: %s"), error->message);
    return AUS_EXIT_OK;
  }
  if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_COLUMNS))
    aus_cli_warn (_ ("%s; say which with --column HEADING=ROLE"), error->message);
  else if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_SEX))
    aus_cli_warn (_ ("%s; give --m-is female or --m-is male"), error->message);
  else if (table != NULL && g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_AMBIGUOUS))
    aus_cli_warn (_ ("%s; give --date-order dmy or --date-order mdy"), error->message);
  else if (table != NULL && unknown && aus_clinical_table_find_role (table, AUS_ROLE_PATIENT) < 0)
    aus_cli_warn (_ ("%s; name it with --column HEADING=patient"), error->message);
  else
    aus_cli_warn ("%s", error->message);
  return AUS_EXIT_FAILED;
}

/* A label file given alone is told for what it is, and not as a table without patients. */
static gboolean
refuse_labels (const AusImportTable *file)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusLabels) labels = aus_label_file_read (file->path, NULL, &error);
  g_autofree char *name = g_filename_display_name (file->path);

  if (labels != NULL && labels->n > 0)
    aus_cli_warn (_ ("%s: labels are imported with the audio file of the same name"), name);
  else if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_INVALID))
    aus_cli_fail (error);
  else
    return FALSE;
  return TRUE;
}

int
aus_cli_import_table (AusLibrary *library, const AusImportTable *file,
                      const AusCliTableOptions *options)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusClinicalTable) table =
      aus_clinical_table_read (file->path, NULL, options->sheet, &error);
  g_autoptr (AusTableMatch) match = NULL;

  if (table != NULL && apply_options (table, file->named, options, &error))
    match = (options->dry_run ? aus_clinical_preview : aus_clinical_import) (library, table, NULL,
                                                                             &error);
  if (match == NULL) {
    gboolean clinical =
        table != NULL && aus_clinical_table_find_role (table, AUS_ROLE_PATIENT) >= 0;
    return file->named && !clinical && refuse_labels (file) ? AUS_EXIT_FAILED
                                                            : fail (file, table, error);
  }

  guint n_matched = aus_table_match_count_matched (match);
  if (n_matched == 0 && match->n_faulty == 0 && !file->named) {
    aus_cli_warn (_ ("%s is not read, since none of its rows matches a patient"), table->name);
    return AUS_EXIT_OK;
  }
  if (options->dry_run)
    print_preview (table, match);
  warn_of_rows (file, table, match, options->sheet != NULL);
  if (!options->dry_run) {
    aus_cli_print (_ ("%s: rows matched: %u of %u; with changes: %u."), table->name, n_matched,
                   match->rows->len, n_matched - match->counts[AUS_ROW_UNCHANGED]);
    aus_cli_print ("\n");
  }
  return match->n_faulty > 0 || (n_matched == 0 && !options->dry_run) ? AUS_EXIT_FAILED
                                                                      : AUS_EXIT_OK;
}
