#include "aus-pack.h"

#include "aus-columns.h"

#define LARGEST_SIZE (1u << 30)
/* For each column its name, its numbers, and its texts where it has any. */
#define TABLE_FORM "a(sadas)"

/* Takes @converter. */
static GBytes *
convert (gpointer converter, GBytes *bytes)
{
  g_autoptr (GConverter) owned = converter;
  g_autoptr (GInputStream) source = g_memory_input_stream_new_from_bytes (bytes);
  g_autoptr (GInputStream) stream = g_converter_input_stream_new (source, owned);
  g_autoptr (GByteArray) result = g_byte_array_new ();
  guint8 buffer[16384];
  gssize n;

  while ((n = g_input_stream_read (stream, buffer, sizeof buffer, NULL, NULL)) > 0 &&
         result->len < LARGEST_SIZE)
    g_byte_array_append (result, buffer, (guint) n);
  return n == 0 ? g_byte_array_free_to_bytes (g_steal_pointer (&result)) : NULL;
}

static GVariant *
dup_little_endian (GVariant *value)
{
  return G_BYTE_ORDER == G_LITTLE_ENDIAN ? g_variant_ref (value) : g_variant_byteswap (value);
}

GBytes *
aus_pack (GVariant *value)
{
  g_autoptr (GVariant) owned = g_variant_ref_sink (value), ordered = dup_little_endian (owned);
  g_autoptr (GBytes) bytes = g_variant_get_data_as_bytes (ordered);

  return convert (g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1), bytes);
}

GVariant *
aus_unpack (GBytes *bytes, const char *form)
{
  g_autoptr (GBytes) plain =
      bytes != NULL && g_bytes_get_size (bytes) > 0
          ? convert (g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB), bytes)
          : NULL;

  if (plain == NULL)
    return NULL;

  g_autoptr (GVariant) value =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE (form), plain, FALSE));

  return g_variant_is_normal_form (value) ? dup_little_endian (value) : NULL;
}

GVariant *
aus_pack_numbers (const double *numbers, gsize n)
{
  return g_variant_new_fixed_array (G_VARIANT_TYPE_DOUBLE, numbers, n, sizeof (double));
}

const double *
aus_peek_numbers (GVariant *array, gsize n)
{
  static const double none[1];
  gsize found;
  const double *numbers = g_variant_get_fixed_array (array, &found, sizeof (double));

  return found != n ? NULL : n > 0 ? numbers : none;
}

GBytes *
aus_pack_table (const AusTable *table)
{
  guint n = aus_table_get_n_rows (table);
  g_autofree double *numbers = g_new (double, n + 1);
  g_autofree const char **texts = g_new (const char *, n + 1);
  GVariantBuilder columns;

  g_variant_builder_init (&columns, G_VARIANT_TYPE (TABLE_FORM));
  for (guint c = 0; c < aus_table_get_n_columns (table); c++) {
    gboolean worded = FALSE;
    for (guint row = 0; row < n; row++) {
      numbers[row] = aus_table_get_number (table, row, c);
      texts[row] = aus_column_get_text (table, row, (int) c);
      worded |= *texts[row] != '\0';
    }
    g_variant_builder_add (&columns, "(s@ad@as)", aus_table_get_column_name (table, c),
                           aus_pack_numbers (numbers, n),
                           g_variant_new_strv (texts, worded ? n : 0));
  }
  return aus_pack (g_variant_builder_end (&columns));
}

AusTable *
aus_unpack_table (GBytes *bytes)
{
  g_autoptr (GVariant) columns = aus_unpack (bytes, TABLE_FORM);
  g_autoptr (AusTable) table = aus_table_new ();

  for (guint c = 0; columns != NULL && c < g_variant_n_children (columns); c++) {
    g_autoptr (GVariant) array = NULL;
    g_autofree const char **texts = NULL;
    const char *name;
    g_variant_get_child (columns, c, "(&s@ad^a&s)", &name, &array, &texts);
    while (c == 0 && aus_table_get_n_rows (table) < g_variant_n_children (array))
      aus_table_add_row (table);

    guint n = aus_table_get_n_rows (table), n_texts = g_strv_length ((GStrv) texts);
    const double *numbers = aus_peek_numbers (array, n);
    if (numbers == NULL)
      return NULL;
    aus_table_add_column (table, name);
    for (guint row = 0; row < n; row++)
      aus_table_set (table, row, c, row < n_texts ? texts[row] : NULL, numbers[row]);
  }
  return columns != NULL ? g_steal_pointer (&table) : NULL;
}

gboolean
aus_json_is_shallow (const char *text)
{
  gboolean quoted = FALSE;
  int depth = 0;

  for (; *text != '\0' && depth < 100; text++) {
    if (quoted && *text == '\\' && text[1] != '\0')
      text++;
    else if (*text == '"')
      quoted = !quoted;
    /* The parser also knows comments and single quotes, in which a bracket would close nothing. */
    else if (!quoted && strchr ("'/#", *text) != NULL)
      return FALSE;
    else if (!quoted)
      depth = MAX (0, depth + (*text == '[' || *text == '{') - (*text == ']' || *text == '}'));
  }
  return depth < 100;
}
