/* What the study's models are to predict, from what, and how they are measured. Its context is the
 * AusStudyState, whose settings it edits.
 *
 * Property: "ready", which is FALSE while the classes of the chosen label are being counted. */
#pragma once

#include "aus-table.h"

typedef struct _AusModelForm AusModelForm;

/* Offers the labels, classes and features of a cohort's rows. */
void aus_model_form_set_table (AusModelForm *self, AusTable *table);
