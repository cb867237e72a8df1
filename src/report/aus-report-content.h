/* What a report is made from, and its parts in the order of the pages. */
#pragma once

#include "aus-channel.h"
#include "aus-document.h"
#include "aus-index-changes.h"
#include "aus-reference.h"
#include "aus-report-options.h"
#include "aus-summary.h"

/* The figures of one channel. */
typedef struct {
  AusFigure *timeline, *bispectrum, *portrait;
} AusSitePictures;

/* Makes them when their page is reached, so that only one recording's sound is in memory. */
typedef gboolean (*AusPicturesFunc) (const AusSummary *visit, const AusSummaryChannel *channel,
                                     AusSitePictures *pictures, gpointer data, GError **error);

typedef struct {
  const AusPatient *patient;
  const GPtrArray *visits;   /* of AusSummary, the one for the first page first; at least one */
  const AusSummary *earlier; /* what that one is compared with, or NULL */
  const AusSummary *before;  /* the same day's visit before a bronchodilator, or NULL */
  AusIndexChanges indices;   /* of the first visit, against the earlier one */
  const GArray *history;     /* the AusIds of all sessions, oldest first, to number undated ones */
  const AusReferences *references;
  AusSettings settings;
  guint method_version;
  const char *clinic;    /* or NULL */
  cairo_surface_t *logo; /* an image, or NULL */
  AusReportOptions options;
  AusPicturesFunc make_pictures;
  gpointer data;
} AusReportContent;

/* The whole report, not yet finished. Fails only where making pictures does. */
AusDocument *aus_report_lay_out (const AusReportContent *content, GError **error);

/* The letter, which opens the full report too. */
void aus_report_add_letter (AusDocument *document, const AusReportContent *content);

/* The page for the patient. */
void aus_report_add_plain_page (AusDocument *document, const AusReportContent *content);

/* What the full report adds to the letter; and another visit in brief. */
void aus_report_add_details (AusDocument *document, const AusReportContent *content);
void aus_report_add_visit (AusDocument *document, const AusReportContent *content,
                           const AusSummary *visit);

/* The medians of a visit against their references. */
void aus_report_add_key_indices (AusDocument *document, const AusReportContent *content,
                                 const AusSummary *visit);

gboolean aus_report_add_sites (AusDocument *document, const AusReportContent *content,
                               const AusSummary *visit, GError **error);
void aus_report_add_indices (AusDocument *document, const AusReportContent *content,
                             const AusSummary *visit);
void aus_report_add_classes (AusDocument *document, const AusReportContent *content,
                             const AusSummary *visit);

/* The cards (lent) of the bundled classifiers that were asked for, and gave an answer at @visit. */
GPtrArray *aus_report_list_classifiers (const AusReportContent *content, const AusSummary *visit);

void aus_report_add_methods (AusDocument *document, const AusReportContent *content);
