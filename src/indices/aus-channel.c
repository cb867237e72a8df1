#include "aus-channel-private.h"

#include "aus-despike.h"
#include "aus-filter.h"
#include "aus-methods.h"

#define RATE_HZ AUS_ANALYSIS_RATE_HZ
#define FILTER_ORDER 4
#define NOTCH_Q 30
#define LEAST_CLEAN_S 1.0
#define LEAST_SELECTION_S 0.25
#define LEAST_DROPOUT_S 0.2
/* Far under one step of a 24-bit recording, and above what a filter leaves of a constant. */
#define SILENT_PEAK 1e-10

struct _AusChannel {
  AusChannel *parent; /* of a selection */
  AusStretch span;    /* within the parent */
  AusChannel *lender; /* of the stages, where it was relabelled */
  AusLabels *labels, *suggestions;
  AusSettings settings;
  GArray *clean, *clean_low;

  /* Each stage is made once, by whichever thread asks first. */
  gsize made[AUS_N_STAGES];
  AusSignal *signals[AUS_N_STAGES];
  double scales[AUS_N_STAGES];
  AusLabels *spikes; /* made with the despiked stage */
};

static gsize
halve (gsize position)
{
  return (position + 1) / 2;
}

AusChannel *
aus_channel_new (const AusSignal *signal, const AusLabels *labels, const AusLabels *suggestions,
                 const AusSettings *settings)
{
  AusChannel *channel = g_atomic_rc_box_new0 (AusChannel);
  g_autoptr (GArray) artifacts = NULL;

  g_assert (signal->rate_hz == RATE_HZ);
  channel->labels = labels != NULL ? aus_labels_ref (labels) : aus_labels_new ();
  channel->suggestions = suggestions != NULL ? aus_labels_ref (suggestions) : aus_labels_new ();
  channel->settings = settings != NULL ? *settings : AUS_SETTINGS_DEFAULT;
  channel->signals[AUS_STAGE_RAW] = aus_signal_ref (signal);
  channel->scales[AUS_STAGE_RAW] = 1;
  channel->made[AUS_STAGE_RAW] = TRUE;

  artifacts = aus_spans_from_labels (channel->labels, AUS_LABEL_ARTIFACT, signal);
  channel->clean = aus_spans_invert (artifacts, signal->n);
  channel->clean_low = aus_spans_new ();
  AUS_FOR_EACH_SPAN (span, channel->clean)
  {
    aus_spans_append (channel->clean_low, halve (span->start), halve (span->end));
  }
  return channel;
}

gboolean
aus_channel_sounds_alike (const AusChannel *a, const AusChannel *b)
{
  return a->signals[AUS_STAGE_RAW] == b->signals[AUS_STAGE_RAW] && a->parent == b->parent &&
         a->settings.notch_hz == b->settings.notch_hz &&
         a->settings.smoother == b->settings.smoother && a->clean->len == b->clean->len &&
         (a->clean->len == 0 ||
          memcmp (a->clean->data, b->clean->data, a->clean->len * sizeof (AusStretch)) == 0);
}

static AusChannel *
get_lender (const AusChannel *channel)
{
  return channel->lender != NULL ? channel->lender : (AusChannel *) channel;
}

AusChannel *
aus_channel_relabel (const AusChannel *earlier, const AusSignal *signal, const AusLabels *labels,
                     const AusLabels *suggestions, const AusSettings *settings)
{
  AusChannel *channel = aus_channel_new (signal, labels, suggestions, settings);

  if (earlier != NULL && aus_channel_sounds_alike (channel, earlier))
    channel->lender = aus_channel_ref (get_lender (earlier));
  return channel;
}

static AusSignal *
copy_span (const AusSignal *signal, gsize start, gsize end)
{
  AusSignal *copy = aus_signal_new (end - start, signal->rate_hz);

  memcpy (copy->samples, signal->samples + start, copy->n * sizeof (float));
  return copy;
}

/* The parts of @labels within @span, with times from its start. */
static AusLabels *
crop_labels (const AusLabels *labels, AusStretch span)
{
  double start_s = (double) span.start / RATE_HZ, end_s = (double) span.end / RATE_HZ;
  AusLabels *cropped = aus_labels_new ();

  for (guint i = 0; i < labels->n && labels->items[i].start_s < end_s; i++) {
    AusLabel label = labels->items[i];

    if (label.end_s <= start_s)
      continue;
    label.start_s = fmax (label.start_s, start_s) - start_s;
    label.end_s = fmin (label.end_s, end_s) - start_s;
    aus_labels_add (cropped, &label);
  }
  return cropped;
}

AusChannel *
aus_channel_select (const AusChannel *channel, double start_s, double end_s)
{
  const AusSignal *whole = channel->signals[AUS_STAGE_RAW];
  AusStretch span = { aus_signal_index_at (whole, fmin (start_s, end_s)),
                      aus_signal_index_at (whole, fmax (start_s, end_s)) };
  g_autoptr (AusSignal) signal = copy_span (whole, span.start, span.end);
  g_autoptr (AusLabels) labels = crop_labels (channel->labels, span);
  g_autoptr (AusLabels) suggestions = crop_labels (channel->suggestions, span);
  AusChannel *selection = aus_channel_new (signal, labels, suggestions, &channel->settings);

  selection->parent = aus_channel_ref (channel);
  selection->span = span;
  return selection;
}

AusChannel *
aus_channel_ref (const AusChannel *channel)
{
  return g_atomic_rc_box_acquire ((AusChannel *) channel);
}

static void
clear_channel (gpointer data)
{
  AusChannel *channel = data;

  g_clear_pointer (&channel->parent, aus_channel_unref);
  g_clear_pointer (&channel->lender, aus_channel_unref);
  g_clear_pointer (&channel->spikes, aus_labels_unref);
  aus_labels_unref (channel->labels);
  aus_labels_unref (channel->suggestions);
  g_array_unref (channel->clean);
  g_array_unref (channel->clean_low);
  for (guint stage = 0; stage < AUS_N_STAGES; stage++)
    g_clear_pointer (&channel->signals[stage], aus_signal_unref);
}

void
aus_channel_unref (AusChannel *channel)
{
  g_atomic_rc_box_release_full (channel, clear_channel);
}

static gboolean
is_silent (const AusChannel *channel)
{
  const float *samples = channel->signals[AUS_STAGE_RAW]->samples;
  float first = samples[g_array_index (channel->clean, AusStretch, 0).start];

  AUS_FOR_EACH_SPAN (span, channel->clean)
  {
    for (gsize i = span->start; i < span->end; i++)
      if (fabsf (samples[i] - first) > SILENT_PEAK)
        return FALSE;
  }
  return TRUE;
}

gboolean
aus_channel_check (const AusChannel *channel, GError **error)
{
  gsize n_clean = aus_spans_count (channel->clean);

  if (2 * n_clean < channel->signals[AUS_STAGE_RAW]->n)
    return aus_index_fail (error, AUS_INDEX_ERROR_MOSTLY_ARTIFACT);
  if (channel->parent == NULL && n_clean < LEAST_CLEAN_S * RATE_HZ)
    return aus_index_fail (error, AUS_INDEX_ERROR_TOO_SHORT);
  if (n_clean < LEAST_SELECTION_S * RATE_HZ)
    return aus_index_fail (error, AUS_INDEX_ERROR_SELECTION_TOO_SHORT);
  return !is_silent (channel) || aus_index_fail (error, AUS_INDEX_ERROR_SILENT);
}

double
aus_channel_measure_dropouts (const AusChannel *channel)
{
  const float *samples = channel->signals[AUS_STAGE_RAW]->samples;
  double total = 0;

  AUS_FOR_EACH_SPAN (span, channel->clean)
  {
    for (gsize start = span->start, end = start; start < span->end; start = end) {
      while (++end < span->end && samples[end] == samples[start])
        continue;
      if (end - start >= LEAST_DROPOUT_S * RATE_HZ)
        total += end - start;
    }
  }
  return total > 0 ? total / aus_spans_count (channel->clean) : 0;
}

static AusSignal *
make_spiky (const AusChannel *channel)
{
  AusFilter filter = aus_filter_high_pass (FILTER_ORDER, 80, RATE_HZ);
  AusSignal *signal = aus_filter_apply (&filter, channel->signals[AUS_STAGE_RAW]);

  if (channel->settings.notch_hz > 0) {
    filter = aus_filter_notch (channel->settings.notch_hz, NOTCH_Q, RATE_HZ);
    aus_filter_zero_phase (&filter, signal->samples, signal->samples, signal->n);
  }
  return signal;
}

static AusSignal *
make_despiked (AusChannel *channel)
{
  AusSignal *signal = make_spiky (channel);
  g_autoptr (GArray) spikes = aus_despike (signal, channel->clean, channel->settings.smoother);

  channel->spikes = aus_labels_new ();
  AUS_FOR_EACH_SPAN (span, spikes)
  {
    aus_labels_add (channel->spikes,
                    &(AusLabel){ (double) span->start / RATE_HZ, (double) span->end / RATE_HZ,
                                 AUS_LABEL_ARTIFACT });
  }
  return signal;
}

static AusSignal *
make_low_band (const AusSignal *raw)
{
  AusFilter filter = aus_filter_low_pass (FILTER_ORDER, 1000, RATE_HZ);
  float *samples = g_new (float, raw->n + 1);
  gsize n = halve (raw->n);

  aus_filter_zero_phase (&filter, raw->samples, samples, raw->n);
  for (gsize i = 0; i < n; i++)
    samples[i] = samples[2 * i];
  return aus_signal_new_take (g_renew (float, samples, n + 1), n, RATE_HZ / 2.0);
}

static AusSignal *
filter_stage (AusChannel *channel, AusStage stage)
{
  AusFilter breath_band = aus_filter_band_pass (FILTER_ORDER, 100, 1600, RATE_HZ);

  if (stage == AUS_STAGE_SPIKY)
    return make_spiky (channel);
  if (stage == AUS_STAGE_DESPIKED)
    return make_despiked (channel);
  if (stage == AUS_STAGE_LOW_BAND)
    return make_low_band (channel->signals[AUS_STAGE_RAW]);
  return aus_filter_apply (&breath_band, channel->signals[AUS_STAGE_RAW]);
}

static AusSignal *
cut_stage (AusChannel *selection, AusStage stage)
{
  const AusSignal *whole = aus_channel_get_signal (selection->parent, stage);
  AusStretch span = selection->span;

  if (stage == AUS_STAGE_DESPIKED)
    selection->spikes = crop_labels (aus_channel_get_spikes (selection->parent), span);
  if (stage == AUS_STAGE_LOW_BAND)
    return copy_span (whole, span.start / 2, span.start / 2 + halve (span.end - span.start));
  return copy_span (whole, span.start, span.end);
}

static void
make_stage (AusChannel *channel, AusStage stage)
{
  AusSignal *signal = (channel->parent != NULL ? cut_stage : filter_stage) (channel, stage);
  AusSpanSummary clean =
      aus_spans_summarize (aus_channel_get_clean (channel, stage), signal->samples);
  double before = channel->parent != NULL ? aus_channel_get_scale (channel->parent, stage) : 1;
  double scale = stage == AUS_STAGE_BREATH_BAND ? clean.peak : clean.deviation, gain;

  if (clean.peak * before < SILENT_PEAK)
    scale = 1;
  gain = 1 / scale;
  for (gsize i = 0; i < signal->n; i++)
    signal->samples[i] = (signal->samples[i] - clean.mean) * gain;
  channel->signals[stage] = signal;
  channel->scales[stage] = before * scale;
}

const AusSignal *
aus_channel_get_signal (const AusChannel *channel, AusStage stage)
{
  AusChannel *cache = get_lender (channel);

  if (g_once_init_enter (&cache->made[stage])) {
    make_stage (cache, stage);
    g_once_init_leave (&cache->made[stage], TRUE);
  }
  return cache->signals[stage];
}

double
aus_channel_get_scale (const AusChannel *channel, AusStage stage)
{
  aus_channel_get_signal (channel, stage);
  return get_lender (channel)->scales[stage];
}

const AusLabels *
aus_channel_get_spikes (const AusChannel *channel)
{
  aus_channel_get_signal (channel, AUS_STAGE_DESPIKED);
  return get_lender (channel)->spikes;
}

const AusLabels *
aus_channel_get_labels (const AusChannel *channel)
{
  return channel->labels;
}

const AusLabels *
aus_channel_get_suggestions (const AusChannel *channel)
{
  return channel->suggestions;
}

const GArray *
aus_channel_get_clean (const AusChannel *channel, AusStage stage)
{
  return stage == AUS_STAGE_LOW_BAND ? channel->clean_low : channel->clean;
}

const AusSettings *
aus_channel_get_settings (const AusChannel *channel)
{
  return &channel->settings;
}

GArray *
aus_channel_cut (const AusChannel *channel, AusStage stage, gsize *length, gsize hop,
                 AusIndexError none, GError **error)
{
  g_autoptr (GArray) starts = NULL;

  if (!aus_channel_check (channel, error))
    return NULL;
  if (channel->parent != NULL)
    *length = MIN (*length, aus_channel_get_signal (channel, stage)->n);
  starts = aus_spans_cut (aus_channel_get_clean (channel, stage), *length, hop, FALSE);
  if (starts->len > 0)
    return g_steal_pointer (&starts);
  aus_index_fail (error, none);
  return NULL;
}

const AusLabels *
aus_channel_get_phases (const AusChannel *channel)
{
  return aus_labels_have_phases (channel->labels) ? channel->labels : channel->suggestions;
}
