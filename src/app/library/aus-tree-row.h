/* One line of the sidebar: a patient, a session or a recording. A row is a place in the list, and
 * is given other facts when the list changes, which costs far less than new widgets.
 *
 * Signal: "changed" (). */
#pragma once

#include "aus-library.h"
#include "aus-recording.h"

typedef struct {
  AusItemKind kind;
  AusId id, parent;
  char *title;
  char *detail;                 /* may be NULL */
  guint counts[AUS_N_STATUSES]; /* of a patient's recordings, or the one of a recording */
  gboolean expanded;
  guint n_recordings; /* of a patient, in the user's queue or not */
  gboolean plain;     /* the user does not annotate, so statuses do not show */

} AusRowFacts;

#define AUS_TYPE_TREE_ROW (aus_tree_row_get_type ())
G_DECLARE_FINAL_TYPE (AusTreeRow, aus_tree_row, AUS, TREE_ROW, GObject)

/* Both copy @facts. */
AusTreeRow *aus_tree_row_new (const AusRowFacts *facts);
void aus_tree_row_set_facts (AusTreeRow *self, const AusRowFacts *facts);

const AusRowFacts *aus_tree_row_get_facts (AusTreeRow *self);

/* Whether it is the recording that is open. */
void aus_tree_row_set_current (AusTreeRow *self, gboolean current);
gboolean aus_tree_row_is_current (AusTreeRow *self);
