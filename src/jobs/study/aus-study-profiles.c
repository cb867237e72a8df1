#include "aus-study-profiles.h"

#include "aus-chart.h"
#include "aus-equalizing.h"
#include "aus-filtered-rows.h"
#include "aus-sample.h"

#define MOST_PATIENTS 100
#define N_POINTS 100
#define LOWEST_HZ 20.0

typedef enum {
  PROFILE_SPECTRUM,
  PROFILE_SCALES,
  PROFILE_RATES,
  N_PROFILES
} Profile;

static double
read_point (const AusFilteredRow *row, Profile profile, gboolean upward, guint i, double *x)
{
  if (profile == PROFILE_SPECTRUM) {
    *x = LOWEST_HZ * pow (AUS_SHAPE_FIT_HIGH_HZ / LOWEST_HZ, i / (N_POINTS - 1.0));
    return row->shape->level_db[MIN (lround (*x / AUS_SHAPE_STEP_HZ), AUS_SHAPE_BINS - 1)] -
           row->shape->level_db[lround (row->shape->peak_hz / AUS_SHAPE_STEP_HZ)];
  }
  *x = profile == PROFILE_SCALES ? row->modulation->scales[i] : row->modulation->rates_hz[i];
  return profile == PROFILE_SCALES ? row->modulation->scale_profile[i]
         : upward                  ? row->modulation->up[i]
                                   : row->modulation->down[i];
}

static void
add_curve (AusChart *chart, const GPtrArray *rows, Profile profile, gboolean upward,
           const char *name)
{
  guint n = profile == PROFILE_SPECTRUM ? N_POINTS
            : profile == PROFILE_SCALES ? AUS_N_SCALES
                                        : AUS_N_RATES;
  double x[N_POINTS], mean[N_POINTS], low[N_POINTS], high[N_POINTS], values[MOST_PATIENTS];

  for (guint i = 0; i < n; i++) {
    for (guint r = 0; r < rows->len; r++)
      values[r] = read_point (rows->pdata[r], profile, upward, i, &x[i]);
    AusMoments all = aus_sample_summarize (values, rows->len);
    mean[i] = all.mean;
    low[i] = all.mean - all.sd;
    high[i] = all.mean + all.sd;
  }
  aus_chart_add (chart, (AusSeries){ NULL, upward, AUS_MARK_AREA, x, low, n, high });
  aus_chart_add (chart,
                 (AusSeries){ name, upward, upward ? AUS_MARK_DASHES : AUS_MARK_LINE, x, mean, n });
}

static void
add_profiles (AusRun *run, const GPtrArray *rows)
{
  const char *titles[] = { _ ("Spectrum"), _ ("Scale profile"), _ ("Rate profile") };
  const AusAxis across[] = { { LOWEST_HZ, AUS_SHAPE_FIT_HIGH_HZ, _ ("Frequency (Hz)"),
                               AUS_SCALE_LOG },
                             { 0.125, 8, _ ("Scale (cycles/octave)"), AUS_SCALE_LOG },
                             { 0.5, 64, _ ("Rate (Hz)"), AUS_SCALE_LOG } };
  g_autoptr (GPtrArray) panels = g_ptr_array_new ();

  for (Profile profile = 0; profile < N_PROFILES; profile++) {
    AusChart *chart = aus_chart_new (
        across[profile],
        (AusAxis){ .title = profile == PROFILE_SPECTRUM ? _ ("Level (dB)") : _ ("RMS response") });
    add_curve (chart, rows, profile, FALSE, profile == PROFILE_RATES ? _ ("Downward") : NULL);
    if (profile == PROFILE_RATES)
      add_curve (chart, rows, profile, TRUE, _ ("Upward"));
    g_ptr_array_add (panels, aus_chart_finish (chart, titles[profile]));
  }
  aus_run_add_panels (run, "profiles", _ ("Mean profiles"), panels, N_PROFILES, 22,
                      aus_run_printf (run,
                                      _ ("Mean ± SD over the first recording of each of %u "
                                         "patients. Each spectrum is set to 0 dB at its peak."),
                                      rows->len));
}

gboolean
aus_run_norms_with_profiles (AusRun *run, GError **error)
{
  const AusCohort *cohort = run->cohort;
  g_autoptr (GArray) rows = aus_filtered_rows_new ();
  g_autoptr (GPtrArray) measured = g_ptr_array_new ();
  g_autofree gint64 *tags = aus_column_dup_tags (cohort->recordings);
  g_autofree gboolean *seen = g_new0 (gboolean, cohort->n_patients_before + 1);
  guint n_seen = 0;

  if (!aus_run_norms (run, error))
    return FALSE;
  for (guint row = 0; row < aus_table_get_n_rows (cohort->recordings); row++) {
    if (seen[cohort->patients[row]])
      continue;
    const AusEqualizer *equalizer =
        aus_equalizers_find (run->study->equalizers, cohort->recordings, row);
    seen[cohort->patients[row]] = TRUE;
    /* Of a larger cohort, patients at even steps. */
    if (rows->len < MOST_PATIENTS &&
        (guint64) rows->len * cohort->n_patients <= (guint64) n_seen * MOST_PATIENTS)
      g_array_append_vals (rows,
                           &(AusFilteredRow){ row, tags[row], AUS_ASK_PROFILES,
                                              equalizer != NULL ? equalizer->gains_db : NULL },
                           1);
    n_seen++;
  }
  if (!aus_filtered_rows_measure (run->data, rows, 0, run->progress, error))
    return FALSE;
  for (AusFilteredRow *row = (AusFilteredRow *) rows->data;
       row < (AusFilteredRow *) rows->data + rows->len; row++)
    if (row->shape != NULL && row->modulation != NULL)
      g_ptr_array_add (measured, row);
  if (measured->len >= MAX (run->study->min_group, 2))
    add_profiles (run, measured);
  return TRUE;
}
