/* The last seconds of an input as a waveform over a spectrogram. */
#pragma once

#include "aus-scope.h"

#include <adwaita.h>

#define AUS_TYPE_LIVE_VIEW (aus_live_view_get_type ())
G_DECLARE_FINAL_TYPE (AusLiveView, aus_live_view, AUS, LIVE_VIEW, GtkDrawingArea)

/* Copies @picture. Its last @recorded_s are marked as part of a take. */
void aus_live_view_set_picture (AusLiveView *self, const AusScopePicture *picture,
                                double recorded_s);
