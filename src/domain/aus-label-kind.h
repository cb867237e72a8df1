/* What a label can be. Ask for the number of kinds and their rows here, so that there can be more
 * of them than are built in. */
#pragma once

#include "aus-base.h"
#include "aus-label-kind-table.h"

/* A breath is a cycle, or a phase of unknown direction. The text of an `other` is its note. */
#define AUS_LABEL_KIND_CONSTANT(constant, ...) AUS_LABEL_##constant,
typedef enum {
  AUS_LABEL_KINDS (AUS_LABEL_KIND_CONSTANT)
} AusLabelKind;

/* A set of kinds fits a guint. */
#define AUS_MAX_LABEL_KINDS 32
#define AUS_KIND_BIT(kind) (1u << (kind))

typedef enum {
  AUS_LANE_PHASES,
  AUS_LANE_SOUNDS,
  AUS_LANE_ARTIFACTS
} AusLane;

#define AUS_N_LANES (AUS_LANE_ARTIFACTS + 1)
#define AUS_COLOR_BAD (-1)

typedef struct {
  AusLabelKind kind;
  const char *key;                 /* "fine-crackle": for files, scripts and the library */
  const char *name, *abbreviation; /* untranslated, as is the letter */
  AusLane lane;
  int color;            /* of the theme's series, or AUS_COLOR_BAD */
  const char *shortcut; /* or NULL */
  AusLabelKind family;  /* the sound that it counts as in findings, where that is another */
  guint rank;           /* among findings, the gravest being 1; 0 where it is none by itself */
  const char *letter;   /* on the chest map, where it has a rank */
  gboolean detected;    /* the program looks for it and measures it */

  /* What label files call it, as aus_words_squeeze() gives them. They are not taken from the
   * translations, so that a file means the same everywhere. */
  const char *words;
} AusLabelKindInfo;

guint aus_label_kind_count (void);
const AusLabelKindInfo *aus_label_kind_get_info (AusLabelKind kind);

/* The sounds that findings tell apart, from @rank 1 on; NULL past the last. */
const AusLabelKindInfo *aus_label_kind_of_rank (guint rank);

#define AUS_FOR_EACH_SOUND(info)                                                                   \
  for (const AusLabelKindInfo *info = aus_label_kind_of_rank (1); info != NULL;                    \
       info = aus_label_kind_of_rank (info->rank + 1))

const char *aus_label_kind_get_key (AusLabelKind kind);
gboolean aus_label_kind_from_key (const char *key, AusLabelKind *kind);
const char *aus_label_kind_get_name (AusLabelKind kind);
const char *aus_label_kind_get_abbreviation (AusLabelKind kind);
AusLane aus_label_kind_get_lane (AusLabelKind kind);
AusLabelKind aus_label_kind_get_family (AusLabelKind kind);
const char *aus_lane_get_name (AusLane lane);
