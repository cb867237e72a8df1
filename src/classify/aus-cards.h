/* What each bundled model is, what it learned from and how well it does. The figures are those
 * that its training command wrote. */
#pragma once

#include "aus-base.h"

typedef struct {
  const char *key;  /* "spans_sensitivity" */
  const char *test; /* what was measured, and on whom; rows of one test are neighbours */
  const char *name; /* "Sensitivity" */
  double value;
  double low, high;    /* the 95 % confidence interval */
  double baseline;     /* of always naming the commonest class; NAN where that means nothing */
  guint n, n_patients; /* cases, and the people they came from (0: not known) */
} AusCardFigure;

/* Text is untranslated: show it through aus_translate(). */
typedef struct {
  const char *key; /* "sounds", or the model of an AusClassification */
  const char *name;
  const char *purpose, *method, *data, *credit, *device, *limits;
  const char *command;     /* rebuilds it; never translated */
  double min_age, max_age; /* in years, or NAN */
  guint n_recordings, n_patients;
  gboolean experimental; /* not clearly above its baseline: keep it out of findings */
  const AusCardFigure *figures;
  guint n_figures;
} AusCard;

guint aus_cards_get_count (void);
const AusCard *aus_cards_get (guint position);

/* NULL where no bundled model has @key. */
const AusCard *aus_cards_lookup (const char *key);

/* Fills in the numbers of @card, and a new array of figures. Returns how many groups are no figure.
 */
guint aus_card_read_figures (AusCard *card, GKeyFile *file);

/* A card as translated rows of a heading and its text, for the dialog, the report and the command
 * line alike: heading, text, heading, text, …, NULL. The figures are not among them. */
GStrv aus_card_dup_facts (const AusCard *card);

/* For people: "0.92 (95 % CI 0.89–0.94)", with the baseline where there is one. */
char *aus_card_figure_dup_text (const AusCardFigure *figure);

/* For people: "6656 cases from 248 people". */
char *aus_card_figure_dup_cases (const AusCardFigure *figure);
