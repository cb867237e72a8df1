#include "aus-file.h"
#include "aus-grid.h"
#include "aus-table-file.h"
#include "aus-text.h"
#include "aus-xlsx-value.h"

#include <locale.h>
#include <xlsxwriter.h>

#define MOST_ROWS 1048575
#define MOST_CELL_CHARACTERS 32767
#define MOST_NAME_CHARACTERS 26 /* of 31, leaving room for a number */
#define WIDTH_SAMPLE_ROWS 200
#define NARROWEST 10
#define WIDEST 60

static char *
dup_start (const char *text, glong n_characters)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  return g_utf8_substring (valid, 0, MIN (g_utf8_strlen (valid, -1), n_characters));
}

static lxw_worksheet *
add_sheet (lxw_workbook *workbook, const char *wanted, guint number)
{
  g_autofree char *name = dup_start (wanted, MOST_NAME_CHARACTERS);

  g_strstrip (g_strdelimit (name, "[]:*?/\\'\n\t", ' '));
  if (*name != '\0' && workbook_validate_sheet_name (workbook, name) == LXW_NO_ERROR)
    return workbook_add_worksheet (workbook, name);

  g_autofree char *numbered = g_strdup_printf ("%s %u", name, number);
  gboolean valid = workbook_validate_sheet_name (workbook, numbered) == LXW_NO_ERROR;
  return workbook_add_worksheet (workbook, valid ? numbered : NULL);
}

static void
set_width (lxw_worksheet *sheet, const AusTable *table, guint column)
{
  glong width = g_utf8_strlen (aus_table_get_column_name (table, column), -1);

  for (guint row = 0; row < MIN (aus_table_get_n_rows (table), WIDTH_SAMPLE_ROWS); row++) {
    const char *text = aus_table_get_text (table, row, column);
    width = MAX (width, text != NULL ? g_utf8_strlen (text, -1) : 0);
  }
  worksheet_set_column (sheet, column, column, CLAMP (width + 2, NARROWEST, WIDEST), NULL);
}

static lxw_error
write_string (lxw_worksheet *sheet, guint row, guint column, const char *text, lxw_format *format)
{
  g_autofree char *escaped = aus_xlsx_escape_text (text);
  g_autofree char *start = dup_start (escaped, MOST_CELL_CHARACTERS);

  return worksheet_write_string (sheet, row, column, start, format);
}

/* Text is written as a number only where nothing of its spelling is lost: not "007". */
static lxw_error
write_cell (lxw_worksheet *sheet, const AusTable *table, guint row, guint column)
{
  const char *text = aus_table_get_text (table, row, column);
  double number = aus_table_get_number (table, row, column);
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  if (!isnan (number) && (text == NULL || g_str_equal (text, aus_ascii_number (buffer, number))))
    return worksheet_write_number (sheet, row + 1, column, number, NULL);
  return text != NULL ? write_string (sheet, row + 1, column, text, NULL) : LXW_NO_ERROR;
}

static lxw_error
write_sheet (lxw_worksheet *sheet, const AusTable *table, lxw_format *heading)
{
  guint n_columns = aus_table_get_n_columns (table);
  lxw_error status = LXW_NO_ERROR;

  if (sheet == NULL)
    return LXW_ERROR_CREATING_TMPFILE;
  worksheet_freeze_panes (sheet, 1, 0);
  for (guint column = 0; column < n_columns && status == LXW_NO_ERROR; column++) {
    set_width (sheet, table, column);
    status = write_string (sheet, 0, column, aus_table_get_column_name (table, column), heading);
  }
  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    for (guint column = 0; column < n_columns && status == LXW_NO_ERROR; column++)
      status = write_cell (sheet, table, row, column);
  return status;
}

static lxw_error
write_workbook (const AusSheet *sheets, guint n_sheets, const char *path)
{
  /* The sheets' working files hold patients' data, so they stay on the destination's disk. */
  g_autofree char *folder = g_path_get_dirname (path);
  lxw_workbook_options options = { .constant_memory = LXW_TRUE, .tmpdir = folder };
  lxw_workbook *workbook = workbook_new_opt (path, &options);
  lxw_error status = LXW_NO_ERROR;

  if (workbook == NULL)
    return LXW_ERROR_MEMORY_MALLOC_FAILED;

  lxw_format *heading = workbook_add_format (workbook);
  format_set_bold (heading);
  for (guint i = 0; i < n_sheets && status == LXW_NO_ERROR; i++)
    status = write_sheet (add_sheet (workbook, sheets[i].name, i + 1), sheets[i].table, heading);

  lxw_error closed = workbook_close (workbook);
  return status != LXW_NO_ERROR ? status : closed;
}

gboolean
aus_workbook_write (const AusSheet *sheets, guint n_sheets, const char *path, gboolean overwrite,
                    GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  for (guint i = 0; i < n_sheets; i++)
    if (aus_table_get_n_rows (sheets[i].table) > MOST_ROWS ||
        aus_table_get_n_columns (sheets[i].table) > AUS_GRID_MAX_COLUMNS)
      return aus_format_fail (error, AUS_FORMAT_ERROR_LIMIT, name, 0,
                              _ ("the table is too large for XLSX; save it as CSV"));

  g_autoptr (AusOutput) output = aus_output_begin (path, overwrite, error);
  if (output == NULL)
    return FALSE;

  /* The library prints numbers with the locale's decimal mark, which would spoil the file. */
  locale_t plain = newlocale (LC_ALL_MASK, "C", NULL);
  locale_t previous = uselocale (plain);
  lxw_error status = write_workbook (sheets, n_sheets, aus_output_get_path (output));
  uselocale (previous);
  freelocale (plain);

  if (status != LXW_NO_ERROR) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("Cannot write %s: %s"), name,
                 lxw_strerror (status));
    return FALSE;
  }
  return aus_output_commit (output, error);
}
