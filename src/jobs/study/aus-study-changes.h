/* What a frozen study would give on today's library. */
#pragma once

#include "aus-run.h"

/* The run's data is the AusLibrary. */
AusPartFunc aus_run_changes;
