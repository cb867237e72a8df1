/* One numeric column compared between groups. */
#pragma once

#include "aus-run.h"

typedef struct {
  const char *key;
  double *values; /* one a unit; NAN in a group with too few */
  guint *counts;  /* of each group's values, too few or not */
  AusGrouped data;
  AusMoments *summaries; /* of each group */
  AusTest kruskal, anova;
  AusInterval epsilon2, eta2;
  AusTest *dunn;  /* of each pair */
  double *p_holm; /* of each pair */
} AusContrast;

AusContrast *aus_contrast_new (AusRun *run, const AusGrouping *grouping, const char *key);
void aus_contrast_free (AusContrast *contrast);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusContrast, aus_contrast_free)

/* One AusContrast for each of the run's values. */
GPtrArray *aus_contrasts_new (AusRun *run, const AusGrouping *grouping);

/* The table "summary": a row for each value and group. */
AusBlock *aus_contrasts_add_summary (AusRun *run, const AusGrouping *grouping,
                                     const GPtrArray *contrasts);

/* Box plots, or a message where there is nothing to draw. The @effect is for its caption. With
 * @percentiles, as AusBoxes says. */
AusFigure *aus_contrast_new_figure (AusRun *run, const AusGrouping *grouping,
                                    const AusContrast *contrast, const char *test_name,
                                    const AusTest *test, const char *effect, gboolean percentiles);

/* Takes such figures and lays them out to suit the number of groups. */
void aus_contrasts_add_panels (AusRun *run, const AusGrouping *grouping, const char *key,
                               const char *title, GPtrArray *panels, const char *note);

/* The columns that show a wide table's groups: "Healthy (n = 62)". */
void aus_grouping_add_columns (AusRun *run, const AusGrouping *grouping, AusResultTable *table);

/* Says which of the values differ between the groups by @tests, which go with them. */
void aus_run_find_differences (AusRun *run, AusNames values, const AusTest *tests);

/* PCA and PERMANOVA of the run's values, with their tables, figure and sentence. */
gboolean aus_run_add_multivariate (AusRun *run, const AusGrouping *grouping, GError **error);
