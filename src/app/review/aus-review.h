/* The open channel on the Review page. It joins the parts that each own a piece of the state, and
 * itself owns the labels that are shown and the picked ones.
 *
 * Signal: "changed" (guint AusReviewChange bits), for the parts too. */
#pragma once

#include "aus-analyser.h"
#include "aus-companions.h"
#include "aus-desk.h"
#include "aus-label-book.h"
#include "aus-pictures.h"
#include "aus-transport.h"

typedef enum {
  AUS_REVIEW_SUBJECT = 1 << 0, /* the rows, the channel or the failure */
  AUS_REVIEW_PICTURES = 1 << 1,
  AUS_REVIEW_LABELS = 1 << 2, /* those shown, and the prepared channel */
  AUS_REVIEW_PICKED = 1 << 3,
  AUS_REVIEW_VIEW = 1 << 4,
  AUS_REVIEW_SPAN = 1 << 5,
  AUS_REVIEW_CURSOR = 1 << 6,
  AUS_REVIEW_RESULTS = 1 << 7, /* of the whole or the selection, or the references */
  AUS_REVIEW_BUSY = 1 << 8,    /* analysing or storing */
  AUS_REVIEW_DESK = 1 << 9,    /* people, kinds, or the disagreement in hand */
  AUS_REVIEW_COMPANIONS = 1 << 10,
} AusReviewChange;

/* Read the fields freely; only aus-review.c writes them. */
typedef struct {
  GObject parent;
  AusWorkspace *workspace;
  AusTransport *time;
  AusLabelBook *book;
  AusAnalyser *analyser;
  AusDesk *desk;
  AusCompanions *companions;

  const AusRecording *recording; /* NULL where none is open */
  guint channel;
  AusSettings settings;
  AusPictures *pictures; /* NULL until they are drawn */
  char *failure;         /* why they cannot be */

  AusLabels *shown;  /* this channel's accepted labels and open suggestions; never NULL */
  int picked;        /* among those, or -1 */
  gboolean *grouped; /* for each of them, where several are picked in its place; else NULL */
  char newest[AUS_UUID_SIZE]; /* of the label just made, until something else is chosen */
  AusChannel *prepared;       /* NULL until it is ready */
  AusPlace place,
      other; /* the other is what switching back opens; it has a session while it opens */
  AusId adjudicated, adjudicator; /* the recording that opens on that set, and its author */
} AusReview;

AusReview *aus_review_new (AusWorkspace *workspace);

/* Whether sound and labels are there to be played and edited. */
gboolean aus_review_is_ready (const AusReview *self);

/* Lent until the labels change; NULL where none is picked. */
const AusLabel *aus_review_get_picked (const AusReview *self);

/* Picks the shown label at @position, and selects its time. */
void aus_review_pick (AusReview *self, int position);

/* Selects the time between two points in either order, and lets the picked label go. */
void aus_review_select (AusReview *self, double a_s, double b_s);

/* As aus_label_book_commit(); then picks the label with the UUID @pick, unless that is NULL. */
void aus_review_commit (AusReview *self, const AusLabels *after, const char *pick);

/* Opens @other at the same time and still playing; switching back opens this channel again. */
void aus_review_switch (AusReview *self, AusPlace other);

/* Picks the shown labels for which @marks, which is taken, says so; and selects their time. */
void aus_review_pick_many (AusReview *self, gboolean *marks);

/* Whether the shown label at @position is the picked one, or one of several. */
gboolean aus_review_is_picked (const AusReview *self, guint position);

/* Tells that a label was made, and is not picked. */
void aus_review_note_newest (AusReview *self, const char *uuid);

/* Opens @recording on the set of @adjudicator; or with 0 goes back to the user's own. */
void aus_review_adjudicate (AusReview *self, AusId recording, AusId adjudicator);
gboolean aus_review_is_adjudicating (const AusReview *self);
