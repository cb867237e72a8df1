/* Private to the store: locks on a library's file. */
#pragma once

#include "aus-base.h"

/* Keeps SQLite's locks from being dropped by other code in this process. Call it before a database
 * is opened; calling again does nothing. */
void aus_locks_protect (void);

typedef enum {
  AUS_LOCK_USING, /* what every connection holds: nobody deletes the WAL, or replaces the file */
  AUS_LOCK_ALONE, /* there is no connection to the file, in any program */
  /* The turn to write, and to checkpoint afterwards. Before 3.51.3, SQLite can lose a commit that
   * is made while another connection begins a checkpoint. */
  AUS_LOCK_TURN,
} AusLock;

/* FALSE only where another descriptor stands in the way. Closing @fd ends its locks too. */
gboolean aus_locks_try (int fd, AusLock lock);
void aus_locks_end (int fd);
