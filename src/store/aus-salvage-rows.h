/* Private to the store: the first half of a salvage. */
#pragma once

#include "aus-sql.h"

/* Puts each row of the file @fd that can be read, and fits a table, into @library, within its
 * transaction and whether or not what it refers to is there. */
void aus_salvage_copy_rows (int fd, AusLibrary *library, const AusProgress *progress);
