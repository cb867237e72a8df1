/* A user's change to patients, sessions and recordings, in a form that can be taken back. */
#pragma once

#include "aus-store.h"

/* @before and @after are both AusPatients, AusSessions or AusRecordings. */
typedef struct {
  AusItemKind kind;
  gpointer before, after;
} AusRowEdit;

/* Copies the rows. */
AusRowEdit *aus_row_edit_new (AusItemKind kind, gconstpointer before, gconstpointer after);
void aus_row_edit_free (AusRowEdit *edit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusRowEdit, aus_row_edit_free)

/* 0 for a row that is still to be added. */
AusId aus_row_edit_get_id (const AusRowEdit *edit);

/* Stores only what differs between the two rows, so that what another program changed meanwhile
 * stays. A row without an id is added, and gets one. The edit with its rows swapped is the undo. */
gboolean aus_row_edit_apply (AusLibrary *library, AusRowEdit *edit, GError **error);

/* Sessions to a patient, or recordings to a session. */
typedef struct {
  AusItemKind kind;
  GArray *ids;
  AusId from, to;
  AusId new_session_of; /* a patient: `to` is made for them, with the date of `from` */
} AusMove;

/* Of the one row @id, with no destination yet. */
AusMove *aus_move_new (AusItemKind kind, AusId id, AusId from);
AusMove *aus_move_copy (const AusMove *move);
void aus_move_free (AusMove *move);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusMove, aus_move_free)

/* Each is all or nothing. */
gboolean aus_move_apply (AusLibrary *library, AusMove *move, GError **error);
gboolean aus_move_undo (AusLibrary *library, const AusMove *move, GError **error);

/* A patient, a session or a recording. */
typedef struct {
  AusItemKind kind;
  AusId id;
} AusRowName;

/* The AusIds of the recordings that the AusRowNames @rows are or hold, each once. */
GArray *aus_row_names_list_recordings (AusLibrary *library, const GArray *rows, GError **error);
