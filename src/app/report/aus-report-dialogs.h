/* The chosen patient's report, with a preview, saving and printing; and reports for many patients,
 * written to a folder in the background. */
#pragma once

#include "aus-base.h"

GType aus_report_dialog_get_type (void);
GType aus_report_batch_dialog_get_type (void);
