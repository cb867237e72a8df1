/* Other channels that are drawn on the open one's time axis.
 *
 * Signal: "changed" (). */
#pragma once

#include "aus-decode.h"
#include "aus-sonogram.h"
#include "aus-workspace.h"

#define AUS_MOST_COMPANIONS 7

typedef struct {
  AusPlace place;
  char *title;
  AusSonogram *sonogram;
  AusLabels *labels; /* the working ones of its channel */
} AusCompanion;

/* Read the fields freely. */
typedef struct {
  GObject parent;
  AusWorkspace *workspace;
  GArray *shown; /* AusCompanions; never NULL */
} AusCompanions;

AusCompanions *aus_companions_new (AusWorkspace *workspace);

/* Shows what the setting "alongside" asks for. @audio is that of the open recording, or NULL while
 * there is none to draw; @other is the channel that the user compares it with, or zeros. */
void aus_companions_update (AusCompanions *self, AusAudio *audio, AusPlace other);
