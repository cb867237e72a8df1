/* A row of values for each breath or each label of a channel. Each is analysed as a selection. */
#pragma once

#include "aus-analysis.h"
#include "aus-table.h"

typedef enum {
  AUS_EACH_RECORDING,
  AUS_EACH_BREATH,
  AUS_EACH_LABEL
} AusEach;

/* "recording", "breath" or "label". */
const char *aus_each_get_key (AusEach each);
gboolean aus_each_from_key (const char *key, AusEach *each);

typedef struct {
  AusLabel span;      /* without a note; it is suggested where it rests on suggestions */
  AusLabelKind sound; /* the accepted sound that covers most of it; else AUS_LABEL_BREATH */
  AusResults *results;
} AusSpanRow;

/* Its key; "normal" where there is none. */
const char *aus_span_row_get_sound_key (const AusSpanRow *row);

/* Whether the rows would rest on suggested phases. */
gboolean aus_rows_need_suggestions (const AusLabels *labels, AusEach each);

/* The AusSpanRows of @channel, in order of time; NULL only when cancelled.
 *
 * Breaths are the accepted cycles, else each inspiration with the expiration that follows it.
 * Labels are the accepted ones that are no points. Failing those, both take the suggested phases.
 */
GArray *aus_analyze_rows (const AusChannel *channel, AusEach each, AusGroups groups,
                          const AusProgress *progress, GError **error);

/* The same for a signal, whose phases are suggested where that is needed. */
GArray *aus_analyze_signal_rows (const AusSignal *signal, const AusLabels *given, AusEach each,
                                 const AusAnalysisOptions *options, const AusProgress *progress,
                                 GError **error);

/* The columns are `start_s`, `end_s`, `kind`, `sound`, each index that has a value or a reason, and
 * `provisional`. */
AusTable *aus_rows_to_table (const GArray *rows);

/* Of AusCrackles: `time_s`, `idw_ms`, `two_cd_ms`, `kind`, `phase` and `place_in_phase`. */
AusTable *aus_crackles_to_table (const GArray *crackles);
