/* A signal's level over time and frequency, kept in tiles for each zoom. Threads may share it: one
 * prepares tiles while another draws those that are there. */
#pragma once

#include "aus-axes.h"
#include "aus-progress.h"
#include "aus-signal.h"
#include "aus-sonogram-tile.h"

#define AUS_SONOGRAM_WINDOW_MS 64

typedef struct _AusSonogram AusSonogram;

/* Both compute an overview of the whole signal, and fail only when cancelled. */
AusSonogram *aus_sonogram_new_spectrogram (const AusSignal *signal, int window_ms,
                                           const AusProgress *progress, GError **error);
AusSonogram *aus_sonogram_new_scalogram (const AusSignal *signal, const AusProgress *progress,
                                         GError **error);
AusSonogram *aus_sonogram_ref (AusSonogram *sonogram);
void aus_sonogram_unref (AusSonogram *sonogram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSonogram, aus_sonogram_unref)

double aus_sonogram_get_duration (const AusSonogram *sonogram);

/* The frequencies that it has, up to @top_hz. */
AusAxis aus_sonogram_get_axis (const AusSonogram *sonogram, double top_hz);

/* A level in dBFS that only clicks and heart sounds pass. */
double aus_sonogram_get_top_db (const AusSonogram *sonogram);

AusSonogramFit aus_sonogram_get_fit (const AusSonogram *sonogram);

/* Computes the tiles that a picture of this span and width lacks. */
gboolean aus_sonogram_prepare (AusSonogram *sonogram, double start_s, double end_s, int pixels,
                               const AusProgress *progress, GError **error);

/* Paints the area of @axes with @density pixels a unit. It never computes: FALSE means that
 * coarser tiles stood in for missing ones. If @relative, the colours are decibels over each
 * frequency's background. */
gboolean aus_sonogram_draw (AusSonogram *sonogram, cairo_t *cr, const AusAxes *axes, double density,
                            gboolean relative);

/* In dBFS, from the finest tile at hand; NAN outside the signal. */
double aus_sonogram_get_level (AusSonogram *sonogram, double time_s, double frequency_hz);
