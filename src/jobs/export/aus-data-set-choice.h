/* Which recordings go into a data set, with whose labels, and in which part of its split. */
#pragma once

#include "aus-export.h"
#include "aus-recording.h"

typedef struct {
  AusRecording *recording;
  AusId patient;
  AusId author_id; /* 0 for a consensus, and where nobody has labelled it */
  char *author;    /* of a consensus, its readers with " + " between them; or NULL */
  gboolean imported;
  AusStatus status;  /* of that author */
  const char *split; /* "train", "validation", "test", or NULL */
} AusChosen;

/* The AusChosen, by patient and visit. It fails where there are none. */
GArray *aus_data_set_choose (AusLibrary *library, const AusDataSetOptions *options, GError **error);

AusLabels *aus_chosen_load_labels (const AusChosen *chosen, AusLibrary *library,
                                   const AusDataSetOptions *options, GError **error);
