/* Several measurements of each patient, side by side. */
#pragma once

#include "aus-run.h"

typedef struct {
  AusTable *units;   /* a row for each patient and state */
  AusLevels *states; /* the values of the columns to group by that are compared */
  AusPoints *points;
  guint n;     /* patients who have every state */
  guint *rows; /* for each of them, the row of each state */
} AusPairing;

/* Takes at most @most states. Where a patient's states share sites, only those count. */
gboolean aus_pairing_init (AusPairing *self, AusRun *run, guint most, GError **error);
void aus_pairing_clear (AusPairing *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (AusPairing, aus_pairing_clear)

/* The patients who have the value @key in every state. */
typedef struct {
  guint n;
  double *values;      /* for each, one a state */
  double *differences; /* the second state less the first */
  guint *rows;         /* as the values */
} AusPairs;

AusPairs aus_pairing_dup_pairs (const AusPairing *self, const char *key);
void aus_pairs_clear (AusPairs *pairs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (AusPairs, aus_pairs_clear)
