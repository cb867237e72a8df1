/* The one place where the bytes of a user's text file become UTF-8. */
#pragma once

#include "aus-format-error.h"

/* The content of a regular file of at most @limit bytes. */
GBytes *aus_bytes_read (const char *path, gsize limit, GError **error);
/* The same, turned into UTF-8 where the user has named its @encoding (else NULL). */
GBytes *aus_bytes_read_as (const char *path, gsize limit, const char *encoding, GError **error);

gboolean aus_bytes_start_with (GBytes *bytes, const char *magic);

/* FALSE, with an error that names the limit, where @size is over it. */
gboolean aus_bytes_check_size (guint64 size, gsize limit, const char *name, GError **error);

/* Valid UTF-8 with line feeds and no byte-order mark, from Unicode or a legacy code page.
 * @guessed (may be NULL) gets the code page's interned name, or NULL where none was guessed. */
char *aus_text_decode (GBytes *bytes, const char *name, const char **guessed, GError **error);

/* Before any file is read: those that are not UTF-8 are in @encoding, whatever they look like. */
void aus_text_assume_encoding (const char *encoding);
