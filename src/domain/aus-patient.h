/* A person. Text that is not known is NULL. */
#pragma once

#include "aus-field-table.h"
#include "aus-term.h"

typedef enum {
  AUS_SEX_UNKNOWN,
  AUS_SEX_FEMALE,
  AUS_SEX_MALE,
  AUS_SEX_OTHER
} AusSex;

extern const AusTerm aus_sexes[];

typedef struct {
  AusId id;
  char uuid[AUS_UUID_SIZE];
  AUS_PATIENT_FIELDS (AUS_FIELD_MEMBER) /* the identifier is required, and unique in a library */
  gboolean synthetic;                   /* made by the program for the demo */
} AusPatient;

AusPatient *aus_patient_new (const char *identifier);
AusPatient *aus_patient_copy (const AusPatient *patient);
void aus_patient_free (AusPatient *patient);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusPatient, aus_patient_free)

/* In years, on the day of @date; negative before the birth, and NAN where either is unknown. */
double aus_patient_get_age (const AusPatient *patient, const char *date);

/* "female", "male", "other" or "". */
const char *aus_sex_get_key (AusSex sex);
const char *aus_sex_get_name (AusSex sex);
