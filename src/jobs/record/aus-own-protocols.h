/* A clinic's own protocols, which its library keeps. */
#pragma once

#include "aus-library.h"
#include "aus-protocol.h"

#define AUS_PROTOCOL_LEAST_S 5
#define AUS_PROTOCOL_MOST_S 120

/* An array of AusProtocol: the built-in ones, and then the library's by name. Their text is
 * translated, and lives for ever. */
GArray *aus_protocols_load (AusLibrary *library, GError **error);

/* One without sites yet. */
AusProtocol aus_own_protocol_begin (const char *name, double seconds);

gboolean aus_protocol_is_own (const AusProtocol *protocol);

/* Saving replaces a namesake. */
gboolean aus_own_protocol_save (AusLibrary *library, const AusProtocol *protocol, GError **error);
gboolean aus_own_protocol_remove (AusLibrary *library, const AusProtocol *protocol, GError **error);
