/* Who is to annotate which recording, and how far each has come.
 *
 * A recording shows the status of the current author's task, and is to do without one. A status
 * that is nobody's, as format 1 may hold, shows to all. Whoever was dealt recordings has only those
 * in their queue, and any others that they have worked on. */
#pragma once

#include "aus-library.h"
#include "aus-recording.h"

typedef struct {
  AusId recording;
  AusId author; /* to store one, 0 is the current author */
  AusStatus status;
  gboolean dealt;
  char *note; /* why it is flagged, or NULL */
  gboolean
      blank; /* it was finished with no label in sight, which says that there is nothing to mark */
  gboolean has_read; /* that, or the author has a set of labels */
} AusTask;

/* The AusTasks of @recording (0: of all that are not in the trash), by recording. */
GArray *aus_library_list_tasks (AusLibrary *library, AusId recording, GError **error);

/* The one of @author among them, or NULL. */
const AusTask *aus_tasks_find (const GArray *tasks, AusId author);

/* Stores the status, the note and whether it is blank. */
gboolean aus_library_put_task (AusLibrary *library, const AusTask *task, GError **error);

gboolean aus_library_deal (AusLibrary *library, AusId recording, AusId author, GError **error);

/* Takes back what was dealt to @author and is still to do. */
gboolean aus_library_take_back (AusLibrary *library, AusId author, GError **error);

/* Whether @author has finished the recording; where they have no task, whether everybody has. */
gboolean aus_library_is_done (AusLibrary *library, AusId recording, AusId author);
