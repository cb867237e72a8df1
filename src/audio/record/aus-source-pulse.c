#include "aus-source.h"

#include <pulse/pulseaudio.h>

#define PATIENCE_US (3 * G_USEC_PER_SEC)

struct _AusServer {
  pa_mainloop *loop;
  pa_context *context;
};

/* Returns how many things happened, or a negative number once the server is gone. */
static int
iterate (AusServer *server, int wait_ms)
{
  if (!PA_CONTEXT_IS_GOOD (pa_context_get_state (server->context)) ||
      pa_mainloop_prepare (server->loop, 1000 * wait_ms) < 0 || pa_mainloop_poll (server->loop) < 0)
    return -1;
  return pa_mainloop_dispatch (server->loop);
}

static gboolean
wait_more (AusServer *server, gint64 since_us)
{
  return g_get_monotonic_time () - since_us < PATIENCE_US &&
         iterate (server, AUS_SOURCE_WAIT_MS) >= 0;
}

/* Takes @question, which may be NULL. */
static gboolean
await_answer (AusServer *server, pa_operation *question)
{
  gint64 since_us = g_get_monotonic_time ();

  if (question == NULL)
    return FALSE;
  while (pa_operation_get_state (question) == PA_OPERATION_RUNNING && wait_more (server, since_us))
    continue;

  gboolean done = pa_operation_get_state (question) == PA_OPERATION_DONE;
  if (!done)
    pa_operation_cancel (question);
  pa_operation_unref (question);
  return done;
}

AusServer *
aus_server_connect (void)
{
  AusServer *server = g_new (AusServer, 1);
  gint64 since_us = g_get_monotonic_time ();

  server->loop = pa_mainloop_new ();
  server->context = pa_context_new (pa_mainloop_get_api (server->loop), "Auscult");
  pa_context_connect (server->context, NULL, PA_CONTEXT_NOAUTOSPAWN, NULL);
  while (pa_context_get_state (server->context) != PA_CONTEXT_READY) {
    if (!wait_more (server, since_us)) {
      aus_server_close (server);
      return NULL;
    }
  }
  return server;
}

void
aus_server_close (AusServer *server)
{
  pa_context_disconnect (server->context);
  pa_context_unref (server->context);
  pa_mainloop_free (server->loop);
  g_free (server);
}

typedef struct {
  GPtrArray *inputs;
  char *default_id;
} Listing;

static void
on_server_info (pa_context *context, const pa_server_info *info, void *listing)
{
  if (info != NULL)
    ((Listing *) listing)->default_id = g_strdup (info->default_source_name);
}

static void
on_listed (pa_context *context, const pa_source_info *info, int last, void *data)
{
  const Listing *listing = data;

  if (info != NULL)
    g_ptr_array_add (
        listing->inputs,
        aus_input_new ((AusInput){ (char *) info->name, (char *) info->description,
                                   g_strcmp0 (info->name, listing->default_id) == 0,
                                   info->monitor_of_sink != PA_INVALID_INDEX, .served = TRUE }));
}

gboolean
aus_server_list_inputs (AusServer *server, GPtrArray *inputs)
{
  Listing listing = { inputs };
  gboolean listed =
      await_answer (server,
                    pa_context_get_server_info (server->context, on_server_info, &listing)) &&
      await_answer (server, pa_context_get_source_info_list (server->context, on_listed, &listing));

  g_free (listing.default_id);
  return listed;
}

typedef struct {
  AusInputSource source;
  AusServer *server;
  pa_stream *stream;
  pa_channel_map map;
  char *id;
  guint32 index;
  gboolean removed;
} Stream;

static void
on_source (pa_context *context, const pa_source_info *info, int last, void *data)
{
  Stream *self = data;

  if (info == NULL)
    return;

  pa_sample_format_t format = info->sample_spec.format;
  gsize size = format == PA_SAMPLE_S24_32NE ? 3 : pa_sample_size_of_format (format);
  self->source.format = (AusWavFormat){ info->sample_spec.rate, info->sample_spec.channels,
                                        size <= 2   ? AUS_WAV_16_BIT
                                        : size == 3 ? AUS_WAV_24_BIT
                                                    : AUS_WAV_FLOAT };
  self->map = info->channel_map;
  self->index = info->index;
}

static void
on_event (pa_context *context, pa_subscription_event_type_t type, uint32_t index, void *data)
{
  Stream *self = data;

  self->removed |= index == self->index &&
                   (type & PA_SUBSCRIPTION_EVENT_TYPE_MASK) == PA_SUBSCRIPTION_EVENT_REMOVE;
}

/* Whatever it was asked, a server may carry on from another microphone. */
static gboolean
is_on_device (const Stream *self)
{
  return !self->removed && pa_stream_get_state (self->stream) == PA_STREAM_READY &&
         g_strcmp0 (pa_stream_get_device_name (self->stream), self->id) == 0;
}

static gboolean
read_stream (AusInputSource *source, GByteArray *samples)
{
  Stream *self = (Stream *) source;
  int n_events = iterate (self->server, AUS_SOURCE_WAIT_MS);
  const void *data;
  size_t size;

  while (n_events > 0)
    n_events = iterate (self->server, 0);
  if (n_events < 0 || !is_on_device (self))
    return FALSE;

  /* A hole has no data. The clock tells of it. */
  while (pa_stream_peek (self->stream, &data, &size) == 0 && size > 0) {
    if (data != NULL)
      g_byte_array_append (samples, data, size);
    pa_stream_drop (self->stream);
  }
  return TRUE;
}

static void
close_stream (AusInputSource *source)
{
  Stream *self = (Stream *) source;

  g_clear_pointer (&self->stream, pa_stream_unref);
  g_clear_pointer (&self->server, aus_server_close);
  g_free (self->id);
  g_free (self);
}

/* With the source's own rate and map, the server neither resamples nor mixes. */
static gboolean
connect_stream (Stream *self)
{
  pa_context *context = self->server->context;
  pa_sample_spec spec = { PA_SAMPLE_FLOAT32NE, self->source.format.rate_hz, self->map.channels };
  pa_buffer_attr buffer = { G_MAXUINT32, G_MAXUINT32, G_MAXUINT32, G_MAXUINT32,
                            pa_usec_to_bytes (AUS_SOURCE_PERIOD_US, &spec) };
  gint64 since_us = g_get_monotonic_time ();

  self->stream = pa_stream_new (context, "Stethoscope", &spec, &self->map);
  if (self->stream == NULL ||
      pa_stream_connect_record (self->stream, self->id, &buffer,
                                PA_STREAM_ADJUST_LATENCY | PA_STREAM_DONT_MOVE |
                                    PA_STREAM_NO_REMIX_CHANNELS) < 0)
    return FALSE;
  while (pa_stream_get_state (self->stream) == PA_STREAM_CREATING &&
         wait_more (self->server, since_us))
    continue;
  return is_on_device (self);
}

AusInputSource *
aus_source_open_pulse (const char *id, GError **error)
{
  Stream *self = g_new (Stream, 1);

  *self = (Stream){ { .read = read_stream, close_stream },
                    aus_server_connect (),
                    .id = g_strdup (id),
                    PA_INVALID_INDEX };

  pa_context *context = self->server != NULL ? self->server->context : NULL;
  if (context != NULL) {
    pa_context_set_subscribe_callback (context, on_event, self);
    if (await_answer (self->server,
                      pa_context_subscribe (context, PA_SUBSCRIPTION_MASK_SOURCE, NULL, NULL)) &&
        await_answer (self->server,
                      pa_context_get_source_info_by_name (context, id, on_source, self)) &&
        self->map.channels > 0 && connect_stream (self))
      return &self->source;
  }

  int code = context != NULL ? pa_context_errno (context) : PA_ERR_CONNECTIONREFUSED;
  g_set_error_literal (error, AUS_INPUT_ERROR,
                       code == PA_ERR_BUSY ? AUS_INPUT_ERROR_BUSY : AUS_INPUT_ERROR_FAILED,
                       code != PA_OK ? pa_strerror (code) : _ ("it sends no sound"));
  close_stream (&self->source);
  return NULL;
}
