/* One visit. Text that is not known is NULL, and a number that is not known is NAN. */
#pragma once

#include "aus-patient.h"

#define AUS_MEASURE_CONSTANT(constant, ...) AUS_MEASURE_##constant,
typedef enum {
  AUS_MEASURES (AUS_MEASURE_CONSTANT) AUS_N_MEASURES
} AusMeasure;

typedef enum {
  AUS_BRONCHODILATOR_NONE,
  AUS_BRONCHODILATOR_BEFORE,
  AUS_BRONCHODILATOR_AFTER
} AusBronchodilator;

extern const AusTerm aus_bronchodilator_stages[];

/* "", "before" or "after". */
const char *aus_bronchodilator_get_key (AusBronchodilator stage);
AusBronchodilator aus_bronchodilator_from_key (const char *key);
const char *aus_bronchodilator_get_name (AusBronchodilator stage);

typedef struct {
  AusId id;
  AusId patient;
  char uuid[AUS_UUID_SIZE];
  AUS_VISIT_FIELDS (AUS_FIELD_MEMBER)
  double measures[AUS_N_MEASURES]; /* as entered; see aus_session_get_measure() */
  GHashTable *fields; /* further columns of a clinical table: name → text, both owned */
} AusSession;

AusSession *aus_session_new (AusId patient);
AusSession *aus_session_copy (const AusSession *session);
void aus_session_free (AusSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSession, aus_session_free)

/* The value with what can be derived: BMI from height and weight; and, where they were not
 * entered, FEV1/FVC from its parts and age from the birth date of @patient (may be NULL). */
double aus_session_get_measure (const AusSession *session, const AusPatient *patient,
                                AusMeasure measure);

/* For people: the date, and the bronchodilator stage where there is one. */
char *aus_session_dup_title (const AusSession *session);
