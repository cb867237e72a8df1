#include "aus-file.h"
#include "aus-grid.h"
#include "aus-mounts.h"
#include "aus-table-file.h"
#include "aus-text.h"

#include <glib/gstdio.h>

static void
append_text (GString *out, const char *text, gboolean is_number)
{
  gboolean negative =
      is_number && *text == '-' && text[1 + strspn (text + 1, "0123456789.")] == '\0';
  gboolean quoted = strpbrk (text, "\",;|\t\r\n") != NULL;

  if (quoted)
    g_string_append_c (out, '"');
  if (!negative && aus_grid_is_formula (text))
    g_string_append_c (out, '\'');
  for (const char *p = text; *p != '\0'; p++) {
    if (*p == '"')
      g_string_append_c (out, '"');
    g_string_append_c (out, *p);
  }
  if (quoted)
    g_string_append_c (out, '"');
}

static char *
to_text (const AusTable *table, char separator)
{
  guint n_columns = aus_table_get_n_columns (table);
  GString *out = g_string_new (NULL);
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  for (guint column = 0; column < n_columns; column++) {
    append_text (out, aus_table_get_column_name (table, column), FALSE);
    g_string_append_c (out, column + 1 < n_columns ? separator : '\n');
  }
  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    for (guint column = 0; column < n_columns; column++) {
      const char *text = aus_table_get_text (table, row, column);
      double number = aus_table_get_number (table, row, column);

      if (text != NULL)
        append_text (out, text, !isnan (number));
      else
        g_string_append (out, aus_ascii_number (buffer, number));
      g_string_append_c (out, column + 1 < n_columns ? separator : '\n');
    }
  }
  return g_string_free (out, FALSE);
}

char *
aus_table_to_csv (const AusTable *table)
{
  return to_text (table, ',');
}

char *
aus_table_dup_legend_path (const char *path)
{
  if ((!aus_file_has_extension (path, ".csv") && !aus_file_has_extension (path, ".tsv")) ||
      aus_path_is_lent (path))
    return NULL;
  return g_strdup_printf ("%.*s-columns.csv", (int) (strlen (path) - strlen (".csv")), path);
}

static gboolean
write_text (const AusTable *table, const char *path, gboolean overwrite, GError **error)
{
  g_autofree char *text = to_text (table, aus_file_has_extension (path, ".tsv") ? '\t' : ',');
  return aus_file_write (path, text, strlen (text), overwrite, error);
}

gboolean
aus_table_write (const AusTable *table, const AusTable *legend, const char *path,
                 gboolean overwrite, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *legend_path = aus_table_dup_legend_path (path);
  AusSheet sheets[] = { { "Data", table }, { "Columns", legend } };

  if (aus_file_has_extension (path, ".xlsx"))
    return aus_workbook_write (sheets, legend != NULL ? 2 : 1, path, overwrite, error);
  if (legend_path == NULL)
    return aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, name, 0,
                            _ ("the name must end in .csv, .tsv or .xlsx"));
  if (!write_text (table, path, overwrite, error))
    return FALSE;
  if (legend == NULL || write_text (legend, legend_path, overwrite, error))
    return TRUE;
  if (!overwrite) /* the table is new, and is only half of the export */
    g_unlink (path);
  return FALSE;
}
