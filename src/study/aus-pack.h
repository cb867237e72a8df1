/* What a study stores in bulk: a GVariant, little-endian and compressed. */
#pragma once

#include "aus-table.h"

/* Takes @value if it is floating. */
GBytes *aus_pack (GVariant *value);

/* NULL where @bytes, which may be NULL, are damaged. */
GVariant *aus_unpack (GBytes *bytes, const char *form);

/* A floating "ad"; and the @n numbers of one, or NULL where it has another count. */
GVariant *aus_pack_numbers (const double *numbers, gsize n);
const double *aus_peek_numbers (GVariant *array, gsize n);

GBytes *aus_pack_table (const AusTable *table);
AusTable *aus_unpack_table (GBytes *bytes);

/* Whether stored JSON is safe to parse: the parser recurses once for each bracket that is open. */
gboolean aus_json_is_shallow (const char *text);
