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
}

GArray *
aus_filtered_rows_new (void)
{
  GArray *rows = g_array_new (FALSE, TRUE, sizeof (AusFilteredRow));

  g_array_set_clear_func (rows, clear_row);
  return rows;
}

static AusResults *
analyze (AusLibrary *library, const AusFilteredRow *row, const AusSignal *signal, AusGroups groups,
         const AusProgress *progress)
{
  g_autoptr (AusSnapshot) snapshot =
      aus_library_load_snapshot (library, AUS_TAG_RECORDING (row->tag), NULL);
  AusAnalysisOptions options = { groups };

  if (snapshot == NULL || !aus_analysis_load_settings (library, snapshot, &options.settings, NULL))
    return NULL;

  g_autoptr (AusLabels) labels =
      aus_labels_for_channel (snapshot->labels, AUS_TAG_CHANNEL (row->tag));
  g_autoptr (AusSignal) filtered = aus_equalizer_apply (row->gains_db, signal);

  return aus_analyze_channel (filtered, labels, &options, progress, NULL);
}

/* Each worker writes to its own row alone. */
static gpointer
measure (guint item, const AusProgress *progress, gpointer data)
{
  const Work *work = data;
  AusFilteredRow *row = &g_array_index (work->rows, AusFilteredRow, item);
  AusProgress quiet = { progress->cancellable };
  g_autoptr (AusLibrary) library = aus_library_connect (work->path, NULL);
  g_autoptr (AusAudio) audio = library != NULL
                                   ? aus_recording_decode (library, AUS_TAG_RECORDING (row->tag),
                                                           AUS_DECODE_ANALYSIS, &quiet, NULL)
                                   : NULL;
  double spectrum[AUS_EQUALIZER_BINS];

  if (audio == NULL || AUS_TAG_CHANNEL (row->tag) > audio->n_channels)
    return row;

  const AusSignal *signal = audio->channels[AUS_TAG_CHANNEL (row->tag) - 1].analysis;

  if (row->gains_db != NULL)
    row->results = analyze (library, row, signal, work->groups, &quiet);
  else if (aus_equalizer_measure (signal, spectrum))
    row->spectrum_db = g_memdup2 (spectrum, sizeof spectrum);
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
