/* The options of `study`, and the settings that they make. */
#pragma once

#include "aus-cli.h"
#include "aus-study.h"

typedef struct {
  GStrv lists[AUS_N_PART_LISTS];
  GStrv diagnoses, sexes, devices, sites, statuses, criteria, pools, patients_out, recordings_out;
  GStrv features;
  char *label, *versus, *cut, *classifier, *split;
  gboolean balance;
  char *width, *height, *dpi, *font, *font_size;
  gboolean no_letters;
  char *patient, *min_age, *max_age, *quality, *visit, *unit;
  char *min_group, *permutations, *seed;
  gboolean provisional;

  AusCliFormat format;
  char *format_name, *table, *output, *figures, *figure_format, *save, *study, *preset;
  gboolean force;
} AusStudyOptions;

void aus_study_options_clear (AusStudyOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (AusStudyOptions, aus_study_options_clear)

/* Takes the options of @part (NULL: of a whole study) out of the arguments, leaving at most one
 * operand. In both functions, FALSE means that wrong usage was reported. */
gboolean aus_study_options_parse (AusStudyOptions *options, const AusPartInfo *part, int *argc,
                                  char ***argv);

/* Changes what the options name, in @study and in its @part (may be NULL). */
gboolean aus_study_options_apply (const AusStudyOptions *options, AusStudy *study, AusPart *part);

/* The options that name what is in the study's @table: pools, and those to leave out. FALSE means
 * that a failure was reported. */
gboolean aus_study_options_resolve (const AusStudyOptions *options, AusStudy *study,
                                    const AusPart *part, const AusTable *table);
