/* What the views of the Study page share: the open study, the saved ones, and the library as a
 * table.
 *
 * Signals: "changed" (guint changes), AusStudyChange bits; "save-figure" (AusFigure *), by which a
 * view asks the page to save one for print. */
#pragma once

#include "aus-choices.h"
#include "aus-study.h"
#include "aus-workspace.h"

typedef enum {
  AUS_STUDY_TABLE = 1 << 0,  /* it was read anew, or could not be */
  AUS_STUDY_COHORT = 1 << 1, /* the filter, or a setting of every test */
  AUS_STUDY_OPENED = 1 << 2, /* another study */
  AUS_STUDY_SAVED = 1 << 3,  /* the name, or which analyses are included */
  AUS_STUDY_RANGES = 1 << 4,
  AUS_STUDY_EQUALIZERS = 1 << 5, /* the table is then read anew */
  AUS_STUDY_RULES = 1 << 6, /* the pools, the criteria or those left out; with AUS_STUDY_COHORT */
} AusStudyChange;

#define AUS_STUDY_PART(kind) (1u << (8 + (kind)))
#define AUS_STUDY_INPUT (AUS_STUDY_TABLE | AUS_STUDY_COHORT | AUS_STUDY_OPENED)

typedef struct {
  GObject parent;
  AusWorkspace *workspace;
  AusStudy *study;     /* edit it in place, then call aus_study_state_emit() */
  GPtrArray *saved;    /* AusStudies, by name */
  AusTable *table;     /* the study's; NULL until it is read */
  AusChoices *choices; /* NULL until the first table is read */
  char *problem;       /* why it could not be read */

  /* Private. */
  gboolean shown, stale, edited, own_values;
  guint rows; /* tells tables of breaths or labels apart; 0 for recordings */
  gint64 due_us;
} AusStudyState;

AusStudyState *aus_study_state_new (AusWorkspace *workspace);

/* The table is read only while the page is on screen. */
void aus_study_state_set_shown (AusStudyState *self, gboolean shown);

void aus_study_state_emit (AusStudyState *self, guint changes);

/* Takes @study, and returns the one that was open. */
AusStudy *aus_study_state_open (AusStudyState *self, AusStudy *study);

/* NULL where none has @name, which may be NULL. */
const AusStudy *aus_study_state_find_saved (const AusStudyState *self, const char *name);

/* Whether the open study differs from its namesake in the library, or from a new one. */
gboolean aus_study_state_is_edited (const AusStudyState *self);
