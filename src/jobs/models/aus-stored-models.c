#include "aus-stored-models.h"

#include "aus-field.h"
#include "aus-file.h"
#include "aus-own-model.h"
#include "aus-text.h"

#define MAX_NAME_CHARS 80

static void
free_stored (gpointer data)
{
  AusStoredModel *stored = data;

  aus_model_unref (stored->model);
  g_free (stored->name);
  g_free (stored);
}

GPtrArray *
aus_stored_models_load (AusLibrary *library, GError **error)
{
  g_auto (GStrv) names = aus_library_list_documents (library, AUS_MODEL_DOCUMENT_KIND, error);

  if (names == NULL)
    return NULL;

  GPtrArray *models = g_ptr_array_new_with_free_func (free_stored);
  for (GStrv name = names; *name != NULL; name++) {
    AusModel *model = aus_stored_model_load (library, *name, NULL);

    if (model != NULL)
      g_ptr_array_add (models, g_memdup2 (&(AusStoredModel){ g_strdup (*name), model },
                                          sizeof (AusStoredModel)));
  }
  return models;
}

typedef struct {
  const AusSnapshot *snapshot;
  const AusResults *results;
} Channel;

/* An index, a clinical measure or a field, as the library's table has them. */
static double
read_feature (const char *key, gconstpointer data)
{
  const Channel *channel = data;
  const AusSession *session = channel->snapshot->session;
  const char *field = g_hash_table_lookup (session->fields, key);
  double value;

  if (aus_results_lookup (channel->results, key) != NULL)
    return aus_results_get (channel->results, key);
  for (guint m = 0; m < AUS_N_MEASURES; m++) {
    if (g_str_equal (key, aus_field_of_measure (m)->key))
      return aus_session_get_measure (session, channel->snapshot->patient, m);
  }
  if (g_str_equal (key, "duration_s"))
    return channel->snapshot->recording->duration_s;

  /* The table puts this before a field that is called what one of its own columns is. */
  while (field == NULL && g_str_has_prefix (key, "field_")) {
    key += strlen ("field_");
    field = g_hash_table_lookup (session->fields, key);
  }
  return field != NULL && aus_parse_number (field, &value) ? value : NAN;
}

void
aus_stored_models_apply (const GPtrArray *models, const AusSnapshot *snapshot, guint channel,
                         AusResults *results)
{
  const AusRecording *recording = snapshot->recording;
  g_autofree char *device = recording->device != NULL
                                ? g_strjoin (", ", recording->device, recording->filter_mode, NULL)
                                : g_strdup (recording->filter_mode);
  AusCase subject = { read_feature, &(Channel){ snapshot, results }, device,
                      results->excluded != NULL || results->quality == AUS_QUALITY_POOR };

  for (guint i = 0; i < models->len; i++) {
    const AusStoredModel *stored = models->pdata[i];
    g_autofree char *key = g_strconcat (AUS_OWN_MODEL_PREFIX, stored->name, NULL);

    aus_own_model_judge (stored->model, &subject, aus_results_add_classification (results, key));
  }
}

static gboolean
is_good_name (const char *name)
{
  if (!g_utf8_validate (name, -1, NULL) || g_utf8_strlen (name, -1) > MAX_NAME_CHARS)
    return FALSE;
  for (const char *c = name; *c != '\0'; c = g_utf8_next_char (c)) {
    if (g_unichar_iscntrl (g_utf8_get_char (c)))
      return FALSE;
  }
  return name[strspn (name, " ")] != '\0';
}

static gboolean
is_taken (AusLibrary *library, const char *name)
{
  g_auto (GStrv) names = aus_library_list_documents (library, AUS_MODEL_DOCUMENT_KIND, NULL);

  return names != NULL && g_strv_contains ((const char *const *) names, name);
}

gboolean
aus_stored_model_check_name (AusLibrary *library, const char *name, gboolean replace,
                             GError **error)
{
  if (!is_good_name (name)) {
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_INVALID,
                 _ ("A model’s name is one line of 1 to %u characters."), MAX_NAME_CHARS);
    return FALSE;
  }
  if (!replace && is_taken (library, name)) {
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_EXISTS,
                 _ ("The library already has a model named “%s”."), name);
    return FALSE;
  }
  return TRUE;
}

char *
aus_stored_model_suggest_name (AusLibrary *library, const AusModel *model)
{
  const char *label = aus_model_get_note (model, "label");
  g_autofree char *stem =
      g_strdup_printf ("%s-%s", label != NULL && is_good_name (label) ? label : "model",
                       aus_classifier_get_key (aus_model_get_classifier (model)));
  glong length = g_utf8_strlen (stem, -1);

  /* The end is kept, with room for a number. */
  const char *tail = g_utf8_offset_to_pointer (stem, MAX (0, length - (MAX_NAME_CHARS - 8)));
  char *name = g_strdup (tail);
  for (guint n = 2; is_taken (library, name); n++) {
    g_free (name);
    name = g_strdup_printf ("%s-%u", tail, n);
  }
  return name;
}

gboolean
aus_stored_model_put (AusLibrary *library, const char *name, const AusModel *model,
                      gboolean replace, GError **error)
{
  g_autoptr (GBytes) bytes = aus_model_to_bytes (model);
  g_autoptr (AusModel) readable = aus_model_from_bytes (bytes, NULL);

  if (readable == NULL) {
    g_set_error_literal (error, AUS_LEARN_ERROR, AUS_LEARN_ERROR_TOO_MANY,
                         _ ("The model is too large to store. Keep fewer features."));
    return FALSE;
  }

  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  return transaction != NULL && aus_stored_model_check_name (library, name, replace, error) &&
         aus_library_put_document (library, AUS_MODEL_DOCUMENT_KIND, name, bytes, error) &&
         aus_transaction_commit (transaction, error);
}

static GBytes *
require_bytes (AusLibrary *library, const char *name, GError **error)
{
  GError *failure = NULL;
  GBytes *bytes = aus_library_find_document (library, AUS_MODEL_DOCUMENT_KIND, name, &failure);

  if (failure != NULL)
    g_propagate_error (error, failure);
  else if (bytes == NULL)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND,
                 _ ("The library has no model named “%s”."), name);
  return bytes;
}

AusModel *
aus_stored_model_load (AusLibrary *library, const char *name, GError **error)
{
  g_autoptr (GBytes) bytes = require_bytes (library, name, error);

  return bytes != NULL ? aus_model_from_bytes (bytes, error) : NULL;
}

gboolean
aus_stored_model_remove (AusLibrary *library, const char *name, GError **error)
{
  g_autoptr (GBytes) bytes = require_bytes (library, name, error);

  return bytes != NULL &&
         aus_library_remove_document (library, AUS_MODEL_DOCUMENT_KIND, name, error);
}

gboolean
aus_stored_model_export (AusLibrary *library, const char *name, const char *path,
                         gboolean overwrite, GError **error)
{
  g_autoptr (AusModel) model = aus_stored_model_load (library, name, error);

  return model != NULL && aus_own_model_save (model, path, overwrite, error) &&
         aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_LIBRARY, 0, error);
}

gboolean
aus_own_model_save (const AusModel *model, const char *path, gboolean overwrite, GError **error)
{
  if (aus_library_is_own_file (path)) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_FILENAME,
                         _ ("A model cannot be written under the name of a library."));
    return FALSE;
  }
  return aus_model_save (model, path, overwrite, error);
}

char *
aus_stored_model_import (AusLibrary *library, const char *path, const char *name, gboolean replace,
                         GError **error)
{
  g_autoptr (AusModel) model = aus_model_load (path, error);
  g_autofree char *chosen = name != NULL ? g_strdup (name) : g_filename_display_basename (path);

  if (model == NULL)
    return NULL;
  if (name == NULL && aus_file_has_extension (chosen, AUS_MODEL_EXTENSION))
    chosen[strlen (chosen) - strlen (AUS_MODEL_EXTENSION)] = '\0';
  if (!aus_stored_model_put (library, chosen, model, replace, error))
    return NULL;
  return g_steal_pointer (&chosen);
}
