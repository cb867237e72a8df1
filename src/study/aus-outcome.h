/* What an analysis found, ready for the window, the terminal, files and the PDF alike. */
#pragma once

#include "aus-figure.h"
#include "aus-progress.h"
#include "aus-result-table.h"
#include "aus-study.h"

/* A table or a figure. */
typedef struct {
  char *key; /* for scripts and file names */
  char *title;
  char *note; /* or NULL */
  AusResultTable *table;
  gboolean hidden;    /* a table for files and scripts, whose content is shown in another form */
  gboolean unprinted; /* left out of the PDF */
  gboolean personal;  /* it names patients, so a frozen study does not store it */
  AusFigure *figure;  /* with its shape, and all that its caption needs */
} AusBlock;

typedef struct {
  AusPartKind kind;
  AusCohort *cohort;   /* NULL for what is published */
  GString *finding;    /* a sentence or a few */
  GString *methods;    /* a paragraph */
  GPtrArray *warnings; /* of sentences */
  GPtrArray *blocks;   /* of AusBlock, in the order shown */
  const AusBlock *main_table;
  GStrv values;                  /* the columns that were analysed */
  GStrv group_keys, group_names; /* every group in the cohort, compared or not; or NULL */
  gboolean has_points;           /* its figures show the units that were tested */
  JsonNode *json;
} AusOutcome;

/* Runs one analysis on @table: a library's, or a user's. It fails where a setting names a column
 * that is not there or does not suit; too little data is a result with reasons. */
AusOutcome *aus_study_run (const AusStudy *study, AusPartKind kind, const AusTable *table,
                           const AusProgress *progress, GError **error);

void aus_outcome_free (AusOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusOutcome, aus_outcome_free)

/* NULL where there is none. */
const AusBlock *aus_outcome_find_table (const AusOutcome *outcome, const char *key);
