/* Picking many labels, and editing them together. Each edit is one step of undo. */
#pragma once

#include "aus-review.h"

/* A bit for each lane. */
#define AUS_ALL_LANES ((1u << AUS_N_LANES) - 1)

/* Picks the labels of @lanes that touch @span; where that is empty, all of them. */
void aus_bulk_pick (AusReview *review, guint lanes, AusSpan span);

/* Picks all of the kinds that are picked; and all suggestions. */
void aus_bulk_pick_alike (AusReview *review);
void aus_bulk_pick_suggestions (AusReview *review);

/* Adds the label at @position to those picked, or takes it out; and adds those of its lane that lie
 * between them and it. */
void aus_bulk_toggle (AusReview *review, guint position);
void aus_bulk_extend (AusReview *review, guint position);

/* These work on the picked labels. Removing rejects the suggestions among them, and a type goes to
 * those of its lane. */
void aus_bulk_accept (AusReview *review);
void aus_bulk_remove (AusReview *review);
void aus_bulk_retype (AusReview *review, AusLabelType type);
void aus_bulk_shift (AusReview *review, double by_s);

/* The suggestions of @lanes: how many there are, and accepting or rejecting them. */
guint aus_bulk_count_suggestions (const AusReview *review, guint lanes);
void aus_bulk_answer (AusReview *review, guint lanes, AusLabelState state);
