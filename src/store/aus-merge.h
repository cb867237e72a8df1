/* Private to the store: a merge under way. Rows of the other library are read with the readers and
 * written with the checks that every other row passes; none is copied as SQL. */
#pragma once

#include "aus-library-copies.h"
#include "aus-rows.h"

typedef struct {
  AusLibrary *ours, *theirs;
  char *origin; /* their UUID */
  AusMergeSummary summary;
} AusMerge;

static inline gboolean
aus_merge_is_going (const AusMerge *merge)
{
  return aus_sql_ok (merge->ours) && aus_sql_ok (merge->theirs);
}

/* Takes in the sets of labels, and the tasks, of their recording @theirs, which is our @ours. */
void aus_merge_labels (AusMerge *merge, const AusRecording *theirs, AusId ours);
