/* All patients with a search, from which one is picked; at first the chosen one. Its context is the
 * workspace.
 *
 * Properties: "many", to tick any number; "everyone", to begin with all ticked; "pseudonyms".
 * Signal: "changed" (), when the pick is another. */
#pragma once

#include "aus-base.h"

typedef struct _AusPatientPicker AusPatientPicker;

GType aus_patient_picker_get_type (void);

/* AusIds. Of many, those that the search hides stay picked. */
GArray *aus_patient_picker_dup_picked (AusPatientPicker *self);

/* The first of them, or 0. */
AusId aus_patient_picker_get_first (AusPatientPicker *self);
guint aus_patient_picker_count_all (AusPatientPicker *self);
