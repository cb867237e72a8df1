/* The outcomes of a study as files. Each file is written whole or not at all. */
#pragma once

#include "aus-outcome.h"

typedef struct {
  const AusStudy *study;
  const GPtrArray *outcomes; /* of AusOutcome */
  gboolean overwrite;
} AusStudyExport;

/* Whether @path ends in .pdf, .xlsx, .csv or .tsv. */
gboolean aus_study_can_export_as (const char *path);

/* A PDF of everything with the methods; a workbook with a sheet a table; or, as CSV or TSV, the
 * main table of a single outcome. */
gboolean aus_study_export (AusStudyExport export, const char *path, const AusProgress *progress,
                           GError **error);

/* One table as XLSX, CSV or TSV. */
gboolean aus_study_export_table (const AusBlock *block, const char *path, gboolean overwrite,
                                 GError **error);

/* Each figure as ANALYSIS-FIGURE.@extension (svg, png or pdf) in @folder, which is made, in the
 * study's style; and their captions in captions.txt. */
gboolean aus_study_export_figures (AusStudyExport export, const char *folder, const char *extension,
                                   const AusProgress *progress, GError **error);
