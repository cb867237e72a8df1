/* The plain panel of the Patient page: one or two choices, a text, a table and a figure, and a
 * caption. Each is hidden until it is filled.
 *
 * The page's template gives it its "kind", and the spoken names of its "choice" and
 * "second-choice". */
#pragma once

#include "aus-catalog.h"
#include "aus-patient-state.h"
#include "aus-result-table.h"

#include <adwaita.h>

typedef struct {
  GtkBox parent;
  union {
    gpointer first_child;
    struct {
      gpointer choice, second, text, table, figure, caption;
    };
  };
  AusPatientState *state;
  const struct _AusPanelKind *kind;
  GPtrArray *indices; /* behind the first choice */
} AusPatientPanel;

typedef struct _AusPanelKind {
  const char *name;
  void (*show) (AusPatientPanel *
                    panel); /* whenever the state has a visit and has changed, and after a choice */
  const char *signal;       /* of the state, after which it is shown too; may be NULL */
  void (*set_up) (AusPatientPanel *panel); /* may be NULL */
} AusPanelKind;

/* Each ends with an empty one. */
extern const AusPanelKind aus_site_panels[], aus_visit_panels[];

/* Fills the first choice with every index without a flag in @except, after @other (may be NULL). It
 * starts at the index @key, or at @other. */
void aus_patient_panel_offer_indices (AusPatientPanel *panel, const char *other, const char *key,
                                      AusIndexFlags except);

/* NULL where the other is chosen. */
const AusIndex *aus_patient_panel_get_index (AusPatientPanel *panel);

/* Shows @table and its caption; with NULL, @otherwise as the caption. */
void aus_patient_panel_take_table (AusPatientPanel *panel, AusResultTable *table,
                                   const char *otherwise);
