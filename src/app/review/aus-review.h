/* The open channel on the Review page. It joins the parts that each own a piece of the state, and
 * itself owns the labels that are shown and the picked one.
 *
 * Signal: "changed" (guint AusReviewChange bits), for the parts too. */
#pragma once

#include "aus-analyser.h"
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
} AusReviewChange;

/* Read the fields freely; only aus-review.c writes them. */
typedef struct {
  GObject parent;
  AusWorkspace *workspace;
  AusTransport *time;
  AusLabelBook *book;
  AusAnalyser *analyser;

  const AusRecording *recording; /* NULL where none is open */
  guint channel;
  AusSettings settings;
  AusPictures *pictures; /* NULL until they are drawn */
  char *failure;         /* why they cannot be */

  AusLabels *shown;     /* this channel's accepted labels and open suggestions; never NULL */
  int picked;           /* among those, or -1 */
  AusChannel *prepared; /* NULL until it is ready */
  AusPlace place,
      other; /* the other is what switching back opens; it has a session while it opens */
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
