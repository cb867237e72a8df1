/* What may be told of a patient to people outside the clinic. Shares, data sets, tables and reports
 * all take their rows from here. Each copy starts empty, so what is not let through stays home. */
#pragma once

#include "aus-field.h"
#include "aus-label.h"
#include "aus-recording.h"

/* So few people are older that the age would name them. */
#define AUS_OLDEST_YEARS 90

/* "S-1F3A9C20": the same in everything that is made from one library. */
char *aus_anonymous_dup_pseudonym (const AusPatient *patient);

/* The identifier stays only where it is a plain code. Ids and UUIDs stay, here and below. */
AusPatient *aus_anonymous_patient (const AusPatient *patient);

/* The fields for @audience. The age is in whole years, and in tenths for small children. */
AusSession *aus_anonymous_session (const AusPatient *patient, const AusSession *session,
                                   AusAudience audience);

/* Without a name: give it one that says nothing. */
AusRecording *aus_anonymous_recording (const AusPatient *patient, const AusRecording *recording);

/* A note stays only where all its words are words for sounds. */
AusLabels *aus_anonymous_labels (const AusLabels *labels);
