/* Commands on the whole library file. */
#pragma once

#include "aus-chooser.h"

void aus_library_files_check (AusWorkspace *workspace);
void aus_library_files_merge (AusWorkspace *workspace);

/* A chooser of libraries: of one to write where there is a @stem for its name, else of one to read.
 */
AusChooser aus_library_chooser (const char *title, const char *stem, gpointer owner,
                                gpointer chosen);

/* The same for a backup or a share, which may be @locked. */
AusChooser aus_copy_chooser (const char *title, const char *stem, gboolean locked, gpointer owner,
                             gpointer chosen);
