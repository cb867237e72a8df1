/* A frozen study holds the values that it read and the results that it gave. It holds no name,
 * identifier or date of a patient. */
#pragma once

#include "aus-outcome.h"

/* Of a library's table, the @columns and what a cohort needs. Only the rows that pass the @filter
 * keep their indices. */
GBytes *aus_frozen_pack_values (const AusTable *table, const AusCohortFilter *filter,
                                const char *const *columns);

/* That table again, with a patient's UUID in place of the identifier. */
AusTable *aus_frozen_dup_values (const AusFrozen *frozen, GError **error);

/* The findings and tables of @outcomes, which are AusOutcomes. */
GBytes *aus_frozen_pack_results (const GPtrArray *outcomes);

/* Where this program computes a number of @outcome otherwise than the one that froze it, gives it
 * the stored results and a warning. */
gboolean aus_frozen_hold (const AusFrozen *frozen, AusOutcome *outcome, GError **error);

/* Whether two numbers differ by no more than rounding; two that are missing are the same. */
gboolean aus_numbers_agree (double a, double b);

/* For people: when it was frozen, and by which version. NULL for a study that is not. */
char *aus_frozen_dup_text (const AusFrozen *frozen);

/* For people: a frozen study's method, or today's. */
char *aus_method_dup_text (const char *method);
