#include "aus-filter.h"

#include "aus-cpu.h"

#define MAX_REFLECTION 2000
#define BLOCK 512
#define LANES 8
#define LANE_BLOCK 128
/* What is left of a wrong starting state once a lane has warmed up. */
#define FORGOTTEN 1e-17
/* A state this small is inaudible, and left to decay it becomes subnormal, which is slow. */
#define NEGLIGIBLE 1e-60

/* Passes @x, a number or a vector, through section @s, whose state is @z. */
#define STEP(s, z, x)                                                                              \
  do {                                                                                             \
    __typeof__ (x) out = (s).b0 * (x) + (z)[0];                                                    \
    (z)[0] = ((s).b1 * (x) + (z)[1]) - (s).a1 * out;                                               \
    (z)[1] = (s).b2 * (x) - (s).a2 * out;                                                          \
    (x) = out;                                                                                     \
  } while (0)

static inline double
flush (double state)
{
  return fabs (state) < NEGLIGIBLE ? 0 : state;
}

/* Inlined with a constant @count, so that the state stays in registers. */
static inline __attribute__ ((always_inline)) void
run_sections (const AusBiquad *restrict s, double (*restrict state)[2], guint count,
              double *restrict x, gsize n)
{
  double z[4][2];

  memcpy (z, state, count * sizeof z[0]);
  for (gsize i = 0; i < n; i++) {
    double in = x[i];

#pragma GCC unroll 4
    for (guint k = 0; k < count; k++)
      STEP (s[k], z[k], in);
    x[i] = in;
  }
  for (guint k = 0; k < count; k++)
    for (guint j = 0; j < 2; j++)
      state[k][j] = flush (z[k][j]);
}

static void
run_block (const AusFilter *filter, AusFilterState *state, double *x, gsize n)
{
  guint k = 0;

  for (; k + 4 <= filter->n; k += 4)
    run_sections (filter->sections + k, state->z + k, 4, x, n);
  for (; k + 2 <= filter->n; k += 2)
    run_sections (filter->sections + k, state->z + k, 2, x, n);
  if (k < filter->n)
    run_sections (filter->sections + k, state->z + k, 1, x, n);
}

typedef double Lanes[LANES];

/* Runs two sections over @n steps of every lane; one alone would wait for itself. */
#define DEFINE_RUN_PAIR(name, target, bytes)                                                       \
  target static void name (const AusBiquad s[restrict 2], Lanes (*restrict z)[2],                  \
                           Lanes *restrict x, gsize n)                                             \
  {                                                                                                \
    AUS_VECTOR_TYPE (Doubles, double, bytes);                                                      \
    for (gsize lane = 0; lane < LANES; lane += (bytes) / sizeof (double)) {                        \
      Doubles held[2][2];                                                                          \
      for (guint j = 0; j < 4; j++)                                                                \
        held[j / 2][j % 2] = *(Doubles *) &z[j / 2][j % 2][lane];                                  \
      for (gsize i = 0; i < n; i++) {                                                              \
        Doubles in = *(Doubles *) &x[i][lane];                                                     \
        STEP (s[0], held[0], in);                                                                  \
        STEP (s[1], held[1], in);                                                                  \
        *(Doubles *) &x[i][lane] = in;                                                             \
      }                                                                                            \
      for (guint j = 0; j < 4; j++)                                                                \
        *(Doubles *) &z[j / 2][j % 2][lane] = held[j / 2][j % 2];                                  \
    }                                                                                              \
  }
AUS_DEFINE_VECTOR_KERNEL (run_pair, DEFINE_RUN_PAIR);

/* Filters @n steps of LANES stretches that start @gap apart. @out may be NULL. */
static void
run_lanes (const AusFilter *filter, Lanes (*z)[2], const float *in, float *out, gssize n,
           gssize step, gssize gap)
{
  AusCpuLevel level = aus_cpu_get_level ();
  AusFilter even = *filter;

  if (even.n % 2 != 0)
    even.sections[even.n++] = (AusBiquad){ .b0 = 1 };

  for (gssize done = 0; done < n; done += LANE_BLOCK) {
    gssize count = MIN (LANE_BLOCK, n - done);
    _Alignas(sizeof (Lanes)) Lanes x[LANE_BLOCK];

    for (gssize i = 0; i < count; i++)
      for (gssize lane = 0; lane < LANES; lane++)
        x[i][lane] = in[lane * gap + (done + i) * step];
    for (guint k = 0; k < even.n; k += 2)
      run_pair[level](even.sections + k, z + k, x, count);
    for (guint i = 0; i < 2 * filter->n; i++)
      for (guint lane = 0; lane < LANES; lane++)
        z[i / 2][i % 2][lane] = flush (z[i / 2][i % 2][lane]);
    for (gssize i = 0; out != NULL && i < count; i++)
      for (gssize lane = 0; lane < LANES; lane++)
        out[lane * gap + (done + i) * step] = (float) x[i][lane];
  }
}

/* In how many samples the filter forgets its state. */
static double
measure_memory (const AusFilter *filter)
{
  double slowest = 0.5;

  for (const AusBiquad *s = filter->sections; s < filter->sections + filter->n; s++) {
    double spread = s->a1 * s->a1 / 4 - s->a2;

    slowest = fmax (slowest, spread < 0 ? sqrt (s->a2) : fabs (s->a1) / 2 + sqrt (spread));
  }
  return slowest < 1 ? ceil (log (FORGOTTEN) / log (slowest)) : INFINITY;
}

/* Each sample waits for the one before, so a long signal is cut into stretches that run side by
 * side, each after a start on the end of the last. Returns how many of the @n samples it did. */
static gsize
run_stretches (const AusFilter *filter, AusFilterState *state, const float *in, float *out, gsize n,
               gssize step)
{
  gssize length = (gssize) n / LANES;
  double memory = length > BLOCK ? measure_memory (filter) : INFINITY;

  if (memory > length)
    return 0;

  Lanes z[G_N_ELEMENTS (state->z)][2] = { 0 };

  run_lanes (filter, z, in + (length - (gssize) memory) * step, NULL, (gssize) memory, step,
             length * step);
  for (guint i = 0; i < 2 * filter->n; i++) {
    memmove (z[i / 2][i % 2] + 1, z[i / 2][i % 2], (LANES - 1) * sizeof (double));
    z[i / 2][i % 2][0] = state->z[i / 2][i % 2];
  }
  run_lanes (filter, z, in, out, length, step, length * step);
  for (guint i = 0; i < 2 * filter->n; i++)
    state->z[i / 2][i % 2] = z[i / 2][i % 2][LANES - 1];
  return length * LANES;
}

/* Filters @n samples that lie @step (1 or −1) apart. */
static void
run_floats (const AusFilter *filter, AusFilterState *state, const float *in, float *out, gsize n,
            gssize step)
{
  double block[BLOCK];

  for (gsize done = run_stretches (filter, state, in, out, n, step); done < n; done += BLOCK) {
    gssize count = MIN (BLOCK, n - done), first = (gssize) done * step;

    for (gssize i = 0; i < count; i++)
      block[i] = in[first + i * step];
    run_block (filter, state, block, count);
    for (gssize i = 0; i < count; i++)
      out[first + i * step] = (float) block[i];
  }
}

void
aus_filter_run (const AusFilter *filter, AusFilterState *state, const float *in, float *out,
                gsize n)
{
  run_floats (filter, state, in, out, n, 1);
}

/* The state after an input that has always been @level. */
static AusFilterState
steady_state (const AusFilter *filter, double level)
{
  AusFilterState state = { 0 };

  for (guint k = 0; k < filter->n; k++) {
    const AusBiquad *s = &filter->sections[k];
    double out = level * (s->b0 + s->b1 + s->b2) / (1 + s->a1 + s->a2);

    state.z[k][0] = out - s->b0 * level;
    state.z[k][1] = s->b2 * level - s->a2 * out;
    level = out;
  }
  return state;
}

static void
reverse (double *x, gsize n)
{
  for (gsize i = 0; i < n / 2; i++) {
    double kept = x[i];

    x[i] = x[n - 1 - i];
    x[n - 1 - i] = kept;
  }
}

void
aus_filter_zero_phase (const AusFilter *filter, const float *in, float *out, gsize n)
{
  double head[MAX_REFLECTION], tail[MAX_REFLECTION];
  AusFilterState state;
  gsize pad;

  if (n == 0)
    return;
  pad = MIN (MAX_REFLECTION, n - 1);
  for (gsize i = 0; i < pad; i++) {
    head[i] = 2.0 * in[0] - in[pad - i];
    tail[i] = 2.0 * in[n - 1] - in[n - 2 - i];
  }

  state = steady_state (filter, pad > 0 ? head[0] : in[0]);
  run_block (filter, &state, head, pad);
  run_floats (filter, &state, in, out, n, 1);
  run_block (filter, &state, tail, pad);

  reverse (tail, pad);
  state = steady_state (filter, pad > 0 ? tail[0] : out[0]);
  run_block (filter, &state, tail, pad);
  run_floats (filter, &state, out + n - 1, out + n - 1, n, -1);
}

AusSignal *
aus_filter_apply (const AusFilter *filter, const AusSignal *signal)
{
  AusSignal *filtered = aus_signal_new (signal->n, signal->rate_hz);

  aus_filter_zero_phase (filter, signal->samples, filtered->samples, signal->n);
  return filtered;
}

void
aus_filter_smooth (const AusFilter *filter, double *values, gsize n)
{
  g_autofree double *padded = NULL;
  gsize pad;

  if (n == 0)
    return;
  pad = MIN (MAX_REFLECTION, n - 1);
  padded = g_new (double, n + 2 * pad);
  memcpy (padded + pad, values, n * sizeof *values);
  for (gsize i = 1; i <= pad; i++) {
    padded[pad - i] = values[i];
    padded[pad + n - 1 + i] = values[n - 1 - i];
  }
  for (int pass = 0; pass < 2; pass++) {
    AusFilterState state = steady_state (filter, padded[0]);

    run_block (filter, &state, padded, n + 2 * pad);
    reverse (padded, n + 2 * pad);
  }
  memcpy (values, padded + pad, n * sizeof *values);
}
