/* Cao's method needs each point's exact nearest neighbour in up to 15 dimensions, where trees prune
 * little. But a sound's neighbours travel together, so those of the moments around a point give a
 * tight bound. Bit sets of the points under each level of each coordinate then sieve out the few
 * that can lie within it, and only they are measured. */

#include "aus-cpu.h"
#include "aus-nonlinear.h"
#include "aus-vector.h"

#define DIMENSIONS (AUS_MAX_DIMENSION + 2)
#define WIDTH 16 /* DIMENSIONS, in whole vectors */
#define LEVELS 96
#define KEY_BITS 16
#define MOST_POINTS AUS_COMPLEXITY_WINDOW
#define WORDS 8 /* in a Bits */
#define WIDENING 1.6f
#define LEVEL_E1 0.95
#define LEVEL_CHANGE 0.1

typedef guint64 Bits __attribute__ ((vector_size (8 * WORDS)));

/* A point's place is its rank by its first coordinate. */
typedef struct {
  Bits under[MOST_POINTS / 64 / WORDS][DIMENSIONS][LEVELS + 1]; /* of places */
  guint n, lag, dimensions;
  const float *x;
  guint32 *times;
  gint32 masks[WIDTH]; /* keep the magnitudes of the coordinates in use */
  guint16 places[MOST_POINTS], neighbours[MOST_POINTS]; /* by time: a place, and a time */
  guint16 rows[MOST_POINTS];                            /* by time: where in @coordinates */
  float distances[MOST_POINTS];                         /* by time, to the neighbour */
  guint8 stays[MOST_POINTS]; /* by time: whether the next dimension leaves that as it is */
  guint16 level_starts[LEVELS + 1];
  float coordinates[MOST_POINTS + AUS_MAX_LAG + WIDTH]; /* @x, reordered: a point's are adjacent */
  guint8 levels[1 << KEY_BITS]; /* by a value's leading bits; each holds about as many points */
} Search;

static inline guint
get_key (float value)
{
  return aus_sample_get_key (value) >> (32 - KEY_BITS);
}

static Search *
search_new (const float *x, guint n, guint lag)
{
  Search *search = g_aligned_alloc (1, sizeof (Search), sizeof (Bits));
  guint n_points = n - lag, key = 0, level = 0;

  memset (&search->n, 0, sizeof *search - offsetof (Search, n));
  search->n = n;
  search->lag = lag;
  search->x = x;
  search->times = aus_samples_order (x, n_points);
  for (guint t = 0; t < n; t++) {
    search->rows[t] = t % lag * (n / lag + 1) + t / lag;
    search->coordinates[search->rows[t]] = x[t];
  }
  for (guint place = 0; place < n_points; place++) {
    guint end = get_key (x[search->times[place]]) + 1;

    search->places[search->times[place]] = place;
    if (end == key)
      continue;
    while (level < place * LEVELS / n_points)
      search->level_starts[++level] = place;
    memset (search->levels + key, (int) level, end - key);
    key = end;
  }
  memset (search->levels + key, (int) level, sizeof search->levels - key);
  while (level < LEVELS)
    search->level_starts[++level] = n_points;
  return search;
}

/* The points before this time count: they have one more coordinate than is in use. */
static inline guint
count_points (const Search *search)
{
  return search->n - MIN (search->n, search->dimensions * search->lag);
}

static void
add_dimension (Search *search)
{
  guint k = search->dimensions++, n_points = count_points (search);

  search->masks[k] = G_MAXINT32;
  for (guint first = 0; first < search->n - search->lag; first += 64 * WORDS) {
    Bits *under = search->under[first / 64 / WORDS][k];

    memset (under, 0, (LEVELS + 1) * sizeof *under);
    for (guint i = 0; i < MIN (64 * WORDS, search->n - search->lag - first); i++) {
      guint time = search->times[first + i];

      if (time < n_points)
        under[search->levels[get_key (search->x[time + k * search->lag])] + 1][i / 64] |=
            G_GUINT64_CONSTANT (1) << i % 64;
    }
    for (guint level = 1; level <= LEVELS; level++)
      under[level] |= under[level - 1];
  }
}

/* The distance and the place in one number, so that of equally near points the first wins.
 * Distances are not negative, and so sort as their bits do. */
typedef union {
  guint64 rank;
  struct {
#if G_BYTE_ORDER == G_LITTLE_ENDIAN
    guint32 place;
    float distance;
#else
    float distance;
    guint32 place;
#endif
  };
} Neighbour;

static inline __attribute__ ((always_inline)) void
offer (const Search *search, const float *point, guint time, Neighbour *nearest)
{
  const float *other = search->coordinates + search->rows[time];
  gint32 greatest = 0;

#pragma GCC unroll 1
  for (guint k = 0; k < WIDTH; k++) {
    float difference = point[k] - other[k];
    gint32 bits;

    memcpy (&bits, &difference, sizeof bits);
    greatest = MAX (greatest, bits & search->masks[k]);
  }
  nearest->rank = MIN (nearest->rank, (guint64) greatest << 32 | search->places[time]);
}

/* Offers every point whose coordinates' levels allow it to lie within @reach. */
static inline __attribute__ ((always_inline)) void
sieve (const Search *search, const float *point, guint place, float reach, Neighbour *nearest)
{
  guint lows[WIDTH], highs[WIDTH], n_found = 0;
  guint64 words[MOST_POINTS / 64];
  guint8 found[MOST_POINTS / 64 + 1];

  reach *= 1.000001f; /* differences are rounded */
  for (guint k = 0; k < WIDTH; k++) {
    lows[k] = get_key (point[k] - reach);
    highs[k] = get_key (point[k] + reach);
  }
  for (guint k = 0; k < search->dimensions; k++) {
    lows[k] = search->levels[lows[k]];
    highs[k] = search->levels[highs[k]] + 1;
  }

  guint first = search->level_starts[lows[0]] / 64 / WORDS;
  guint end = (search->level_starts[highs[0]] - 1) / 64 / WORDS + 1;

  for (guint i = first; i < end; i++) {
    Bits within = ~(Bits){ 0 };

    for (guint k = 0; k < search->dimensions; k++)
      within &= search->under[i][k][lows[k]] ^ search->under[i][k][highs[k]];
    memcpy (words + i * WORDS, &within, sizeof within);
  }
  words[place / 64] &= ~(G_GUINT64_CONSTANT (1) << place % 64);
  for (guint w = first * WORDS; w < end * WORDS; w++) {
    found[n_found] = w;
    n_found += words[w] != 0;
  }
  for (guint i = 0; i < n_found;) {
    guint w = found[i], other = w * 64 + __builtin_ctzll (words[w]);

    words[w] &= words[w] - 1;
    i += words[w] == 0;
    offer (search, point, search->times[other], nearest);
  }
}

/* In one dimension the neighbours stand next to it in the table. */
static inline __attribute__ ((always_inline)) Neighbour
find_adjacent (const Search *search, guint time)
{
  const float *point = search->coordinates + search->rows[time];
  guint place = search->places[time];
  Neighbour nearest = { .distance = INFINITY };

  if (place + 1 < count_points (search))
    offer (search, point, search->times[place + 1], &nearest);
  while (place-- > 0 && nearest.distance > 0) {
    offer (search, point, search->times[place], &nearest);
    if (nearest.place != place)
      break;
  }
  return nearest;
}

static inline __attribute__ ((always_inline)) Neighbour
find_nearest (const Search *search, guint time)
{
  const float *point = search->coordinates + search->rows[time];
  const guint steps[] = { -1, -search->lag, search->lag };
  guint n_points = count_points (search);
  Neighbour nearest = { .distance = INFINITY };

  for (guint i = 0; i < G_N_ELEMENTS (steps); i++) {
    guint guess =
        time + steps[i] < n_points ? search->neighbours[time + steps[i]] - steps[i] : time;

    if (guess < n_points && guess != time)
      offer (search, point, guess, &nearest);
  }
  /* In few dimensions neighbours meet by chance, and the last point's distance is a better guess.
   */
  float reach =
      time > 0 && search->distances[time - 1] > 0 ? search->distances[time - 1] : INFINITY;

  while (nearest.distance > 0) {
    reach = MIN (WIDENING * reach, nearest.distance);
    sieve (search, point, search->places[time], reach, &nearest);
    if (nearest.distance <= reach)
      break;
  }
  return nearest;
}

/* E(d): how much the distance to the nearest neighbour grows with one more dimension. */
AUS_KERNEL_BODY
measure_growth_body (Search *search, double *growth)
{
  guint n_points = count_points (search), ahead = search->dimensions * search->lag, count = 0;
  double sum = 0;

  for (guint time = 0; time < n_points; time++) {
    /* A neighbour that the last dimension took no further away is still the nearest. */
    if (!search->stays[time] || search->neighbours[time] >= n_points) {
      Neighbour nearest =
          search->dimensions == 1 ? find_adjacent (search, time) : find_nearest (search, time);

      search->neighbours[time] = search->times[nearest.place];
      search->distances[time] = nearest.distance;
    }

    float distance = search->distances[time];

    if (isinf (distance))
      continue;

    float next = fabsf (search->x[time + ahead] - search->x[search->neighbours[time] + ahead]);

    search->stays[time] = next <= distance;
    if (distance > 0) {
      sum += (double) MAX (distance, next) / distance;
      count++;
    }
  }
  *growth = count > 0 ? sum / count : NAN;
}

AUS_DEFINE_KERNEL (measure_growth, (Search * search, double *growth), (search, growth));

guint
aus_cao_dimension (const float *x, guint n, guint lag, gboolean whole_curve,
                   double e1[AUS_MAX_DIMENSION + 1])
{
  g_assert (lag > 0 && lag <= AUS_MAX_LAG && lag < n && n <= MOST_POINTS);

  Search *search = search_new (x, n, lag);
  double growth[DIMENSIONS];
  guint found = 0;

  for (guint d = 0; d < DIMENSIONS && (found == 0 || whole_curve); d++) {
    add_dimension (search);
    measure_growth[aus_cpu_get_level ()](search, &growth[d]);
    if (d > 0)
      e1[d - 1] = growth[d] / growth[d - 1];
    if (found == 0 && d > 1 && e1[d - 2] >= LEVEL_E1 &&
        fabs (e1[d - 1] - e1[d - 2]) / e1[d - 2] < LEVEL_CHANGE)
      found = d - 1;
  }
  g_free (search->times);
  g_aligned_free (search);
  return found;
}
