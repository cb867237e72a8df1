/* A patient's report, from a library. These block; any thread may call them. */
#pragma once

#include "aus-document.h"
#include "aus-library.h"
#include "aus-reference.h"
#include "aus-report-options.h"

/* Reports on @sessions (AusIds of @patient; NULL is all of them), the latest with recordings on the
 * first page. Stale results are recomputed first. @options may be NULL. The caller logs what it
 * does with the file. */
GBytes *aus_report_render (AusLibrary *library, AusId patient, const GArray *sessions,
                           const AusReportOptions *options, const AusProgress *progress,
                           GError **error);

/* The pages of a PDF, not yet finished. @references saves loading them again, and may be NULL. */
AusDocument *aus_report_compose (AusLibrary *library, AusId patient, const GArray *sessions,
                                 const AusReportOptions *options, const AusReferences *references,
                                 const AusProgress *progress, GError **error);
