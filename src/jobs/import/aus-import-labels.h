/* Label files into a library. */
#pragma once

#include "aus-label-file.h"
#include "aus-library.h"

/* The author of what label files say, where no data set is. */
#define AUS_LABEL_FILES_AUTHOR "Label files"

/* Reads @path, with the words and the columns that the library has been taught. */
AusLabels *aus_import_read_labels (AusLibrary *library, const char *path, AusLabelReading *reading,
                                   GError **error);

/* Teaches it the roles of the AusLabelColumns, for every table with their headings. */
gboolean aus_import_remember_columns (AusLibrary *library, const GArray *columns, GError **error);

/* Those roles, as answers. */
GStrv aus_import_dup_answers (const GArray *columns);

gboolean aus_import_has_unknown_words (const AusLabels *labels);

/* A sentence where some of @labels lie past the end of the sound, else NULL. */
char *aus_import_dup_overrun_warning (const AusLabels *labels, double duration_s);

/* Makes @labels the set of the imported author called @author; @changed may be NULL. */
gboolean aus_import_store_labels (AusLibrary *library, AusId recording, const char *author,
                                  const AusLabels *labels, gboolean *changed, GError **error);

/* Keeps @labels as those of the person called @name, who must have none on this recording yet. */
gboolean aus_import_add_annotator (AusLibrary *library, AusId recording, const char *name,
                                   const AusLabels *labels, GError **error);
