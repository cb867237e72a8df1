/* The way through a protocol: the next site in words and on the chest map, and the sites that the
 * user chooses. A click on a site goes there.
 *
 * Signal: "changed" (). */
#pragma once

#include "aus-protocol.h"
#include "aus-summary.h"
#include "aus-take-writer.h"

#include <adwaita.h>

#define AUS_TYPE_PROTOCOL_GUIDE (aus_protocol_guide_get_type ())
G_DECLARE_FINAL_TYPE (AusProtocolGuide, aus_protocol_guide, AUS, PROTOCOL_GUIDE, GtkBox)

/* Copies @protocol, whose text is translated. With the takes of today's @visit (may be NULL) as
 * done. */
void aus_protocol_guide_begin (AusProtocolGuide *self, const AusProtocol *protocol,
                               const AusSummary *visit);
const AusWalk *aus_protocol_guide_get_walk (AusProtocolGuide *self);

/* The next take's channels, sites and length, and the take that it replaces. */
void aus_protocol_guide_fill_plan (AusProtocolGuide *self, AusTakePlan *plan);

void aus_protocol_guide_take (AusProtocolGuide *self, const AusTakeOutcome *outcome);
void aus_protocol_guide_skip (AusProtocolGuide *self);

/* Back to the site taken last, so that the next take replaces that one. */
gboolean aus_protocol_guide_can_repeat (AusProtocolGuide *self);
void aus_protocol_guide_repeat (AusProtocolGuide *self);

/* The take of the site that is shown, or else the last one; 0 where there is none. */
AusId aus_protocol_guide_get_take (AusProtocolGuide *self);

/* During a take the site cannot change. */
void aus_protocol_guide_set_locked (AusProtocolGuide *self, gboolean locked);
