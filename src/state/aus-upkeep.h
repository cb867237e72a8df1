/* What a window does unasked: it recovers interrupted takes, analyses whatever is stale, and keeps
 * the automatic backups. */
#pragma once

#include "aus-workspace.h"

typedef struct _AusUpkeep AusUpkeep;

AusUpkeep *aus_upkeep_new (AusWorkspace *workspace);

/* Goes on after the user has stopped it, and tries again what could not be read. */
void aus_upkeep_resume (AusUpkeep *self);
