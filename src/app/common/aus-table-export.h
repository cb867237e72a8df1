/* Asks for an XLSX or CSV file, and writes a table there, which it takes. */
#pragma once

#include "aus-table.h"
#include "aus-workspace.h"

void aus_table_export (AusWorkspace *workspace, const char *title, AusTable *table);
