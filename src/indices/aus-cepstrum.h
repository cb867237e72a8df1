/* The usual description of a sound for machine learning, which is the fair baseline for any model.
 */
#pragma once

#include "aus-channel.h"
#include "aus-results.h"

#define AUS_N_MFCC 13

/* Sets mfcc_mean_01… and mfcc_sd_01…. */
gboolean aus_cepstrum_measure (const AusChannel *channel, AusResults *results, GError **error);
