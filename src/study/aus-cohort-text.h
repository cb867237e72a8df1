/* A cohort in words and as a table. */
#pragma once

#include "aus-cohort.h"
#include "aus-result-table.h"

/* Where it started, what each step left out, and what remains. */
AusResultTable *aus_cohort_dup_steps (const AusCohort *cohort);

/* For a methods section: how many are in it, the criteria, the unit and the devices. */
char *aus_cohort_dup_description (const AusCohort *cohort);

/* Those who remain, by diagnosis: how many, their sex and age, and their devices. */
AusResultTable *aus_cohort_dup_composition (const AusCohort *cohort);

/* Whether it holds patients that the program made up for the demo. */
gboolean aus_cohort_is_synthetic (const AusCohort *cohort);

/* Sentences on what to beware of, whatever the analysis. */
GPtrArray *aus_cohort_dup_warnings (const AusCohort *cohort);

/* The one of those that names identical sounds, or NULL. */
char *aus_cohort_dup_twin_warning (const AusCohort *cohort);

/* "Status: done", or "BMI (kg/m²) ≥ 20". */
char *aus_criterion_dup_text (const AusCriterion *criterion);
