/* Computing the tiles of a sonogram, and fitting scales to one. */
#pragma once

#include "aus-progress.h"
#include "aus-signal.h"

#define AUS_TILE_COLUMNS 256

/* A cell is one byte: 0 is the floor, and 255 nearly 0 dBFS. */
#define AUS_TILE_FLOOR_DB (-159.0)
#define AUS_TILE_STEP_DB 0.625

typedef struct {
  guint n_rows;
  double low_hz, high_hz; /* of the first and the last row */
  gboolean logarithmic;
  gint64 used;    /* for the cache */
  guchar cells[]; /* column after column */
} AusTile;

/* Columns of @hop samples each, from the sample @first on. With a @window of 0 it is a scalogram's,
 * and its rows are log-spaced. NULL only when cancelled. Free it with g_free(). */
AusTile *aus_tile_new (const AusSignal *signal, gsize window, gint64 first, gint64 hop,
                       const AusProgress *progress, GError **error);

/* From a frequency to its place among the rows, and back. */
double aus_tile_get_row (const AusTile *tile, double hz);
double aus_tile_get_hz (const AusTile *tile, double row);

/* The scales on which a recording's breathing is best seen. */
typedef struct {
  double top_hz;      /* a round frequency above which little happens */
  double top_db;      /* a level in dBFS that only clicks and heart sounds pass */
  double range_db;    /* from there down to the background */
  double relative_db; /* how far breath sounds rise over the background of their band */
} AusSonogramFit;

/* From the first @n_columns of a tile of the whole signal. Returns each row's background as a cell,
 * smoothed across rows so that a tone which never stops is no part of it. */
guchar *aus_tile_fit (const AusTile *tile, gsize n_columns, AusSonogramFit *fit);
