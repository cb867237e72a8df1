#include "aus-choices.h"

#include "aus-catalog.h"
#include "aus-cohort.h"
#include "aus-columns.h"
#include "aus-field.h"
#include "aus-session.h"
#include "aus-text.h"

/* A field with more values than this, such as a weight or a comment, makes no groups. */
#define MOST_NUMBERED_GROUPS 12
#define MOST_NAMED_GROUPS 30

/* These are offered though they are empty, as the measures and indices are. */
static const char *const usual_groupings[] = {
  "diagnosis", "sex",         "age_group",      "site",    "region", "side",    "face",   "level",
  "device",    "filter_mode", "bronchodilator", "session", "take",   "quality", "status", NULL
};

static void
clear_choice (gpointer data)
{
  g_free (((AusChoice *) data)->key);
  g_free (((AusChoice *) data)->name);
}

GArray *
aus_choice_list_new (void)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (AusChoice));

  g_array_set_clear_func (list, clear_choice);
  return list;
}

void
aus_choice_list_add (GArray *list, const char *key, const char *name, const char *section,
                     int count)
{
  AusChoice choice = { g_strdup (key), g_strdup (name), section, count };

  g_array_append_val (list, choice);
}

static int
count_filled (const AusTable *table, int column)
{
  int n = 0;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    n += !isnan (aus_column_get_number (table, row, column)) ||
         *aus_column_get_text (table, row, column) != '\0';
  return n;
}

static void
offer_column (AusChoices *choices, const AusTable *table, const char *key, const char *section,
              gboolean number, gboolean grouping)
{
  const gboolean wanted[] = {
    [AUS_CHOICES_NUMBERS] = number,
    [AUS_CHOICES_GROUPINGS] = grouping,
    [AUS_CHOICES_COLUMNS] = number || grouping,
    [AUS_CHOICES_FIELDS] =
        aus_column_get_content (table, aus_table_find_column (table, key)) != AUS_CONTENT_EMPTY
  };
  int count =
      count_filled (table, aus_table_find_column (table, g_str_equal (key, "age_group") ? "age"
                                                         : g_str_equal (key, "region")  ? "site"
                                                         : g_str_equal (key, "take")    ? "channel"
                                                                                        : key));

  for (guint kind = 0; kind < G_N_ELEMENTS (wanted); kind++)
    if (wanted[kind])
      aus_choice_list_add (choices->lists[kind], key, aus_column_get_name (key), section, count);
}

static gboolean
is_measure (const char *key)
{
  for (AusMeasure measure = 0; measure < AUS_N_MEASURES; measure++)
    if (g_str_equal (aus_field_of_measure (measure)->key, key))
      return TRUE;
  return FALSE;
}

static void
offer_fields (AusChoices *choices, const AusTable *table)
{
  for (guint column = 0; column < aus_table_get_n_columns (table); column++) {
    const char *key = aus_table_get_column_name (table, column);

    if (aus_field_identifies (key) || aus_column_is_bookkeeping (key) ||
        g_str_equal (key, "duration_s") || g_strv_contains (usual_groupings, key) ||
        is_measure (key) || aus_catalog_lookup (key) != NULL)
      continue;

    gboolean numbers = aus_column_get_content (table, (int) column) == AUS_CONTENT_NUMBERS;
    g_autoptr (AusLevels) levels = aus_levels_new (table, key);
    offer_column (choices, table, key, _ ("Further columns"), numbers,
                  levels->n <= (numbers ? MOST_NUMBERED_GROUPS : MOST_NAMED_GROUPS));
  }
}

/* Takes @levels. */
static void
offer_levels (GArray *list, AusLevels *levels)
{
  guint n_unknown = levels->n_rows;

  for (guint i = 0; i < levels->n; i++) {
    aus_choice_list_add (list, levels->keys[i], levels->names[i], NULL, (int) levels->counts[i]);
    n_unknown -= levels->counts[i];
  }
  if (n_unknown > 0)
    aus_choice_list_add (list, "", _ ("Not known"), NULL, (int) n_unknown);
  aus_levels_free (levels);
}

GArray *
aus_choice_list_of_column (const AusTable *table, const char *column, const AusCohortFilter *filter)
{
  GArray *list = aus_choice_list_new ();
  g_autoptr (GArray) values = aus_choice_list_new ();

  offer_levels (values, aus_levels_new (table, column));
  for (guint p = 0; filter != NULL && p < filter->pools->len; p++) {
    const AusPool *pool = filter->pools->pdata[p];
    int count = 0;
    for (guint i = 0; i < values->len; i++) {
      const AusChoice *value = &g_array_index (values, AusChoice, i);
      count += aus_cohort_filter_find_pool (filter, column, value->key) == pool ? value->count : 0;
    }

    g_autofree char *name = aus_column_dup_value_name (column, pool->name);

    if (count > 0)
      aus_choice_list_add (list, pool->name, name, NULL, count);
  }
  for (guint i = 0; i < values->len; i++) {
    const AusChoice *value = &g_array_index (values, AusChoice, i);
    if (filter == NULL || aus_cohort_filter_find_pool (filter, column, value->key) == NULL)
      aus_choice_list_add (list, value->key, value->name, NULL, value->count);
  }
  return list;
}

AusChoices *
aus_choices_new (const AusTable *recordings)
{
  AusChoices *choices = g_new (AusChoices, 1);
  const char *clinical = _ ("Patient and visit");

  for (AusChoicesKind kind = 0; kind < AUS_N_CHOICES; kind++)
    choices->lists[kind] = aus_choice_list_new ();
  for (guint i = 0; usual_groupings[i] != NULL; i++)
    offer_column (choices, recordings, usual_groupings[i], clinical, FALSE, TRUE);
  for (AusMeasure measure = 0; measure < AUS_N_MEASURES; measure++)
    offer_column (choices, recordings, aus_field_of_measure (measure)->key, clinical, TRUE, FALSE);
  offer_fields (choices, recordings);
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);

    offer_column (choices, recordings, index->key,
                  aus_translate (aus_group_get_info (index->group)->name), TRUE, FALSE);
  }

  offer_levels (choices->lists[AUS_CHOICES_DEVICES], aus_cohort_dup_devices (recordings));

  return choices;
}

void
aus_choices_free (AusChoices *choices)
{
  for (AusChoicesKind kind = 0; kind < AUS_N_CHOICES; kind++)
    g_array_unref (choices->lists[kind]);
  g_free (choices);
}

const AusChoice *
aus_choice_list_find (const GArray *list, const char *key)
{
  for (guint i = 0; list != NULL && i < list->len; i++)
    if (g_ascii_strcasecmp (g_array_index (list, AusChoice, i).key, key) == 0)
      return &g_array_index (list, AusChoice, i);
  return NULL;
}
