/* How far two or more readers agree, over one recording or many. */
#pragma once

#include "aus-sweep.h"
#include "aus-table.h"

typedef struct _AusAgreement AusAgreement;

AusAgreement *aus_agreement_new (guint n_readers);
void aus_agreement_free (AusAgreement *agreement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusAgreement, aus_agreement_free)

/* Adds the accepted labels of one recording, whose time runs from 0 to @duration_s or to the end
 * of the last label, whichever is later. Labels that name a channel are compared within it. @sets
 * has one for each reader, NULL for those who did not read it; at least two did. Recordings of one
 * @patient (any number) are not taken to be independent. */
void aus_agreement_add (AusAgreement *agreement, AusLabels *const *sets, double duration_s,
                        AusId patient);

/* A measure is NAN where it is not defined. */
typedef struct {
  const char *key;  /* "all", a lane ("phases", "sounds", "artifacts") or a kind */
  const char *name; /* for people */
  gboolean is_kind;
  guint n_readers;
  guint n_labels[AUS_MOST_READERS], n_all;
  guint n_matched; /* pairs of one kind with a Jaccard index over 0.5, between any two readers */

  /* Over time, the category of a moment being the kinds that cover it: Cohen's for two readers, and
   * Fleiss' for more. Its 95% interval is a jackknife's, over patients or else stretches of time.
   */
  double kappa, kappa_low, kappa_high;

  double f1;
  double edge_s; /* the mean distance between the starts, and between the ends, of the pairs */
} AusAgreementRow;

/* Of everything together. */
AusAgreementRow aus_agreement_get_total (const AusAgreement *agreement);

/* AusAgreementRows: the total; then each lane that holds labels, followed by its kinds. */
GArray *aus_agreement_dup_rows (const AusAgreement *agreement);

/* The same as a table: the column scope, then the measures. */
AusTable *aus_agreement_dup_table (const AusAgreement *agreement);

/* Sets a column for each measure, adding it if need be. */
void aus_agreement_row_to_table (const AusAgreementRow *measures, AusTable *table, guint row);

/* The spans in which the accepted labels of one channel's @n sets differ in any kind. */
AusLabels *aus_labels_dup_differences (AusLabels *const *sets, guint n);

/* For people: Landis and Koch's word for @kappa. */
const char *aus_kappa_get_name (double kappa);
