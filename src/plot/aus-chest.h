/* The chest map: a torso from the front and from the back, with a marker at each site. */
#pragma once

#include "aus-axes.h"
#include "aus-figure.h"
#include "aus-site.h"

typedef enum {
  AUS_CHEST_PLAIN,   /* recorded, with nothing to say */
  AUS_CHEST_EMPTY,   /* not recorded, or without a value: a dashed outline */
  AUS_CHEST_GOOD,    /* a tick, unless there is text */
  AUS_CHEST_WARNING, /* "!", unless there is text */
  AUS_CHEST_ACTIVE,  /* filled with the accent colour */
  AUS_CHEST_SOUNDS,  /* a sign for each */
  AUS_CHEST_VACANT,  /* a small dot that can be clicked, where there is room for it */
  AUS_CHEST_VALUE,   /* filled with the colour of its value */
} AusChestStyle;

typedef struct {
  AusSite site;
  AusChestStyle style;
  const char *text;        /* one to three characters inside the marker, or NULL */
  const char *caption;     /* a word or a number under it, or NULL */
  const char *read_out;    /* under the pointer; NULL is the site's name */
  guint sounds, confirmed; /* sets of families; the sign of one that is not confirmed is dashed */
  gboolean suggested;      /* a dashed outline */
  double value;
  gboolean selected; /* ringed */
  gint64 tag;        /* what a click picks */
} AusChestMarker;

/* Whether @site is known well enough to be drawn: the trachea, or a side and a face. A site with
 * no level is drawn at mid height, or beside a marker that is there. */
gboolean aus_chest_can_place (AusSite site);

/* Copies the markers; those that cannot be placed are left out. @color, which may be NULL, is the
 * range and title of the values' colour bar. The map suits a rectangle of about 7:4. */
AusFigure *aus_chest_figure_new (const AusChestMarker *markers, guint n, const AusAxis *color);

/* The same without values, over a key to the signs that it shows. */
AusFigure *aus_chest_figure_new_keyed (const AusChestMarker *markers, guint n);

/* Where a map without a key or a colour bar that is drawn in @rect has @site. */
void aus_chest_locate (AusSite site, const AusTheme *theme, AusRect rect, double *x, double *y);

/* The key alone: it needs three lines of the theme's text at most. */
AusFigure *aus_chest_key_figure_new (const AusChestMarker *markers, guint n);
