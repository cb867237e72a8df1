#include "aus-analysis-rows.h"

#include "aus-crackles.h"
#include "aus-methods.h"

#define LONGEST_PAUSE_S 1.0 /* between an inspiration and its expiration */

static const char *const keys[] = { "recording", "breath", "label" };

const char *
aus_each_get_key (AusEach each)
{
  return keys[each];
}

gboolean
aus_each_from_key (const char *key, AusEach *each)
{
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    if (g_strcmp0 (key, keys[i]) == 0) {
      *each = i;
      return TRUE;
    }
  }
  return FALSE;
}

const char *
aus_span_row_get_sound_key (const AusSpanRow *row)
{
  return row->sound == AUS_LABEL_BREATH ? "normal" : aus_label_kind_get_key (row->sound);
}

static gboolean
is_span (const AusLabel *label)
{
  return label->state == AUS_LABEL_ACCEPTED && label->end_s > label->start_s;
}

gboolean
aus_rows_need_suggestions (const AusLabels *labels, AusEach each)
{
  for (guint i = 0; labels != NULL && i < labels->n; i++)
    if (is_span (&labels->items[i]) &&
        (each == AUS_EACH_LABEL
             ? labels->items[i].kind != AUS_LABEL_ARTIFACT
             : aus_label_kind_get_lane (labels->items[i].kind) == AUS_LANE_PHASES))
      return FALSE;
  return TRUE;
}

static void
add_row (GArray *rows, const AusLabel *label, AusLabelKind kind)
{
  g_array_append_vals (
      rows, &(AusSpanRow){ { label->start_s, label->end_s, kind, label->state }, AUS_LABEL_BREATH },
      1);
}

static void
list_spans (const AusChannel *channel, AusEach each, GArray *rows)
{
  gboolean suggested = aus_rows_need_suggestions (aus_channel_get_labels (channel), each);
  const AusLabels *labels =
      suggested ? aus_channel_get_suggestions (channel) : aus_channel_get_labels (channel);
  gboolean has_cycles = aus_labels_count (labels, AUS_LABEL_BREATH, AUS_LABEL_ACCEPTED) > 0,
           open = FALSE;

  for (const AusLabel *label = labels->items; label < labels->items + labels->n; label++) {
    if (suggested ? aus_label_kind_get_lane (label->kind) != AUS_LANE_PHASES : !is_span (label))
      continue;
    if (each == AUS_EACH_LABEL) {
      add_row (rows, label, label->kind);
    } else if (label->kind == (has_cycles ? AUS_LABEL_BREATH : AUS_LABEL_INSPIRATION)) {
      add_row (rows, label, AUS_LABEL_BREATH);
      open = !has_cycles;
    } else if (label->kind == AUS_LABEL_EXPIRATION && open) {
      AusLabel *breath = &g_array_index (rows, AusSpanRow, rows->len - 1).span;

      if (label->start_s <= breath->end_s + LONGEST_PAUSE_S)
        breath->end_s = MAX (breath->end_s, label->end_s);
      open = FALSE;
    }
  }
}

static void
find_sounds (const AusLabels *labels, GArray *rows)
{
  guint first = 0;

  for (guint r = 0; r < rows->len; r++) {
    AusSpanRow *row = &g_array_index (rows, AusSpanRow, r);
    double most_s = 0;

    while (first < labels->n && labels->items[first].end_s <= row->span.start_s)
      first++;
    for (const AusLabel *label = labels->items + first;
         label < labels->items + labels->n && label->start_s < row->span.end_s; label++) {
      /* A single crackle counts where nothing longer lies. */
      double overlap_s = label->start_s == label->end_s && label->start_s >= row->span.start_s
                             ? DBL_MIN
                             : aus_label_overlap (label, &row->span);

      if (label->state == AUS_LABEL_ACCEPTED &&
          aus_label_kind_get_lane (label->kind) == AUS_LANE_SOUNDS && overlap_s > most_s) {
        most_s = overlap_s;
        row->sound = label->kind;
      }
    }
    if (aus_label_kind_get_lane (row->span.kind) == AUS_LANE_SOUNDS)
      row->sound = row->span.kind;
  }
}

static void
clear_row (gpointer row)
{
  g_clear_pointer (&((AusSpanRow *) row)->results, aus_results_unref);
}

GArray *
aus_analyze_rows (const AusChannel *channel, AusEach each, AusGroups groups,
                  const AusProgress *progress, GError **error)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (AusSpanRow));

  g_array_set_clear_func (rows, clear_row);
  list_spans (channel, each, rows);
  find_sounds (aus_channel_get_labels (channel), rows);
  for (guint r = 0; r < rows->len; r++) {
    AusSpanRow *row = &g_array_index (rows, AusSpanRow, r);
    AusProgress part = aus_progress_part (progress, (double) r / rows->len, (r + 1.0) / rows->len);
    g_autoptr (AusChannel) selection =
        aus_channel_select (channel, row->span.start_s, row->span.end_s);

    row->results = aus_analyze_selection (selection, groups, &part, error);
    if (row->results == NULL)
      return NULL;
    for (guint i = 0; row->span.state == AUS_LABEL_SUGGESTED && i < row->results->values->len; i++)
      g_array_index (row->results->values, AusValue, i).provisional =
          g_array_index (row->results->values, AusValue, i).missing == NULL;
  }
  return g_steal_pointer (&rows);
}

GArray *
aus_analyze_signal_rows (const AusSignal *signal, const AusLabels *given, AusEach each,
                         const AusAnalysisOptions *options, const AusProgress *progress,
                         GError **error)
{
  g_autoptr (AusLabels) labels = aus_labels_within (given, 0, aus_signal_get_duration (signal));
  AusProgress detecting = aus_progress_part (progress, 0, 0.2),
              measuring = aus_progress_part (progress, 0.2, 1);
  g_autoptr (AusLabels) suggestions = NULL;

  if (aus_rows_need_suggestions (labels, each)) {
    g_autoptr (AusDetection) detection =
        aus_detection_new (signal, options->detector, &detecting, error);

    if (detection == NULL)
      return NULL;
    if (aus_detection_judge (detection, labels).quality != AUS_QUALITY_POOR)
      suggestions = aus_suggest (detection, labels);
  }

  g_autoptr (AusChannel) channel =
      aus_channel_new (signal, labels, suggestions, &options->settings);

  return aus_analyze_rows (channel, each, options->groups, &measuring, error);
}

static AusTable *
new_table (const char *names)
{
  g_auto (GStrv) columns = g_strsplit (names, " ", -1);
  AusTable *table = aus_table_new ();

  for (char **name = columns; *name != NULL; name++)
    aus_table_add_column (table, *name);
  return table;
}

AusTable *
aus_rows_to_table (const GArray *rows)
{
  AusTable *table = new_table ("start_s end_s kind sound");
  const AusSpanRow *first = (AusSpanRow *) rows->data;
  guint n_before = aus_table_get_n_columns (table),
        n_values = rows->len > 0 ? first->results->values->len : 0;

  for (guint i = 0; i < n_values; i++)
    aus_table_add_column (table, g_array_index (first->results->values, AusValue, i).key);

  guint last = aus_table_add_column (table, "provisional");

  for (guint r = 0; r < rows->len; r++) {
    const AusSpanRow *row = &g_array_index (rows, AusSpanRow, r);
    g_autofree char *provisional = aus_results_dup_provisional (row->results);
    aus_table_set_number (table, aus_table_add_row (table), 0, row->span.start_s);
    aus_table_set_number (table, r, 1, row->span.end_s);
    aus_table_set_text (table, r, 2, aus_label_kind_get_key (row->span.kind));
    aus_table_set_text (table, r, 3, aus_span_row_get_sound_key (row));
    for (guint i = 0; i < n_values; i++) {
      const AusValue *value = &g_array_index (row->results->values, AusValue, i);
      aus_table_set_number (table, r, n_before + i, value->value);
    }
    aus_table_set_text (table, r, last, provisional);
  }
  return table;
}

AusTable *
aus_crackles_to_table (const GArray *crackles)
{
  AusTable *table = new_table ("time_s idw_ms two_cd_ms kind phase place_in_phase");

  for (guint i = 0; i < crackles->len; i++) {
    const AusCrackle *it = &g_array_index (crackles, AusCrackle, i);

    aus_table_set_number (table, aus_table_add_row (table), 0, it->fit.time_s);
    aus_table_set_number (table, i, 1, round (100 * it->fit.idw_ms) / 100);
    aus_table_set_number (table, i, 2, round (10 * it->fit.two_cd_ms) / 10);
    aus_table_set_text (table, i, 3, aus_label_kind_get_key (it->kind));
    aus_table_set_text (table, i, 4,
                        it->phase != AUS_LABEL_OTHER ? aus_label_kind_get_key (it->phase) : NULL);
    aus_table_set_number (table, i, 5, round (100 * it->place) / 100);
  }
  return table;
}
