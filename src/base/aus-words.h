/* Comparing the words that people type, alike in every locale. All text is valid UTF-8. */
#pragma once

#include "aus-base.h"

#define AUS_WORDS_MOST_BYTES 512

/* Lower case, without accents, with one space between runs of letters and digits; "%" is a word.
 * "FEV₁ (% Pred.)" gives "fev1 % pred". Only the first AUS_WORDS_MOST_BYTES count. */
char *aus_words_fold (const char *text);

/* The same without the spaces. */
char *aus_words_squeeze (const char *text);

/* Whether @word is one of those in @list, which has a space between them. */
gboolean aus_words_include (const char *list, const char *word);

/* Removes white space of any script, and zero-width spaces, from both ends, in place. */
char *aus_words_trim (char *text);

/* Turns no-break spaces into plain ones, in place. */
void aus_words_plain_spaces (char *text);

/* The one form of texts that are the same but for case, and whether two are. */
char *aus_words_fold_case (const char *text);
gboolean aus_words_same_but_case (const char *a, const char *b);
