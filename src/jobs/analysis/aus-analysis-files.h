/* Analysing audio files, with no library. */
#pragma once

#include "aus-analysis-rows.h"
#include "aus-recording.h"

typedef struct {
  AusGroups groups;
  AusSettings settings;
  const char *labels_path;    /* one label file for every sound, or NULL */
  gboolean no_labels;         /* without a path: do not look for a label file beside each sound */
  guint jobs;                 /* threads; 0 is one a processor */
  const char *const *answers; /* what the columns of label tables hold, or NULL */
  AusEach each;
} AusFileOptions;

typedef struct {
  const char *path;
  GError *failure; /* why the sound or its labels cannot be read; the rest is then empty */
  double duration_s;
  guint n_channels;
  GPtrArray *warnings;                   /* of the whole file, translated */
  AusLabels *labels;                     /* or NULL */
  AusResults *results[AUS_MAX_CHANNELS]; /* NULL for a silent channel beside one with sound */
  GArray *rows[AUS_MAX_CHANNELS]; /* of AusSpanRow, in place of those, where rows are wanted */
} AusFileAnalysis;

/* Called on the caller's thread, in the order of the paths. */
typedef void (*AusFileFunc) (const AusFileAnalysis *analysis, gpointer data);

/* Blocks. A file that cannot be read does not stop the rest: this fails only when cancelled. */
gboolean aus_analyze_files (const char *const *paths, const AusFileOptions *options,
                            AusFileFunc func, gpointer data, const AusProgress *progress,
                            GError **error);
