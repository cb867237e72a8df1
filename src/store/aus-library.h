/* A library: one SQLite file that holds patients, sound, labels and results.
 *
 * An AusLibrary is one connection, used by one thread at a time. Any thread or process may open
 * another on the same path. Every function that changes the library is atomic, and its change is on
 * the disk when it returns (inside a transaction: when the outermost one commits).
 *
 * Throughout the store, `load` reads one row and fails with AUS_LIBRARY_ERROR_NOT_FOUND; `find`
 * gives 0 or NULL without an error where there is no match; `list` gives an array that owns its
 * members; `put` adds a row whose id is 0, filling in the id and the UUID, and updates any other.
 * What is in the trash is neither loaded, found nor listed. */
#pragma once

#include "aus-progress.h"

#define AUS_LIBRARY_EXTENSION ".auscult"

#define AUS_LIBRARY_ERROR (aus_library_error_quark ())
GQuark aus_library_error_quark (void);

typedef enum {
  AUS_LIBRARY_ERROR_FAILED,
  AUS_LIBRARY_ERROR_NOT_FOUND,
  AUS_LIBRARY_ERROR_EXISTS,  /* the identifier or name is taken */
  AUS_LIBRARY_ERROR_INVALID, /* a value that cannot be stored */
  AUS_LIBRARY_ERROR_FOREIGN, /* some other file */
  AUS_LIBRARY_ERROR_NEWER,
  AUS_LIBRARY_ERROR_DAMAGED,
  AUS_LIBRARY_ERROR_DAMAGED_SOUND, /* the rest of the library may be used */
  AUS_LIBRARY_ERROR_PASSWORD,      /* it is missing, wrong or too short */
  AUS_LIBRARY_ERROR_READ_ONLY,
  AUS_LIBRARY_ERROR_FULL,
  AUS_LIBRARY_ERROR_BUSY,
} AusLibraryError;

typedef struct _AusLibrary AusLibrary;

typedef enum {
  AUS_OPEN_EXISTING,
  AUS_OPEN_CREATE, /* makes the file, and its folder, where there is none */
} AusOpenMode;

/* @option (may be NULL), else $AUSCULT_LIBRARY, else a file in the user's data folder. */
char *aus_library_resolve_path (const char *option);

/* A program's first connection: refuses a foreign, newer or damaged file untouched, migrates an
 * older one, and clears away what a crash left unfinished. A file that cannot be written opens
 * for reading. */
AusLibrary *aus_library_open (const char *path, AusOpenMode mode, GError **error);

/* A further connection, for another thread, to a library that is open. It takes a millisecond. */
AusLibrary *aus_library_connect (const char *path, GError **error);

void aus_library_close (AusLibrary *library);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusLibrary, aus_library_close)

/* Absolute. Any thread may ask. */
const char *aus_library_get_path (const AusLibrary *library);
gboolean aus_library_is_read_only (const AusLibrary *library);

/* For people, of a library that is. */
char *aus_library_dup_why_read_only (const AusLibrary *library);

/* A change waits 30 s for another writer. @func is called each millisecond of that, and TRUE makes
 * it wait on. */
typedef gboolean (*AusWaitingFunc) (guint waited_ms, gpointer data);
void aus_library_watch_waiting (AusLibrary *library, AusWaitingFunc func, gpointer data);

/* Whether @path, by its name, is a library or one of the files that lie beside an open one. */
gboolean aus_library_is_own_file (const char *path);

/* Makes several changes one. Transactions nest, and freeing one uncommitted undoes it. Other
 * writers wait meanwhile: decode and compute before, not inside. */
typedef struct _AusTransaction AusTransaction;

AusTransaction *aus_library_begin (AusLibrary *library, GError **error);

/* Makes several reads see one state. Blocks nobody, allows no change, and needs no commit. */
AusTransaction *aus_library_begin_read (AusLibrary *library, GError **error);

gboolean aus_transaction_commit (AusTransaction *transaction, GError **error);
void aus_transaction_free (AusTransaction *transaction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusTransaction, aus_transaction_free)

typedef enum {
  AUS_CHANGE_CATALOG = 1 << 0, /* patients, sessions, recordings, statuses, the trash */
  AUS_CHANGE_LABELS = 1 << 1,
  AUS_CHANGE_RESULTS = 1 << 2,
  AUS_CHANGE_AUTHORS = 1 << 3,
  AUS_CHANGE_SETTINGS = 1 << 4, /* and word mappings */
  AUS_CHANGE_DOCUMENTS = 1 << 5,
} AusChange;

/* What any connection, this one included, has changed since the last call or the opening. It takes
 * microseconds and waits for no writer. */
AusChange aus_library_poll_changes (AusLibrary *library);

/* The kinds of row that the trash and the audit log speak of. */
typedef enum {
  AUS_ITEM_LIBRARY,
  AUS_ITEM_PATIENT,
  AUS_ITEM_SESSION,
  AUS_ITEM_RECORDING,
  AUS_ITEM_AUTHOR,
  AUS_ITEM_DOCUMENT,
} AusItemKind;

/* "patient": for files and scripts. */
const char *aus_item_kind_get_key (AusItemKind kind);
const char *aus_item_kind_get_name (AusItemKind kind);
