/* The clinical tables of `import`. */
#pragma once

#include "aus-import-clinical.h"
#include "aus-import-plan.h"

typedef struct {
  char *sheet;
  AusSex sex_of_m;
  GStrv columns; /* each HEADING=ROLE; may be NULL */
  AusDateOrder date_order;
  gboolean add_patients, dry_run;
} AusCliTableOptions;

/* Imports or previews one table, and tells of it. Returns the exit status. */
int aus_cli_import_table (AusLibrary *library, const AusImportTable *file,
                          const AusCliTableOptions *options);
