/* Matching a clinical table to a library's patients and visits. An empty cell erases nothing,
 * importing a table again changes nothing, and no row changes who a patient is. */
#pragma once

#include "aus-clinical-table.h"
#include "aus-library.h"

typedef enum {
  AUS_ROW_UNCHANGED,
  AUS_ROW_UPDATED,
  AUS_ROW_NEW_VISIT,
  AUS_ROW_NEW_PATIENT,
  AUS_ROW_NO_MATCH,
  AUS_ROW_REFUSED,
} AusRowOutcome;
#define AUS_N_ROW_OUTCOMES (AUS_ROW_REFUSED + 1)

/* "new-visit": for scripts. */
const char *aus_row_outcome_get_key (AusRowOutcome outcome);
const char *aus_row_outcome_get_name (AusRowOutcome outcome);

typedef struct {
  guint line;
  char *patient; /* as the table has it, or NULL */
  AusRowOutcome outcome;
  char *changes;   /* old and new values, a line each; or NULL */
  char *remark;    /* sentences, or NULL */
  gboolean faulty; /* the row, or a cell of it, is left out for a fault of its own */
} AusRowMatch;

typedef struct {
  GArray *rows; /* of AusRowMatch */
  guint counts[AUS_N_ROW_OUTCOMES];
  guint n_faulty;
} AusTableMatch;

void aus_table_match_free (AusTableMatch *match);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusTableMatch, aus_table_match_free)

/* How many rows found their patient and visit. */
guint aus_table_match_count_matched (const AusTableMatch *match);

/* What importing would do. It changes nothing. */
AusTableMatch *aus_clinical_preview (AusLibrary *library, const AusClinicalTable *table,
                                     const AusProgress *progress, GError **error);

/* Does it, in one transaction. */
AusTableMatch *aus_clinical_import (AusLibrary *library, const AusClinicalTable *table,
                                    const AusProgress *progress, GError **error);
