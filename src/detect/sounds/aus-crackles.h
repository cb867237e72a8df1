/* The single crackles within the labels of crackles.
 *
 * A person adds one with an accepted point label, and removes one with a rejected point label. */
#pragma once

#include "aus-crackle-fit.h"
#include "aus-label.h"

typedef struct {
  AusCrackleFit fit;
  AusLabelKind kind;  /* AUS_LABEL_CRACKLE where its type cannot be told */
  AusLabelKind phase; /* AUS_LABEL_OTHER where none is known */
  double place;       /* how far into that phase it comes, from 0 to 1; or NAN */
} AusCrackle;

/* A point label this near a crackle's start is about that one. */
#define AUS_CRACKLE_NEAR_S 0.004

/* The AusCrackles, in order of time, of the crackle labels that count among @labels and
 * @suggestions (either may be NULL), outside accepted artifacts. They are found in @signal, at
 * AUS_ANALYSIS_RATE_HZ, and measured in @wide (may be NULL), the same sound at a higher rate. */
GArray *aus_crackles_list (const AusSignal *signal, const AusSignal *wide, const AusLabels *labels,
                           const AusLabels *suggestions);

/* Fine or coarse where most crackles of the span are clearly so, else AUS_LABEL_CRACKLE. */
AusLabelKind aus_crackles_name (const AusSignal *signal, double start_s, double end_s);

typedef struct {
  guint n, n_early, n_late, /* in inspiration */
      n_expiratory, n_fine, n_coarse;
} AusCrackleCounts;

AusCrackleCounts aus_crackles_count (const AusCrackle *crackles, guint n);
