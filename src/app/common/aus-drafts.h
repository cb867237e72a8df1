/* Impressions on their way into a library. Each belongs to the visit that it was typed for, and is
 * kept, and tried again, until it is stored.
 *
 * Signal: "changed" (), when storing begins or ceases to fail. */
#pragma once

#include "aus-template.h"

#define AUS_TYPE_DRAFTS (aus_drafts_get_type ())
G_DECLARE_FINAL_TYPE (AusDrafts, aus_drafts, AUS, DRAFTS, GObject)

AusDrafts *aus_drafts_new (const char *library_path);

/* Stores @text after a pause in the typing, or on flushing. */
void aus_drafts_put (AusDrafts *self, AusId session, const char *text);
void aus_drafts_flush (AusDrafts *self);

/* The text that is not stored yet, or NULL. */
const char *aus_drafts_lookup (AusDrafts *self, AusId session);

/* A sentence while storing fails, else NULL. */
const char *aus_drafts_get_trouble (AusDrafts *self);

/* The window is going. What cannot be stored then stays in a message of its own. */
void aus_drafts_close (AusDrafts *self);
