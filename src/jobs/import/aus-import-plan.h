/* What an import will do, found from names alone, for the user to correct before anything is
 * written. */
#pragma once

#include "aus-path-facts.h"
#include "aus-progress.h"
#include "aus-recording.h"

/* In a folder, a file with another extension is a recording only if it starts like one. */
#define AUS_AUDIO_EXTENSIONS                                                                       \
  "wav wave bwf rf64 w64 flac aif aiff aifc mp3 m4a aac mp4 3gp amr caf au ogg oga opus wma webm " \
  "mka"

typedef struct {
  char *path;        /* as given, or within a folder that was */
  char *name;        /* the recording's, in UTF-8 */
  char *labels_path; /* or NULL */
  AusPathFacts *facts;
  gboolean left_out, without_labels;
  gboolean settled; /* the user has said who the patient is */
} AusImportItem;

typedef struct {
  char *path;
  gboolean named; /* by the user, and not merely found in a folder */
} AusImportTable;

typedef struct {
  GPtrArray *items;    /* of AusImportItem, in the order of their names */
  GPtrArray *tables;   /* of AusImportTable: files that may be clinical tables */
  GPtrArray *failures; /* a message for each path that is of no use */
  GPtrArray *notices;  /* and one for each file beside the recordings that is not read */
  GStrv answers;       /* what the columns of label tables hold, or NULL */
  GArray *sites;       /* of AusSite, one a channel, for every item; empty: as their facts say */
  GHashTable *origins; /* of the stored patients, or NULL: see aus-import-folders.h */
} AusImportPlan;

/* Looks through files and folders. It fails only when cancelled. */
AusImportPlan *aus_import_plan_new (const char *const *paths, const AusProgress *progress,
                                    GError **error);
AusImportPlan *aus_import_plan_ref (AusImportPlan *plan);
void aus_import_plan_unref (AusImportPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusImportPlan, aus_import_plan_unref)

/* Guesses the patient again: from the start of the file's name, or else from its folder. A data
 * set's names are read as ever. */
void aus_import_item_guess_patient (AusImportItem *item, gboolean from_name);

/* The user's word in place of the guess; NULL is no patient yet. */
void aus_import_item_set_patient (AusImportItem *item, const char *identifier);

AusPathFacts *aus_import_item_read_facts (const AusImportItem *item, guint n_containers);

gboolean aus_import_is_audio_name (const char *path);
