#include "aus-audio-source.h"

gboolean
aus_audio_source_read (const AusAudioSource *source, goffset offset, gpointer buffer, gsize size,
                       GError **error)
{
  gsize done = 0;

  if (offset < source->size &&
      (!g_seekable_seek (G_SEEKABLE (source->stream), offset, G_SEEK_SET, NULL, error) ||
       !g_input_stream_read_all (source->stream, buffer, size, &done, NULL, error))) {
    g_prefix_error (error, "%s: ", source->name);
    return FALSE;
  }
  memset ((char *) buffer + done, 0, size - done);
  if (source->masked > 0 && source->masked >= offset && source->masked < offset + (goffset) size)
    ((char *) buffer)[source->masked - offset] = '_';
  return TRUE;
}

gboolean
aus_audio_source_fail (const AusAudioSource *source, GError **error, AusDecodeError code,
                       const char *cause, ...)
{
  va_list arguments;

  va_start (arguments, cause);
  g_autofree char *text = g_strdup_vprintf (cause, arguments);
  va_end (arguments);
  g_set_error (error, AUS_DECODE_ERROR, code, "%s: %s", source->name, text);
  return FALSE;
}

goffset
aus_audio_source_skip_tags (const AusAudioSource *source)
{
  goffset offset = 0;
  guint8 bytes[4096];

  for (guint i = 0; i < 8 && aus_audio_source_read (source, offset, bytes, 10, NULL); i++) {
    if (memcmp (bytes, "ID3", 3) != 0)
      break;
    gboolean has_footer = (bytes[5] & 0x10) != 0;
    offset += (has_footer ? 20 : 10) + ((bytes[6] & 0x7f) << 21 | (bytes[7] & 0x7f) << 14 |
                                        (bytes[8] & 0x7f) << 7 | (bytes[9] & 0x7f));
  }
  if (offset > 0 && aus_audio_source_read (source, offset, bytes, sizeof bytes, NULL))
    for (gsize i = 0; i < sizeof bytes && bytes[i] == 0; i++)
      offset++;
  return MIN (offset, source->size);
}

gboolean
aus_audio_source_probe (AusAudioSource *source, GError **error)
{
  return aus_audio_source_probe_wav (source, error) &&

         (source->offset > 0 || aus_audio_source_probe_coded (source, error));
}
