/* Carrying out an import plan. Each recording is stored whole or not at all, and a file that cannot
 * be read does not stop the rest. */
#pragma once

#include "aus-import-plan.h"
#include "aus-library.h"

typedef enum {
  AUS_IMPORT_FAILURE,   /* a file was not imported */
  AUS_IMPORT_WARNING,   /* it was, but something is amiss */
  AUS_IMPORT_DUPLICATE, /* the library had it already */
} AusImportNoteKind;

/* @message names the file. Called on the working thread. */
typedef void (*AusImportNoteFunc) (AusImportNoteKind kind, const char *message, gpointer data);

typedef struct {
  AusImportNoteFunc func; /* may be NULL */
  gpointer data;

  /* Counted as the import goes, so they are right even where it is stopped. */
  guint n_imported, n_labelled, n_new_patients, n_duplicates, n_relabelled, n_mended, n_failed;
  guint n_unmapped;      /* recordings with labels whose words are unknown */
  AusId first_recording; /* the first that was imported or, failing that, was there already */
  const AusImportItem
      *in_doubt; /* the first that was skipped until its label file's columns are named */
} AusImportReport;

/* Imports the recordings of @plan, with their labels; its tables are the caller's to import. Fails
 * only when its folders are in doubt, it is cancelled or the library cannot be written. */
gboolean aus_import_run (AusLibrary *library, const AusImportPlan *plan, AusImportReport *report,
                         const AusProgress *progress, GError **error);

/* A sentence or two for people. */
char *aus_import_report_dup_summary (const AusImportReport *report);
