/* What a report holds besides its first page, and on what paper. All zero is the usual report. */
#pragma once

#include "aus-base.h"

typedef enum {
  AUS_REPORT_SITES = 1 << 0,
  AUS_REPORT_INDICES = 1 << 1,
  AUS_REPORT_METHODS = 1 << 2,
} AusReportSection;

typedef enum {
  AUS_REPORT_PAPER_LOCAL,
  AUS_REPORT_PAPER_A4,
  AUS_REPORT_PAPER_LETTER,
} AusReportPaper;

typedef struct {
  AusReportSection left_out;
  AusReportPaper paper;
  gboolean anonymous; /* by aus-anonymity.h */
  guint classifiers;  /* a bit for the position of each card whose answers were asked for by name */
} AusReportOptions;
