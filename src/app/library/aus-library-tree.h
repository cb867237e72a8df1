/* The library as a flat list of AusTreeRows, searched and folded. It is its own GtkSelectionModel:
 * the selected row is the chosen patient, session or recording, and selecting a row chooses it.
 * Where several are selected they are marked, and the choice stays.
 *
 * Signals:
 *   "loaded" ()     the rows and the counts answer the last search and the last change
 *   "revealed" ()   something else chose the selected row, which should come into view
 */
#pragma once

#include "aus-row-edit.h"
#include "aus-tree-row.h"
#include "aus-workspace.h"

#define AUS_TYPE_LIBRARY_TREE (aus_library_tree_get_type ())
G_DECLARE_FINAL_TYPE (AusLibraryTree, aus_library_tree, AUS, LIBRARY_TREE, GObject)

AusLibraryTree *aus_library_tree_new (AusWorkspace *workspace);

void aus_library_tree_set_search (AusLibraryTree *self, AusSearch search);
AusSearch aus_library_tree_get_search (AusLibraryTree *self);

/* Whether the rows answer the last search. */
gboolean aus_library_tree_is_current (AusLibraryTree *self);

/* Of the whole library. */
const AusCounts *aus_library_tree_get_counts (AusLibraryTree *self);

/* GTK_INVALID_LIST_POSITION, or NULL, where the search hides what is chosen. */
guint aus_library_tree_get_position (AusLibraryTree *self);
const AusRowFacts *aus_library_tree_get_selected (AusLibraryTree *self);

void aus_library_tree_select (AusLibraryTree *self, AusItemKind kind, AusId id);
void aus_library_tree_expand (AusLibraryTree *self, AusItemKind kind, AusId id, gboolean expanded);

/* The AusRowNames of the marked rows, or NULL. */
GArray *aus_library_tree_dup_marked (AusLibraryTree *self);
gboolean aus_library_tree_is_marked (AusLibraryTree *self, const AusRowFacts *row);
