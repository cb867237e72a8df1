/* What a study of a library's table can be set to, in words. */
#pragma once

#include "aus-cohort.h"

typedef struct {
  char *key, *name;
  const char *section; /* translated and lasting, or NULL */
  int count;           /* of the rows that have it, or -1 */
} AusChoice;

/* An array of AusChoice. Adding copies @key and @name. */
GArray *aus_choice_list_new (void);
void aus_choice_list_add (GArray *list, const char *key, const char *name, const char *section,
                          int count);

/* NULL where @list, which may be NULL, lacks @key in any case. */
const AusChoice *aus_choice_list_find (const GArray *list, const char *key);

/* The values of a @column, or with a @filter the groups that its pools make of them. */
GArray *aus_choice_list_of_column (const AusTable *table, const char *column,
                                   const AusCohortFilter *filter);

typedef enum {
  AUS_CHOICES_NUMBERS,   /* columns */
  AUS_CHOICES_GROUPINGS, /* columns with few values */
  AUS_CHOICES_COLUMNS,   /* both */
  AUS_CHOICES_FIELDS,    /* every column that the table itself has values of */
  AUS_CHOICES_DEVICES,
} AusChoicesKind;
#define AUS_N_CHOICES (AUS_CHOICES_DEVICES + 1)

typedef struct {
  GArray *lists[AUS_N_CHOICES];
} AusChoices;

AusChoices *aus_choices_new (const AusTable *recordings);
void aus_choices_free (AusChoices *choices);
