/* Cao's method needs each point's exact nearest neighbour in 1 to 15 dimensions, where trees prune
 * little. So the points are sorted by their first coordinate, and one sweep outwards from each
 * serves all dimensions: the maximum norm in one more dimension is one more maximum. The sweep ends
 * where the first coordinate alone is too far. */
#include "aus-cpu.h"
#include "aus-nonlinear.h"
#include "aus-vector.h"

#ifdef __x86_64__
#include <immintrin.h>
#elif defined __aarch64__
#include <arm_neon.h>
#endif

#define DIMENSIONS (AUS_MAX_DIMENSION + 2)
#define BLOCK 48 /* a multiple of the widest vector */
#define LEVEL_E1 0.95
#define LEVEL_CHANGE 0.1

/* A coordinate is infinite where the point does not count in that many dimensions. */
typedef struct {
  float at[DIMENSIONS][BLOCK];
} Block;

typedef struct {
  Block *blocks;
  float *firsts; /* the first coordinates again, with the last one repeated to fill its block */
  guint n;
} Table;

typedef struct {
  float distance;
  guint32 place;
} Neighbour;

typedef gint32 FourInts __attribute__ ((vector_size (16)));

static inline gboolean
any_of_four (FourInts holds)
{
  return (holds[0] | holds[1] | holds[2] | holds[3]) != 0;
}

#define SEARCH search_portable
#define TARGET
#define LANES 4
#ifdef __x86_64__
#define LARGER _mm_max_ps
#define SMALLER _mm_min_ps
#elif defined __aarch64__
#define LARGER vmaxq_f32
#define SMALLER vminq_f32
#else
#define CHOOSE(first, a, b) ((Floats) (((first) & (Ints) (a)) | (~(first) & (Ints) (b))))
#define LARGER(a, b) CHOOSE ((a) > (b), a, b)
#define SMALLER(a, b) CHOOSE ((a) < (b), a, b)
#endif
#define ANY any_of_four
#include "aus-cao-search.h"

#ifdef __x86_64__
#define SEARCH search_avx2
#define TARGET AUS_TARGET_AVX2
#define LANES 8
#define LARGER _mm256_max_ps
#define SMALLER _mm256_min_ps
#define ANY(holds) _mm256_movemask_ps ((__m256) (holds))
#include "aus-cao-search.h"

#define SEARCH search_avx512
#define TARGET AUS_TARGET_AVX512
#define LANES 16
#define LARGER _mm512_max_ps
#define SMALLER _mm512_min_ps
#define ANY(holds) _mm512_movepi32_mask ((__m512i) (holds))
#include "aus-cao-search.h"
#else
#define search_avx2 search_portable
#define search_avx512 search_portable
#endif

/* In how many dimensions the point at @time counts: it needs one more coordinate than that. */
static guint
count_dimensions (guint time, guint n, guint lag)
{
  return MIN (DIMENSIONS, (n - 1 - time) / lag);
}

/* E(d) at [d − 1]: how much the distance to the nearest neighbour grows with one more dimension. */
static void
measure_growth (const float *x, guint n, guint lag, double growth[DIMENSIONS])
{
  static __typeof__ (search_portable) *const searches[] = { search_portable, search_avx2,
                                                            search_avx512 };
  AusCpuLevel level = aus_cpu_get_level ();
  guint n_points = n - lag, n_blocks = (n_points + BLOCK - 1) / BLOCK, counts[DIMENSIONS] = { 0 };
  g_autofree guint32 *times = aus_samples_order (x, n_points);
  g_autofree float *firsts = g_new (float, (gsize) n_blocks *BLOCK);
  Table table = { g_aligned_alloc (n_blocks, sizeof (Block), 64), firsts, n_points };

  for (guint i = 0; i < n_blocks * BLOCK; i++) {
    guint top = i < n_points ? count_dimensions (times[i], n, lag) : 0;

    firsts[i] = x[times[MIN (i, n_points - 1)]];
    for (guint d = 0; d < DIMENSIONS; d++)
      table.blocks[i / BLOCK].at[d][i % BLOCK] = d < top ? x[times[i] + d * lag] : INFINITY;
  }
  for (guint i = 0; i < n_points; i++) {
    guint top = count_dimensions (times[i], n, lag);
    float point[DIMENSIONS] = { 0 }, *own = &table.blocks[i / BLOCK].at[0][i % BLOCK];
    Neighbour nearest[DIMENSIONS];

    for (guint d = 0; d < top; d++)
      point[d] = x[times[i] + d * lag];
    *own = INFINITY; /* it is not its own neighbour */
    searches[level](&table, point, i, top, nearest);
    *own = point[0];
    for (guint d = 0; d < top; d++) {
      float distance = nearest[d].distance, next;

      if (distance == 0 || isinf (distance))
        continue;
      next = fabsf (x[times[i] + (d + 1) * lag] - x[times[nearest[d].place] + (d + 1) * lag]);
      growth[d] += (double) MAX (distance, next) / distance;
      counts[d]++;
    }
  }
  for (guint d = 0; d < DIMENSIONS; d++)
    growth[d] = counts[d] > 0 ? growth[d] / counts[d] : NAN;
  g_aligned_free (table.blocks);
}

guint
aus_cao_dimension (const float *x, guint n, guint lag, double e1[AUS_MAX_DIMENSION + 1])
{
  double growth[DIMENSIONS] = { 0 };

  g_assert (lag > 0 && lag < n);
  measure_growth (x, n, lag, growth);
  for (guint d = 0; d <= AUS_MAX_DIMENSION; d++)
    e1[d] = growth[d + 1] / growth[d];
  for (guint d = 0; d < AUS_MAX_DIMENSION; d++)
    if (e1[d] >= LEVEL_E1 && fabs (e1[d + 1] - e1[d]) / e1[d] < LEVEL_CHANGE)
      return d + 1;
  return 0;
}
