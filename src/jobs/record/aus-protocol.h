/* The orders in which a chest is recorded, and the way through one of them. */
#pragma once

#include "aus-recording.h"
#include "aus-results.h"

#define AUS_PROTOCOL_MAX_SITES AUS_N_USUAL_SITES

/* Text is untranslated. */
typedef struct {
  const char *key;
  const char *name;
  const char *instruction; /* what to tell the patient */
  double seconds;          /* of a take; 0 goes on until it is stopped */
  guint breaths;           /* wanted in a take, or 0 */
  guint n_channels;        /* recorded at once, each at the next of the sites */
  guint n_sites;           /* 0 is free recording */
  AusSite sites[AUS_PROTOCOL_MAX_SITES];
} AusProtocol;

guint aus_protocols_get_count (void);
const AusProtocol *aus_protocols_get (guint position);

typedef struct {
  AusId recording; /* 0 until it is taken */
  AusQuality quality;
  gboolean skipped;
} AusStep;

/* A plain value. A step is one take. */
typedef struct {
  const AusProtocol *protocol;
  guint n_steps; /* 0 in free recording */
  guint current; /* n_steps once all are taken or skipped */
  int last;      /* the step taken last, or -1 */
  AusStep steps[AUS_PROTOCOL_MAX_SITES];
} AusWalk;

AusWalk aus_walk_begin (const AusProtocol *protocol);
gboolean aus_walk_is_finished (const AusWalk *walk);

/* Takes up the takes that @find knows of, and goes to the first site without a usable one. */
void aus_walk_resume (AusWalk *walk, AusStep (*find) (AusSite site, gpointer data), gpointer data);

/* Both go on to the next step that is neither taken nor skipped; but a poor take stays on its site.
 */
void aus_walk_skip (AusWalk *walk);
void aus_walk_take (AusWalk *walk, AusId recording, AusQuality quality);

guint aus_walk_count_taken (const AusWalk *walk);
