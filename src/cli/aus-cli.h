/* What the commands of auscult-cli share. A command is one file and one row in main.c. */
#pragma once

#include "aus-progress.h"

#include <json-glib/json-glib.h>

enum {
  AUS_EXIT_OK,
  AUS_EXIT_FAILED,
  AUS_EXIT_USAGE
};

typedef enum {
  AUS_CLI_TABLE,
  AUS_CLI_CSV,
  AUS_CLI_JSON
} AusCliFormat;

/* @argv[0] is the command's name; the global options are gone. Returns the exit status. */
typedef int AusCliRun (int argc, char **argv);

AusCliRun aus_cli_analyze, aus_cli_indices, aus_cli_refresh, aus_cli_plot, aus_cli_labels_show,
    aus_cli_labels_convert, aus_cli_labels_suggest, aus_cli_labels_classify, aus_cli_labels_agree,
    aus_cli_labels_consensus, aus_cli_import, aus_cli_record, aus_cli_list, aus_cli_report,
    aus_cli_export, aus_cli_dataset, aus_cli_fhir, aus_cli_study, aus_cli_model, aus_cli_cards,
    aus_cli_backup, aus_cli_restore, aus_cli_salvage, aus_cli_merge, aus_cli_share, aus_cli_check,
    aus_cli_trash, aus_cli_audit, aus_cli_demo, aus_cli_patients_merge, aus_cli_sessions_merge,
    aus_cli_undo;

/* Takes @entries (may be NULL) out of the arguments and answers --help. What is left, from
 * @argv[1] on, are the operands: there must be between @least and @most (-1: any number).
 * FALSE means that wrong usage was reported. */
gboolean aus_cli_parse (int *argc, char ***argv, const char *operands, const GOptionEntry *entries,
                        int least, int most);

/* Reads a --format value; NULL is a table. FALSE means that wrong usage was reported. */
gboolean aus_cli_parse_format (const char *text, AusCliFormat *format);

/* These print to standard error, and the first two return the exit status. */
int aus_cli_usage_error (const char *format, ...) G_GNUC_PRINTF (1, 2);
int aus_cli_fail (const GError *error);
void aus_cli_warn (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Writes UTF-8 to standard output unchanged, whatever the locale. */
void aus_cli_print (const char *format, ...) G_GNUC_PRINTF (1, 2);
void aus_cli_print_json (JsonNode *root);

/* Shows progress where standard error is a terminal, and is cancelled by Ctrl+C. */
const AusProgress *aus_cli_get_progress (void);

/* The value of --library, or NULL. */
const char *aus_cli_get_library_option (void);
void aus_cli_set_library_option (const char *path);
