/* The choice of a protocol, which is remembered, and the way to a clinic's own.
 *
 * Signal: "chosen" (), also once the list is read. */
#pragma once

#include "aus-protocol.h"

typedef struct _AusProtocolPicker AusProtocolPicker;

/* Lent until the next signal; NULL until the first. */
const AusProtocol *aus_protocol_picker_get (AusProtocolPicker *self);
