/* The groups of an analysis. */
#include "aus-run.h"

#define MOST_GROUPS 40

gboolean
aus_run_check_levels (AusRun *run, const AusLevels *levels, AusNames columns, guint most,
                      GError **error)
{
  if (levels->n > most)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                 _ ("“%s” makes %u groups, and at most %u can be compared"),
                 aus_run_keep (run, g_strjoinv (",", (GStrv) columns)), levels->n, most);
  return levels->n <= most;
}

void
aus_run_choose_groups (AusRun *run, AusLevels *levels)
{
  g_autofree int *positions = g_new (int, levels->n + 1);
  g_autofree gboolean *taken = g_new0 (gboolean, levels->n + 1);
  guint n = 0;

  run->outcome->group_keys = g_strdupv (levels->keys);
  run->outcome->group_names = g_strdupv (levels->names);
  if (run->groups[0] == NULL)
    return;
  for (guint i = 0; run->groups[i] != NULL; i++) {
    int position = aus_levels_find (levels, run->groups[i]);

    if (position < 0) {
      aus_run_warn (run, _ ("Nobody in the cohort is in the group “%s”."), run->groups[i]);
    } else if (!taken[position]) {
      taken[position] = TRUE;
      positions[n++] = position;
    }
  }
  aus_levels_keep (levels, positions, n);
}

static gboolean
has_patient_in_two_groups (const AusRun *run)
{
  g_autoptr (AusLevels) levels = aus_levels_new_crossed (run->cohort->recordings, run->by);
  g_autofree int *seen = g_new0 (int, run->cohort->n_patients_before + 1);

  for (guint row = 0; row < levels->n_rows; row++) {
    int *group = &seen[run->cohort->patients[row]];

    if (levels->of_row[row] < 0)
      continue;
    if (*group != 0 && *group != levels->of_row[row] + 1)
      return TRUE;
    *group = levels->of_row[row] + 1;
  }
  return FALSE;
}

/* Only the groups that are @compared count. */
static void
warn_of_devices (AusRun *run, const AusLevels *compared)
{
  g_autoptr (AusLevels) groups = aus_levels_new_crossed (run->cohort->recordings, run->by);
  g_autofree int *positions = g_new (int, groups->n + 1);
  guint n = 0;

  if (g_strv_contains (run->by, "device") || g_strv_contains (run->by, "filter_mode"))
    return;
  for (guint g = 0; g < groups->n; g++)
    if (aus_levels_find (compared, groups->keys[g]) >= 0)
      positions[n++] = (int) g;
  aus_levels_keep (groups, positions, n);

  g_autofree char *warning = aus_groups_dup_device_warning (run->cohort->recordings, groups);

  if (warning != NULL)
    aus_run_warn (run, "%s", warning);
}

gboolean
aus_grouping_init (AusGrouping *grouping, AusRun *run, GError **error)
{
  AusLevels *levels;
  guint n_outside = 0;

  grouping->units = aus_cohort_dup_units (run->cohort, run->by);
  grouping->levels = levels = aus_levels_new_crossed (grouping->units, run->by);
  for (guint row = 0; row < levels->n_rows; row++)
    n_outside += levels->of_row[row] < 0;
  if (n_outside > 0)
    aus_run_warn (run, _ ("Left out for want of a value of “%s”: %s."),
                  aus_run_list_columns (run, run->by), aus_run_count_units (run, n_outside));
  aus_run_choose_groups (run, levels);
  if (!aus_run_check_levels (run, levels, run->by, MOST_GROUPS, error))
    return FALSE;

  g_autofree char *small = aus_levels_drop_small (levels, run->study->min_group);
  if (small != NULL)
    aus_run_warn (run, _ ("Groups of fewer than %u are left out: %s."), run->study->min_group,
                  small);
  warn_of_devices (run, levels);
  if (has_patient_in_two_groups (run))
    aus_run_warn (run, _ ("Some patients are in more than one group. The tests take the groups "
                          "for independent, so their p-values are only a guide."));
  aus_run_note_units (run, grouping->units, levels);
  grouping->points = aus_points_new (grouping->units, run->cohort->filter->patient_column, levels);
  return TRUE;
}

void
aus_grouping_clear (AusGrouping *grouping)
{
  g_clear_pointer (&grouping->units, aus_table_unref);
  g_clear_pointer (&grouping->levels, aus_levels_free);
  g_clear_pointer (&grouping->points, aus_points_unref);
}

void
aus_run_drop_empty_grouping (AusRun *run)
{
  static const char *const none[] = { NULL };
  g_autoptr (AusLevels) groups = aus_levels_new_crossed (run->cohort->recordings, run->by);

  if (groups->n > 0 || groups->n_rows == 0)
    return;
  aus_run_warn (run, _ ("Not known for anyone, so the correlations are not grouped by it: %s."),
                aus_run_list_columns (run, run->by));
  run->by = none;
}
