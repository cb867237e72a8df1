#include "aus-schema.h"

#include "aus-schema-clinical.h"

/* Times are microseconds since 1970, UTC. Ids that the program may hold on to are AUTOINCREMENT, so
 * that an erased row's id never means another. A row is in the trash while trashed_us is set, and
 * rows that went together share its value. sort_key and search_text are derived: see aus-fold.h. */
static const char version_1[] =
    "CREATE TABLE library (id INTEGER PRIMARY KEY CHECK (id = 1), uuid TEXT NOT NULL,"
    " scrub_lease INTEGER) STRICT;"
    "CREATE TABLE changes (area INTEGER PRIMARY KEY, count INTEGER NOT NULL DEFAULT 0) STRICT;"
    "INSERT INTO changes (area) VALUES (0), (1), (2), (3), (4), (5);"

    "CREATE TABLE authors (id INTEGER PRIMARY KEY, uuid TEXT NOT NULL UNIQUE,"
    " name TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, changed_us INTEGER NOT NULL) STRICT;"
    "CREATE TABLE accounts (login TEXT PRIMARY KEY,"
    " author INTEGER NOT NULL REFERENCES authors) STRICT, WITHOUT ROWID;"

    "CREATE TABLE patients (id INTEGER PRIMARY KEY AUTOINCREMENT, uuid TEXT NOT NULL UNIQUE,"
    " identifier TEXT NOT NULL, name TEXT, birth_date TEXT, sex TEXT, notes TEXT,"
    " synthetic INTEGER NOT NULL, sort_key TEXT NOT NULL, search_text TEXT,"
    " changed_us INTEGER NOT NULL, trashed_us INTEGER) STRICT;"
    "CREATE UNIQUE INDEX patients_in_order ON patients (sort_key) WHERE trashed_us IS NULL;"

    "CREATE TABLE sessions (id INTEGER PRIMARY KEY AUTOINCREMENT, uuid TEXT NOT NULL UNIQUE,"
    " patient INTEGER NOT NULL REFERENCES patients ON DELETE CASCADE, date TEXT,"
    " bronchodilator TEXT, diagnosis TEXT, impression TEXT, age REAL, height_cm REAL,"
    " weight_kg REAL, bmi REAL, pack_years REAL, fev1 REAL, fev1_percent REAL, fvc REAL,"
    " fev1_fvc REAL, laa950 REAL, search_text TEXT, changed_us INTEGER NOT NULL,"
    " trashed_us INTEGER) STRICT;"
    "CREATE INDEX sessions_of_patient ON sessions (patient, trashed_us, date, search_text);"
    "CREATE TABLE session_fields (session INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,"
    " name TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (session, name)) STRICT, WITHOUT ROWID;"

    /* A blob has a hash once it is a whole original. A hold keeps one that nothing uses yet. */
    "CREATE TABLE blobs (id INTEGER PRIMARY KEY AUTOINCREMENT, sha256 TEXT UNIQUE,"
    " size INTEGER NOT NULL DEFAULT 0) STRICT;"
    "CREATE TABLE chunks (blob INTEGER NOT NULL REFERENCES blobs ON DELETE CASCADE,"
    " start INTEGER NOT NULL, data BLOB NOT NULL, UNIQUE (blob, start)) STRICT;"
    "CREATE TABLE holds (blob INTEGER NOT NULL REFERENCES blobs ON DELETE CASCADE,"
    " lease INTEGER NOT NULL, PRIMARY KEY (blob, lease)) STRICT, WITHOUT ROWID;"
    "CREATE TABLE takes (blob INTEGER PRIMARY KEY REFERENCES blobs ON DELETE CASCADE,"
    " lease INTEGER NOT NULL, session INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,"
    " name TEXT, device TEXT, filter_mode TEXT, notes TEXT, rate_hz INTEGER NOT NULL,"
    " n_channels INTEGER NOT NULL, sites TEXT, format TEXT NOT NULL) STRICT;"

    /* status: 0 to do, 1 in progress, 2 done, 3 flagged. sites: a key a channel, with commas. */
    "CREATE TABLE recordings (id INTEGER PRIMARY KEY AUTOINCREMENT, uuid TEXT NOT NULL UNIQUE,"
    " session INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE, name TEXT NOT NULL,"
    " sha256 TEXT NOT NULL REFERENCES blobs (sha256), device TEXT, filter_mode TEXT, notes TEXT,"
    " warnings TEXT, duration_s REAL NOT NULL, rate_hz INTEGER NOT NULL,"
    " n_channels INTEGER NOT NULL, sites TEXT, status INTEGER NOT NULL,"
    " default_author INTEGER REFERENCES authors, picked_author INTEGER REFERENCES authors,"
    " revision INTEGER NOT NULL DEFAULT 1, sort_key TEXT NOT NULL, search_text TEXT,"
    " changed_us INTEGER NOT NULL, trashed_us INTEGER) STRICT;"
    "CREATE INDEX recordings_of_session ON recordings (session, trashed_us, status, search_text);"
    "CREATE INDEX recordings_by_hash ON recordings (sha256);"
    "CREATE INDEX recordings_by_status ON recordings (status, trashed_us);"

    /* Each change gives a set a new random version, and label_versions keeps those it has had.
     * origin is the UUID of the library that it was merged from, until it is changed here. */
    "CREATE TABLE label_sets (id INTEGER PRIMARY KEY,"
    " recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,"
    " author INTEGER NOT NULL REFERENCES authors, based_on INTEGER REFERENCES authors,"
    " version INTEGER NOT NULL DEFAULT 0, n_edits INTEGER NOT NULL DEFAULT 0, origin TEXT,"
    " changed_us INTEGER NOT NULL DEFAULT 0, UNIQUE (recording, author)) STRICT;"
    "CREATE TABLE label_versions (label_set INTEGER NOT NULL REFERENCES label_sets"
    " ON DELETE CASCADE, version INTEGER NOT NULL, PRIMARY KEY (label_set, version))"
    " STRICT, WITHOUT ROWID;"
    "CREATE TABLE labels (label_set INTEGER NOT NULL REFERENCES label_sets ON DELETE CASCADE,"
    " uuid TEXT NOT NULL, start_s REAL NOT NULL, end_s REAL NOT NULL, kind TEXT NOT NULL,"
    " rejected INTEGER NOT NULL, note TEXT, channel INTEGER NOT NULL, confidence REAL,"
    " low_hz REAL, high_hz REAL, PRIMARY KEY (label_set, uuid)) STRICT, WITHOUT ROWID;"
    "CREATE TABLE words (key TEXT PRIMARY KEY, word TEXT NOT NULL, kind TEXT NOT NULL)"
    " STRICT, WITHOUT ROWID;"

    "CREATE TABLE results (recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,"
    " channel INTEGER NOT NULL, revision INTEGER NOT NULL, method TEXT NOT NULL,"
    " data BLOB NOT NULL, UNIQUE (recording, channel)) STRICT;"
    "CREATE INDEX results_freshness ON results (recording, revision, method);"

    "CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT) STRICT, WITHOUT ROWID;"
    "CREATE TABLE documents (id INTEGER PRIMARY KEY, uuid TEXT NOT NULL UNIQUE,"
    " kind TEXT NOT NULL, name TEXT NOT NULL, sha256 TEXT NOT NULL, changed_us INTEGER NOT NULL,"
    " content BLOB NOT NULL, UNIQUE (kind, name)) STRICT;"

    "CREATE TABLE audit (id INTEGER PRIMARY KEY, time_us INTEGER NOT NULL,"
    " author INTEGER NOT NULL REFERENCES authors, action TEXT NOT NULL, kind TEXT NOT NULL,"
    " uuid TEXT NOT NULL) STRICT;"
    "CREATE TABLE erased (uuid TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;";

/* In format 1 a recording had one status. It becomes that of each person who labelled it. */
#define TASKS_OF_FORMAT_1                                                                          \
  "SELECT recording, author, status, 0 AS dealt, NULL AS note, r.changed_us,"                      \
  " 0 AS blank FROM label_sets"                                                                    \
  " JOIN recordings r ON r.id = recording JOIN authors a ON a.id = author"                         \
  " WHERE status != 0 AND a.kind = 'person'"

/* See aus-library-undo.c and aus-library-imported.h, whose tables only writers use. */
static const char version_2[] = AUS_SCHEMA_2_CLINICAL
    "CREATE TABLE journal (id INTEGER PRIMARY KEY, step INTEGER NOT NULL, purpose TEXT NOT NULL,"
    " time_us INTEGER NOT NULL, change TEXT NOT NULL, kind INTEGER NOT NULL, row INTEGER NOT NULL,"
    " key TEXT, old ANY, new ANY) STRICT;"
    "CREATE INDEX journal_by_step ON journal (step, change, kind, row);"
    "CREATE TABLE imported (uuid TEXT NOT NULL, key TEXT NOT NULL, digest TEXT NOT NULL,"
    " PRIMARY KEY (uuid, key)) STRICT, WITHOUT ROWID;"
    "CREATE TABLE origins (patient INTEGER NOT NULL REFERENCES patients ON DELETE CASCADE,"
    " origin TEXT NOT NULL, PRIMARY KEY (patient, origin)) STRICT, WITHOUT ROWID;"

    /* See aus-library-tasks.h and aus-library-kinds.h. */
    "CREATE TABLE tasks (recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,"
    " author INTEGER NOT NULL REFERENCES authors, status INTEGER NOT NULL, dealt INTEGER NOT NULL,"
    " note TEXT, changed_us INTEGER NOT NULL, blank INTEGER NOT NULL,"
    " PRIMARY KEY (recording, author))"
    " STRICT, WITHOUT ROWID;"
    "CREATE INDEX tasks_of_author ON tasks (author, dealt);"
    "INSERT INTO tasks " TASKS_OF_FORMAT_1 ";"
    "CREATE TABLE kinds (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, lane TEXT NOT NULL,"
    " color INTEGER NOT NULL, shortcut TEXT) STRICT;"
    "ALTER TABLE labels ADD COLUMN source TEXT;"

    /* Version 1 took a share that was typed as 0.37 for 0.37 %. */
    "UPDATE sessions SET fev1_fvc = round (100 * fev1_fvc, 8) WHERE fev1_fvc <= 1;"
    "UPDATE sessions SET fev1_percent = round (100 * fev1_percent, 8) WHERE fev1_percent <= 2.5;";

const char *const aus_schema_steps[] = { version_1, version_2, NULL };

int
aus_schema_get_version (void)
{
  return G_N_ELEMENTS (aus_schema_steps) - 1;
}

void
aus_schema_migrate (AusLibrary *library, const char *const *steps)
{
  aus_sql_begin (library);

  /* Read under the lock: another program may just have done the work. */
  gint64 version = aus_sql_int (library, "PRAGMA user_version", "");
  for (; version < g_strv_length ((GStrv) steps); version++) {
    g_autofree char *mark = g_strdup_printf ("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                             AUS_APPLICATION_ID, (int) version + 1);
    aus_sql_script (library, steps[version]);
    aus_sql_script (library, mark);
  }
  aus_sql_end (library, AUS_SQL_KEEP (library));
}

void
aus_schema_stand_in (AusLibrary *library)
{
  if (aus_sql_int (library, "PRAGMA user_version", "") == 1)
    aus_sql_script (
        library,
        "CREATE TEMP VIEW tasks AS " TASKS_OF_FORMAT_1 ";"
        "CREATE TEMP VIEW kinds (id, name, lane, color, shortcut) AS SELECT 0, 0, 0, 0, 0 WHERE 0;"
        "CREATE TEMP VIEW labels AS SELECT *, NULL AS source FROM "
        "main.labels;" AUS_SCHEMA_1_AS_CLINICAL);
}

static int
require_object (void *library, int n_columns, char **values, char **names)
{
  if (!aus_sql_int (library, "SELECT 1 FROM sqlite_schema WHERE name = ? AND sql = ?", "ss",
                    values[0], values[1])) {
    g_autofree char *cause = g_strdup_printf (_ ("“%s” is missing or was altered"), values[0]);
    aus_sql_fail_damaged (library, cause);
  }
  return 0;
}

void
aus_schema_verify (AusLibrary *library, int version)
{
  sqlite3 *model = NULL;
  int code = sqlite3_open (":memory:", &model);

  for (int i = 0; code == SQLITE_OK && i < MIN (version, aus_schema_get_version ()); i++)
    code = sqlite3_exec (model, aus_schema_steps[i], NULL, NULL, NULL);
  if (code == SQLITE_OK)
    code = sqlite3_exec (model, "SELECT name, sql FROM sqlite_schema WHERE sql IS NOT NULL",
                         require_object, library, NULL);
  aus_sql_check (library, code);
  sqlite3_close (model);
}
