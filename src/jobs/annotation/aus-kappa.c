#include "aus-kappa.h"

#include <gsl/gsl_cdf.h>

#define LEAST_UNITS 4

/* The weight that each of two raters gave a category. Fleiss' raters are alike, and share it. */
typedef struct {
  guint64 category;
  double weights[2];
} Margin;

typedef struct {
  double total, agreed;
  GHashTable *margins; /* by category; NULL while there are none */
} Tally;

struct _AusKappa {
  gboolean cohen;
  Tally whole;
  Tally *units;
  guint n_units;
};

AusKappa *
aus_kappa_new (gboolean cohen, guint n_units)
{
  AusKappa *self = g_new (AusKappa, 1);

  *self = (AusKappa){ cohen, { 0 }, g_new0 (Tally, n_units), n_units };
  return self;
}

void
aus_kappa_free (AusKappa *kappa)
{
  for (guint i = 0; i < kappa->n_units; i++)
    g_clear_pointer (&kappa->units[i].margins, g_hash_table_unref);
  g_clear_pointer (&kappa->whole.margins, g_hash_table_unref);
  g_free (kappa->units);
  g_free (kappa);
}

static void
add_to (Tally *tally, gboolean cohen, const guint64 *categories, guint n, double weight)
{
  if (tally->margins == NULL)
    tally->margins = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  tally->total += weight;
  for (guint i = 0; i < n; i++) {
    Margin *margin = g_hash_table_lookup (tally->margins, &categories[i]);

    if (margin == NULL) {
      margin = g_memdup2 (&(Margin){ categories[i] }, sizeof (Margin));
      g_hash_table_add (tally->margins, margin);
    }
    for (guint side = 0; side < 2; side++)
      margin->weights[side] += cohen ? (side == i) * weight : weight / n;
    for (guint k = 0; k < i; k++)
      tally->agreed += (categories[k] == categories[i]) * 2 * weight / (n * (n - 1));
  }
}

void
aus_kappa_add (AusKappa *kappa, guint unit, const guint64 *categories, guint n, double weight)
{
  add_to (&kappa->whole, kappa->cohen, categories, n, weight);
  add_to (&kappa->units[unit], kappa->cohen, categories, n, weight);
}

/* The sum over @part's categories of the products of their margins; or with @whole, what that sum
 * of the whole loses when the part is left out. */
static double
sum_products (const Tally *part, const Tally *whole)
{
  GHashTableIter iter;
  gpointer value;
  double sum = 0;

  g_hash_table_iter_init (&iter, part->margins);
  while (g_hash_table_iter_next (&iter, NULL, &value)) {
    const double *own = ((const Margin *) value)->weights;
    const Margin *all = whole != NULL ? g_hash_table_lookup (whole->margins, value) : NULL;

    sum += all == NULL ? own[0] * own[1]
                       : own[0] * all->weights[1] + own[1] * all->weights[0] - own[0] * own[1];
  }
  return sum;
}

static double
to_kappa (double total, double agreed, double products)
{
  double chance = products / (total * total);

  return chance < 1 - 1e-10 ? (agreed / total - chance) / (1 - chance) : NAN;
}

double
aus_kappa_measure (const AusKappa *kappa, double *low, double *high)
{
  const Tally *whole = &kappa->whole;
  double sum = 0, squares = 0;
  guint n = 0;

  *low = *high = NAN;
  if (whole->margins == NULL)
    return NAN;

  double products = sum_products (whole, NULL);
  double value = to_kappa (whole->total, whole->agreed, products);

  for (const Tally *unit = kappa->units; unit < kappa->units + kappa->n_units; unit++) {
    if (unit->margins == NULL)
      continue;

    double shift = to_kappa (whole->total - unit->total, whole->agreed - unit->agreed,
                             products - sum_products (unit, whole)) -
                   value;
    sum += shift;
    squares += shift * shift;
    n++;
  }
  if (n >= LEAST_UNITS && isfinite (squares)) {
    double error = sqrt (fmax (squares - sum * sum / n, 0) * (n - 1) / n);
    double reach = gsl_cdf_tdist_Pinv (0.975, n - 1) * error;

    *low = fmax (value - reach, -1);
    *high = fmin (value + reach, 1);
  }
  return value;
}
