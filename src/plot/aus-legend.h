/* The key to a figure's series. */
#pragma once

#include "aus-draw.h"

typedef enum {
  AUS_MARK_LINE,
  AUS_MARK_DASHES,
  AUS_MARK_HAIRLINE, /* thin and grey, behind the data */
  AUS_MARK_POINTS,
  AUS_MARK_LINE_POINTS,
  AUS_MARK_AREA, /* a band between two curves */
} AusMark;

typedef struct {
  const char *name;
  guint series; /* chooses the colour and the marker's shape */
  AusMark mark;
} AusLegendEntry;

/* Draws the entries in centred rows at the top of @rect, and returns what is left of it. */
AusRect aus_legend_draw (cairo_t *cr, const AusTheme *theme, AusRect rect,
                         const AusLegendEntry *entries, guint n);

/* Sets the colour, width and dashes of a line. */
void aus_mark_set_stroke (cairo_t *cr, const AusTheme *theme, AusMark mark, guint series);

#define AUS_MARK_AREA_ALPHA 0.18
