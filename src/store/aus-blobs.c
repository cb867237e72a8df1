#include "aus-blobs.h"

#include "aus-library-recordings.h"
#include "aus-library-trash.h"

AusId
aus_blobs_add (AusLibrary *library)
{
  return aus_sql_int (library, "INSERT INTO blobs DEFAULT VALUES RETURNING id", "");
}

void
aus_blobs_append (AusLibrary *library, AusId blob, gconstpointer data, gsize size)
{
  for (gsize done = 0; done < size; done += AUS_CHUNK_BYTES) {
    gsize length = MIN (size - done, AUS_CHUNK_BYTES);
    g_autoptr (GBytes) chunk = g_bytes_new_static ((const char *) data + done, length);

    if (!aus_sql_run (library, "INSERT INTO chunks SELECT id, size, ?2 FROM blobs WHERE id = ?1",
                      "lb", blob, chunk))
      aus_sql_fail (library, AUS_LIBRARY_ERROR_NOT_FOUND,
                    _ ("The sound is no longer in the library."));
    aus_sql_run (library, "UPDATE blobs SET size = size + ?2 WHERE id = ?1", "ll", blob,
                 (gint64) length);
  }
}

gint64
aus_blobs_get_lease (AusLibrary *library)
{
  if (library->lease == NULL && aus_sql_ok (library))
    library->lease = aus_lease_new (library->path, AUS_SQL_KEEP (library));
  return library->lease != NULL ? library->lease->token : 0;
}

void
aus_blobs_sweep (AusLibrary *library)
{
  g_autoptr (GArray) leases = aus_sql_list_ids (library, "SELECT DISTINCT lease FROM holds", "");

  for (guint i = 0; i < leases->len; i++) {
    gint64 lease = g_array_index (leases, gint64, i);

    if (aus_lease_is_held (library->path, lease))
      continue;
    aus_sql_begin (library);
    aus_sql_run (library,
                 "DELETE FROM blobs WHERE id IN (SELECT blob FROM holds WHERE lease = ?1)"
                 " AND NOT EXISTS (SELECT 1 FROM holds WHERE blob = blobs.id AND lease != ?1)"
                 " AND NOT EXISTS (SELECT 1 FROM recordings WHERE sha256 = blobs.sha256)",
                 "l", lease);
    aus_sql_run (library, "DELETE FROM holds WHERE lease = ?", "l", lease);
    aus_sql_end (library, AUS_SQL_KEEP (library));
  }
}

static AusId
find_original (AusLibrary *library, const char *sha256)
{
  return aus_sql_int (library, "SELECT id FROM blobs WHERE sha256 = ?", "s", sha256);
}

AusId
aus_blobs_require (AusLibrary *library, const char *sha256)
{
  AusId blob = find_original (library, sha256);

  if (blob == 0)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_NOT_FOUND,
                  _ ("The sound is no longer in the library."));
  return blob;
}

static AusId
hold (AusLibrary *library, AusId blob)
{
  gint64 lease = aus_blobs_get_lease (library);

  aus_sql_run (library, "INSERT OR IGNORE INTO holds VALUES (?, ?)", "ll", blob, lease);
  return blob;
}

gboolean
aus_blobs_is_whole (AusLibrary *library, const char *sha256)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  gint64 done = 0;

  aus_sql_begin_read (library);

  AusQuery query =
      aus_sql_query (library, "SELECT start, data FROM chunks WHERE blob = ? ORDER BY start", "l",
                     find_original (library, sha256));

  while (aus_query_step (&query) && aus_query_int (&query) == done) {
    g_autoptr (GBytes) data = aus_query_dup_bytes (&query);

    g_checksum_update (checksum, g_bytes_get_data (data, NULL), (gssize) g_bytes_get_size (data));
    done += (gint64) g_bytes_get_size (data);
  }
  aus_query_clear (&query);

  gboolean whole =
      aus_sql_int (library, "SELECT size = ? FROM blobs WHERE sha256 = ?", "ls", done, sha256) &&
      g_str_equal (g_checksum_get_string (checksum), sha256);

  aus_sql_end (library, AUS_SQL_KEEP (library));
  return whole;
}

/* Gives the place of a damaged original to the blob that will take its hash. Results may rest on
 * the damage, and a salvage has put the recordings of a lost sound in the trash. */
static void
give_up (AusLibrary *library, AusId damaged, const char *sha256)
{
  g_autoptr (GArray) lost = aus_sql_list_ids (
      library,
      "SELECT r.id FROM recordings r JOIN blobs b USING (sha256) WHERE b.id = ? AND size = 0 AND "
      "trashed_us IS NOT NULL AND (SELECT trashed_us IS NULL FROM sessions WHERE id = session)",
      "l", damaged);

  for (guint i = 0; i < lost->len; i++)
    aus_library_restore (library, AUS_ITEM_RECORDING, g_array_index (lost, AusId, i),
                         AUS_SQL_KEEP (library));
  aus_sql_script (library, "PRAGMA defer_foreign_keys = ON");
  aus_sql_run (library, "DELETE FROM blobs WHERE id = ?", "l", damaged);
  aus_sql_run (library, "UPDATE recordings SET revision = revision + 1 WHERE sha256 = ?", "s",
               sha256);
  aus_sql_run (
      library,
      "DELETE FROM results WHERE recording IN (SELECT id FROM recordings WHERE sha256 = ?)", "s",
      sha256);
  library->pending |= AUS_CHANGE_CATALOG | AUS_CHANGE_RESULTS;
}

/* Stores one chunk of the blob (0: of a new one). The last comes with the hash of the whole. */
static AusId
store_chunk (AusLibrary *library, AusId blob, gconstpointer data, gsize size, const char *sha256)
{
  gboolean damaged = sha256 != NULL && aus_library_is_original_damaged (library, sha256);

  aus_sql_begin (library);
  AusId twin = sha256 != NULL ? find_original (library, sha256) : 0;
  if (twin != 0 && damaged)
    give_up (library, twin, sha256);
  if (twin != 0 && !damaged) {
    aus_sql_run (library, "DELETE FROM blobs WHERE id = ?", "l", blob);
    hold (library, twin);
  } else {
    if (blob == 0)
      blob = hold (library, aus_blobs_add (library));
    aus_blobs_append (library, blob, data, size);
    if (sha256 != NULL)
      aus_sql_run (library, "UPDATE blobs SET sha256 = ? WHERE id = ?", "sl", sha256, blob);
  }
  aus_sql_end (library, AUS_SQL_KEEP (library));
  return blob;
}

/* 0 where the stream does not tell. */
static goffset
measure (GInputStream *stream)
{
  g_autoptr (GFileInfo) info =
      G_IS_FILE_INPUT_STREAM (stream)
          ? g_file_input_stream_query_info (G_FILE_INPUT_STREAM (stream),
                                            G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, NULL)
          : NULL;

  return info != NULL ? g_file_info_get_size (info) : 0;
}

gboolean
aus_library_add_original (AusLibrary *library, GInputStream *stream, char sha256[65],
                          const AusProgress *progress, GError **error)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  g_autofree guchar *buffer = g_malloc (AUS_CHUNK_BYTES);
  goffset total = measure (stream);
  goffset done = 0;
  gsize size = AUS_CHUNK_BYTES;
  AusId blob = 0;

  while (size == AUS_CHUNK_BYTES && aus_sql_ok (library) &&
         aus_progress_report (progress, total > 0 ? (double) done / total : 0, NULL,
                              AUS_SQL_KEEP (library)) &&
         g_input_stream_read_all (stream, buffer, AUS_CHUNK_BYTES, &size, NULL,
                                  AUS_SQL_KEEP (library))) {
    gboolean last = size < AUS_CHUNK_BYTES;

    g_checksum_update (checksum, buffer, (gssize) size);
    if (last)
      g_strlcpy (sha256, g_checksum_get_string (checksum), 65);
    blob = store_chunk (library, blob, buffer, size, last ? sha256 : NULL);
    done += (goffset) size;
  }
  if (aus_sql_finish (library, error))
    return TRUE;

  /* Give the room back now, for the next file of the batch. Closing does it otherwise. */
  if (blob != 0 && error != AUS_SQL_KEEP (library)) {
    aus_sql_begin (library);
    aus_sql_run (library,
                 "DELETE FROM blobs WHERE id = ?1 AND sha256 IS NULL"
                 " AND EXISTS (SELECT 1 FROM holds WHERE blob = ?1 AND lease = ?2)",
                 "ll", blob, aus_blobs_get_lease (library));
    aus_sql_end (library, NULL);
  }
  return FALSE;
}

gboolean
aus_library_is_original_damaged (AusLibrary *library, const char *sha256)
{
  return find_original (library, sha256) != 0 && !aus_blobs_is_whole (library, sha256) &&
         aus_sql_ok (library);
}

guint
aus_blobs_mend_from (AusLibrary *library, AusLibrary *other, const AusProgress *progress)
{
  g_auto (GStrv) hashes = aus_sql_list_texts (other, AUS_SQL_KEEP (other),
                                              "SELECT sha256 FROM blobs WHERE size > 0", "");
  guint n = hashes != NULL ? g_strv_length (hashes) : 0, n_mended = 0;

  for (guint i = 0; i < n && aus_sql_ok (library) &&
                    aus_progress_report (progress, (double) i / n, NULL, AUS_SQL_KEEP (library));
       i++) {
    if (!aus_library_is_original_damaged (library, hashes[i]) ||
        !aus_blobs_is_whole (other, hashes[i]))
      continue;

    g_autoptr (GInputStream) sound = aus_blobs_open (other, aus_blobs_require (other, hashes[i]),
                                                     FALSE, NULL, AUS_SQL_KEEP (other));
    char stored[65];
    n_mended += sound != NULL &&
                aus_library_add_original (library, sound, stored, NULL, AUS_SQL_KEEP (library));
  }
  return n_mended;
}

GInputStream *
aus_library_open_original (AusLibrary *library, const char *sha256, goffset *size, GError **error)
{
  if (aus_library_is_original_damaged (library, sha256)) {
    g_autofree char *name =
        aus_sql_dup_text (library, "SELECT name FROM recordings WHERE sha256 = ?", "s", sha256);

    aus_sql_fail (library, AUS_LIBRARY_ERROR_DAMAGED_SOUND,
                  _ ("The stored sound of “%s” is damaged. To mend it, import its file again or "
                     "merge a backup."),
                  name != NULL ? name : sha256);
  }
  return aus_library_reopen_original (library, sha256, size, error);
}

GInputStream *
aus_library_reopen_original (AusLibrary *library, const char *sha256, goffset *size, GError **error)
{
  return aus_blobs_open (library, aus_blobs_require (library, sha256), TRUE, size, error);
}
