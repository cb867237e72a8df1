#include "aus-import-labels.h"

#include "aus-label-file.h"
#include "aus-label-words.h"
#include "aus-library-labels.h"
#include "aus-library-settings.h"

/* Annotators' tools round the last edge up. */
#define OVERRUN_SLACK_S 0.1

/* A setting outlives the trash, so it holds no heading, which might be a name. */
static char *
dup_setting (const GArray *columns)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);

  for (guint i = 0; i < columns->len; i++) {
    const AusLabelColumn *column = &g_array_index (columns, AusLabelColumn, i);
    const char *shape = column->heading != NULL               ? column->heading
                        : g_ascii_isdigit (*column->examples) ? "0"
                                                              : "";

    g_checksum_update (sum, (const guchar *) shape, (gssize) strlen (shape) + 1);
  }
  return g_strconcat ("label-columns.", g_checksum_get_string (sum), NULL);
}

GStrv
aus_import_dup_answers (const GArray *columns)
{
  GStrv answers = g_new0 (char *, columns->len + 1);

  for (guint i = 0; i < columns->len; i++)
    answers[i] = g_strdup_printf (
        "%u=%s", i + 1, aus_label_role_get_key (g_array_index (columns, AusLabelColumn, i).role));
  return answers;
}

gboolean
aus_import_remember_columns (AusLibrary *library, const GArray *columns, GError **error)
{
  g_auto (GStrv) answers = aus_import_dup_answers (columns);
  g_autofree char *setting = dup_setting (columns), *text = g_strjoinv (" ", answers);
  g_autofree char *known = aus_library_find_setting (library, setting, NULL);

  return g_strcmp0 (known, text) == 0 || aus_library_set_setting (library, setting, text, error);
}

AusLabels *
aus_import_read_labels (AusLibrary *library, const char *path, AusLabelReading *reading,
                        GError **error)
{
  g_autoptr (GHashTable) words = aus_library_load_words (library, error);
  g_autoptr (AusLabels) labels = words != NULL ? aus_label_file_read (path, reading, error) : NULL;
  g_autofree char *setting =
      reading->columns != NULL && reading->answers == NULL ? dup_setting (reading->columns) : NULL;
  g_autofree char *taught =
      setting != NULL ? aus_library_find_setting (library, setting, NULL) : NULL;

  if (taught != NULL) {
    g_auto (GStrv) answers = g_strsplit (taught, " ", -1);

    g_clear_error (error);
    g_clear_pointer (&labels, aus_labels_unref);
    reading->answers = (const char *const *) answers;
    labels = aus_label_file_read (path, reading, error);
    reading->answers = NULL;
  }
  return labels != NULL ? aus_labels_map_words (labels, words) : NULL;
}

gboolean
aus_import_has_unknown_words (const AusLabels *labels)
{
  for (guint i = 0; i < labels->n; i++)
    if (labels->items[i].kind == AUS_LABEL_OTHER && labels->items[i].note != NULL)
      return TRUE;
  return FALSE;
}

char *
aus_import_dup_overrun_warning (const AusLabels *labels, double duration_s)
{
  guint count = 0;

  for (guint i = 0; i < labels->n; i++)
    count += labels->items[i].end_s > duration_s + OVERRUN_SLACK_S;
  if (count == 0)
    return NULL;
  return g_strdup_printf (ngettext ("%u label reaches past the end of the sound",
                                    "%u labels reach past the end of the sound", count),
                          count);
}

gboolean
aus_import_store_labels (AusLibrary *library, AusId recording, const char *author,
                         const AusLabels *labels, gboolean *changed, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  AusId id =
      transaction ? aus_library_ensure_author (library, author, AUS_AUTHOR_IMPORTED, error) : 0;

  return id != 0 && aus_library_replace_labels (library, recording, id, labels, changed, error) &&
         aus_transaction_commit (transaction, error);
}

gboolean
aus_import_add_annotator (AusLibrary *library, AusId recording, const char *name,
                          const AusLabels *labels, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  AusId id = transaction ? aus_library_ensure_author (library, name, AUS_AUTHOR_PERSON, error) : 0;
  g_autoptr (AusLabels) present =
      id != 0 ? aus_library_load_labels (library, recording, id, error) : NULL;

  if (present != NULL && present->n > 0) {
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_EXISTS,
                 _ ("%s has labelled this recording already."), name);
    return FALSE;
  }
  return present != NULL &&
         aus_library_replace_labels (library, recording, id, labels, NULL, error) &&
         aus_transaction_commit (transaction, error);
}
