/* Telling whether groups were recorded alike. */

#include "aus-cohort.h"
#include "aus-columns.h"

/* Groups differ in device where one device's shares of their recordings lie this far apart. */
#define DEVICE_SHARE_GAP 0.2

typedef struct {
  int kind;
  guint most, least;
  double high, low;
} Gap;

/* The devices or the modes. What was equalised counts as that which it was equalised to. */
static AusLevels *
dup_kinds (const AusTable *table, const char *name, const char *equalized_name)
{
  g_autoptr (AusTable) kinds = aus_table_new ();
  int own = aus_table_find_column (table, name),
      equalized = aus_table_find_column (table, equalized_name);

  aus_table_add_column (kinds, name);
  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    aus_table_set_text (
        kinds, aus_table_add_row (kinds), 0,
        aus_column_get_text (table, row, aus_cohort_is_equalized (table, row) ? equalized : own));
  return aus_levels_new (kinds, name);
}

/* The groups with the largest and smallest share of @kind: among the rows whose kind is known, or
 * for −1 the share of those whose kind is not. */
static Gap
measure_gap (const AusLevels *groups, const AusLevels *kinds, int kind)
{
  g_autofree guint *counts = g_new0 (guint, groups->n + 1);
  g_autofree guint *totals = g_new0 (guint, groups->n + 1);
  Gap gap = { kind, .high = -1, .low = 2 };

  for (guint row = 0; row < groups->n_rows; row++) {
    if (groups->of_row[row] >= 0) {
      counts[groups->of_row[row]] += kinds->of_row[row] == kind;
      totals[groups->of_row[row]] += kind < 0 || kinds->of_row[row] >= 0;
    }
  }
  for (guint g = 0; g < groups->n; g++) {
    double share = totals[g] > 0 ? (double) counts[g] / totals[g] : NAN;
    if (share > gap.high) {
      gap.high = share;
      gap.most = g;
    }
    if (share < gap.low) {
      gap.low = share;
      gap.least = g;
    }
  }
  return gap;
}

static char *
dup_warning (const AusLevels *groups, const AusLevels *kinds, gboolean modes)
{
  Gap gap = { 0 };

  for (int kind = 0; kind < (int) kinds->n; kind++) {
    Gap next = measure_gap (groups, kinds, kind);
    gap = next.high - next.low > gap.high - gap.low + 1e-9 ? next : gap;
  }
  if (gap.high - gap.low > DEVICE_SHARE_GAP + 1e-9)
    return g_strdup_printf (
        modes ? _ ("The groups differ in filter mode: “%s” made %.0f %% of the recordings of “%s” "
                   "and %.0f %% of those of “%s”. Indices depend on the mode more than on disease, "
                   "so a difference may be the mode’s.")
              : _ ("The groups differ in device: “%s” made %.0f %% of the recordings of “%s” and "
                   "%.0f %% of those of “%s”. Indices depend on the device more than on disease, "
                   "so a difference may be the device’s."),
        kinds->names[gap.kind], 100 * gap.high, groups->names[gap.most], 100 * gap.low,
        groups->names[gap.least]);
  gap = measure_gap (groups, kinds, -1);
  if (gap.high - gap.low > DEVICE_SHARE_GAP + 1e-9)
    return g_strdup_printf (
        modes ? _ ("The filter mode is not known for %.0f %% of the recordings of “%s” and %.0f %% "
                   "of those of “%s”. If it was another, a difference may be the mode’s.")
              : _ ("The device is not known for %.0f %% of the recordings of “%s” and %.0f %% of "
                   "those of “%s”. If it was another, a difference may be the device’s."),
        100 * gap.high, groups->names[gap.most], 100 * gap.low, groups->names[gap.least]);
  return NULL;
}

gboolean
aus_cohort_is_equalized (const AusTable *table, guint row)
{
  return *aus_column_get_text (
             table, row, aus_table_find_column (table, AUS_EQUALIZED_DEVICE_COLUMN)) != '\0' ||
         *aus_column_get_text (table, row,
                               aus_table_find_column (table, AUS_EQUALIZED_MODE_COLUMN)) != '\0';
}

char *
aus_groups_dup_device_warning (const AusTable *recordings, const AusLevels *groups)
{
  g_autoptr (AusLevels) devices = dup_kinds (recordings, "device", AUS_EQUALIZED_DEVICE_COLUMN);
  g_autoptr (AusLevels) modes = dup_kinds (recordings, "filter_mode", AUS_EQUALIZED_MODE_COLUMN);
  char *warning = dup_warning (groups, devices, FALSE);

  return warning != NULL ? warning : dup_warning (groups, modes, TRUE);
}

char *
aus_cohort_dup_device_warning (const AusCohort *cohort, const char *by)
{
  g_autoptr (AusLevels) groups = aus_levels_new (cohort->recordings, by);

  if (g_str_equal (by, "device") || g_str_equal (by, "filter_mode"))
    return NULL;
  return aus_groups_dup_device_warning (cohort->recordings, groups);
}
