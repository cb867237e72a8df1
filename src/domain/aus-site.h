/* A place on the chest. Left and right are the patient's. All zero is "unknown". */
#pragma once

#include "aus-base.h"

typedef enum {
  AUS_SIDE_UNKNOWN,
  AUS_SIDE_LEFT,
  AUS_SIDE_RIGHT
} AusSide;
typedef enum {
  AUS_FACE_UNKNOWN,
  AUS_FACE_ANTERIOR,
  AUS_FACE_LATERAL,
  AUS_FACE_POSTERIOR
} AusFace;
typedef enum {
  AUS_LEVEL_UNKNOWN,
  AUS_LEVEL_UPPER,
  AUS_LEVEL_MIDDLE,
  AUS_LEVEL_LOWER,
  AUS_LEVEL_BASE
} AusLevel;

typedef struct {
  AusSide side;
  AusFace face;
  AusLevel level;
  gboolean trachea; /* with the other three unknown */
} AusSite;

gboolean aus_site_is_known (AusSite site);
gboolean aus_site_equal (AusSite a, AusSite b);

/* Reading order: trachea, back, side, front; top to bottom; left before right; unknown last. */
int aus_site_compare (AusSite a, AusSite b);

/* The same place on the other side. */
AusSite aus_site_mirror (AusSite site);

/* For files and scripts: "left-posterior-upper", "right-lateral", "trachea", or "" if unknown. */
const char *aus_site_get_key (AusSite site);

/* Reads a key, its words in any order and case ("Back left upper"), or initials: "LU", "PLL". */
gboolean aus_site_parse (const char *text, AusSite *site);

/* For people: "Back, left, upper". */
char *aus_site_dup_name (AusSite site);

/* The translated words of a name; NULL for an unknown part. */
const char *aus_side_get_name (AusSide side);
const char *aus_face_get_name (AusFace face);
const char *aus_level_get_name (AusLevel level);

/* The places where a stethoscope is usually put, in reading order. */
#define AUS_N_USUAL_SITES 17
AusSite aus_site_get_usual (guint position);
