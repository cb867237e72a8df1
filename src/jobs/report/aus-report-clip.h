/* A channel's sound and picture for a web page. */
#pragma once

#include "aus-decode.h"
#include "aus-report-page.h"

/* The stretch around the best breaths of @channel, at a level that is good to hear. */
AusClip aus_report_clip_make (const AusSummaryChannel *channel, const AusAudioChannel *sound);
