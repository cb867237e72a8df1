/* From a grid of cells to a table: its header, its missing values and its numbers. */
#include "aus-grid-layout.h"
#include "aus-number-text.h"
#include "aus-table-file.h"
#include "aus-text-file.h"
#include "aus-words.h"

/* A table has room for its empty cells, which a small file could make billions of. */
#define FREE_CELLS 4000000
#define CELLS_PER_FILLED_CELL 8

typedef struct {
  gboolean used, has_point, has_comma;
  guint position; /* in the table */
} Column;

static void
survey_columns (const AusGrid *grid, guint header, Column *columns, Column *whole)
{
  for (guint i = aus_grid_get_row (grid, header)->first_cell; i < grid->cells->len; i++) {
    const AusGridCell *cell = &g_array_index (grid->cells, AusGridCell, i);
    Column *column = &columns[cell->column];
    char mark = !isnan (cell->value) ? 0 : aus_number_text_get_mark (cell->text);

    column->used = TRUE;
    whole->has_point |= column->has_point |= mark == '.';
    whole->has_comma |= column->has_comma |= mark == ',';
  }
}

/* What "1,234" means is told by the rest of its column, else by the rest of the table. */
static char
find_mark (const AusGrid *grid, const Column *column, const Column *whole)
{
  const Column *witness = column->has_point || column->has_comma ? column : whole;

  if (witness->has_point != witness->has_comma)
    return witness->has_point ? '.' : ',';
  return grid->separator == ',' && !witness->has_comma ? '.' : 0;
}

static void
add_columns (AusTable *table, const AusGrid *grid, AusGridHeader header, Column *columns)
{
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) headings = aus_grid_dup_headings (grid, header);

  for (guint i = 0; i < AUS_GRID_MAX_COLUMNS; i++) {
    if (!columns[i].used)
      continue;

    char *name = headings->pdata[i] != NULL ? g_strdup (headings->pdata[i])
                                            : g_strdup_printf ("column %u", i + 1);

    g_strdelimit (name, "\n\t", ' ');
    while (g_hash_table_contains (taken, name)) {
      g_autofree char *repeated = name;

      name = g_strdup_printf ("%s (%u)", repeated, i + 1);
    }
    g_hash_table_add (taken, name);
    columns[i].position = aus_table_add_column (table, name);
  }
}

AusTable *
aus_grid_to_table (const AusGrid *grid, const char *name, GArray **lines, GError **error)
{
  if (grid->rows->len == 0) {
    aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, name, 0, _ ("the file holds no table"));
    return NULL;
  }

  AusGridHeader header;

  if (!aus_grid_find_header (grid, &header)) {
    aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, name,
                     aus_grid_get_row (grid, header.lower)->line,
                     _ ("the table has no header that names its columns"));
    return NULL;
  }

  g_autoptr (AusTable) table = aus_table_new ();
  g_autoptr (GArray) row_lines = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree Column *columns = g_new0 (Column, AUS_GRID_MAX_COLUMNS);
  g_autoptr (GString) text = g_string_new (NULL);
  Column whole = { 0 };

  survey_columns (grid, header.lower, columns, &whole);
  /* Where the second row holds only units, the first names the columns. */
  guint widest = aus_grid_get_row (grid, header.upper)->n_fields >
                         aus_grid_get_row (grid, header.lower)->n_fields
                     ? header.upper
                     : header.lower;
  g_autofree gboolean *asides = aus_grid_find_asides (grid, header);

  add_columns (table, grid, header, columns);
  if ((guint64) aus_table_get_n_columns (table) * grid->rows->len >
      FREE_CELLS + (guint64) CELLS_PER_FILLED_CELL * grid->cells->len) {
    aus_format_fail (error, AUS_FORMAT_ERROR_LIMIT, name, 0,
                     _ ("the table has more empty cells than the limit of %d million"),
                     FREE_CELLS / 1000000);
    return NULL;
  }

  for (guint i = header.lower + 1; i < grid->rows->len; i++) {
    if (!aus_grid_check_width (grid, widest, i, name, error))
      return NULL;
    if (asides[i])
      aus_grid_note_aside (grid, name, i);
    if (asides[i] || aus_grid_rows_equal (grid, header.lower, i) ||
        aus_grid_rows_equal (grid, header.upper, i))
      continue;

    guint row = aus_table_add_row (table);
    g_array_append_vals (row_lines, &aus_grid_get_row (grid, i)->line, 1);
    for (guint j = 0; j < aus_grid_get_row (grid, i)->n_cells; j++) {
      const AusGridCell *cell = aus_grid_get_cell (grid, i, j);
      const Column *column = &columns[cell->column];
      double value = aus_grid_cell_get_number (cell, find_mark (grid, column, &whole));

      /* A no-break space, copied from a web page, would make a second device or diagnosis. */
      aus_words_plain_spaces (g_string_assign (text, cell->text)->str);
      if (!isnan (value) || !aus_grid_is_missing (text->str))
        aus_table_set (table, row, column->position, text->str, value);
    }
  }
  if (lines != NULL)
    *lines = g_steal_pointer (&row_lines);
  return g_steal_pointer (&table);
}

AusTable *
aus_table_read (const char *path, GPtrArray *notes, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GBytes) bytes = aus_bytes_read (path, AUS_TABLE_FILE_MAX_BYTES, error);
  g_autoptr (AusGrid) grid = bytes != NULL ? aus_grid_parse (bytes, name, NULL, error) : NULL;
  AusTable *table = grid != NULL ? aus_grid_to_table (grid, name, NULL, error) : NULL;

  if (grid != NULL && notes != NULL)
    aus_grid_take_notes (grid, notes);
  return table;
}
