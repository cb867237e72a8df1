/* The fields of aus-field-table.h, and the values of a row through them. A row is an AusPatient or
 * an AusSession. */
#pragma once

#include "aus-session.h"

#define AUS_FIELD_CONSTANT(constant, ...) AUS_FIELD_##constant,
typedef enum {
  AUS_PATIENT_FIELDS (AUS_FIELD_CONSTANT)
  AUS_VISIT_FIELDS (AUS_FIELD_CONSTANT) AUS_MEASURES (AUS_FIELD_CONSTANT) AUS_N_FIELDS
} AusFieldId;

/* A set of fields. */
typedef guint64 AusFields;
#define AUS_FIELD_BIT(id) ((AusFields) 1 << (id))
#define AUS_ALL_FIELDS (AUS_FIELD_BIT (AUS_N_FIELDS) - 1)

typedef enum {
  AUS_OF_PATIENT,
  AUS_OF_VISIT
} AusOwner;

typedef enum {
  AUS_HOLDS_TEXT,
  AUS_HOLDS_PROSE,  /* what a person wrote, on several lines */
  AUS_HOLDS_DAY,    /* 1962-04-30 */
  AUS_HOLDS_MOMENT, /* local time: 2026-03-02 or 2026-03-02T09:30 */
  AUS_HOLDS_CHOICE,
  AUS_HOLDS_NUMBER,
} AusHolds;

/* Who may see a field. One that names no audience identifies the patient. */
typedef enum {
  AUS_FOR_CLINIC,
  AUS_FOR_STUDY,
  AUS_FOR_ANYONE, /* also an annotator who works blind */
} AusAudience;

/* Text for people is untranslated. */
typedef struct {
  AusFieldId id;
  const char *column; /* in the library */
  const char *key;    /* for files and scripts */
  const char *name, *unit, *meaning;
  AusOwner owner;
  AusHolds holds;
  gsize offset;
  double min, max; /* what a person can have */
  const AusTerm *choices;
  const char *headings; /* in tables: as aus_words_squeeze() gives them, the surest first */
  AusAudience audience;
  gboolean tells_who; /* another value means another person */
} AusField;

const AusField *aus_field_get (AusFieldId id);
const AusField *aus_field_of_measure (AusMeasure measure);
AusMeasure aus_field_get_measure (const AusField *field);

/* By key, or NULL. */
const AusField *aus_field_lookup (const char *key);

/* Whether @key is that of a field that names the patient, or may. */
gboolean aus_field_identifies (const char *key);

/* Runs over the fields of an AusOwner. */
#define AUS_FOR_EACH_FIELD(field, of)                                                              \
  for (const AusField *field = aus_field_get (0); field <= aus_field_get (AUS_N_FIELDS - 1);       \
       field++)                                                                                    \
    if (field->owner == (of))

/* The place of the value: a char *, an enumeration or a double. */
#define AUS_FIELD_VALUE(type, field, row) G_STRUCT_MEMBER (type, row, (field)->offset)

/* A value as text for programs, which setting takes back without loss. NULL is unknown. */
char *aus_field_dup_text (const AusField *field, gconstpointer row);
void aus_field_set_text (const AusField *field, gpointer row, const char *text);
gboolean aus_field_is_known (const AusField *field, gconstpointer row);

/* Such a text for people, with its unit: "1.35 L". NULL gives "–". */
char *aus_field_dup_shown (const AusField *field, const char *text);

/* What is meant by a number given without a unit: no FEV1/FVC is 0.37 %. */
double aus_field_settle_number (const AusField *field, double number);

/* For copying and freeing a row: gives it copies of its texts, and frees them. */
void aus_fields_own_texts (AusOwner owner, gpointer row);
void aus_fields_free_texts (AusOwner owner, gpointer row);

/* One value in which two rows differ. A visit's further fields are among them. */
typedef struct {
  char *key;             /* for aus_row_set_value() */
  const AusField *field; /* NULL for a further field */
  char *old, *new;       /* as aus_field_dup_text() gives them */
} AusDifference;

void aus_difference_free (AusDifference *difference);
const char *aus_difference_get_name (const AusDifference *difference);

/* For people: "FEV1: 1.35 L → 0.95 L". */
char *aus_difference_dup_text (const AusDifference *difference);

/* An array of AusDifference in the table's order. A NULL @before knows nothing. */
GPtrArray *aus_row_compare (AusOwner owner, gconstpointer before, gconstpointer after);

char *aus_row_dup_value (gconstpointer row, const char *key);
void aus_row_set_value (gpointer row, const char *key, const char *text);
