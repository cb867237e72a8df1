/* Marks on a recording's timeline, and sorted sets of them. */
#pragma once

#include "aus-label-kind.h"

typedef enum {
  AUS_LABEL_ACCEPTED,  /* a person's */
  AUS_LABEL_SUGGESTED, /* the program's; it excludes nothing and overwrites nothing */
  AUS_LABEL_REJECTED,  /* a dismissed suggestion, kept so that it is not made again */
} AusLabelState;

/* How a label came to be. */
typedef enum {
  AUS_SOURCE_UNKNOWN,
  AUS_SOURCE_DRAWN,
  AUS_SOURCE_SUGGESTION, /* accepted as it was */
  AUS_SOURCE_ADJUSTED,   /* a suggestion, with other edges or of another kind */
  AUS_SOURCE_COPIED,     /* from another author's set */
  AUS_SOURCE_CONSENSUS,
} AusLabelSource;

/* "drawn", "suggestion", "adjusted-suggestion", "copied" or "consensus"; NULL where unknown. */
const char *aus_label_source_get_key (AusLabelSource source);
AusLabelSource aus_label_source_from_key (const char *key);

/* A plain value that may be written as a literal. A set owns the notes of its labels. */
typedef struct {
  double start_s, end_s; /* equal for a point */
  AusLabelKind kind;
  AusLabelState state;
  const char *note;         /* or NULL; an artifact's cause: "cough", "speech", "cry", … */
  guint channel;            /* from 1; 0 is every channel */
  double confidence;        /* of a suggestion, 0–1 */
  double low_hz, high_hz;   /* a range of frequencies, or both 0 */
  AusId author;             /* 0 outside a library, and for suggestions */
  char uuid[AUS_UUID_SIZE]; /* "" outside a library, and for suggestions */
  AusLabelSource source;
  const AusOwnKind *own; /* or NULL; a set keeps its name at the start of the note */
} AusLabel;

AusLabelType aus_label_get_type (const AusLabel *label);
AusLane aus_label_get_lane (const AusLabel *label);

/* The note without the name of an own kind; NULL where that leaves nothing. */
const char *aus_label_get_remark (const AusLabel *label);

/* Gives @label a type and a @remark (may be NULL). Returns its note, for the caller to free. */
char *aus_label_retype (AusLabel *label, AusLabelType type, const char *remark);

/* For people: the kind, or what says more: an artifact's cause, the text of an `other` label. */
char *aus_label_dup_title (const AusLabel *label);

/* For people: the kind, the times and the note, and whether it is only suggested. */
char *aus_label_dup_description (const AusLabel *label);

/* The seconds that two labels share. */
double aus_label_overlap (const AusLabel *a, const AusLabel *b);

/* Sorted by start, end and kind. Read the fields freely; change a set only through the functions,
 * and only before it is shared. */
typedef struct {
  AusLabel *items;
  guint n;
  guint capacity;
} AusLabels;

AusLabels *aus_labels_new (void);
AusLabels *aus_labels_copy (const AusLabels *labels);
AusLabels *aus_labels_ref (const AusLabels *labels);
void aus_labels_unref (AusLabels *labels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusLabels, aus_labels_unref)

/* Inserts a copy in its place: quick when labels come in order. */
void aus_labels_add (AusLabels *labels, const AusLabel *label);

/* Inserts copies of @n labels that come in any order, in O(n log n). */
void aus_labels_add_many (AusLabels *labels, const AusLabel *items, guint n);

void aus_labels_remove (AusLabels *labels, guint position);

/* The position of the label with @uuid, or -1. */
int aus_labels_find (const AusLabels *labels, const char *uuid);

/* The labels that apply to @channel (from 1). NULL gives an empty set. */
AusLabels *aus_labels_for_channel (const AusLabels *labels, guint channel);

/* Those of them (with @channel 0, of all) that begin before the end of the sound: the rest mark
 * nothing that was heard. */
AusLabels *aus_labels_within (const AusLabels *labels, guint channel, double duration_s);

/* How many have this kind and state. NULL has none. */
guint aus_labels_count (const AusLabels *labels, AusLabelKind kind, AusLabelState state);

/* A copy in which the labels that name one of the AusOwnKinds @own are of it. An `other` label may
 * name a kind of any lane, since that is how files bring it. */
AusLabels *aus_labels_apply_kinds (const AusLabels *labels, const GPtrArray *own);
