/* The columns that a cohort itself reads. */
#include "aus-cohort.h"
#include "aus-columns.h"

AusTable *
aus_cohort_narrow_table (const AusTable *table, const AusCohortFilter *filter,
                         const char *const *columns)
{
  static const char *const own[] = { "diagnosis",
                                     "sex",
                                     "age",
                                     "age_group",
                                     "device",
                                     "filter_mode",
                                     "site",
                                     "side",
                                     "quality",
                                     "excluded",
                                     "provisional",
                                     "bronchodilator",
                                     "date",
                                     "session",
                                     "recording_id",
                                     "channel",
                                     "recording",
                                     AUS_SPAN_COLUMN,
                                     AUS_CYCLES_COLUMN,
                                     AUS_SYNTHETIC_COLUMN,
                                     AUS_PATIENT_UUID_COLUMN,
                                     AUS_RECORDING_UUID_COLUMN,
                                     AUS_TWIN_COLUMN,
                                     AUS_EQUALIZED_DEVICE_COLUMN,
                                     AUS_EQUALIZED_MODE_COLUMN,
                                     NULL };
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  g_strv_builder_addv (builder, (const char **) own);
  if (columns != NULL)
    g_strv_builder_addv (builder, (const char **) columns);
  if (filter->patient_column != NULL)
    g_strv_builder_add (builder, filter->patient_column);
  for (guint i = 0; i < filter->pools->len; i++)
    g_strv_builder_add (builder, ((const AusPool *) filter->pools->pdata[i])->column);
  for (guint i = 0; i < filter->criteria->len; i++)
    g_strv_builder_add (builder, ((const AusCriterion *) filter->criteria->pdata[i])->column);

  g_auto (GStrv) names = g_strv_builder_end (builder);
  return aus_columns_select (table, (const char *const *) names, NULL);
}

gboolean
aus_column_is_bookkeeping (const char *name)
{
  static const char *const names[] = { "patient_id",
                                       "session_id",
                                       "recording_id",
                                       "recording",
                                       "channel",
                                       "excluded",
                                       "provisional",
                                       AUS_SPAN_COLUMN,
                                       "start_s",
                                       "end_s",
                                       AUS_SYNTHETIC_COLUMN,
                                       AUS_PATIENT_UUID_COLUMN,
                                       AUS_RECORDING_UUID_COLUMN,
                                       AUS_TWIN_COLUMN,
                                       AUS_EQUALIZED_DEVICE_COLUMN,
                                       AUS_EQUALIZED_MODE_COLUMN,
                                       NULL };

  return g_strv_contains (names, name) || g_str_has_prefix (name, AUS_ORDER_PREFIX);
}

guint
aus_cohort_count_recordings (const AusTable *table, const gboolean *kept)
{
  int column = aus_table_find_column (table, AUS_SPAN_COLUMN);
  double last = NAN;
  guint n = 0;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    if (kept != NULL && !kept[row])
      continue;
    n += aus_column_get_number (table, row, column) != last;
    last = aus_column_get_number (table, row, column);
  }
  return n;
}
