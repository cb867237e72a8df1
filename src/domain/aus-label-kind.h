/* What a label can be: the built-in kinds, and the users' own. */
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
  const char *shortcut; /* as GTK spells it: "w", "<Shift>c" */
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

/* "phases", "sounds" or "artifacts". */
const char *aus_lane_get_key (AusLane lane);
gboolean aus_lane_from_key (const char *key, AusLane *lane);

/* The built-in kind of a lane whose labels say in their note what they are. */
AusLabelKind aus_lane_get_open_kind (AusLane lane);

/* A kind that the users of a library have defined. Its labels have the open kind of its lane and a
 * note that begins with its name: "squawk", "squawk: faint". So they lose nothing where the
 * definition is unknown, and the indices see built-in kinds alone. */
typedef struct {
  const char *name;
  AusLane lane;
  int color;            /* of the theme's series */
  const char *shortcut; /* or NULL */
} AusOwnKind;

#define AUS_MOST_OWN_KINDS 40
#define AUS_N_KIND_COLORS 8

/* The one copy of this definition, which lasts as long as the program. Any thread may ask. */
const AusOwnKind *aus_own_kind_intern (AusOwnKind kind);

/* Why @name cannot be that of a kind, as a sentence; or NULL. */
const char *aus_own_kind_check_name (const char *name);

/* A built-in kind or an own one, as a user chooses between them. */
typedef struct {
  AusLabelKind kind;
  const AusOwnKind *own; /* or NULL */
} AusLabelType;

/* The AusLabelTypes, by lane: the built-in ones, and those of the AusOwnKinds @own (may be NULL).
 */
GArray *aus_label_types_new (const GPtrArray *own);

gboolean aus_label_type_equal (AusLabelType a, AusLabelType b);

/* The key of an own kind is its name. */
const char *aus_label_type_get_key (AusLabelType type);
const char *aus_label_type_get_name (AusLabelType type);
const char *aus_label_type_get_shortcut (AusLabelType type);
int aus_label_type_get_color (AusLabelType type);
