/* What an annotator does to a set of labels, which all have UUIDs. No edit makes accepted phases
 * overlap; overlaps that were there stay until one of those phases is moved. */
#pragma once

#include "aus-label.h"

/* Editing leaves no shorter piece of a label. */
#define AUS_LABEL_LEAST_S 0.01

/* The source of a label once its edges or its kind have changed. */
AusLabelSource aus_label_source_adjust (AusLabelSource source);

/* And once it is taken into another author's set: a suggestion stays known as one. */
AusLabelSource aus_label_source_copy (AusLabelSource source);

/* Replaces the label with the UUID of @label, or gives @label a UUID and adds it. An accepted phase
 * that is new or has moved takes its time from the phases that it covers. */
void aus_labels_put (AusLabels *labels, AusLabel *label);

/* FALSE where @time_s is not well inside the label. */
gboolean aus_labels_split (AusLabels *labels, const char *uuid, double time_s);

/* Joins the label and the next accepted one of its lane and channel, as the first one's kind with
 * both notes. FALSE where there is no next. */
gboolean aus_labels_merge_next (AusLabels *labels, const char *uuid);

/* Makes inspirations expirations and the reverse, on @channel (from 1). Returns how many. */
guint aus_labels_swap_phases (AusLabels *labels, guint channel);

/* The nearest edge of an accepted label within @reach_s of @time_s, else @time_s. The label with
 * the UUID @except (may be NULL) does not count. */
double aus_labels_snap (const AusLabels *labels, double time_s, double reach_s, const char *except);

/* The difference between two sets, which can be made and unmade. */
typedef struct {
  AusLabels *old, *new; /* the labels that differ, as they were and as they are */
} AusLabelChange;

AusLabelChange *aus_label_change_new (const AusLabels *before, const AusLabels *after);
void aus_label_change_free (AusLabelChange *change);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusLabelChange, aus_label_change_free)

gboolean aus_label_change_is_empty (const AusLabelChange *change);

/* A copy of @labels without the UUIDs of @remove, and with @put. */
AusLabels *aus_labels_replace (const AusLabels *labels, const AusLabels *remove,
                               const AusLabels *put);
