/* What the parts of one window share: what is chosen in the library, background work and messages.
 * It belongs to the main thread, and knows no toolkit.
 *
 * Signals:
 *   "changed" (guint changes)   AusChange bits: this or another program changed the library
 *   "selected" ()               another patient, session, recording or channel is chosen
 *   "settled" ()                a choice has arrived, be it another or not
 *   "closing" ()                the window is about to go: edits started now are still stored
 * and for the window: "message" (text, button, action), "alert" (heading, body), "page" (name). */
#pragma once

#include "aus-dossier.h"
#include "aus-job.h"
#include "aus-library-search.h"

typedef struct {
  double start_s, end_s;
} AusSpan;

/* Read the fields freely; the rows hold until the next signal. */
typedef struct {
  GObject parent;
  const char *path;
  gboolean read_only;
  char *why_read_only; /* or NULL */
  gpointer window;     /* NULL once it is closed */
  AusJobs *jobs;
  AusDossier *dossier;

  /* What is chosen, as ids and as rows. What goes to the trash is let go. */
  AusPlace place;
  const AusPatient *patient;
  const AusSession *session;
  const AusRecording *recording;
  gboolean choosing; /* another patient's rows are on their way */
  gboolean held;
  gint64 quick_undo_us; /* the monotonic time of the change that Ctrl+Z would take back, or 0 */

  AusSpan span; /* selected in the recording; the Review page sets it */

  struct _AusWorkspacePrivate *own;
} AusWorkspace;

/* Takes @library. */
AusWorkspace *aus_workspace_new (AusLibrary *library, gpointer window, AusPlace place);

/* Stops watching the library, and cancels every job but the edits. */
void aus_workspace_close (AusWorkspace *self);

/* Starts a job from the members of an AusJob. "changed" soon tells of what it wrote. */
#define aus_workspace_run(self, ...) aus_jobs_run ((self)->jobs, (AusJob){ __VA_ARGS__ })

AusId aus_workspace_get_chosen (const AusWorkspace *self, AusItemKind kind);

/* Choosing a patient or a session chooses its latest session and first recording too, unless the
 * open recording is already one of its own. Within the dossier it happens at once. */
void aus_workspace_select (AusWorkspace *self, AusItemKind kind, AusId id);
void aus_workspace_select_channel (AusWorkspace *self, AusId recording, guint channel);

/* Chooses the channel and turns to the Review page. */
void aus_workspace_open_recording (AusWorkspace *self, AusId recording, guint channel);

typedef struct {
  AusSearch search;
  AusId from; /* 0 begins at an end */
  gboolean backwards;
  gboolean opens;        /* it goes round the end, and turns to the Review page */
  const char *otherwise; /* a static message for when there is none; may be NULL */
  AusId patient;         /* or else this one is chosen; may be 0 */
} AusSeek;

/* Chooses the next recording that matches. */
void aus_workspace_seek (AusWorkspace *self, AusSeek seek);

/* While the user types into what is chosen, it stays so even if it goes to the trash. */
void aus_workspace_hold_choice (AusWorkspace *self, gboolean held);

/* "review", "patient" or "study". */
void aus_workspace_show_page (AusWorkspace *self, const char *name);

/* A passing message in plain text; and one with a button for @action ("win.map-words"). */
void aus_workspace_toast (AusWorkspace *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void aus_workspace_offer (AusWorkspace *self, const char *text, const char *button,
                          const char *action);

/* A message with Undo, which runs @undo. Only the newest message is shown, so there is one. */
void aus_workspace_offer_undo (AusWorkspace *self, const char *text, AusJob undo);
void aus_workspace_undo (AusWorkspace *self);

/* The same for a small change, which Ctrl+Z takes back too. */
void aus_workspace_offer_quick_undo (AusWorkspace *self, const char *text, AusJob undo);

/* A message that stays until it is read. */
void aus_workspace_alert (AusWorkspace *self, const char *heading, const char *body);
