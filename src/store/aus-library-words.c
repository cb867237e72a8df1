/* The user's own words for kinds of label. */
#include "aus-fold.h"
#include "aus-rows.h"

#define LABELS_WITH_WORD " kind = 'other' AND word_key (note) = word_key (?1)"

static void
relabel (AusLibrary *library, const char *word, AusLabelKind kind)
{
  g_autoptr (GArray) recordings =
      aus_sql_list_ids (library,
                        "UPDATE recordings SET revision = revision + 1 WHERE id IN"
                        " (SELECT recording FROM labels JOIN label_sets s ON s.id = label_set"
                        "  WHERE" LABELS_WITH_WORD ") RETURNING id",
                        "s", word);

  /* An artifact's note is its cause, which the word is. */
  aus_sql_run (library,
               "UPDATE labels SET kind = ?2, note = iif (?2 = 'artifact', note, NULL)"
               " WHERE" LABELS_WITH_WORD,
               "ss", word, aus_label_kind_get_key (kind));
  for (guint i = 0; i < recordings->len; i++)
    aus_rows_log (library, AUS_ACTION_LABEL, AUS_ITEM_RECORDING,
                  g_array_index (recordings, AusId, i), AUS_CHANGE_LABELS);
}

gboolean
aus_library_map_word (AusLibrary *library, const char *word, AusLabelKind kind, GError **error)
{
  g_autofree char *clean = aus_fold_name (word);

  aus_sql_begin (library);
  if (clean == NULL)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID, _ ("The word is empty."));
  if (kind == AUS_LABEL_OTHER) {
    aus_sql_run (library, "DELETE FROM words WHERE key = word_key (?)", "s", word);
  } else {
    aus_sql_run (library, "REPLACE INTO words VALUES (word_key (?1), ?1, ?2)", "ss", word,
                 aus_label_kind_get_key (kind));
    relabel (library, word, kind);
  }
  library->pending |= AUS_CHANGE_SETTINGS;
  return aus_sql_end (library, error);
}

GHashTable *
aus_library_load_words (AusLibrary *library, GError **error)
{
  GHashTable *words = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_auto (AusQuery) query = aus_sql_query (library, "SELECT word, kind FROM words", "");

  while (aus_query_step (&query)) {
    g_autofree char *word = aus_query_dup_text (&query);
    AusLabelKind kind;

    if (word != NULL && aus_label_kind_from_key (aus_query_key (&query), &kind))
      g_hash_table_insert (words, g_steal_pointer (&word), GINT_TO_POINTER (kind));
  }
  return aus_sql_return (library, words, (GDestroyNotify) g_hash_table_unref, error);
}

GStrv
aus_library_list_unknown_words (AusLibrary *library, GError **error)
{
  return aus_sql_list_texts (
      library, error,
      "SELECT min (note) FROM labels CROSS JOIN label_sets s ON s.id = label_set"
      " CROSS JOIN recordings r ON r.id = recording WHERE kind = 'other' AND trashed_us IS NULL"
      " AND word_key (substr (note, 1, instr (note || ':', ':') - 1))"
      " NOT IN (SELECT word_key (name) FROM kinds)"
      " GROUP BY word_key (note) ORDER BY count (*) DESC, 1",
      "");
}
