/* A short table, which scrolls sideways where it must. Notes are tooltips. */
#pragma once

#include "aus-result-table.h"

typedef struct _AusTableView AusTableView;

/* Shows @n rows from @first of @shown, a table from aus_result_table_dup_shown(). */
void aus_table_view_show_rows (AusTableView *self, const AusResultTable *shown, guint first,
                               guint n);

/* Both take the table. NULL hides the view. */
void aus_table_view_take (AusTableView *self, AusResultTable *table);
void aus_table_view_take_texts (AusTableView *self, AusTable *texts);

/* A long heading in two or three lines. */
char *aus_heading_dup_broken (const char *heading);
