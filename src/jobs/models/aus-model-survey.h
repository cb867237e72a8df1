/* What a library's table offers for training, for a form to show before anything is trained. */
#pragma once

#include "aus-model-columns.h"
#include "aus-training-set.h"

typedef struct {
  AusTable *table;
  AusQuestion *question; /* the label, and its cut where it is a number of many values */
  GStrv labels;          /* the columns that could be predicted */
  GStrv features;        /* those that could be learnt from */
  GPtrArray *counts;     /* of AusClassCount */
} AusModelSurvey;

/* With NAN for @cut, a label that needs one is cut at its median. */
AusModelSurvey *aus_model_survey_new (const AusTable *table, const char *label, double cut);
AusModelSurvey *aus_model_survey_ref (AusModelSurvey *survey);
void aus_model_survey_unref (AusModelSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusModelSurvey, aus_model_survey_unref)

/* Fills in the rest; it reads the whole table. A label that is gone is still among the labels. */
void aus_model_survey_run (AusModelSurvey *survey);

/* Which classes are too small and how many patients they need, or NULL where all is well. */
char *aus_model_survey_dup_shortfall (const AusModelSurvey *survey);
