/* A study's settings: who is in it, and how each of the ready analyses is run. */
#pragma once

#include "aus-cohort.h"
#include "aus-equalizer.h"
#include "aus-figure-save.h"

typedef enum {
  AUS_PART_COHORT,
  AUS_PART_BASELINE,
  AUS_PART_GROUPS,
  AUS_PART_SCATTER,
  AUS_PART_CORRELATE,
  AUS_PART_PAIRED,
  AUS_PART_REPEATABILITY,
  AUS_PART_ROC,
  AUS_PART_NORMS,
  AUS_PART_REGRESS,
  AUS_PART_HIGHER_ORDER,
  AUS_PART_BANDS,
  AUS_PART_PUBLISHED,
  AUS_PART_EQUALIZE,
  AUS_PART_RANGES,
  /* These two need more than a table: see aus-study-conduct.h. */
  AUS_PART_MODELS,
  AUS_PART_CHANGES,
} AusPartKind;
#define AUS_N_PARTS (AUS_PART_CHANGES + 1)

/* The settings that are lists. Those up to the subgroups hold the names of columns. */
typedef enum {
  AUS_LIST_VALUES,
  AUS_LIST_BY,        /* their values, crossed, are the groups */
  AUS_LIST_WITH,      /* the one that the values are correlated with */
  AUS_LIST_ON,        /* predictors */
  AUS_LIST_BANDED,    /* numbers that are also counted in bands */
  AUS_LIST_SUBGROUPS, /* the whole is repeated for each value of each */
  AUS_LIST_FROM,      /* the device and mode to equalise */
  AUS_LIST_TO,        /* the one that it is to sound like */
  AUS_LIST_GROUPS,    /* the groups to compare, in order; empty is all */
  AUS_LIST_EDGES,     /* of those bands */
  AUS_LIST_AGE_BANDS, /* the edges of the column "age_group", in years; empty suits the cohort */
} AusPartList;
#define AUS_N_PART_LISTS (AUS_LIST_AGE_BANDS + 1)

/* "values", "by", …: in saved studies and on the command line. */
const char *aus_part_list_get_key (AusPartList list);

typedef struct {
  const char *key;
  const char *name, *summary; /* untranslated */
  gboolean included;          /* in a new study */

  /* The paper's choice, with commas between. NULL is a setting that the analysis has not. */
  const char *defaults[AUS_N_PART_LISTS];
} AusPartInfo;

const AusPartInfo *aus_part_get_info (AusPartKind kind);
gboolean aus_part_from_key (const char *key, AusPartKind *kind);

typedef struct {
  gboolean included;             /* when the whole study is run */
  GStrv lists[AUS_N_PART_LISTS]; /* never NULL */
  gboolean literal; /* the user has just said so: aus_part_suit() leaves it. Never saved. */
} AusPart;

/* Copies @items, without blanks and repeats. */
void aus_part_set_list (AusPart *part, AusPartList list, const char *const *items);

/* Where nobody in a library's table has the value that the analysis starts with, such as FEV1/FVC,
 * takes others. Returns the column that was given up, or NULL. */
const char *aus_part_suit (AusPart *part, AusPartKind kind, const AusTable *table,
                           gboolean provisional);

/* What the study's models predict, and how: see aus-experiment.h. */
typedef struct {
  char *label;
  GStrv features;
  char *versus;             /* or NULL */
  double cut;               /* or NAN */
  char *classifier, *split; /* their keys; "all" compares the classifiers */
  guint32 seed;
  guint keep;
  double max_correlation;
  gboolean balance;
  GBytes *results; /* of the last evaluation, packed; or NULL */
} AusModelSettings;

/* What a frozen study rests on in place of the library: see aus-frozen.h. */
typedef struct {
  char *day;              /* ISO 8601; NULL in a study that is not frozen */
  char *program, *method; /* their versions */
  GBytes *values, *results;
} AusFrozen;

#define AUS_STUDY_MAX_PERMUTATIONS 999999

typedef struct {
  char *name; /* NULL until it is saved */
  AusCohortFilter *filter;
  AusPart parts[AUS_N_PARTS];
  guint min_group; /* a group with fewer values gets a reason and no number */
  guint n_permutations;
  guint32 seed;
  GPtrArray *equalizers; /* AusEqualizers, all to one device; every analysis reads through them */
  AusModelSettings models;
  AusFigureStyle figures;
  AusFrozen frozen;
} AusStudy;

/* Everyone in a library, and each analysis as in its paper. */
AusStudy *aus_study_new (void);

/* As Sreejyothi et al.: single breaths, labelled bronchial, fine or coarse. */
AusStudy *aus_study_new_of_single_breaths (void);

AusStudy *aus_study_copy (const AusStudy *study);
void aus_study_free (AusStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusStudy, aus_study_free)

/* Each column that the analyses which are included name. The strings are the study's. */
GPtrArray *aus_study_list_columns (const AusStudy *study);

/* Makes a frozen study follow the library again. */
void aus_study_thaw (AusStudy *study);

/* Whether two would be saved alike. */
gboolean aus_study_equal (const AusStudy *a, const AusStudy *b);

/* Whether @before may become @after: of a frozen study, only the figures' style may change. */
gboolean aus_study_admits (const AusStudy *before, const AusStudy *after);

/* As JSON, without the name. What a saved study does not mention keeps its default. */
GBytes *aus_study_serialize (const AusStudy *study);
AusStudy *aus_study_deserialize (GBytes *bytes, const char *name, GError **error);

/* "latest", "first", "before", "after" and "all"; "patient", "recording", …. NULL-ended, in the
 * order of AusVisit and AusUnit. */
extern const char *const aus_visit_keys[];
extern const char *const aus_unit_keys[];

/* For people: "The latest session", "Patients". */
const char *aus_visit_get_name (AusVisit visit);
const char *aus_unit_get_name (AusUnit unit);
