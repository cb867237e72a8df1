#pragma once

#include "aus-library-check.h"

/* For people: what was checked, or up to @most problems. */
char *aus_check_describe (const AusCheck *check, guint most);
