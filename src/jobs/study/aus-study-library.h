/* What studies read from a library, and the studies saved in it. Call them off the main
 * thread. */
#pragma once

#include "aus-library.h"
#include "aus-reference.h"
#include "aus-study.h"

/* One row a recording and channel, as exported, with the columns patient_id, session_id and
 * recording_id, and those of aus-cohort.h. It is the input of aus_cohort_new() and
 * aus_patient_map_new(). */
AusTable *aus_study_load_table (AusLibrary *library, const AusProgress *progress, GError **error);

/* The table that @study reads: that one through its equalisers, or the one that it froze. */
AusTable *aus_study_load_values (AusLibrary *library, const AusStudy *study,
                                 const AusProgress *progress, GError **error);

/* The rows of either whose results are still to come. */
guint aus_study_count_unanalyzed (const AusTable *table);

/* The library's own reference ranges, with the bundled ones behind them. Its time does not grow
 * with a large library. */
AusReferences *aus_references_load (AusLibrary *library, const AusProgress *progress,
                                    GError **error);

/* Stores the settings under the study's name, replacing its namesake unless that is
 * another, frozen one. */
gboolean aus_study_save (AusLibrary *library, const AusStudy *study, GError **error);

/* Both fail with AUS_LIBRARY_ERROR_NOT_FOUND where no study has the @name. */
AusStudy *aus_study_load (AusLibrary *library, const char *name, GError **error);
gboolean aus_study_remove (AusLibrary *library, const char *name, GError **error);

/* The names, sorted. */
GStrv aus_study_list (AusLibrary *library, GError **error);

/* The settings that the window had open, saved under their name or not. Where there are none that
 * can be read, loading gives a new study. */
gboolean aus_study_save_draft (AusLibrary *library, const AusStudy *study, GError **error);
AusStudy *aus_study_load_draft (AusLibrary *library);
