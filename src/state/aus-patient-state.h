/* What the panels of the Patient page show and play, kept up to date while the page is on screen.
 *
 * Signals:
 *   "changed" ()    another patient or visit is shown, or something in them has changed
 *   "selected" ()   another site of the same visit is chosen
 * "picked" ()     the user has pointed at a site, to say something of it
 *   "compared" ()   the reference ranges or the acoustic map have changed */
#pragma once

#include "aus-player.h"
#include "aus-reference.h"
#include "aus-summary.h"
#include "aus-workspace.h"

/* A place to listen from. */
typedef struct {
  AusId recording;
  guint channel;
  double from_s, to_s; /* to the end where that is 0 */
} AusCue;

/* Read these freely; they hold until the next signal. */
typedef struct {
  GObject parent;
  AusWorkspace *workspace;
  AusPlayer *player;
  AusPatient *patient;       /* NULL where none is chosen */
  GPtrArray *visits;         /* of AusSummary, oldest first; never NULL */
  const AusSummary *visit;   /* NULL where there is none */
  guint position;            /* of the visit */
  int selected;              /* a position among its channels, or −1 */
  const AusSummary *earlier; /* what the visit is compared with, or NULL */
  AusSite unrecorded;        /* the chosen site where it has no recording; else unknown */
  gboolean analysing;
  gboolean trashed;          /* the visit is, but stays on screen while it is typed into */
  AusReferences *references; /* NULL until they are loaded */
  AusFigure *map;            /* NULL where the caption says why */
  char *map_caption;

  struct _AusPatientStatePrivate *own;
} AusPatientState;

AusPatientState *aus_patient_state_new (AusWorkspace *workspace);

/* Nothing is read or played while the page is hidden; showing it catches up. */
void aus_patient_state_set_shown (AusPatientState *self, gboolean shown);

/* Plays from @cue, or stops if it is playing from there. */
void aus_patient_state_toggle (AusPatientState *self, AusCue cue);
gboolean aus_patient_state_is_playing (const AusPatientState *self, AusCue cue);

/* The best breaths of @channel. */
AusCue aus_cue_of_excerpt (const AusSummaryChannel *channel);

/* The chosen recording; NULL where there is none, or the chosen site has none. */
const AusSummaryChannel *aus_patient_state_get_channel (const AusPatientState *self);

/* What stands for the chosen site; NULL where it has neither a recording nor a finding. */
const AusSummaryPlace *aus_patient_state_get_place (const AusPatientState *self);

/* Chooses a place of the visit, by its best recording; or a site, be it one of those or not. */
void aus_patient_state_choose_place (AusPatientState *self, const AusSummaryPlace *place);
void aus_patient_state_choose_site (AusPatientState *self, AusSite site);
