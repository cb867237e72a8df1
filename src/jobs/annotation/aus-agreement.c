#include "aus-agreement.h"

#include "aus-recording.h"

#define POINT_REACH_S 0.05  /* points have no Jaccard index: two this close are a pair */
#define MOST_CANDIDATES 500 /* keeps a heap of labels in one place from taking quadratic time */

/* Scopes are the kinds, then the lanes, then everything. */
#define LANE_SCOPE(lane) (AUS_MAX_LABEL_KINDS + (lane))
#define TOTAL_SCOPE LANE_SCOPE (AUS_N_LANES)

typedef struct {
  guint n[2], n_matched;
  double edges_s;
} Events;

/* A time during which each side had one set of kinds, a bit for each. */
typedef struct {
  guint kinds[2];
  double seconds;
} Cell;

struct _AusAgreement {
  Events events[AUS_MAX_LABEL_KINDS];
  GHashTable *cells; /* of Cells, by their kinds */
};

AusAgreement *
aus_agreement_new (void)
{
  AusAgreement *agreement = g_new0 (AusAgreement, 1);

  agreement->cells = g_hash_table_new_full (g_int64_hash, g_int64_equal, NULL, g_free);
  return agreement;
}

void
aus_agreement_free (AusAgreement *agreement)
{
  g_hash_table_unref (agreement->cells);
  g_free (agreement);
}

static GPtrArray *
select_kind (const AusLabels *labels, AusLabelKind kind)
{
  GPtrArray *selected = g_ptr_array_new ();

  for (guint i = 0; i < labels->n; i++)
    if (labels->items[i].kind == kind && labels->items[i].state == AUS_LABEL_ACCEPTED)
      g_ptr_array_add (selected, &labels->items[i]);
  return selected;
}

static double
measure_likeness (const AusLabel *a, const AusLabel *b)
{
  if (a->start_s == a->end_s && b->start_s == b->end_s)
    return 1 - fabs (a->start_s - b->start_s) / (2 * POINT_REACH_S);
  return aus_label_overlap (a, b) / (MAX (a->end_s, b->end_s) - MIN (a->start_s, b->start_s));
}

/* Gives each label of @a the likest one of @b that is free. Those taken become NULL. */
static void
match_events (Events *events, const GPtrArray *a, GPtrArray *b)
{
  guint first = 0;

  events->n[0] += a->len;
  events->n[1] += b->len;
  for (guint i = 0; i < a->len; i++) {
    const AusLabel *label = a->pdata[i], *other;
    double best = 0.5 + 1e-9; /* so that rounding does not make exactly a half a match */
    guint chosen = b->len;

    while (first < b->len &&
           ((other = b->pdata[first]) == NULL || other->end_s < label->start_s - POINT_REACH_S))
      first++;
    for (guint j = first, n_tried = 0; j < b->len && n_tried < MOST_CANDIDATES; j++) {
      if ((other = b->pdata[j]) == NULL)
        continue;
      if (other->start_s > label->end_s + POINT_REACH_S)
        break;
      n_tried++;
      if (measure_likeness (label, other) > best) {
        best = measure_likeness (label, other);
        chosen = j;
      }
    }
    if (chosen < b->len) {
      other = g_steal_pointer (&b->pdata[chosen]);
      events->n_matched++;
      events->edges_s +=
          fabs (label->start_s - other->start_s) + fabs (label->end_s - other->end_s);
    }
  }
}

typedef struct {
  double time_s;
  guint side;
  AusLabelKind kind;
  int step; /* 1 opens a label, and −1 closes it */
} Edge;

static int
compare_edges (gconstpointer a, gconstpointer b)
{
  double x = ((const Edge *) a)->time_s, y = ((const Edge *) b)->time_s;

  return (x > y) - (x < y);
}

/* Hears of a span in which neither side's kinds change. */
typedef void (*SpanFunc) (gpointer data, const guint kinds[2], double start_s, double end_s);

static void
add_time (gpointer data, const guint kinds[2], double start_s, double end_s)
{
  AusAgreement *agreement = data;
  Cell key = { { kinds[0], kinds[1] } };
  Cell *cell = g_hash_table_lookup (agreement->cells, &key);

  if (cell == NULL) {
    cell = g_memdup2 (&key, sizeof key);
    g_hash_table_add (agreement->cells, cell);
  }
  cell->seconds += end_s - start_s;
}

static void
sweep_time (const AusLabels *a, const AusLabels *b, double duration_s, SpanFunc func, gpointer data)
{
  const AusLabels *sides[] = { a, b };
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (Edge));
  int depths[2][AUS_MAX_LABEL_KINDS] = { { 0 } };
  guint kinds[2] = { 0 };
  double now_s = 0;

  for (guint side = 0; side < 2; side++)
    for (guint i = 0; i < sides[side]->n; i++) {
      const AusLabel *label = &sides[side]->items[i];
      Edge pair[] = { { label->start_s, side, label->kind, 1 },
                      { label->end_s, side, label->kind, -1 } };

      if (label->state == AUS_LABEL_ACCEPTED)
        g_array_append_vals (edges, pair, 2);
    }
  g_array_sort (edges, compare_edges);

  for (guint i = 0; i < edges->len; i++) {
    const Edge *edge = &g_array_index (edges, Edge, i);

    if (edge->time_s > now_s)
      func (data, kinds, now_s, edge->time_s);
    now_s = edge->time_s;
    depths[edge->side][edge->kind] += edge->step;
    kinds[edge->side] &= ~(1u << edge->kind);
    kinds[edge->side] |= (guint) (depths[edge->side][edge->kind] > 0) << edge->kind;
  }
  if (duration_s > now_s)
    func (data, kinds, now_s, duration_s);
}

static void
add_difference (gpointer differences, const guint kinds[2], double start_s, double end_s)
{
  if (kinds[0] != kinds[1])
    aus_labels_add (differences, &(AusLabel){ start_s, end_s, AUS_LABEL_OTHER });
}

AusLabels *
aus_labels_dup_differences (const AusLabels *a, const AusLabels *b)
{
  AusLabels *differences = aus_labels_new ();

  sweep_time (a, b, 0, add_difference, differences);
  return differences;
}

static void
add_channel (AusAgreement *agreement, const AusLabels *a, const AusLabels *b, double duration_s)
{
  for (AusLabelKind kind = 0; kind < aus_label_kind_count (); kind++) {
    g_autoptr (GPtrArray) of_a = select_kind (a, kind);
    g_autoptr (GPtrArray) of_b = select_kind (b, kind);

    match_events (&agreement->events[kind], of_a, of_b);
  }
  sweep_time (a, b, duration_s, add_time, agreement);
}

static gboolean
names_channel (const AusLabels *labels, guint channel)
{
  for (guint i = 0; i < labels->n; i++)
    if (labels->items[i].channel == channel && labels->items[i].state == AUS_LABEL_ACCEPTED)
      return TRUE;
  return FALSE;
}

void
aus_agreement_add (AusAgreement *agreement, const AusLabels *a, const AusLabels *b,
                   double duration_s)
{
  gboolean named = FALSE;

  for (guint channel = 1; channel <= AUS_MAX_CHANNELS; channel++)
    if (names_channel (a, channel) || names_channel (b, channel)) {
      g_autoptr (AusLabels) of_a = aus_labels_for_channel (a, channel);
      g_autoptr (AusLabels) of_b = aus_labels_for_channel (b, channel);

      add_channel (agreement, of_a, of_b, duration_s);
      named = TRUE;
    }
  if (!named)
    add_channel (agreement, a, b, duration_s);
}

static double
measure_kappa (const AusAgreement *agreement, guint mask)
{
  g_autofree double *margins = g_new0 (double, 2 * (mask + 1)); /* [category][side] */
  double total_s = 0, agreed_s = 0, chance = 0;
  GHashTableIter iter;
  gpointer value;

  g_hash_table_iter_init (&iter, agreement->cells);
  while (g_hash_table_iter_next (&iter, NULL, &value)) {
    const Cell *cell = value;
    guint a = cell->kinds[0] & mask, b = cell->kinds[1] & mask;

    total_s += cell->seconds;
    agreed_s += a == b ? cell->seconds : 0;
    margins[2 * a] += cell->seconds;
    margins[2 * b + 1] += cell->seconds;
  }
  for (guint category = 0; category <= mask; category++)
    chance += margins[2 * category] / total_s * margins[2 * category + 1] / total_s;
  return chance < 1 - 1e-12 ? (agreed_s / total_s - chance) / (1 - chance) : NAN;
}

static AusAgreementRow
measure (const AusAgreement *agreement, guint scope, const char *key, const char *name)
{
  AusAgreementRow row = { key, name, .is_kind = scope < AUS_MAX_LABEL_KINDS };
  double edges_s = 0;
  guint mask = 0;

  for (AusLabelKind kind = 0; kind < aus_label_kind_count (); kind++)
    if (scope == kind || scope == LANE_SCOPE (aus_label_kind_get_lane (kind)) ||
        scope == TOTAL_SCOPE) {
      mask |= 1u << kind;
      row.n_a += agreement->events[kind].n[0];
      row.n_b += agreement->events[kind].n[1];
      row.n_matched += agreement->events[kind].n_matched;
      edges_s += agreement->events[kind].edges_s;
    }
  row.kappa = measure_kappa (agreement, mask);
  row.f1 = row.n_a + row.n_b > 0 ? 2.0 * row.n_matched / (row.n_a + row.n_b) : NAN;
  row.edge_s = row.n_matched > 0 ? edges_s / (2 * row.n_matched) : NAN;
  return row;
}

AusAgreementRow
aus_agreement_get_total (const AusAgreement *agreement)
{
  return measure (agreement, TOTAL_SCOPE, "all", _ ("All labels"));
}

static void
append_if_labelled (GArray *rows, AusAgreementRow row)
{
  if (row.n_a + row.n_b > 0)
    g_array_append_val (rows, row);
}

GArray *
aus_agreement_dup_rows (const AusAgreement *agreement)
{
  static const char *const lane_keys[AUS_N_LANES] = { "phases", "sounds", "artifacts" };
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (AusAgreementRow));
  AusAgreementRow total = aus_agreement_get_total (agreement);

  g_array_append_val (rows, total);
  for (AusLane lane = 0; lane < AUS_N_LANES; lane++) {
    append_if_labelled (
        rows, measure (agreement, LANE_SCOPE (lane), lane_keys[lane], aus_lane_get_name (lane)));
    /* The lane of artifacts has but one kind. */
    for (AusLabelKind kind = 0; lane != AUS_LANE_ARTIFACTS && kind < aus_label_kind_count ();
         kind++)
      if (aus_label_kind_get_lane (kind) == lane)
        append_if_labelled (rows, measure (agreement, kind, aus_label_kind_get_key (kind),
                                           aus_label_kind_get_name (kind)));
  }
  return rows;
}

static void
set_measure (AusTable *table, guint row, const char *name, double value)
{
  int column = aus_table_find_column (table, name);

  aus_table_set_number (table, row,
                        column >= 0 ? (guint) column : aus_table_add_column (table, name), value);
}

void
aus_agreement_row_to_table (const AusAgreementRow *measures, AusTable *table, guint row)
{
  set_measure (table, row, "kappa", measures->kappa);
  set_measure (table, row, "f1", measures->f1);
  set_measure (table, row, "edge_difference_s", measures->edge_s);
  set_measure (table, row, "n_a", measures->n_a);
  set_measure (table, row, "n_b", measures->n_b);
  set_measure (table, row, "n_matched", measures->n_matched);
}

AusTable *
aus_agreement_dup_table (const AusAgreement *agreement)
{
  g_autoptr (GArray) rows = aus_agreement_dup_rows (agreement);
  AusTable *table = aus_table_new ();
  guint scope = aus_table_add_column (table, "scope");

  for (guint i = 0; i < rows->len; i++) {
    const AusAgreementRow *row = &g_array_index (rows, AusAgreementRow, i);

    aus_table_set_text (table, aus_table_add_row (table), scope, row->key);
    aus_agreement_row_to_table (row, table, i);
  }
  return table;
}

const char *
aus_kappa_get_name (double kappa)
{
  if (isnan (kappa))
    return _ ("Nothing to compare");
  if (kappa <= 0)
    return _ ("No better than chance");
  if (kappa <= 0.2)
    return _ ("Slight agreement");
  if (kappa <= 0.4)
    return _ ("Fair agreement");
  if (kappa <= 0.6)
    return _ ("Moderate agreement");
  return kappa <= 0.8 ? _ ("Substantial agreement") : _ ("Almost perfect agreement");
}
