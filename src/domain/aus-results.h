/* What the analysis of one channel found.
 *
 * Reasons and warnings are untranslated N_() messages without arguments, so that a stored result
 * follows the reader's language: show them through aus_translate(). */
#pragma once

#include "aus-label.h"

typedef struct {
  const char *key;      /* interned, as is the reason */
  double value;         /* NAN exactly where it is missing */
  const char *missing;  /* why, or NULL */
  gboolean provisional; /* rests on unaccepted suggestions */
} AusValue;

typedef struct {
  char *model;           /* "screen" */
  char *label;           /* the likeliest class, or NULL where the model abstains */
  char *abstained;       /* why, or NULL */
  GStrv classes;         /* NULL where it abstains */
  double *probabilities; /* one a class */
  gboolean experimental;
} AusClassification;

typedef enum {
  AUS_QUALITY_UNKNOWN,
  AUS_QUALITY_GOOD,
  AUS_QUALITY_FAIR,
  AUS_QUALITY_POOR
} AusQuality;

/* "", "good", "fair" or "poor". */
const char *aus_quality_get_key (AusQuality quality);
AusQuality aus_quality_from_key (const char *key);
const char *aus_quality_get_name (AusQuality quality);

/* Read the fields freely; change them only before the results are shared. */
typedef struct {
  GArray *values;             /* of AusValue, in the order set */
  GPtrArray *classifications; /* of AusClassification */
  GPtrArray *warnings;        /* of owned strings */
  AusLabels *suggestions;     /* never NULL; none repeats an accepted or rejected label */
  AusQuality quality;
  char *quality_reason; /* or NULL */
  char *excluded;       /* why the whole channel is left out, or NULL */
  char *stamp; /* the method version and the inputs; results with another stamp are stale */
} AusResults;

AusResults *aus_results_new (void);
AusResults *aus_results_ref (const AusResults *results);
void aus_results_unref (AusResults *results);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusResults, aus_results_unref)

/* A value that is not finite is recorded as missing. */
void aus_results_set (AusResults *results, const char *key, double value);
void aus_results_set_missing (AusResults *results, const char *key, const char *reason);
void aus_results_mark_provisional (AusResults *results, const char *key);

/* The reason of a value whose place is only held. */
#define AUS_NOT_MEASURED N_ ("not measured")

/* Whether @key has a value, or a reason other than that. */
gboolean aus_results_has (const AusResults *results, const char *key);

/* NULL where @key was not computed. */
const AusValue *aus_results_lookup (const AusResults *results, const char *key);

/* NAN where @key is missing or was not computed, or @results is NULL. */
double aus_results_get (const AusResults *results, const char *key);

/* Adds a warning once. */
void aus_results_warn (AusResults *results, const char *message);

/* Adds an empty classification for the caller to fill with allocated members. */
AusClassification *aus_results_add_classification (AusResults *results, const char *model);
const AusClassification *aus_results_lookup_classification (const AusResults *results,
                                                            const char *model);

/* The keys of the provisional values, with spaces between. */
char *aus_results_dup_provisional (const AusResults *results);
