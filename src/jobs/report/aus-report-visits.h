/* Choosing the visits of a report, and making them fit for it. */
#pragma once

#include "aus-library.h"
#include "aus-summary.h"

typedef struct {
  AusPatient *patient;
  GPtrArray *visits;   /* of AusSummary: that of the first page, and the others, newest first */
  AusSummary *earlier; /* the visit before the first, or NULL */
  AusSummary *before;  /* the same day's visit before a bronchodilator, or NULL */
  GArray *history;     /* the AusIds of all sessions, oldest first */
} AusReportVisits;

/* Every result is fresh. A patient without a session gets an empty visit. With @anonymous, what
 * could identify the patient is gone here, so that no page can show it. */
AusReportVisits *aus_report_visits_load (AusLibrary *library, AusId patient, const GArray *sessions,
                                         gboolean anonymous, const AusProgress *progress,
                                         GError **error);
void aus_report_visits_free (AusReportVisits *visits);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusReportVisits, aus_report_visits_free)
