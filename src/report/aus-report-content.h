/* What a report is made from, and its parts in the order of the pages. */
#pragma once

#include "aus-channel.h"
#include "aus-document.h"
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

/* The first page, and after it whatever did not fit there. */
void aus_report_add_front (AusDocument *document, const AusReportContent *content);

/* The same for another visit, which may take more room and is not signed. */
void aus_report_add_visit (AusDocument *document, const AusReportContent *content,
                           const AusSummary *visit);

/* The medians of a visit against their references and @earlier (may be NULL), within @height. */
void aus_report_add_key_indices (AusDocument *document, const AusReportContent *content,
                                 const AusSummary *visit, const AusSummary *earlier, double height);

gboolean aus_report_add_sites (AusDocument *document, const AusReportContent *content,
                               const AusSummary *visit, GError **error);
void aus_report_add_indices (AusDocument *document, const AusReportContent *content,
                             const AusSummary *visit);
void aus_report_add_classes (AusDocument *document, const AusReportContent *content,
                             const AusSummary *visit);

/* The cards (lent) of the bundled classifiers that were asked for, and gave an answer at @visit. */
GPtrArray *aus_report_list_classifiers (const AusReportContent *content, const AusSummary *visit);

void aus_report_add_methods (AusDocument *document, const AusReportContent *content);
