/* Who the patients of an import are, from the shape of its folders. One name in two places is one
 * patient only where the places are plainly visits or sites; otherwise the user must say. */
#pragma once

#include "aus-import-plan.h"
#include "aus-library.h"

/* For aus_import_plan_new(): looks past folders that only hold a patient's sound, and takes the
 * patients from the files' names where a folder holds several. */
void aus_import_folders_judge (AusImportPlan *plan);

/* Reads where the patients of @library came from, so that they can clash too. */
gboolean aus_import_folders_recall (AusImportPlan *plan, AusLibrary *library, GError **error);

/* A sentence on an identifier that comes from several places, or NULL where none does. Patients
 * that the user named are not in doubt. */
char *aus_import_folders_dup_doubt (const AusImportPlan *plan);

typedef enum {
  AUS_FOLDERS_TOGETHER, /* they are one patient */
  AUS_FOLDERS_APART,    /* siteA/001 is the patient "siteA-001" */
  AUS_FOLDERS_OUTER,    /* P1/raw is the patient "P1" */
} AusFolderAnswer;

/* Leaves no doubt. */
void aus_import_folders_settle (AusImportPlan *plan, AusFolderAnswer answer);
