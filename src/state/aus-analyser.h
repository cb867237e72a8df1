/* Keeps the numbers and the suggestions of one channel up to date, in the background.
 *
 * Signals: "suggested" (), "measured" () for any of the results, "busy" () for the state. */
#pragma once

#include "aus-decode.h"
#include "aus-reference.h"
#include "aus-suggest.h"
#include "aus-workspace.h"

/* Read the fields freely. Any pointer may be NULL. */
typedef struct {
  GObject parent;
  AusWorkspace *workspace;
  AusLabels *suggestions;
  AusResults *results, *span_results;
  AusReferences *references;
  gboolean stale; /* the results are missing, or of other labels */
  gboolean working;
  double fraction;
  char *failure; /* why it is not, where the user did not stop it */

  /* Private. */
  AusId recording;
  guint channel;
  AusAudio *audio;
  AusLabels *labels;
  AusChannel *prepared;
  gboolean sensitive, edited, adjudicating;
  AusDetection *detections[AUS_MAX_CHANNELS];
} AusAnalyser;

AusAnalyser *aus_analyser_new (AusWorkspace *workspace);

/* Shows what the library has of the channel, fresh or not. A @recording of 0 closes it. */
void aus_analyser_open (AusAnalyser *self, AusId recording, guint channel);

/* Once it has the sound, it detects, suggests and measures. */
void aus_analyser_hear (AusAnalyser *self, AusAudio *audio);

/* Adapts the suggestions. Labels that are @edited make the results stale until they are measured.
 */
void aus_analyser_set_labels (AusAnalyser *self, const AusLabels *labels, gboolean edited);

/* While @adjudicating, the numbers are of those labels and not of the current author's. */
void aus_analyser_set_adjudicating (AusAnalyser *self, gboolean adjudicating);

/* These wait a moment, so that a run of edits costs one computation. The first reads the labels
 * from the library; the second forgets its results where @span is empty. */
void aus_analyser_measure (AusAnalyser *self);
void aus_analyser_measure_span (AusAnalyser *self, AusChannel *prepared, AusSpan span);

/* Also suggests the sounds that are too doubtful to be findings. */
void aus_analyser_set_sensitive (AusAnalyser *self, gboolean sensitive);

void aus_analyser_stop (AusAnalyser *self);
