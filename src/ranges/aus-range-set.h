/* Reference ranges as data: their sets, in words and in files. */
#pragma once

#include "aus-reference.h"

#define AUS_ADULT_YEARS 18

typedef struct {
  double low, middle, high;
  guint n_patients;
} AusRange;

/* The ranges of one device, mode and span of ages. Text that is not known is "". */
typedef struct {
  char *origin; /* a public data set; "" for a library's own */
  char *device, *filter_mode;
  gboolean by_sound;       /* the patients had normal sounds, but may not have been healthy */
  double from_age, to_age; /* as in AusReference */
  GHashTable *ranges;      /* index key → AusRange */
} AusRangeSet;

AusRangeSet *aus_range_set_new (const char *origin, const char *device, const char *mode,
                                double from_age, double to_age);
void aus_range_set_free (gpointer data);

/* For people: "23 healthy patients", "18–73 years" and "Littmann 3200, bell". */
char *aus_range_dup_people (guint n, gboolean by_sound);
char *aus_range_dup_ages (double from_age, double to_age);
char *aus_range_dup_device (const char *device, const char *filter_mode);

/* For people: the origin, device, ages and number of patients. */
char *aus_range_set_dup_name (const AusRangeSet *set);

/* The sets that tools/ranges made of public data. They live for ever. */
const GPtrArray *aus_range_sets_get_bundled (void);

/* A set is its origin, device, mode, by_sound and ages, and for each index n and the range. */
#define AUS_RANGE_SETS_FORM "a(sssbdda{s(uddd)})"

/* The result is floating. */
GVariant *aus_range_sets_to_variant (const GPtrArray *sets);
GPtrArray *aus_range_sets_from_variant (GVariant *variant);
