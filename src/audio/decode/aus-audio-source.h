/* Private to decoding: a file being read, and what its header tells a decoder to do. */
#pragma once

#include "aus-decode.h"

#include <sndfile.h>

typedef enum {
  AUS_ROUTE_ANY,  /* GStreamer finds out what it is */
  AUS_ROUTE_FLAC, /* GStreamer, without the search */
  AUS_ROUTE_PCM,  /* libsndfile */
} AusAudioRoute;

typedef struct {
  GInputStream *stream;
  const char *name;
  goffset size;

  /* The decoder gets the header (may be NULL), then this range of the file. */
  AusAudioRoute route;
  GBytes *header;
  goffset offset, length;

  /* 0 where the header does not say. */
  guint rate_hz, n_channels;
  guint64 promised_frames;
  guint64 delay_frames; /* what the encoder put before the sound */
  gboolean padded;      /* what comes after the promised frames is the encoder's too */
  gboolean cut_short;   /* the container ends in the middle of a part, or has more than is read */

  gboolean has_pauses; /* its coding leaves out silence */
  gboolean has_marks;  /* cues, regions or chapters */
  guint n_tracks;      /* of sound, once the decoder has seen them */
  goffset masked;      /* a byte that the decoder is not to see, or 0 */

  int format; /* for AUS_ROUTE_PCM: libsndfile's, or 0 until it has read the header itself */
} AusAudioSource;

/* Reads @size bytes at @offset. What lies past the end of the file reads as zeros. */
gboolean aus_audio_source_read (const AusAudioSource *source, goffset offset, gpointer buffer,
                                gsize size, GError **error);

/* Where the file goes on after its ID3v2 tags and the zeros that pad them. */
goffset aus_audio_source_skip_tags (const AusAudioSource *source);

/* Sets @error to "NAME: @cause", and returns FALSE. */
gboolean aus_audio_source_fail (const AusAudioSource *source, GError **error, AusDecodeError code,
                                const char *cause, ...) G_GNUC_PRINTF (4, 5);

/* Fills in the source from its header. */
gboolean aus_audio_source_probe (AusAudioSource *source, GError **error);

/* Each fills in the source where the file is of its kind, and leaves it alone otherwise. */
gboolean aus_audio_source_probe_wav (AusAudioSource *source, GError **error);
gboolean aus_audio_source_probe_coded (AusAudioSource *source, GError **error);

static inline guint64
aus_read_unsigned (const guint8 *bytes, guint size, gboolean big_endian)
{
  guint64 value = 0;

  for (guint i = 0; i < size; i++)
    value = value << 8 | bytes[big_endian ? i : size - 1 - i];
  return value;
}
