#include "aus-sql.h"

#include "aus-connection.h"

#include <errno.h>

void
aus_sql_take_error (AusLibrary *library, GError *error)
{
  if (library->error == NULL)
    library->error = error;
  else
    g_clear_error (&error);
}

void
aus_sql_fail (AusLibrary *library, AusLibraryError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  aus_sql_take_error (library, g_error_new_valist (AUS_LIBRARY_ERROR, code, format, arguments));
  va_end (arguments);
}

void
aus_sql_fail_damaged (AusLibrary *library, const char *cause)
{
  g_autofree char *valid = g_utf8_make_valid (cause, -1);

  if (!aus_sql_ok (library))
    return;
  aus_sql_fail (library, AUS_LIBRARY_ERROR_DAMAGED,
                _ ("The library %s is damaged (%s). Restore a backup, or salvage it."),
                library->display_name, valid);
  if (library->damage == NULL)
    library->damage = g_error_copy (library->error);
}

/* SQLite knows a full disk only by a failed write() of a page; a quota, a limit on file size or a
 * failure to grow the WAL index arrive as plain faults of input and output. */
static gboolean
is_out_of_space (int code, int system_code)
{
  if (code == SQLITE_FULL || code == SQLITE_IOERR_SHMSIZE)
    return TRUE;
  return ((code & 0xff) == SQLITE_IOERR || (code & 0xff) == SQLITE_CANTOPEN) &&
         (system_code == ENOSPC || system_code == EDQUOT || system_code == EFBIG);
}

void
aus_sql_check (AusLibrary *library, int code)
{
  int last_errno = errno;
  const char *name = library->display_name;

  if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE)
    return;

  /* A failed commit does not record its errno with the connection. */
  int system_code = sqlite3_system_errno (library->db);
  if (is_out_of_space (code, system_code) || is_out_of_space (code, last_errno)) {
    aus_sql_fail (library, AUS_LIBRARY_ERROR_FULL,
                  _ ("Cannot write to the library %s: the disk is full. Free some space and try "
                     "again."),
                  name);
    return;
  }

  switch (code & 0xff) {
  case SQLITE_READONLY: {
    g_autofree char *why = aus_library_dup_why_read_only (library);

    aus_sql_fail (library, AUS_LIBRARY_ERROR_READ_ONLY, "%s", why);
    break;
  }
  case SQLITE_BUSY:
  case SQLITE_LOCKED:
    aus_sql_fail (library, AUS_LIBRARY_ERROR_BUSY,
                  _ ("The library %s is busy with other work. Try again when that has ended."),
                  name);
    break;
  case SQLITE_CORRUPT:
  case SQLITE_NOTADB:
    aus_sql_fail_damaged (library, sqlite3_errstr (code));
    break;
  case SQLITE_CANTOPEN:
  case SQLITE_IOERR:
    aus_sql_fail (library, AUS_LIBRARY_ERROR_FAILED, _ ("Cannot use the library %s: %s"), name,
                  system_code != 0 ? g_strerror (system_code) : sqlite3_errstr (code));
    break;
  default: {
    g_autofree char *cause = g_utf8_make_valid (sqlite3_errmsg (library->db), -1);
    aus_sql_fail (library, AUS_LIBRARY_ERROR_FAILED, _ ("Cannot use the library %s: %s"), name,
                  cause);
  }
  }
}

gboolean
aus_sql_finish (AusLibrary *library, GError **error)
{
  GError *kept = g_steal_pointer (&library->error);

  if (kept == NULL)
    return TRUE;
  g_propagate_error (error, kept);
  return FALSE;
}

gpointer
aus_sql_return (AusLibrary *library, gpointer value, GDestroyNotify free_value, GError **error)
{
  if (aus_sql_finish (library, error))
    return value;
  if (value != NULL)
    free_value (value);
  return NULL;
}

GPtrArray *
aus_sql_return_list (AusLibrary *library, GPtrArray *list, GError **error)
{
  return aus_sql_return (library, list, (GDestroyNotify) g_ptr_array_unref, error);
}

static int
bind_text (sqlite3_stmt *statement, int at, const char *text)
{
  if (text == NULL || *text == '\0')
    return sqlite3_bind_null (statement, at);
  return sqlite3_bind_text (statement, at, g_utf8_make_valid (text, -1), -1, g_free);
}

static int
bind_bytes (sqlite3_stmt *statement, int at, GBytes *bytes)
{
  gsize size = 0;
  gconstpointer data = g_bytes_get_data (bytes, &size);

  return sqlite3_bind_blob64 (statement, at, size > 0 ? data : "", size, SQLITE_STATIC);
}

static int
bind (sqlite3_stmt *statement, int at, char type, va_list *arguments)
{
  switch (type) {
  case 'i':
    return sqlite3_bind_int (statement, at, va_arg (*arguments, int));
  case 'l':
    return sqlite3_bind_int64 (statement, at, va_arg (*arguments, gint64));
  case 'r': {
    AusId id = va_arg (*arguments, AusId);
    return id != 0 ? sqlite3_bind_int64 (statement, at, id) : sqlite3_bind_null (statement, at);
  }
  case 'd': /* SQLite itself stores NAN as NULL */
    return sqlite3_bind_double (statement, at, va_arg (*arguments, double));
  case 's':
    return bind_text (statement, at, va_arg (*arguments, const char *));
  case 'b':
    return bind_bytes (statement, at, va_arg (*arguments, GBytes *));
  case 'p':
    return sqlite3_bind_pointer (statement, at, va_arg (*arguments, gpointer), AUS_SQL_POINTER,
                                 NULL);
  default:
    g_return_val_if_reached (SQLITE_MISUSE);
  }
}

/* A statement leaves the cache while it runs, so that a walk may start the same one again. */
static AusQuery
start_query (AusLibrary *library, const char *sql, const char *types, va_list *arguments)
{
  AusQuery query = { .library = library, .sql = sql };

  if (library->frozen != NULL && library->n_running == 0 && library->levels->len == 0 &&
      aus_sql_ok (library))
    aus_connection_catch_up (library);

  if (!aus_sql_ok (library))
    return query;
  if (!g_hash_table_steal_extended (library->statements, sql, NULL, (gpointer *) &query.statement))
    aus_sql_check (library, sqlite3_prepare_v3 (library->db, sql, -1, SQLITE_PREPARE_PERSISTENT,
                                                &query.statement, NULL));
  library->n_running += query.statement != NULL;
  for (int i = 0; aus_sql_ok (library) && types[i] != '\0'; i++)
    aus_sql_check (library, bind (query.statement, i + 1, types[i], arguments));
  return query;
}

#define START_QUERY(query)                                                                         \
  va_list arguments;                                                                               \
  va_start (arguments, types);                                                                     \
  query = start_query (library, sql, types, &arguments);                                           \
  va_end (arguments)

AusQuery
aus_sql_query (AusLibrary *library, const char *sql, const char *types, ...)
{
  START_QUERY (AusQuery query);
  return query;
}

void
aus_query_bind (AusQuery *query, const char *name, int type, ...)
{
  g_autofree char *parameter = g_strconcat (":", name, NULL);
  va_list arguments;

  if (!aus_sql_ok (query->library))
    return;
  va_start (arguments, type);
  aus_sql_check (query->library,
                 bind (query->statement, sqlite3_bind_parameter_index (query->statement, parameter),
                       (char) type, &arguments));
  va_end (arguments);
}

gboolean
aus_query_step (AusQuery *query)
{
  if (query->statement == NULL || !aus_sql_ok (query->library))
    return FALSE;

  errno = 0;
  int code = sqlite3_step (query->statement);
  aus_sql_check (query->library, code);
  query->column = 0;
  return code == SQLITE_ROW;
}

void
aus_query_clear (AusQuery *query)
{
  if (query->statement == NULL)
    return;
  sqlite3_reset (query->statement);
  sqlite3_clear_bindings (query->statement);
  g_hash_table_insert (query->library->statements, (gpointer) query->sql,
                       g_steal_pointer (&query->statement));
  query->library->n_running--;
  if (query->library->frozen != NULL)
    aus_connection_vouch (query->library);
}

gint64
aus_query_int (AusQuery *query)
{
  return sqlite3_column_int64 (query->statement, query->column++);
}

double
aus_query_double (AusQuery *query)
{
  int column = query->column++;

  if (sqlite3_column_type (query->statement, column) == SQLITE_NULL)
    return NAN;
  return sqlite3_column_double (query->statement, column);
}

const char *
aus_query_key (AusQuery *query)
{
  const char *text = (const char *) sqlite3_column_text (query->statement, query->column++);
  return text != NULL ? text : "";
}

char *
aus_query_dup_text (AusQuery *query)
{
  const char *text = aus_query_key (query);
  return *text != '\0' ? g_utf8_make_valid (text, -1) : NULL;
}

void
aus_query_copy_text (AusQuery *query, char *buffer, gsize size)
{
  g_strlcpy (buffer, aus_query_key (query), size);
  if (!g_str_is_ascii (buffer))
    buffer[0] = '\0';
}

GBytes *
aus_query_dup_bytes (AusQuery *query)
{
  int column = query->column++;
  gconstpointer data = sqlite3_column_blob (query->statement, column);

  return g_bytes_new (data, data != NULL ? sqlite3_column_bytes (query->statement, column) : 0);
}

int
aus_sql_run (AusLibrary *library, const char *sql, const char *types, ...)
{
  START_QUERY (g_auto (AusQuery) query);
  while (aus_query_step (&query))
    continue;
  return aus_sql_ok (library) ? sqlite3_changes (library->db) : 0;
}

gint64
aus_sql_int (AusLibrary *library, const char *sql, const char *types, ...)
{
  START_QUERY (g_auto (AusQuery) query);
  return aus_query_step (&query) ? aus_query_int (&query) : 0;
}

char *
aus_sql_dup_text (AusLibrary *library, const char *sql, const char *types, ...)
{
  START_QUERY (g_auto (AusQuery) query);
  return aus_query_step (&query) ? aus_query_dup_text (&query) : NULL;
}

GArray *
aus_sql_list_ids (AusLibrary *library, const char *sql, const char *types, ...)
{
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (AusId));

  START_QUERY (g_auto (AusQuery) query);
  while (aus_query_step (&query)) {
    AusId id = aus_query_int (&query);
    g_array_append_val (ids, id);
  }
  return ids;
}

GStrv
aus_sql_list_texts (AusLibrary *library, GError **error, const char *sql, const char *types, ...)
{
  g_autoptr (GStrvBuilder) texts = g_strv_builder_new ();

  START_QUERY (g_auto (AusQuery) query);
  while (aus_query_step (&query)) {
    g_autofree char *text = aus_query_dup_text (&query);
    if (text != NULL)
      g_strv_builder_add (texts, text);
  }
  return aus_sql_finish (library, error) ? g_strv_builder_end (texts) : NULL;
}

void
aus_sql_script (AusLibrary *library, const char *sql)
{
  errno = 0;
  if (aus_sql_ok (library))
    aus_sql_check (library, sqlite3_exec (library->db, sql, NULL, NULL, NULL));
}
