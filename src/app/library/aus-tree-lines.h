/* Which rows the sidebar has, worked out in the background. */
#pragma once

#include "aus-directory.h"
#include "aus-job.h"

typedef struct {
  AusSearch search;
  GHashTable *folds; /* aus_tree_key() → whether the user expanded it */
  AusId revealed_patient, revealed_session;
} AusTreeFolding;

gpointer aus_tree_key (AusItemKind kind, AusId id);

/* Whether they work blind, were dealt recordings, or have begun on any. */
gboolean aus_user_annotates (const AusCounts *counts);

/* Fills in the worker of @job, whose result is a GArray of AusRowFacts. */
AusJob aus_tree_lines_plan (AusJob job, AusDirectory *directory, AusTreeFolding view);
