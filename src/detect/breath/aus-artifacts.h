/* Finding what spoils a recording. Crackles and wheezes are not artifacts. */
#pragma once

#include "aus-hearing.h"

/* The notes of suggested artifacts. */
#define AUS_ARTIFACT_COUGH "cough"
#define AUS_ARTIFACT_SPEECH "speech"
#define AUS_ARTIFACT_CRY "cry"
#define AUS_ARTIFACT_MOVEMENT "movement"
#define AUS_ARTIFACT_BEEP "beep"
#define AUS_ARTIFACT_CLIPPING "clipping"
#define AUS_ARTIFACT_SILENCE "silence"

/* Suggested artifacts, which do not overlap, each with its cause as its note. */
const AusLabels *aus_artifacts_get (const AusHearing *hearing);
