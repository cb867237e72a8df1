/* CSV and XLSX, through to patients and visits. A mutated archive fails its checksums, so input
 * that starts with "<" is packed first: its parts, between form feeds, become a workbook's. */
#include "aus-clinical-table.h"
#include "aus-field.h"
#include "aus-fuzz.h"
#include "aus-table-file.h"

#include <archive.h>
#include <archive_entry.h>

static void
add_part (struct archive *archive, const char *path, const void *data, size_t size)
{
  struct archive_entry *entry = archive_entry_new ();

  archive_entry_set_pathname (entry, path);
  archive_entry_set_filetype (entry, AE_IFREG);
  archive_entry_set_size (entry, (la_int64_t) size);
  archive_write_header (archive, entry);
  archive_write_data (archive, data, size);
  archive_entry_free (entry);
}

static GBytes *
pack (const uint8_t *data, size_t size)
{
  static const char *const paths[] = { "xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                       "xl/styles.xml", "xl/sharedStrings.xml", "xl/sheet.xml" };
  struct archive *archive = archive_write_new ();
  size_t room = size + 16384, used = 0;
  char *packed = g_malloc (room);

  archive_write_set_format_zip (archive);
  archive_write_zip_set_compression_store (archive);
  archive_write_open_memory (archive, packed, room, &used);
  for (size_t i = 0, start = 0; i < G_N_ELEMENTS (paths) && start < size; i++) {
    const uint8_t *end = memchr (data + start, '\f', size - start);
    size_t length = end != NULL ? (size_t) (end - data) - start : size - start;

    add_part (archive, paths[i], data + start, length);
    start += length + 1;
  }
  archive_write_free (archive);
  return g_bytes_new_take (packed, used);
}

static void
check_row (const AusClinicalRow *row)
{
  g_assert_true (g_utf8_validate (row->faults->str, -1, NULL));
  g_assert_true (row->unusable || g_utf8_validate (row->patient->identifier, -1, NULL));
  for (guint i = 0; i < AUS_N_MEASURES; i++)
    g_assert_false (row->session->measures[i] < aus_field_of_measure (i)->min ||
                    row->session->measures[i] > aus_field_of_measure (i)->max);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes =
      size > 0 && data[0] == '<' ? pack (data, size) : g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (AusClinicalTable) table = aus_clinical_table_parse (
      bytes, size % 8 == 0 ? "demographic_info.txt" : "input", NULL, &error);

  aus_fuzz_check_outcome (table, error);
  if (table == NULL)
    return 0;

  g_autofree char *text = aus_table_to_csv (table->table);
  g_autoptr (GPtrArray) rows = aus_clinical_table_dup_rows (table, &error);
  g_assert_true (g_utf8_validate (text, -1, NULL));
  aus_fuzz_check_outcome (rows, error);
  for (guint i = 0; rows != NULL && i < rows->len; i++)
    check_row (rows->pdata[i]);
  return 0;
}
