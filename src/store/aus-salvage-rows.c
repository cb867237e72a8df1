#include "aus-salvage-rows.h"

#include "aus-pages.h"

/* Derived, or meaningless in another file. */
#define LEFT_BEHIND "results", "journal", "changes", "sqlite_sequence"

/* Their rows are known by their shape, where the way to a page is lost. Others look like indices.
 */
#define RECOGNISED                                                                                 \
  "patients", "sessions", "recordings", "labels", "label_sets", "authors", "blobs", "chunks",      \
      "session_fields", "documents", "audit"

typedef struct {
  char *name;
  gboolean has_ids;
  guint n_columns, n_needed;         /* the rest may have been added after a row was written */
  int types[AUS_PAGES_MOST_COLUMNS]; /* 0 is any */
  int id_column;                     /* that stands for the row id, or -1 */
  char *insert;
} Table;

typedef struct {
  AusLibrary *library;
  GArray *tables;
  const Table *table; /* whose tree is being read; NULL passes over its rows */
  GHashTable *roots;  /* the name of a table or an index → its first page */
} Copying;

static void
table_clear (gpointer data)
{
  Table *table = data;

  g_free (table->name);
  g_free (table->insert);
}

static void
describe_columns (AusLibrary *library, Table *table)
{
  static const char *const types[] = { [SQLITE_INTEGER] = "INTEGER",
                                       [SQLITE_FLOAT] = "REAL",
                                       [SQLITE_TEXT] = "TEXT",
                                       [SQLITE_BLOB] = "BLOB" };
  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT type, \"notnull\" AND dflt_value IS NULL, pk FROM pragma_table_info (?)",
      "s", table->name);
  GString *insert = g_string_new (NULL);

  g_string_printf (insert, "INSERT OR IGNORE INTO %s VALUES (", table->name);
  for (; aus_query_step (&query); table->n_columns++) {
    const char *type = aus_query_key (&query);

    for (int i = SQLITE_INTEGER; i <= SQLITE_BLOB; i++)
      if (g_str_equal (type, types[i]))
        table->types[table->n_columns] = i;
    if (aus_query_int (&query))
      table->n_needed = table->n_columns + 1;
    if (aus_query_int (&query) && table->has_ids)
      table->id_column = (int) table->n_columns;
    g_string_append (insert, table->n_columns > 0 ? ", ?" : "?");
  }
  table->n_needed = MAX (table->n_needed, MIN (table->n_columns, 3));
  table->insert = g_string_free (g_string_append_c (insert, ')'), FALSE);
}

static GArray *
list_tables (AusLibrary *library)
{
  GArray *tables = g_array_new (FALSE, FALSE, sizeof (Table));
  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT name, sql NOT LIKE '%WITHOUT ROWID' FROM sqlite_schema WHERE type = 'table'",
      "");

  g_array_set_clear_func (tables, table_clear);
  while (aus_query_step (&query)) {
    Table table = { .name = aus_query_dup_text (&query), .id_column = -1 };

    table.has_ids = aus_query_int (&query) != 0;
    describe_columns (library, &table);
    g_array_append_val (tables, table);
  }
  return tables;
}

static gboolean
fits (const Table *table, const AusRawRow *row)
{
  if (row->has_id != table->has_ids || row->n < table->n_needed || row->n > table->n_columns)
    return FALSE;
  for (guint i = 0; i < row->n; i++) {
    int type = row->values[i].type,
        wanted = (int) i == table->id_column ? SQLITE_NULL : table->types[i];

    if (type != SQLITE_NULL && wanted != 0 && type != wanted &&
        !(type == SQLITE_INTEGER && wanted == SQLITE_FLOAT))
      return FALSE;
  }
  return TRUE;
}

static void
insert (AusLibrary *library, const Table *table, const AusRawRow *row)
{
  g_auto (AusQuery) query = aus_sql_query (library, table->insert, "");

  for (int i = 0; aus_sql_ok (library) && i < (int) row->n; i++) {
    const AusRawValue *value = &row->values[i];

    if (i == table->id_column || value->type == SQLITE_INTEGER)
      sqlite3_bind_int64 (query.statement, i + 1, i == table->id_column ? row->id : value->integer);
    else if (value->type == SQLITE_FLOAT)
      sqlite3_bind_double (query.statement, i + 1, value->real);
    else if (value->type == SQLITE_TEXT)
      sqlite3_bind_text (query.statement, i + 1,
                         g_utf8_make_valid ((const char *) value->bytes, (gssize) value->size), -1,
                         g_free);
    else if (value->type == SQLITE_BLOB)
      sqlite3_bind_blob64 (query.statement, i + 1, value->bytes, value->size, SQLITE_STATIC);
  }
  aus_query_step (&query);
}

static void
take_root (const AusRawRow *row, gpointer data)
{
  const Copying *copying = data;
  const AusRawValue *name = &row->values[1];

  if (row->n == 5 && name->type == SQLITE_TEXT && row->values[3].type == SQLITE_INTEGER)
    g_hash_table_insert (copying->roots, g_strndup ((const char *) name->bytes, name->size),
                         GSIZE_TO_POINTER (row->values[3].integer));
}

static void
take_row (const AusRawRow *row, gpointer data)
{
  const Copying *copying = data;

  if (copying->table != NULL && fits (copying->table, row))
    insert (copying->library, copying->table, row);
}

static gboolean
is_recognised (const Table *table, const AusRawRow *row)
{
  return fits (table, row) &&
         g_strv_contains ((const char *const[]){ RECOGNISED, NULL }, table->name) &&
         (!g_str_equal (table->name, "blobs") || row->values[1].size == 64);
}

static void
take_stray (const AusRawRow *row, gpointer data)
{
  const Copying *copying = data;

  for (guint i = 0; i < copying->tables->len; i++)
    if (is_recognised (&g_array_index (copying->tables, Table, i), row)) {
      insert (copying->library, &g_array_index (copying->tables, Table, i), row);
      return;
    }
}

void
aus_salvage_copy_rows (int fd, AusLibrary *library, const AusProgress *progress)
{
  g_autoptr (AusPages) pages = aus_pages_new (fd);
  g_autoptr (GArray) tables = list_tables (library);
  g_autoptr (GHashTable) roots = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Copying copying = { library, tables, NULL, roots };
  GHashTableIter iter;
  gpointer name, root;

  aus_pages_read_tree (pages, 1, take_root, &copying, progress);
  g_hash_table_iter_init (&iter, roots);
  while (g_hash_table_iter_next (&iter, &name, &root)) {
    copying.table = NULL;
    for (guint i = 0;
         i < tables->len && !g_strv_contains ((const char *const[]){ LEFT_BEHIND, NULL }, name);
         i++)
      if (g_str_equal (name, g_array_index (tables, Table, i).name))
        copying.table = &g_array_index (tables, Table, i);
    aus_pages_read_tree (pages, (gint64) GPOINTER_TO_SIZE (root), take_row, &copying, progress);
  }
  aus_pages_read_rest (pages, take_stray, &copying, progress);
  aus_progress_check (progress, aus_sql_ok (library) ? AUS_SQL_KEEP (library) : NULL);
  g_hash_table_remove_all (library->statements); /* they are known by texts that are about to go */
}
