/* The bundled classifiers of a whole channel. Each has a card in aus-cards.h. */
#pragma once

#include "aus-progress.h"
#include "aus-results.h"
#include "aus-signal.h"

#define AUS_RULED_ON_REASON N_ ("a person has judged the sounds")

/* Adds one classification a model to @results: "screen", "diagnosis", "copd-grade" and
 * "crackle-type". It reads the quality, the suggestions and the values of the groups map, shape,
 * bispectrum, complexity and sounds, so call it last; a model that lacks its values abstains.
 * @labels (may be NULL) are the channel's own. */
void aus_classify (const AusLabels *labels, AusResults *results);

/* For people: the name of a class ("heart-failure") of a bundled model; else @key itself. */
const char *aus_class_get_name (const char *key);

/* The bare answer, "Asthma (34 %)", or the reason why the model abstained. What is said of a
 * patient comes from aus_findings_dup_answer(). */
char *aus_classification_dup_text (const AusClassification *classification);

/* That of its label; NAN where the model abstained. */
double aus_classification_get_probability (const AusClassification *classification);
