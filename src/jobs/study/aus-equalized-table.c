/* A library's table with the indices of some devices computed through equalisers. */

#include "aus-columns.h"
#include "aus-equalizing.h"
#include "aus-filtered-rows.h"
#include "aus-library-settings.h"
#include "aus-local-ranges.h"
#include "aus-pack.h"
#include "aus-words.h"

/* The values last computed: for the digest of all that a row rests on, its indices in the
 * catalogue's order and those of them that are provisional. */
#define SETTING "study.equalized"
#define ENTRY_FORM "(ads)"

typedef struct {
  AusTable *table;
  GArray *columns; /* of the indices that are equalised */
  int provisional, excluded, uuid;
} Sheet;

const AusEqualizer *
aus_equalizers_find (const GPtrArray *equalizers, const AusTable *table, guint row)
{
  g_autofree char *device = aus_cohort_dup_device (table, row);

  for (guint i = 0; i < equalizers->len; i++)
    if (aus_words_same_but_case (((const AusEqualizer *) equalizers->pdata[i])->from, device))
      return equalizers->pdata[i];
  return NULL;
}

/* New labels or a new method move the row's own indices, so those stand for them. */
static char *
dup_digest (const Sheet *sheet, guint row, gint64 tag, const AusEqualizer *equalizer,
            const char *method)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);
  g_autofree char *head = g_strdup_printf (
      "%s %s %u %s", method, aus_column_get_text (sheet->table, row, sheet->uuid),
      AUS_TAG_CHANNEL (tag), aus_column_get_text (sheet->table, row, sheet->provisional));

  g_checksum_update (sum, (const guchar *) head, -1);
  g_checksum_update (sum, (const guchar *) equalizer->gains_db, sizeof equalizer->gains_db);
  for (guint i = 0; i < sheet->columns->len; i++) {
    double value =
        aus_table_get_number (sheet->table, row, g_array_index (sheet->columns, guint, i));
    g_checksum_update (sum, (const guchar *) &(double){ isnan (value) ? INFINITY : value },
                       sizeof value);
  }
  return g_strdup (g_checksum_get_string (sum));
}

static GVariant *
pack_results (const Sheet *sheet, const AusResults *results)
{
  g_autofree double *numbers = g_new (double, sheet->columns->len + 1);
  g_autoptr (GString) provisional = g_string_new (NULL);

  for (guint i = 0; i < sheet->columns->len; i++) {
    const char *key =
        aus_table_get_column_name (sheet->table, g_array_index (sheet->columns, guint, i));
    const AusValue *value = aus_results_lookup (results, key);
    numbers[i] = value != NULL ? value->value : NAN;
    if (value != NULL && value->provisional)
      g_string_append_printf (provisional, " %s", key);
  }
  return g_variant_new ("(@ads)", aus_pack_numbers (numbers, sheet->columns->len),
                        provisional->str);
}

/* FALSE where @entry, which may be NULL, does not fit. */
static gboolean
put_entry (const Sheet *sheet, guint row, GVariant *entry)
{
  g_autoptr (GVariant) array = NULL;
  const char *keys;

  if (entry == NULL)
    return FALSE;
  g_variant_get (entry, "(@ad&s)", &array, &keys);

  const double *numbers = aus_peek_numbers (array, sheet->columns->len);
  g_autofree char *provisional =
      g_strconcat (aus_column_get_text (sheet->table, row, sheet->provisional), keys, NULL);

  if (numbers == NULL)
    return FALSE;
  for (guint i = 0; i < sheet->columns->len; i++)
    aus_table_set_number (sheet->table, row, g_array_index (sheet->columns, guint, i), numbers[i]);
  aus_table_set_text (sheet->table, row, sheet->provisional, g_strchug (provisional));
  return TRUE;
}

static GVariantDict *
recall (AusLibrary *library)
{
  g_autofree char *text = aus_library_find_setting (library, SETTING, NULL);
  gsize size = 0;
  guchar *data = text != NULL ? g_base64_decode (text, &size) : NULL;
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);
  g_autoptr (GVariant) memory = aus_unpack (bytes, "a{sv}");

  return g_variant_dict_new (memory);
}

/* A library that cannot be written only has to compute them again. */
static void
remember (AusLibrary *library, GVariantDict *memory)
{
  g_autoptr (GBytes) bytes = aus_pack (g_variant_dict_end (memory));
  g_autofree char *text =
      g_base64_encode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

  if (!aus_library_is_read_only (library))
    aus_library_set_setting (library, SETTING, text, NULL);
}

static GArray *
dup_columns (const AusTable *table)
{
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint c = 0; c < aus_table_get_n_columns (table); c++) {
    const AusIndex *index = aus_catalog_lookup (aus_table_get_column_name (table, c));
    if (index != NULL && (AUS_GROUP_BIT (index->group) & AUS_EQUALIZED_GROUPS))
      g_array_append_val (columns, c);
  }
  return columns;
}

gboolean
aus_equalize_table (AusLibrary *library, const GPtrArray *equalizers, AusTable *table,
                    const AusProgress *progress, GError **error)
{
  if (equalizers->len == 0)
    return TRUE;

  g_autofree char *method = aus_indices_dup_method (library, error);
  g_autoptr (GArray) columns = dup_columns (table), lacking = aus_filtered_rows_new ();
  g_autoptr (GPtrArray) digests = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GVariantDict) known = recall (library), used = g_variant_dict_new (NULL);
  g_autofree gint64 *tags = aus_column_dup_tags (table);
  guint device = aus_table_add_column (table, AUS_EQUALIZED_DEVICE_COLUMN),
        mode = aus_table_add_column (table, AUS_EQUALIZED_MODE_COLUMN);
  Sheet sheet = { table, columns, aus_table_find_column (table, "provisional"),
                  aus_table_find_column (table, "excluded"),
                  aus_table_find_column (table, AUS_RECORDING_UUID_COLUMN) };

  if (method == NULL)
    return FALSE;
  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    const AusEqualizer *equalizer = aus_equalizers_find (equalizers, table, row);
    if (equalizer == NULL || *aus_column_get_text (table, row, sheet.excluded) != '\0')
      continue;

    g_autofree char *digest = dup_digest (&sheet, row, tags[row], equalizer, method);
    g_autoptr (GVariant) entry =
        g_variant_dict_lookup_value (known, digest, G_VARIANT_TYPE (ENTRY_FORM));
    aus_table_set_text (table, row, device, equalizer->to_device);
    aus_table_set_text (table, row, mode, equalizer->to_mode);
    if (put_entry (&sheet, row, entry)) {
      g_variant_dict_insert_value (used, digest, entry);
    } else {
      g_array_append_vals (
          lacking, &(AusFilteredRow){ row, tags[row], AUS_ASK_RESULTS, equalizer->gains_db }, 1);
      g_ptr_array_add (digests, g_steal_pointer (&digest));
    }
  }

  gboolean done =
               aus_filtered_rows_measure (library, lacking, AUS_EQUALIZED_GROUPS, progress, error),
           learnt = FALSE;

  for (guint i = 0; i < lacking->len; i++) {
    const AusFilteredRow *row = &g_array_index (lacking, AusFilteredRow, i);
    g_autoptr (GVariant) entry =
        row->results != NULL ? g_variant_ref_sink (pack_results (&sheet, row->results)) : NULL;
    if (put_entry (&sheet, row->row, entry))
      g_variant_dict_insert_value (used, digests->pdata[i], entry);
    else
      aus_table_set_text (table, row->row, sheet.excluded, "unreadable");
    learnt |= entry != NULL;
  }
  if (learnt)
    remember (library, used);
  return done;
}
