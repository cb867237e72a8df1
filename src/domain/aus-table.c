#include "aus-table.h"

#include "aus-text.h"

typedef struct {
  const char *text;
  double number;
} Cell;

/* Grows only as far as its last filled cell. */
typedef struct {
  const char *name;
  GArray *cells;
} Column;

struct _AusTable {
  GArray *columns;
  GStringChunk *strings;
  guint n_rows;
};

static const Cell empty_cell = { NULL, NAN };

AusTable *
aus_table_new (void)
{
  AusTable *table = g_atomic_rc_box_new0 (AusTable);

  table->columns = g_array_new (FALSE, FALSE, sizeof (Column));
  table->strings = g_string_chunk_new (4096);
  return table;
}

AusTable *
aus_table_ref (const AusTable *table)
{
  return g_atomic_rc_box_acquire ((AusTable *) table);
}

static void
clear_table (gpointer data)
{
  AusTable *table = data;

  for (guint i = 0; i < table->columns->len; i++)
    g_array_unref (g_array_index (table->columns, Column, i).cells);
  g_array_unref (table->columns);
  g_string_chunk_free (table->strings);
}

void
aus_table_unref (AusTable *table)
{
  g_atomic_rc_box_release_full (table, clear_table);
}

guint
aus_table_add_column (AusTable *table, const char *name)
{
  Column column = { g_string_chunk_insert (table->strings, name),
                    g_array_new (FALSE, FALSE, sizeof (Cell)) };

  g_array_append_val (table->columns, column);
  return table->columns->len - 1;
}

guint
aus_table_add_row (AusTable *table)
{
  return table->n_rows++;
}

guint
aus_table_get_n_columns (const AusTable *table)
{
  return table->columns->len;
}

guint
aus_table_get_n_rows (const AusTable *table)
{
  return table->n_rows;
}

const char *
aus_table_get_column_name (const AusTable *table, guint column)
{
  g_return_val_if_fail (column < table->columns->len, NULL);
  return g_array_index (table->columns, Column, column).name;
}

int
aus_table_find_column (const AusTable *table, const char *name)
{
  int similar = -1;

  for (guint i = 0; i < table->columns->len; i++) {
    const char *candidate = aus_table_get_column_name (table, i);
    if (g_str_equal (candidate, name))
      return (int) i;
    if (similar < 0 && g_ascii_strcasecmp (candidate, name) == 0)
      similar = (int) i;
  }
  return similar;
}

void
aus_table_set (AusTable *table, guint row, guint column, const char *text, double number)
{
  g_return_if_fail (row < table->n_rows && column < table->columns->len);

  GArray *cells = g_array_index (table->columns, Column, column).cells;
  gboolean has_text = text != NULL && *text != '\0';

  if (row >= cells->len && !has_text && !isfinite (number))
    return;
  while (cells->len <= row)
    g_array_append_vals (cells, &empty_cell, 1);
  g_array_index (cells, Cell, row) =
      (Cell){ has_text ? g_string_chunk_insert (table->strings, text) : NULL,
              isfinite (number) ? number : NAN };
}

void
aus_table_set_text (AusTable *table, guint row, guint column, const char *text)
{
  aus_table_set (table, row, column, text, NAN);
}

void
aus_table_set_number (AusTable *table, guint row, guint column, double number)
{
  aus_table_set (table, row, column, NULL, number);
}

static const Cell *
get_cell (const AusTable *table, guint row, guint column)
{
  g_return_val_if_fail (row < table->n_rows && column < table->columns->len, &empty_cell);

  GArray *cells = g_array_index (table->columns, Column, column).cells;
  return row < cells->len ? &g_array_index (cells, Cell, row) : &empty_cell;
}

const char *
aus_table_get_text (const AusTable *table, guint row, guint column)
{
  return get_cell (table, row, column)->text;
}

double
aus_table_get_number (const AusTable *table, guint row, guint column)
{
  return get_cell (table, row, column)->number;
}

char *
aus_table_dup_string (const AusTable *table, guint row, guint column)
{
  const Cell *cell = get_cell (table, row, column);
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  if (cell->text != NULL || isnan (cell->number))
    return g_strdup (cell->text);
  return g_strdup (aus_ascii_number (buffer, cell->number));
}

guint
aus_table_ensure_column (AusTable *table, const char *name)
{
  int column = aus_table_find_column (table, name);

  return column >= 0 ? (guint) column : aus_table_add_column (table, name);
}
