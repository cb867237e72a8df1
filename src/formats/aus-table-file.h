/* Tables in CSV, TSV and XLSX files, as people save them. */
#pragma once

#include "aus-format-error.h"
#include "aus-table.h"

#define AUS_TABLE_FILE_MAX_BYTES (50 * 1000 * 1000)

/* Finds the encoding, the separator, the decimal mark and the header, and drops what stands above
 * the header and empty rows. Cells are trimmed. One that reads as a number ("0,72", "72 %", "007")
 * has its text and its value; "NA", "-" and their like are empty. A workbook's dates are ISO 8601
 * text, and its first sheet with a table is read. Columns have distinct names. @notes (may be NULL)
 * gets a message for whatever is not read. */
AusTable *aus_table_read (const char *path, GPtrArray *notes, GError **error);

/* RFC 4180 with line feeds. A cell with a number and no text is written as a number. Text that a
 * spreadsheet would run as a formula gets a leading apostrophe, which reading takes off again. */
char *aus_table_to_csv (const AusTable *table);

/* Where aus_table_write() puts the legend of @path; NULL for a workbook, which holds its own. */
char *aus_table_dup_legend_path (const char *path);

/* Writes XLSX, TSV or CSV, as the extension of @path says. @legend (may be NULL) explains the
 * columns: it becomes a second sheet, or STEM-columns.csv beside the file. */
gboolean aus_table_write (const AusTable *table, const AusTable *legend, const char *path,
                          gboolean overwrite, GError **error);

typedef struct {
  const char *name; /* is shortened and cleaned as far as XLSX demands */
  const AusTable *table;
} AusSheet;

/* An XLSX workbook of several tables. No cell is a formula. */
gboolean aus_workbook_write (const AusSheet *sheets, guint n_sheets, const char *path,
                             gboolean overwrite, GError **error);
