#include "aus-take-save.h"

#include "aus-import-labels.h"
#include "aus-library-recordings.h"

#define RECORDER_AUTHOR "Recorder"

static const struct {
  const char *name;
  guint size;
} encodings[] = {
  [AUS_WAV_16_BIT] = { "S16LE", 2 },
  [AUS_WAV_24_BIT] = { "S24LE", 3 },
  [AUS_WAV_FLOAT] = { "F32LE", 4 },
};

const char *
aus_take_format_get_name (AusWavEncoding encoding)
{
  return encodings[encoding].name;
}

gsize
aus_take_format_get_frame_size (AusWavFormat format)
{
  return format.n_channels * encodings[format.encoding].size;
}

static gboolean
find_format (const AusTake *take, AusWavFormat *format, GError **error)
{
  const AusRecording *recording = aus_take_get_recording (take);

  for (guint i = 0; i < G_N_ELEMENTS (encodings) && recording->n_channels > 0; i++) {
    if (g_strcmp0 (aus_take_get_format (take), encodings[i].name) == 0) {
      *format = (AusWavFormat){ recording->rate_hz, recording->n_channels, i };
      return TRUE;
    }
  }
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("Its format needs a newer version of Auscult."));
  return FALSE;
}

static GBytes *
read_as_wav (AusLibrary *library, const AusTake *take, GError **error)
{
  g_autoptr (GByteArray) wav = g_byte_array_new ();
  g_autoptr (GInputStream) stream = NULL;
  AusWavFormat format;
  goffset size;

  if (!find_format (take, &format, error))
    return NULL;
  stream = aus_library_open_take (library, take, &size, error);
  if (stream == NULL)
    return NULL;

  gsize frame_size = aus_take_format_get_frame_size (format);
  gsize n_frames = MIN (size, AUS_AUDIO_MAX_BYTES) / frame_size, got;
  if (n_frames == 0) {
    if (aus_library_remove_take (library, take, error))
      g_set_error_literal (error, AUS_DECODE_ERROR, AUS_DECODE_ERROR_NO_SOUND,
                           _ ("No sound was recorded."));
    return NULL;
  }
  aus_wav_append_header (wav, format, n_frames);

  guint header_size = wav->len;
  g_byte_array_set_size (wav, header_size + n_frames * frame_size);
  if (!g_input_stream_read_all (stream, wav->data + header_size, n_frames * frame_size, &got, NULL,
                                error))
    return NULL;
  g_byte_array_set_size (wav, header_size + got);
  return g_byte_array_free_to_bytes (g_steal_pointer (&wav));
}

static gboolean
swap (AusLibrary *library, const AusTake *take, AusRecording *recording, const AusLabels *gaps,
      GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  return transaction != NULL && aus_library_put_recording (library, recording, error) &&
         (gaps == NULL || gaps->n == 0 ||
          aus_import_store_labels (library, recording->id, RECORDER_AUTHOR, gaps, NULL, error)) &&
         aus_library_remove_take (library, take, error) &&
         aus_transaction_commit (transaction, error);
}

AusRecording *
aus_take_save (AusLibrary *library, const AusTake *take, const char *note, const AusLabels *gaps,
               AusAudio **audio, GError **error)
{
  g_autoptr (AusRecording) recording = aus_recording_copy (aus_take_get_recording (take));
  g_autoptr (GBytes) wav = read_as_wav (library, take, error);

  if (wav == NULL)
    return NULL;

  g_autoptr (GInputStream) to_decode = g_memory_input_stream_new_from_bytes (wav);
  g_autoptr (GInputStream) to_store = g_memory_input_stream_new_from_bytes (wav);
  g_autoptr (AusAudio) decoded =
      aus_decode_stream (to_decode, recording->name,
                         audio != NULL ? AUS_DECODE_ANALYSIS : AUS_DECODE_FACTS, NULL, error);
  if (decoded == NULL ||
      !aus_library_add_original (library, to_store, recording->sha256, NULL, error))
    return NULL;

  g_autofree char *found = aus_audio_dup_warnings (decoded);
  recording->id = 0;
  recording->duration_s = decoded->duration_s;
  g_free (recording->warnings);
  recording->warnings = note != NULL ? g_strjoin ("\n", note, found, NULL) : g_strdup (found);
  if (!swap (library, take, recording, gaps, error))
    return NULL;
  if (audio != NULL)
    *audio = g_steal_pointer (&decoded);
  return g_steal_pointer (&recording);
}
