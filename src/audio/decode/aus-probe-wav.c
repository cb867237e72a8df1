/* Finds the samples of a WAV file (RIFF, RIFX, RF64), believing as little of the header as it can:
 * recorders write wrong block sizes, and leave the lengths unwritten when they are stopped.
 * libsndfile reads the samples, but not the header: it takes such lengths at their word, and so
 * finds no sound in a stopped take, or only its start. */
#include "aus-audio-source.h"

#define CHUNK_HEADER_SIZE 8
#define MOST_CHUNKS 1024
#define MOST_FORMAT_SIZE 1024
#define HEAD_SIZE 65536
#define TAIL_SIZE (1024 * 1024) /* tags may hold a picture */
#define ID3V1_SIZE 128
#define LEAST_UNDECLARED_SIZE 4096

enum {
  TAG_PCM = 1,
  TAG_FLOAT = 3,
  TAG_A_LAW = 6,
  TAG_MU_LAW = 7,
  TAG_EXTENSIBLE = 0xfffe
};

typedef struct {
  AusAudioSource *source;
  goffset start; /* after the tags that some programs put first */
  gboolean big_endian;
  guint8 format[MOST_FORMAT_SIZE];
  guint format_size;
  guint64 large_data_size; /* from RF64's ds64 chunk */
  goffset data_offset;
  guint64 data_size; /* as declared; 0 where it was never written */
} Wav;

typedef struct {
  guint8 id[4];
  guint64 size;
  gboolean plausible; /* its name is printable */
} Chunk;

static gboolean
read_chunk (const Wav *wav, goffset offset, Chunk *chunk, GError **error)
{
  guint8 bytes[CHUNK_HEADER_SIZE];

  if (!aus_audio_source_read (wav->source, offset, bytes, sizeof bytes, error))
    return FALSE;
  memcpy (chunk->id, bytes, 4);
  chunk->size = aus_read_unsigned (bytes + 4, 4, wav->big_endian);
  chunk->plausible = TRUE;
  for (guint i = 0; i < 4; i++)
    chunk->plausible &= g_ascii_isalnum (bytes[i]) || bytes[i] == ' ' || bytes[i] == '_';
  return TRUE;
}

static gboolean
is_chunk_at (const Wav *wav, goffset offset)
{
  Chunk chunk;

  return read_chunk (wav, offset, &chunk, NULL) && chunk.plausible &&
         offset + CHUNK_HEADER_SIZE + (goffset) chunk.size <= wav->source->size;
}

/* What streaming writers put where they cannot know the length. */
static gboolean
is_placeholder (guint64 size)
{
  return size >= 0x7fff0000;
}

/* An empty list is its count alone. */
static gboolean
has_marks (const Chunk *chunk)
{
  return memcmp (chunk->id, "cue ", 4) == 0 && chunk->size > 4;
}

static void
find_marks (const Wav *wav, goffset offset)
{
  Chunk chunk;

  for (guint i = 0; i < MOST_CHUNKS; i++) {
    offset += !is_chunk_at (wav, offset);
    if (!is_chunk_at (wav, offset) || !read_chunk (wav, offset, &chunk, NULL))
      break;
    wav->source->has_marks |= has_marks (&chunk);
    offset += CHUNK_HEADER_SIZE + (goffset) chunk.size;
  }
}

static gboolean
take_chunk (Wav *wav, const Chunk *chunk, goffset body, GError **error)
{
  if (memcmp (chunk->id, "fmt ", 4) == 0 && wav->format_size == 0) {
    wav->format_size = MIN (chunk->size, MOST_FORMAT_SIZE);
    return aus_audio_source_read (wav->source, body, wav->format, wav->format_size, error);
  }
  wav->source->has_marks |= has_marks (chunk);
  if (memcmp (chunk->id, "ds64", 4) == 0) {
    guint8 size[8];
    if (!aus_audio_source_read (wav->source, body + 8, size, sizeof size, error))
      return FALSE;
    wav->large_data_size = MIN (aus_read_unsigned (size, 8, FALSE), G_MAXINT64 / 2);
  }
  if (memcmp (chunk->id, "data", 4) == 0 && wav->data_offset == 0) {
    wav->data_offset = body;
    wav->data_size = is_placeholder (chunk->size) ? wav->large_data_size : chunk->size;
  }
  return TRUE;
}

static gboolean
find_chunks (Wav *wav, GError **error)
{
  goffset offset = wav->start + 12;

  for (guint i = 0; i < MOST_CHUNKS && offset + CHUNK_HEADER_SIZE <= wav->source->size; i++) {
    Chunk chunk;

    if (!read_chunk (wav, offset, &chunk, error) ||
        !take_chunk (wav, &chunk, offset + CHUNK_HEADER_SIZE, error))
      return FALSE;
    if (wav->format_size > 0 && wav->data_offset > 0)
      break;
    offset += CHUNK_HEADER_SIZE + (goffset) chunk.size;
    /* An odd chunk is to be padded, but not every writer knows. */
    if (chunk.size % 2 == 1 && !is_chunk_at (wav, offset))
      offset++;
  }
  return TRUE;
}

/* A wrong size in one chunk hides those after it, so the missing one is sought by its name. */
static gboolean
search_chunk (Wav *wav, const char *name, GError **error)
{
  gsize size = MIN (HEAD_SIZE, wav->source->size - wav->start);
  g_autofree char *head = g_malloc (size);
  Chunk chunk;

  if (!aus_audio_source_read (wav->source, wav->start, head, size, error))
    return FALSE;

  /* Its size tells it from the word in a text, such as "metadata". */
  for (const char *p = head; (p = memmem (p, head + size - p, name, 4)) != NULL; p++) {
    goffset body = wav->start + (p - head) + CHUNK_HEADER_SIZE;

    if (body > wav->source->size)
      break;
    if (!read_chunk (wav, body - CHUNK_HEADER_SIZE, &chunk, error))
      return FALSE;
    if (body + (goffset) chunk.size == wav->source->size ||
        (chunk.size > 0 && is_chunk_at (wav, body + (goffset) (chunk.size + chunk.size % 2))))
      return take_chunk (wav, &chunk, body, error);
  }
  return TRUE;
}

/* Whether another WAV file, or another chunk of samples, begins at @offset. */
static gboolean
is_sequel_at (const Wav *wav, goffset offset)
{
  char next[12];

  return aus_audio_source_read (wav->source, offset, next, sizeof next, NULL) &&
         ((memcmp (next, "data", 4) == 0 && is_chunk_at (wav, offset)) ||
          (memcmp (next, "RIFF", 4) == 0 && memcmp (next + 8, "WAVE", 4) == 0));
}

/* A program that writes its header again when it stops, or that takes a WAV file for samples,
 * leaves a second header where the sound should begin. That one describes the sound. */
static gboolean
find_inner_chunks (Wav *wav, GError **error)
{
  Wav inner = { .source = wav->source, .start = wav->data_offset };
  Chunk chunk;

  if (wav->data_offset == 0 || !is_sequel_at (wav, wav->data_offset))
    return TRUE;
  if (!read_chunk (wav, wav->data_offset, &chunk, error))
    return FALSE;
  if (memcmp (chunk.id, "data", 4) == 0) {
    wav->data_offset = 0;
    return take_chunk (wav, &chunk, inner.start + CHUNK_HEADER_SIZE, error);
  }
  *wav = inner;
  return find_chunks (wav, error);
}

/* Where the tags begin that end a file whose header does not say where its samples stop. */
static goffset
find_closing_tags (const Wav *wav)
{
  static const char *const names[] = { "LIST", "id3 ", "ID3 ", "cue ", "iXML",
                                       "bext", "_PMX", "smpl", "JUNK" };
  gsize size = MIN (TAIL_SIZE, wav->source->size - wav->data_offset);
  goffset first = wav->source->size - (goffset) size;
  gsize end = size;

  if (wav->data_offset + CHUNK_HEADER_SIZE > wav->source->size)
    return wav->source->size;

  g_autofree guint8 *tail = g_malloc (size);
  if (!aus_audio_source_read (wav->source, first, tail, size, NULL))
    return wav->source->size;
  if (size >= ID3V1_SIZE && memcmp (tail + size - ID3V1_SIZE, "TAG", 3) == 0)
    end -= ID3V1_SIZE;
  for (gsize at = size - CHUNK_HEADER_SIZE + 1; at-- > 0;) {
    guint64 reach = at + CHUNK_HEADER_SIZE + aus_read_unsigned (tail + at + 4, 4, wav->big_endian);

    for (guint i = 0; (reach == end || reach + 1 == end) && i < G_N_ELEMENTS (names); i++)
      if (memcmp (tail + at, names[i], 4) == 0)
        end = at;
  }
  return first + (goffset) end;
}

/* Whether what lies at @offset is more sound, and not a tag, padding, text or a few stray bytes. */
static gboolean
is_sound_at (const Wav *wav, goffset offset)
{
  static const char *const tags[] = { "ID3", "TAG", "APETAGEX", "LIST", "id3 " };
  guint8 next[LEAST_UNDECLARED_SIZE];
  gboolean varies = FALSE, is_text = TRUE;

  if (offset + (goffset) sizeof next > wav->source->size ||
      !aus_audio_source_read (wav->source, offset, next, sizeof next, NULL))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (tags); i++)
    if (memcmp (next, tags[i], strlen (tags[i])) == 0)
      return FALSE;
  for (gsize i = 0; i < sizeof next; i++) {
    varies |= next[i] != next[0];
    is_text &= g_ascii_isprint (next[i]) || g_ascii_isspace (next[i]);
  }
  return varies && !is_text;
}

/* A size that is 0, that counts samples for bytes, or that a recorder last updated before it was
 * stopped, is followed by more samples and not by another chunk. */
static goffset
find_data_length (const Wav *wav)
{
  goffset declared = (goffset) wav->data_size;
  goffset end = wav->data_offset + declared;

  if (end == wav->source->size ||
      (end < wav->source->size &&
       (is_chunk_at (wav, end) || is_chunk_at (wav, end + declared % 2) ||
        (declared > 0 && !is_sound_at (wav, end)))))
    return declared;
  return find_closing_tags (wav) - wav->data_offset;
}

static guint
format_field (const Wav *wav, guint offset, guint size)
{
  return aus_read_unsigned (wav->format + offset, size, wav->big_endian);
}

/* The bits a sample decide its size. A wider slot, such as 24 bits in 32, is believed only where
 * the block size and the byte rate agree on it; the same holds where the bits are not given. */
static guint
find_sample_size (const Wav *wav)
{
  const AusAudioSource *source = wav->source;
  guint size = (format_field (wav, 14, 2) + 7) / 8;
  guint block_size = format_field (wav, 12, 2);

  if (size == 0 && block_size % source->n_channels == 0 &&
      format_field (wav, 8, 4) == (guint64) block_size * source->rate_hz)
    return block_size / source->n_channels;
  if (size == 3 && block_size == 4 * source->n_channels &&
      format_field (wav, 8, 4) == (guint64) block_size * source->rate_hz)
    return 4;
  return size;
}

/* A header with true lengths, for the decoders of ADPCM and the like. */
static GBytes *
mend_header (const Wav *wav)
{
  guint format_size = wav->format_size + wav->format_size % 2;
  guint32 sizes[] = { GUINT32_TO_LE (20 + format_size + wav->source->length),
                      GUINT32_TO_LE (format_size), GUINT32_TO_LE (wav->source->length) };
  GString *header = g_string_new ("RIFF");

  g_string_append_len (header, (const char *) &sizes[0], 4);
  g_string_append (header, "WAVEfmt ");
  g_string_append_len (header, (const char *) &sizes[1], 4);
  g_string_append_len (header, (const char *) wav->format, format_size);
  g_string_append (header, "data");
  g_string_append_len (header, (const char *) &sizes[2], 4);
  return g_string_free_to_bytes (header);
}

static gboolean
describe_samples (const Wav *wav, GError **error)
{
  static const int integers[] = { SF_FORMAT_PCM_U8, SF_FORMAT_PCM_16, SF_FORMAT_PCM_24,
                                  SF_FORMAT_PCM_32 };
  AusAudioSource *source = wav->source;
  guint tag = format_field (wav, 0, 2);

  if (tag == TAG_EXTENSIBLE)
    tag = format_field (wav, 24, 2);
  source->n_channels = format_field (wav, 2, 2);
  source->rate_hz = format_field (wav, 4, 4);
  if (source->n_channels == 0 || source->rate_hz == 0)
    return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_DAMAGED,
                                  _ ("the WAV header is damaged"));

  gboolean companded = tag == TAG_A_LAW || tag == TAG_MU_LAW;
  if (tag != TAG_PCM && tag != TAG_FLOAT && !companded) {
    guint bytes_per_s = format_field (wav, 8, 4);
    if (bytes_per_s > 0 && (goffset) wav->data_size > source->length)
      source->promised_frames = MIN (wav->data_size, G_MAXUINT32) * source->rate_hz / bytes_per_s;
    source->header = mend_header (wav);
    return TRUE;
  }

  guint size = companded ? 1 : find_sample_size (wav);
  if (tag == TAG_PCM && size == 8)
    return aus_audio_source_fail (
        source, error, AUS_DECODE_ERROR_LIMIT,
        _ ("64-bit PCM is not supported; save the sound with 32 bits or fewer"));
  if (tag == TAG_FLOAT && (size == 2 || size == 3))
    return aus_audio_source_fail (
        source, error, AUS_DECODE_ERROR_LIMIT,
        _ ("floating-point samples of %u bits are not supported; save the sound with 32"),
        8 * size);
  if (tag == TAG_FLOAT ? size != 4 && size != 8 : size < 1 || size > 4)
    return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_DAMAGED,
                                  _ ("the WAV header is damaged"));
  source->route = AUS_ROUTE_PCM;
  source->format = SF_FORMAT_RAW | (wav->big_endian ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE) |
                   (tag == TAG_A_LAW    ? SF_FORMAT_ALAW
                    : tag == TAG_MU_LAW ? SF_FORMAT_ULAW
                    : tag == TAG_FLOAT  ? (size == 4 ? SF_FORMAT_FLOAT : SF_FORMAT_DOUBLE)
                                        : integers[size - 1]);
  source->promised_frames = wav->data_size / (size * source->n_channels);
  return TRUE;
}

gboolean
aus_audio_source_probe_wav (AusAudioSource *source, GError **error)
{
  static const char *const containers[] = { "RIFF", "RIFX", "RF64", "BW64", NULL };
  goffset offset = aus_audio_source_skip_tags (source);
  guint8 start[12];

  if (!aus_audio_source_read (source, offset, start, sizeof start, error))
    return FALSE;

  char container[5] = { 0 };
  memcpy (container, start, 4);
  if (!g_strv_contains (containers, container) || memcmp (start + 8, "WAVE", 4) != 0)
    return TRUE;

  Wav wav = { .source = source, .start = offset, .big_endian = g_str_equal (container, "RIFX") };
  if (!find_chunks (&wav, error) || !find_inner_chunks (&wav, error) ||
      (wav.format_size == 0 && !search_chunk (&wav, "fmt ", error)) ||
      (wav.data_offset == 0 && !search_chunk (&wav, "data", error)))
    return FALSE;
  if (wav.format_size < 16)
    return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_DAMAGED,
                                  _ ("the WAV header is damaged"));
  if (wav.data_offset > 0) {
    source->offset = wav.data_offset;
    source->length = find_data_length (&wav);
    source->cut_short = is_sequel_at (&wav, source->offset + source->length);
    find_marks (&wav, source->offset + source->length);
  }
  /* A header alone is some dozens of bytes, and its tags some hundreds. */
  if (wav.data_offset == 0 && source->size - wav.start > LEAST_UNDECLARED_SIZE)
    return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_DAMAGED,
                                  _ ("the WAV header is damaged"));
  if (wav.data_offset == 0 || source->length == 0)
    return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_NO_SOUND,
                                  _ ("the file holds no sound"));
  return describe_samples (&wav, error);
}
