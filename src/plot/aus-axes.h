/* Labelled axes and colour bars.
 *
 *   AusAxes axes = { .x = { 0, 800, _ ("Frequency (Hz)") }, .y = { lo, hi, _ ("Level (dB)") } };
 *   aus_axes_layout (&axes, cr, theme, rect);
 *   aus_axes_draw (&axes, cr, theme);
 *   … draw at aus_axes_x (&axes, hz), aus_axes_y (&axes, db), within axes.area
 */
#pragma once

#include "aus-draw.h"

typedef enum {
  AUS_SCALE_LINEAR,
  AUS_SCALE_LOG,
  AUS_SCALE_INTEGER, /* linear, with ticks at whole numbers only */
  AUS_SCALE_TIME,    /* seconds; ticks read m:ss past a minute */
} AusScale;

typedef struct {
  double min, max;   /* at the left or bottom, and at the right or top */
  const char *title; /* with its unit; may be NULL */
  AusScale scale;
  const char *const *names; /* NULL-ended; name i is the tick at i, so use −0.5 … n − 0.5 */
  gboolean hidden;          /* no ticks */
} AusAxis;

/* Widens min and max by @share of their distance on each side, or apart where they are equal. */
void aus_axis_pad (AusAxis *axis, double share);

/* From a value to 0–1 along the axis, and back. */
double aus_axis_to_unit (const AusAxis *axis, double value);
double aus_axis_from_unit (const AusAxis *axis, double unit);

/* For a read-out: "Frequency (Hz): 132.8", or the name at @value. */
char *aus_axis_describe (const AusAxis *axis, double value);

#define AUS_MAX_TICKS 64

typedef struct {
  double value;
  char text[96];
} AusTick;

/* About @wanted round values within the axis; returns how many. */
guint aus_axis_get_ticks (const AusAxis *axis, double wanted, AusTick ticks[AUS_MAX_TICKS]);

typedef struct {
  AusAxis x, y;
  AusAxis color; /* a colour bar is drawn where this has a title */
  AusColormap colormap;
  gboolean grid;
  gboolean square;         /* the area is as wide as it is high */
  gboolean wraps;          /* a title that is too long takes more lines, and loses no word */
  double title_lengths[2]; /* that those of x and y may take: set by aus_axes_layout() */
  AusRect area;            /* where the data goes: set by aus_axes_layout(), or by the caller */
  AusRect bounds;          /* with ticks and titles */
} AusAxes;

void aus_axes_layout (AusAxes *axes, cairo_t *cr, const AusTheme *theme, AusRect rect);

/* The grid, frame, ticks, titles and colour bar. Call it before drawing lines, and after images. */
void aus_axes_draw (const AusAxes *axes, cairo_t *cr, const AusTheme *theme);

/* From data to user units, and back. */
double aus_axes_x (const AusAxes *axes, double x);
double aus_axes_y (const AusAxes *axes, double y);
double aus_axes_x_at (const AusAxes *axes, double position);
double aus_axes_y_at (const AusAxes *axes, double position);
