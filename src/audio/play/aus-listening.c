#include "aus-listening.h"

#include "aus-filter.h"
#include "aus-quieting.h"
#include "aus-vector.h"

#define RUMBLE_HZ 20
#define SETTLING_S 0.15 /* of the slowest filter, and longer than the limiter looks around */
#define STRETCH_S 1.0   /* filtered and limited at a time */
#define FADE_S 0.002
#define BAND_ORDER 4
#define LEAST_BAND_HZ 40 /* a narrower filter would ring for longer than it may settle */

#define LEVEL_FRAME_S 0.1
#define LEVEL_FRAMES 100
#define LEVEL_PERCENTILE 75
#define MAX_GAIN 300.0 /* about 50 dB; more would only raise the converter's noise */

#define LIMITER_CELL_S 0.001
#define LIMITER_REACH 8 /* cells */

/* Slowing is by waveform-similarity overlap-add (Verhelst and Roelands 1993). GStreamer's
 * scaletempo does the same, but swallows the end of a span and does not say where it is. The search
 * covers a whole period of 50 Hz. */
#define HOP_S 0.025
#define SEARCH_S 0.01
#define SEARCH_RATE_HZ 8000

static const struct {
  const char *key;
  guint order;
  double low_hz, high_hz;
} filters[] = {
  [AUS_LISTEN_UNFILTERED] = { "none", 2, RUMBLE_HZ, INFINITY },
  [AUS_LISTEN_LUNG] = { "lung", 4, 100, 1600 },
  [AUS_LISTEN_BELL] = { "bell", 2, RUMBLE_HZ, 200 },
  [AUS_LISTEN_DIAPHRAGM] = { "diaphragm", 2, 100, 500 },
};

struct _AusRenderer {
  AusSignal *signal;
  AusListening listening;
  AusFilter filter;    /* with no sections where the sound passes unchanged */
  AusQuieter *quieter; /* or NULL */
  double gain;
  double tempo; /* samples of the signal for each one made */

  gssize first, last; /* the pass under way */
  gssize made, length;
  double owed; /* what rounding has taken from earlier passes, so that a loop does not drift */

  float *stretch; /* the filtered and limited sound from stretch_first on */
  gssize stretch_first, stretch_n;

  gssize hop, centre; /* the centre of the last frame that was laid down */
  float *out, *fading, *candidates;
};

const char *
aus_listen_filter_get_key (AusListenFilter filter)
{
  return filters[filter].key;
}

AusListenFilter
aus_listen_filter_from_key (const char *key)
{
  for (guint i = 0; i < G_N_ELEMENTS (filters); i++)
    if (g_strcmp0 (key, filters[i].key) == 0)
      return i;
  return AUS_LISTEN_UNFILTERED;
}

double
aus_listening_get_position (const AusListening *listening, double played_s)
{
  double time_s = listening->from_s + MAX (played_s, 0) * listening->speed;
  double length_s = listening->end_s - listening->start_s;

  if (listening->loop && length_s > 0 && time_s >= listening->end_s)
    return listening->start_s + fmod (time_s - listening->start_s, length_s);
  return MIN (time_s, listening->end_s);
}

static AusFilter
design_filter (const AusListening *listening, double rate_hz)
{
  guint order = filters[listening->filter].order;
  double low_hz = filters[listening->filter].low_hz, high_hz = filters[listening->filter].high_hz;

  if (listening->high_hz > 0) {
    order = BAND_ORDER;
    low_hz = CLAMP (listening->low_hz, RUMBLE_HZ, 0.4 * rate_hz);
    high_hz = fmax (listening->high_hz, low_hz + LEAST_BAND_HZ);
  }

  /* Gain would turn an offset or rumble into distortion, so normalising always removes those. */
  if (listening->filter == AUS_LISTEN_UNFILTERED && !listening->normalize &&
      listening->high_hz <= 0)
    return (AusFilter){ 0 };
  if (high_hz > 0.45 * rate_hz)
    return aus_filter_high_pass (order, low_hz, rate_hz);
  return aus_filter_band_pass (order, low_hz, high_hz, rate_hz);
}

/* A percentile over frames from the whole sound: neither a click nor the choice of span moves it.
 */
static double
measure_gain (const AusSignal *signal, const AusFilter *filter)
{
  gsize frame = MIN (signal->n, (gsize) (LEVEL_FRAME_S * signal->rate_hz));
  gsize n_frames = MIN (signal->n / frame, LEVEL_FRAMES), n_levels = 0;
  g_autofree float *filtered = g_new (float, frame);
  double levels[LEVEL_FRAMES];

  for (gsize i = 0; i < n_frames; i++) {
    aus_filter_zero_phase (filter, signal->samples + i * (signal->n / n_frames), filtered, frame);
    double rms = aus_samples_rms (filtered + frame / 4, frame - frame / 2);
    if (rms > 1e-7) /* digital silence says nothing of the level */
      levels[n_levels++] = rms;
  }
  if (n_levels == 0)
    return 1;
  return MIN (AUS_LISTEN_TARGET_RMS / aus_vector_percentile (levels, n_levels, LEVEL_PERCENTILE),
              MAX_GAIN);
}

static gssize
get_cell (const AusRenderer *self)
{
  return MAX (1, (gssize) (LIMITER_CELL_S * self->signal->rate_hz));
}

/* Each cell takes the least gain that any cell within reach allows. A mean over less than that
 * reach smooths the steps and cannot rise above what a cell or its neighbours allow. */
static void
amplify_and_limit (float *samples, gssize n, gssize cell, double gain)
{
  gssize n_cells = (n + cell - 1) / cell;
  g_autofree double *held = g_new (double, n_cells);
  double previous = NAN;

  for (gssize c = 0; c < n_cells; c++)
    held[c] = gain;
  for (gssize c = 0; c < n_cells; c++) {
    float least, greatest;
    aus_samples_range (samples + c * cell, MIN (cell, n - c * cell), &least, &greatest);
    double peak = MAX (-least, greatest);
    if (peak * gain <= AUS_LISTEN_CEILING)
      continue;
    for (gssize k = MAX (0, c - LIMITER_REACH); k < MIN (n_cells, c + LIMITER_REACH + 1); k++)
      held[k] = MIN (held[k], AUS_LISTEN_CEILING / peak);
  }
  for (gssize c = 0; c < n_cells; c++) {
    gssize from = MAX (0, c - LIMITER_REACH + 1), to = MIN (n_cells, c + LIMITER_REACH);
    double smooth = aus_vector_mean (held + from, to - from);

    if (c == 0)
      previous = smooth;
    for (gssize i = 0; i < MIN (cell, n - c * cell); i++)
      samples[c * cell + i] *= previous + (smooth - previous) * (i + 1) / cell;
    previous = smooth;
  }
}

/* Margins on both sides make a sample come out the same in whichever stretch it lies. */
static void
prepare_stretch (AusRenderer *self, gssize first)
{
  const AusSignal *signal = self->signal;
  gssize margin = (SETTLING_S + (self->quieter != NULL) * AUS_QUIETING_REACH_S) * signal->rate_hz,
         cell = get_cell (self);
  gssize from = MAX (0, first - margin) / cell * cell;
  gssize last = MIN ((gssize) signal->n, first + (gssize) (STRETCH_S * signal->rate_hz));
  gssize n = MIN ((gssize) signal->n, last + margin) - from;

  self->stretch = g_renew (float, self->stretch, n);
  memcpy (self->stretch, signal->samples + from, n * sizeof (float));
  if (self->quieter != NULL)
    aus_quieter_apply (self->quieter, self->stretch, from, n);
  if (self->filter.n > 0)
    aus_filter_zero_phase (&self->filter, self->stretch, self->stretch, n);
  if (self->listening.normalize)
    amplify_and_limit (self->stretch, n, cell, self->gain);
  self->stretch_first = first;
  self->stretch_n = last - first;
  memmove (self->stretch, self->stretch + (first - from), self->stretch_n * sizeof (float));
}

/* Copies @n samples from @first on. Those outside the pass are silent. */
static void
fetch (AusRenderer *self, gssize first, gssize n, float *out)
{
  gssize from = MAX (first, self->first), to = MIN (first + n, self->last);

  memset (out, 0, n * sizeof (float));
  if (from >= to)
    return;
  if (from < self->stretch_first || to > self->stretch_first + self->stretch_n)
    prepare_stretch (self, MAX (self->first, from - 2 * self->hop));
  memcpy (out + (from - first), self->stretch + (from - self->stretch_first),
          (to - from) * sizeof (float));
}

/* Where in @candidates, up to @span, the sound is most like @wanted. */
static gssize
find_best_match (const float *wanted, const float *candidates, gssize n, gssize span, gssize step)
{
  gssize best = span / 2;
  double best_score = 0;

  for (gssize offset = 0; offset <= span; offset += step) {
    double product = 0, energy = 1e-30;
    for (gssize i = 0; i < n; i += step) {
      product += (double) wanted[i] * candidates[offset + i];
      energy += (double) candidates[offset + i] * candidates[offset + i];
    }
    if (product / sqrt (energy) > best_score) {
      best_score = product / sqrt (energy);
      best = offset;
    }
  }
  return best;
}

/* Fades from the sound after the last frame's centre into the sound before the next one's. */
static void
make_slowed_hop (AusRenderer *self)
{
  gssize hop = self->hop, search = SEARCH_S * self->signal->rate_hz;
  gssize step = MAX (1, (gssize) (self->signal->rate_hz / SEARCH_RATE_HZ));
  gssize due = self->first + llround ((self->made + hop) * self->tempo);
  /* Frames stay inside the pass where they can, so that its ends are not watered down. */
  gssize lowest = MAX (MIN (due - search, self->last - hop - search) - hop, self->first);

  fetch (self, self->centre, hop, self->fading);
  fetch (self, lowest, hop + 2 * search, self->candidates);

  gssize offset = find_best_match (self->fading, self->candidates, hop, 2 * search, step);
  for (gssize i = 0; i < hop; i++) {
    double rising = 0.5 - 0.5 * cos (G_PI * i / hop);
    self->out[i] = (1 - rising) * self->fading[i] + rising * self->candidates[offset + i];
  }
  self->centre = lowest + offset + hop;
}

static void
begin_pass (AusRenderer *self, double from_s)
{
  double exact = (self->listening.end_s - from_s) * self->signal->rate_hz / self->tempo;

  self->first = self->centre = aus_signal_index_at (self->signal, from_s);
  self->last = aus_signal_index_at (self->signal, self->listening.end_s);
  self->made = 0;
  self->length = MAX (0, llround (exact + self->owed));
  self->owed += exact - self->length;
}

AusRenderer *
aus_renderer_new (const AusSignal *signal, const AusListening *listening)
{
  AusRenderer *self = g_new0 (AusRenderer, 1);

  self->signal = aus_signal_ref (signal);
  self->listening = *listening;
  self->filter = design_filter (listening, signal->rate_hz);
  if (listening->less_noise || listening->less_heart)
    self->quieter = aus_quieter_new (signal, listening->less_noise, listening->less_heart);
  self->gain = listening->normalize && signal->n > 0 ? measure_gain (signal, &self->filter) : 1;
  /* An octave up is half the speed, played at twice the rate. */
  self->tempo = listening->speed / (listening->octave ? 2 : 1);
  self->hop = HOP_S * signal->rate_hz;
  self->out = g_new (float, self->hop);
  self->fading = g_new (float, self->hop);
  self->candidates = g_new (float, self->hop + 2 * (gssize) (SEARCH_S * signal->rate_hz));
  begin_pass (self, listening->from_s);
  return self;
}

void
aus_renderer_free (AusRenderer *renderer)
{
  aus_signal_unref (renderer->signal);
  g_clear_pointer (&renderer->quieter, aus_quieter_free);
  g_free (renderer->stretch);
  g_free (renderer->out);
  g_free (renderer->fading);
  g_free (renderer->candidates);
  g_free (renderer);
}

double
aus_renderer_get_rate (const AusRenderer *renderer)
{
  return renderer->signal->rate_hz * (renderer->listening.octave ? 2 : 1);
}

const float *
aus_renderer_next (AusRenderer *renderer, gsize *n)
{
  AusRenderer *self = renderer;
  double fade = FADE_S * aus_renderer_get_rate (self);

  if (self->made == self->length && self->listening.loop)
    begin_pass (self, self->listening.start_s);

  gssize count = MIN (self->hop, self->length - self->made);
  if (self->tempo == 1)
    fetch (self, self->first + self->made, count, self->out);
  else
    make_slowed_hop (self);

  /* A cut in mid-wave would click, and be taken for a crackle. */
  for (gssize i = 0; i < count; i++) {
    gssize from_edge = MIN (self->made + i + 1, self->length - self->made - i);
    if (from_edge < fade)
      self->out[i] *= from_edge / fade;
  }
  self->made += count;
  *n = count;
  return self->out;
}
