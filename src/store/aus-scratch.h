/* Private to the store: where SQLite's nameless working files lie. Left to itself it takes the
 * system's temporary folder, which may be on a disk that is not encrypted. */
#pragma once

/* The name of the file system to open connections with. */
const char *aus_scratch_get_vfs (void);

/* Until NULL is given, this thread's working files lie in the folder of @library_path. At any other
 * time they are refused. */
void aus_scratch_keep_beside (const char *library_path);
