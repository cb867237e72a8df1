#include "aus-fold.h"
#include "aus-rows.h"
#include "aus-text.h"

void
aus_author_free (AusAuthor *author)
{
  g_free (author->name);
  g_free (author);
}

static AusAuthor *
read_author (AusQuery *query)
{
  AusAuthor *author = g_new0 (AusAuthor, 1);

  author->id = aus_query_int (query);
  aus_query_copy_text (query, author->uuid, sizeof author->uuid);
  author->name = g_utf8_make_valid (aus_query_key (query), -1);
  author->kind =
      g_str_equal (aus_query_key (query), "person") ? AUS_AUTHOR_PERSON : AUS_AUTHOR_IMPORTED;
  return author;
}

static AusId
find_author (AusLibrary *library, const char *name)
{
  g_autofree char *clean = aus_fold_name (name);
  return aus_sql_int (library, "SELECT id FROM authors WHERE name = ?", "s", clean);
}

static char *
dup_required_name (AusLibrary *library, const char *name)
{
  char *clean = aus_fold_name (name);

  if (clean == NULL)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID, _ ("An author needs a name."));
  return clean;
}

AusId
aus_rows_insert_author (AusLibrary *library, const char *uuid, const char *name, AusAuthorKind kind)
{
  g_autofree char *clean = dup_required_name (library, name);
  g_autofree char *free_name = g_strdup (clean);

  aus_rows_check_uuid (library, uuid);
  for (guint n = 2; find_author (library, free_name) != 0; n++) {
    g_free (free_name);
    free_name = g_strdup_printf ("%s (%u)", clean, n);
  }
  library->pending |= AUS_CHANGE_AUTHORS;
  return aus_sql_int (library, "INSERT INTO authors VALUES (NULL, ?, ?, ?, ?) RETURNING id", "sssl",
                      uuid, free_name, kind == AUS_AUTHOR_PERSON ? "person" : "imported",
                      g_get_real_time ());
}

static AusId
add_author (AusLibrary *library, const char *name, AusAuthorKind kind)
{
  char uuid[AUS_UUID_SIZE];

  aus_uuid_generate (uuid);
  return aus_rows_insert_author (library, uuid, name, kind);
}

AusId
aus_library_ensure_author (AusLibrary *library, const char *name, AusAuthorKind kind,
                           GError **error)
{
  AusId id = find_author (library, name);

  if (id != 0)
    return id;
  aus_sql_begin (library);
  id = find_author (library, name);
  if (id == 0)
    id = add_author (library, name, kind);
  return aus_sql_end (library, error) ? id : 0;
}

AusId
aus_library_find_author (AusLibrary *library, const char *name, GError **error)
{
  AusId id = find_author (library, name);
  return aus_sql_finish (library, error) ? id : 0;
}

AusAuthor *
aus_library_load_author (AusLibrary *library, AusId id, GError **error)
{
  g_auto (AusQuery) query =
      aus_sql_query (library, "SELECT id, uuid, name, kind FROM authors WHERE id = ?", "l", id);
  AusAuthor *author = aus_query_step (&query) ? read_author (&query) : NULL;

  if (author == NULL)
    aus_rows_fail_missing (library, AUS_ITEM_AUTHOR);
  return aus_sql_return (library, author, (GDestroyNotify) aus_author_free, error);
}

gboolean
aus_library_rename_author (AusLibrary *library, AusId id, const char *name, GError **error)
{
  aus_sql_begin (library);
  aus_rows_require (library, AUS_ITEM_AUTHOR, id);

  g_autofree char *clean = dup_required_name (library, name);
  AusId namesake = find_author (library, clean);
  if (namesake == 0) {
    aus_sql_run (library, "UPDATE authors SET name = ?, changed_us = ? WHERE id = ?", "sll", clean,
                 g_get_real_time (), id);
    aus_rows_log (library, AUS_ACTION_CHANGE, AUS_ITEM_AUTHOR, id, AUS_CHANGE_AUTHORS);
  } else if (namesake != id) {
    aus_sql_fail (library, AUS_LIBRARY_ERROR_EXISTS, _ ("Another author is called “%s” already."),
                  clean);
  }
  return aus_sql_end (library, error);
}

GPtrArray *
aus_library_list_authors (AusLibrary *library, GError **error)
{
  GPtrArray *authors = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_author_free);
  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT id, uuid, name, kind FROM authors ORDER BY word_key (name), name", "");

  while (aus_query_step (&query))
    g_ptr_array_add (authors, read_author (&query));
  return aus_sql_return_list (library, authors, error);
}

AusId
aus_rows_find_current_author (AusLibrary *library)
{
  return aus_sql_int (library, "SELECT author FROM accounts WHERE login = ?", "s",
                      g_get_user_name ());
}

static void
bind_account (AusLibrary *library, AusId author)
{
  aus_sql_run (library, "REPLACE INTO accounts VALUES (?, ?)", "sl", g_get_user_name (), author);
  library->pending |= AUS_CHANGE_AUTHORS;
}

AusId
aus_library_ensure_current_author (AusLibrary *library, GError **error)
{
  AusId id = aus_rows_find_current_author (library);

  if (id != 0)
    return id;
  aus_sql_begin (library);
  id = aus_rows_find_current_author (library);
  if (id == 0) {
    g_autofree char *name = aus_fold_name (g_get_real_name ());
    gboolean named = name != NULL && !g_str_equal (name, "Unknown");

    /* Always a new author: a namesake may be the colleague who sent this library. */
    id = add_author (library, named ? name : g_get_user_name (), AUS_AUTHOR_PERSON);
    bind_account (library, id);
  }
  return aus_sql_end (library, error) ? id : 0;
}

gboolean
aus_library_set_current_author (AusLibrary *library, AusId id, GError **error)
{
  aus_sql_begin (library);
  aus_rows_require (library, AUS_ITEM_AUTHOR, id);
  bind_account (library, id);
  library->pending |= AUS_CHANGE_CATALOG; /* the statuses are theirs now */
  return aus_sql_end (library, error);
}

AusId
aus_library_find_current_author (AusLibrary *library, GError **error)
{
  AusId id = aus_rows_find_current_author (library);

  return aus_sql_finish (library, error) ? id : 0;
}
