/* The groups that the values of a column, or of several, divide a table's rows into. */
#pragma once

#include "aus-table.h"

typedef struct {
  guint n;
  GStrv keys;    /* as the table spells them */
  GStrv names;   /* for people */
  guint *counts; /* of rows */
  guint n_rows;
  int *of_row; /* -1 for a row in no group */
} AusLevels;

/* A column of this name, followed by another's, gives the places of that one's groups. */
#define AUS_ORDER_PREFIX "order_of_"

/* Values that differ only in case are one group, and an empty cell is in none. The healthy come
 * first, sites in reading order, and numbers by size. A column that the table lacks has no group.
 */
AusLevels *aus_levels_new (const AusTable *table, const char *column);

/* One group for each combination that occurs. With no @columns, one group "all" has every row. */
AusLevels *aus_levels_new_crossed (const AusTable *table, const char *const *columns);

void aus_levels_free (AusLevels *levels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusLevels, aus_levels_free)

/* The group with @key in any case, or -1. */
int aus_levels_find (const AusLevels *levels, const char *key);

/* Keeps the @n groups at @positions, in that order. */
void aus_levels_keep (AusLevels *levels, const int *positions, guint n);

/* Drops the groups of fewer than @least rows, and returns their names with their sizes as a list
 * for people; NULL if there were none. */
char *aus_levels_drop_small (AusLevels *levels, guint least);
