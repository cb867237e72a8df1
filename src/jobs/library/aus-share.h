/* Patients for a colleague. */
#pragma once

#include "aus-library-copies.h"

/* As aus_library_write_share(). Each sound is written anew as plain WAV, since the tags of an
 * original may hold a name or a date. */
gboolean aus_share_write (AusLibrary *library, const AusShare *share,
                          const AusDestination *destination, const AusProgress *progress,
                          GError **error);
