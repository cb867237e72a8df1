/* Reading label files and tables, with a warning of whatever is not read. */
#pragma once

#include "aus-cli.h"
#include "aus-decode.h"
#include "aus-label-file.h"
#include "aus-table.h"

#define AUS_CLI_COLUMN_OPTION(answers)                                                             \
  {                                                                                                \
    "column", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, answers,                                          \
        N_ ("What a table’s column holds, in place of the guess"), N_ ("HEADING=ROLE")             \
  }

/* Whether each of @answers (may be NULL) gives a role of a label table or, with @clinical, of a
 * clinical one. FALSE means that wrong usage was reported. */
gboolean aus_cli_check_columns (GStrv answers, gboolean clinical);

/* @answers and @audio_path may be NULL. */
AusLabels *aus_cli_read_labels (const char *path, GStrv answers, const char *audio_path,
                                GError **error);

/* Checks @channel, from 1; 0 becomes the first that holds sound. */
AusAudio *aus_cli_decode_channel (const char *path, AusDecodeFlags flags, guint *channel,
                                  GError **error);

AusTable *aus_cli_read_table (const char *path, GError **error);

void aus_cli_warn_of (const GPtrArray *notes);

/* How to answer an AUS_FORMAT_ERROR_COLUMNS. */
void aus_cli_explain_columns (void);

/* As aus_cli_fail(), with that where it is needed. */
int aus_cli_fail_labels (const GError *error);
