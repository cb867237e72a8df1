/* Private to label files: what each column of a table holds, by its heading and its values. */
#pragma once

#include "aus-label-formats.h"

typedef struct {
  guint first_row;                 /* of data; the header is the row before, unless this is 0 */
  int columns[AUS_N_LABEL_ROLES];  /* the first of each role, from 0; or -1 */
  double per_s[AUS_N_LABEL_ROLES]; /* units in a second; 0 where the table does not say */
  gboolean has_views;              /* Raven lists a selection once for each of its views */
  gboolean runs_on;                /* its times run on through several files */
} AusLabelLayout;

/* Also fills in the reading's columns, and notes those that are not read. */
gboolean aus_label_layout_find (AusLabelLayout *layout, AusLabelReader *reader, const AusGrid *grid,
                                GError **error);
