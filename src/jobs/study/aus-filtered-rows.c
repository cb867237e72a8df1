#include "aus-filtered-rows.h"

#include "aus-analysis-library.h"
#include "aus-columns.h"
#include "aus-recording-audio.h"
#include "aus-workers.h"

typedef struct {
  const char *path;
  GArray *rows;
  AusGroups groups;
} Work;

static void
clear_row (gpointer data)
{
  AusFilteredRow *row = data;

  g_clear_pointer (&row->spectrum_db, g_free);
  g_clear_pointer (&row->results, aus_results_unref);
  g_clear_pointer (&row->spans, g_array_unref);
  g_clear_pointer (&row->shape, g_free);
  g_clear_pointer (&row->modulation, g_free);
}

GArray *
aus_filtered_rows_new (void)
{
  GArray *rows = g_array_new (FALSE, TRUE, sizeof (AusFilteredRow));

  g_array_set_clear_func (rows, clear_row);
  return rows;
}

static void
measure_row (AusLibrary *library, AusFilteredRow *row, AusGroups groups,
             const AusProgress *progress)
{
  g_autoptr (AusSnapshot) snapshot =
      aus_library_load_snapshot (library, AUS_TAG_RECORDING (row->tag), NULL);
  AusEach each = row->ask == AUS_ASK_BREATHS  ? AUS_EACH_BREATH
                 : row->ask == AUS_ASK_LABELS ? AUS_EACH_LABEL
                                              : AUS_EACH_RECORDING;
  AusAnalysisOptions options = { groups };
  double spectrum[AUS_EQUALIZER_BINS];

  if (snapshot == NULL || !aus_analysis_load_settings (library, snapshot, &options.settings, NULL))
    return;

  g_autoptr (AusLabels) labels =
      aus_labels_for_channel (snapshot->labels, AUS_TAG_CHANNEL (row->tag));

  if (each != AUS_EACH_RECORDING && !row->provisional && aus_rows_need_suggestions (labels, each))
    return;

  g_autoptr (AusAudio) audio = aus_recording_decode (library, AUS_TAG_RECORDING (row->tag),
                                                     AUS_DECODE_ANALYSIS, progress, NULL);

  if (audio == NULL || AUS_TAG_CHANNEL (row->tag) > audio->n_channels)
    return;

  const AusSignal *heard = audio->channels[AUS_TAG_CHANNEL (row->tag) - 1].analysis;
  g_autoptr (AusSignal) signal =
      row->gains_db != NULL ? aus_equalizer_apply (row->gains_db, heard) : aus_signal_ref (heard);
  g_autoptr (AusChannel) channel = aus_channel_new (signal, labels, NULL, &options.settings);

  if (each != AUS_EACH_RECORDING) {
    row->spans = aus_analyze_signal_rows (signal, labels, each, &options, progress, NULL);
  } else if (row->ask == AUS_ASK_RESULTS) {
    row->results = aus_analyze_channel (signal, labels, &options, progress, NULL);
  } else if (row->ask == AUS_ASK_PROFILES) {
    row->shape = aus_shape_new (channel, progress, NULL);
    row->modulation = aus_modulation_new (channel, progress, NULL);
  } else if (aus_equalizer_measure (signal, spectrum)) {
    row->spectrum_db = g_memdup2 (spectrum, sizeof spectrum);
  }
}

/* Each worker writes to its own row alone. */
static gpointer
measure (guint item, const AusProgress *progress, gpointer data)
{
  const Work *work = data;
  AusFilteredRow *row = &g_array_index (work->rows, AusFilteredRow, item);
  g_autoptr (AusLibrary) library = aus_library_connect (work->path, NULL);

  if (library != NULL)
    measure_row (library, row, work->groups, &(AusProgress){ progress->cancellable });
  return row;
}

static gboolean
go_on (guint item, gpointer row, gpointer data, GError **error)
{
  return TRUE;
}

static void
keep (gpointer row)
{
}

gboolean
aus_filtered_rows_measure (AusLibrary *library, GArray *rows, AusGroups groups,
                           const AusProgress *progress, GError **error)
{
  Work work = { aus_library_get_path (library), rows, groups };

  return aus_workers_run (&(AusItems){ rows->len, 0, FALSE, measure, go_on, keep, &work }, progress,
                          error) &&
         aus_progress_check (progress, error);
}
