#include "aus-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/file.h>
#include <unistd.h>

#define TEMPORARY_PREFIX ".auscult-"
#define LEFT_OVER_AFTER_S 2 /* a new one is locked by then */

struct _AusOutput {
  char *destination;
  char *temporary;
  gboolean overwrite;
  int fd;
};

static gboolean
fail (const char *path, int code, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  if (code == EEXIST)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS, _ ("%s exists already"), name);
  else
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), _ ("Cannot write %s: %s"), name,
                 g_strerror (code));
  return FALSE;
}

AusOutput *
aus_output_begin (const char *path, gboolean overwrite, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *temporary = g_build_filename (folder, TEMPORARY_PREFIX "XXXXXX", NULL);
  GStatBuf status;

  if (g_lstat (path, &status) == 0 && (!overwrite || S_ISDIR (status.st_mode))) {
    fail (path, S_ISDIR (status.st_mode) ? EISDIR : EEXIST, error);
    return NULL;
  }

  int fd = g_mkstemp_full (temporary, O_RDWR | O_CLOEXEC, 0600);
  if (fd < 0) {
    fail (path, errno, error);
    return NULL;
  }

  flock (fd, LOCK_SH); /* against aus_output_sweep() */

  AusOutput *output = g_new (AusOutput, 1);
  *output = (AusOutput){ g_strdup (path), g_steal_pointer (&temporary), overwrite, fd };
  return output;
}

const char *
aus_output_get_path (const AusOutput *output)
{
  return output->temporary;
}

gboolean
aus_output_commit (AusOutput *output, GError **error)
{
  /* By name, since the writer may have replaced the file that was opened. */
  int fd = g_open (output->temporary, O_RDONLY | O_CLOEXEC, 0);
  int code = fd < 0 || fsync (fd) != 0 ? errno : 0;

  if (fd >= 0)
    close (fd);
  if (code == 0 && !output->overwrite && g_file_test (output->destination, G_FILE_TEST_EXISTS))
    code = EEXIST;
  if (code == 0 && g_rename (output->temporary, output->destination) != 0)
    code = errno;
  if (code != 0)
    return fail (output->destination, code, error);
  g_clear_pointer (&output->temporary, g_free);
  aus_file_sync_folder (output->destination);
  return TRUE;
}

void
aus_output_free (AusOutput *output)
{
  close (output->fd);
  if (output->temporary != NULL)
    g_unlink (output->temporary);
  g_free (output->temporary);
  g_free (output->destination);
  g_free (output);
}

gboolean
aus_file_write (const char *path, gconstpointer data, gsize size, gboolean overwrite,
                GError **error)
{
  g_autoptr (AusOutput) output = aus_output_begin (path, overwrite, error);

  if (output == NULL)
    return FALSE;
  for (gsize done = 0; done < size;) {
    gssize written = write (output->fd, (const char *) data + done, size - done);
    if (written < 0 && errno != EINTR)
      return fail (path, errno, error);
    done += MAX (written, 0);
  }
  return aus_output_commit (output, error);
}

gboolean
aus_file_check_readable (const char *path, goffset *size, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  GStatBuf status;

  if (g_stat (path, &status) != 0 || g_access (path, R_OK) != 0) {
    int code = errno;
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), "%s: %s", name,
                 g_strerror (code));
    return FALSE;
  }
  if (!S_ISREG (status.st_mode)) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE, "%s: %s", name,
                 _ ("this is not a regular file"));
    return FALSE;
  }
  if (size != NULL)
    *size = status.st_size;
  return TRUE;
}

gboolean
aus_file_has_extension (const char *path, const char *extension)
{
  gsize length = strlen (path);
  gsize wanted = strlen (extension);

  return length >= wanted && g_ascii_strcasecmp (path + length - wanted, extension) == 0;
}

char *
aus_file_safe_name (const char *text)
{
  const gsize most_bytes = 160;
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);
  GString *name = g_string_new (NULL);

  for (const char *p = valid; *p != '\0' && name->len < most_bytes; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);
    gboolean special = g_unichar_iscntrl (c) ||
                       (c < 128 && strchr ("/\\:*?\"<>|", (int) c) != NULL) ||
                       (name->len == 0 && (c == '.' || c == '-'));
    g_string_append_unichar (name, special ? '_' : c);
  }
  if (name->len == 0)
    g_string_append_c (name, '_');
  return g_string_free (name, FALSE);
}

int
aus_output_get_fd (const AusOutput *output)
{
  return output->fd;
}

void
aus_output_sweep (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;) {
    if (!g_pattern_match_simple (TEMPORARY_PREFIX "??????", name))
      continue;

    g_autofree char *path = g_build_filename (folder, name, NULL);
    int fd = g_open (path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, 0);
    struct stat status;

    if (fd < 0)
      continue;
    if (flock (fd, LOCK_EX | LOCK_NB) == 0 && fstat (fd, &status) == 0 &&
        (status.st_size > 0 || time (NULL) - status.st_mtime > LEFT_OVER_AFTER_S))
      g_unlink (path);
    close (fd);
  }
}

void
aus_file_sync_folder (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  int fd = g_open (folder, O_RDONLY | O_CLOEXEC, 0);

  if (fd >= 0) {
    fsync (fd);
    close (fd);
  }
}
