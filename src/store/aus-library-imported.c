#include "aus-rows.h"

/* A library of the first format that is only read lacks these tables. */
static gboolean
has_memory (AusLibrary *library)
{
  return !library->read_only || aus_sql_int (library, "PRAGMA user_version", "") > 1;
}

GHashTable *
aus_library_load_origins (AusLibrary *library, GError **error)
{
  GHashTable *all =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  g_auto (AusQuery) query = { 0 };

  if (has_memory (library))
    query = aus_sql_query (library,
                           "SELECT identifier, origin FROM origins JOIN patients ON id = patient "
                           "WHERE trashed_us IS NULL",
                           "");
  while (aus_query_step (&query)) {
    g_autofree char *identifier = g_utf8_make_valid (aus_query_key (&query), -1);
    g_autofree char *key = g_utf8_casefold (identifier, -1);
    GPtrArray *origins = g_hash_table_lookup (all, key);

    if (origins == NULL)
      g_hash_table_insert (all, g_steal_pointer (&key),
                           origins = g_ptr_array_new_with_free_func (g_free));
    g_ptr_array_add (origins, g_utf8_make_valid (aus_query_key (&query), -1));
  }
  return aus_sql_return (library, all, (GDestroyNotify) g_hash_table_unref, error);
}

gboolean
aus_library_add_origin (AusLibrary *library, AusId patient, const char *origin, GError **error)
{
  aus_sql_begin (library);
  if (aus_sql_run (library, "INSERT OR IGNORE INTO origins VALUES (?, ?)", "ls", patient, origin))
    aus_journal_note_origin (library, patient, origin);
  return aus_sql_end (library, error);
}

/* So that what a person deletes from a field is gone from the library. */
static char *
dup_digest (const char *text)
{
  char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1);

  digest[16] = '\0';
  return digest;
}

gboolean
aus_library_note_imported (AusLibrary *library, const char *uuid, const char *key, const char *text,
                           GError **error)
{
  g_autofree char *digest = dup_digest (text);

  aus_sql_begin (library);
  aus_sql_run (library, "REPLACE INTO imported VALUES (?, ?, ?)", "sss", uuid, key, digest);
  return aus_sql_end (library, error);
}

gboolean
aus_library_was_imported (AusLibrary *library, const char *uuid, const char *key, const char *text,
                          gboolean *same, GError **error)
{
  g_autofree char *digest = text != NULL ? dup_digest (text) : NULL;

  *same = has_memory (library) &&
          aus_sql_int (library, "SELECT 1 FROM imported WHERE uuid = ? AND key = ? AND digest = ?",
                       "sss", uuid, key, digest);
  return aus_sql_finish (library, error);
}
