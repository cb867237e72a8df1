/* The letter as one web page that needs no network, in which each site can be heard. */
#pragma once

#include "aus-report-content.h"

/* What can be heard and seen of one channel. */
typedef struct {
  GBytes *wav;
  AusFigure *picture;
} AusClip;

typedef gboolean (*AusClipFunc) (const AusSummaryChannel *channel, AusClip *clip, gpointer data,
                                 GError **error);

/* HTML. @make_clip gets the data of @content. Fails only where that does. */
char *aus_report_dup_page (const AusReportContent *content, AusClipFunc make_clip, GError **error);
