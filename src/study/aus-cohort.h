/* Choosing who is in a study, and reducing their recordings to one row a unit.
 *
 * The input is a library's table, with one row a recording and channel, or any table of a user's.
 * A rule whose column the table lacks is passed over. */
#pragma once

#include "aus-cohort-filter.h"
#include "aus-levels.h"

/* Of the modes that as many patients have, the usual one for lung sounds is taken. */
#define AUS_USUAL_MODE "diaphragm"

/* One rule that left something out. */
typedef struct {
  char *key;    /* for scripts */
  char *reason; /* for people */
  guint n_recordings, n_patients;
} AusCohortStep;

typedef struct {
  AusTable *recordings; /* the rows that are left, with the input's columns */
  GArray *steps;        /* of AusCohortStep, in the order applied */
  guint n_recordings_before, n_patients_before, n_patients;
  guint n_provisional; /* values that were emptied for being provisional */
  AusCohortFilter *filter;
  int *patients;    /* of each row that is left, from 0 and below n_patients_before */
  int *step_of_row; /* for each row of the input, the step that left it out, or −1 */
  GPtrArray *twins; /* for each sound left out as identical, its patients in words */
} AusCohort;

/* A library with made-up patients has this column, with a 1 in their rows. */
#define AUS_SYNTHETIC_COLUMN "synthetic_patient"

/* Further columns of a library's table. Rows of different patients with one sound share a number.
 */
#define AUS_PATIENT_UUID_COLUMN "patient_uuid"
#define AUS_RECORDING_UUID_COLUMN "recording_uuid"
#define AUS_TWIN_COLUMN "identical_sound"
#define AUS_CYCLES_COLUMN "ei_cycles"
/* In a table of breaths or labels: a number that the rows of one recording and channel share. */
#define AUS_SPAN_COLUMN "of_recording"

/* The recordings among the rows that are @kept (NULL: all). */
guint aus_cohort_count_recordings (const AusTable *table, const gboolean *kept);

/* The device and mode that a row's indices were equalised to. */
#define AUS_EQUALIZED_DEVICE_COLUMN "equalized_to_device"
#define AUS_EQUALIZED_MODE_COLUMN "equalized_to_mode"

/* Whether a column only tells rows apart or says what became of them. */
gboolean aus_column_is_bookkeeping (const char *name);

/* A copy of @table with only what a cohort itself reads, and the @columns (may be NULL). A cohort
 * copies its rows, and a library's table is wide. */
AusTable *aus_cohort_narrow_table (const AusTable *table, const AusCohortFilter *filter,
                                   const char *const *columns);

AusCohort *aus_cohort_new (const AusTable *table, const AusCohortFilter *filter);

/* For comparing the values of @columns (may be NULL), such as "bronchodilator" or "filter_mode":
 * where they tell visits or devices apart, a patient keeps one visit and device for each. */
AusCohort *aus_cohort_new_comparing (const AusTable *table, const AusCohortFilter *filter,
                                     const char *const *columns);
void aus_cohort_free (AusCohort *cohort);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusCohort, aus_cohort_free)

/* The first row of @table that @omission means, or −1. */
int aus_omission_find_row (const AusOmission *omission, const AusCohortFilter *filter,
                           const AusTable *table);

/* One row a unit, or a unit and value of each of the columns @apart (may be NULL), such as "site".
 * A number is the median of the unit's rows; a text stays where they agree. The recording that
 * stands for a unit is its first. */
AusTable *aus_cohort_dup_units (const AusCohort *cohort, const char *const *apart);

/* A sentence where the groups of column @by were recorded on different devices, else NULL. */
char *aus_cohort_dup_device_warning (const AusCohort *cohort, const char *by);

/* The same for any rows and groups. */
char *aus_groups_dup_device_warning (const AusTable *recordings, const AusLevels *groups);

gboolean aus_cohort_is_equalized (const AusTable *table, guint row);

/* As aus_cohort_dup_device(), but that which the row was equalised to, if it was. */
char *aus_cohort_dup_apparent_device (const AusTable *table, guint row);

/* The devices of a table's rows, by aus_cohort_dup_device(). */
AusLevels *aus_cohort_dup_devices (const AusTable *table);

/* "Littmann 3200, bell", untranslated; "" where neither is known. */
char *aus_cohort_dup_device (const AusTable *table, guint row);
