#include "aus-text-file.h"

#include "aus-file.h"

#include <uchardet.h>

gboolean
aus_bytes_check_size (guint64 size, gsize limit, const char *name, GError **error)
{
  return size <= limit || aus_format_fail (error, AUS_FORMAT_ERROR_LIMIT, name, 0,
                                           _ ("the file is larger than the limit of %d MB"),
                                           (int) (limit / 1000000));
}

GBytes *
aus_bytes_read (const char *path, gsize limit, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  goffset length = 0;
  char *content;
  gsize size;

  if (!aus_file_check_readable (path, &length, error) ||
      !aus_bytes_check_size (length, limit, name, error) ||
      !g_file_get_contents (path, &content, &size, error))
    return NULL;
  return g_bytes_new_take (content, size);
}

gboolean
aus_bytes_start_with (GBytes *bytes, const char *magic)
{
  return g_bytes_get_size (bytes) >= strlen (magic) &&
         memcmp (g_bytes_get_data (bytes, NULL), magic, strlen (magic)) == 0;
}

/* In place. Marks turn up in mid-file where files were joined, and Ctrl+Z ends those from DOS. */
static void
tidy (char *text)
{
  char *to = text;

  for (const char *p = text; *p != '\0'; p++) {
    if (p[0] == '\xef' && p[1] == '\xbb' && p[2] == '\xbf')
      p += 2;
    else if (p[0] == '\r' && p[1] != '\n' && (p[1] != '\r' || p[2] != '\n'))
      *to++ = '\n';
    else if (p[0] != '\r' && p[0] != '\x1a')
      *to++ = *p;
  }
  *to = '\0';
}

static const char *assumed;

void
aus_text_assume_encoding (const char *encoding)
{
  assumed = encoding;
}

static const char *
detect_encoding (const char *data, gsize size)
{
  uchardet_t detector = uchardet_new ();

  uchardet_handle_data (detector, data, size);
  uchardet_data_end (detector);

  const char *encoding = g_intern_string (uchardet_get_charset (detector));
  uchardet_delete (detector);
  return encoding;
}

char *
aus_text_decode (GBytes *bytes, const char *name, const char **guessed, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size), *end = data;

  /* A file that was written into a larger one's place ends in zeros. */
  g_utf8_validate_len (data, size, &end);
  while (end < data + size && *end == '\0')
    end++;

  const char *encoding = end == data + size ? "UTF-8"
                         : assumed != NULL  ? assumed
                                            : detect_encoding (data, size);
  g_autofree char *text =
      end == data + size  ? g_strndup (size > 0 ? data : "", size)
      : *encoding != '\0' ? g_convert (data, (gssize) size, "UTF-8", encoding, NULL, &size, NULL)
                          : NULL;

  while (text != NULL && size > 0 && text[size - 1] == '\0')
    size--;
  if (text == NULL || !g_utf8_validate_len (text, size, NULL)) {
    aus_format_fail (error, AUS_FORMAT_ERROR_ENCODING, name, 0,
                     _ ("this is not text, or its encoding cannot be told; save it as UTF-8"));
    return NULL;
  }
  if (guessed != NULL)
    *guessed = encoding == assumed || g_str_has_prefix (encoding, "UTF-") ? NULL : encoding;
  tidy (text);
  return g_steal_pointer (&text);
}

GBytes *
aus_bytes_read_as (const char *path, gsize limit, const char *encoding, GError **error)
{
  g_autoptr (GBytes) bytes = aus_bytes_read (path, limit, error);
  g_autofree char *name = g_filename_display_name (path);
  gsize size;

  if (bytes == NULL || encoding == NULL || aus_bytes_start_with (bytes, "PK"))
    return g_steal_pointer (&bytes);

  const char *data = g_bytes_get_data (bytes, &size);
  char *text =
      g_convert (size > 0 ? data : "", (gssize) size, "UTF-8", encoding, NULL, &size, NULL);
  if (text == NULL)
    aus_format_fail (error, AUS_FORMAT_ERROR_ENCODING, name, 0,
                     _ ("this is not text in the encoding %s"), encoding);
  return text != NULL ? g_bytes_new_take (text, size) : NULL;
}
