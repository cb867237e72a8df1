#include "aus-cohort-text.h"

#include "aus-columns.h"
#include "aus-sample.h"
#include "aus-session.h"
#include "aus-study.h"
#include "aus-text.h"
#include "aus-words.h"

#define MOST_TWINS_NAMED 12

AusResultTable *
aus_cohort_dup_steps (const AusCohort *cohort)
{
  AusResultTable *table = aus_result_table_new ();

  AUS_ADD_COLUMNS (table, { "step", _ ("Step") },
                   { "recordings", _ ("Recordings"), AUS_CELL_COUNT },
                   { "patients", _ ("Patients"), AUS_CELL_COUNT });
  AUS_ADD_CELLS (table, { "start", _ ("At the start") }, AUS_NUMBER (cohort->n_recordings_before),
                 AUS_NUMBER (cohort->n_patients_before));
  for (guint i = 0; i < cohort->steps->len; i++) {
    const AusCohortStep *step = &g_array_index (cohort->steps, AusCohortStep, i);

    AUS_ADD_CELLS (table, { step->key, step->reason }, AUS_NUMBER (-(int) step->n_recordings),
                   AUS_NUMBER (-(int) step->n_patients));
  }
  AUS_ADD_CELLS (table, { "end", _ ("In the cohort") },
                 AUS_NUMBER (aus_cohort_count_recordings (cohort->recordings, NULL)),
                 AUS_NUMBER (cohort->n_patients));
  return table;
}

static void
add_group (AusResultTable *table, const AusCohort *cohort, const AusLevels *groups, int group)
{
  g_autofree gboolean *rows = g_new (gboolean, groups->n_rows + 1);
  g_autofree gboolean *seen = g_new0 (gboolean, cohort->n_patients_before + 1);
  g_autofree double *ages = aus_column_dup_numbers (cohort->recordings, "age");
  int sex = aus_table_find_column (cohort->recordings, "sex");
  guint n_patients = 0, n_women = 0, n_sexed = 0;

  for (guint row = 0; row < groups->n_rows; row++) {
    rows[row] = groups->of_row[row] == group;
    if (!rows[row] || seen[cohort->patients[row]])
      continue;

    AusSex known = aus_term_find (aus_sexes, aus_column_get_text (cohort->recordings, row, sex));
    seen[cohort->patients[row]] = TRUE;
    ages[n_patients++] = ages[row];
    n_sexed += known != AUS_SEX_UNKNOWN;
    n_women += known == AUS_SEX_FEMALE;
  }
  if (n_patients == 0)
    return;

  g_autoptr (AusTable) own = aus_columns_select (
      cohort->recordings, (const char *[]){ "device", "filter_mode", NULL }, rows);
  g_autoptr (AusLevels) devices = aus_cohort_dup_devices (own);
  g_autofree char *listed = g_strjoinv ("\n", devices->names);
  AUS_ADD_CELLS (table,
                 { group >= 0 ? groups->keys[group] : NULL,
                   group >= 0 ? groups->names[group] : _ ("Not known") },
                 AUS_NUMBER (n_patients),
                 AUS_NUMBER (aus_cohort_count_recordings (cohort->recordings, rows)),
                 AUS_NUMBER (n_sexed > 0 ? (double) n_women : NAN),
                 AUS_NUMBER (aus_sample_summarize (ages, n_patients).median), { listed });
}

AusResultTable *
aus_cohort_dup_composition (const AusCohort *cohort)
{
  AusResultTable *table = aus_result_table_new ();
  g_autoptr (AusLevels) groups = aus_levels_new (cohort->recordings, "diagnosis");

  AUS_ADD_COLUMNS (
      table, { "diagnosis", _ ("Diagnosis") }, { "patients", _ ("Patients"), AUS_CELL_COUNT },
      { "recordings", _ ("Recordings"), AUS_CELL_COUNT },
      { "female", aus_sex_get_name (AUS_SEX_FEMALE), AUS_CELL_COUNT },
      { "median_age", _ ("Median age"), AUS_CELL_TENTHS }, { "devices", _ ("Device") });
  for (guint g = 0; g < groups->n; g++)
    add_group (table, cohort, groups, (int) g);
  add_group (table, cohort, groups, -1);
  return table;
}

static void
describe_list (GString *text, const char *column, GStrv values)
{
  if (values == NULL)
    return;
  g_string_append_printf (text, " %s: ", aus_column_get_name (column));
  for (guint i = 0; values[i] != NULL; i++) {
    g_autofree char *name = aus_column_dup_value_name (column, values[i]);
    g_string_append_printf (text, "%s%s", i > 0 ? "; " : "", name);
  }
  g_string_append_c (text, '.');
}

char *
aus_criterion_dup_text (const AusCriterion *criterion)
{
  GString *text = g_string_new (NULL);

  if (criterion->values != NULL) {
    describe_list (text, criterion->column, criterion->values);
    return g_strstrip (g_string_free (g_string_truncate (text, text->len - 1), FALSE));
  }

  g_autofree char *title = aus_column_dup_title (criterion->column);

  g_string_append (text, title);
  if (!isnan (criterion->min))
    g_string_append_printf (text, " ≥ %g", criterion->min);
  if (!isnan (criterion->max))
    g_string_append_printf (text, "%s ≤ %g", isnan (criterion->min) ? "" : ";", criterion->max);
  return g_string_free (text, FALSE);
}

/* One that only gives a group its place says nothing. */
static void
describe_pool (GString *text, const AusPool *pool)
{
  g_autofree char *members = g_strjoinv ("; ", pool->members);

  if (!aus_words_same_but_case (members, pool->name))
    g_string_append_printf (g_string_append_c (text, ' '), _ ("“%s” stands for: %s."), pool->name,
                            members);
}

static void
describe_criteria (GString *text, const AusCohortFilter *filter)
{
  describe_list (text, "diagnosis", filter->diagnoses);
  describe_list (text, "sex", filter->sexes);
  describe_list (text, "site", filter->sites);
  if (!isnan (filter->min_age))
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Youngest age admitted: %g."),
                            filter->min_age);
  if (!isnan (filter->max_age))
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Oldest age admitted: %g."),
                            filter->max_age);
  for (guint i = 0; i < filter->criteria->len; i++) {
    g_autofree char *criterion = aus_criterion_dup_text (filter->criteria->pdata[i]);

    if (!aus_criterion_is_open (filter->criteria->pdata[i]))
      g_string_append_printf (text, " %s.", criterion);
  }
  for (guint i = 0; i < filter->pools->len; i++)
    describe_pool (text, filter->pools->pdata[i]);
  if (filter->worst_quality != AUS_QUALITY_UNKNOWN)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Lowest quality admitted: %s."),
                            aus_quality_get_name (filter->worst_quality));
  if (filter->patient_column != NULL)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Visit of each patient: %s."),
                            aus_visit_get_name (filter->visit));
}

char *
aus_cohort_dup_description (const AusCohort *cohort)
{
  const AusCohortFilter *filter = cohort->filter;
  g_autoptr (AusLevels) devices = aus_cohort_dup_devices (cohort->recordings);
  GString *text = g_string_new (
      filter->patient_column == NULL ? _ ("Each row of the table is one unit.")
      : AUS_UNIT_IS_SPAN (filter->unit)
          ? _ ("Each breath or label was analysed alone. Models learn from all of them and PCA "
               "shows all; the tests take each patient’s median within each group.")
      : filter->unit == AUS_UNIT_RECORDING
          ? _ ("The unit is the recording.")
          : _ ("The unit is the patient: each value is the median over their recordings on one "
               "device and mode, within each site or other group where those are told apart."));

  describe_criteria (text, filter);
  describe_list (text, "device", devices->n > 0 ? devices->keys : NULL);
  return g_string_free (text, FALSE);
}

gboolean
aus_cohort_is_synthetic (const AusCohort *cohort)
{
  int column = aus_table_find_column (cohort->recordings, AUS_SYNTHETIC_COLUMN);

  for (guint row = 0; row < aus_table_get_n_rows (cohort->recordings); row++)
    if (aus_column_get_number (cohort->recordings, row, column) > 0)
      return TRUE;
  return FALSE;
}

char *
aus_cohort_dup_twin_warning (const AusCohort *cohort)
{
  g_autoptr (GPtrArray) named = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (guint i = 0; i < cohort->twins->len && named->len <= MOST_TWINS_NAMED; i++)
    if (!g_ptr_array_find_with_equal_func (named, cohort->twins->pdata[i], g_str_equal, NULL))
      g_ptr_array_add (named,
                       named->len < MOST_TWINS_NAMED ? cohort->twins->pdata[i] : (gpointer) "…");
  if (named->len == 0)
    return NULL;

  g_autofree char *list = g_strjoinv ("; ", (GStrv) named->pdata);

  return g_strdup_printf (_ ("Identical sounds are filed under different patients, and are left "
                             "out with the rest of that site and visit: %s. To settle it, "
                             "leave out or trash the copy that is wrong, or merge the patients."),
                          list);
}

GPtrArray *
aus_cohort_dup_warnings (const AusCohort *cohort)
{
  GPtrArray *warnings = g_ptr_array_new_with_free_func (g_free);

  if (aus_cohort_is_synthetic (cohort))
    g_ptr_array_add (
        warnings,
        g_strdup (_ ("These patients are synthetic: the program made them up for the demo.")));
  if (cohort->twins->len > 0)
    /* It is printed and frozen with the study, and so names nobody. */
    g_ptr_array_add (
        warnings,
        g_strdup (_ ("Identical sounds are filed under different patients, and are left out with "
                     "the rest of that site and visit. The cohort lists them: leave out or trash "
                     "the copy that is wrong, or merge the patients.")));
  if (cohort->n_patients == 0)
    g_ptr_array_add (warnings, g_strdup (_ ("Nobody is left in the cohort.")));
  if (cohort->n_patients == 0 && AUS_UNIT_IS_SPAN (cohort->filter->unit))
    g_ptr_array_add (
        warnings,
        g_strdup (
            _ ("This study reads single breaths or labels. Label them in Review, with the kinds "
               "that its filter names, or include unaccepted suggestions under Cohort.")));
  if (cohort->filter->unit == AUS_UNIT_RECORDING &&
      aus_table_get_n_rows (cohort->recordings) > cohort->n_patients)
    g_ptr_array_add (warnings,
                     g_strdup (_ ("The unit is the recording. One person’s recordings are not "
                                  "independent, so the p-values overstate significance.")));
  return warnings;
}
