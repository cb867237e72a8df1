/* Defining the library's own kinds of label. */
#pragma once

#include "aus-workspace.h"

/* @types are the AusLabelTypes that it has now. */
void aus_kinds_dialog_present (AusWorkspace *workspace, const GArray *types);
