/* The state of the Review page: the open channel, what is known of it, and where the user is in
 * it. Widgets read the fields and listen to "changed" (guint AusReviewChange bits); they change
 * things through aus-review-labels.h and aus-review-time.h. */
#pragma once

#include "aus-analysis-library.h"
#include "aus-blind.h"
#include "aus-player.h"
#include "aus-reference.h"
#include "aus-timeline.h"
#include "aus-workspace.h"

typedef enum {
  AUS_REVIEW_SUBJECT = 1 << 0,  /* the rows, the channel or the failure */
  AUS_REVIEW_PICTURES = 1 << 1, /* the waveform or the sonogram */
  AUS_REVIEW_LABELS = 1 << 2,   /* those shown, and the prepared channel */
  AUS_REVIEW_PICKED = 1 << 3,
  AUS_REVIEW_VIEW = 1 << 4,
  AUS_REVIEW_SPAN = 1 << 5,
  AUS_REVIEW_CURSOR = 1 << 6,
  AUS_REVIEW_RESULTS = 1 << 7, /* of the whole or the selection, or the references */
  AUS_REVIEW_BUSY = 1 << 8,    /* analysing or storing */
} AusReviewChange;

typedef struct {
  double start_s, end_s;
} AusSpan;

typedef struct {
  AusId recording;
  guint channel;
} AusPlace;

typedef struct _AusHistory AusHistory;

#define AUS_TYPE_REVIEW (aus_review_get_type ())
G_DECLARE_FINAL_TYPE (AusReview, aus_review, AUS, REVIEW, GObject)

struct _AusReview {
  GObject parent;
  AusWorkspace *workspace;
  AusPlayer *player;

  /* NULL where nothing is open. */
  AusPatient *patient;
  AusSession *session;
  AusRecording *recording;
  guint channel;
  AusSettings settings;
  char *failure; /* why the sound cannot be shown */

  /* NULL until they are loaded. */
  AusAudio *audio;
  AusWaveform *overview, *waveform;
  AusLabels *spikes;
  AusSonogram *sonogram;
  AusDetection *detections[AUS_MAX_CHANNELS];
  AusChannel *prepared;

  AusLabels *labels;      /* the working ones of all channels; NULL until loaded */
  AusLabels *suggestions; /* may be NULL */
  AusLabels *shown;       /* this channel's accepted labels and open suggestions; never NULL */
  int picked;             /* within those shown, or -1 */
  gboolean flipped;       /* the suggested phases are shown swapped */
  AusLabelKind last_sound;
  AusHistory *history;
  GHashTable *histories;
  guint n_storing, n_edits;

  AusSpan view, span; /* an empty span is no selection */
  double cursor_s;
  double anchor_s; /* where a selection was begun by key, or NAN */
  AusPlace other;  /* what the switching key opens; none leaves the choice to the program */
  double resume_s; /* where to go on once the sound is loaded, or NAN */
  gboolean switching, resume_playing;

  AusResults *results, *span_results; /* may be NULL */
  AusReferences *references;          /* may be NULL */
  gboolean analysing, stale;
  double analysed; /* 0–1 */

  GCancellable *loading, *detecting, *suggesting, *measuring, *measuring_span;
  guint measure_source, span_source, references_source;
};

AusReview *aus_review_new (AusWorkspace *workspace);

void aus_review_emit (AusReview *self, AusReviewChange changes);

/* Calls @handler (owner, guint changes) for as long as @owner, a GObject, lives. */
void aus_review_watch (AusReview *self, gpointer owner, GCallback handler);

/* Whether sound and labels are there to be played and edited. */
gboolean aus_review_is_ready (const AusReview *self);

/* Shows @error in place of the sound. */
void aus_review_fail (AusReview *self, const GError *error);
