/* What a report holds, and on what paper. All zero is the usual letter. */
#pragma once

#include "aus-base.h"

typedef enum {
  AUS_REPORT_LETTER,  /* one page, two at most */
  AUS_REPORT_PATIENT, /* one page in plain words */
  AUS_REPORT_FULL,
  AUS_REPORT_WEB_PAGE, /* the letter with its sounds, as HTML; those above are PDFs */
  AUS_REPORT_TEXT,
} AusReportKind;

/* Of the full report. */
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
  AusReportKind kind;
  AusReportSection left_out;
  AusReportPaper paper;
  gboolean anonymous; /* by aus-anonymity.h */
  guint classifiers;  /* a bit for the position of each card whose answers were asked for by name */
} AusReportOptions;
