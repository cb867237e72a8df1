/* What the methods ask of a channel. */
#pragma once

#include "aus-channel.h"
#include "aus-spans.h"

/* The clean samples of @stage. */
const GArray *aus_channel_get_clean (const AusChannel *channel, AusStage stage);

/* The starts (gsize) of the clean frames of @stage: at least one, or else NULL with an error, which
 * is @none where the channel itself is fit. A selection shorter than @length is one frame, and
 * @length becomes its own. */
GArray *aus_channel_cut (const AusChannel *channel, AusStage stage, gsize *length, gsize hop,
                         AusIndexError none, GError **error);

/* The starts of the 2 s segments of the low band that are neither faint nor a small child's
 * crying. Otherwise as above; @length is only written. @cried tells whether any was crying. */
GArray *aus_channel_cut_segments (const AusChannel *channel, gsize *length, gboolean *cried,
                                  GError **error);

#define AUS_CRYING_WARNING                                                                         \
  N_ ("The child’s crying was left out of the spectral shape and the modulation.")
