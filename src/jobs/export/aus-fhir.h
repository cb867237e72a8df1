/* Private to exports: one visit as a FHIR R4 Bundle of the type "collection". A resource keeps its
 * id from one export to the next. */
#pragma once

#include "aus-recording.h"
#include "aus-results.h"
#include "aus-session.h"

typedef struct _AusFhirBundle AusFhirBundle;

/* The arguments must outlive the bundle. */
AusFhirBundle *aus_fhir_bundle_new (const AusPatient *patient, const AusSession *session);
void aus_fhir_bundle_free (AusFhirBundle *bundle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusFhirBundle, aus_fhir_bundle_free)

/* An Observation for each index that has a value. */
void aus_fhir_bundle_add_results (AusFhirBundle *bundle, const AusRecording *recording,
                                  guint channel, const AusResults *results);

/* Adds the clinician's findings and the DiagnosticReport, and returns the JSON. */
char *aus_fhir_bundle_finish (AusFhirBundle *bundle, GBytes *pdf);
