/* Places in the file system that do not behave as a local folder does. */
#pragma once

#include "aus-base.h"

/* Whether @path, or the nearest folder over it that exists, lies on another computer. */
gboolean aus_path_is_remote (const char *path);

/* Whether @path is a single file that a sandbox's document portal lends. It then stands alone in a
 * folder with a made-up name, and any other file that is made there vanishes. */
gboolean aus_path_is_lent (const char *path);
