#include "aus-study-library.h"

#include "aus-cohort-text.h"
#include "aus-columns.h"
#include "aus-equalizing.h"
#include "aus-frozen.h"
#include "aus-library-table.h"
#include "aus-local-ranges.h"
#include "aus-span-table.h"
#include "aus-store.h"
#include "aus-text.h"

#define DOCUMENT_KIND "study"
#define DRAFT_SETTING "study.draft"
#define DRAFT_NAME_SETTING "study.draft-name"

typedef struct {
  GPtrArray *patients, *recordings;
} Directory;

static void
directory_clear (Directory *self)
{
  g_clear_pointer (&self->patients, g_ptr_array_unref);
  g_clear_pointer (&self->recordings, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Directory, directory_clear)

static gboolean
directory_load (Directory *self, AusLibrary *library, GError **error)
{
  self->patients = aus_library_list_patients (library, error);
  self->recordings =
      self->patients != NULL ? aus_library_list_recordings (library, 0, error) : NULL;
  return self->recordings != NULL;
}

/* A table of each of @rows under the key that lies @offset bytes into it. */
static GHashTable *
index_rows (const GPtrArray *rows, gsize offset, GHashFunc hash, GEqualFunc equal)
{
  GHashTable *index = g_hash_table_new (hash, equal);

  for (guint i = 0; i < rows->len; i++)
    g_hash_table_insert (index, (char *) rows->pdata[i] + offset, rows->pdata[i]);
  return index;
}

/* Numbers each sound that several patients have. @sounds holds a text for each row. */
static void
mark_twins (AusTable *table, const GPtrArray *sounds)
{
  g_autoptr (GHashTable) owners = g_hash_table_new (g_str_hash, g_str_equal),
                         numbers = g_hash_table_new (g_str_hash, g_str_equal);
  int patient = aus_table_find_column (table, AUS_PATIENT_UUID_COLUMN);
  guint column = aus_table_add_column (table, AUS_TWIN_COLUMN);

  for (guint row = 0; row < sounds->len; row++) {
    const char *who = aus_column_get_text (table, row, patient),
               *owner = g_hash_table_lookup (owners, sounds->pdata[row]);
    if (owner == NULL)
      g_hash_table_insert (owners, sounds->pdata[row], (char *) who);
    else if (!g_str_equal (owner, who) && !g_hash_table_contains (numbers, sounds->pdata[row]))
      g_hash_table_insert (numbers, sounds->pdata[row],
                           GUINT_TO_POINTER (g_hash_table_size (numbers) + 1));
  }
  for (guint row = 0; row < sounds->len; row++)
    if (g_hash_table_contains (numbers, sounds->pdata[row]))
      aus_table_set_number (table, row, column,
                            GPOINTER_TO_UINT (g_hash_table_lookup (numbers, sounds->pdata[row])));
}

static void
mark_rows (const Directory *directory, AusTable *table)
{
  g_autoptr (GHashTable) patients =
      index_rows (directory->patients, offsetof (AusPatient, id), g_int64_hash, g_int64_equal);
  g_autoptr (GHashTable) recordings =
      index_rows (directory->recordings, offsetof (AusRecording, id), g_int64_hash, g_int64_equal);
  g_autofree double *patient_ids = aus_column_dup_numbers (table, "patient_id");
  g_autofree gint64 *tags = aus_column_dup_tags (table);
  g_autoptr (GPtrArray) sounds = g_ptr_array_new_with_free_func (g_free);
  guint patient_uuid = aus_table_add_column (table, AUS_PATIENT_UUID_COLUMN),
        recording_uuid = aus_table_add_column (table, AUS_RECORDING_UUID_COLUMN);
  int synthetic = -1;

  for (guint i = 0; i < directory->patients->len && synthetic < 0; i++)
    if (((const AusPatient *) directory->patients->pdata[i])->synthetic)
      synthetic = (int) aus_table_add_column (table, AUS_SYNTHETIC_COLUMN);
  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    const AusPatient *patient =
        g_hash_table_lookup (patients, &(AusId){ (AusId) patient_ids[row] });
    const AusRecording *recording =
        g_hash_table_lookup (recordings, &(AusId){ AUS_TAG_RECORDING (tags[row]) });
    aus_table_set_text (table, row, patient_uuid, patient->uuid);
    aus_table_set_text (table, row, recording_uuid, recording->uuid);
    if (synthetic >= 0)
      aus_table_set_number (table, row, synthetic, patient->synthetic);
    g_ptr_array_add (sounds,
                     g_strdup_printf ("%s %u", recording->sha256, AUS_TAG_CHANNEL (tags[row])));
  }
  mark_twins (table, sounds);
}

AusTable *
aus_study_load_table (AusLibrary *library, const AusProgress *progress, GError **error)
{
  g_autoptr (AusTransaction) reading = aus_library_begin_read (library, error);
  g_auto (Directory) directory = { NULL };
  AusTable *table = reading != NULL && directory_load (&directory, library, error)
                        ? aus_library_table_new (library, &(AusLibraryTableOptions){ .ids = TRUE },
                                                 progress, error)
                        : NULL;

  if (table != NULL)
    mark_rows (&directory, table);
  return table;
}

/* Gives frozen rows the names that their patients and recordings have today. */
static void
name_rows (const Directory *directory, AusTable *table)
{
  g_autoptr (GHashTable) patients =
      index_rows (directory->patients, offsetof (AusPatient, uuid), g_str_hash, g_str_equal);
  g_autoptr (GHashTable) recordings =
      index_rows (directory->recordings, offsetof (AusRecording, uuid), g_str_hash, g_str_equal);
  int patient_uuid = aus_table_find_column (table, AUS_PATIENT_UUID_COLUMN),
      recording_uuid = aus_table_find_column (table, AUS_RECORDING_UUID_COLUMN);
  int who = aus_table_find_column (table, "patient"),
      name = aus_table_find_column (table, "recording"),
      id = aus_table_find_column (table, "recording_id");

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    const char *uuid = aus_column_get_text (table, row, patient_uuid);
    const AusPatient *patient = g_hash_table_lookup (patients, uuid);
    const AusRecording *recording =
        g_hash_table_lookup (recordings, aus_column_get_text (table, row, recording_uuid));
    g_autofree char *start = g_strndup (uuid, 13), *valid = g_utf8_make_valid (start, -1),
                    *gone = g_strdup_printf (_ ("Removed (%s)"), valid);
    aus_table_set_text (table, row, who, patient != NULL ? patient->identifier : gone);
    if (recording != NULL && name >= 0 && id >= 0) {
      aus_table_set_text (table, row, name, recording->name);
      aus_table_set_number (table, row, id, (double) recording->id);
    }
  }
}

AusTable *
aus_study_load_values (AusLibrary *library, const AusStudy *study, const AusProgress *progress,
                       GError **error)
{
  gboolean spans = AUS_UNIT_IS_SPAN (study->filter->unit);
  double share = study->equalizers->len > 0 || spans ? 0.05 : 1;
  AusProgress reading = aus_progress_part (progress, 0, share),
              equalizing = aus_progress_part (progress, share, 1);
  g_autoptr (AusTable) table = study->frozen.day != NULL
                                   ? aus_frozen_dup_values (&study->frozen, error)
                                   : aus_study_load_table (library, &reading, error);
  g_auto (Directory) directory = { NULL };

  if (table == NULL)
    return NULL;
  if (study->frozen.day == NULL) {
    if (!aus_equalize_table (library, study->equalizers, table, &equalizing, error))
      return NULL;
    return spans ? aus_span_table_new (library, study, table, &equalizing, error)
                 : g_steal_pointer (&table);
  }
  if (!directory_load (&directory, library, error))
    return NULL;
  name_rows (&directory, table);
  return g_steal_pointer (&table);
}

AusReferences *
aus_references_load (AusLibrary *library, const AusProgress *progress, GError **error)
{
  g_autoptr (AusLocalRanges) ranges = aus_local_ranges_load (library, progress, error);

  return ranges != NULL ? aus_references_new_take (g_ptr_array_ref (ranges->sets)) : NULL;
}

gboolean
aus_study_save (AusLibrary *library, const AusStudy *study, GError **error)
{
  g_autoptr (GBytes) bytes = aus_study_serialize (study);
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  g_autoptr (AusStudy) stored =
      transaction != NULL ? aus_study_load (library, study->name, NULL) : NULL;

  if (stored != NULL && !aus_study_admits (stored, study)) {
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_EXISTS,
                 _ ("The study “%s” is frozen, and cannot be replaced. Choose another name."),
                 study->name);
    return FALSE;
  }
  return transaction != NULL &&
         aus_library_put_document (library, DOCUMENT_KIND, study->name, bytes, error) &&
         aus_transaction_commit (transaction, error);
}

static GBytes *
require_document (AusLibrary *library, const char *name, GError **error)
{
  GError *failure = NULL;
  GBytes *bytes = aus_library_find_document (library, DOCUMENT_KIND, name, &failure);

  if (failure != NULL)
    g_propagate_error (error, failure);
  else if (bytes == NULL)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND,
                 _ ("There is no study called “%s”"), name);
  return bytes;
}

AusStudy *
aus_study_load (AusLibrary *library, const char *name, GError **error)
{
  g_autoptr (GBytes) bytes = require_document (library, name, error);

  return bytes != NULL ? aus_study_deserialize (bytes, name, error) : NULL;
}

gboolean
aus_study_remove (AusLibrary *library, const char *name, GError **error)
{
  g_autoptr (GBytes) bytes = require_document (library, name, error);

  return bytes != NULL && aus_library_remove_document (library, DOCUMENT_KIND, name, error);
}

GStrv
aus_study_list (AusLibrary *library, GError **error)
{
  return aus_library_list_documents (library, DOCUMENT_KIND, error);
}

gboolean
aus_study_save_draft (AusLibrary *library, const AusStudy *study, GError **error)
{
  g_autoptr (GBytes) bytes = aus_study_serialize (study);
  g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  return transaction != NULL && aus_library_set_setting (library, DRAFT_SETTING, text, error) &&
         aus_library_set_setting (library, DRAFT_NAME_SETTING, study->name, error) &&
         aus_transaction_commit (transaction, error);
}

AusStudy *
aus_study_load_draft (AusLibrary *library)
{
  g_autofree char *text = aus_library_find_setting (library, DRAFT_SETTING, NULL);
  g_autofree char *name = aus_library_find_setting (library, DRAFT_NAME_SETTING, NULL);
  g_autoptr (GBytes) bytes = text != NULL ? g_bytes_new (text, strlen (text)) : NULL;
  AusStudy *study = bytes != NULL ? aus_study_deserialize (bytes, "", NULL) : NULL;

  if (study == NULL)
    return aus_study_new ();
  aus_set_text (&study->name, name);
  return study;
}

guint
aus_study_count_unanalyzed (const AusTable *table)
{
  int excluded = aus_table_find_column (table, "excluded");
  guint n = 0;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    n += g_str_equal (aus_column_get_text (table, row, excluded), "not analysed yet");
  return n;
}
