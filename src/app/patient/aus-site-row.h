/* A site in the list of findings, with a line for each sound that was heard there.
 *
 * Signal: "ruled" (AusRuling *), which the handler takes. */
#pragma once

#include "aus-patient-state.h"

#include <adwaita.h>

/* @heard holds AusHeards. */
GtkWidget *aus_site_row_new (AusPatientState *state, const AusSummaryChannel *channel,
                             const GArray *heard);

/* Marks it if it is the site that is chosen, and tells whether it is. */
gboolean aus_site_row_mark (GtkWidget *row);
