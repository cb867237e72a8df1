#include "aus-row-edit.h"

#include "aus-field.h"
#include "aus-text.h"

static gpointer
copy_row (AusItemKind kind, gconstpointer row)
{
  if (kind == AUS_ITEM_PATIENT)
    return aus_patient_copy (row);
  if (kind == AUS_ITEM_SESSION)
    return aus_session_copy (row);
  return aus_recording_copy (row);
}

static void
free_row (AusItemKind kind, gpointer row)
{
  if (kind == AUS_ITEM_PATIENT)
    aus_patient_free (row);
  else if (kind == AUS_ITEM_SESSION)
    aus_session_free (row);
  else
    aus_recording_free (row);
}

AusRowEdit *
aus_row_edit_new (AusItemKind kind, gconstpointer before, gconstpointer after)
{
  AusRowEdit *edit = g_new (AusRowEdit, 1);

  *edit = (AusRowEdit){ kind, copy_row (kind, before), copy_row (kind, after) };
  return edit;
}

void
aus_row_edit_free (AusRowEdit *edit)
{
  free_row (edit->kind, edit->before);
  free_row (edit->kind, edit->after);
  g_free (edit);
}

AusId
aus_row_edit_get_id (const AusRowEdit *edit)
{
  if (edit->kind == AUS_ITEM_PATIENT)
    return ((const AusPatient *) edit->after)->id;
  if (edit->kind == AUS_ITEM_SESSION)
    return ((const AusSession *) edit->after)->id;
  return ((const AusRecording *) edit->after)->id;
}

static void
carry_text (char **stored, const char *before, const char *after)
{
  if (g_strcmp0 (before, after) != 0)
    aus_set_text (stored, after);
}

static void
carry_values (AusOwner owner, gpointer stored, gconstpointer before, gconstpointer after)
{
  g_autoptr (GPtrArray) differences = aus_row_compare (owner, before, after);

  for (guint i = 0; i < differences->len; i++) {
    const AusDifference *difference = differences->pdata[i];
    aus_row_set_value (stored, difference->key, difference->new);
  }
}

static gboolean
edit_patient (AusLibrary *library, const AusPatient *before, AusPatient *after, GError **error)
{
  if (after->id == 0)
    return aus_library_put_patient (library, after, error);

  g_autoptr (AusPatient) row = aus_library_load_patient (library, after->id, error);
  if (row == NULL)
    return FALSE;
  carry_values (AUS_OF_PATIENT, row, before, after);
  return aus_library_put_patient (library, row, error);
}

static gboolean
edit_session (AusLibrary *library, const AusSession *before, AusSession *after, GError **error)
{
  if (after->id == 0)
    return aus_library_put_session (library, after, error);

  g_autoptr (AusSession) row = aus_library_load_session (library, after->id, error);
  if (row == NULL)
    return FALSE;
  carry_values (AUS_OF_VISIT, row, before, after);
  return aus_library_put_session (library, row, error);
}

static gboolean
edit_recording (AusLibrary *library, const AusRecording *before, const AusRecording *after,
                GError **error)
{
  g_autoptr (AusRecording) row = aus_library_load_recording (library, after->id, error);

  if (row == NULL)
    return FALSE;
  carry_text (&row->name, before->name, after->name);
  carry_text (&row->device, before->device, after->device);
  carry_text (&row->filter_mode, before->filter_mode, after->filter_mode);
  carry_text (&row->notes, before->notes, after->notes);
  for (guint i = 0; i < row->n_channels; i++)
    if (!aus_site_equal (before->sites[i], after->sites[i]))
      row->sites[i] = after->sites[i];
  return aus_library_put_recording (library, row, error) &&
         (before->status == after->status ||
          aus_library_set_status (library, row->id, after->status, error));
}

gboolean
aus_row_edit_apply (AusLibrary *library, AusRowEdit *edit, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  gboolean written;

  if (transaction == NULL)
    return FALSE;
  if (edit->kind == AUS_ITEM_PATIENT)
    written = edit_patient (library, edit->before, edit->after, error);
  else if (edit->kind == AUS_ITEM_SESSION)
    written = edit_session (library, edit->before, edit->after, error);
  else
    written = edit_recording (library, edit->before, edit->after, error);
  return written && aus_transaction_commit (transaction, error);
}

AusMove *
aus_move_new (AusItemKind kind, AusId id, AusId from)
{
  AusMove *move = g_new (AusMove, 1);

  *move = (AusMove){ kind, g_array_new (FALSE, FALSE, sizeof (AusId)), from };
  g_array_append_val (move->ids, id);
  return move;
}

AusMove *
aus_move_copy (const AusMove *move)
{
  AusMove *copy = g_memdup2 (move, sizeof *move);

  copy->ids = g_array_copy (move->ids);
  return copy;
}

void
aus_move_free (AusMove *move)
{
  g_array_unref (move->ids);
  g_free (move);
}

static gboolean
move_session (AusLibrary *library, AusId id, AusId patient, GError **error)
{
  g_autoptr (AusSession) session = aus_library_load_session (library, id, error);

  if (session == NULL)
    return FALSE;
  session->patient = patient;
  return aus_library_put_session (library, session, error);
}

static gboolean
move_rows (AusLibrary *library, const AusMove *move, AusId to, GError **error)
{
  for (guint i = 0; i < move->ids->len; i++) {
    AusId id = g_array_index (move->ids, AusId, i);

    if (move->kind == AUS_ITEM_SESSION ? !move_session (library, id, to, error)
                                       : !aus_library_move_recording (library, id, to, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
add_destination (AusLibrary *library, AusMove *move, GError **error)
{
  g_autoptr (AusSession) from = aus_library_load_session (library, move->from, error);
  g_autoptr (AusSession) to = aus_session_new (move->new_session_of);

  if (from == NULL)
    return FALSE;
  to->date = g_strdup (from->date);
  if (!aus_library_put_session (library, to, error))
    return FALSE;
  move->to = to->id;
  return TRUE;
}

gboolean
aus_move_apply (AusLibrary *library, AusMove *move, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  return transaction != NULL &&
         (move->new_session_of == 0 || add_destination (library, move, error)) &&
         move_rows (library, move, move->to, error) && aus_transaction_commit (transaction, error);
}

static gboolean
trash_if_empty (AusLibrary *library, AusId session, GError **error)
{
  g_autoptr (GPtrArray) left = aus_library_list_recordings (library, session, error);

  return left != NULL &&
         (left->len > 0 || aus_library_trash (library, AUS_ITEM_SESSION, session, error));
}

gboolean
aus_move_undo (AusLibrary *library, const AusMove *move, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  return transaction != NULL && move_rows (library, move, move->from, error) &&
         (move->new_session_of == 0 || trash_if_empty (library, move->to, error)) &&
         aus_transaction_commit (transaction, error);
}

static gboolean
gather_session (AusLibrary *library, AusId session, GHashTable *ids, GError **error)
{
  g_autoptr (GPtrArray) recordings = aus_library_list_recordings (library, session, error);

  for (guint i = 0; recordings != NULL && i < recordings->len; i++)
    g_hash_table_add (ids, GSIZE_TO_POINTER (((AusRecording *) recordings->pdata[i])->id));
  return recordings != NULL;
}

static gboolean
gather_patient (AusLibrary *library, AusId patient, GHashTable *ids, GError **error)
{
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (library, patient, error);

  for (guint i = 0; sessions != NULL && i < sessions->len; i++)
    if (!gather_session (library, ((AusSession *) sessions->pdata[i])->id, ids, error))
      return FALSE;
  return sessions != NULL;
}

GArray *
aus_row_names_list_recordings (AusLibrary *library, const GArray *rows, GError **error)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer id;

  for (guint i = 0; i < rows->len; i++) {
    AusRowName row = g_array_index (rows, AusRowName, i);

    if (row.kind == AUS_ITEM_RECORDING)
      g_hash_table_add (ids, GSIZE_TO_POINTER (row.id));
    else if (!(row.kind == AUS_ITEM_PATIENT ? gather_patient : gather_session) (library, row.id,
                                                                                ids, error))
      return NULL;
  }
  GArray *list = g_array_new (FALSE, FALSE, sizeof (AusId));

  g_hash_table_iter_init (&iter, ids);
  while (g_hash_table_iter_next (&iter, &id, NULL))
    g_array_append_vals (list, &(AusId){ (AusId) GPOINTER_TO_SIZE (id) }, 1);
  return list;
}
