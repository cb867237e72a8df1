/* Rows and named columns. A cell is empty, or holds text, a number, or both: "007" or "72 %" read
 * from a file keeps its spelling and has a value. */
#pragma once

#include "aus-base.h"

typedef struct _AusTable AusTable;

AusTable *aus_table_new (void);
AusTable *aus_table_ref (const AusTable *table);
void aus_table_unref (AusTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusTable, aus_table_unref)

/* Each returns the position of what it added. New cells are empty. */
guint aus_table_add_column (AusTable *table, const char *name);
guint aus_table_add_row (AusTable *table);

guint aus_table_get_n_columns (const AusTable *table);
guint aus_table_get_n_rows (const AusTable *table);
const char *aus_table_get_column_name (const AusTable *table, guint column);

/* The column with exactly this name, else with it in another ASCII case, else -1. */
int aus_table_find_column (const AusTable *table, const char *name);

/* That column, which is added where there is none. */
guint aus_table_ensure_column (AusTable *table, const char *name);

/* NULL or "" is no text, and NAN is no number. The last two clear the cell's other half. */
void aus_table_set (AusTable *table, guint row, guint column, const char *text, double number);
void aus_table_set_text (AusTable *table, guint row, guint column, const char *text);
void aus_table_set_number (AusTable *table, guint row, guint column, double number);

/* NULL where the cell has no text, and NAN where it has no number. */
const char *aus_table_get_text (const AusTable *table, guint row, guint column);
double aus_table_get_number (const AusTable *table, guint row, guint column);

/* The text, else the number with a decimal point, else NULL. */
char *aus_table_dup_string (const AusTable *table, guint row, guint column);
