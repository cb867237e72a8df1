/* Private to the store: the rows of a SQLite file, read page by page. SQLite itself reaches no row
 * below a damaged page, and its recovery code is no part of its library. */
#pragma once

#include "aus-progress.h"

#include <sqlite3.h>

#define AUS_PAGES_MOST_COLUMNS 64

typedef struct {
  int type; /* SQLITE_INTEGER, SQLITE_FLOAT, SQLITE_TEXT, SQLITE_BLOB or SQLITE_NULL */
  gint64 integer;
  double real;
  const guint8 *bytes;
  gsize size;
} AusRawValue;

typedef struct {
  gboolean has_id; /* it is from a table with row ids, and no index */
  gint64 id;
  guint n;
  AusRawValue values[AUS_PAGES_MOST_COLUMNS];
} AusRawRow;

typedef void (*AusRawRowFunc) (const AusRawRow *row, gpointer data);

typedef struct _AusPages AusPages;

/* Borrows @fd. */
AusPages *aus_pages_new (int fd);
void aus_pages_free (AusPages *pages);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusPages, aus_pages_free)

/* Hands over the rows of the tree at @root that can be read. A page is read only once. */
void aus_pages_read_tree (AusPages *pages, gint64 root, AusRawRowFunc func, gpointer data,
                          const AusProgress *progress);

/* The same for every page that no tree has reached. */
void aus_pages_read_rest (AusPages *pages, AusRawRowFunc func, gpointer data,
                          const AusProgress *progress);
