/* The clinician's word on some places of a visit. It is worked out against what is stored at that
 * moment, so that quick keys build on each other. */
#pragma once

#include "aus-library.h"
#include "aus-summary.h"

typedef enum {
  AUS_SAY_CONFIRM, /* what stands for the place */
  AUS_SAY_NORMAL,
  AUS_SAY_SOUND,   /* adds the kind, or takes it away; what is only suggested falls away */
  AUS_SAY_PHASE,   /* the same for a phase of the kind, or of every sound if the place lacks it */
  AUS_SAY_NOTHING, /* withdraws the finding */
} AusSayVerb;

typedef struct _AusStatement AusStatement;

/* @kind is for the two verbs that name one, and @phase an inspiration or an expiration. */
AusStatement *aus_statement_new (const AusSummary *visit, AusSayVerb verb, AusLabelKind kind,
                                 AusLabelKind phase);
void aus_statement_unref (AusStatement *statement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusStatement, aus_statement_unref)

/* A recording without a site has no finding of its own: its sounds are confirmed or dismissed as
 * labels, and the other verbs pass it by. */
void aus_statement_add_place (AusStatement *statement, const AusSummary *visit,
                              const AusSummaryPlace *place);

/* Each is all or nothing. Undoing leaves alone what was said of other sites since. */
gboolean aus_statement_apply (AusLibrary *library, AusStatement *statement, GError **error);
gboolean aus_statement_undo (AusLibrary *library, AusStatement *statement, GError **error);

/* For keeping one beyond the job that applies it. */
AusStatement *aus_statement_ref (AusStatement *statement);
AusId aus_statement_get_session (const AusStatement *statement);
