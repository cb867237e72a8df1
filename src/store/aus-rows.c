/* What rows of several kinds share: their checks, and their fields. */
#include "aus-rows.h"

#include "aus-fold.h"

void
aus_rows_fail_missing (AusLibrary *library, AusItemKind kind)
{
  static const char *const messages[] = {
    [AUS_ITEM_PATIENT] = N_ ("The patient is no longer in the library, or is in the trash."),
    [AUS_ITEM_SESSION] = N_ ("The visit is no longer in the library, or is in the trash."),
    [AUS_ITEM_RECORDING] = N_ ("The recording is no longer in the library, or is in the trash."),
    [AUS_ITEM_AUTHOR] = N_ ("The library has no such author."),
  };

  aus_sql_fail (library, AUS_LIBRARY_ERROR_NOT_FOUND, "%s", _ (messages[kind]));
}

gboolean
aus_rows_is_live (AusLibrary *library, AusItemKind kind, AusId id)
{
  static const char *const queries[] = {
    [AUS_ITEM_PATIENT] = "SELECT 1 FROM patients WHERE id = ? AND trashed_us IS NULL",
    [AUS_ITEM_SESSION] = "SELECT 1 FROM sessions WHERE id = ? AND trashed_us IS NULL",
    [AUS_ITEM_RECORDING] = "SELECT 1 FROM recordings WHERE id = ? AND trashed_us IS NULL",
    [AUS_ITEM_AUTHOR] = "SELECT 1 FROM authors WHERE id = ?",
  };

  return aus_sql_int (library, queries[kind], "l", id) != 0;
}

void
aus_rows_require (AusLibrary *library, AusItemKind kind, AusId id)
{
  if (!aus_rows_is_live (library, kind, id))
    aus_rows_fail_missing (library, kind);
}

void
aus_rows_check_uuid (AusLibrary *library, const char *uuid)
{
  if (!g_uuid_string_is_valid (uuid))
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID, _ ("An entry has no valid UUID."));
}

static gboolean
is_date (const char *date, gboolean with_time)
{
  static const char form[] = "0000-00-00T00:00:00";
  gsize length = strlen (date);
  char whole[] = "0000-00-00T00:00:00Z";

  if (length != 10 && (!with_time || (length != 16 && length != 19)))
    return FALSE;
  for (gsize i = 0; i < length; i++) {
    if (form[i] == '0' ? !g_ascii_isdigit (date[i]) : date[i] != form[i])
      return FALSE;
    whole[i] = date[i];
  }

  g_autoptr (GDateTime) parsed = g_date_time_new_from_iso8601 (whole, NULL);
  return parsed != NULL;
}

static void
check_date (AusLibrary *library, const char *date, gboolean with_time)
{
  if (date != NULL && !is_date (date, with_time)) {
    g_autofree char *valid = g_utf8_make_valid (date, -1);
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID,
                  _ ("“%s” is not a date. Write year, month and day, as in 2026-03-02."), valid);
  }
}

void
aus_rows_read_fields (AusQuery *query, AusOwner owner, gpointer row)
{
  AUS_FOR_EACH_FIELD (field, owner) {
    if (field->holds == AUS_HOLDS_NUMBER)
      AUS_FIELD_VALUE (double, field, row) = aus_query_double (query);
    else if (field->holds == AUS_HOLDS_CHOICE)
      aus_field_set_text (field, row, aus_query_key (query));
    else
      AUS_FIELD_VALUE (char *, field, row) = aus_query_dup_text (query);
  }
}

/* Whether a value is plausible is asked where it is entered. What a library holds already must stay
 * storable, so the limits here are wider. */
void
aus_rows_bind_fields (AusQuery *query, AusOwner owner, gconstpointer row)
{
  AUS_FOR_EACH_FIELD (field, owner) {
    if (field->holds == AUS_HOLDS_NUMBER) {
      double value = AUS_FIELD_VALUE (double, field, row);

      if (value < 0 || value > field->max)
        aus_sql_fail (query->library, AUS_LIBRARY_ERROR_INVALID,
                      _ ("%s must lie between %g and %g."), _ (field->name), field->min,
                      field->max);
      aus_query_bind (query, field->column, 'd', value);
      continue;
    }

    g_autofree char *text = aus_field_dup_text (field, row);
    if (field->holds == AUS_HOLDS_DAY || field->holds == AUS_HOLDS_MOMENT)
      check_date (query->library, text, field->holds == AUS_HOLDS_MOMENT);
    aus_query_bind (query, field->column, 's', text);
  }
}

char *
aus_rows_dup_search_text (AusOwner owner, gconstpointer row)
{
  g_autoptr (GPtrArray) values = aus_row_compare (owner, NULL, row);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < values->len; i++) {
    const AusDifference *value = values->pdata[i];

    if (value->field == NULL || value->field->holds < AUS_HOLDS_CHOICE)
      aus_fold_append (text, value->new);
  }
  return g_string_free (text, FALSE);
}

void
aus_rows_note_update (AusLibrary *library, AusItemKind kind, AusId id, const GPtrArray *differences)
{
  gboolean analysed = FALSE;

  /* No analysis reads words. */
  for (guint i = 0; i < differences->len; i++) {
    const AusDifference *difference = differences->pdata[i];

    analysed |= difference->field != NULL && difference->field->holds > AUS_HOLDS_PROSE;
    aus_journal_note_value (library, kind, id, difference);
  }
  if (analysed)
    aus_sql_run (library,
                 kind == AUS_ITEM_SESSION
                     ? "UPDATE recordings SET revision = revision + 1 WHERE session = ?"
                     : "UPDATE recordings SET revision = revision + 1"
                       " WHERE session IN (SELECT id FROM sessions WHERE patient = ?)",
                 "l", id);
  aus_rows_log (library, AUS_ACTION_CHANGE, kind, id, AUS_CHANGE_CATALOG);
}
