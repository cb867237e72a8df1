/* The readers of one recording, and the set in which their disagreements are settled. */
#pragma once

#include "aus-consensus.h"
#include "aus-store.h"

/* The author of that set. It is no person, and is called the same in every library. */
#define AUS_ADJUDICATED "Adjudicated"

typedef struct {
  guint n;
  AusAuthor *authors[AUS_MOST_READERS];
  AusLabels *sets[AUS_MOST_READERS];
} AusReaders;

/* The authors who have read @recording, by name: all but the adjudicated one; and but the sources
 * of label files, where two people have. To finish a recording without a label is to read it. With
 * @done_only, a person counts once they have finished. */
AusReaders *aus_readers_load (AusLibrary *library, AusId recording, gboolean done_only,
                              GError **error);
void aus_readers_free (AusReaders *readers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusReaders, aus_readers_free)

/* The AusLabelSets of @recording (0: of all, by recording), with an empty one for each author who
 * finished without a label. */
GArray *aus_readings_list (AusLibrary *library, AusId recording, GError **error);

/* The author of the adjudicated set, which starts as the readers' consensus where the recording has
 * none yet; 0 on failure, as where it has fewer than two readers. */
AusId aus_adjudication_begin (AusLibrary *library, AusId recording, GError **error);

/* Marks that set as done and makes it count; or with !@finished takes both back. */
gboolean aus_adjudication_finish (AusLibrary *library, AusId recording, gboolean finished,
                                  GError **error);

/* The first recording after @after, going round, that two readers have finished and that is still
 * to be adjudicated; 0 where there is none. */
AusId aus_adjudication_find_next (AusLibrary *library, AusId after, GError **error);
