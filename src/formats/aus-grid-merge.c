/* A workbook's merged cells, which store their value once. */
#include "aus-grid.h"

#define MOST_ADDED_CELLS 4000000

typedef struct {
  guint row;
  AusGridCell cell;
} Placed;

static int
compare_placed (gconstpointer first, gconstpointer second)
{
  const Placed *a = first, *b = second;

  return a->row != b->row ? (int) a->row - (int) b->row
                          : (int) a->cell.column - (int) b->cell.column;
}

static int
compare_lines (gconstpointer a, gconstpointer b)
{
  guint first = ((const AusGridRow *) a)->line, second = ((const AusGridRow *) b)->line;

  return (first > second) - (first < second);
}

static gboolean
spread (AusGrid *grid, const AusGridRange *range, GArray *placed)
{
  guint row = 0;

  if (!g_array_binary_search (grid->rows, &(AusGridRow){ range->first_line }, compare_lines, &row))
    return TRUE;

  AusGridCell *cell = (AusGridCell *) aus_grid_find_cell (grid, row, range->first_column);

  if (cell == NULL)
    return TRUE;
  cell->span = range->last_column - range->first_column + 1;
  while (++row < grid->rows->len && aus_grid_get_row (grid, row)->line <= range->last_line)
    g_array_append_vals (placed, &(Placed){ row, *cell }, 1);
  return placed->len <= MOST_ADDED_CELLS;
}

gboolean
aus_grid_merge (AusGrid *grid, const GArray *ranges)
{
  g_autoptr (GArray) placed = g_array_new (FALSE, FALSE, sizeof (Placed));

  for (guint i = 0; i < ranges->len; i++)
    if (!spread (grid, &g_array_index (ranges, AusGridRange, i), placed))
      return FALSE;
  if (placed->len == 0)
    return TRUE;

  /* The sort is stable, so a value that is hidden under a merged cell comes second. */
  for (guint row = 0; row < grid->rows->len; row++) {
    for (guint i = 0; i < aus_grid_get_row (grid, row)->n_cells; i++)
      g_array_append_vals (placed, &(Placed){ row, *aus_grid_get_cell (grid, row, i) }, 1);
    g_array_index (grid->rows, AusGridRow, row).n_cells = 0;
  }
  g_array_sort (placed, compare_placed);
  g_array_set_size (grid->cells, 0);
  for (guint i = 0; i < placed->len; i++) {
    const Placed *it = &g_array_index (placed, Placed, i);
    AusGridRow *row = &g_array_index (grid->rows, AusGridRow, it->row);

    if (i > 0 && compare_placed (it - 1, it) == 0)
      continue;
    if (row->n_cells++ == 0)
      row->first_cell = grid->cells->len;
    g_array_append_vals (grid->cells, &it->cell, 1);
  }
  return TRUE;
}
