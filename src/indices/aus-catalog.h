/* The one list of indices, which the side panel, the command line, exports, reports and studies
 * all read. Text in the structures is untranslated: show it through aus_translate(). */
#pragma once

#include "aus-base.h"

/* In the order shown. */
typedef enum {
  AUS_GROUP_VITALS,
  AUS_GROUP_SOUNDS,
  AUS_GROUP_MAP,
  AUS_GROUP_EI,
  AUS_GROUP_SHAPE,
  AUS_GROUP_MODULATION,
  AUS_GROUP_BISPECTRUM,
  AUS_GROUP_COMPLEXITY,
  AUS_GROUP_CLASSES, /* classifications; it has no index */
} AusGroup;
#define AUS_N_GROUPS (AUS_GROUP_CLASSES + 1)

/* A set of groups. */
typedef guint AusGroups;
#define AUS_GROUP_BIT(group) (1u << (group))
#define AUS_ALL_GROUPS (AUS_GROUP_BIT (AUS_N_GROUPS) - 1)

typedef struct {
  const char *key; /* "map" */
  const char *name, *explanation;
} AusGroupInfo;

const AusGroupInfo *aus_group_get_info (AusGroup group);
gboolean aus_group_from_key (const char *key, AusGroup *group);

typedef struct {
  const char *brief;    /* "Ellington et al. 2014"; never translated, nor is the citation */
  const char *citation; /* in full */
} AusSource;

/* What may be done with a published range. Indices depend on the stethoscope more than on disease,
 * so most are context only. */
typedef enum {
  AUS_RANGE_NONE, /* nothing is published */
  AUS_RANGE_TEXT, /* it is on another scale: quote it, and draw nothing */
  AUS_RANGE_DRAW, /* it may be drawn as context, but a value outside it is not flagged */
  AUS_RANGE_FLAG, /* a value outside it is flagged, for a patient of its ages */
} AusRangeUse;

typedef struct {
  const char *population, *device;
  const char *statistic; /* what low and high are: "interquartile range" */
  double min_age_years, max_age_years;
} AusPopulation;

typedef struct {
  AusRangeUse use;
  double low, centre, high; /* the centre is NAN where it is not published */
  const AusPopulation *cohort;
} AusPublishedRange;

typedef enum {
  AUS_INDEX_HEADLINE = 1 << 0,    /* among the few on a report's first page */
  AUS_INDEX_HIDDEN = 1 << 1,      /* for tables and models, not for the side panel or the report */
  AUS_INDEX_COUNT = 1 << 2,       /* a whole number */
  AUS_INDEX_UNSTABLE = 1 << 3,    /* it varies widely between takes of one patient */
  AUS_INDEX_ONE_VISIT = 1 << 4,   /* comparable only between the sites of one visit on one device */
  AUS_INDEX_INSPIRATION = 1 << 5, /* another index, over inspirations alone */
  AUS_INDEX_EXPIRATION = 1 << 6,
} AusIndexFlags;

typedef struct {
  const char *key;
  const char *name; /* shared by the rows of a family: show aus_index_get_name() instead */
  const char *unit; /* "" for none */
  const char *ucum; /* the unit for programs; "1" for none. UCUM allows no product with dB. */
  AusGroup group;
  AusIndexFlags flags;
  const char *explanation; /* a sentence or two */
  const char *caveat;      /* or NULL */
  const AusSource *source; /* NULL where it is no paper's */
  AusPublishedRange published;
  guint number; /* within a numbered family, such as the bands of a spectrum; else 0 */
} AusIndex;

#define AUS_N_PSD_BANDS 26 /* psd_01 to psd_26 */

/* The rows come group by group, in the order shown, and live for ever. */
guint aus_catalog_get_count (void);
const AusIndex *aus_catalog_get (guint position);

/* NULL where there is no such index. */
const AusIndex *aus_catalog_lookup (const char *key);

/* For people, translated: "Skewness, inspiration". */
const char *aus_index_get_name (const AusIndex *index);

/* For people: "132 Hz", or "–" for NAN. */
char *aus_index_format (const AusIndex *index, double value);

/* For people: the published range with its population and device, and a warning where it is on
 * another scale. NULL where there is none. */
char *aus_index_dup_published (const AusIndex *index);
