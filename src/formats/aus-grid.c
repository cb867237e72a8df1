#include "aus-grid.h"

#include "aus-number-text.h"
#include "aus-table-file.h"
#include "aus-text-file.h"
#include "aus-words.h"

AusGrid *
aus_grid_new (void)
{
  AusGrid *grid = g_new0 (AusGrid, 1);

  grid->rows = g_array_new (FALSE, FALSE, sizeof (AusGridRow));
  grid->cells = g_array_new (FALSE, FALSE, sizeof (AusGridCell));
  grid->strings = g_string_chunk_new (65536);
  grid->sheets = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  grid->notes = g_ptr_array_new_with_free_func (g_free);
  return grid;
}

void
aus_grid_free (AusGrid *grid)
{
  g_array_unref (grid->rows);
  g_array_unref (grid->cells);
  g_string_chunk_free (grid->strings);
  g_ptr_array_unref (grid->sheets);
  g_ptr_array_unref (grid->notes);
  g_free (grid);
}

void
aus_grid_add (AusGrid *grid, guint line, guint column, char *text, double value)
{
  GArray *rows = grid->rows;
  gboolean filled = *aus_words_trim (text) != '\0';

  if (rows->len == 0 || g_array_index (rows, AusGridRow, rows->len - 1).line != line) {
    AusGridRow row = { line, 0, grid->cells->len, 0 };

    if (!filled)
      return;
    g_array_append_val (rows, row);
  }

  AusGridRow *row = &g_array_index (rows, AusGridRow, rows->len - 1);
  row->n_fields = column + 1;
  if (filled) {
    AusGridCell cell = { g_string_chunk_insert (grid->strings, text), column, 1, value };
    g_array_append_val (grid->cells, cell);
    row->n_cells++;
  }
}

const AusGridRow *
aus_grid_get_row (const AusGrid *grid, guint row)
{
  return &g_array_index (grid->rows, AusGridRow, row);
}

const AusGridCell *
aus_grid_get_cell (const AusGrid *grid, guint row, guint position)
{
  return &g_array_index (grid->cells, AusGridCell,
                         aus_grid_get_row (grid, row)->first_cell + position);
}

static int
compare_columns (const void *a, const void *b)
{
  return (int) ((const AusGridCell *) a)->column - (int) ((const AusGridCell *) b)->column;
}

const AusGridCell *
aus_grid_find_cell (const AusGrid *grid, guint row, guint column)
{
  return bsearch (&(AusGridCell){ .column = column }, aus_grid_get_cell (grid, row, 0),
                  aus_grid_get_row (grid, row)->n_cells, sizeof (AusGridCell), compare_columns);
}

const char *
aus_grid_get_text (const AusGrid *grid, guint row, guint column)
{
  const AusGridCell *cell = aus_grid_find_cell (grid, row, column);

  return cell != NULL ? cell->text : NULL;
}

gboolean
aus_grid_rows_equal (const AusGrid *grid, guint a, guint b)
{
  guint n = aus_grid_get_row (grid, a)->n_cells;

  if (n != aus_grid_get_row (grid, b)->n_cells)
    return FALSE;
  for (guint i = 0; i < n; i++)
    if (!g_str_equal (aus_grid_get_cell (grid, a, i)->text, aus_grid_get_cell (grid, b, i)->text))
      return FALSE;
  return TRUE;
}

gboolean
aus_grid_check_width (const AusGrid *grid, guint header, guint row, const char *name,
                      GError **error)
{
  const AusGridRow *cells = aus_grid_get_row (grid, row);
  guint width = aus_grid_get_cell (grid, row, cells->n_cells - 1)->column + 1;
  guint allowed = aus_grid_get_row (grid, header)->n_fields;

  return grid->separator == 0 || width <= allowed ||
         aus_format_fail (error, AUS_FORMAT_ERROR_AMBIGUOUS, name, cells->line,
                          _ ("the row has more cells than the header (%u, not %u); a cell that "
                             "holds the separator needs quotation marks"),
                          width, allowed);
}

gboolean
aus_grid_is_formula (const char *text)
{
  text += strspn (text, "'");
  if (*text == '\t' || *text == '\r')
    return TRUE;
  text += strspn (text, " \t\r\n");
  return *text != '\0' && g_utf8_strchr ("=+-@＝＋－＠", -1, g_utf8_get_char (text)) != NULL;
}

gboolean
aus_grid_is_workbook (GBytes *bytes)
{
  return aus_bytes_start_with (bytes, "PK\3\4");
}

AusGrid *
aus_grid_parse (GBytes *bytes, const char *name, const char *sheet, GError **error)
{
  const char *guessed = NULL;

  if (!aus_bytes_check_size (g_bytes_get_size (bytes), AUS_TABLE_FILE_MAX_BYTES, name, error))
    return NULL;
  if (aus_grid_is_workbook (bytes))
    return aus_grid_parse_xlsx (bytes, name, sheet, error);
  if (aus_bytes_start_with (bytes, "\xd0\xcf\x11\xe0")) {
    aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, name, 0,
                     _ ("this is an old or password-protected Excel file; save it as XLSX or CSV "
                        "without a password"));
    return NULL;
  }

  g_autofree char *text = aus_text_decode (bytes, name, &guessed, error);

  if (text != NULL && g_regex_match_simple ("<(html|table|\\?xml)\\b", text, G_REGEX_CASELESS, 0) &&
      text[strspn (text, " \t\n")] == '<') {
    aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, name, 0,
                     _ ("this is a web page or XML, whatever its name; open it in a spreadsheet "
                        "program and save it as XLSX or CSV"));
    return NULL;
  }

  AusGrid *grid = text != NULL ? aus_grid_parse_csv (text, name, error) : NULL;
  if (grid != NULL)
    grid->guessed_encoding = guessed;
  return grid;
}

gboolean
aus_grid_is_missing (const char *text)
{
  char lower[12] = "";

  if (strnlen (text, sizeof lower) == sizeof lower)
    return FALSE;
  for (gsize i = 0; text[i] != '\0'; i++)
    lower[i] = g_ascii_tolower (text[i]);
  return aus_words_include ("na n/a n.a. n.a nan null - -- – — ? . #n/a #nv #div/0! #value! #null! "
                            "#ref! #num! #name?",
                            lower);
}

double
aus_grid_cell_get_number (const AusGridCell *cell, char mark)
{
  return isnan (cell->value) ? aus_number_text_parse (cell->text, mark) : cell->value;
}

void
aus_grid_note (const AusGrid *grid, const char *name, guint line, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);

  g_autofree char *text = g_strdup_vprintf (format, arguments);

  va_end (arguments);
  g_ptr_array_add (grid->notes, aus_format_locate (name, line, text));
}

void
aus_grid_take_notes (const AusGrid *grid, GPtrArray *notes)
{
  gsize n;
  g_autofree gpointer *taken = g_ptr_array_steal (grid->notes, &n);

  for (gsize i = 0; i < n; i++)
    g_ptr_array_add (notes, taken[i]);
}
