/* The trash, for patients, sessions and recordings. */
#pragma once

#include "aus-library.h"
#include "aus-site.h"

/* What belongs to the row goes with it. */
gboolean aus_library_trash (AusLibrary *library, AusItemKind kind, AusId id, GError **error);

/* Brings back what went with the row, and the session and patient that it needs. */
gboolean aus_library_restore (AusLibrary *library, AusItemKind kind, AusId id, GError **error);

typedef struct {
  AusItemKind kind;
  AusId id;
  char uuid[AUS_UUID_SIZE];
  char *patient; /* the identifier */
  char *detail;  /* a patient's name, a session's date or a recording's name; may be NULL */
  char *name;    /* the patient's; may be NULL */
  AusSite site;  /* of a recording of one site; else unknown */
  guint n_recordings;
  gint64 time_us;
} AusTrashEntry;

/* The AusTrashEntries, newest first. */
GPtrArray *aus_library_list_trash (AusLibrary *library, GError **error);

/* Erases what is in the trash, and rewrites the file so that no trace of it stays; then the same in
 * its automatic backups. Only UUIDs are kept, so that a merge brings nothing back. Not inside a
 * transaction. */
gboolean aus_library_empty_trash (AusLibrary *library, GError **error);
