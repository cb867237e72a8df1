/* A visit's summary page, while it is being written. */
#pragma once

#include "aus-report-words.h"

typedef struct {
  AusDocument *document;
  const AusReportContent *content;
  const AusSummary *visit, *earlier;
  GPtrArray *overflow; /* heading, text, …; NULL where text may take the room it needs */
} AusReportSheet;

/* Keeps @text for the next page. */
void aus_sheet_put_off (const AusReportSheet *sheet, const char *heading, const char *text);

/* What has to be cut at @height is given again, in full, on the next page. */
void aus_sheet_add_within (const AusReportSheet *sheet, const char *heading, AusProse style,
                           const char *text, double height);

/* The headline, the chest map, what was heard and what changed. Where they can, they leave
 * @reserved of the page. */
void aus_sheet_add_findings (const AusReportSheet *sheet, double reserved);
