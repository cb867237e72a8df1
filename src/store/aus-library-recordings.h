/* Recordings, and their original files byte for byte. */
#pragma once

#include "aus-library.h"
#include "aus-recording.h"

/* Copies @stream into the library and gives its hash. Outside a transaction each megabyte is a
 * transaction of its own, so that nobody waits long. The same bytes are kept once, and mend a
 * damaged original. An original that no recording has taken up when this connection closes, or its
 * program dies, is removed. */
gboolean aus_library_add_original (AusLibrary *library, GInputStream *stream, char sha256[65],
                                   const AusProgress *progress, GError **error);

/* A GSeekable stream with a connection of its own: any one thread may read it, and it may outlive
 * @library. The original must be committed, and is first checked against its hash. @size may be
 * NULL. */
GInputStream *aus_library_open_original (AusLibrary *library, const char *sha256, goffset *size,
                                         GError **error);

/* The same without the check, for a sound that has just passed it. */
GInputStream *aus_library_reopen_original (AusLibrary *library, const char *sha256, goffset *size,
                                           GError **error);

/* Whether the library has this original, and it does not match its hash. A failure to tell is kept
 * for the next call. */
gboolean aus_library_is_original_damaged (AusLibrary *library, const char *sha256);

/* A new recording needs a name, a session and the hash of an original. An update may change the
 * session (a move), the sites and the descriptions; it leaves the sound's own facts, the status
 * and the counting author, which have their own functions. */
gboolean aus_library_put_recording (AusLibrary *library, AusRecording *recording, GError **error);
AusRecording *aus_library_load_recording (AusLibrary *library, AusId id, GError **error);

/* The AusRecordings of @session (0: all, by patient and session), by site and then name. */
GPtrArray *aus_library_list_recordings (AusLibrary *library, AusId session, GError **error);

/* The AusRecordings whose original has this hash. */
GPtrArray *aus_library_list_recordings_by_hash (AusLibrary *library, const char *sha256,
                                                GError **error);

gboolean aus_library_move_recording (AusLibrary *library, AusId recording, AusId session,
                                     GError **error);
gboolean aus_library_set_status (AusLibrary *library, AusId recording, AusStatus status,
                                 GError **error);

/* Devices in use, the commonest first. */
GStrv aus_library_list_devices (AusLibrary *library, GError **error);
