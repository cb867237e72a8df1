/* The working labels of the open recording, with their steps of undo. An edit shows at once and is
 * stored in the background; if that fails, the labels go back to what the library holds.
 *
 * Signals: "changed" (), "stored" () when no edit is left to store, "failed" (const GError *). */
#pragma once

#include "aus-workspace.h"

/* Read the fields freely. */
typedef struct {
  GObject parent;
  AusWorkspace *workspace;
  AusLabels *labels; /* of all channels; NULL until they are read */
  guint n_edits, n_storing;
  AusLabelType last_sound; /* that was labelled */
  AusId author;            /* of a set that no person owns, where that is open; else 0 */

  /* Private. Each recording's steps are kept while the window is open. */
  AusId recording;
  gboolean blind;
  GHashTable *histories;
} AusLabelBook;

AusLabelBook *aus_label_book_new (AusWorkspace *workspace);

/* A @recording of 0 closes it. */
void aus_label_book_open (AusLabelBook *self, AusId recording, gboolean blind, AusId author);

/* Makes @after, an edited copy of the labels, the labels: one step of undo. */
void aus_label_book_commit (AusLabelBook *self, const AusLabels *after);

/* Swaps the suggested phases of @channel, as one step of undo. */
void aus_label_book_flip (AusLabelBook *self, guint channel);
gboolean aus_label_book_is_flipped (const AusLabelBook *self, guint channel);

gboolean aus_label_book_can_undo (const AusLabelBook *self, gboolean redo);

/* Returns a label that the step touched, lent until the next step; or NULL. */
const AusLabel *aus_label_book_undo (AusLabelBook *self, gboolean redo);

/* The monotonic time of the step that would be undone, or 0. */
gint64 aus_label_book_get_undo_time (const AusLabelBook *self);
