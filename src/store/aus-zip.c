#include "aus-zip.h"

#include "aus-library.h"

#include <archive.h>
#include <archive_entry.h>
#include <unistd.h>

#define MEMBER "library" AUS_LIBRARY_EXTENSION
#define BLOCK_BYTES (1 << 20)

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Archive, archive_free)

static gboolean
fail_writing (const char *name, int code, GError **error)
{
  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), _ ("Cannot write %s: %s"), name,
               g_strerror (code));
  return FALSE;
}

gboolean
aus_zip_pack (int library_fd, int zip_fd, const char *password, const char *name,
              const AusProgress *progress, GError **error)
{
  g_autoptr (Archive) zip = archive_write_new ();
  g_autofree char *phrase = g_utf8_normalize (password, -1, G_NORMALIZE_NFC),
                  *block = g_malloc (BLOCK_BYTES);
  struct archive_entry *entry = archive_entry_new ();
  off_t size = lseek (library_fd, 0, SEEK_END);

  archive_entry_set_pathname (entry, MEMBER);
  archive_entry_set_mode (entry, AE_IFREG | 0600);
  archive_entry_set_size (entry, size);

  gboolean ok =
      archive_write_set_format_zip (zip) == ARCHIVE_OK &&
      archive_write_set_options (zip, "encryption=aes256,compression=store") == ARCHIVE_OK &&
      archive_write_set_passphrase (zip, phrase) == ARCHIVE_OK &&
      archive_write_set_bytes_in_last_block (zip, 1) == ARCHIVE_OK &&
      archive_write_open_fd (zip, zip_fd) == ARCHIVE_OK &&
      archive_write_header (zip, entry) == ARCHIVE_OK;

  archive_entry_free (entry);
  for (off_t done = 0, n; ok && done < size; done += n) {
    if (!aus_progress_report (progress, (double) done / (double) size, NULL, error))
      return FALSE;
    n = pread (library_fd, block, BLOCK_BYTES, done);
    ok = n > 0 && archive_write_data (zip, block, n) == n;
  }
  return (ok && archive_write_close (zip) == ARCHIVE_OK) ||
         fail_writing (name, archive_errno (zip) > 0 ? archive_errno (zip) : EIO, error);
}

static gboolean
fail_reading (Archive *zip, const char *name, GError **error)
{
  const char *cause = archive_error_string (zip);

  if (cause != NULL && strstr (cause, "passphrase") != NULL)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_PASSWORD,
                 _ ("That is not the password of %s."), name);
  else
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_DAMAGED,
                 _ ("%s is damaged, or was cut short."), name);
  return FALSE;
}

gboolean
aus_zip_unpack (int zip_fd, int library_fd, const char *password, const char *name,
                const AusProgress *progress, GError **error)
{
  g_autoptr (Archive) zip = archive_read_new ();
  g_autofree char *phrase = g_utf8_normalize (password, -1, G_NORMALIZE_NFC),
                  *block = g_malloc (BLOCK_BYTES);
  off_t size = lseek (zip_fd, 0, SEEK_END);
  struct archive_entry *entry = NULL;
  gssize n;

  lseek (zip_fd, 0, SEEK_SET);
  archive_read_support_format_zip (zip);
  archive_read_add_passphrase (zip, phrase);
  if (archive_read_open_fd (zip, zip_fd, BLOCK_BYTES) != ARCHIVE_OK ||
      archive_read_next_header (zip, &entry) != ARCHIVE_OK)
    return fail_reading (zip, name, error);
  for (off_t done = 0; (n = archive_read_data (zip, block, BLOCK_BYTES)) > 0; done += n) {
    if (done == 0 && (n < 16 || memcmp (block, "SQLite format 3", 16) != 0)) {
      g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_FOREIGN,
                   _ ("%s is not an Auscult library."), name);
      return FALSE;
    }
    if (!aus_progress_report (progress,
                              MIN ((double) archive_filter_bytes (zip, -1) / (double) size, 1),
                              NULL, error))
      return FALSE;
    errno = ENOSPC; /* which a short write does not set */
    if (write (library_fd, block, n) != n)
      return fail_writing (name, errno, error);
  }
  return n == 0 || fail_reading (zip, name, error);
}
