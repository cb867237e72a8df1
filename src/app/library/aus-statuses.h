/* Giving recordings the user's status. A flag first asks why, and each change can be undone. */
#pragma once

#include "aus-row-edit.h"
#include "aus-workspace.h"

/* Of the recordings in the AusRowNames @rows, which it takes. */
void aus_statuses_set (AusWorkspace *workspace, GArray *rows, AusStatus status);

/* Of the open one. With @go_on, the next recording to do is opened afterwards. */
void aus_statuses_set_open (AusWorkspace *workspace, AusStatus status, gboolean go_on);
