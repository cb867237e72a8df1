#include "aus-directory.h"

#include "aus-fold.h"
#include "aus-rows.h"

/* A patient, a session or a recording, with the search texts from its patient's down to its own. */
typedef struct {
  guint patient;    /* the position */
  guint status_bit; /* 0 unless it is a recording */
  const char *texts[3];
} Line;

struct _AusDirectory {
  GArray *patients;
  GArray *lines;
  GStringChunk *texts;
  AusCounts counts;
};

static void
clear (gpointer data)
{
  AusDirectory *directory = data;

  g_array_unref (directory->patients);
  g_array_unref (directory->lines);
  g_string_chunk_free (directory->texts);
}

AusDirectory *
aus_directory_ref (AusDirectory *directory)
{
  return g_atomic_rc_box_acquire (directory);
}

void
aus_directory_unref (AusDirectory *directory)
{
  g_atomic_rc_box_release_full (directory, clear);
}

static const char *
keep_text (AusDirectory *self, AusQuery *query)
{
  g_autofree char *text = aus_query_dup_text (query);

  return text != NULL ? g_string_chunk_insert (self->texts, text) : NULL;
}

/* The places of lines by their rows' ids are kept in hash tables, counted from 1. */
static void
add_line (AusDirectory *self, Line line, guint depth, AusQuery *query, GHashTable *places)
{
  line.texts[depth] = g_string_chunk_insert (self->texts, aus_query_key (query));
  g_array_append_val (self->lines, line);
  if (places != NULL)
    g_hash_table_insert (places, GSIZE_TO_POINTER (aus_query_int (query)),
                         GUINT_TO_POINTER (self->lines->len));
}

static gboolean
find_parent (const AusDirectory *self, GHashTable *places, AusId id, Line *line)
{
  guint place = GPOINTER_TO_UINT (g_hash_table_lookup (places, GSIZE_TO_POINTER (id)));

  if (place != 0)
    *line = g_array_index (self->lines, Line, place - 1);
  return place != 0;
}

static void
read_patients (AusDirectory *self, AusLibrary *library, GHashTable *patients)
{
  g_auto (AusQuery) query = aus_sql_query (library,
                                           "SELECT id, identifier, name, search_text, id"
                                           " FROM patients WHERE trashed_us IS NULL"
                                           " ORDER BY sort_key",
                                           "");

  while (aus_query_step (&query)) {
    AusPatientEntry entry = { aus_query_int (&query) };
    const char *identifier = keep_text (self, &query);

    entry.identifier = identifier != NULL ? identifier : "";
    entry.name = keep_text (self, &query);
    g_array_append_val (self->patients, entry);
    add_line (self, (Line){ self->counts.n_patients++ }, 0, &query, patients);
  }
}

static void
read_sessions (AusDirectory *self, AusLibrary *library, GHashTable *patients, GHashTable *sessions)
{
  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT patient, search_text, id FROM sessions WHERE trashed_us IS NULL", "");
  Line line;

  while (aus_query_step (&query)) {
    if (!find_parent (self, patients, aus_query_int (&query), &line))
      continue;
    add_line (self, line, 1, &query, sessions);
    self->counts.n_sessions++;
  }
}

static void
read_recordings (AusDirectory *self, AusLibrary *library, GHashTable *sessions)
{
  g_auto (AusQuery) query = aus_sql_query (
      library,
      "SELECT session, " AUS_OWN_STATUS ", search_text FROM recordings r WHERE trashed_us IS NULL",
      "");
  Line line;

  while (aus_query_step (&query)) {
    if (!find_parent (self, sessions, aus_query_int (&query), &line))
      continue;

    guint status = aus_query_int (&query);
    AusPatientEntry *patient = &g_array_index (self->patients, AusPatientEntry, line.patient);
    line.status_bit = 1u << status;
    add_line (self, line, 2, &query, NULL);
    if (status != AUS_STATUS_OF_OTHERS) {
      patient->counts[status]++;
      self->counts.statuses[status]++;
    }
    patient->n_recordings++;
    self->counts.n_recordings++;
  }
}

AusDirectory *
aus_library_load_directory (AusLibrary *library, GError **error)
{
  g_autoptr (AusDirectory) self = g_atomic_rc_box_new0 (AusDirectory);
  g_autoptr (GHashTable) patients = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) sessions = g_hash_table_new (NULL, NULL);

  self->patients = g_array_new (FALSE, FALSE, sizeof (AusPatientEntry));
  self->lines = g_array_new (FALSE, FALSE, sizeof (Line));
  self->texts = g_string_chunk_new (1 << 16);
  aus_sql_begin_read (library);
  read_patients (self, library, patients);
  read_sessions (self, library, patients, sessions);
  read_recordings (self, library, sessions);
  self->counts.has_queue = aus_sql_int (library, "SELECT " AUS_HAS_QUEUE, "") != 0;
  return aus_sql_end (library, error) ? g_steal_pointer (&self) : NULL;
}

const AusCounts *
aus_directory_get_counts (const AusDirectory *directory)
{
  return &directory->counts;
}

GPtrArray *
aus_directory_search (const AusDirectory *directory, const AusSearch *search)
{
  g_autoptr (AusWords) words = aus_words_new (search->text);
  g_autofree gboolean *found = g_new0 (gboolean, directory->patients->len + 1);
  GPtrArray *entries = g_ptr_array_new ();

  for (guint i = 0; i < directory->lines->len; i++) {
    const Line *line = &g_array_index (directory->lines, Line, i);

    if (!found[line->patient] && (search->statuses == 0 || search->statuses & line->status_bit))
      found[line->patient] = aus_words_are_in (words, line->texts, G_N_ELEMENTS (line->texts));
  }
  for (guint i = 0; i < directory->patients->len; i++)
    if (found[i])
      g_ptr_array_add (entries, &g_array_index (directory->patients, AusPatientEntry, i));
  return entries;
}
