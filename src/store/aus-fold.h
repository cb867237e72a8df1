/* Private to the store: text as it is searched and sorted. The same in every locale. */
#pragma once

#include "aus-library-search.h"

#include <sqlite3.h>

/* Without case and accents. NULL gives "". */
char *aus_fold (const char *text);

/* Adds @text (may be NULL) to a row's search_text. */
void aus_fold_append (GString *search_text, const char *text);

/* Bytes that sort as people expect, P-9 before P-10, and that differ whenever the texts do. */
char *aus_fold_sort_key (const char *text);

/* Trimmed and composed, so that two spellings that look alike are one; NULL if nothing is left. */
char *aus_fold_name (const char *text);

/* The words of a search. */
typedef struct _AusWords AusWords;

AusWords *aus_words_new (const char *text);
void aus_words_free (AusWords *words);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusWords, aus_words_free)

/* Whether each word is in one of the search @texts, any of which may be NULL. */
gboolean aus_words_are_in (const AusWords *words, const char *const *texts, guint n_texts);

/* Gives SQL three functions:
 *   login ()                                the name of this user's account
 *   has_words (AusWords, text, text, text)  aus_words_are_in()
 *   word_key (text)                         the text without case, spaces or a final dot */
int aus_fold_register (sqlite3 *db);
