/* Private to the store: connections, below the checks of aus_library_open(). */
#pragma once

#include "aus-sql.h"

/* Ends the name under which a WAL is kept that belongs to no library. */
#define AUS_STALE_WAL "-wal-stale"

typedef enum {
  AUS_ACCESS_WRITE,
  AUS_ACCESS_READ,    /* changes nothing, and leaves no file beside it */
  AUS_ACCESS_PRIVATE, /* reads a temporary file that nobody else knows of */
} AusAccess;

/* The start of a file, as far as it can be read. */
typedef struct {
  gboolean is_sqlite, is_ours;
  gboolean has_pages; /* whatever became of the start, SQLite's pages follow */
  gboolean is_locked; /* with a password */
  gboolean uses_wal;  /* libraries do from their first opening on; backups do not */
  gboolean has_wal;   /* beside it; a stale one, if it uses none */
  guint32 version;
} AusFileStart;

/* Even reading through SQLite may change a database, by playing back its journal. This does not. */
AusFileStart aus_connection_look (const char *path);

/* Never NULL: a failure is the connection's kept error. Nothing is read yet. */
AusLibrary *aus_connection_new (const char *path, AusAccess access);

/* The settings that need the file to be read. */
void aus_connection_prepare (AusLibrary *library);

/* Whether the file and its folder can be written, safely. */
gboolean aus_connection_may_write (const char *path);

/* A translated sentence on why no library can be written at @path, whatever its mode; or NULL. */
const char *aus_connection_get_hazard (const char *path);

/* Begins and ends the connection's AUS_LOCK_TURN. */
void aus_connection_take_turn (AusLibrary *library);
void aus_connection_end_turn (AusLibrary *library);

/* Before and after a frozen connection reads: catches up with what other programs did meanwhile;
 * fails if they did anything. */
void aus_connection_catch_up (AusLibrary *library);
void aus_connection_vouch (AusLibrary *library);

/* Messages call the library @path from now on. */
void aus_connection_set_name (AusLibrary *library, const char *path);

gboolean aus_connection_is_file (const AusLibrary *library, const char *path);

/* Fails, with the cause, unless @path starts as a library that this version can read. */
gboolean aus_library_check_start (const char *path, GError **error);

/* Fails unless the structure is whole. Returns the format's version. */
int aus_library_verify (AusLibrary *library, gboolean every_page);
