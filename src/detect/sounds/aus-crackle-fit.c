#include "aus-crackle-fit.h"

#include "aus-cpu.h"
#include "aus-filter.h"
#include "aus-vector.h"

#define MARGIN_S 0.1
#define LOWEST_HZ 75.0
#define ORDER 8 /* of the whitening filter */
#define FLOOR                                                                                      \
  1e-4 /* of the power, added as white noise, so that an empty band is not raised                  \
                          without end */
#define BACKGROUND_S 0.15
#define LEAST_STRENGTH 5.5
#define LEAST_GAP_S 0.008
#define ECHO_SHARE 0.45 /* what is weaker than a crackle and so near it is its ringing: */
#define ECHO_S 0.02
#define SLACK_S 0.005

#define N_LENGTHS 22
#define SHORTEST_S 0.003
#define LENGTH_STEP 1.1
#define N_SHAPES 6
#define RUN 48        /* places matched side by side */
#define SEARCH_STEP 4 /* of the lengths that are tried everywhere */

typedef enum {
  HUMPED, /* as Kiyokawa et al. 2001 model it */
  SWELLING,
  DYING
} Envelope;

static const struct {
  double first; /* the first deflection's share of two cycles */
  Envelope envelope;
} shapes[N_SHAPES] = { { 0.14, HUMPED },   { 0.2, HUMPED }, { 0.1, HUMPED },
                       { 0.22, SWELLING }, { 0.25, DYING }, { 0.16, DYING } };

typedef struct {
  float *samples;
  gsize n;
} Model;

struct _AusCrackleFitter {
  double rate_hz;
  gsize offset, n, first, end; /* the span lies from first to end of the n samples */
  float *white; /* with zeros after it, as many as the longest model and a run take */
  float *spread;
  AusCpuLevel cpu;
  Model models[N_LENGTHS][N_SHAPES]; /* whitened, each with an energy of 1 */
};

static double
get_length_s (guint length)
{
  return SHORTEST_S * pow (LENGTH_STEP, length);
}

/* Levinson's recursion. */
static void
find_whitener (const float *x, gsize n, double *a)
{
  double r[ORDER + 1] = { 0 }, before[ORDER + 1];

  for (gsize i = 0; i < MIN (n, ORDER); i++)
    for (gsize lag = 0; lag <= i; lag++)
      r[lag] += x[i] * x[i - lag];
  for (gsize i = ORDER; i < n; i++)
    for (gsize lag = 0; lag <= ORDER; lag++)
      r[lag] += x[i] * x[i - lag];

  double error = r[0] = r[0] * (1 + FLOOR) + 1e-30;

  a[0] = 1;
  for (guint m = 1; m <= ORDER; m++) {
    double k = 0;

    for (guint j = 0; j < m; j++)
      k -= a[j] * r[m - j] / error;
    a[m] = 0;
    memcpy (before, a, (m + 1) * sizeof *a);
    for (guint j = 1; j <= m; j++)
      a[j] += k * before[m - j];
    error *= 1 - k * k;
  }
}

static void
whiten (const double *a, const float *restrict x, float *restrict white, gsize n)
{
  for (gsize i = 0; i < MIN (n, ORDER); i++) {
    double sum = 0;

    for (gsize j = 0; j <= i; j++)
      sum += a[j] * x[i - j];
    white[i] = (float) sum;
  }
  for (gsize i = ORDER; i < n; i++) {
    double sum = 0;

    for (gsize j = 0; j <= ORDER; j++)
      sum += a[j] * x[i - j];
    white[i] = (float) sum;
  }
}

/* Two cycles that widen. */
static Model
make_model (double n_two_cycles, guint shape, const AusFilter *filter)
{
  Model model = { .n = (gsize) (1.3 * n_two_cycles) + 4 };
  float power = (float) (log (0.25) / log (shapes[shape].first));

  model.samples = g_new0 (float, model.n);
  for (gsize i = 0; i < model.n; i++) {
    float u = (float) ((double) i / n_two_cycles);
    float hump = shapes[shape].envelope == DYING      ? expf (-2.5f * u)
                 : shapes[shape].envelope == SWELLING ? u * expf (-4 * u)
                 : u < 1                              ? 1 - cosf (2 * (float) G_PI * sqrtf (u))
                                                      : 0;

    model.samples[i] = hump * sinf (4 * (float) G_PI * powf (u, power));
  }
  aus_filter_run (filter, &(AusFilterState){ 0 }, model.samples, model.samples, model.n);
  return model;
}

static AusFilter
design_filter (double rate_hz)
{
  return aus_filter_high_pass (2, LOWEST_HZ, rate_hz);
}

/* Every length and shape, made once for each rate. */
static const Model *
get_plain_models (double rate_hz)
{
  static GMutex lock;
  static GHashTable *by_rate;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);

  if (by_rate == NULL)
    by_rate = g_hash_table_new (g_double_hash, g_double_equal);

  Model *models = g_hash_table_lookup (by_rate, &rate_hz);

  if (models == NULL) {
    AusFilter filter = design_filter (rate_hz);

    models = g_new (Model, N_LENGTHS * N_SHAPES);
    for (guint i = 0; i < N_LENGTHS * N_SHAPES; i++)
      models[i] = make_model (get_length_s (i / N_SHAPES) * rate_hz, i % N_SHAPES, &filter);
    g_hash_table_insert (by_rate, g_memdup2 (&rate_hz, sizeof rate_hz), models);
  }
  return models;
}

static Model
whiten_model (const double *a, const Model *plain)
{
  Model model = { g_new (float, plain->n), plain->n };

  whiten (a, plain->samples, model.samples, model.n);

  float size = (float) (aus_samples_rms (model.samples, model.n) * sqrt ((double) model.n));

  for (gsize i = 0; i < model.n; i++)
    model.samples[i] /= size;
  return model;
}

/* The local deviation of @x, from its median size, which crackles hardly move. */
static float *
find_spread (const float *x, gsize n, gsize width)
{
  g_autofree float *sizes = g_new (float, n);
  float *spread = g_new (float, n);

  for (gsize i = 0; i < n; i++)
    sizes[i] = fabsf (x[i]);
  for (gsize first = 0; first < n; first += width / 3) {
    gsize from = first - MIN (first, width / 3);
    float value =
        (float) (aus_samples_percentile (sizes + from, MIN (width, n - from), 50) / 0.6745) +
        1e-12f;

    for (gsize i = first; i < MIN (first + width / 3, n); i++)
      spread[i] = value;
  }
  return spread;
}

AusCrackleFitter *
aus_crackle_fitter_new (const AusSignal *signal, double start_s, double end_s)
{
  AusCrackleFitter *fitter = g_new (AusCrackleFitter, 1);
  gsize offset = aus_signal_index_at (signal, start_s - MARGIN_S),
        n = aus_signal_index_at (signal, end_s + MARGIN_S) - offset;
  AusFilter filter = design_filter (signal->rate_hz);
  const Model *plain = get_plain_models (signal->rate_hz);
  gsize width = (gsize) (BACKGROUND_S * signal->rate_hz);
  g_autofree float *tamed = g_new (float, n), *x = g_new (float, n);
  double a[ORDER + 1];

  *fitter = (AusCrackleFitter){ signal->rate_hz,
                                offset,
                                n,
                                aus_signal_index_at (signal, start_s) - offset,
                                aus_signal_index_at (signal, end_s) - offset,
                                g_new0 (float, n + plain[N_LENGTHS * N_SHAPES - 1].n + RUN),
                                .cpu = aus_cpu_get_level () };
  for (gsize i = 0; i < n; i++)
    x[i] = signal->samples[offset + i] - signal->samples[offset];
  aus_filter_run (&filter, &(AusFilterState){ 0 }, x, x, n);

  /* The breath sound is to be whitened, and not the crackles, so a second pass fades those out. */
  find_whitener (x, n, a);
  whiten (a, x, tamed, n);

  g_autofree float *spread = find_spread (tamed, n, width);
  g_autofree float *gains = g_new (float, n);
  gssize reach = (gssize) (0.012 * signal->rate_hz);

  for (gsize i = 0; i < n; i++)
    gains[i] = 1;
  for (gssize i = 0; i < (gssize) n; i++)
    for (gssize j = MAX (i - reach, 0);
         fabsf (tamed[i]) > 4 * spread[i] && j < MIN (i + 2 * reach, (gssize) n); j++)
      gains[j] = MIN (
          gains[j],
          MAX (j < i ? (float) (i - j) / (float) reach : (float) (j - i) / (float) reach - 1, 0));
  for (gsize i = 0; i < n; i++)
    tamed[i] = x[i] * gains[i] * gains[i] * (3 - 2 * gains[i]);
  find_whitener (tamed, n, a);
  whiten (a, x, fitter->white, n);
  fitter->spread = find_spread (fitter->white, n, width);
  for (guint length = 0; length < N_LENGTHS; length++)
    for (guint shape = 0; shape < N_SHAPES; shape++)
      fitter->models[length][shape] = whiten_model (a, plain++);
  return fitter;
}

void
aus_crackle_fitter_free (AusCrackleFitter *fitter)
{
  for (guint i = 0; i < N_LENGTHS * N_SHAPES; i++)
    g_free (fitter->models[i / N_SHAPES][i % N_SHAPES].samples);
  g_free (fitter->white);
  g_free (fitter->spread);
  g_free (fitter);
}

/* How well @model matches at each of @n places from @x on. It fills whole runs of @matches. */
AUS_KERNEL_BODY
match_body (const float *x, const Model *model, gsize n, float *restrict matches)
{
  for (gsize first = 0; first < n; first += RUN) {
    float sums[RUN] = { 0 };

    for (gsize j = 0; j < model->n; j++)
#pragma GCC unroll 12
      for (gsize i = 0; i < RUN; i++)
        sums[i] += model->samples[j] * x[first + j + i];
    memcpy (matches + first, sums, sizeof sums);
  }
}

AUS_DEFINE_KERNEL (match, (const float *x, const Model *model, gsize n, float *restrict matches),
                   (x, model, n, matches));

AusCrackleFit
aus_crackle_fitter_fit (const AusCrackleFitter *fitter, double time_s, double slack_s)
{
  double at = time_s * fitter->rate_hz - (double) fitter->offset, slack = slack_s * fitter->rate_hz;
  gsize first = (gsize) CLAMP (at - slack, 0, (double) fitter->n),
        n = (gsize) CLAMP (at + slack + 1, 0, (double) fitter->n) - first;
  g_autofree float *matches = g_new (float, n + RUN);
  gsize place = first;
  guint length = 0, shape = 0;
  float best = 0;
  double energy = 1e-30;

  if (n == 0)
    return (AusCrackleFit){ time_s, NAN, NAN, 0, 0 };
  for (guint i = 0; i < N_LENGTHS * N_SHAPES; i++) {
    match[fitter->cpu](fitter->white + first, &fitter->models[i / N_SHAPES][i % N_SHAPES], n,
                       matches);
    for (gsize j = 0; j < n; j++) {
      if (fabsf (matches[j]) > best) {
        best = fabsf (matches[j]);
        place = first + j;
        length = i / N_SHAPES;
        shape = i % N_SHAPES;
      }
    }
  }

  /* What is left from a little before to well after it, beyond the usual noise, is what it misses.
   */
  gsize from = place - MIN (place, fitter->models[length][shape].n / 4),
        to = MIN (place + 3 * fitter->models[length][shape].n / 2, fitter->n);

  for (gsize i = from; i < to; i++)
    energy += fitter->white[i] * fitter->white[i] - fitter->spread[i] * fitter->spread[i];
  return (AusCrackleFit){ (double) (fitter->offset + place) / fitter->rate_hz,
                          1000 * get_length_s (length) * shapes[shape].first,
                          1000 * get_length_s (length), best / fitter->spread[place],
                          best * best / MAX (energy, best * best + 1e-30) };
}

static gboolean
is_peak (const float *strengths, gsize n, gsize at, gsize gap, gsize echo)
{
  for (gsize i = at - MIN (at, echo); i < MIN (at + echo + 1, n); i++) {
    float rival = i + gap < at || i > at + gap ? (float) ECHO_SHARE * strengths[i] : strengths[i];

    if (i < at ? rival >= strengths[at] : rival > strengths[at])
      return FALSE;
  }
  return TRUE;
}

void
aus_crackle_fitter_find (const AusCrackleFitter *fitter, GArray *fits)
{
  g_autofree float *strengths = g_new0 (float, fitter->n + 1),
                   *matches = g_new (float, fitter->n + RUN);
  gsize sharpest = fitter->first;
  double done_s = -1;

  for (guint length = SEARCH_STEP / 2; length < N_LENGTHS; length += SEARCH_STEP) {
    match[fitter->cpu](fitter->white, &fitter->models[length][0], fitter->n, matches);

    g_autofree float *spread =
        find_spread (matches, fitter->n, (gsize) (2 * BACKGROUND_S * fitter->rate_hz));

    for (gsize i = 0; i < fitter->n; i++)
      strengths[i] = MAX (strengths[i], fabsf (matches[i]) / MAX (spread[i], fitter->spread[i]));
  }
  for (gsize i = fitter->first; i < fitter->end; i++)
    sharpest = strengths[i] > strengths[sharpest] ? i : sharpest;
  for (gsize i = fitter->first; i < fitter->end; i++) {
    if (i == sharpest
            ? strengths[i] == 0
            : strengths[i] < LEAST_STRENGTH ||
                  !is_peak (strengths, fitter->n, i, (gsize) (LEAST_GAP_S * fitter->rate_hz),
                            (gsize) (ECHO_S * fitter->rate_hz)))
      continue;

    AusCrackleFit fit =
        aus_crackle_fitter_fit (fitter, (double) (fitter->offset + i) / fitter->rate_hz, SLACK_S);

    if (fit.time_s >= done_s)
      g_array_append_val (fits, fit);
    done_s = MAX (done_s, fit.time_s + fit.two_cd_ms / 1250);
  }
}
