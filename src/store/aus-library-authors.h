/* Who made a set of labels or a change. */
#pragma once

#include "aus-library.h"

typedef enum {
  AUS_AUTHOR_PERSON,
  AUS_AUTHOR_IMPORTED, /* label files, a data set, the demo or adjudication */
} AusAuthorKind;

typedef struct {
  AusId id;
  char uuid[AUS_UUID_SIZE];
  char *name; /* unique in a library */
  AusAuthorKind kind;
} AusAuthor;

void aus_author_free (AusAuthor *author);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusAuthor, aus_author_free)

/* The author called @name, added where there is none; 0 on failure. Authors outlive an emptied
 * trash, so name a source ("SPRSound", "Label files"), never a file or a patient. */
AusId aus_library_ensure_author (AusLibrary *library, const char *name, AusAuthorKind kind,
                                 GError **error);

AusId aus_library_find_author (AusLibrary *library, const char *name, GError **error);
AusAuthor *aus_library_load_author (AusLibrary *library, AusId id, GError **error);
gboolean aus_library_rename_author (AusLibrary *library, AusId id, const char *name,
                                    GError **error);

/* Every AusAuthor, by name. */
GPtrArray *aus_library_list_authors (AusLibrary *library, GError **error);

/* The person that this user of the computer works as; at first, one named after the account.
 * 0 on failure, as in a read-only library that this user never changed. */
AusId aus_library_ensure_current_author (AusLibrary *library, GError **error);
gboolean aus_library_set_current_author (AusLibrary *library, AusId id, GError **error);

/* 0, and no error, where this user has not changed the library yet. */
AusId aus_library_find_current_author (AusLibrary *library, GError **error);
