/* What the parts of one window share: the library, what is chosen in it, messages and background
 * work. It belongs to the main thread.
 *
 * Signals; connect with g_signal_connect_object():
 *   "changed" (guint changes)   AusChange bits: this or another program changed the library
 *   "selected" ()               another patient, session, recording or channel is chosen
 *   "closing" ()                the window is about to go: edits started now are still stored
 */
#pragma once

#include "aus-drafts.h"
#include "aus-job.h"
#include "aus-store.h"

#include <adwaita.h>

#define AUS_TYPE_WORKSPACE (aus_workspace_get_type ())
G_DECLARE_FINAL_TYPE (AusWorkspace, aus_workspace, AUS, WORKSPACE, GObject)

/* Takes @library. Messages appear in @toasts, inside @window. */
AusWorkspace *aus_workspace_new (AusLibrary *library, GtkApplicationWindow *window,
                                 AdwToastOverlay *toasts);

/* Stops watching the library, and cancels every job but the edits. */
void aus_workspace_close (AusWorkspace *self);

/* The main thread's connection, for reads of a few rows. Write, and read much, in a job. */
AusLibrary *aus_workspace_get_library (AusWorkspace *self);

/* NULL once the workspace is closed. */
GtkWindow *aus_workspace_get_window (AusWorkspace *self);

/* Adds "win." actions whose user data is the workspace. */
void aus_workspace_add_actions (AusWorkspace *self, const GActionEntry *entries, int n);
void aus_workspace_enable_action (AusWorkspace *self, const char *name, gboolean enabled);

/* Activates the action "win.@name", which takes no parameter. */
void aus_workspace_activate (AusWorkspace *self, const char *name);

/* What is chosen; 0 is none. A recording's session and patient are chosen with it, and what goes
 * to the trash is let go. */
AusId aus_workspace_get_patient (AusWorkspace *self);
AusId aus_workspace_get_session (AusWorkspace *self);
AusId aus_workspace_get_recording (AusWorkspace *self);
guint aus_workspace_get_channel (AusWorkspace *self); /* from 1 */

/* Choosing a patient or a session chooses its latest session and first recording too, unless the
 * open recording is already one of its own. The page stays. */
void aus_workspace_select (AusWorkspace *self, AusItemKind kind, AusId id);
void aus_workspace_select_channel (AusWorkspace *self, AusId recording, guint channel);

/* Chooses the channel and turns to the Review page. */
void aus_workspace_open_recording (AusWorkspace *self, AusId recording, guint channel);

/* While the user types into what is chosen, it stays so even if it goes to the trash. */
void aus_workspace_hold_choice (AusWorkspace *self, gboolean held);
gboolean aus_workspace_is_held (AusWorkspace *self);

AusDrafts *aus_workspace_get_drafts (AusWorkspace *self);

/* "review", "patient" or "study". */
void aus_workspace_show_page (AusWorkspace *self, const char *name);

/* The selected span of the open recording; FALSE where there is none. */
gboolean aus_workspace_get_span (AusWorkspace *self, double *start_s, double *end_s);
void aus_workspace_set_span (AusWorkspace *self, double start_s, double end_s);

/* Starts @job. "changed" tells of what it wrote right after its `done`. */
void aus_workspace_run (AusWorkspace *self, AusJob job);

/* A job that reads one thing. @take gets it on the main thread, unless @owner is gone or reading
 * failed, which a message then tells. */
typedef struct {
  gpointer (*read) (AusLibrary *library, AusId id, GError **error);
  AusId id;
  gpointer owner;
  void (*take) (gpointer owner, gpointer result);
  GDestroyNotify free;
} AusLookup;

void aus_workspace_look_up (AusWorkspace *self, AusLookup lookup);

/* The AusActivities that have a title. */
GListModel *aus_workspace_get_activities (AusWorkspace *self);

/* A passing message in plain text. */
void aus_workspace_toast (AusWorkspace *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The same with a button, such as Undo, for @action ("win.restore") with @target (may be NULL). */
void aus_workspace_offer (AusWorkspace *self, const char *text, const char *button,
                          const char *action, GVariant *target);

/* A dialog with the cause; nothing for G_IO_ERROR_CANCELLED. */
void aus_workspace_show_error (AusWorkspace *self, const char *heading, const GError *error);
