/* One channel made ready for the indices: its sound, which samples are clean, and the filtered
 * signals, each computed when it is first asked for (so ask on a worker). It may be shared between
 * threads. Make a new one when the labels or the settings change; that costs next to nothing. */
#pragma once

#include "aus-label.h"
#include "aus-progress.h"
#include "aus-signal.h"

/* Why an index or the data of a figure cannot be computed. The message is a translated phrase. */
#define AUS_INDEX_ERROR (aus_index_error_quark ())
GQuark aus_index_error_quark (void);

typedef enum {
  AUS_INDEX_ERROR_MOSTLY_ARTIFACT,
  AUS_INDEX_ERROR_TOO_SHORT,
  AUS_INDEX_ERROR_SELECTION_TOO_SHORT,
  AUS_INDEX_ERROR_SILENT,
  AUS_INDEX_ERROR_NO_FRAME,
  AUS_INDEX_ERROR_NO_WINDOW,
  AUS_INDEX_ERROR_FEW_FRAMES,
  AUS_INDEX_ERROR_CRYING,
  AUS_INDEX_ERROR_NO_CYCLES,
  AUS_INDEX_ERROR_NO_PHASES,
} AusIndexError;

/* The untranslated phrase, as results keep it. */
const char *aus_index_error_get_reason (AusIndexError code);

/* Sets @error and returns FALSE. */
gboolean aus_index_fail (GError **error, AusIndexError code);

/* What replaces the samples around a spike before the bispectrum. */
typedef enum {
  AUS_SMOOTHER_MEAN,
  AUS_SMOOTHER_LOW_PASS
} AusSmoother;

/* "mean" or "low-pass". */
const char *aus_smoother_get_key (AusSmoother smoother);
gboolean aus_smoother_from_key (const char *key, AusSmoother *smoother);

typedef struct {
  guint notch_hz; /* the third harmonic of the mains: 150 or 180; 0 is off */
  AusSmoother smoother;
  double age_years; /* NAN where it is not known */
} AusSettings;

#define AUS_SETTINGS_DEFAULT ((AusSettings){ 150, AUS_SMOOTHER_MEAN, NAN })

/* Whether crying is left out: only under 5 years, since wheezes share its band. */
gboolean aus_settings_drop_crying (const AusSettings *settings);

/* "150", "180" or "off". */
const char *aus_notch_get_key (guint notch_hz);
gboolean aus_notch_from_key (const char *key, guint *notch_hz);

typedef struct _AusChannel AusChannel;

/* @signal is at AUS_ANALYSIS_RATE_HZ. @labels are this channel's, of which the accepted count.
 * @suggestions, as in AusResults, stand in where no phase is accepted.
 * Those two and @settings may be NULL. */
AusChannel *aus_channel_new (const AusSignal *signal, const AusLabels *labels,
                             const AusLabels *suggestions, const AusSettings *settings);

/* The same, but with the filtered signals of @earlier (may be NULL) where they are alike. */
AusChannel *aus_channel_relabel (const AusChannel *earlier, const AusSignal *signal,
                                 const AusLabels *labels, const AusLabels *suggestions,
                                 const AusSettings *settings);

/* Whether both have one sound, the same artifacts and the same filters. */
gboolean aus_channel_sounds_alike (const AusChannel *a, const AusChannel *b);

/* A span of @channel as a recording of its own, cut after filtering; its times start at 0. It may
 * be as short as 0.25 s, and where it is shorter than a method's window it is one window. */
AusChannel *aus_channel_select (const AusChannel *channel, double start_s, double end_s);

AusChannel *aus_channel_ref (const AusChannel *channel);
void aus_channel_unref (AusChannel *channel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusChannel, aus_channel_unref)

/* Fails where no index can be computed: mostly artifact, too short, or silent. */
gboolean aus_channel_check (const AusChannel *channel, GError **error);

/* The share of the clean sound that lies in dropouts: a fifth of a second or more of one value. */
double aus_channel_measure_dropouts (const AusChannel *channel);

typedef enum {
  AUS_STAGE_RAW,
  AUS_STAGE_BREATH_BAND, /* 100–1600 Hz, mean removed, with a clean peak of 1 */
  AUS_STAGE_SPIKY,       /* the next one with its spikes, for figures */
  AUS_STAGE_DESPIKED,    /* over 80 Hz, mains and spikes removed, z-scored */
  AUS_STAGE_LOW_BAND,    /* under 1000 Hz, at 2 kHz, z-scored */
} AusStage;
#define AUS_N_STAGES (AUS_STAGE_LOW_BAND + 1)

const AusSignal *aus_channel_get_signal (const AusChannel *channel, AusStage stage);

/* The factor that takes the samples of @stage back to the recording's full scale. */
double aus_channel_get_scale (const AusChannel *channel, AusStage stage);

/* The spans that spike removal replaced, as artifact labels. */
const AusLabels *aus_channel_get_spikes (const AusChannel *channel);

const AusSettings *aus_channel_get_settings (const AusChannel *channel);

/* Neither is ever NULL. */
const AusLabels *aus_channel_get_labels (const AusChannel *channel);
const AusLabels *aus_channel_get_suggestions (const AusChannel *channel);

/* The labels where any phase is accepted, else the suggestions. */
const AusLabels *aus_channel_get_phases (const AusChannel *channel);
