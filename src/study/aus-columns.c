#include "aus-columns.h"

#include "aus-catalog.h"
#include "aus-field.h"
#include "aus-label-kind.h"
#include "aus-recording.h"
#include "aus-results.h"
#include "aus-session.h"
#include "aus-site.h"
#include "aus-text.h"

AusContent
aus_column_get_content (const AusTable *table, int column)
{
  guint numbers = 0, texts = 0;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    if (!isnan (aus_column_get_number (table, row, column)))
      numbers++;
    else if (*aus_column_get_text (table, row, column) != '\0')
      texts++;
  }
  return texts > numbers ? AUS_CONTENT_TEXT : numbers > 0 ? AUS_CONTENT_NUMBERS : AUS_CONTENT_EMPTY;
}

const char *
aus_column_get_text (const AusTable *table, guint row, int column)
{
  const char *text = column >= 0 ? aus_table_get_text (table, row, column) : NULL;
  return text != NULL ? text : "";
}

double
aus_column_get_number (const AusTable *table, guint row, int column)
{
  return column >= 0 ? aus_table_get_number (table, row, column) : NAN;
}

double *
aus_column_dup_numbers (const AusTable *table, const char *name)
{
  int column = aus_table_find_column (table, name);
  double *numbers = g_new (double, aus_table_get_n_rows (table) + 1);

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    numbers[row] = aus_column_get_number (table, row, column);
  return numbers;
}

gint64 *
aus_column_dup_tags (const AusTable *table)
{
  int recording = aus_table_find_column (table, "recording_id");
  int channel = aus_table_find_column (table, "channel");
  gint64 *tags = g_new0 (gint64, aus_table_get_n_rows (table) + 1);

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    double id = aus_column_get_number (table, row, recording);
    double number = aus_column_get_number (table, row, channel);

    if (id >= 1 && id < 1e15)
      tags[row] = (gint64) id * AUS_TAG_CHANNELS +
                  (number >= 1 && number < AUS_TAG_CHANNELS ? (gint64) number : 1);
  }
  return tags;
}

static void
copy_column (const AusTable *from, guint column, const gboolean *rows, AusTable *to)
{
  guint copy = aus_table_add_column (to, aus_table_get_column_name (from, column));

  for (guint row = 0, kept = 0; row < aus_table_get_n_rows (from); row++)
    if (rows == NULL || rows[row])
      aus_table_set (to, kept++, copy, aus_table_get_text (from, row, column),
                     aus_table_get_number (from, row, column));
}

AusTable *
aus_columns_select (const AusTable *table, const char *const *names, const gboolean *rows)
{
  AusTable *selection = aus_table_new ();
  guint n_columns = aus_table_get_n_columns (table);
  g_autofree gboolean *wanted = g_new0 (gboolean, n_columns + 1);

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    if (rows == NULL || rows[row])
      aus_table_add_row (selection);
  for (guint i = 0; names != NULL && names[i] != NULL; i++)
    wanted[aus_table_find_column (table, names[i]) + 1] = TRUE;
  for (guint column = 0; column < n_columns; column++)
    if (names == NULL || wanted[column + 1])
      copy_column (table, column, rows, selection);
  return selection;
}

static const AusField *
find_measure (const char *key)
{
  for (AusMeasure measure = 0; measure < AUS_N_MEASURES; measure++)
    if (g_str_equal (aus_field_of_measure (measure)->key, key))
      return aus_field_of_measure (measure);
  return NULL;
}

const char *
aus_column_get_name (const char *key)
{
  static const char *const names[][2] = {
    { "patient", N_ ("Patient") },
    { "date", N_ ("Date") },
    { "diagnosis", N_ ("Diagnosis") },
    { "bronchodilator", N_ ("Bronchodilator") },
    { "sex", N_ ("Sex") },
    { "age_group", N_ ("Age group") },
    { "site", N_ ("Site") },
    { "side", N_ ("Side") },
    { "device", N_ ("Device") },
    { "filter_mode", N_ ("Filter mode") },
    { "quality", N_ ("Quality") },
    { "face", N_ ("Face of the chest") },
    { "level", N_ ("Level") },
    { "session", N_ ("Visit") },
    { "kind", N_ ("Kind") },
    { "sound", N_ ("Sound") },
    { "take", N_ ("Take") },
    { "region", N_ ("Site, left and right pooled") },
    { "status", N_ ("Status") },
  };
  const AusIndex *index = aus_catalog_lookup (key);
  const AusField *measure = find_measure (key);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_str_equal (names[i][0], key))
      return _ (names[i][1]);
  return index != NULL     ? aus_index_get_name (index)
         : measure != NULL ? aus_translate (measure->name)
                           : key;
}

const char *
aus_column_get_unit (const char *key)
{
  const AusIndex *index = aus_catalog_lookup (key);
  const AusField *measure = find_measure (key);

  return aus_translate (index != NULL ? index->unit : measure != NULL ? measure->unit : "");
}

char *
aus_column_dup_title (const char *key)
{
  const char *unit = aus_column_get_unit (key);

  return *unit != '\0' ? g_strdup_printf ("%s (%s)", aus_column_get_name (key), unit)
                       : g_strdup (aus_column_get_name (key));
}

static char *
dup_capitalized (const char *text)
{
  GString *capitalized = g_string_new (NULL);

  g_string_append_unichar (capitalized, g_unichar_totitle (g_utf8_get_char (text)));
  return g_string_free (g_string_append (capitalized, g_utf8_next_char (text)), FALSE);
}

char *
aus_column_dup_value_name (const char *key, const char *text)
{
  AusSite site;
  AusStatus status;
  AusLabelKind kind;

  if (*text == '\0')
    return g_strdup (_ ("Not known"));
  /* A user's own codes for sites, such as "LU", stay as they are. */
  if (g_strv_contains ((const char *[]){ "site", "region", "side", "face", "level", NULL }, key) &&
      aus_site_parse (text, &site) && g_str_equal (aus_site_get_key (site), text))
    return aus_site_dup_name (site);
  if (g_str_equal (key, "sex") && aus_term_find (aus_sexes, text) != AUS_SEX_UNKNOWN)
    return g_strdup (aus_sex_get_name (aus_term_find (aus_sexes, text)));
  if (g_str_equal (key, "quality") && aus_quality_from_key (text) != AUS_QUALITY_UNKNOWN)
    return g_strdup (aus_quality_get_name (aus_quality_from_key (text)));
  if (g_str_equal (key, "bronchodilator") &&
      aus_bronchodilator_from_key (text) != AUS_BRONCHODILATOR_NONE)
    return g_strdup (aus_bronchodilator_get_name (aus_bronchodilator_from_key (text)));
  if (g_str_equal (key, "status") && aus_status_from_key (text, &status))
    return g_strdup (aus_status_get_name (status));
  if (g_str_equal (key, "sound") && g_str_equal (text, "normal"))
    return g_strdup (_ ("Normal"));
  if ((g_str_equal (key, "kind") || g_str_equal (key, "sound")) &&
      aus_label_kind_from_key (text, &kind))
    return g_strdup (aus_label_kind_get_name (kind));
  if (g_str_equal (key, "age_group")) {
    GString *band = g_string_new (text);

    g_string_replace (band, "-", "–", 1);
    return g_string_free (band, FALSE);
  }
  if (g_str_equal (key, "diagnosis"))
    return dup_capitalized (g_str_equal (text, "healthy") ? _ ("healthy") : text);
  return g_strdup (text);
}

GStrv
aus_column_dup_keys (const AusTable *table, guint row, int column)
{
  return g_strsplit_set (aus_column_get_text (table, row, column), " ,;", -1);
}

gboolean
aus_column_is_provisional (const AusTable *table, guint row, const char *key)
{
  g_auto (GStrv) keys =
      aus_column_dup_keys (table, row, aus_table_find_column (table, "provisional"));

  return g_strv_contains ((const char *const *) keys, key);
}
