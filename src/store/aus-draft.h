/* Private to the store: a library that is being written under a temporary name, and one that is
 * read from somebody else's file. The clear form of a locked one never has a name on any disk. */
#pragma once

#include "aus-connection.h"
#include "aus-file.h"
#include "aus-library-check.h"
#include "aus-library-copies.h"

typedef struct {
  AusLibrary *library; /* neither journalled nor flushed */
  AusLibrary *reader;  /* for checking it */
  AusOutput *output;
  AusOutput *clear; /* of a locked one */
  const char *password;
} AusDraft;

/* An empty file. It is refused where it would replace @source (may be NULL) or another library in
 * use. */
AusDraft *aus_draft_new (const AusLibrary *source, const AusDestination *destination,
                         GError **error);
void aus_draft_free (AusDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusDraft, aus_draft_free)

/* Each fills it, and leaves a failure as the kept error of its library: with a new library; with
 * one state of @source. */
void aus_draft_start_empty (AusDraft *draft);
void aus_draft_start_as_copy (AusDraft *draft, AusLibrary *source, const AusProgress *progress);

/* Reads all of it back. Nothing is written after this. */
AusCheck *aus_draft_check (AusDraft *draft, const AusProgress *progress, GError **error);

/* The same, failing on any problem, which it lays at the door of @source. */
gboolean aus_draft_require_whole (AusDraft *draft, const AusLibrary *source,
                                  const AusProgress *progress, GError **error);

gboolean aus_draft_commit (AusDraft *draft, const AusProgress *progress, GError **error);

/* Opens somebody else's library for reading, after a check of its whole structure. A locked one is
 * unpacked on the disk of the library at @near. */
AusLibrary *aus_library_open_untrusted (const char *path, const char *password, const char *near,
                                        const AusProgress *progress, GError **error);
