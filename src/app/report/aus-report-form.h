/* What a report holds, its paper and its letterhead. The letterhead is stored as it is changed.
 *
 * Signal: "changed" (). */
#pragma once

#include "aus-report-options.h"

typedef struct _AusReportForm AusReportForm;

AusReportOptions aus_report_form_get_options (AusReportForm *self);
