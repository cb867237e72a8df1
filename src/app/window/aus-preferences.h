/* The window of preferences. */
#pragma once

#include "aus-workspace.h"

void aus_preferences_present (AusWorkspace *workspace);
