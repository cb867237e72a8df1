/* The dialogs and the jobs that an import goes through. */
#pragma once

#include "aus-import-plan.h"
#include "aus-workspace.h"

/* What an import of recordings understood, for correction before it writes. */
void aus_import_dialog_present (AusWorkspace *workspace, AusImportPlan *plan);

/* The import itself, and the account of what it skipped. Nobody may change @plan from now on. */
void aus_import_job_start (AusWorkspace *workspace, AusImportPlan *plan);

/* A clinical table, with a preview of its columns' roles and of what each row will do. */
void aus_table_dialog_open (AusWorkspace *workspace, const char *path);

/* A label file into the open recording. It asks what to do where that has labels already. */
void aus_labels_import_start (AusWorkspace *workspace, const char *path);

/* Teaching the library what the unknown words of label files mean. */
void aus_words_dialog_open (AusWorkspace *workspace);
