/* The kinds of label that a library's users have defined. They outlive an emptied trash. */
#pragma once

#include "aus-label.h"
#include "aus-library.h"

/* The AusOwnKinds, in the order in which they were made. */
GPtrArray *aus_library_list_kinds (AusLibrary *library, GError **error);

/* Adds @kind where @old is NULL, removes @old where @kind is NULL, and else changes one into the
 * other. Labels follow a new name or lane; those of a removed kind keep its name as their note. */
gboolean aus_library_change_kind (AusLibrary *library, const AusOwnKind *old,
                                  const AusOwnKind *kind, GError **error);
