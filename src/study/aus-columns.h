/* Reading the columns of a library's table, or of a user's, and naming them for people. */
#pragma once

#include "aus-table.h"

/* A point's tag says which recording and channel a click on it opens; 0 is none. */
#define AUS_TAG_CHANNELS 32
#define AUS_TAG_RECORDING(tag) ((AusId) ((tag) / AUS_TAG_CHANNELS))
#define AUS_TAG_CHANNEL(tag) ((guint) ((tag) % AUS_TAG_CHANNELS))

typedef enum {
  AUS_CONTENT_EMPTY,
  AUS_CONTENT_NUMBERS, /* at least half of the filled cells */
  AUS_CONTENT_TEXT,
} AusContent;

/* @column may be -1 in these three, for one that the table lacks. No text is "". */
AusContent aus_column_get_content (const AusTable *table, int column);
const char *aus_column_get_text (const AusTable *table, guint row, int column);
double aus_column_get_number (const AusTable *table, guint row, int column);

/* The keys that a cell lists, as those of the column "provisional" do. */
GStrv aus_column_dup_keys (const AusTable *table, guint row, int column);

/* Whether a row's value of @key rests on suggestions that nobody has accepted. */
gboolean aus_column_is_provisional (const AusTable *table, guint row, const char *key);

/* One number a row. */
double *aus_column_dup_numbers (const AusTable *table, const char *name);

/* One tag a row. */
gint64 *aus_column_dup_tags (const AusTable *table);

/* A copy of the rows whose flag is set in @rows, with those of the @names that the table has.
 * Either may be NULL, for all. */
AusTable *aus_columns_select (const AusTable *table, const char *const *names,
                              const gboolean *rows);

/* For people: an index's or a measure's translated name, its unit ("" for none), and both as
 * "Height (cm)". A user's own column keeps its name. */
const char *aus_column_get_name (const char *key);
const char *aus_column_get_unit (const char *key);
char *aus_column_dup_title (const char *key);

/* For people: a cell's @text, where it is a key such as a site's. */
char *aus_column_dup_value_name (const char *key, const char *text);
