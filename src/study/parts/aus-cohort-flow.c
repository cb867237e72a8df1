/* The cohort itself: its flow diagram, who remains, and whom the user left out. */

#include "aus-cohort-text.h"
#include "aus-flow.h"
#include "aus-run.h"

#define MOST_GROUPS 12

static const char *
count (AusRun *run, guint n_patients, guint n_recordings)
{
  g_autoptr (GString) unbroken = g_string_new (
      aus_run_printf (run, ngettext ("%u recording", "%u recordings", n_recordings), n_recordings));

  g_string_replace (unbroken, " ", "\u00a0", 0);

  const char *recordings = aus_run_keep (run, g_strdup (unbroken->str));

  return n_patients == 0
             ? recordings
             : aus_run_printf (run, "%s, %s",
                               aus_run_printf (run,
                                               ngettext ("%u patient", "%u patients", n_patients),
                                               n_patients),
                               recordings);
}

static void
add_flow (AusRun *run, const AusResultTable *composition)
{
  const AusCohort *cohort = run->cohort;
  guint n_groups = aus_result_table_count_rows (composition), n = 0;
  g_autofree AusFlowBox *boxes = g_new (AusFlowBox, cohort->steps->len + n_groups + 2);

  n_groups = n_groups > 1 && n_groups <= MOST_GROUPS ? n_groups : 0;
  boxes[n++] = (AusFlowBox){ _ ("At the start"),
                             count (run, cohort->n_patients_before, cohort->n_recordings_before) };
  for (guint i = 0; i < cohort->steps->len; i++) {
    const AusCohortStep *step = &g_array_index (cohort->steps, AusCohortStep, i);
    boxes[n++] = (AusFlowBox){ step->reason,
                               aus_run_printf (run, _ ("Left out: %s"),
                                               count (run, step->n_patients, step->n_recordings)) };
  }
  boxes[n++] = (AusFlowBox){ _ ("In the cohort"),
                             count (run, cohort->n_patients,
                                    aus_cohort_count_recordings (cohort->recordings, NULL)) };
  for (guint g = 0; g < n_groups; g++) {
    const AusResultCell *row = aus_result_table_get_cell (composition, g, 0);
    boxes[n++] =
        (AusFlowBox){ row[0].shown, count (run, (guint) row[1].number, (guint) row[2].number) };
  }
  aus_run_add_figure (
      run, "flow", aus_flow_figure_new (boxes, cohort->steps->len, n_groups, _ ("Flow diagram")), 0,
      _ ("A patient counts as left out at the step that takes their last recording."));
}

static void
add_twins (AusRun *run)
{
  const GPtrArray *twins = run->cohort->twins;
  AusBlock *block = aus_run_add_table (run, "identical", _ ("Identical sounds"), NULL);

  block->personal = block->unprinted = TRUE;
  AUS_ADD_COLUMNS (block->table, { "patients", _ ("Patients") });
  for (guint i = 0; i < twins->len; i++)
    if (i == 0 || !g_str_equal (twins->pdata[i], twins->pdata[i - 1]))
      AUS_ADD_CELLS (block->table, { twins->pdata[i] });
}

static void
add_omissions (AusRun *run)
{
  const GPtrArray *omissions = run->cohort->filter->omissions;
  AusBlock *block = aus_run_add_table (run, "left-out", _ ("Left out one by one"), NULL);
  const char *patient =
      run->cohort->filter->patient_column != NULL ? run->cohort->filter->patient_column : "";

  block->personal = TRUE;
  AUS_ADD_COLUMNS (block->table, { "patient", _ ("Patient") }, { "recording", _ ("Recording") },
                   { "reason", _ ("Reason") });
  for (guint i = 0; i < omissions->len; i++) {
    const AusOmission *omission = omissions->pdata[i];
    int row = aus_omission_find_row (omission, run->cohort->filter, run->table);
    if (row < 0)
      continue;
    AUS_ADD_CELLS (
        block->table,
        { aus_column_get_text (run->table, row, aus_table_find_column (run->table, patient)) },
        { omission->whole_patient
              ? NULL
              : aus_column_get_text (run->table, row,
                                     aus_table_find_column (run->table, "recording")),
          omission->whole_patient ? C_ ("recordings", "All") : NULL },
        { omission->reason });
  }
}

gboolean
aus_run_cohort (AusRun *run, GError **error)
{
  const AusCohort *cohort = run->cohort;
  AusResultTable *composition = aus_cohort_dup_composition (cohort);
  g_autofree char *devices = aus_cohort_dup_device_warning (cohort, "diagnosis");
  g_autofree char *description = aus_cohort_dup_description (cohort);

  add_flow (run, composition);

  AusBlock *block = aus_run_add_table (run, "composition", _ ("Who remains"), NULL);

  aus_result_table_free (block->table);
  block->table = composition;
  run->outcome->main_table = block;
  json_object_set_array_member (run->json, "groups", aus_result_table_to_json (composition, NULL));
  add_omissions (run);
  if (run->cohort->twins->len > 0)
    add_twins (run);
  if (devices != NULL)
    aus_run_warn (run, "%s", devices);
  aus_run_find (
      run, _ ("In the cohort: %s. At the start: %s."),
      count (run, cohort->n_patients, aus_cohort_count_recordings (cohort->recordings, NULL)),
      count (run, cohort->n_patients_before, cohort->n_recordings_before));
  run->sample = run->outcome->finding->str;
  aus_run_explain (run, "%s", description);
  return TRUE;
}
