/* A table of results, filled once and read in two forms: as data, with English keys and full
 * precision, and as it is shown to people. */
#pragma once

#include "aus-table.h"

#include <json-glib/json-glib.h>

typedef enum {
  AUS_CELL_TEXT,
  AUS_CELL_FIGURES, /* text that is aligned as numbers are: "58.9 ± 11.3" */
  AUS_CELL_COUNT,
  AUS_CELL_NUMBER, /* four significant digits */
  AUS_CELL_TENTHS,
  AUS_CELL_STATISTIC, /* two decimals */
  AUS_CELL_SHARE,     /* three decimals */
  AUS_CELL_P,
  AUS_CELL_REASON, /* untranslated; the column is shown only where a row has one */
} AusCellKind;

typedef struct {
  const char *key;   /* NULL: only shown */
  const char *title; /* NULL: only data */
  AusCellKind kind;
  const char *note; /* what it means; may be NULL */
} AusResultColumn;

typedef enum {
  AUS_MARK_NONE,
  AUS_MARK_STRONG,
  AUS_MARK_WARNING
} AusCellMark;

typedef struct {
  const char *text;
  const char *shown; /* NULL shows @text */
  double number;
  const char *note;
  AusCellMark mark;
} AusResultCell;

#define AUS_NUMBER(value)                                                                          \
  {                                                                                                \
    NULL, NULL, (value)                                                                            \
  }

typedef struct {
  GArray *columns, *cells; /* the cells in reading order */
  char *caption;           /* what the marks mean, and the caveats; may be NULL */
  GStringChunk *strings;
} AusResultTable;

AusResultTable *aus_result_table_new (void);
void aus_result_table_free (AusResultTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusResultTable, aus_result_table_free)

/* Columns come before rows. Everything is copied. */
void aus_result_table_add_columns (AusResultTable *table, const AusResultColumn *columns, guint n);
void aus_result_table_add_cells (AusResultTable *table, const AusResultCell *cells, guint n);

#define AUS_ADD_COLUMNS(table, ...)                                                                \
  aus_result_table_add_columns (table, (AusResultColumn[]){ __VA_ARGS__ },                         \
                                sizeof (AusResultColumn[]){ __VA_ARGS__ } /                        \
                                    sizeof (AusResultColumn))

/* Cells fill rows from left to right, so a row may take several calls. */
#define AUS_ADD_CELLS(table, ...)                                                                  \
  aus_result_table_add_cells (table, (AusResultCell[]){ __VA_ARGS__ },                             \
                              sizeof (AusResultCell[]){ __VA_ARGS__ } / sizeof (AusResultCell))

/* The columns with a key; of a table that has none, the text that is shown. */
AusTable *aus_result_table_dup_data (const AusResultTable *table);

/* One object a row. With @first, only the rows whose first cell is that, and without that cell. */
JsonArray *aus_result_table_to_json (const AusResultTable *table, const char *first);

/* Shorthands for a table that is only shown. Its first column is text, and the others figures. */
void aus_result_table_add_column (AusResultTable *table, const char *title, const char *note);
void aus_result_table_add (AusResultTable *table, const char *text, const char *note);
void aus_result_table_take (AusResultTable *table, char *text, const char *note);
AusResultTable *aus_result_table_of_texts (const AusTable *texts);

/* Makes the last row strong. */
void aus_result_table_stress (AusResultTable *table);

/* Adds a sentence to the caption, once. */
void aus_result_table_remark (AusResultTable *table, const char *sentence);

guint aus_result_table_count_rows (const AusResultTable *table);
const AusResultColumn *aus_result_table_get_column (const AusResultTable *table, guint column);
const AusResultCell *aus_result_table_get_cell (const AusResultTable *table, guint row,
                                                guint column);

/* What the screen, a PDF and the terminal show: the columns with a title, each of text or figures,
 * and a text in every cell. A significant p is strong. */
AusResultTable *aus_result_table_dup_shown (const AusResultTable *table);

/* The text of a cell of such a table; "" for a first cell that repeats the one above. */
const char *aus_result_table_get_text (const AusResultTable *table, guint row, guint column);

/* For people. A value that is missing is "–". */
char *aus_format_cell (AusCellKind kind, double value);

/* "p = 0.012" or "p < 0.001". */
char *aus_format_p (double p);
