#include "aus-share.h"

#include "aus-recording-audio.h"
#include "aus-wav-write.h"

#define HEADER_ROOM_BYTES 1000

typedef struct {
  AusWavFormat format;
  GByteArray *bytes;
} Sound;

static gboolean
fits (float sample, float steps)
{
  float scaled = sample * steps;
  return scaled == rintf (scaled) && scaled >= -steps && scaled < steps;
}

/* Finds the smallest encoding that keeps every sample. */
static gboolean
widen_encoding (const AusFrames *frames, gpointer data, GError **error)
{
  AusWavEncoding *encoding = data;

  for (gsize i = 0; *encoding != AUS_WAV_FLOAT && i < frames->n_frames * frames->n_channels; i++) {
    if (!fits (frames->samples[i], 1 << 23))
      *encoding = AUS_WAV_FLOAT;
    else if (!fits (frames->samples[i], 1 << 15))
      *encoding = AUS_WAV_24_BIT;
  }
  return TRUE;
}

static gboolean
append_frames (const AusFrames *frames, gpointer data, GError **error)
{
  Sound *sound = data;

  aus_wav_append_frames (sound->bytes, sound->format, frames->samples, frames->n_frames);
  return TRUE;
}

static gboolean
is_within_limit (const AusAudio *audio, AusWavEncoding encoding)
{
  static const guint sizes[] = { [AUS_WAV_16_BIT] = 2, [AUS_WAV_24_BIT] = 3, [AUS_WAV_FLOAT] = 4 };

  return audio->n_frames * audio->n_channels * sizes[encoding] <=
         AUS_AUDIO_MAX_BYTES - HEADER_ROOM_BYTES;
}

static GBytes *
encode_bare_sound (AusLibrary *library, const AusRecording *recording, const AusProgress *progress,
                   GError **error)
{
  AusWavEncoding encoding = AUS_WAV_16_BIT;
  g_autoptr (AusAudio) audio = aus_recording_decode_frames (library, recording->id, widen_encoding,
                                                            &encoding, progress, error);

  if (audio == NULL)
    return NULL;
  if (!is_within_limit (audio, encoding))
    encoding = AUS_WAV_16_BIT;
  if (!is_within_limit (audio, encoding)) {
    g_set_error (error, AUS_DECODE_ERROR, AUS_DECODE_ERROR_LIMIT,
                 _ ("“%s” cannot be shared: as WAV it would pass the limit of 500 MB."),
                 recording->name);
    return NULL;
  }

  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  Sound sound = { { audio->rate_hz, audio->n_channels, encoding }, bytes };

  aus_wav_append_header (bytes, sound.format, audio->n_frames);
  g_autoptr (AusAudio) again =
      aus_recording_decode_frames (library, recording->id, append_frames, &sound, progress, error);
  return again != NULL ? g_byte_array_free_to_bytes (g_steal_pointer (&bytes)) : NULL;
}

gboolean
aus_share_write (AusLibrary *library, const AusShare *share, const AusDestination *destination,
                 const AusProgress *progress, GError **error)
{
  return aus_library_write_share (library, share, encode_bare_sound, destination, progress, error);
}
