/* Asking where a study's results go, and writing them there. */
#pragma once

#include "aus-study-state.h"

/* Takes @study, whose included analyses are run anew on the table of @state. They go into a file of
 * the type @extension (pdf or xlsx), or with @figures into a new folder of such files. */
void aus_study_exports_ask (AusStudyState *state, AusStudy *study, const char *title,
                            const char *extension, gboolean figures);
