/* Authors' labels, compared over the recordings of a library that at least two of them have read.
 */
#pragma once

#include "aus-agreement.h"
#include "aus-store.h"

typedef struct {
  AusId recording;
  char *patient;        /* the identifier */
  char *description;    /* for people: the site and the visit */
  char *name;           /* the recording's */
  gboolean independent; /* no set began as a copy of another, and no two of a third */
  AusAgreementRow total;
  guint readers; /* a bit for each of the authors who read it */
} AusCompared;

typedef struct {
  AusAgreement *agreement; /* pooled */
  AusAgreementRow total;
  GArray *recordings; /* of AusCompared, the least agreed first; may be empty */
  guint n_dependent;  /* of them; their agreement flatters the authors */
} AusComparison;

/* The AusAuthors who have read anything. @usual, of AusIds, gets those to compare at first: the
 * people who share recordings; failing that, two authors who share @recording (may be 0) or
 * another. */
GPtrArray *aus_comparison_list_authors (AusLibrary *library, AusId recording, GArray *usual,
                                        GError **error);

/* Compares 2 to AUS_MOST_READERS @authors over @recording, or if that is 0 over the whole library.
 */
AusComparison *aus_comparison_new (AusLibrary *library, const AusId *authors, guint n_authors,
                                   AusId recording, const AusProgress *progress, GError **error);
void aus_comparison_free (AusComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusComparison, aus_comparison_free)

/* A row a recording: patient, recording, then the measures of aus_agreement_dup_table(). */
AusTable *aus_comparison_dup_table (const AusComparison *comparison);

/* For people: the caution about sets that are not independent, or NULL. */
char *aus_comparison_dup_warning (const AusComparison *comparison);
