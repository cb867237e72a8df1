/* The annotators: adding them, dealing recordings out to them, and how far each has come. */
#pragma once

#include "aus-workspace.h"

/* It deals out the recordings of the AusRowNames @rows, or with NULL those of the library. */
void aus_team_dialog_present (AusWorkspace *workspace, GArray *rows);
