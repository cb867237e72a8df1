#include "aus-fold.h"
#include "aus-rows.h"

/* In every statement here ?1 is the words and ?2 the statuses. A row's own text counts only while
 * no status is asked for, since only recordings have one. */
#define RECORDING_MATCHES                                                                          \
  "((?2 = 0 OR ?2 & (1 << " AUS_OWN_STATUS ")) AND has_words (?1, r.search_text, s.search_text,"   \
  " p.search_text))"
#define SESSION_MATCHES                                                                            \
  "((?2 = 0 AND has_words (?1, NULL, s.search_text, p.search_text)) OR EXISTS (SELECT 1"           \
  " FROM recordings r WHERE r.session = s.id AND r.trashed_us IS NULL AND " RECORDING_MATCHES "))"

#define NEWEST_FIRST "s.date DESC, s.bronchodilator IS 'after' DESC, s.id DESC"

static AusWords *
split_words (const AusSearch *search)
{
  return aus_words_new (search != NULL ? search->text : NULL);
}

static int
get_statuses (const AusSearch *search)
{
  return search != NULL ? (int) search->statuses : 0;
}

AusId
aus_library_find_first_patient (AusLibrary *library, GError **error)
{
  AusId id = aus_sql_int (
      library, "SELECT id FROM patients WHERE trashed_us IS NULL ORDER BY sort_key LIMIT 1", "");

  return aus_sql_finish (library, error) ? id : 0;
}

GPtrArray *
aus_library_search_sessions (AusLibrary *library, const AusSearch *search, AusId patient,
                             GError **error)
{
  g_autoptr (AusWords) words = split_words (search);
  g_auto (AusQuery) query = aus_sql_query (
      library,
      "SELECT " AUS_SESSION_COLUMNS " FROM patients p CROSS JOIN sessions s ON s.patient = p.id"
      " WHERE p.id = ?3 AND s.trashed_us IS NULL AND " SESSION_MATCHES " ORDER BY " NEWEST_FIRST,
      "pil", words, get_statuses (search), patient);

  return aus_sql_return_list (library, aus_rows_read_sessions (&query), error);
}

GPtrArray *
aus_library_search_recordings (AusLibrary *library, const AusSearch *search, AusId session,
                               GError **error)
{
  g_autoptr (AusWords) words = split_words (search);
  g_auto (AusQuery) query = aus_sql_query (
      library,
      "SELECT " AUS_RECORDING_COLUMNS " FROM sessions s CROSS JOIN patients p ON p.id = s.patient"
      " CROSS JOIN recordings r ON r.session = s.id WHERE s.id = ?3 AND r.trashed_us IS NULL"
      " AND " RECORDING_MATCHES " ORDER BY r.sort_key, r.id",
      "pil", words, get_statuses (search), session);

  return aus_sql_return_list (library, aus_rows_read_recordings (&query), error);
}

/* The matches from the patient with the key ?4 on, and among them the recording ?3 to start from,
 * which need not match and may be in the trash. */
#define SELECT_NEIGHBOURS                                                                          \
  "SELECT r.id FROM patients p CROSS JOIN sessions s ON s.patient = p.id"                          \
  " CROSS JOIN recordings r ON r.session = s.id WHERE p.trashed_us IS NULL"                        \
  " AND (r.id = ?3 OR (r.trashed_us IS NULL AND " RECORDING_MATCHES "))"

AusId
aus_library_find_next_recording (AusLibrary *library, const AusSearch *search, AusId recording,
                                 gboolean backwards, GError **error)
{
  g_autoptr (AusWords) words = split_words (search);
  g_auto (AusQuery) start =
      aus_sql_query (library,
                     "SELECT p.sort_key, p.trashed_us IS NULL FROM recordings r"
                     " JOIN sessions s ON s.id = r.session JOIN patients p ON p.id = s.patient"
                     " WHERE r.id = ?",
                     "l", recording);
  gboolean known = aus_query_step (&start);
  g_autofree char *key = known ? aus_query_dup_text (&start) : NULL;
  gboolean passed = !known || !aus_query_int (&start);
  AusId next = 0;

  /* In SQLite all text sorts before any blob. */
  g_auto (AusQuery) query = aus_sql_query (
      library,
      backwards ? SELECT_NEIGHBOURS " AND p.sort_key <= coalesce (?4, x'00')"
                                    " ORDER BY p.sort_key DESC, " AUS_SESSION_ORDER
                                    ", r.sort_key DESC, r.id DESC"
                : SELECT_NEIGHBOURS " AND p.sort_key >= coalesce (?4, '')"
                                    " ORDER BY p.sort_key, " NEWEST_FIRST ", r.sort_key, r.id",
      "pils", words, get_statuses (search), recording, key);
  while (next == 0 && aus_query_step (&query)) {
    AusId id = aus_query_int (&query);

    next = passed ? id : 0;
    passed |= id == recording;
  }
  return aus_sql_finish (library, error) ? next : 0;
}

gboolean
aus_library_count (AusLibrary *library, AusCounts *counts, GError **error)
{
  *counts = (AusCounts){ 0 };
  aus_sql_begin_read (library);
  counts->n_patients =
      aus_sql_int (library, "SELECT count (*) FROM patients WHERE trashed_us IS NULL", "");
  counts->n_sessions =
      aus_sql_int (library, "SELECT count (*) FROM sessions WHERE trashed_us IS NULL", "");
  counts->has_queue = aus_sql_int (library, "SELECT " AUS_HAS_QUEUE, "") != 0;

  AusQuery query = aus_sql_query (
      library,
      "SELECT " AUS_OWN_STATUS ", count(*) FROM recordings r WHERE trashed_us IS NULL GROUP BY 1",
      "");
  while (aus_query_step (&query)) {
    gint64 status = aus_query_int (&query);
    guint n = aus_query_int (&query);

    if (status != AUS_STATUS_OF_OTHERS)
      counts->statuses[status] = n;
    counts->n_recordings += n;
  }
  aus_query_clear (&query);
  return aus_sql_end (library, error);
}

AusId
aus_library_find_uuid (AusLibrary *library, const char *uuid, AusItemKind *kind, GError **error)
{
  g_auto (AusQuery) query = aus_sql_query (
      library,
      "SELECT ?2, id FROM patients WHERE uuid = ?1 AND trashed_us IS NULL"
      " UNION ALL SELECT ?3, id FROM sessions WHERE uuid = ?1 AND trashed_us IS NULL"
      " UNION ALL SELECT ?4, id FROM recordings WHERE uuid = ?1 AND trashed_us IS NULL",
      "siii", uuid, AUS_ITEM_PATIENT, AUS_ITEM_SESSION, AUS_ITEM_RECORDING);
  AusId id = 0;

  if (aus_query_step (&query)) {
    *kind = aus_query_int (&query);
    id = aus_query_int (&query);
  }
  return aus_sql_finish (library, error) ? id : 0;
}
