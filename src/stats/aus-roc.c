#include "aus-roc.h"

#include <gsl/gsl_sort.h>

/* Signed so that cases are higher, and sorted. */
static double *
dup_sorted (const AusGrouped *data, int group, double sign, guint *n)
{
  double *values = aus_grouped_dup_values (data, group, n);

  for (guint i = 0; i < *n; i++)
    values[i] *= sign;
  gsl_sort (values, 1, *n);
  return values;
}

AusRoc *
aus_roc_new (const AusGrouped *data)
{
  AusInterval area = aus_effect_superiority (data, 1, 0);

  if (isnan (area.value))
    return NULL;

  AusRoc *roc = g_new0 (AusRoc, 1);
  double sign = area.value < 0.5 ? -1 : 1;
  g_autofree double *cases = dup_sorted (data, 1, sign, &roc->n_cases);
  g_autofree double *controls = dup_sorted (data, 0, sign, &roc->n_controls);
  guint m = roc->n_cases, n = roc->n_controls, hits = 0, alarms = 0;
  double best = -1;

  roc->lower = sign < 0;
  roc->area = roc->lower ? aus_effect_superiority (data, 0, 1) : area;
  roc->false_positive = g_new0 (double, m + n + 1);
  roc->true_positive = g_new0 (double, m + n + 1);
  roc->thresholds = g_new0 (double, m + n + 1);
  roc->thresholds[0] = NAN;
  for (roc->n_points = 1; hits < m || alarms < n; roc->n_points++) {
    double threshold = fmax (hits < m ? cases[m - 1 - hits] : -INFINITY,
                             alarms < n ? controls[n - 1 - alarms] : -INFINITY);
    while (hits < m && cases[m - 1 - hits] == threshold)
      hits++;
    while (alarms < n && controls[n - 1 - alarms] == threshold)
      alarms++;
    roc->true_positive[roc->n_points] = (double) hits / m;
    roc->false_positive[roc->n_points] = (double) alarms / n;
    roc->thresholds[roc->n_points] = sign * threshold;
    if ((double) hits * n - (double) alarms * m > best) {
      best = (double) hits * n - (double) alarms * m;
      roc->cut_off = sign * threshold;
      roc->sensitivity = aus_effect_proportion (hits, m);
      roc->specificity = aus_effect_proportion (n - alarms, n);
    }
  }
  return roc;
}

void
aus_roc_free (AusRoc *roc)
{
  g_free (roc->false_positive);
  g_free (roc->true_positive);
  g_free (roc->thresholds);
  g_free (roc);
}
