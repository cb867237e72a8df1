/* Measuring channels of a library, as they are or through an equaliser's gains. */
#pragma once

#include "aus-catalog.h"
#include "aus-equalizer.h"
#include "aus-library.h"
#include "aus-results.h"

/* The indices that describe a sound's spectrum and shape, and so follow the stethoscope. */
#define AUS_EQUALIZED_GROUPS                                                                       \
  (AUS_ALL_GROUPS & ~(AUS_GROUP_BIT (AUS_GROUP_VITALS) | AUS_GROUP_BIT (AUS_GROUP_SOUNDS) |        \
                      AUS_GROUP_BIT (AUS_GROUP_CLASSES)))

typedef struct {
  guint row;              /* the caller's */
  gint64 tag;             /* as aus_column_dup_tags() gives */
  const double *gains_db; /* NULL asks for the spectrum, and else for the results */
  /* Both stay NULL where the sound cannot be read. */
  double *spectrum_db;
  AusResults *results;
} AusFilteredRow;

/* An array of AusFilteredRow. */
GArray *aus_filtered_rows_new (void);

gboolean aus_filtered_rows_measure (AusLibrary *library, GArray *rows, AusGroups groups,
                                    const AusProgress *progress, GError **error);
