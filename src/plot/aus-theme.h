/* Colours and type of every figure. */
#pragma once

#include "aus-label.h"

typedef struct {
  double r, g, b, a;
} AusColor;

#define AUS_N_SERIES_COLORS 8

typedef struct {
  gboolean dark;
  AusColor background;
  AusColor text, dim; /* dim is for ticks and captions */
  AusColor grid, frame;
  AusColor accent, good, warning, bad;
  AusColor series[AUS_N_SERIES_COLORS]; /* told apart with any colour vision; vary markers too */
  const char *font;
  double font_size; /* in user units: pixels on screen, points on paper */
  double line_width;
} AusTheme;

const AusTheme *aus_theme_get_light (void);
const AusTheme *aus_theme_get_dark (void);

/* For paper: points, small type, thin lines. */
const AusTheme *aus_theme_get_print (void);

/* Any @series; the colours repeat. */
AusColor aus_theme_get_series (const AusTheme *theme, guint series);
AusColor aus_theme_get_label_color (const AusTheme *theme, AusLabelKind kind);
AusColor aus_theme_get_type_color (const AusTheme *theme, AusLabelType type);

AusColor aus_color_from_rgb (guint32 rgb);
AusColor aus_color_fade (AusColor color, double alpha);
AusColor aus_color_mix (AusColor a, AusColor b, double share_of_b);

/* Black or white, whichever reads better on @color. */
AusColor aus_color_contrast (AusColor color);

/* All but the diverging one are perceptually uniform, from dark to light. */
typedef enum {
  AUS_COLORMAP_VIRIDIS,
  AUS_COLORMAP_MAGMA,
  AUS_COLORMAP_DIVERGING
} AusColormap;

/* @position is kept within 0–1. */
AusColor aus_colormap_get (AusColormap map, double position);

/* 256 opaque pixels in Cairo's ARGB32. */
void aus_colormap_fill (AusColormap map, guint32 pixels[256]);
