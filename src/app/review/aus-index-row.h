/* One index in the side panel: its value against a reference, and on a click what it means. */
#pragma once

#include "aus-catalog.h"
#include "aus-review.h"

#include <adwaita.h>

#define AUS_TYPE_INDEX_ROW (aus_index_row_get_type ())
G_DECLARE_FINAL_TYPE (AusIndexRow, aus_index_row, AUS, INDEX_ROW, GtkListBoxRow)

GtkWidget *aus_index_row_new (AusReview *review, const AusIndex *index);
void aus_index_row_explain (AusIndexRow *self);

/* What the index is compared with in the open recording; FALSE where there is nothing. */
gboolean aus_index_find_reference (const AusReview *review, const AusIndex *index,
                                   AusReference *reference);
