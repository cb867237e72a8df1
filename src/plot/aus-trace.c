#include "aus-trace.h"

gboolean
aus_trace_is_key (const char *key)
{
  return g_strv_contains ((const char *[]){ "raw", "filtered", "despiked", NULL }, key);
}

AusWaveform *
aus_trace_new (const char *key, const AusSignal *view, const AusChannel *channel,
               AusLabels **spikes)
{
  AusStage stage = g_str_equal (key, "filtered") ? AUS_STAGE_BREATH_BAND : AUS_STAGE_DESPIKED;

  *spikes = NULL;
  if (g_str_equal (key, "raw"))
    return aus_waveform_new (view, 1);
  if (stage == AUS_STAGE_DESPIKED)
    *spikes = aus_labels_ref (aus_channel_get_spikes (channel));
  return aus_waveform_new (aus_channel_get_signal (channel, stage),
                           aus_channel_get_scale (channel, stage));
}

AusWaveform *
aus_trace_new_usual (const AusChannel *channel)
{
  AusLabels *none;

  return aus_trace_new ("filtered", NULL, channel, &none);
}
