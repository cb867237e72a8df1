/* A filter that makes one stethoscope or mode sound like another, and how well it did. */
#pragma once

#include "aus-signal.h"

/* Spectra and gains have this many values, from 0 Hz to half of AUS_ANALYSIS_RATE_HZ. */
#define AUS_EQUALIZER_BINS 257

/* The gap in one index between the two devices, on patients who were left out of the fit. */
typedef struct {
  char key[64];
  guint32 n;
  double before, after;
  double spread; /* the SD between patients on the target */
} AusEqualizerGap;

/* Whoever makes it fills it; once shared it never changes. */
typedef struct {
  char *from, *to; /* as aus_cohort_dup_device() names them */
  char *to_device, *to_mode;
  char *group; /* the diagnosis of those whom it was fitted on; "" where they were recorded with
                  both */
  guint n_from, n_to; /* patients */
  double gains_db[AUS_EQUALIZER_BINS];
  GArray *gaps; /* of AusEqualizerGap */
} AusEqualizer;

AusEqualizer *aus_equalizer_new (void);
AusEqualizer *aus_equalizer_ref (const AusEqualizer *equalizer);
void aus_equalizer_unref (AusEqualizer *equalizer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusEqualizer, aus_equalizer_unref)

GBytes *aus_equalizer_pack (const AusEqualizer *self);
/* NULL where @bytes are damaged. */
AusEqualizer *aus_equalizer_unpack (GBytes *bytes);

/* The mean over frames of the spectrum in dB, less its mean from 100 to 1000 Hz. FALSE for silence.
 */
gboolean aus_equalizer_measure (const AusSignal *signal, double spectrum_db[AUS_EQUALIZER_BINS]);

/* Turns a difference of such spectra into gains: smoothed, and kept within what a filter can undo.
 */
void aus_equalizer_settle (double gains_db[AUS_EQUALIZER_BINS]);

/* @signal through the gains, without delay, and with the peak that it had. */
AusSignal *aus_equalizer_apply (const double gains_db[AUS_EQUALIZER_BINS], const AusSignal *signal);
