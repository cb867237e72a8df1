/* An open input. It delivers every channel at the device's own rate and depth, in the device's
 * order. Sound waits in memory until it is read, so a slow reader loses none. All calls block. */
#pragma once

#include "aus-decode.h"
#include "aus-inputs.h"
#include "aus-wav-write.h"

typedef struct _AusCapture AusCapture;

/* Returns once the first sound has arrived. */
AusCapture *aus_capture_open (const AusInput *input, GError **error);

void aus_capture_close (AusCapture *capture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusCapture, aus_capture_close)

/* The encoding is the smallest that holds the device's samples exactly. */
AusWavFormat aus_capture_get_format (const AusCapture *capture);

/* Lends the sound that has arrived, until the next call; none, after a tenth of a second without
 * any. Silence stands in for sound that was lost, so that time stays true: the first @n_spoiled
 * frames are that, and what cannot be placed beside it. Fails when the device is gone or has
 * stalled, and never goes on with another. */
gboolean aus_capture_read (AusCapture *capture, AusFrames *frames, gsize *n_spoiled,
                           GError **error);
