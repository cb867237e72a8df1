#include "aus-norms.h"

#include "aus-text.h"

#define LEAST_AGE_YEARS (2.0 / 12)
#define AGE_LIMIT_YEARS 5.0
#define LIMIT_SIGMAS 1.64

enum {
  ANTERIOR_SUPERIOR,
  ANTEROLATERAL_INFERIOR,
  POSTERIOR_SUPERIOR,
  POSTERIOR_INFERIOR,
  N_PLACES
};

/* The paper's Tables 2 and 3. Its figures over all sites are in the catalogue. */
typedef struct {
  const char *key;
  struct {
    double mean, low, high;
  } places[N_PLACES];
  struct {
    double intercept, age, height, weight;
    double printed_limit; /* 1.64 σ²; 0 where there is no equation */
  } fit;
} Row;

/* clang-format off */
static const Row rows[] = {
  { "respiratory_rate", .fit = { 44.97, 0.46, -0.196, -0.260, 37.00 } },
  { "heart_rate", .fit = { 118.63, -3.45, 0.277, -1.842, 320.54 } },
  { "mfcc1", { { 4.7, 3.8, 5.7 }, { 4.7, 3.9, 5.6 }, { 5.2, 4.0, 6.1 }, { 5.1, 3.7, 6.2 } },
    { 3.97, 0.050, 0.013, -0.024, 0.23 } },
  { "mfcc2", { { 0.08, -0.5, 0.5 }, { 0.1, -0.5, 0.6 }, { 0.2, -0.6, 0.8 }, { 0.2, -0.4, 0.8 } },
    { -0.24, 0.074, 0.004, -0.009, 0.14 } },
  { "mfcc3", { { 1.0, 0.6, 1.3 }, { 1.0, 0.7, 1.4 }, { 1.1, 0.7, 1.5 }, { 1.1, 0.7, 1.5 } },
    { 0.69, 0.015, 0.006, -0.013, 0.05 } },
  { "pw", { { 174.9, 91.2, 260.1 }, { 168.0, 84.5, 250.1 }, { 139.3, 77.9, 232.0 }, { 138.1, 71.8, 199.8 } },
    { 220.64, -0.67, -0.892, 1.23, 3588.45 } },
  { "sl", { { -10.4, -13.0, -8.1 }, { -10.4, -12.1, -8.8 }, { -10.7, -12.6, -0.03 }, { -10.6, -12.8, -7.6 } },
    { -7.11, -0.013, -0.043, 0.05, 1.15 } },
  { "pr", { { 0.991, 0.975, 0.999 }, { 0.992, 0.977, 0.999 }, { 0.991, 0.981, 0.999 }, { 0.991, 0.976, 0.999 } },
    { 0.99, 0.002, -0.000023, -0.000041, 5.93e-5 } },
  { "pln", { { 10234.0, 6011.8, 15494.7 }, { 10382.5, 6692.4, 14396.8 }, { 10921.6, 5786.2, 14795.6 }, { 10524.8, 4251.8, 15314.3 } },
    { 3844.61, 30.72, 89.11, -144.06, 3.96e6 } },
  { "scale_1", { { 0.0992, 0.0735, 0.1222 }, { 0.0958, 0.0675, 0.1192 }, { 0.0905, 0.0571, 0.1231 }, { 0.0909, 0.0536, 0.1225 } } },
  { "rate_down_1", { { 0.0162, 0.0069, 0.0249 }, { 0.0162, 0.0083, 0.0233 }, { 0.0176, 0.0101, 0.0253 }, { 0.0177, 0.0103, 0.0249 } } },
  { "rate_up_1", { { 0.0090, 0.0042, 0.0127 }, { 0.0089, 0.0051, 0.0122 }, { 0.0098, 0.0061, 0.0137 }, { 0.0098, 0.0060, 0.0130 } } },
};
/* clang-format on */

gboolean
aus_norms_apply (double age_years)
{
  /* Two months may have been rounded to 0.16 years, or counted as 59 days. */
  return age_years >= LEAST_AGE_YEARS - 0.007 && age_years < AGE_LIMIT_YEARS;
}

/* The paper's place for @site, or −1. */
static int
find_place (AusSite site)
{
  gboolean upper = site.level == AUS_LEVEL_UPPER;
  gboolean lower = site.level == AUS_LEVEL_LOWER || site.level == AUS_LEVEL_BASE;

  if (site.face == AUS_FACE_POSTERIOR)
    return upper ? POSTERIOR_SUPERIOR : lower ? POSTERIOR_INFERIOR : -1;
  if (site.face == AUS_FACE_ANTERIOR && upper)
    return ANTERIOR_SUPERIOR;
  return site.face != AUS_FACE_UNKNOWN && lower ? ANTEROLATERAL_INFERIOR : -1;
}

gboolean
aus_norms_lookup (const char *key, const AusChild *child, AusNorm *norm)
{
  const AusIndex *index = aus_catalog_lookup (key);
  int place = find_place (child->site);
  const Row *row = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    if (g_strcmp0 (rows[i].key, key) == 0)
      row = &rows[i];
  if (row == NULL || !aus_norms_apply (child->age_years))
    return FALSE;

  *norm = (AusNorm){
    index->published.low, index->published.centre, index->published.high, FALSE, NAN, NAN, NAN,
    index->published.use,
  };
  if (place >= 0 && row->places[place].low < row->places[place].high) {
    norm->of_site = TRUE;
    norm->low = row->places[place].low;
    norm->mean = row->places[place].mean;
    norm->high = row->places[place].high;
  }
  if (row->fit.printed_limit > 0) {
    double limit = LIMIT_SIGMAS * sqrt (row->fit.printed_limit / LIMIT_SIGMAS);

    norm->predicted = row->fit.intercept + row->fit.age * child->age_years +
                      row->fit.height * child->height_cm + row->fit.weight * child->weight_kg;
    norm->predicted_low = norm->predicted - limit;
    norm->predicted_high = norm->predicted + limit;
  }
  return TRUE;
}

static void
add_sentence (GString *text, const char *format, const AusIndex *index, double centre, double low,
              double high)
{
  g_autofree char *centre_text = aus_index_format (index, centre);
  g_autofree char *low_text = aus_index_format (index, low);
  g_autofree char *high_text = aus_index_format (index, high);

  if (text->len > 0)
    g_string_append_c (text, ' ');
  g_string_append_printf (text, format, centre_text, low_text, high_text);
}

char *
aus_norm_dup_text (const AusNorm *norm, const AusIndex *index)
{
  GString *text = g_string_new (NULL);

  add_sentence (text,
                norm->of_site ? _ ("Healthy children of 2–59 months had a mean of %s at this site, "
                                   "and nine in ten lay between %s and %s.")
                              : _ ("Healthy children of 2–59 months had a mean of %s, and nine in "
                                   "ten lay between %s and %s."),
                index, norm->mean, norm->low, norm->high);
  if (!isnan (norm->predicted))
    add_sentence (text, _ ("This child’s age, height and weight predict %s, within %s to %s."),
                  index, norm->predicted, norm->predicted_low, norm->predicted_high);
  if (norm->use == AUS_RANGE_TEXT)
    g_string_append_printf (
        text, " %s", _ ("Those figures are on another scale, so do not judge this value by them."));
  return g_string_free (text, FALSE);
}
