/* The papers' key indices at a visit, and whether they really changed since another. A difference
 * counts only beyond what resampling the breaths gives, and beyond the spread between repeats. */
#pragma once

#include "aus-catalog.h"
#include "aus-result-table.h"

#define AUS_N_KEY_INDICES 6

/* For @key from 0. */
const AusIndex *aus_key_index_get (guint key);

/* With a fixed number of decimals, and in the unit of its column. */
char *aus_key_index_format (guint key, double value);

/* One index at one site: its value, and its values (double) over single breaths. */
typedef struct {
  double value;
  GArray *breaths;
} AusSiteSample;

/* A median over sites, with its 95 % interval. What is not known is NAN. */
typedef struct {
  double value, low, high;
} AusIndexEstimate;

typedef enum {
  AUS_SHIFT_NONE,
  AUS_SHIFT_ROSE,
  AUS_SHIFT_FELL,
  AUS_SHIFT_UNCLEAR, /* beyond the spread between repeats, but the breaths do not bear it out */
} AusShift;

typedef struct {
  AusIndexEstimate now, then;
  AusShift shift;
  gboolean provisional;
} AusIndexChange;

/* @now and @then (may be NULL) hold the same @n sites. The same samples give the same answer. */
AusIndexChange aus_index_change_judge (guint key, const AusSiteSample *now,
                                       const AusSiteSample *then, guint n);

/* A plain value. */
typedef struct {
  AusIndexChange keys[AUS_N_KEY_INDICES];
  guint n_sites;
  gboolean compared;
  const char *why_not; /* untranslated: why an earlier visit was not compared; or NULL */
} AusIndexChanges;

/* A column an index; a row for each visit, under @names, and one for the verdict. NULL without any
 * value. */
AusResultTable *aus_index_changes_table_new (const AusIndexChanges *changes,
                                             const char *const names[2]);

/* A sentence on the indices that changed, or that none did; NULL where none was compared. */
char *aus_index_changes_dup_text (const AusIndexChanges *changes);
