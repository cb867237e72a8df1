/* What a library remembers of its imports, in order to tell one patient from a namesake, and a
 * value that a table gave from one that a person has put in its place. */
#pragma once

#include "aus-library.h"

/* Where each identifier was read: its case-folded form → an array of folders, or of the names of
 * public data sets. */
GHashTable *aus_library_load_origins (AusLibrary *library, GError **error);
gboolean aus_library_add_origin (AusLibrary *library, AusId patient, const char *origin,
                                 GError **error);

/* Notes that a table gave @text for the value @key of the row with @uuid. */
gboolean aus_library_note_imported (AusLibrary *library, const char *uuid, const char *key,
                                    const char *text, GError **error);

/* Sets @same to whether @text is what the last table gave. */
gboolean aus_library_was_imported (AusLibrary *library, const char *uuid, const char *key,
                                   const char *text, gboolean *same, GError **error);
