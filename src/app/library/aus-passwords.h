/* Asking for passwords. */
#pragma once

#include <adwaita.h>

/* Of an AusLockRows, whose property "ready" says that it is off or holds a good password. NULL
 * where it is off. */
char *aus_lock_rows_dup_password (gpointer rows);

/* Calls `void chosen (owner, const char *path, const char *password)`: at once, with NULL, unless
 * the file is locked; else once the user has typed a password, and if @owner still lives. */
void aus_ask_password (GtkWindow *parent, const char *path, gpointer owner, gpointer chosen);
