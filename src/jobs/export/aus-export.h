/* Writing what a library holds to files. Each export is whole or absent, replaces a file only where
 * @overwrite says so, and is entered in the audit log. These block. */
#pragma once

#include "aus-label-file.h"
#include "aus-library-table.h"

/* CSV, TSV or XLSX by the extension, with the columns explained. With @analyze, stale results are
 * recomputed first; where a sound cannot be read, the table is written and this fails all the same.
 */
gboolean aus_export_table (AusLibrary *library, const AusLibraryTableOptions *options,
                           gboolean analyze, const char *path, gboolean overwrite,
                           const AusProgress *progress, GError **error);

/* The sound from @start_s to @end_s (may be INFINITY) at its own rate, with all channels. */
gboolean aus_export_wav (AusLibrary *library, AusId recording, double start_s, double end_s,
                         const char *path, gboolean overwrite, const AusProgress *progress,
                         GError **error);

/* The labels that the user works on, in the format that the extension names. @blind is as for
 * aus_library_load_working_labels(). */
gboolean aus_export_labels (AusLibrary *library, AusId recording, gboolean blind, const char *path,
                            gboolean overwrite, GError **error);

/* A FHIR R4 Bundle: the Patient, a DiagnosticReport with the PDF, and the Observations. */
gboolean aus_export_fhir (AusLibrary *library, AusId session, const char *path, gboolean overwrite,
                          const AusProgress *progress, GError **error);

#define AUS_N_SPLITS 3

typedef struct {
  AusId patient; /* 0 is everyone */
  AusLabelFormat format;
  gboolean done_only;  /* recordings whose annotation is marked as done */
  gboolean clips;      /* a WAV file for each label too */
  gboolean originals;  /* the files as they were imported, in place of WAV */
  gboolean identified; /* with the identifiers, dates, file names and notes as they are */

  /* Whose labels: the author's, with only the recordings that they have read; or what most readers
   * marked, with only those that two have; or else the labels that count. */
  AusId author;
  gboolean consensus;

  guint split[AUS_N_SPLITS]; /* percent of the patients to train, validate and test on; or all 0 */
  guint seed;

  gboolean own_names;   /* files are called as the recordings are, which may name patients */
  gboolean labels_only; /* nothing but the label files, in the folder itself */
} AusDataSetOptions;

/* "70/15/15" or "80/20", which has no validation. FALSE unless they add up to 100. */
gboolean aus_split_from_text (const char *text, guint split[AUS_N_SPLITS]);

/* Audio, labels and a manifest, in a @folder that is new or empty. */
gboolean aus_export_data_set (AusLibrary *library, const AusDataSetOptions *options,
                              const char *folder, guint *n_recordings, const AusProgress *progress,
                              GError **error);
