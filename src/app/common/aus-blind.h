/* Annotating blind: the window shows the sound and the annotator's own labels, and nothing that
 * tells what to expect of it. File names may, and so may whole pages. */
#pragma once

#include "aus-recording.h"

gboolean aus_is_blind (void);

/* Calls @handler (owner) when that changes, for as long as @owner, a GObject, lives. */
void aus_blind_watch (gpointer owner, GCallback handler);

/* The recording's name, or one that says nothing; and aus_blind_dup_title() with that name. */
char *aus_blind_dup_name (const AusRecording *recording);
char *aus_blind_dup_title (const AusRecording *recording, guint channel);

/* Gives it that name. Any thread may. */
void aus_blind_disguise (AusRecording *recording);
