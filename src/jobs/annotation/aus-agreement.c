#include "aus-agreement.h"

#include "aus-kappa.h"
#include "aus-recording.h"

#define MOST_CANDIDATES 500 /* keeps a heap of labels in one place from taking quadratic time */

/* Types are numbered: the built-in kinds, then own ones as they are met. A set of them is 64 bits.
 */
#define MOST_TYPES 64

/* With fewer patients, the interval rests on stretches of time that hold about a breath. */
#define ENOUGH_PATIENTS 5
#define STRETCH_S 4.0
#define MOST_STRETCHES 200

typedef struct {
  guint n_labels[AUS_MOST_READERS];
  guint n_compared, n_matched;
  double edges_s;
} Events;

/* A time during which each of its readers had one set of types. */
typedef struct {
  guint patient, stretch; /* from 0 */
  guint first, n_readers; /* among the agreement's ratings */
  double seconds;
} Cell;

typedef struct {
  AusLabelType items[MOST_TYPES];
  guint n;
} Types;

struct _AusAgreement {
  guint n_readers;
  Types types;
  Events events[MOST_TYPES];
  GArray *cells, *ratings;
  GHashTable *patients; /* id → number, from 1 */
  guint n_stretches;
};

static void
begin_types (Types *types)
{
  for (types->n = 0; types->n < aus_label_kind_count (); types->n++)
    types->items[types->n] = (AusLabelType){ types->n };
}

static guint
number_type (Types *types, const AusLabel *label)
{
  for (guint i = aus_label_kind_count (); label->own != NULL && i < MOST_TYPES; i++) {
    if (i == types->n)
      types->items[types->n++] = aus_label_get_type (label);
    if (types->items[i].own == label->own)
      return i;
  }
  return label->kind;
}

AusAgreement *
aus_agreement_new (guint n_readers)
{
  AusAgreement *self = g_new0 (AusAgreement, 1);

  self->n_readers = MIN (n_readers, AUS_MOST_READERS);
  self->cells = g_array_new (FALSE, FALSE, sizeof (Cell));
  self->ratings = g_array_new (FALSE, FALSE, sizeof (guint64));
  self->patients = g_hash_table_new (NULL, NULL);
  begin_types (&self->types);
  return self;
}

void
aus_agreement_free (AusAgreement *agreement)
{
  g_array_unref (agreement->cells);
  g_array_unref (agreement->ratings);
  g_hash_table_unref (agreement->patients);
  g_free (agreement);
}

static GPtrArray *
select_type (Types *types, const AusLabels *labels, guint type)
{
  GPtrArray *selected = g_ptr_array_new ();

  for (guint i = 0; i < labels->n; i++)
    if (labels->items[i].state == AUS_LABEL_ACCEPTED &&
        number_type (types, &labels->items[i]) == type)
      g_ptr_array_add (selected, &labels->items[i]);
  return selected;
}

/* Gives each label of @a the likest one of @b that is free. Those taken become NULL. */
static void
match_events (Events *events, const GPtrArray *a, GPtrArray *b)
{
  guint first = 0;

  events->n_compared += a->len + b->len;
  for (guint i = 0; i < a->len; i++) {
    const AusLabel *label = a->pdata[i], *other;
    double best = AUS_LIKE_ENOUGH;
    guint chosen = b->len;

    while (first < b->len &&
           ((other = b->pdata[first]) == NULL || other->end_s < label->start_s - AUS_POINT_REACH_S))
      first++;
    for (guint j = first, n_tried = 0; j < b->len && n_tried < MOST_CANDIDATES; j++) {
      if ((other = b->pdata[j]) == NULL)
        continue;
      if (other->start_s > label->end_s + AUS_POINT_REACH_S)
        break;
      n_tried++;
      if (aus_label_likeness (label, other) > best) {
        best = aus_label_likeness (label, other);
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

/* Hears of a span in which no reader's types change. */
typedef void (*SpanFunc) (gpointer data, const guint64 *ratings, guint n, double start_s,
                          double end_s);

static void
sweep_time (Types *types, AusLabels *const *sets, guint n, double duration_s, SpanFunc func,
            gpointer data)
{
  g_autoptr (GArray) edges = aus_edges_new (sets, n);
  int depths[AUS_MOST_READERS][MOST_TYPES] = { { 0 } };
  guint64 ratings[AUS_MOST_READERS] = { 0 };
  double now_s = 0;

  for (guint i = 0; i < edges->len; i++) {
    const AusEdge *edge = &g_array_index (edges, AusEdge, i);
    guint type = number_type (types, edge->label);

    if (edge->time_s > now_s)
      func (data, ratings, n, now_s, edge->time_s);
    now_s = edge->time_s;
    depths[edge->reader][type] += edge->step;
    ratings[edge->reader] &= ~((guint64) 1 << type);
    ratings[edge->reader] |= (guint64) (depths[edge->reader][type] > 0) << type;
  }
  if (duration_s > now_s)
    func (data, ratings, n, now_s, duration_s);
}

static void
add_difference (gpointer differences, const guint64 *ratings, guint n, double start_s, double end_s)
{
  if (memcmp (ratings, ratings + 1, (n - 1) * sizeof *ratings) != 0)
    aus_labels_add (differences, &(AusLabel){ start_s, end_s, AUS_LABEL_OTHER });
}

AusLabels *
aus_labels_dup_differences (AusLabels *const *sets, guint n)
{
  AusLabels *differences = aus_labels_new ();
  Types types;

  begin_types (&types);
  sweep_time (&types, sets, n, 0, add_difference, differences);
  return differences;
}

/* One recording, on its way into the agreement. */
typedef struct {
  AusAgreement *agreement;
  guint readers[AUS_MOST_READERS]; /* of its sets */
  guint patient;
  double end_s, stretch_s;
} Reading;

static void
add_time (gpointer data, const guint64 *ratings, guint n, double start_s, double end_s)
{
  const Reading *reading = data;
  AusAgreement *self = reading->agreement;

  for (guint i = (guint) (start_s / reading->stretch_s); i * reading->stretch_s < end_s; i++) {
    Cell cell = { reading->patient, self->n_stretches + i, self->ratings->len, n,
                  fmin (end_s, (i + 1) * reading->stretch_s) -
                      fmax (start_s, i * reading->stretch_s) };

    if (cell.seconds > 0)
      g_array_append_val (self->cells, cell);
  }
  g_array_append_vals (self->ratings, ratings, n);
}

static void
add_channel (Reading *reading, AusLabels *const *sets, guint n)
{
  AusAgreement *self = reading->agreement;

  sweep_time (&self->types, sets, n, reading->end_s, add_time, reading);
  for (guint type = 0; type < self->types.n; type++) {
    for (guint a = 0; a < n; a++) {
      g_autoptr (GPtrArray) of_a = select_type (&self->types, sets[a], type);

      self->events[type].n_labels[reading->readers[a]] += of_a->len;
      for (guint b = a + 1; b < n; b++) {
        g_autoptr (GPtrArray) of_b = select_type (&self->types, sets[b], type);

        match_events (&self->events[type], of_a, of_b);
      }
    }
  }
}

void
aus_agreement_add (AusAgreement *agreement, AusLabels *const *sets, double duration_s,
                   AusId patient)
{
  Reading reading = { agreement, .end_s = duration_s };
  AusLabels *present[AUS_MOST_READERS];
  guint n = 0;

  for (guint reader = 0; reader < agreement->n_readers; reader++) {
    if (sets[reader] == NULL)
      continue;
    for (guint i = 0; i < sets[reader]->n; i++)
      if (sets[reader]->items[i].state == AUS_LABEL_ACCEPTED)
        reading.end_s = fmax (reading.end_s, sets[reader]->items[i].end_s);
    reading.readers[n] = reader;
    present[n++] = sets[reader];
  }
  g_return_if_fail (n >= 2);

  guint n_stretches = (guint) CLAMP (round (reading.end_s / STRETCH_S), 1, MOST_STRETCHES);
  guint channels = aus_sets_get_channels (present, n);

  if (!g_hash_table_contains (agreement->patients, GSIZE_TO_POINTER (patient)))
    g_hash_table_insert (agreement->patients, GSIZE_TO_POINTER (patient),
                         GUINT_TO_POINTER (g_hash_table_size (agreement->patients) + 1));
  reading.patient =
      GPOINTER_TO_UINT (g_hash_table_lookup (agreement->patients, GSIZE_TO_POINTER (patient))) - 1;
  reading.stretch_s = (reading.end_s + 1e-6) / n_stretches;
  for (guint channel = 0; channel <= AUS_MAX_CHANNELS; channel++) {
    if (channel == 0 ? channels == 0 : (channels >> channel & 1)) {
      g_autoptr (GPtrArray) chosen = aus_sets_for_channel (present, n, channel);

      add_channel (&reading, AUS_SETS (chosen), n);
    }
  }
  agreement->n_stretches += n_stretches;
}

static void
measure_kappa (const AusAgreement *self, guint64 mask, AusAgreementRow *row)
{
  gboolean by_patient = g_hash_table_size (self->patients) >= ENOUGH_PATIENTS;
  g_autoptr (AusKappa) kappa = aus_kappa_new (
      self->n_readers == 2, by_patient ? g_hash_table_size (self->patients) : self->n_stretches);

  for (guint i = 0; i < self->cells->len; i++) {
    const Cell *cell = &g_array_index (self->cells, Cell, i);
    guint64 categories[AUS_MOST_READERS];

    for (guint k = 0; k < cell->n_readers; k++)
      categories[k] = g_array_index (self->ratings, guint64, cell->first + k) & mask;
    aus_kappa_add (kappa, by_patient ? cell->patient : cell->stretch, categories, cell->n_readers,
                   cell->seconds);
  }
  row->kappa = aus_kappa_measure (kappa, &row->kappa_low, &row->kappa_high);
}

/* Of the types in @mask. */
static AusAgreementRow
measure (const AusAgreement *self, guint64 mask, const char *key, const char *name)
{
  AusAgreementRow row = { key, name, .n_readers = self->n_readers, .kappa = NAN, NAN, NAN };
  double edges_s = 0;
  guint n_compared = 0;

  for (guint type = 0; type < self->types.n; type++) {
    const Events *events = &self->events[type];

    if (!(mask >> type & 1))
      continue;
    for (guint reader = 0; reader < self->n_readers; reader++) {
      row.n_labels[reader] += events->n_labels[reader];
      row.n_all += events->n_labels[reader];
    }
    row.n_matched += events->n_matched;
    n_compared += events->n_compared;
    edges_s += events->edges_s;
  }
  if (row.n_all > 0)
    measure_kappa (self, mask, &row);
  row.f1 = n_compared > 0 ? 2.0 * row.n_matched / n_compared : NAN;
  row.edge_s = row.n_matched > 0 ? edges_s / (2 * row.n_matched) : NAN;
  return row;
}

AusAgreementRow
aus_agreement_get_total (const AusAgreement *agreement)
{
  return measure (agreement, G_MAXUINT64, "all", _ ("All labels"));
}

static void
append_lane (GArray *rows, const AusAgreement *self, AusLane lane)
{
  guint64 mask = 0;

  for (guint type = 0; type < self->types.n; type++)
    mask |= (guint64) (aus_label_kind_get_lane (self->types.items[type].kind) == lane) << type;

  AusAgreementRow whole = measure (self, mask, aus_lane_get_key (lane), aus_lane_get_name (lane));

  if (whole.n_all > 0)
    g_array_append_val (rows, whole);
  /* A lane of one kind has said all. */
  for (guint type = 0; (mask & (mask - 1)) != 0 && type < self->types.n; type++) {
    AusAgreementRow row =
        measure (self, mask & (guint64) 1 << type, aus_label_type_get_key (self->types.items[type]),
                 aus_label_type_get_name (self->types.items[type]));

    row.is_kind = TRUE;
    if (row.n_all > 0)
      g_array_append_val (rows, row);
  }
}

GArray *
aus_agreement_dup_rows (const AusAgreement *agreement)
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (AusAgreementRow));
  AusAgreementRow total = aus_agreement_get_total (agreement);

  g_array_append_val (rows, total);
  for (AusLane lane = 0; lane < AUS_N_LANES; lane++)
    append_lane (rows, agreement, lane);
  return rows;
}

static void
set_measure (AusTable *table, guint row, const char *name, double value)
{
  aus_table_set_number (table, row, aus_table_ensure_column (table, name), value);
}

void
aus_agreement_row_to_table (const AusAgreementRow *measures, AusTable *table, guint row)
{
  set_measure (table, row, "kappa", measures->kappa);
  set_measure (table, row, "f1", measures->f1);
  set_measure (table, row, "edge_difference_s", measures->edge_s);
  for (guint i = 0; i < measures->n_readers; i++)
    set_measure (table, row, (char[]){ 'n', '_', (char) ('a' + i), '\0' }, measures->n_labels[i]);
  set_measure (table, row, "n_matched", measures->n_matched);
  set_measure (table, row, "kappa_low", measures->kappa_low);
  set_measure (table, row, "kappa_high", measures->kappa_high);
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
