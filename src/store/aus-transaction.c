/* Nested transactions, and the counters by which one connection learns of another's changes. */
#include "aus-connection.h"
#include "aus-sql.h"

typedef enum {
  LEVEL_FAILED, /* it never began */
  LEVEL_WRITE,
  LEVEL_SAVEPOINT,
  LEVEL_READ,
  LEVEL_INNER_READ,
} Level;

struct _AusTransaction {
  AusLibrary *library; /* NULL once it has ended */
};

static void
push_level (AusLibrary *library, Level level)
{
  guint8 byte = aus_sql_ok (library) ? level : LEVEL_FAILED;
  g_byte_array_append (library->levels, &byte, 1);
}

/* After a full disk SQLite may undo the whole transaction by itself. What follows must then fail
 * too, or it would be stored without what went before. */
static void
require_transaction (AusLibrary *library)
{
  if (sqlite3_get_autocommit (library->db))
    aus_sql_fail (library, AUS_LIBRARY_ERROR_FAILED,
                  _ ("The change to the library %s was undone after an earlier failure."),
                  library->display_name);
}

void
aus_sql_begin (AusLibrary *library)
{
  GByteArray *levels = library->levels;

  for (guint i = 0; i < levels->len; i++)
    if (levels->data[i] == LEVEL_READ || levels->data[i] == LEVEL_INNER_READ)
      aus_sql_check (library, SQLITE_READONLY);
  if (library->read_only)
    aus_sql_check (library, SQLITE_READONLY);
  if (library->damage != NULL)
    aus_sql_take_error (library, g_error_copy (library->damage));

  if (levels->len == 0) {
    aus_connection_take_turn (library);
    aus_sql_run (library, "BEGIN IMMEDIATE", "");
    library->pending = 0;
    push_level (library, LEVEL_WRITE);
  } else {
    require_transaction (library);
    aus_sql_run (library, "SAVEPOINT level", "");
    push_level (library, LEVEL_SAVEPOINT);
  }
}

void
aus_sql_begin_read (AusLibrary *library)
{
  if (library->levels->len == 0)
    aus_sql_run (library, "BEGIN", "");
  push_level (library, library->levels->len == 0 ? LEVEL_READ : LEVEL_INNER_READ);
}

static void
commit (AusLibrary *library, Level level)
{
  require_transaction (library);
  if (level == LEVEL_SAVEPOINT) {
    aus_sql_run (library, "RELEASE level", "");
    return;
  }
  if (library->pending != 0)
    aus_sql_run (library, "UPDATE changes SET count = count + 1 WHERE ?1 & (1 << area)", "i",
                 library->pending);
  aus_sql_run (library, "COMMIT", "");
}

static void
undo (AusLibrary *library, Level level)
{
  if (!sqlite3_get_autocommit (library->db))
    sqlite3_exec (library->db,
                  level == LEVEL_SAVEPOINT ? "ROLLBACK TO level; RELEASE level" : "ROLLBACK", NULL,
                  NULL, NULL);
}

static void
pop_level (AusLibrary *library, gboolean keep)
{
  Level level = library->levels->data[library->levels->len - 1];
  gboolean began = level != LEVEL_FAILED && level != LEVEL_INNER_READ;

  g_byte_array_set_size (library->levels, library->levels->len - 1);
  if (began && keep && level != LEVEL_READ)
    commit (library, level);
  if (began && (!keep || level == LEVEL_READ || !aus_sql_ok (library)))
    undo (library, level);
  if (library->levels->len == 0 && !library->read_only)
    aus_connection_end_turn (library);
}

gboolean
aus_sql_end (AusLibrary *library, GError **error)
{
  pop_level (library, TRUE);
  return aus_sql_finish (library, error);
}

static AusTransaction *
wrap_level (AusLibrary *library, GError **error)
{
  if (!aus_sql_ok (library)) {
    aus_sql_end (library, error);
    return NULL;
  }

  AusTransaction *transaction = g_new (AusTransaction, 1);
  transaction->library = library;
  return transaction;
}

AusTransaction *
aus_library_begin (AusLibrary *library, GError **error)
{
  aus_sql_begin (library);
  return wrap_level (library, error);
}

AusTransaction *
aus_library_begin_read (AusLibrary *library, GError **error)
{
  aus_sql_begin_read (library);
  /* SQLite fixes the state at the first read, not at BEGIN. */
  aus_sql_int (library, "SELECT id FROM library", "");
  return wrap_level (library, error);
}

gboolean
aus_transaction_commit (AusTransaction *transaction, GError **error)
{
  g_return_val_if_fail (transaction->library != NULL, FALSE);
  return aus_sql_end (g_steal_pointer (&transaction->library), error);
}

void
aus_transaction_free (AusTransaction *transaction)
{
  if (transaction->library != NULL)
    pop_level (transaction->library, FALSE);
  g_free (transaction);
}

AusChange
aus_library_poll_changes (AusLibrary *library)
{
  g_auto (AusQuery) query = aus_sql_query (library, "SELECT area, count FROM changes", "");
  AusChange changes = 0;

  while (aus_query_step (&query)) {
    gint64 area = aus_query_int (&query);
    gint64 count = aus_query_int (&query);

    if (area >= 0 && area < AUS_N_CHANGES && count != library->seen[area]) {
      library->seen[area] = count;
      changes |= 1 << area;
    }
  }
  /* What a failed look missed, the next one finds. */
  aus_sql_finish (library, NULL);
  return changes;
}
