#include "aus-analysis-files.h"

#include "aus-decode.h"
#include "aus-label-file.h"
#include "aus-workers.h"

#define DECODING_SHARE 0.2 /* of the time */

typedef struct {
  const char *const *paths;
  const AusFileOptions *options;
  AusFileFunc func;
  gpointer data;
} Run;

static void
free_analysis (gpointer data)
{
  AusFileAnalysis *analysis = data;

  g_clear_error (&analysis->failure);
  g_clear_pointer (&analysis->warnings, g_ptr_array_unref);
  g_clear_pointer (&analysis->labels, aus_labels_unref);
  for (guint i = 0; i < AUS_MAX_CHANNELS; i++) {
    g_clear_pointer (&analysis->results[i], aus_results_unref);
    g_clear_pointer (&analysis->rows[i], g_array_unref);
  }
  g_free (analysis);
}

static gboolean
read_labels (AusFileAnalysis *analysis, const AusFileOptions *options, GPtrArray *notes)
{
  g_autofree char *path = g_strdup (options->labels_path);
  g_auto (AusLabelReading) reading = { options->answers, analysis->path };

  if (path == NULL && !options->no_labels)
    path = aus_label_file_find (analysis->path, notes);
  if (path != NULL)
    analysis->labels = aus_label_file_read (path, &reading, &analysis->failure);
  if (analysis->labels != NULL)
    g_ptr_array_extend_and_steal (notes, g_steal_pointer (&reading.notes));
  return analysis->failure == NULL;
}

static gpointer
work_on_file (guint item, const AusProgress *progress, gpointer data)
{
  const Run *run = data;
  AusFileAnalysis *analysis = g_new0 (AusFileAnalysis, 1);
  AusAnalysisOptions options = { run->options->groups, run->options->settings };
  AusProgress decoding = aus_progress_part (progress, 0, DECODING_SHARE);
  AusProgress analyzing = aus_progress_part (progress, DECODING_SHARE, 1);
  g_autoptr (AusAudio) audio = NULL;

  analysis->path = run->paths[item];
  audio = aus_decode_file (analysis->path, AUS_DECODE_ANALYSIS, &decoding, &analysis->failure);
  if (audio == NULL || !read_labels (analysis, run->options, audio->warnings))
    return analysis;
  analysis->duration_s = audio->duration_s;
  analysis->n_channels = audio->n_channels;
  analysis->warnings = g_ptr_array_ref (audio->warnings);
  for (guint i = 0; i < audio->n_channels && analysis->failure == NULL; i++) {
    AusProgress part = aus_progress_part (&analyzing, (double) i / audio->n_channels,
                                          (i + 1.0) / audio->n_channels);
    g_autoptr (AusLabels) labels = aus_labels_for_channel (analysis->labels, i + 1);

    if (aus_audio_is_left_out (audio, i + 1))
      continue;
    if (run->options->each != AUS_EACH_RECORDING)
      analysis->rows[i] =
          aus_analyze_signal_rows (audio->channels[i].analysis, labels, run->options->each,
                                   &options, &part, &analysis->failure);
    else
      analysis->results[i] = aus_analyze_channel (audio->channels[i].analysis, labels, &options,
                                                  &part, &analysis->failure);
  }
  return analysis;
}

static gboolean
finish_file (guint item, gpointer analysis, gpointer data, GError **error)
{
  const Run *run = data;

  run->func (analysis, run->data);
  return TRUE;
}

gboolean
aus_analyze_files (const char *const *paths, const AusFileOptions *options, AusFileFunc func,
                   gpointer data, const AusProgress *progress, GError **error)
{
  Run run = { paths, options, func, data };

  return aus_workers_run (&(AusItems){ g_strv_length ((GStrv) paths), options->jobs, FALSE,
                                       work_on_file, finish_file, free_analysis, &run },
                          progress, error);
}
