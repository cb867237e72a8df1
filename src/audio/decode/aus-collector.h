/* Private to decoding: takes a decoder's frames, trims and measures them, and makes the signals. */
#pragma once

#include "aus-audio-source.h"

typedef struct _AusCollector AusCollector;

/* @func may be NULL. The arguments must outlive the collector. */
AusCollector *aus_collector_new (const AusAudioSource *source, AusDecodeFlags flags,
                                 AusFramesFunc func, gpointer data);
void aus_collector_free (AusCollector *collector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusCollector, aus_collector_free)

/* Comes before any frames, and may come again with the same values. Checks the limits, where
 * @expected_s (or 0) is how long the sound is thought to be. */
gboolean aus_collector_set_format (AusCollector *collector, guint rate_hz, guint n_channels,
                                   double expected_s, GError **error);

/* @samples are interleaved and may be changed. */
gboolean aus_collector_add (AusCollector *collector, float *samples, gsize n_frames,
                            GError **error);

/* Silence for frames that the decoder lost, so that what follows keeps its time. */
gboolean aus_collector_add_gap (AusCollector *collector, guint64 n_frames, GError **error);

/* Whether no more frames are wanted. */
gboolean aus_collector_is_done (const AusCollector *collector);

/* Whether any sound has come. */
gboolean aus_collector_has_sound (const AusCollector *collector);

/* Notes that the decoder gave up before the end of the file. */
void aus_collector_set_broken_off (AusCollector *collector);

AusAudio *aus_collector_finish (AusCollector *collector, GError **error);

/* The decoders. */
gboolean aus_collect_pcm (AusAudioSource *source, AusCollector *collector,
                          const AusProgress *progress, GError **error);
gboolean aus_collect_gstreamer (AusAudioSource *source, AusCollector *collector,
                                const AusProgress *progress, GError **error);
