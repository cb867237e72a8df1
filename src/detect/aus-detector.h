/* The networks with their operating point. It never changes, so any thread may use it. */
#pragma once

#include "aus-base.h"

typedef struct _AusDetector AusDetector;

const AusDetector *aus_detector_get_bundled (void);

AusDetector *aus_detector_ref (const AusDetector *detector);
void aus_detector_unref (AusDetector *detector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusDetector, aus_detector_unref)

#define AUS_DETECTOR_EXTENSION ".ausdetector"
#define AUS_DETECTOR_MAX_BYTES 1000000

/* A taught detector. It fails with G_IO_ERROR_NOT_SUPPORTED where it was taught on other networks.
 */
AusDetector *aus_detector_from_bytes (GBytes *bytes, GError **error);
GBytes *aus_detector_to_bytes (const AusDetector *taught);

/* The day of its teaching and a few letters: "2026-03-02-5f3a". NULL for the bundled one, and for
 * NULL. */
const char *aus_detector_get_name (const AusDetector *detector);

/* What a taught detector says of its teaching. */
GKeyFile *aus_detector_get_file (const AusDetector *taught);

/* Whether it was taught on @device (NULL: an unknown one), or is to serve all. */
gboolean aus_detector_serves (const AusDetector *taught, const char *device);
