#include "aus-index-changes.h"

#include "aus-report-words.h"
#include "aus-text.h"
#include "aus-vector.h"

#define N_DRAWS 1000
#define SEED 1
#define LEAST_BREATHS 3
#define MANY_SITES 4

/* The factors within which 95 % of repeated recordings lie, at one site and as a median over many;
 * tests/bench/visit/limits.py measures them. Those recordings lack the lowest frequencies, which
 * pins their median frequency, so that index keeps the wider factor. */
static const struct {
  const char *key;
  int decimals;
  double scale;
  const char *unit;
  double spread, spread_of_many;
} keys[AUS_N_KEY_INDICES] = {
  { "mrf", 0, 1, "Hz", 1.21, 1.21 },        { "ltei", 2, 1, NULL, 3.04, 1.98 },
  { "subh", 2, 1, NULL, 1.48, 1.37 },       { "hdi", 1, 1e6, N_ ("millionths"), 26.6, 4.18 },
  { "ei_100_200", 2, 1, NULL, 7.11, 4.51 }, { "ei_200_400", 2, 1, NULL, 16.7, 5.65 },
};

const AusIndex *
aus_key_index_get (guint key)
{
  return aus_catalog_lookup (keys[key].key);
}

char *
aus_key_index_format (guint key, double value)
{
  return isnan (value) ? g_strdup ("–")
                       : g_strdup_printf ("%.*f", keys[key].decimals, keys[key].scale * value);
}

/* The value as it might have come out from other breaths. The indices are positive and skewed, so
 * breaths count by their logarithms; a small sample's spread is widened to be unbiased. */
static double
draw_site (const AusSiteSample *sample, GRand *random)
{
  const double *breaths = (const double *) sample->breaths->data;
  guint n = sample->breaths->len;
  double shift = 0;

  if (n < LEAST_BREATHS)
    return sample->value;
  for (guint i = 0; i < n; i++)
    shift += log (breaths[g_rand_int_range (random, 0, n)] / breaths[i]) / n;
  return sample->value * exp (shift * sqrt (n / (n - 1.0)));
}

/* Fills @draws with medians over the sites. There is an interval where half have enough breaths. */
static AusIndexEstimate
estimate (const AusSiteSample *samples, guint n, GRand *random, double *draws)
{
  g_autofree double *values = g_new (double, n);
  guint n_rich = 0;

  for (guint d = 0; d < N_DRAWS; d++) {
    for (guint s = 0; s < n; s++)
      values[s] = draw_site (&samples[s], random);
    draws[d] = aus_vector_median (values, n);
  }
  for (guint s = 0; s < n; s++) {
    values[s] = samples[s].value;
    n_rich += samples[s].breaths->len >= LEAST_BREATHS;
  }

  double median = aus_vector_median (values, n);

  if (2 * n_rich < n)
    return (AusIndexEstimate){ median, NAN, NAN };
  return (AusIndexEstimate){ median, fmin (aus_vector_percentile (draws, N_DRAWS, 2.5), median),
                             fmax (aus_vector_percentile (draws, N_DRAWS, 97.5), median) };
}

/* The median over the sites of their median breath, which one cough or knock does not move. */
static double
find_typical (const AusSiteSample *samples, guint n)
{
  g_autofree double *values = g_new (double, n);
  guint n_known = 0;

  for (guint s = 0; s < n; s++)
    if (samples[s].breaths->len > 0)
      values[n_known++] =
          aus_vector_median ((const double *) samples[s].breaths->data, samples[s].breaths->len);
  return aus_vector_median (values, n_known);
}

AusIndexChange
aus_index_change_judge (guint key, const AusSiteSample *now, const AusSiteSample *then, guint n)
{
  AusIndexChange change = { { NAN, NAN, NAN }, { NAN, NAN, NAN } };
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  double draws[N_DRAWS], former[N_DRAWS];

  if (n > 0)
    change.now = estimate (now, n, random, draws);
  if (n == 0 || then == NULL)
    return change;
  change.then = estimate (then, n, random, former);
  for (guint d = 0; d < N_DRAWS; d++)
    draws[d] -= former[d];

  double spread = n >= MANY_SITES ? keys[key].spread_of_many : keys[key].spread;
  gboolean rose = change.now.value > change.then.value * spread;
  gboolean fell = change.now.value < change.then.value / spread;

  double typical = find_typical (now, n) / find_typical (then, n);

  if (!rose && !fell)
    return change;
  if (isnan (change.now.low + change.then.low) || !(rose ? typical > spread : typical < 1 / spread))
    change.shift = AUS_SHIFT_UNCLEAR;
  else if (rose ? aus_vector_percentile (draws, N_DRAWS, 2.5) > 0
                : aus_vector_percentile (draws, N_DRAWS, 97.5) < 0)
    change.shift = rose ? AUS_SHIFT_ROSE : AUS_SHIFT_FELL;
  return change;
}

static char *
dup_estimate (guint key, AusIndexEstimate estimate, gboolean provisional)
{
  g_autofree char *value = aus_key_index_format (key, estimate.value);
  g_autofree char *low = aus_key_index_format (key, estimate.low);
  g_autofree char *high = aus_key_index_format (key, estimate.high);
  const char *star = provisional && !isnan (estimate.value) ? "*" : "";

  return isnan (estimate.low) ? g_strconcat (value, star, NULL)
                              : g_strdup_printf ("%s%s (%s–%s)", value, star, low, high);
}

static void
add_verdicts (AusResultTable *table, const AusIndexChanges *changes)
{
  const char *words[] = { C_ ("real change", "No"), C_ ("real change", "Rose"),
                          C_ ("real change", "Fell"), C_ ("real change", "Unclear") };

  aus_result_table_add (table, _ ("Real change?"), NULL);
  for (guint k = 0; k < AUS_N_KEY_INDICES; k++) {
    AusShift shift = changes->keys[k].shift;

    AUS_ADD_CELLS (table,
                   { isnan (changes->keys[k].then.value) ? "–" : words[shift],
                     .mark = shift == AUS_SHIFT_ROSE || shift == AUS_SHIFT_FELL ? AUS_MARK_WARNING
                                                                                : AUS_MARK_NONE });
  }
  for (guint k = 0; k < AUS_N_KEY_INDICES; k++)
    if (changes->keys[k].shift == AUS_SHIFT_UNCLEAR)
      aus_result_table_remark (
          table,
          _ ("Unclear: the single breaths are too few, or do not bear it out, as after a cough."));
  aus_result_table_remark (table, _ ("A change is real only beyond these intervals and beyond the "
                                     "spread between repeated recordings."));
}

AusResultTable *
aus_index_changes_table_new (const AusIndexChanges *changes, const char *const names[2])
{
  if (changes->n_sites == 0)
    return NULL;

  AusResultTable *table = aus_result_table_new ();
  g_autofree char *scope = g_strdup_printf (
      ngettext ("From %u site, with 95 %% intervals from resampling the breaths.",
                "Medians over %u sites, with 95 %% intervals from resampling the breaths.",
                changes->n_sites),
      changes->n_sites);

  aus_result_table_remark (table, scope);
  aus_result_table_add_column (table, "", NULL);
  for (guint k = 0; k < AUS_N_KEY_INDICES; k++) {
    const AusIndex *index = aus_key_index_get (k);
    g_autofree char *title =
        keys[k].unit != NULL
            ? g_strdup_printf ("%s (%s)", aus_index_get_name (index), _ (keys[k].unit))
            : g_strdup (aus_index_get_name (index));

    aus_result_table_add_column (table, title, aus_translate (index->explanation));
  }
  for (guint row = 0; row < (changes->compared ? 2 : 1); row++) {
    aus_result_table_add (table, names[row], NULL);
    for (guint k = 0; k < AUS_N_KEY_INDICES; k++) {
      const AusIndexChange *change = &changes->keys[k];

      aus_result_table_take (
          table, dup_estimate (k, row == 0 ? change->now : change->then, change->provisional),
          NULL);
    }
  }
  if (changes->compared)
    add_verdicts (table, changes);
  for (guint k = 0; k < AUS_N_KEY_INDICES; k++)
    if (changes->keys[k].provisional)
      aus_result_table_remark (table, _ ("* Rests on suggestions that nobody has accepted."));
  return table;
}

char *
aus_index_changes_dup_text (const AusIndexChanges *changes)
{
  GString *text = g_string_new (aus_translate (changes->why_not));
  gboolean unclear = FALSE;

  for (guint k = 0; k < AUS_N_KEY_INDICES && changes->compared; k++) {
    const AusIndexChange *change = &changes->keys[k];
    const char *name = aus_index_get_name (aus_key_index_get (k));

    unclear |= change->shift == AUS_SHIFT_UNCLEAR;
    if (change->shift == AUS_SHIFT_ROSE || change->shift == AUS_SHIFT_FELL)
      aus_report_append_take (
          text, " ",
          g_strdup_printf (change->shift == AUS_SHIFT_ROSE ? _ ("%s rose.") : _ ("%s fell."),
                           name));
  }
  if (changes->compared && text->len == 0)
    g_string_append (text, unclear ? _ ("No index clearly changed.")
                                   : _ ("No index changed by more than repeated recordings do."));
  return g_string_free (text, text->len == 0);
}
