/* The models that a library keeps: their cards, and exporting, importing and removing them. */
#pragma once

#include "aus-model.h"
#include "aus-workspace.h"

/* Stores @model in the background, and tells the user how that went. */
void aus_model_list_store (AusWorkspace *workspace, const char *name, const AusModel *model);
