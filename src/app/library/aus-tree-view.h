/* The list of an AusLibraryTree, with its clicks, keys, menus and dragging. */
#pragma once

#include "aus-library-tree.h"

#include <adwaita.h>

#define AUS_TYPE_TREE_VIEW (aus_tree_view_get_type ())
G_DECLARE_FINAL_TYPE (AusTreeView, aus_tree_view, AUS, TREE_VIEW, GtkWidget)

void aus_tree_view_start (AusTreeView *self, AusWorkspace *workspace, AusLibraryTree *tree);

/* Gives the focus to the selected row, or selects the first. */
void aus_tree_view_enter (AusTreeView *self);

void aus_tree_view_scroll_to_top (AusTreeView *self);
