/* Measuring channels of a library, as they are or through an equaliser's gains. */
#pragma once

#include "aus-analysis-rows.h"
#include "aus-equalizer.h"
#include "aus-library.h"
#include "aus-modulation.h"
#include "aus-shape.h"

/* The indices that describe a sound's spectrum and shape, and so follow the stethoscope. */
#define AUS_EQUALIZED_GROUPS                                                                       \
  (AUS_ALL_GROUPS & ~(AUS_GROUP_BIT (AUS_GROUP_VITALS) | AUS_GROUP_BIT (AUS_GROUP_SOUNDS) |        \
                      AUS_GROUP_BIT (AUS_GROUP_CLASSES)))

typedef enum {
  AUS_ASK_SPECTRUM,
  AUS_ASK_RESULTS,
  AUS_ASK_BREATHS,
  AUS_ASK_LABELS,
  AUS_ASK_PROFILES
} AusAsk;

typedef struct {
  guint row;  /* the caller's */
  gint64 tag; /* as aus_column_dup_tags() gives */
  AusAsk ask;
  const double *gains_db; /* or NULL */
  gboolean provisional;   /* breaths and labels may be suggested ones */

  /* What was asked for stays NULL where the sound cannot be read. */
  double *spectrum_db;
  AusResults *results;
  GArray *spans; /* of AusSpanRow */
  AusShape *shape;
  AusModulation *modulation;
} AusFilteredRow;

/* An array of AusFilteredRow. */
GArray *aus_filtered_rows_new (void);

gboolean aus_filtered_rows_measure (AusLibrary *library, GArray *rows, AusGroups groups,
                                    const AusProgress *progress, GError **error);
