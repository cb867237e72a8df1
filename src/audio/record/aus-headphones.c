#include "aus-headphones.h"

#include "aus-decode.h"
#include "aus-playback.h"

#include <gst/app/gstappsrc.h>
#include <gst/audio/audio.h>

#define PIPELINE                                                                                   \
  "appsrc name=source is-live=true format=time ! audioconvert ! audioresample name=last"
#define MAX_BEHIND_S 0.15
#define OUTPUT_BUFFER_US 100000

struct _AusHeadphones {
  GstElement *pipeline;
  GstAppSrc *source;
};

AusHeadphones *
aus_headphones_open (guint rate_hz, GError **error)
{
  if (!aus_gstreamer_init (error))
    return NULL;

  GstElement *pipeline = gst_parse_launch_full (PIPELINE, NULL, GST_PARSE_FLAG_FATAL_ERRORS, error);
  g_autoptr (GstElement) owned = pipeline != NULL ? gst_object_ref_sink (pipeline) : NULL;
  GstElement *sink = pipeline != NULL ? aus_audio_sink_open (error) : NULL;
  GstAudioInfo info;

  if (sink == NULL)
    return NULL;
  if (GST_IS_BASE_SINK (sink))
    g_object_set (sink, "sync", FALSE, NULL);
  if (GST_IS_AUDIO_BASE_SINK (sink))
    g_object_set (sink, "buffer-time", (gint64) OUTPUT_BUFFER_US, NULL);
  gst_bin_add (GST_BIN (pipeline), sink);
  g_autoptr (GstElement) last = gst_bin_get_by_name (GST_BIN (pipeline), "last");
  gst_element_link (last, sink);

  AusHeadphones *self = g_new (AusHeadphones, 1);
  self->pipeline = g_steal_pointer (&owned);
  self->source = GST_APP_SRC (gst_bin_get_by_name (GST_BIN (pipeline), "source"));
  gst_audio_info_set_format (&info, GST_AUDIO_FORMAT_F32, rate_hz, 1, NULL);
  g_autoptr (GstCaps) caps = gst_audio_info_to_caps (&info);
  gst_app_src_set_caps (self->source, caps);
  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  return self;
}

void
aus_headphones_close (AusHeadphones *headphones)
{
  gst_element_set_state (headphones->pipeline, GST_STATE_NULL);
  gst_object_unref (headphones->source);
  gst_object_unref (headphones->pipeline);
  g_free (headphones);
}

void
aus_headphones_push (AusHeadphones *headphones, const AusFrames *frames, guint channel)
{
  gsize most = MAX_BEHIND_S * frames->rate_hz, n = MIN (frames->n_frames, most);

  if (n == 0 || gst_app_src_get_current_level_bytes (headphones->source) > most * sizeof (float))
    return;

  const float *from = frames->samples + (frames->n_frames - n) * frames->n_channels + channel - 1;
  float *samples = g_new (float, n);
  for (gsize i = 0; i < n; i++)
    samples[i] = from[i * frames->n_channels];
  gst_app_src_push_buffer (headphones->source,
                           gst_buffer_new_wrapped (samples, n * sizeof (float)));
}
