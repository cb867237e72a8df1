/* The sites of one visit, set against each other in tables and figures. */
#pragma once

#include "aus-index-cells.h"
#include "aus-reference.h"
#include "aus-summary.h"

/* Arrays of lent AusIndex: those of @group that people are shown, and the key ones. */
GPtrArray *aus_indices_list_group (AusGroup group);
GPtrArray *aus_indices_list_key (void);

/* The value of @key at @channel, or NULL where it was not analysed. */
const AusValue *aus_site_get_value (const AusSummaryChannel *channel, const char *key);

/* Starts a row with @name, marked if the sound of @channel, or of @other (may be NULL), is poor. */
void aus_site_row_begin (AusResultTable *table, const char *name, const AusSummaryChannel *channel,
                         const AusSummaryChannel *other);

/* The chest coloured by @index. Tags and @selected are positions in @visit->channels. Of several
 * takes at one site it shows the one on the visit's usual device. */
AusFigure *aus_index_chest_new (const AusSummary *visit, const AusIndex *index, int selected);

/* A row a site and a column for each of @indices; then the median, and the reference ranges where
 * there are some. @references may be NULL. */
AusResultTable *aus_site_table_new (const AusSummary *visit, const AusPatient *patient,
                                    const GPtrArray *indices, const AusReferences *references);

/* An array of lent AusClassification, one of each model that has judged @visit; and its name. */
GPtrArray *aus_site_verdicts_list_models (const AusSummary *visit);
const char *aus_site_verdicts_get_name (const AusClassification *verdict);

/* Sites against the models that are not experimental, and the one whose key was @asked (may be
 * NULL); NULL where there are none. */
AusResultTable *aus_site_verdicts_new (const AusSummary *visit, const char *asked);

/* A range around @values wide enough that a wobble does not fill the chart; NAN without any. */
AusAxis aus_axis_fit_calmly (const double *values, guint n);

/* Mirrored sites recorded with one device and mode: left, right and their difference in @index.
 * Both are NULL where the visit has no such pair. */
AusResultTable *aus_sides_table_new (const AusSummary *visit, const AusIndex *index);
AusFigure *aus_sides_figure_new (const AusSummary *visit, const AusIndex *index);

/* A sentence on the place where the sides differ most in loudness; NULL without such a pair. */
char *aus_sides_dup_loudness (const AusSummary *visit);

/* E/I power by site and band. The figure is NULL where no site has a value. */
AusResultTable *aus_ei_table_new (const AusSummary *visit);
AusFigure *aus_ei_figure_new (const AusSummary *visit);

/* The visit's medians against the norms of children; NULL where those do not cover the age. */
AusResultTable *aus_norms_table_new (const AusSummary *visit, const AusPatient *patient);
