/* Reports as files. These block. */
#pragma once

#include "aus-report.h"

/* A harmless name for the report of the patient with @identifier: "P-0042.pdf". */
char *aus_report_dup_file_name (const char *identifier);

/* Writes @pdf whole or not at all, and logs that. */
gboolean aus_report_save (AusLibrary *library, AusId patient, GBytes *pdf, const char *path,
                          gboolean overwrite, GError **error);

typedef struct {
  const GArray *patients; /* of AusId */
  const char *folder;     /* made if need be */
  AusReportOptions options;
  gboolean latest_only; /* of each patient's sessions */
  gboolean overwrite;

  guint n_written;
  GPtrArray *failures; /* the caller's array of owned strings: gets a sentence on each */
} AusReportBatch;

/* A report that fails, or whose file exists, does not stop the rest; cancelling does. */
gboolean aus_report_write_batch (AusLibrary *library, AusReportBatch *batch,
                                 const AusProgress *progress, GError **error);

/* As an array of AusIds, the latest session of @patient that has recordings or findings, or else
 * the latest; empty where there is none. */
GArray *aus_report_list_latest (AusLibrary *library, AusId patient, GError **error);
