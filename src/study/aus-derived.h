/* Columns that a study can group by though the table lacks them: "age_group", "side", "take"
 * and "region", which is the site with left and right pooled. */
#pragma once

#include "aus-table.h"

/* Whether @table has the column @name, or it can be derived. */
gboolean aus_derived_is_available (const AusTable *table, const char *name);

/* Adds those that can be. @age_edges holds rising numbers of years; an age on an edge belongs to
 * the band above, but for the last edge. Without edges, bands are decades, or finer for children.
 */
gboolean aus_derived_add (AusTable *table, const char *const *age_edges, GError **error);

/* Numbers the recordings of each site within a visit, on one device and mode. @patients has a
 * number for each row. */
void aus_derived_add_takes (AusTable *table, const int *patients);
