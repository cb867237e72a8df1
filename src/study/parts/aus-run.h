/* One analysis while it runs, and what all the analyses share. */
#pragma once

#include "aus-columns.h"
#include "aus-effects.h"
#include "aus-outcome.h"
#include "aus-points.h"

typedef const char *const *AusNames;

typedef struct {
  const AusStudy *study;
  AusNames values, by, with, on, subgroups, groups; /* the columns among them exist */
  const AusCohort *cohort;
  const AusProgress *progress;
  AusOutcome *outcome;
  JsonObject *json;   /* the outcome's, where that is an object */
  GPtrArray *strings; /* freed when the run ends */
  const AusPart *part;
  const AusTable *table; /* the whole input */
  gpointer data;         /* the caller's, for an analysis of its own */
  AusTable *units;       /* those that were tested */
  AusNames more_columns; /* of theirs that were read, beyond the settings; may be NULL */
  const char *sample;    /* a sentence on their number, for captions */
} AusRun;

typedef gboolean AusPartFunc (AusRun *run, GError **error);

AusPartFunc aus_run_baseline, aus_run_groups, aus_run_correlate, aus_run_norms, aus_run_regress,
    aus_run_higher_order, aus_run_bands, aus_run_published, aus_run_cohort, aus_run_scatter,
    aus_run_paired, aus_run_repeatability, aus_run_roc, aus_run_equalize, aus_run_ranges;

/* aus_study_run() with another analysis, which finds @data in its run. */
AusOutcome *aus_study_run_with (const AusStudy *study, AusPartKind kind, const AusTable *table,
                                AusPartFunc *func, gpointer data, const AusProgress *progress,
                                GError **error);

guint aus_names_count (AusNames names);

/* These give text that lasts until the run ends. */
const char *aus_run_keep (AusRun *run, char *text);
const char *aus_run_printf (AusRun *run, const char *format, ...) G_GNUC_PRINTF (2, 3);
const char *aus_run_number (AusRun *run, AusCellKind kind, double value);
const char *aus_run_p (AusRun *run, double p);
const char *aus_run_title (AusRun *run, const char *column);
const char *aus_run_list_columns (AusRun *run, AusNames columns);

/* With @stacked, the spread is on a line of its own, for tables of many groups. */
const char *aus_run_mean_sd (AusRun *run, const AusMoments *summary, gboolean stacked);
const char *aus_run_median_iqr (AusRun *run, const AusMoments *summary, gboolean stacked);

/* "81 patients", "243 recordings" or "90 rows". */
const char *aus_run_count_units (AusRun *run, guint n);

/* "0.31 [0.12; 0.48]". */
const char *aus_run_interval (AusRun *run, AusCellKind kind, AusInterval interval);
/* "ρ = 0.31 [0.12; 0.48]". */
const char *aus_run_effect (AusRun *run, const char *symbol, AusInterval interval);
/* The columns KEY, KEY_low and KEY_high, shown as one; and a row's cells for them. Without a @title
 * they are only data. */
void aus_run_add_interval_columns (AusRun *run, AusResultTable *table, const char *key,
                                   const char *title);
void aus_run_add_interval (AusRun *run, AusResultTable *table, AusCellKind kind,
                           AusInterval interval);

/* Notes the @units that are tested, for the table "values" and for captions. With @groups, only the
 * rows that are in one. */
void aus_run_note_units (AusRun *run, const AusTable *units, const AusLevels *groups);

/* A hidden table of @units, with the columns that the analysis reads. */
void aus_run_add_values (AusRun *run, const char *key, const AusTable *units);

/* Each adds a sentence: to the finding, the methods, or the warnings. */
void aus_run_find (AusRun *run, const char *format, ...) G_GNUC_PRINTF (2, 3);
void aus_run_explain (AusRun *run, const char *format, ...) G_GNUC_PRINTF (2, 3);
void aus_run_warn (AusRun *run, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* An empty table, to be filled. @note may be NULL. */
AusBlock *aus_run_add_table (AusRun *run, const char *key, const char *title, const char *note);

/* Takes @figure. A @height_em of 0 leaves its shape as it is. */
void aus_run_add_figure (AusRun *run, const char *key, AusFigure *figure, double height_em,
                         const char *note);

/* Takes the figures in @panels and sets them @columns abreast, in as many figures as pages need. */
void aus_run_add_panels (AusRun *run, const char *key, const char *title, GPtrArray *panels,
                         guint columns, double height_em, const char *note);

/* Sets the JSON's "values": for each value its row of @table, and under each of the keys in the
 * NULL-ended list its rows of the table with that key. */
void aus_run_nest_values (AusRun *run, const char *table, ...) G_GNUC_NULL_TERMINATED;

/* The units and their groups, as the settings ask. */
typedef struct {
  AusTable *units;
  AusLevels *levels;
  AusPoints *points;
} AusGrouping;

/* Leaves out the groups that are too small, and warns of that and of what makes them unlike. */
gboolean aus_grouping_init (AusGrouping *grouping, AusRun *run, GError **error);
void aus_grouping_clear (AusGrouping *grouping);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (AusGrouping, aus_grouping_clear)

/* Fails where @levels are more than @most: the @columns are then hardly meant to make groups. */
gboolean aus_run_check_levels (AusRun *run, const AusLevels *levels, AusNames columns, guint most,
                               GError **error);

/* Where nobody has a value of the columns to group by, such as the site, takes everyone as one. */
void aus_run_drop_empty_grouping (AusRun *run);

/* The groups that the settings name, in their order; or all. */
void aus_run_choose_groups (AusRun *run, AusLevels *levels);

/* More groups than this need two lines a cell to stand side by side. */
#define AUS_MOST_UNSTACKED 4

#define AUS_REASON_SMALL_GROUP N_ ("too few values in a group")
