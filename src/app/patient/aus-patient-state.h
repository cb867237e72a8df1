/* What the panels of the Patient page show, kept up to date while the page is on screen.
 *
 * Signals; connect with g_signal_connect_object():
 *   "changed" ()    another patient or visit is shown, or something in them has changed
 *   "selected" ()   another site of the same visit is chosen
 *   "context" ()    the reference ranges or the acoustic map have changed
 */
#pragma once

#include "aus-reference.h"
#include "aus-summary.h"
#include "aus-workspace.h"

#define AUS_TYPE_PATIENT_STATE (aus_patient_state_get_type ())
G_DECLARE_FINAL_TYPE (AusPatientState, aus_patient_state, AUS, PATIENT_STATE, GObject)

/* Read these freely; they hold until the next signal. */
struct _AusPatientState {
  GObject parent;
  AusWorkspace *workspace;
  AusPatient *patient;     /* NULL where none is chosen */
  GPtrArray *visits;       /* of AusSummary, oldest first; never NULL */
  const AusSummary *visit; /* NULL where there is none */
  guint position;          /* of the visit */
  int selected;            /* a position among its channels, or −1 */
  gboolean analysing;
  gboolean trashed; /* the visit is, but stays on screen while it is typed into */

  AusReferences *references; /* NULL until they are loaded */
  AusFigure *map;            /* NULL where the caption says why */
  char *map_caption;

  struct _AusPatientLoading *loading; /* private */
};

AusPatientState *aus_patient_state_new (AusWorkspace *workspace);

/* Nothing is read while the page is hidden; showing it catches up. */
void aus_patient_state_set_shown (AusPatientState *self, gboolean shown);
