/* Impressions on their way into a library. Each belongs to the visit that it was typed for, and is
 * kept, and tried again, until it is stored.
 *
 * Property: "trouble", a sentence while storing fails. */
#pragma once

#include "aus-workspace.h"

#define AUS_TYPE_DRAFTS (aus_drafts_get_type ())
G_DECLARE_FINAL_TYPE (AusDrafts, aus_drafts, AUS, DRAFTS, GObject)

/* They end some time after it. */
AusDrafts *aus_drafts_of (AusWorkspace *workspace);

/* Stores @text after a pause in the typing, or on flushing. */
void aus_drafts_put (AusDrafts *self, AusId session, const char *text);
void aus_drafts_flush (AusDrafts *self);

/* The text that is not stored yet, or NULL. */
const char *aus_drafts_lookup (AusDrafts *self, AusId session);
