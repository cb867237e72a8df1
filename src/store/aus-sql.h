/* Private to the store: the connection, and statements on it.
 *
 * A connection keeps its first error, and every statement after that does nothing. So a function is
 * a plain run of statements that asks once, at its end, how they went. Within such a run, a public
 * function of the store is given AUS_SQL_KEEP as its error. */
#pragma once

#include "aus-lease.h"
#include "aus-library-undo.h"

#include <glib/gstdio.h>
#include <sqlite3.h>

#define AUS_N_CHANGES 6

struct _AusLibrary {
  sqlite3 *db;
  char *path;
  char *display_name;
  gboolean read_only;
  int fd;           /* for locks of our own; or -1 */
  GStatBuf *frozen; /* the file as it was, while SQLite is told that it does not change; or NULL */
  guint n_running;  /* queries */
  GHashTable *statements; /* the address of the text → an idle sqlite3_stmt */
  GError *error;
  GError *damage;     /* once seen, it refuses every change */
  GByteArray *levels; /* the open transactions, outermost first */
  AusChange pending;
  gint64 seen[AUS_N_CHANGES];
  AusLease *lease; /* marks what this connection has not finished; may be NULL */
  AusWaitingFunc waiting;
  gpointer waiting_data;
  AusUndoStep step; /* that its changes belong to; its token is 0 for none */
};

#define AUS_SQL_KEEP(library) (&(library)->error)

static inline gboolean
aus_sql_ok (const AusLibrary *library)
{
  return library->error == NULL;
}

/* Each keeps an error, unless one is kept already. The last takes SQLite's result @code. */
void aus_sql_fail (AusLibrary *library, AusLibraryError code, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void aus_sql_take_error (AusLibrary *library, GError *error);
void aus_sql_fail_damaged (AusLibrary *library, const char *cause);
void aus_sql_check (AusLibrary *library, int code);

/* Hands over the error that was kept, if any. */
gboolean aus_sql_finish (AusLibrary *library, GError **error);

/* The same for a function that returns @value (may be NULL), which a failure frees. */
gpointer aus_sql_return (AusLibrary *library, gpointer value, GDestroyNotify free_value,
                         GError **error);
GPtrArray *aus_sql_return_list (AusLibrary *library, GPtrArray *list, GError **error);

/* Each begin needs its end, which commits, or undoes the run where it failed. */
void aus_sql_begin (AusLibrary *library);
void aus_sql_begin_read (AusLibrary *library);
gboolean aus_sql_end (AusLibrary *library, GError **error);

typedef struct {
  AusLibrary *library;
  const char *sql;
  sqlite3_stmt *statement;
  int column; /* the next to be read */
} AusQuery;

/* @sql must be a literal. @types has a letter for each parameter:
 *   i  int             l  gint64              r  AusId, NULL if 0      d  double, NULL if NAN
 *   s  text, NULL if empty                    b  GBytes                p  a pointer for a function
 */
AusQuery aus_sql_query (AusLibrary *library, const char *sql, const char *types, ...);

/* Binds the parameter :@name, before the first step. */
void aus_query_bind (AusQuery *query, const char *name, int type, ...);
gboolean aus_query_step (AusQuery *query);
void aus_query_clear (AusQuery *query);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (AusQuery, aus_query_clear)

#define AUS_SQL_POINTER "auscult"

/* Each reads the next column. Text is valid UTF-8, whatever the file holds, or NULL if empty. */
gint64 aus_query_int (AusQuery *query);
double aus_query_double (AusQuery *query);
char *aus_query_dup_text (AusQuery *query);
void aus_query_copy_text (AusQuery *query, char *buffer, gsize size);
GBytes *aus_query_dup_bytes (AusQuery *query);

/* Lent until the next step, never NULL, and only fit for comparing. */
const char *aus_query_key (AusQuery *query);

/* The number of rows changed. */
int aus_sql_run (AusLibrary *library, const char *sql, const char *types, ...);

/* The first column: of the first row, 0 or NULL where there is none; or of every row. */
gint64 aus_sql_int (AusLibrary *library, const char *sql, const char *types, ...);
char *aus_sql_dup_text (AusLibrary *library, const char *sql, const char *types, ...);
GArray *aus_sql_list_ids (AusLibrary *library, const char *sql, const char *types, ...);
GStrv aus_sql_list_texts (AusLibrary *library, GError **error, const char *sql, const char *types,
                          ...);

/* Several statements without parameters, from any string. */
void aus_sql_script (AusLibrary *library, const char *sql);
