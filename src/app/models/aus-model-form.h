/* What a model is to predict, from what, and how it is measured.
 *
 * Property: "ready", which is FALSE while the classes of the chosen label are being counted. */
#pragma once

#include "aus-experiment.h"

typedef struct _AusModelForm AusModelForm;

/* Offers the labels, classes and features of @table, keeping the choices that still apply. */
void aus_model_form_set_table (AusModelForm *self, AusTable *table);

AusQuestion *aus_model_form_dup_question (AusModelForm *self);
AusTrialPlan aus_model_form_get_protocol (AusModelForm *self);
