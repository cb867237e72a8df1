/* Plain samples, through libsndfile. Starting GStreamer takes longer than reading a typical
 * recording does, and its decoders of A-law and µ-law refuse a stethoscope's 4 kHz. */
#include "aus-collector.h"

#define BLOCK_SAMPLES 32768

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SNDFILE, sf_close)

/* The source's range, as a file. */
typedef struct {
  AusAudioSource *source;
  sf_count_t at;
  GError *error;
} Range;

static sf_count_t
get_length (void *data)
{
  return ((Range *) data)->source->length;
}

static sf_count_t
seek (sf_count_t offset, int whence, void *data)
{
  Range *range = data;

  return range->at = offset + (whence == SEEK_CUR   ? range->at
                               : whence == SEEK_END ? get_length (range)
                                                    : 0);
}

static sf_count_t
tell (void *data)
{
  return ((Range *) data)->at;
}

static sf_count_t
read_bytes (void *buffer, sf_count_t wanted, void *data)
{
  Range *range = data;
  sf_count_t n = MIN (wanted, get_length (range) - range->at);

  if (n <= 0 || range->at < 0 || range->error != NULL ||
      !aus_audio_source_read (range->source, range->source->offset + range->at, buffer, n,
                              &range->error))
    return 0;
  range->at += n;
  return n;
}

static gboolean
collect (Range *range, AusCollector *collector, const AusProgress *progress, GError **error)
{
  AusAudioSource *source = range->source;
  SF_INFO info = { .samplerate = (int) source->rate_hz, (int) source->n_channels, source->format };
  g_autofree float *samples = g_new (float, BLOCK_SAMPLES);

  if (source->format != 0 &&
      !aus_collector_set_format (collector, source->rate_hz, source->n_channels, 0, error))
    return FALSE;

  g_autoptr (SNDFILE) file = sf_open_virtual (
      &(SF_VIRTUAL_IO){ get_length, seek, read_bytes, NULL, tell }, SFM_READ, &info, range);
  if (file == NULL)
    return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_DAMAGED,
                                  _ ("the file is damaged, or was not written to its end"));

  guint32 n_marks = 0;

  sf_command (file, SFC_GET_CUE_COUNT, &n_marks, sizeof n_marks);
  source->has_marks |= n_marks > 0;
  source->format = info.format;
  if (!aus_collector_set_format (collector, info.samplerate, info.channels,
                                 (double) info.frames / info.samplerate, error))
    return FALSE;
  for (sf_count_t done = 0, n;
       !aus_collector_is_done (collector) &&
       (n = sf_readf_float (file, samples, BLOCK_SAMPLES / info.channels)) > 0;
       done += n)
    if (!aus_progress_report (progress, (double) done / (double) info.frames, NULL, error) ||
        !aus_collector_add (collector, samples, n, error))
      return FALSE;
  return TRUE;
}

gboolean
aus_collect_pcm (AusAudioSource *source, AusCollector *collector, const AusProgress *progress,
                 GError **error)
{
  Range range = { source };
  gboolean ok = collect (&range, collector, progress, error);

  if (range.error == NULL)
    return ok;
  g_clear_error (error);
  g_propagate_error (error, range.error);
  return FALSE;
}
