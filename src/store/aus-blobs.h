/* Private to the store: long runs of bytes, kept in chunks. */
#pragma once

#include "aus-sql.h"

#define AUS_CHUNK_BYTES (1 << 20)

/* These two belong inside a transaction. */
AusId aus_blobs_add (AusLibrary *library);
void aus_blobs_append (AusLibrary *library, AusId blob, gconstpointer data, gsize size);

/* The token of this connection's lease, which is taken at the first call. */
gint64 aus_blobs_get_lease (AusLibrary *library);

/* Removes the blobs that only a closed connection or a dead program held. */
void aus_blobs_sweep (AusLibrary *library);

/* A seekable stream of the blob as long as it is now. With @own_connection it is free of @library;
 * without, it must not outlive it. @size may be NULL. */
GInputStream *aus_blobs_open (AusLibrary *library, AusId blob, gboolean own_connection,
                              goffset *size, GError **error);

/* The blob of an original; where there is none, that is the kept error. */
AusId aus_blobs_require (AusLibrary *library, const char *sha256);

/* Reads all of an original to compare it with its hash. One that cannot be read is not whole. */
gboolean aus_blobs_is_whole (AusLibrary *library, const char *sha256);

/* Replaces the damaged originals of which @other has whole ones. Returns how many. */
guint aus_blobs_mend_from (AusLibrary *library, AusLibrary *other, const AusProgress *progress);
