/* Making or changing a clinic's own protocol.
 *
 * Signal: "stored" (const char *key), once it is saved or deleted. */
#pragma once

#include "aus-protocol.h"
#include "aus-workspace.h"

/* It starts from the sites of @model, and under its name if that is the clinic's own. */
gpointer aus_protocol_editor_present (AusWorkspace *workspace, const AusProtocol *model);
