/* The manual, the keys and About. */
#pragma once

#include "aus-workspace.h"

GType aus_manual_get_type (void);
GType aus_shortcuts_get_type (void);
void aus_about_present (AusWorkspace *workspace);
