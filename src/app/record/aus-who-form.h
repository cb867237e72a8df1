/* Finding the patient to record, or adding one. Nobody is chosen without a key or a click.
 *
 * Signal: "chosen" (const AusPatient *). */
#pragma once

#include "aus-patient.h"

#include <adwaita.h>

#define AUS_TYPE_WHO_FORM (aus_who_form_get_type ())
G_DECLARE_FINAL_TYPE (AusWhoForm, aus_who_form, AUS, WHO_FORM, AdwBin)

/* Starts with an empty search, and offers the patient who is open. It must lie in an AusDialog. */
void aus_who_form_begin (AusWhoForm *self);

/* "Born 30/04/62 · Female · P-0042": what tells a patient from a namesake. */
char *aus_who_dup_facts (const AusPatient *patient);
