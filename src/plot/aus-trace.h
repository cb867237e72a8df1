/* Which form of a channel's sound the waveform shows. */
#pragma once

#include "aus-channel.h"
#include "aus-waveform.h"

/* Whether @key is "raw", "filtered" (the breath band) or "despiked". */
gboolean aus_trace_is_key (const char *key);

/* What is shown unless the user asks otherwise: rumble hides the breaths in the raw sound. */
AusWaveform *aus_trace_new_usual (const AusChannel *channel);

/* The waveform that @key names: of @view where it is raw. It filters, so call it on a worker.
 * @spikes gets a reference to the spikes that were removed, or NULL. */
AusWaveform *aus_trace_new (const char *key, const AusSignal *view, const AusChannel *channel,
                            AusLabels **spikes);
