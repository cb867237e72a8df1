#include "aus-model-columns.h"

#include "aus-catalog.h"
#include "aus-cohort.h"
#include "aus-examples.h"
#include "aus-field.h"

#define MAX_LISTED_COLUMNS 12

/* A grade may rise in steps of one through a sorted table, but not this far. */
#define LEAST_SERIAL_SPAN 10

static const struct {
  AusFeatureSet set;
  const char *keys[14]; /* none stands for every index */
} named_sets[] = {
  { { "indices", N_ ("All indices") }, { NULL } },
  { { "porieva", N_ ("Higher-order features (Porieva et al.)") },
    { "bisp_v1", "bisp_v2", "bisp_v3", "bisp_f1", "bisp_f2", "bisp_f3", "skewness",
      "kurtosis_excess", "bicoh_max", "ar_f1", "ar_f2", "bisp_entropy", "bisp_energy" } },
  { { "sreejyothi", N_ ("Crackle features (Sreejyothi et al.)") },
    { "sample_entropy", "fractal_dim", "lag", "embedding_dim" } },
  { { "mfcc", N_ ("MFCC alone") }, { NULL } /* see set_has() */ },
};

GArray *
aus_feature_sets_list (void)
{
  GArray *sets = g_array_new (FALSE, FALSE, sizeof (AusFeatureSet));

  for (guint i = 0; i < G_N_ELEMENTS (named_sets); i++)
    g_array_append_val (sets, named_sets[i].set);
  for (guint group = 0; group < AUS_GROUP_CLASSES; group++) {
    const AusGroupInfo *info = aus_group_get_info (group);
    AusFeatureSet set = { info->key, info->name };

    g_array_append_val (sets, set);
  }
  return sets;
}

static gboolean
is_set (const char *key)
{
  g_autoptr (GArray) sets = aus_feature_sets_list ();

  for (guint i = 0; i < sets->len; i++) {
    if (g_str_equal (key, g_array_index (sets, AusFeatureSet, i).key))
      return TRUE;
  }
  return FALSE;
}

/* Loudness tells the stethoscope and its gain, so no set has it. */
static gboolean
set_has (const char *set, const char *column)
{
  const AusIndex *index = aus_catalog_lookup (column);

  if (g_str_equal (set, "mfcc"))
    return g_ascii_strncasecmp (column, "mfcc", 4) == 0;
  if (index == NULL || (index->flags & AUS_INDEX_ONE_VISIT))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (named_sets); i++) {
    if (g_str_equal (set, named_sets[i].set.key))
      return named_sets[i].keys[0] == NULL || g_strv_contains (named_sets[i].keys, column);
  }
  return g_str_equal (set, aus_group_get_info (index->group)->key);
}

static guint
count_numbers (const AusTable *table, guint column)
{
  guint n = 0;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    n += isfinite (aus_table_get_number (table, row, column)) != 0;
  return n;
}

/* The first text of the column that is no number, or NULL. */
static const char *
find_word (const AusTable *table, guint column)
{
  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    const char *text = aus_table_get_text (table, row, column);

    if (text != NULL && isnan (aus_table_get_number (table, row, column)))
      return text;
  }
  return NULL;
}

gboolean
aus_column_is_numeric (const AusTable *table, guint column)
{
  return find_word (table, column) == NULL && count_numbers (table, column) > 0;
}

int
aus_column_require (const AusTable *table, const char *name, GError **error)
{
  int column = aus_table_find_column (table, name);
  guint n = aus_table_get_n_columns (table);

  if (column >= 0)
    return column;

  g_autoptr (GString) names = g_string_new (NULL);
  for (guint c = 0; c < MIN (n, MAX_LISTED_COLUMNS); c++)
    g_string_append_printf (names, "%s%s", c > 0 ? ", " : "", aus_table_get_column_name (table, c));
  if (n > MAX_LISTED_COLUMNS)
    g_string_append (names, ", …");
  g_set_error (error, AUS_LEARN_ERROR, AUS_LEARN_ERROR_COLUMN,
               _ ("There is no column “%s”. The columns are: %s"), name, names->str);
  return -1;
}

static gboolean
is_excepted (const AusTable *table, guint column, const char *const *except)
{
  for (; *except != NULL; except++) {
    if (aus_table_find_column (table, *except) == (int) column)
      return TRUE;
  }
  return FALSE;
}

/* Whether the table came from an export or from `analyze`, whose other numbers are no features. */
static gboolean
lists_recordings (const AusTable *table)
{
  for (guint c = 0; c < aus_table_get_n_columns (table); c++) {
    if (aus_catalog_lookup (aus_table_get_column_name (table, c)) != NULL)
      return aus_table_find_column (table, "channel") >= 0;
  }
  return FALSE;
}

/* A serial number of rows or patients. In a table sorted by class it gives the class away. */
static gboolean
is_serial (const AusTable *table, guint column)
{
  double first = aus_table_get_number (table, 0, column), last = first;

  for (guint row = 1; row < aus_table_get_n_rows (table); row++) {
    double value = aus_table_get_number (table, row, column);

    if (value != last && value != last + 1)
      return FALSE;
    last = value;
  }
  return first == floor (first) && last - first >= LEAST_SERIAL_SPAN;
}

/* Why a column with numbers is not taken unasked, or NULL. */
static char *
dup_objection (const AusTable *table, guint column)
{
  const char *name = aus_table_get_column_name (table, column), *word = find_word (table, column);

  if (word != NULL)
    return g_strdup_printf (
        _ ("The column “%s” was left out: it holds “%s”, which is not a number."), name, word);
  if (aus_catalog_lookup (name) == NULL && is_serial (table, column))
    return g_strdup_printf (_ ("The column “%s” was left out: it only counts the rows."), name);
  return NULL;
}

/* A NULL @set is every numeric column. */
static void
choose_set (const AusTable *table, const char *set, const char *const *except, gboolean *chosen,
            GPtrArray *remarks)
{
  for (guint c = 0; c < aus_table_get_n_columns (table); c++) {
    guint n = count_numbers (table, c);

    if ((set != NULL && !set_has (set, aus_table_get_column_name (table, c))) ||
        is_excepted (table, c, except) || n == 0 || 2 * n < aus_table_get_n_rows (table))
      continue;

    g_autofree char *objection = dup_objection (table, c);
    if (objection == NULL)
      chosen[c] = TRUE;
    else if (remarks != NULL)
      g_ptr_array_add (remarks, g_steal_pointer (&objection));
  }
}

gboolean
aus_feature_check_numbers (const AusTable *table, guint column, GError **error)
{
  const char *word = find_word (table, column);

  if (word != NULL) {
    g_set_error (error, AUS_LEARN_ERROR, AUS_LEARN_ERROR_COLUMN,
                 _ ("The feature “%s” holds “%s”, which is not a number. Write its values as "
                    "numbers, such as 0 and 1, and leave unknown ones empty."),
                 aus_table_get_column_name (table, column), word);
    return FALSE;
  }
  return TRUE;
}

static gboolean
choose_column (const AusTable *table, const char *name, const char *const *except, gboolean *chosen,
               GError **error)
{
  int column = aus_column_require (table, name, error);

  if (column < 0)
    return FALSE;
  if (is_excepted (table, column, except)) {
    g_set_error (error, AUS_LEARN_ERROR, AUS_LEARN_ERROR_COLUMN,
                 _ ("“%s” is the label or names the patient, so it cannot be a feature."), name);
    return FALSE;
  }

  if (!aus_feature_check_numbers (table, column, error))
    return FALSE;
  chosen[column] = TRUE;
  return TRUE;
}

GArray *
aus_features_find (const AusTable *table, const char *const *names, const char *const *except,
                   GPtrArray *remarks, GError **error)
{
  guint n = aus_table_get_n_columns (table);
  g_autofree gboolean *chosen = g_new0 (gboolean, n + 1);
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (guint));

  if (names != NULL && *names == NULL) {
    g_set_error_literal (error, AUS_LEARN_ERROR, AUS_LEARN_ERROR_TOO_FEW,
                         _ ("Choose at least one feature."));
    return NULL;
  }
  if (names == NULL)
    choose_set (table, lists_recordings (table) ? "indices" : NULL, except, chosen, remarks);
  for (; names != NULL && *names != NULL; names++) {
    if (aus_table_find_column (table, *names) < 0 && is_set (*names))
      choose_set (table, *names, except, chosen, remarks);
    else if (!choose_column (table, *names, except, chosen, error))
      return NULL;
  }

  for (guint c = 0; c < n; c++) {
    if (chosen[c])
      g_array_append_val (columns, c);
  }
  if (columns->len == 0) {
    g_set_error_literal (error, AUS_LEARN_ERROR, AUS_LEARN_ERROR_TOO_FEW,
                         _ ("None of the features has a number in at least half of the rows."));
    return NULL;
  }
  if (columns->len > AUS_MAX_FEATURES) {
    g_set_error (error, AUS_LEARN_ERROR, AUS_LEARN_ERROR_TOO_MANY,
                 _ ("A model can learn from at most %u features."), AUS_MAX_FEATURES);
    return NULL;
  }
  return g_steal_pointer (&columns);
}

static gboolean
has_two_values (const AusTable *table, guint column)
{
  g_autofree char *first = NULL;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    g_autofree char *text = aus_table_dup_string (table, row, column);

    if (first == NULL)
      first = g_steal_pointer (&text);
    else if (text != NULL && !g_str_equal (text, first))
      return TRUE;
  }
  return FALSE;
}

GStrv
aus_label_columns_list (const AusTable *table)
{
  static const char *const circumstances[] = {
    "session", "duration_s", "status", "quality",   "device", "filter_mode",
    "side",    "face",       "level",  "diagnosis", NULL,
  };
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  g_strv_builder_add (names, "diagnosis");
  for (guint c = 0; c < aus_table_get_n_columns (table); c++) {
    const char *name = aus_table_get_column_name (table, c);

    if (!aus_field_identifies (name) && !aus_column_is_bookkeeping (name) &&
        !g_strv_contains (circumstances, name) && aus_catalog_lookup (name) == NULL &&
        !g_str_has_prefix (name, "class_") && !g_str_has_prefix (name, "p_") &&
        has_two_values (table, c))
      g_strv_builder_add (names, name);
  }
  return g_strv_builder_end (names);
}
