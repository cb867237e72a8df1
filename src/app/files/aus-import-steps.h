/* The dialogs and the jobs that an import goes through. */
#pragma once

#include "aus-drop-down.h"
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

/* Asks what the columns of @item's label file hold, and then runs @plan again. */
void aus_labels_import_teach (AusWorkspace *workspace, const AusImportItem *item,
                              AusImportPlan *plan);

/* The first few of @notes, a line each, without the file's @name before them. */
char *aus_import_dup_notes (const GPtrArray *notes, const char *name);

/* Appends a column of a table to @list, and returns the choice of its role. */
AusDropDown *aus_import_add_role_row (GtkListBox *list, const char *heading, const char *examples,
                                      const char *(*get_name) (guint), guint n_roles, guint role);
