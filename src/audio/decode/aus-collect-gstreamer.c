/* Everything but plain samples: source ! decoder ! audioconvert ! appsink, pulled by the caller. */
#include "aus-collector.h"
#include "aus-stream-src.h"

#include <gst/app/gstappsink.h>
#include <gst/audio/audio.h>
#include <gst/pbutils/pbutils.h>

#define POLL_INTERVAL (20 * GST_MSECOND)
#define QUEUED_BUFFERS 32
/* A decoder that neither reads nor gives anything for so many polls never will. */
#define MOST_IDLE_POLLS 3000
/* Containers round their time stamps; a jump beyond this is lost sound. */
#define LEAST_GAP_S 0.02

typedef struct {
  AusAudioSource *source;
  AusCollector *collector;
  GstElement *pipeline, *reader, *converter, *sink;
  GstClockTime next_time;
  gboolean started;
  GError *failure; /* the first that GStreamer reported */
  char *missing;   /* the description of a plugin that it wanted */
} Run;

static gboolean
fail_missing (const AusAudioSource *source, const char *plugin, GError **error)
{
  return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_MISSING_PLUGIN,
                                _ ("a GStreamer plugin is missing: %s"), plugin);
}

static GstElement *
add_element (Run *run, const char *factory, const char *package, GError **error)
{
  GstElement *element = gst_element_factory_make (factory, NULL);

  if (element == NULL) {
    g_autofree char *plugin = g_strdup_printf ("%s (%s)", factory, package);
    fail_missing (run->source, plugin, error);
    return NULL;
  }
  gst_bin_add (GST_BIN (run->pipeline), element);
  return element;
}

/* Only these types are opened. Playlists and manifests would reach for the network, and scores
 * would start a synthesiser; the pictures of a video are left undecoded. */
static gboolean
is_wanted (const GstCaps *caps)
{
  static const char *const containers[] = {
    "application/ogg",
    "application/x-3gp",
    "application/x-apetag",
    "application/x-id3",
    "video/ogg",
    "video/quicktime",
    "video/webm",
    "video/x-matroska",
    "video/x-ms-asf",
    "video/x-msvideo",
    NULL,
  };
  static const char *const not_recordings[] = {
    "audio/midi",      "audio/mobile-xmf", "audio/riff-midi", "audio/x-mod",
    "audio/x-mpegurl", "audio/x-ms-asx",   "audio/x-scpls",   NULL,
  };

  if (gst_caps_get_size (caps) == 0)
    return FALSE;

  const char *type = gst_structure_get_name (gst_caps_get_structure (caps, 0));
  return g_strv_contains (containers, type) ||
         (g_str_has_prefix (type, "audio/") && !g_strv_contains (not_recordings, type));
}

static gboolean
on_autoplug_continue (GstElement *decoder, GstPad *pad, GstCaps *caps, gpointer unused)
{
  return is_wanted (caps);
}

/* The default track sorts first, and then they go by their place in the file. */
static char *
dup_rank (GstPad *pad)
{
  g_autoptr (GstEvent) start = gst_pad_get_sticky_event (pad, GST_EVENT_STREAM_START, 0);
  GstStreamFlags flags = 0;
  const char *id = "";

  if (start != NULL) {
    gst_event_parse_stream_flags (start, &flags);
    gst_event_parse_stream_start (start, &id);
  }
  return g_strdup_printf ("%d%s",
                          flags & GST_STREAM_FLAG_SELECT     ? 0
                          : flags & GST_STREAM_FLAG_UNSELECT ? 2
                                                             : 1,
                          id);
}

typedef struct {
  GstPad *pad;
  char *rank;
  guint n_tracks;
} Choice;

static gboolean
consider_track (GstElement *decoder, GstPad *pad, gpointer data)
{
  g_autoptr (GstCaps) caps = gst_pad_query_caps (pad, NULL);
  g_autofree char *rank = dup_rank (pad);
  Choice *choice = data;

  if (is_wanted (caps) && (choice->n_tracks++ == 0 || strcmp (rank, choice->rank) < 0)) {
    g_free (choice->rank);
    choice->rank = g_steal_pointer (&rank);
    choice->pad = pad;
  }
  return TRUE;
}

static void
on_no_more_pads (GstElement *decoder, Run *run)
{
  g_autoptr (GstPad) input = gst_element_get_static_pad (run->converter, "sink");
  g_autoptr (GError) error =
      g_error_new_literal (GST_STREAM_ERROR, GST_STREAM_ERROR_WRONG_TYPE, "no audio stream");
  Choice choice = { 0 };

  /* The tracks appear in any order, so none is taken before all are there. */
  gst_element_foreach_src_pad (decoder, consider_track, &choice);
  g_free (choice.rank);
  run->source->n_tracks = MAX (run->source->n_tracks, choice.n_tracks);
  if (choice.pad != NULL && !gst_pad_is_linked (input))
    gst_pad_link (choice.pad, input);
  if (!gst_pad_is_linked (input))
    gst_element_post_message (decoder, gst_message_new_error (GST_OBJECT (decoder), error, NULL));
}

static gboolean
add_decoder (Run *run, GError **error)
{
  if (run->source->route == AUS_ROUTE_FLAC) {
    GstElement *parser = add_element (run, "flacparse", "gst-plugins-good", error);
    GstElement *decoder = parser ? add_element (run, "flacdec", "gst-plugins-good", error) : NULL;

    if (decoder != NULL)
      gst_element_link_many (run->reader, parser, decoder, run->converter, NULL);
    return decoder != NULL;
  }

  GstElement *decoder = add_element (run, "decodebin", "gst-plugins-base", error);
  if (decoder == NULL)
    return FALSE;
  g_signal_connect (decoder, "autoplug-continue", G_CALLBACK (on_autoplug_continue), NULL);
  g_signal_connect (decoder, "no-more-pads", G_CALLBACK (on_no_more_pads), run);
  gst_element_link (run->reader, decoder);
  return TRUE;
}

static gboolean
build_pipeline (Run *run, GError **error)
{
  g_autoptr (GstCaps) caps =
      gst_caps_new_simple ("audio/x-raw", "format", G_TYPE_STRING, GST_AUDIO_NE (F32), "layout",
                           G_TYPE_STRING, "interleaved", NULL);

  run->reader = aus_stream_src_new (run->source);
  run->sink = g_object_new (GST_TYPE_APP_SINK, "caps", caps, "sync", FALSE, "max-buffers",
                            QUEUED_BUFFERS, "enable-last-sample", FALSE, NULL);
  gst_bin_add_many (GST_BIN (run->pipeline), run->reader, run->sink, NULL);
  run->converter = add_element (run, "audioconvert", "gst-plugins-base", error);
  if (run->converter == NULL)
    return FALSE;
  gst_element_link (run->converter, run->sink);
  return add_decoder (run, error);
}

static void
read_messages (Run *run)
{
  GstBus *bus = GST_ELEMENT_BUS (run->pipeline);

  for (GstMessage *message; (message = gst_bus_pop (bus)) != NULL; gst_message_unref (message)) {
    if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_ERROR && run->failure == NULL)
      gst_message_parse_error (message, &run->failure, NULL);
    else if (gst_is_missing_plugin_message (message) && run->missing == NULL)
      run->missing = gst_missing_plugin_message_get_description (message);
    else if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_TOC)
      run->source->has_marks = TRUE;
  }
}

static double
query_duration (Run *run)
{
  gint64 duration = 0;

  if (run->started || !gst_element_query_duration (run->pipeline, GST_FORMAT_TIME, &duration))
    return 0;
  return (double) MAX (duration, 0) / GST_SECOND;
}

static gboolean
fill_gap (Run *run, GstBuffer *buffer, guint rate_hz, gsize n_frames, GError **error)
{
  GstClockTime time = GST_BUFFER_PTS (buffer);
  GstClockTime expected = run->next_time;

  if (!GST_CLOCK_TIME_IS_VALID (time))
    return TRUE;
  run->next_time = time + gst_util_uint64_scale (n_frames, GST_SECOND, rate_hz);
  if (!GST_CLOCK_TIME_IS_VALID (expected) || time < expected + (guint64) (LEAST_GAP_S * GST_SECOND))
    return TRUE;
  return aus_collector_add_gap (
      run->collector, gst_util_uint64_scale_round (time - expected, rate_hz, GST_SECOND), error);
}

static gboolean
take_sample (Run *run, GstSample *sample, GError **error)
{
  const GstStructure *format = gst_caps_get_structure (gst_sample_get_caps (sample), 0);
  GstBuffer *buffer = gst_sample_get_buffer (sample);
  int rate_hz = 0;
  int n_channels = 0;

  gst_structure_get_int (format, "rate", &rate_hz);
  gst_structure_get_int (format, "channels", &n_channels);
  if (!aus_collector_set_format (run->collector, rate_hz, n_channels, query_duration (run), error))
    return FALSE;
  run->started = TRUE;

  gsize size = gst_buffer_get_size (buffer);
  gsize n_frames = size / sizeof (float) / MAX (n_channels, 1);
  g_autofree float *samples = g_malloc (size);
  gst_buffer_extract (buffer, 0, samples, size);
  return fill_gap (run, buffer, rate_hz, n_frames, error) &&
         aus_collector_add (run->collector, samples, n_frames, error);
}

/* FALSE is the collector's or the user's stop; GStreamer's own is left in the run. */
static gboolean
pull_samples (Run *run, const AusProgress *progress, GError **error)
{
  GstAppSink *sink = GST_APP_SINK (run->sink);
  double reported = -1;

  for (guint idle = 0; !aus_collector_is_done (run->collector); idle++) {
    read_messages (run);

    /* What was decoded before a failure is still in the sink's queue. */
    g_autoptr (GstSample) sample =
        gst_app_sink_try_pull_sample (sink, run->failure != NULL ? 0 : POLL_INTERVAL);
    double fraction = aus_stream_src_get_fraction (AUS_STREAM_SRC (run->reader));

    if (sample != NULL && !take_sample (run, sample, error))
      return FALSE;
    if (sample == NULL && (run->failure != NULL || gst_app_sink_is_eos (sink)))
      break;
    if (sample != NULL || fraction != reported)
      idle = 0;
    if (idle > MOST_IDLE_POLLS)
      return aus_audio_source_fail (run->source, error, AUS_DECODE_ERROR_DAMAGED,
                                    _ ("the file is damaged"));
    if (fraction != reported && sample != NULL
            ? !aus_progress_report (progress, fraction, NULL, error)
            : !aus_progress_check (progress, error))
      return FALSE;
    reported = fraction;
  }
  read_messages (run);
  return TRUE;
}

static gboolean
judge_outcome (Run *run, GError **error)
{
  const AusAudioSource *source = run->source;
  const GError *unreadable = aus_stream_src_get_error (AUS_STREAM_SRC (run->reader));

  if (unreadable != NULL) {
    g_propagate_error (error, g_error_copy (unreadable));
    return FALSE;
  }
  if (aus_collector_has_sound (run->collector)) {
    if (run->failure != NULL && !aus_collector_is_done (run->collector))
      aus_collector_set_broken_off (run->collector);
    return TRUE;
  }
  if (run->missing != NULL)
    return fail_missing (source, run->missing, error);
  if (run->failure == NULL)
    return TRUE;

  gboolean unknown =
      g_error_matches (run->failure, GST_STREAM_ERROR, GST_STREAM_ERROR_TYPE_NOT_FOUND) ||
      g_error_matches (run->failure, GST_STREAM_ERROR, GST_STREAM_ERROR_WRONG_TYPE);
  if (unknown && source->offset == 0 && source->route == AUS_ROUTE_ANY)
    return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_NOT_AUDIO,
                                  _ ("this is not an audio file"));
  return aus_audio_source_fail (
      source, error, AUS_DECODE_ERROR_DAMAGED,
      _ ("the file is damaged or unfinished, or its coding is not supported"));
}

gboolean
aus_gstreamer_init (GError **error)
{
  /* Thread-safe, and quick after the first time. */
  if (!gst_init_check (NULL, NULL, error))
    return FALSE;
  gst_pb_utils_init ();
  return TRUE;
}

gboolean
aus_collect_gstreamer (AusAudioSource *source, AusCollector *collector, const AusProgress *progress,
                       GError **error)
{
  if (!aus_gstreamer_init (error))
    return FALSE;

  g_autoptr (GstElement) pipeline = gst_object_ref_sink (gst_pipeline_new (NULL));
  Run run = { source, collector, pipeline, .next_time = GST_CLOCK_TIME_NONE };
  gboolean ok = build_pipeline (&run, error);

  if (ok && gst_element_set_state (pipeline, GST_STATE_PLAYING) != GST_STATE_CHANGE_FAILURE)
    ok = pull_samples (&run, progress, error);
  else
    read_messages (&run);
  gst_element_set_state (pipeline, GST_STATE_NULL);
  ok = ok && judge_outcome (&run, error);
  g_clear_error (&run.failure);
  g_free (run.missing);
  return ok;
}
