/* Visits that are told apart by a number or a name, which stands in their further fields. */
#pragma once

#include "aus-session.h"

/* The same for "2", "V2" and "Visit 02". NULL where the visit has no name. */
char *aus_visit_dup_name (const AusSession *session);
