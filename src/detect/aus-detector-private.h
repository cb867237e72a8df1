/* The inside of AusDetector, for this folder and for the tools that train it. */
#pragma once

#include "aus-detector.h"
#include "aus-net.h"

typedef enum {
  AUS_FAMILY_TONE, /* wheeze, rhonchi or stridor */
  AUS_FAMILY_CRACKLE,
} AusFamily;
#define AUS_N_FAMILIES (AUS_FAMILY_CRACKLE + 1)

#define AUS_NO_ODDS (-20.0f) /* log-odds */

/* The evidence, in log-odds, from which a sound is taken to be there. */
typedef struct {
  double recording, span;
} AusThresholds;

struct _AusDetector {
  AusNet *sounds, *phases;
  char *digest; /* of the network of sounds */
  AusThresholds thresholds;

  /* Of a taught one, which borrows the networks of the bundled one; else NULL. */
  float *lesson; /* added to the log-odds: [family][trait, and then 1] */
  GKeyFile *file;
  char *name;
};

#define AUS_DETECTOR_GROUP "detector"

/* A taught detector's file, but for what it says of its teaching. */
GKeyFile *aus_detector_file_new (const float *lesson, AusThresholds thresholds);

/* Adds @lesson to the log-odds of a frame with these @traits. */
void aus_lesson_apply (const float *lesson, const float *traits, guint n_traits, float *family);

/* From the files that tools/train writes. */
AusDetector *aus_detector_new (GBytes *sounds, GBytes *phases, GBytes *settings, GError **error);
