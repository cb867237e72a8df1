/* Private to the store: what its files know of each other's rows. Every function that changes one
 * belongs inside a transaction, and leaves its failure as the connection's kept error. */
#pragma once

#include "aus-field.h"
#include "aus-sql.h"
#include "aus-store.h"

/* Each reader takes these columns of a table called p, s or r. */
#define AUS_COLUMN_OF_P(constant, column, ...) ", p." #column
#define AUS_COLUMN_OF_S(constant, column, ...) ", s." #column
#define AUS_PATIENT_COLUMNS "p.id, p.uuid, p.synthetic" AUS_PATIENT_FIELDS (AUS_COLUMN_OF_P)
#define AUS_SESSION_COLUMNS                                                                        \
  "s.id, s.patient, s.uuid" AUS_VISIT_FIELDS (AUS_COLUMN_OF_S)                                     \
  AUS_MEASURES (AUS_COLUMN_OF_S)

/* The status of the recording r for the current author; see aus-library-tasks.h. One that was dealt
 * only to others has AUS_STATUS_OF_OTHERS. */
#define AUS_STATUS_OF_OTHERS 4
#define AUS_CURRENT_AUTHOR "(SELECT author FROM accounts WHERE login = login ())"
#define AUS_HAS_QUEUE                                                                              \
  "EXISTS (SELECT 1 FROM tasks WHERE author = " AUS_CURRENT_AUTHOR " AND dealt = 1)"
#define AUS_OWN_STATUS                                                                             \
  "coalesce ((SELECT status & 3 FROM tasks WHERE recording = r.id AND author "                     \
  "= " AUS_CURRENT_AUTHOR "), CASE WHEN " AUS_HAS_QUEUE                                            \
  " THEN 4 WHEN r.status != 0 AND EXISTS (SELECT 1 FROM accounts)"                                 \
  " AND EXISTS (SELECT 1 FROM tasks WHERE recording = r.id) THEN 0 ELSE r.status & 3 END)"

#define AUS_RECORDING_COLUMNS                                                                      \
  "r.id, r.session, r.uuid, r.name, r.sha256, r.device, r.filter_mode, r.notes, r.warnings,"       \
  " r.duration_s, r.rate_hz, r.n_channels, r.sites, " AUS_OWN_STATUS ", r.picked_author"

/* All that is not in the trash. CROSS JOIN fixes the order of the loops, from patients down. */
#define AUS_LIVE_TREE                                                                              \
  " patients p CROSS JOIN sessions s ON s.patient = p.id AND s.trashed_us IS NULL"                 \
  " CROSS JOIN recordings r ON r.session = s.id AND r.trashed_us IS NULL"                          \
  " WHERE p.trashed_us IS NULL "
#define AUS_SESSION_ORDER "s.date, s.bronchodilator IS 'after', s.id"
#define AUS_LIST_ORDER " ORDER BY p.sort_key, " AUS_SESSION_ORDER ", r.sort_key, r.id"

/* For writing the fields: their columns and parameters, each after a comma. */
#define AUS_COLUMN(constant, column, ...) ", " #column
#define AUS_PARAMETER(constant, column, ...) ", :" #column

/* Reads the next columns into the fields of @row. */
void aus_rows_read_fields (AusQuery *query, AusOwner owner, gpointer row);

/* Binds those parameters, and fails for what cannot be stored. */
void aus_rows_bind_fields (AusQuery *query, AusOwner owner, gconstpointer row);

/* What a search finds the row by. */
char *aus_rows_dup_search_text (AusOwner owner, gconstpointer row);

/* Logs and journals the @differences of an update, and makes stale the results that rest on them.
 */
void aus_rows_note_update (AusLibrary *library, AusItemKind kind, AusId id,
                           const GPtrArray *differences);

AusPatient *aus_rows_read_patient (AusQuery *query);
AusRecording *aus_rows_read_recording (AusQuery *query);

/* Each runs @query to its end. */
GPtrArray *aus_rows_read_sessions (AusQuery *query);
GPtrArray *aus_rows_read_recordings (AusQuery *query);

/* Each adds a row under the UUID that it has, and fills in the id. */
void aus_rows_insert_patient (AusLibrary *library, AusPatient *patient);
void aus_rows_insert_session (AusLibrary *library, AusSession *session);
void aus_rows_insert_recording (AusLibrary *library, AusRecording *recording);

/* Under @name, or "@name (2)" and so on where that is taken. */
AusId aus_rows_insert_author (AusLibrary *library, const char *uuid, const char *name,
                              AusAuthorKind kind);

/* 0, and no failure, where this user has none yet. */
AusId aus_rows_find_current_author (AusLibrary *library);

/* Whether a patient, session or recording is there and not in the trash; and failing unless it is.
 */
gboolean aus_rows_is_live (AusLibrary *library, AusItemKind kind, AusId id);
void aus_rows_require (AusLibrary *library, AusItemKind kind, AusId id);
void aus_rows_fail_missing (AusLibrary *library, AusItemKind kind);

void aus_rows_check_uuid (AusLibrary *library, const char *uuid);

char *aus_rows_dup_sites (const AusRecording *recording);

/* Reads n_channels and sites. */
void aus_rows_read_sites (AusQuery *query, AusRecording *recording);

/* Writes a line of the audit log, and tells other connections of @changes. */
void aus_rows_log (AusLibrary *library, AusAction action, AusItemKind kind, AusId id,
                   AusChange changes);

/* Each enters a change in the step that can be undone, where the connection is making one. */
void aus_journal_note_added (AusLibrary *library, AusItemKind kind, AusId id);
void aus_journal_note_trashed (AusLibrary *library, AusItemKind kind, AusId id);
void aus_journal_note_moved (AusLibrary *library, AusItemKind kind, AusId id, AusId from, AusId to);
void aus_journal_note_value (AusLibrary *library, AusItemKind kind, AusId id,
                             const AusDifference *difference);
void aus_journal_note_origin (AusLibrary *library, AusId patient, const char *origin);
void aus_journal_note_labels (AusLibrary *library, AusId recording, AusId author,
                              const AusLabels *old);

/* Label sets. The first gives 0 where there is none. */
AusId aus_rows_find_set (AusLibrary *library, AusId recording, AusId author);
AusId aus_rows_insert_set (AusLibrary *library, AusId recording, AusId author, AusId based_on);
AusLabels *aus_rows_load_set (AusLibrary *library, AusId set);
void aus_rows_fill_set (AusLibrary *library, AusId set, const AusLabels *labels);

/* Ends a change to a set. @origin is the UUID of the library that it was copied from, or NULL. */
void aus_rows_stamp_set (AusLibrary *library, AusId set, gint64 version, gint64 n_edits,
                         const char *origin);

/* Whether two sets say the same, whatever their UUIDs. */
gboolean aus_rows_labels_equal (const AusLabels *a, const AusLabels *b);

/* Gives the recording the status that its tasks amount to. */
void aus_rows_sum_up_tasks (AusLibrary *library, AusId recording);

/* Makes @author's task in progress, where it was to do. */
void aus_rows_begin_task (AusLibrary *library, AusId recording, AusId author);

/* The AusOwnKinds; and adding those of @kinds whose names are new, as far as there is room. */
GPtrArray *aus_rows_list_kinds (AusLibrary *library);
void aus_rows_add_kinds (AusLibrary *library, const GPtrArray *kinds);

/* Finishes the rewriting of the file that a crash cut short. Not inside a transaction. */
void aus_rows_resume_scrub (AusLibrary *library);

/* The two halves of erasing: deleting what went to the trash until a time; and, outside a
 * transaction, writing the file anew. */
void aus_rows_erase_trash (AusLibrary *library, gint64 until_us);
void aus_rows_rewrite (AusLibrary *library);
