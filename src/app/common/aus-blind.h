/* Annotating blind: the window shows the sound and the annotator's own labels, and nothing that
 * tells what to expect of it. File names may, and so may whole pages. */
#pragma once

#include "aus-blind.h"
#include "aus-recording.h"

gboolean aus_is_blind (void);

/* Calls @handler (owner) when that changes, for as long as @owner, a GObject, lives. */
void aus_blind_watch (gpointer owner, GCallback handler);

/* Whether the action "win.@name" would show what must stay hidden. */
gboolean aus_blind_forbids (const char *name);

/* The recording's name, or one that says nothing; and aus_blind_dup_title() with that name. */
char *aus_blind_dup_name (const AusRecording *recording);
char *aus_blind_dup_title (const AusRecording *recording, guint channel);
