/* What the commands that analyse share. */
#pragma once

#include "aus-analysis-files.h"
#include "aus-cli.h"
#include "aus-session.h"

/* Each reads an option's value, where NULL leaves things as they are. FALSE means that wrong usage
 * was reported. */
gboolean aus_cli_parse_groups (const char *text, AusGroups *groups);
gboolean aus_cli_parse_jobs (const char *text, guint *jobs);
gboolean aus_cli_parse_measure (const char *option, const char *text, AusMeasure measure,
                                double *value);
gboolean aus_cli_parse_settings (const char *notch, const char *smoother, AusSettings *settings);

/* Prints analysed files in one format. */
typedef struct _AusCliPrinter AusCliPrinter;

AusCliPrinter *aus_cli_printer_new (AusCliFormat format, const AusFileOptions *options);
void aus_cli_printer_add (AusCliPrinter *printer, const AusFileAnalysis *analysis);

/* Prints what is left, and frees @printer. */
void aus_cli_printer_finish (AusCliPrinter *printer);

/* One channel (from 1) of @analysis, or its failure, in each format. */
JsonNode *aus_cli_analysis_to_json (const AusFileAnalysis *analysis, guint channel);
void aus_cli_analysis_print_text (const AusFileAnalysis *analysis, guint channel, double age_years);

JsonNode *aus_cli_row_to_json (const AusFileAnalysis *analysis, guint channel,
                               const AusSpanRow *row);
