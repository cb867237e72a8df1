/* Recording a patient, site by site. */
#pragma once

#include "aus-workspace.h"

void aus_record_dialog_present (AusWorkspace *workspace);
