/* Taking back a whole import, or a merge of two patients or visits, also after a restart. The last
 * few steps are kept, until the trash is emptied. */
#pragma once

#include "aus-library.h"

typedef enum {
  AUS_UNDO_IMPORT,
  AUS_UNDO_MERGE
} AusUndoPurpose;

typedef struct {
  gint64 token;
  AusUndoPurpose purpose;
  gint64 time_us;
} AusUndoStep;

/* A step to which nothing belongs yet. */
AusUndoStep aus_undo_step_new (AusUndoPurpose purpose);

/* From now on, what this connection does to patients, sessions, recordings and imported labels
 * belongs to @step; NULL ends that. Several connections may add to one step. */
void aus_library_set_step (AusLibrary *library, const AusUndoStep *step);

/* Its token is 0 where there is none. */
gboolean aus_library_find_last_step (AusLibrary *library, AusUndoStep *step, GError **error);

typedef struct {
  guint n_trashed;  /* rows that the step had added */
  guint n_restored; /* values, labels and rows that are as they were */
  guint n_kept;     /* that were changed again since, and stay so */
} AusUndoSummary;

/* What the step added goes to the trash, unless something else was put into it since. */
gboolean aus_library_undo (AusLibrary *library, gint64 token, AusUndoSummary *summary,
                           GError **error);

/* A sentence or two for people. */
char *aus_undo_summary_dup_text (const AusUndoSummary *summary, AusUndoPurpose purpose);
