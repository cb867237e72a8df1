/* Private to the store: a library as the one member of a ZIP file that is locked with AES-256. Only
 * its size shows from outside. Each function works from one open file to another. */
#pragma once

#include "aus-progress.h"

/* @name is the ZIP file's, for messages. */
gboolean aus_zip_pack (int library_fd, int zip_fd, const char *password, const char *name,
                       const AusProgress *progress, GError **error);
gboolean aus_zip_unpack (int zip_fd, int library_fd, const char *password, const char *name,
                         const AusProgress *progress, GError **error);
