/* Who is in a study, and in which groups. */
#pragma once

#include "aus-results.h"

typedef enum {
  AUS_UNIT_PATIENT,   /* the median over one session's recordings on one device and mode */
  AUS_UNIT_RECORDING, /* overstates significance: one person's recordings are not independent */
  /* The table has a row for each. Models learn from the rows, and tests take patients' medians. */
  AUS_UNIT_BREATH,
  AUS_UNIT_LABEL
} AusUnit;

#define AUS_N_UNITS (AUS_UNIT_LABEL + 1)
#define AUS_UNIT_IS_SPAN(unit) ((unit) >= AUS_UNIT_BREATH)

typedef enum {
  AUS_VISIT_LATEST,
  AUS_VISIT_FIRST,
  AUS_VISIT_BEFORE, /* the latest before a bronchodilator */
  AUS_VISIT_AFTER,
  AUS_VISIT_ALL
} AusVisit;

/* The next three never change once they are in a filter, whose copies share them. */

/* The values of a column that count as one group under a new name. Groups come in their pools'
 * order. */
typedef struct {
  char *column, *name;
  GStrv members;
} AusPool;

/* Keeps the rows whose column has one of the values or, without values, lies within the bounds. */
typedef struct {
  char *column;
  GStrv values;
  double min, max; /* inclusive, or NAN */
} AusCriterion;

/* Someone or something that the user left out. */
typedef struct {
  gboolean whole_patient;
  char *key; /* a UUID in a library, so that no study holds an identifier; else the name */
  char *reason;
} AusOmission;

/* A list holds the values to keep, in any case, with "" for unknown; NULL keeps all. */
typedef struct {
  GStrv diagnoses;
  GStrv sexes;
  GStrv devices; /* as aus_cohort_dup_device() names them */
  GStrv sites;
  double min_age, max_age;  /* inclusive, or NAN */
  AusQuality worst_quality; /* AUS_QUALITY_UNKNOWN keeps all */
  gboolean provisional;     /* keep values that rest on unaccepted suggestions */
  AusVisit visit;
  AusUnit unit;
  char *patient_column; /* NULL: each row is a patient of its own */
  GPtrArray *pools, *criteria, *omissions;
} AusCohortFilter;

/* Keeps everyone in a library: patients, at their latest session, without provisional values. */
AusCohortFilter *aus_cohort_filter_new (void);
AusCohortFilter *aus_cohort_filter_copy (const AusCohortFilter *filter);
void aus_cohort_filter_free (AusCohortFilter *filter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusCohortFilter, aus_cohort_filter_free)

/* Each takes the place of its namesake: of that column and name, that column, or that key. */
void aus_cohort_filter_pool (AusCohortFilter *filter, const char *column, const char *name,
                             const char *const *members);
void aus_cohort_filter_require (AusCohortFilter *filter, const char *column,
                                const char *const *values, double min, double max);
void aus_cohort_filter_omit (AusCohortFilter *filter, gboolean whole_patient, const char *key,
                             const char *reason);

/* Replaces the pools of @column: each of the @values goes into the group with its entry in @names.
 * The filter's own lists follow the new names. */
void aus_cohort_filter_regroup (AusCohortFilter *filter, const char *column,
                                const char *const *values, const char *const *names);

/* Whether it keeps everything. */
gboolean aus_criterion_is_open (const AusCriterion *criterion);

/* These give NULL where there is none. */
const AusPool *aus_cohort_filter_find_pool (const AusCohortFilter *filter, const char *column,
                                            const char *member);
const AusCriterion *aus_cohort_filter_find_criterion (const AusCohortFilter *filter,
                                                      const char *column);
const AusOmission *aus_cohort_filter_find_omission (const AusCohortFilter *filter, const char *key);

/* Whether @list has @text in any case. */
gboolean aus_list_has (const char *const *list, const char *text);
