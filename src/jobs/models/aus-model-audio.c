#include "aus-model-audio.h"

#include "aus-analysis.h"
#include "aus-decode.h"
#include "aus-label-file.h"

enum {
  FILE_COLUMN,
  CHANNEL_COLUMN,
  QUALITY_COLUMN,
  EXCLUDED_COLUMN,
  FIRST_FEATURE
};

static void
add_channel (AusTable *table, const char *name, guint channel, const AusResults *results)
{
  guint row = aus_table_add_row (table);

  aus_table_set_text (table, row, FILE_COLUMN, name);
  aus_table_set_number (table, row, CHANNEL_COLUMN, channel);
  aus_table_set_text (table, row, QUALITY_COLUMN, aus_quality_get_key (results->quality));
  aus_table_set_text (table, row, EXCLUDED_COLUMN, results->excluded);
  for (guint c = FIRST_FEATURE; c < aus_table_get_n_columns (table); c++)
    aus_table_set_number (table, row, c,
                          aus_results_get (results, aus_table_get_column_name (table, c)));
}

static gboolean
add_file (AusTable *table, const char *path, const AusProgress *progress, GError **error)
{
  AusProgress quiet = { progress->cancellable };
  g_autoptr (AusAudio) audio = aus_decode_file (path, AUS_DECODE_ANALYSIS, &quiet, error);
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *beside = aus_label_file_find (path, NULL);
  g_auto (AusLabelReading) reading = { .audio_path = path };
  g_autoptr (AusLabels) labels = NULL;

  if (audio == NULL ||
      (beside != NULL && (labels = aus_label_file_read (beside, &reading, error)) == NULL))
    return FALSE;
  for (guint channel = 1; channel <= audio->n_channels; channel++) {
    g_autoptr (AusLabels) own = aus_labels_for_channel (labels, channel);
    g_autoptr (AusResults) results =
        aus_analyze_channel (audio->channels[channel - 1].analysis, own, NULL, &quiet, error);

    if (results == NULL)
      return FALSE;
    add_channel (table, name, channel, results);
  }
  return TRUE;
}

AusTable *
aus_model_measure_files (const AusModel *model, const char *const *paths,
                         const AusProgress *progress, GError **error)
{
  static const char *const leading[] = { "file", "channel", "quality", "excluded" };
  g_autoptr (AusTable) table = aus_table_new ();
  double n = g_strv_length ((GStrv) paths);

  for (guint i = 0; i < G_N_ELEMENTS (leading); i++)
    aus_table_add_column (table, leading[i]);
  for (const char *const *feature = aus_model_get_features (model); *feature != NULL; feature++)
    aus_table_add_column (table, *feature);
  for (guint i = 0; paths[i] != NULL; i++) {
    AusProgress part = aus_progress_part (progress, i / n, (i + 1) / n);

    if (!aus_progress_report (&part, 0, NULL, error) || !add_file (table, paths[i], &part, error))
      return NULL;
  }
  return g_steal_pointer (&table);
}
