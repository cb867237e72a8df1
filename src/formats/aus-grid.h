/* The filled cells of a CSV file or a sheet, before anything is made of them. */
#pragma once

#include "aus-format-error.h"
#include "aus-table.h"

#define AUS_GRID_MAX_COLUMNS 16384

typedef struct {
  const char *text; /* trimmed, and never empty */
  guint column;
  guint span;   /* the columns that it is merged over; at least 1 */
  double value; /* a workbook's number, whatever its text shows; else NAN */
} AusGridCell;

typedef struct {
  guint line;
  guint n_fields; /* in a text file, with the empty ones */
  guint first_cell, n_cells;
} AusGridRow;

/* Empty rows and cells take no room. */
typedef struct {
  GArray *rows, *cells;
  GStringChunk *strings;
  char separator;               /* 0 in a workbook */
  const char *guessed_encoding; /* or NULL */
  GPtrArray *sheets;            /* the names of a workbook's visible sheets that hold anything */
  guint sheet;                  /* which of them this is */
  GPtrArray *notes;             /* a message for whatever is not read as it stands */
} AusGrid;

/* CSV with any separator, or XLSX, by its content. A NULL @sheet is the first with a table. */
AusGrid *aus_grid_parse (GBytes *bytes, const char *name, const char *sheet, GError **error);
void aus_grid_free (AusGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusGrid, aus_grid_free)

gboolean aus_grid_is_workbook (GBytes *bytes);

const AusGridRow *aus_grid_get_row (const AusGrid *grid, guint row);

/* The @position-th filled cell of a row. */
const AusGridCell *aus_grid_get_cell (const AusGrid *grid, guint row, guint position);

/* NULL for an empty cell. */
const AusGridCell *aus_grid_find_cell (const AusGrid *grid, guint row, guint column);
const char *aus_grid_get_text (const AusGrid *grid, guint row, guint column);

gboolean aus_grid_rows_equal (const AusGrid *grid, guint a, guint b);

/* Fails where a text file's @row reaches past its @header, as decimal commas make it do. */
gboolean aus_grid_check_width (const AusGrid *grid, guint header, guint row, const char *name,
                               GError **error);

/* Moves the grid's notes to the end of @notes. */
void aus_grid_take_notes (const AusGrid *grid, GPtrArray *notes);

/* "NA", "-" and their like. */
gboolean aus_grid_is_missing (const char *text);

/* The number in @cell, or NAN. @mark is as for aus_number_text_parse(). */
double aus_grid_cell_get_number (const AusGridCell *cell, char mark);

/* As aus_table_read(), with notes added to the grid's. @lines (may be NULL) gets the line or sheet
 * row (a guint, from 1) that each row came from. */
AusTable *aus_grid_to_table (const AusGrid *grid, const char *name, GArray **lines, GError **error);

/* For the readers. Cells come in order; @text is trimmed in place, and dropped if that is all. */
AusGrid *aus_grid_new (void);
void aus_grid_add (AusGrid *grid, guint line, guint column, char *text, double value);
void aus_grid_note (const AusGrid *grid, const char *name, guint line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
AusGrid *aus_grid_parse_csv (const char *text, const char *name, GError **error);
AusGrid *aus_grid_parse_xlsx (GBytes *bytes, const char *name, const char *sheet, GError **error);

typedef struct {
  guint first_line, last_line, first_column, last_column;
} AusGridRange;

/* Gives the first cell of each AusGridRange its span, and repeats it in the rows that it reaches
 * down into. FALSE where that would make millions of cells. */
gboolean aus_grid_merge (AusGrid *grid, const GArray *ranges);

/* Whether a spreadsheet would run @text, less any leading apostrophes, as a formula. */
gboolean aus_grid_is_formula (const char *text);
