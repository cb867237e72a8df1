/* The agreement of some authors on one recording, where a reviewer picks the set that counts; or on
 * the whole library. */
#pragma once

#include "aus-comparison.h"

typedef struct _AusAgreementPane AusAgreementPane;

void aus_agreement_pane_show_library (AusAgreementPane *self, const AusComparison *comparison);
void aus_agreement_pane_show_recording (AusAgreementPane *self, AusId recording, GArray *authors);
