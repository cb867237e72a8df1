/* From a take, which holds the data of a WAV file, to a recording. */
#pragma once

#include "aus-decode.h"
#include "aus-label.h"
#include "aus-library-takes.h"
#include "aus-wav-write.h"

/* The name under which a take keeps its encoding. */
const char *aus_take_format_get_name (AusWavEncoding encoding);
gsize aus_take_format_get_frame_size (AusWavFormat format);

/* Adds the recording and removes the take, both or neither. A take without sound is removed too,
 * and fails with AUS_DECODE_ERROR_NO_SOUND. @note joins the recording's warnings, and @gaps become
 * its labels; both may be NULL.
 * @audio, unless it is NULL, gets the sound with its analysis signals. */
AusRecording *aus_take_save (AusLibrary *library, const AusTake *take, const char *note,
                             const AusLabels *gaps, AusAudio **audio, GError **error);
