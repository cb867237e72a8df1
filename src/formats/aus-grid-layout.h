/* Private to tables: which rows of a grid are its header, and which are no data. */
#pragma once

#include "aus-grid.h"

typedef struct {
  guint upper, lower; /* the rows of the header; the same where it has one */
} AusGridHeader;

/* FALSE where no row names the columns. */
gboolean aus_grid_find_header (const AusGrid *grid, AusGridHeader *header);

/* The AUS_GRID_MAX_COLUMNS headings, with NULL where there is none: "Predicted FEV1", "Age
 * (months)". */
GPtrArray *aus_grid_dup_headings (const AusGrid *grid, AusGridHeader header);

/* For each row of the grid: whether it is a mean, a total or the title of a section. */
gboolean *aus_grid_find_asides (const AusGrid *grid, AusGridHeader header);
void aus_grid_note_aside (const AusGrid *grid, const char *name, guint row);
