/* The flow diagram of a cohort: where it started, who was left out and why, and its groups. */
#pragma once

#include "aus-figure.h"

typedef struct {
  const char *text, *counts;
} AusFlowBox;

/* @boxes holds the start, @n_steps of those left out, the cohort, and @n_groups. It copies them,
 * and sets the figure's shape. */
AusFigure *aus_flow_figure_new (const AusFlowBox *boxes, guint n_steps, guint n_groups,
                                const char *title);
