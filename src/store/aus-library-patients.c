#include "aus-fold.h"
#include "aus-rows.h"
#include "aus-text.h"

AusPatient *
aus_rows_read_patient (AusQuery *query)
{
  AusPatient *patient = aus_patient_new (NULL);

  patient->id = aus_query_int (query);
  aus_query_copy_text (query, patient->uuid, sizeof patient->uuid);
  patient->synthetic = aus_query_int (query) != 0;
  aus_rows_read_fields (query, AUS_OF_PATIENT, patient);
  if (patient->identifier == NULL)
    patient->identifier = g_strdup ("");
  return patient;
}

static void
check_patient (AusLibrary *library, const AusPatient *patient, const char *identifier,
               const char *sort_key)
{
  if (identifier == NULL)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID, _ ("A patient needs an identifier."));
  else if (aus_sql_int (library,
                        "SELECT 1 FROM patients WHERE sort_key = ? AND trashed_us IS NULL"
                        " AND id != ?",
                        "sl", sort_key, patient->id))
    aus_sql_fail (library, AUS_LIBRARY_ERROR_EXISTS,
                  _ ("Another patient has the identifier “%s” already."), identifier);
  aus_rows_check_uuid (library, patient->uuid);
}

#define EDITABLE "synthetic, sort_key, search_text, changed_us" AUS_PATIENT_FIELDS (AUS_COLUMN)
#define EDITED "?3, ?4, ?5, ?6" AUS_PATIENT_FIELDS (AUS_PARAMETER)

/* Returns the id. */
static AusId
write_patient (AusLibrary *library, const AusPatient *patient)
{
  g_autofree char *identifier = aus_fold_name (patient->identifier);
  g_autofree char *sort_key = aus_fold_sort_key (identifier);
  g_autofree char *text = aus_rows_dup_search_text (AUS_OF_PATIENT, patient);
  AusPatient row = *patient;

  row.identifier = identifier;
  check_patient (library, patient, identifier, sort_key);

  g_auto (AusQuery) query =
      aus_sql_query (library,
                     "INSERT INTO patients (id, uuid, " EDITABLE ") VALUES (?1, ?2, " EDITED ")"
                     " ON CONFLICT (id) DO UPDATE SET (" EDITABLE ") = (" EDITED ") RETURNING id",
                     "rsissl", patient->id, patient->uuid, patient->synthetic != FALSE, sort_key,
                     text, g_get_real_time ());
  aus_rows_bind_fields (&query, AUS_OF_PATIENT, &row);
  return aus_query_step (&query) ? aus_query_int (&query) : 0;
}

void
aus_rows_insert_patient (AusLibrary *library, AusPatient *patient)
{
  patient->id = 0;
  patient->id = write_patient (library, patient);
  aus_journal_note_added (library, AUS_ITEM_PATIENT, patient->id);
}

static void
update_patient (AusLibrary *library, const AusPatient *patient)
{
  g_autoptr (AusPatient) old =
      aus_library_load_patient (library, patient->id, AUS_SQL_KEEP (library));
  g_autoptr (GPtrArray) differences = aus_row_compare (AUS_OF_PATIENT, old, patient);

  if (old == NULL || (differences->len == 0 && old->synthetic == patient->synthetic))
    return;
  write_patient (library, patient);
  aus_rows_note_update (library, AUS_ITEM_PATIENT, patient->id, differences);
}

gboolean
aus_library_put_patient (AusLibrary *library, AusPatient *patient, GError **error)
{
  AusPatient row = *patient;

  /* An update ignores the UUID, and a new row must not take one over from a copy. */
  aus_uuid_generate (row.uuid);
  aus_sql_begin (library);
  if (patient->id != 0) {
    update_patient (library, &row);
    return aus_sql_end (library, error);
  }
  aus_rows_insert_patient (library, &row);
  aus_rows_log (library, AUS_ACTION_CREATE, AUS_ITEM_PATIENT, row.id, AUS_CHANGE_CATALOG);
  if (!aus_sql_end (library, error))
    return FALSE;
  *patient = row;
  return TRUE;
}

static AusPatient *
return_patient (AusLibrary *library, AusPatient *patient, GError **error)
{
  return aus_sql_return (library, patient, (GDestroyNotify) aus_patient_free, error);
}

AusPatient *
aus_library_load_patient (AusLibrary *library, AusId id, GError **error)
{
  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT " AUS_PATIENT_COLUMNS " FROM patients p WHERE id = ? AND trashed_us IS NULL",
      "l", id);
  AusPatient *patient = aus_query_step (&query) ? aus_rows_read_patient (&query) : NULL;

  if (patient == NULL)
    aus_rows_fail_missing (library, AUS_ITEM_PATIENT);
  return return_patient (library, patient, error);
}

AusPatient *
aus_library_find_patient (AusLibrary *library, const char *identifier, GError **error)
{
  g_autofree char *name = aus_fold_name (identifier);
  g_autofree char *sort_key = aus_fold_sort_key (name);
  g_auto (AusQuery) query = aus_sql_query (library,
                                           "SELECT " AUS_PATIENT_COLUMNS " FROM patients p"
                                           " WHERE sort_key = ? AND trashed_us IS NULL",
                                           "s", sort_key);

  return return_patient (library, aus_query_step (&query) ? aus_rows_read_patient (&query) : NULL,
                         error);
}

AusPatient *
aus_library_require_patient (AusLibrary *library, const char *identifier, GError **error)
{
  AusPatient *patient = aus_library_find_patient (library, identifier, AUS_SQL_KEEP (library));
  g_autofree char *valid = g_utf8_make_valid (identifier, -1);

  if (patient == NULL)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_NOT_FOUND, _ ("The library has no patient “%s”."),
                  valid);
  return return_patient (library, patient, error);
}

GPtrArray *
aus_library_list_patients (AusLibrary *library, GError **error)
{
  GPtrArray *patients = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_patient_free);
  g_auto (AusQuery) query = aus_sql_query (library,
                                           "SELECT " AUS_PATIENT_COLUMNS " FROM patients p"
                                           " WHERE trashed_us IS NULL ORDER BY sort_key",
                                           "");

  while (aus_query_step (&query))
    g_ptr_array_add (patients, aus_rows_read_patient (&query));
  return aus_sql_return_list (library, patients, error);
}
