/* Bringing in what the user chooses or drops. */
#pragma once

#include "aus-workspace.h"

/* Files, folders and tables; @paths is NULL-ended. */
void aus_imports_start (AusWorkspace *workspace, const char *const *paths);

/* Commands. */
void aus_imports_choose_recordings (AusWorkspace *workspace);
void aus_imports_choose_folder (AusWorkspace *workspace);
void aus_imports_choose_table (AusWorkspace *workspace);
void aus_imports_choose_labels (AusWorkspace *workspace);
