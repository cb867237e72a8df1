#include "aus-visit-verdict.h"

#include "aus-findings.h"
#include "aus-vector.h"

/* The visit is abnormal where the sites' mean odds, each to this power, reach the operating point.
 */
#define POWER 1.5
/* Sites are heard one after another, so their rates differ a little. */
#define RATE_SLACK 2.0
#define RATE_SLACK_SHARE 0.15
#define LEAST_AGREEING 0.6

double
aus_visit_find_rate (const double *rates, guint n, guint n_judged)
{
  double median = aus_vector_median (rates, n);
  guint n_near = 0;

  for (guint i = 0; i < n; i++)
    n_near += fabs (rates[i] - median) <= MAX (RATE_SLACK, RATE_SLACK_SHARE * median);
  return n_near >= LEAST_AGREEING * n && (n_near > 1 || n_judged < 3) ? median : NAN;
}

AusVisitVerdict
aus_visit_judge (const AusVisitSite *sites, guint n)
{
  AusVisitVerdict verdict = { 0 };
  double sum = 0;

  for (guint i = 0; i < n; i++) {
    g_autoptr (GPtrArray) findings = aus_findings_new (sites[i].results, sites[i].labels);
    double odds = exp (aus_results_get (sites[i].results, "wheeze_evidence")) +
                  exp (aus_results_get (sites[i].results, "crackle_evidence"));
    gboolean heard = FALSE, clear = FALSE;

    for (guint f = 0; f < findings->len; f++) {
      const AusFinding *finding = findings->pdata[f];

      heard |= aus_finding_is_sound (finding);
      clear |= finding->kind == AUS_FINDING_CLEAR;
      verdict.confirmed |= aus_finding_is_sound (finding) && finding->confirmed;
    }
    verdict.n_judged += heard || clear;
    verdict.n_with_sounds += heard;
    /* What was dismissed, or lies under an artifact, counts for nothing. */
    sum += heard ? pow (fmax (odds, 1), POWER) : clear && odds < 1 ? pow (odds, POWER) : 0;
  }
  verdict.outcome = verdict.n_judged == 0                          ? AUS_VISIT_NOT_JUDGED
                    : verdict.n_with_sounds == 0                   ? AUS_VISIT_CLEAR
                    : verdict.confirmed || sum >= verdict.n_judged ? AUS_VISIT_ABNORMAL
                                                                   : AUS_VISIT_ISOLATED;
  return verdict;
}
