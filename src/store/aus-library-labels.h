/* Labels. A recording has at most one set of them for each author, and one set counts for the
 * indices: the first to arrive, until somebody corrects it or a reviewer picks another.
 *
 * Nobody edits another author's set. A first correction copies it, UUIDs included, into the
 * corrector's own, so a UUID is unique within a set and stays valid across that edit. */
#pragma once

#include "aus-label.h"
#include "aus-library-authors.h"

/* The author whose set counts. */
#define AUS_COUNTING_AUTHOR ((AusId) 0)

/* One author's accepted and rejected labels, on all channels; empty where there are none. */
AusLabels *aus_library_load_labels (AusLibrary *library, AusId recording, AusId author,
                                    GError **error);

/* What the current author sees and edits: their own set; else the one that counts; else, or if
 * @blind, an empty one. */
AusLabels *aus_library_load_working_labels (AusLibrary *library, AusId recording, gboolean blind,
                                            GError **error);

/* Changes the working labels, as the current author: removes those whose UUIDs are in @remove, then
 * adds or replaces, by UUID, those in @put. Either may be NULL. The caller makes the UUIDs of new
 * labels, and a removed one may be put again: with the old versions in @remove and the new in @put,
 * the same call with the two swapped is the undo. A recording to do becomes one in progress. */
gboolean aus_library_edit_labels (AusLibrary *library, AusId recording, gboolean blind,
                                  const AusLabels *remove, const AusLabels *put, GError **error);

/* The same for the set of @author, which starts empty: one that no person owns. */
gboolean aus_library_edit_labels_as (AusLibrary *library, AusId recording, AusId author,
                                     const AusLabels *remove, const AusLabels *put, GError **error);

/* Makes @labels, which need no UUIDs, the whole set of @author: for imports. Where the set already
 * says the same, nothing is written and @changed (may be NULL) is FALSE. */
gboolean aus_library_replace_labels (AusLibrary *library, AusId recording, AusId author,
                                     const AusLabels *labels, gboolean *changed, GError **error);

typedef struct {
  AusId recording;
  AusId author;
  AusId based_on; /* the author whose set it began as a copy of, or 0 if it is independent */
  guint n_labels; /* accepted ones */
  gboolean counts;
} AusLabelSet;

/* The AusLabelSets of @recording (0: of all, by recording), in order of arrival. */
GArray *aus_library_list_label_sets (AusLibrary *library, AusId recording, GError **error);

/* A reviewer's pick, which later corrections leave alone; 0 takes the pick back. */
gboolean aus_library_set_counting_author (AusLibrary *library, AusId recording, AusId author,
                                          GError **error);

/* Remembers that label files mean @kind by @word, and gives that kind to the stored `other` labels
 * whose note is @word, whatever its case and spaces. AUS_LABEL_OTHER forgets the word. */
gboolean aus_library_map_word (AusLibrary *library, const char *word, AusLabelKind kind,
                               GError **error);

/* Word, as it was given → GINT_TO_POINTER (AusLabelKind). */
GHashTable *aus_library_load_words (AusLibrary *library, GError **error);

/* The notes of `other` labels, the commonest first. */
GStrv aus_library_list_unknown_words (AusLibrary *library, GError **error);
