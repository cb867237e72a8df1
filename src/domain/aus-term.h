/* The values of a field that has a few, ended by { NULL }. The first stands for "not known". */
#pragma once

#include "aus-base.h"

typedef struct {
  const char *key;   /* for files and scripts */
  const char *name;  /* untranslated, in the context "choice" */
  const char *words; /* for it in tables, as aus_words_squeeze() gives them */
} AusTerm;

/* The position of the one with @key; 0 where there is none. */
guint aus_term_find (const AusTerm *choices, const char *key);

const char *aus_term_get_name (const AusTerm *choice);

/* "female, male, other" */
char *aus_terms_dup_keys (const AusTerm *choices);
