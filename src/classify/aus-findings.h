/* What a channel's results and labels say, in plain translated words. Cheap enough for the main
 * thread: derive them when they are shown, and never store them. */
#pragma once

#include "aus-results.h"

/* In the order shown. */
typedef enum {
  AUS_FINDING_EXCLUDED, /* the channel is left out; the detail says why */
  AUS_FINDING_STRIDOR,
  AUS_FINDING_WHEEZE,
  AUS_FINDING_RHONCHI,
  AUS_FINDING_CRACKLES,
  AUS_FINDING_OTHER_SOUND, /* a rub, bronchial or diminished breathing */
  AUS_FINDING_CLEAR,       /* "No wheeze or crackles found" */
  AUS_FINDING_NOT_JUDGED,  /* the sounds were not judged; the detail says why */
  AUS_FINDING_SCREEN,      /* a bundled classifier that is not experimental */
  AUS_FINDING_BREATHING_RATE,
  AUS_FINDING_QUALITY,
  AUS_FINDING_DETECTOR, /* names a taught detector */
} AusFindingKind;

typedef struct {
  AusFindingKind kind;
  char *text;   /* "Expiratory wheeze, about 320 Hz" */
  char *detail; /* a second line, or NULL; of a sound, a phrase: "about 3 crackles a breath" */
  AusLabelKind sound; /* that it names; crackles of every kind are AUS_LABEL_CRACKLE */
  double inspiratory; /* its share in that phase; NAN unless known as surely as the sound */
  AusLabels *spans;   /* what to play; never NULL, but may be empty */
  const char *model;  /* the key of the card behind it, or NULL */
  gboolean confirmed; /* it rests on a person's labels; else the program suggests it */
  gboolean abnormal;  /* it deserves attention */
} AusFinding;

/* An array of AusFinding that frees them. @labels are the channel's own, in any state; the
 * suggestions are taken from @results. Either may be NULL. */
GPtrArray *aus_findings_new (const AusResults *results, const AusLabels *labels);

/* Whether it names an adventitious sound. */
gboolean aus_finding_is_sound (const AusFinding *finding);

/* What a model says of a channel with these @findings. The screen never contradicts them, and is
 * silent once a person has judged. */
char *aus_findings_dup_answer (const GPtrArray *findings, const AusClassification *classification);

/* In the stamp of results, before the name of a taught detector, which ends it. */
#define AUS_STAMP_DETECTOR " taught "

/* A line that names the taught detector behind @results (may be NULL), or NULL. */
char *aus_findings_dup_detector (const AusResults *results);
