/* Agreement beyond chance among raters of weighted items, with an interval. */
#pragma once

#include "aus-base.h"

typedef struct _AusKappa AusKappa;

/* Cohen's, for two raters who each have their own habits; else Fleiss', for which the number of
 * raters may differ between items. The items fall into @n_units groups that are independent. */
AusKappa *aus_kappa_new (gboolean cohen, guint n_units);
void aus_kappa_free (AusKappa *kappa);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusKappa, aus_kappa_free)

/* An item, with the category that each of its @n raters gave it. */
void aus_kappa_add (AusKappa *kappa, guint unit, const guint64 *categories, guint n, double weight);

/* With the 95% interval of a jackknife over the units. Each is NAN where it is not defined; the
 * interval is not under four units, or where all rests on one. */
double aus_kappa_measure (const AusKappa *kappa, double *low, double *high);
