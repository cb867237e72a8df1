/* The actions of the main menu and the header, and of the sidebar's menus. */
#pragma once

#include "aus-workspace.h"

void aus_window_commands_add (AusWorkspace *workspace);
