/* Indices in tables for people. */
#pragma once

#include "aus-catalog.h"
#include "aus-result-table.h"
#include "aus-results.h"

/* A column for @index, with its unit and explanation. */
void aus_result_table_add_index (AusResultTable *table, const AusIndex *index);

/* A cell for @value (may be NULL) of @index: starred where it is provisional, and with the reason
 * where it is missing. A @flag of −1 or 1 marks it as under or over its reference. */
void aus_result_table_add_value (AusResultTable *table, const AusIndex *index,
                                 const AusValue *value, int flag, const char *note);

/* For people: @value without its unit, and a signed difference that is as exact as its two values.
 */
char *aus_index_format_bare (const AusIndex *index, double value);
char *aus_index_format_change (const AusIndex *index, double from, double to);

/* The explanation of @index, with its caveat. */
char *aus_index_dup_note (const AusIndex *index);
