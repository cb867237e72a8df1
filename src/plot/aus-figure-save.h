/* Figures as a journal wants them: of a size on paper, and without a title. */
#pragma once

#include "aus-figure.h"

#define AUS_FIGURE_LEAST_MM 30
#define AUS_FIGURE_MOST_MM 500
#define AUS_FIGURE_LEAST_DPI 72
#define AUS_FIGURE_MOST_DPI 1200
#define AUS_FIGURE_LEAST_PT 5
#define AUS_FIGURE_MOST_PT 24

typedef struct {
  double width_mm;
  double height_mm; /* 0 suits each figure */
  guint dpi;        /* of a PNG */
  char font[64];    /* a family; "" is the program's */
  double font_pt;
  gboolean letters; /* on the panels, in place of their titles */
} AusFigureStyle;

/* Two columns of a usual journal. */
#define AUS_FIGURE_STYLE_DEFAULT ((AusFigureStyle){ 174, 0, 300, "", 8, TRUE })

/* The names of the fonts that are installed, sorted. */
GStrv aus_figure_list_fonts (void);

/* FALSE where @family is none of those, nor "". */
gboolean aus_figure_style_set_font (AusFigureStyle *style, const char *family);

double aus_figure_style_get_height_mm (const AusFigureStyle *style, AusFigure *figure);

/* @figure, or where its panels would be taller than a page, several figures of them. */
GPtrArray *aus_figure_style_paginate (const AusFigureStyle *style, AusFigure *figure);

/* Shows @figure as it will be on paper, scaled to any rectangle. */
AusFigure *aus_figure_new_proof (AusFigure *figure, const AusFigureStyle *style);

/* Writes a PNG, SVG or PDF, whole or not at all. */
gboolean aus_figure_save_styled (AusFigure *figure, const AusFigureStyle *style, const char *path,
                                 gboolean overwrite, GError **error);
