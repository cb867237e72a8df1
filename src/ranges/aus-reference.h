/* What a value is compared with: every screen, report and command asks here. Vital signs have the
 * ranges that clinicians use for the age. Other indices depend on the stethoscope more than on
 * disease, so the order of preference is: the library's own healthy sessions on the same device and
 * mode, the bundled ranges from public data sets, and the published range. */
#pragma once

#include "aus-recording.h"
#include "aus-session.h"
#include "aus-table.h"

/* A range needs this many healthy patients. */
#define AUS_REFERENCE_MIN_PATIENTS 20

typedef enum {
  AUS_REFERENCE_LOCAL,
  AUS_REFERENCE_BUNDLED,
  AUS_REFERENCE_PUBLISHED,
  AUS_REFERENCE_CHILD, /* of aus-norms.h */
  AUS_REFERENCE_CLINICAL,
} AusReferenceKind;

/* Whose value is to be judged. Text that is not known is NULL, and a number NAN. */
typedef struct {
  const char *device, *filter_mode;
  double age_years, height_cm, weight_kg;
} AusReferenceQuery;

/* Lends the texts of @recording. */
AusReferenceQuery aus_reference_query_of (const AusPatient *patient, const AusSession *session,
                                          const AusRecording *recording);

/* A plain value. Its strings belong to the AusReferences it came from. */
typedef struct {
  AusReferenceKind kind;
  double low, middle, high; /* 5th, 50th and 95th percentile; or as published, @middle maybe NAN */
  gboolean may_flag;        /* FALSE: context only, such as a range from another device */
  guint n_patients;         /* 0 for a published range */
  double from_age, to_age;  /* from_age ≤ years < to_age; both NAN for any age */
  const char *key, *origin, *device, *filter_mode; /* all but @key may be NULL */
  gboolean by_sound;  /* the patients had normal sounds, but may not have been healthy */
  const char *caveat; /* why a computed range is context only: untranslated, or NULL */
} AusReference;

/* Never changes once built, so threads may share it. */
typedef struct _AusReferences AusReferences;

/* The bundled ranges, and the @local ones: an array of AusRangeSet. */
AusReferences *aus_references_new_take (GPtrArray *local);

AusReferences *aus_references_ref (const AusReferences *references);
void aus_references_unref (AusReferences *references);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusReferences, aus_references_unref)

/* The best reference for the index @key; FALSE where there is none. Takes microseconds.
 * With NULL @references, only vital signs have one. */
gboolean aus_references_lookup (const AusReferences *references, const char *key,
                                const AusReferenceQuery *query, AusReference *reference);

/* −1 below the range and 1 above it; 0 inside it, and wherever @value may not be flagged. */
int aus_reference_flag (const AusReference *reference, double value);

/* For people: where the range comes from, with its device, ages and number of patients, and why it
 * is context only, if it is. The indices of one recording share a few such texts. */
char *aus_reference_dup_source (const AusReference *reference);

/* Whether a session's @diagnosis says healthy: in English, or in the user's language. */
gboolean aus_diagnosis_is_healthy (const char *diagnosis);
