/* AusRowTable: an AusTable whose rows can be sorted and chosen.
 *
 * Signal: "chosen" (), when the user selects or activates a row.
 */
#pragma once

#include "aus-table.h"

#include <adwaita.h>

typedef struct _AusRowTable AusRowTable;

/* A cell's text. */
typedef char *(*AusRowFormat) (const AusTable *table, guint row, guint column);

typedef struct {
  const char *name, *title;
  AusRowFormat format;
} AusRowColumn;

/* Shows the @n @columns of @table, which may be NULL. The order stays, and so does the selected row
 * while there are as many. */
void aus_row_table_show (AusRowTable *self, AusTable *table, const AusRowColumn *columns, guint n);

/* In the table, or -1. */
int aus_row_table_get_chosen (AusRowTable *self);

/* Selects a row without telling of it. */
void aus_row_table_choose (AusRowTable *self, guint row);
