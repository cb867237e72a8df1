/* Fitting an equaliser to a library's recordings, and computing indices through it. These block. */
#pragma once

#include "aus-library.h"
#include "aus-study.h"

/* On each side; each half of them then has three. */
#define AUS_EQUALIZER_MIN_PATIENTS 6

/* Fits as the study's part AUS_PART_EQUALIZE says: on patients recorded with both devices, or else
 * on people of one diagnosis and like ages. Fails where neither will do. @table is from
 * aus_study_load_table(). */
AusEqualizer *aus_equalizer_fit (AusLibrary *library, const AusStudy *study, const AusTable *table,
                                 const AusProgress *progress, GError **error);

/* Takes @equalizer, in place of that of the same device and of those with another target. */
void aus_study_take_equalizer (AusStudy *study, AusEqualizer *equalizer);

/* Replaces the indices of the rows of @table, from aus_study_load_table(), that the @equalizers are
 * for, and marks those rows. The library remembers the values for the next time. */
gboolean aus_equalize_table (AusLibrary *library, const GPtrArray *equalizers, AusTable *table,
                             const AusProgress *progress, GError **error);

/* The one that serves a row of a library's table, or NULL. */
const AusEqualizer *aus_equalizers_find (const GPtrArray *equalizers, const AusTable *table,
                                         guint row);
