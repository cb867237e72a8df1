#include "aus-side-by-side.h"

#include "aus-recording-audio.h"
#include "aus-site-tables.h"
#include "aus-timeline.h"
#include "aus-trace.h"

/* Breath sounds and wheezes lie under this, and every usual stethoscope reaches it. */
#define TOP_HZ 2000

typedef struct {
  AusWaveform *waveform;
  AusSonogram *sonogram;
  AusLabels *labels;
} Parts;

static void
parts_clear (Parts *parts)
{
  g_clear_pointer (&parts->waveform, aus_waveform_unref);
  g_clear_pointer (&parts->sonogram, aus_sonogram_unref);
  g_clear_pointer (&parts->labels, aus_labels_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Parts, parts_clear)

/* From the analysis signal, whose one rate gives both spectrograms the same bins and levels. */
static gboolean
load_parts (AusLibrary *library, const AusSummaryChannel *channel, Parts *parts,
            const AusProgress *progress, GError **error)
{
  g_autoptr (AusAudio) audio =
      aus_recording_decode (library, channel->recording->id, AUS_DECODE_ANALYSIS, progress, error);

  if (audio == NULL)
    return FALSE;

  const AusSignal *signal = audio->channels[channel->channel - 1].analysis;
  g_autoptr (AusChannel) prepared = aus_channel_new (signal, NULL, NULL, NULL);

  parts->waveform = aus_trace_new_usual (prepared);
  parts->labels = aus_labels_copy (channel->labels);
  if (channel->results != NULL)
    aus_labels_add_many (parts->labels, channel->results->suggestions->items,
                         channel->results->suggestions->n);
  parts->sonogram = aus_sonogram_new_spectrogram (signal, AUS_SONOGRAM_WINDOW_MS, progress, error);
  return parts->sonogram != NULL;
}

gboolean
aus_side_by_side_draw (AusLibrary *library, const AusSummaryChannel *const channels[2],
                       AusFigure *figures[2], const AusProgress *progress, GError **error)
{
  g_auto (Parts) first = { 0 }, second = { 0 };

  if (!load_parts (library, channels[0], &first, progress, error) ||
      !load_parts (library, channels[1], &second, progress, error))
    return FALSE;

  AusTimeline common = {
    .end_s = fmax (aus_waveform_get_duration (first.waveform),
                   aus_waveform_get_duration (second.waveform)),
    .reach =
        fmax (aus_waveform_get_reach (first.waveform), aus_waveform_get_reach (second.waveform)),
    .top_hz = TOP_HZ,
    .top_db =
        fmax (aus_sonogram_get_top_db (first.sonogram), aus_sonogram_get_top_db (second.sonogram)),
  };
  for (guint i = 0; i < 2; i++) {
    const Parts *parts = i == 0 ? &first : &second;

    common.waveform = parts->waveform;
    common.sonogram = parts->sonogram;
    common.labels = parts->labels;
    figures[i] = aus_timeline_figure_new (common, channels[i]->title);
  }
  return TRUE;
}

AusResultTable *
aus_side_by_side_table_new (const AusSummaryChannel *const channels[2], const char *const names[2])
{
  AusResultTable *table = aus_result_table_new ();
  g_autoptr (GPtrArray) indices = aus_indices_list_key ();
  const AusRecording *a = channels[0]->recording, *b = channels[1]->recording;

  aus_result_table_remark (table, _ ("Both pictures have the same scales."));
  if (g_strcmp0 (a->device, b->device) != 0 || g_strcmp0 (a->filter_mode, b->filter_mode) != 0)
    aus_result_table_remark (table, _ ("The stethoscope or its filter differs, which changes the "
                                       "sound more than most diseases do."));
  else if (a->session != b->session)
    aus_result_table_remark (table, _ ("Loudness cannot be compared between visits."));
  aus_result_table_add_column (table, _ ("Recording"), NULL);
  for (guint k = 0; k < indices->len; k++)
    aus_result_table_add_index (table, indices->pdata[k]);
  for (guint i = 0; i < 2; i++) {
    aus_site_row_begin (table, names[i], channels[i], NULL);
    for (guint k = 0; k < indices->len; k++) {
      const AusIndex *index = indices->pdata[k];

      aus_result_table_add_value (table, index, aus_site_get_value (channels[i], index->key), 0,
                                  NULL);
    }
  }
  return table;
}
