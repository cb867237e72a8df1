/* What the headers of AIFF, FLAC, MP3, MP4 and Ogg files say of their length and their encoder's
 * delay, which GStreamer either does not pass on or does not act on. */
#include "aus-audio-source.h"

/* The filter bank of every MP3 decoder; the LAME tag counts only the encoder's share. */
#define MP3_DECODER_DELAY_FRAMES 529
#define MOST_MP3_TRAILER_SIZE 4096
#define MOST_MOVIE_BOX_SIZE (16 * 1024 * 1024)
#define MOST_BOXES 64
#define OGG_HEADER_SIZE 27
#define MOST_OGG_PAGE_SIZE (OGG_HEADER_SIZE + 255 + 255 * 255)

static guint64
read_big (const guint8 *bytes, guint size)
{
  return aus_read_unsigned (bytes, size, TRUE);
}

static void
start_at (AusAudioSource *source, goffset offset)
{
  source->offset = MIN (offset, source->size);
  source->length = source->size - source->offset;
}

static void
probe_flac (AusAudioSource *source, goffset offset, const guint8 *start)
{
  guint64 packed = read_big (start + 18, 8);

  source->route = AUS_ROUTE_FLAC;
  source->rate_hz = packed >> 44;
  source->n_channels = ((packed >> 41) & 7) + 1;
  source->promised_frames = packed & G_GUINT64_CONSTANT (0xfffffffff);
  start_at (source, offset);
}

/* The decoder is given the file without its Xing frame, so that no version of GStreamer trims the
 * delay a second time. */
static void
probe_mp3 (AusAudioSource *source, goffset offset, const guint8 *frame)
{
  static const guint rates_hz[] = { 44100, 48000, 32000 };
  static const guint16 kilobits[2][15] = {
    { 0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160 },
    { 0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320 },
  };
  guint version = (frame[1] >> 3) & 3; /* 3 is MPEG-1, 2 is MPEG-2, 0 is MPEG-2.5 */
  guint bit_rate = frame[2] >> 4;
  guint rate = (frame[2] >> 2) & 3;
  gboolean first = version == 3;
  gboolean mono = frame[3] >> 6 == 3;

  if (version == 1 || bit_rate == 0 || bit_rate == 15 || rate == 3)
    return;

  const guint8 *tag = frame + 4 + (first ? (mono ? 17 : 32) : (mono ? 9 : 17));
  if (memcmp (tag, "Xing", 4) != 0 && memcmp (tag, "Info", 4) != 0)
    return;

  guint flags = tag[7];
  guint frame_length = first ? 1152 : 576;
  guint rate_hz = rates_hz[rate] >> (first ? 0 : version == 2 ? 1 : 2);
  guint size = frame_length * 125 * kilobits[first][bit_rate] / rate_hz + ((frame[2] >> 1) & 1);
  guint64 total = flags & 1 ? read_big (tag + 8, 4) * frame_length : 0;
  const guint8 *lame = tag + 8 + (flags & 1 ? 4 : 0) + (flags & 2 ? 4 : 0) + (flags & 4 ? 100 : 0) +
                       (flags & 8 ? 4 : 0);

  source->rate_hz = rate_hz;
  source->promised_frames = total;
  start_at (source, offset + size);
  if (lame + 24 > frame + size || !g_ascii_isalpha (lame[0]))
    return;

  guint delay = read_big (lame + 21, 3) >> 12;
  guint padding = read_big (lame + 21, 3) & 0xfff;
  source->delay_frames = delay + MP3_DECODER_DELAY_FRAMES;
  source->padded = total > delay + padding;
  /* Where files were joined, or a recording was resumed, the tag counts only the first part. */
  if ((flags & 2) &&
      offset + (goffset) read_big (tag + (flags & 1 ? 12 : 8), 4) + MOST_MP3_TRAILER_SIZE <
          source->size)
    source->padded = FALSE;
  source->promised_frames = source->padded ? total - delay - padding : 0;
}

static gboolean
edits_start (const char *movie, gsize size)
{
  const char *list = memmem (movie, size, "elst", 4);

  if (list == NULL || list + 28 > movie + size)
    return FALSE;

  guint width = list[4] == 1 ? 8 : 4;

  return read_big ((const guint8 *) list + 12 + width, width) != 0;
}

/* Apple's encoders give the delay, the padding and the length as hexadecimal numbers in a tag.
 * GStreamer follows an edit list, but what it makes of the tag depends on its version, so the tag
 * is hidden from it. */
static void
read_gapless_tag (AusAudioSource *source, goffset offset, const char *movie, gsize size)
{
  const gsize text_offset = strlen ("iTunSMPB") + 16;
  const char *tag = memmem (movie, size, "iTunSMPB", strlen ("iTunSMPB"));
  guint64 numbers[4];

  if (tag == NULL || tag + text_offset >= movie + size)
    return;
  source->masked = offset + (tag - movie);
  if (edits_start (movie, size))
    return;

  g_autofree char *text = g_strndup (tag + text_offset, MIN (64, movie + size - tag - text_offset));
  char *rest = text;
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    numbers[i] = g_ascii_strtoull (rest, &rest, 16);
  if (numbers[1] < G_MAXUINT16 && numbers[3] > 0) {
    source->delay_frames = numbers[1];
    source->promised_frames = numbers[3];
    source->padded = TRUE;
  }
}

static gboolean
probe_mp4 (AusAudioSource *source, GError **error)
{
  goffset offset = 0;

  for (guint i = 0; i < MOST_BOXES && offset < source->size; i++) {
    guint8 box[16];

    if (!aus_audio_source_read (source, offset, box, sizeof box, error))
      return FALSE;

    guint64 size = read_big (box, 4) == 1 ? read_big (box + 8, 8) : read_big (box, 4);
    if (size < 8 || size > (guint64) (source->size - offset)) {
      source->cut_short = size >= 8 && memcmp (box + 4, "mdat", 4) == 0;
      break;
    }
    if (memcmp (box + 4, "moov", 4) == 0 && size <= MOST_MOVIE_BOX_SIZE) {
      g_autofree char *movie = g_malloc (size);
      if (!aus_audio_source_read (source, offset, movie, size, error))
        return FALSE;
      read_gapless_tag (source, offset, movie, size);
      source->has_pauses =
          memmem (movie, size, "samr", 4) != NULL || memmem (movie, size, "sawb", 4) != NULL;
    }
    offset += (goffset) size;
  }
  return TRUE;
}

/* An Ogg file does not state its length, but its last page does state its own. */
static gboolean
probe_ogg (AusAudioSource *source, GError **error)
{
  gsize size = MIN (source->size, MOST_OGG_PAGE_SIZE);
  g_autofree guint8 *tail = g_malloc0 (size + OGG_HEADER_SIZE + 255);

  if (!aus_audio_source_read (source, source->size - (goffset) size, tail, size, error))
    return FALSE;
  for (gsize start = size; start-- > 0;) {
    if (memcmp (tail + start, "OggS", sizeof "OggS") != 0) /* its version is 0 */
      continue;

    const guint8 *segments = tail + start + OGG_HEADER_SIZE;
    gsize end = start + OGG_HEADER_SIZE + segments[-1];
    for (guint i = 0; i < segments[-1]; i++)
      end += segments[i];
    source->cut_short = end > size;
    break;
  }
  return TRUE;
}

gboolean
aus_audio_source_probe_coded (AusAudioSource *source, GError **error)
{
  goffset offset = aus_audio_source_skip_tags (source);
  guint8 start[256];

  if (!aus_audio_source_read (source, offset, start, sizeof start, error))
    return FALSE;
  if (memcmp (start, "fLaC", 4) == 0) {
    probe_flac (source, offset, start);
  } else if (start[0] == 0xff && (start[1] & 0xe6) == 0xe2) {
    probe_mp3 (source, offset, start);
  } else if (memcmp (start, "FORM", 4) == 0 && memcmp (start + 8, "AIF", 3) == 0) {
    source->route = AUS_ROUTE_PCM;
    source->cut_short = (goffset) read_big (start + 4, 4) + 8 > source->size + 1;
  } else if (memcmp (start, "#!AMR", 5) == 0) {
    source->has_pauses = TRUE;
  } else if (memcmp (start, "OggS", 4) == 0) {
    return probe_ogg (source, error);
  } else if (offset == 0 && memcmp (start + 4, "ftyp", 4) == 0) {
    return probe_mp4 (source, error);
  }
  return TRUE;
}
