#include "aus-player.h"

#include "aus-decode.h"
#include "aus-playback.h"

#define MAX_ORIGINAL_SAMPLES (32 * 1000 * 1000)
#define MIN_SPAN_S 0.001

/* Leafing through recordings should not decode each of them twice. */
#define ORIGINAL_DELAY_MS 200

typedef struct {
  AusStreamOpener open;
  gpointer data;
  GDestroyNotify destroy;
  char *name;
  guint channel;
} Origin;

struct _AusPlayer {
  GObject parent;
  AusPlayback *playback;
  AusSignal *signal; /* the best so far, or NULL */
  Origin *origin;
  GCancellable *loading;
  guint load_timeout;
  GError *load_error;

  AusListening wanted; /* from_s is the position while paused */
  AusListening heard;  /* as the playback was last started */
  gboolean playing;
};

enum {
  PROP_PLAYING = 1,
  PROP_LOOP,
  PROP_NORMALIZE,
  PROP_FILTER,
  PROP_SPEED,
  PROP_OCTAVE,
  PROP_LESS_NOISE,
  PROP_LESS_HEART,
  N_PROPS
};

static GParamSpec *properties[N_PROPS];
static guint ended_signal, failed_signal;

G_DEFINE_FINAL_TYPE (AusPlayer, aus_player, G_TYPE_OBJECT)

static void
set_playing (AusPlayer *self, gboolean playing)
{
  if (self->playing == playing)
    return;
  self->playing = playing;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_PLAYING]);
}

static void
on_done (const GError *error, gpointer data)
{
  g_autoptr (AusPlayer) self = g_object_ref (data);

  self->wanted.from_s = error != NULL ? aus_player_get_position (self) : self->heard.end_s;
  set_playing (self, FALSE);
  if (error != NULL)
    g_signal_emit (self, failed_signal, 0, error);
  else
    g_signal_emit (self, ended_signal, 0);
}

static void
start (AusPlayer *self)
{
  AusListening *wanted = &self->wanted;

  if (self->load_error != NULL) {
    on_done (self->load_error, self);
    return;
  }
  if (self->signal != NULL) {
    wanted->end_s = CLAMP (wanted->end_s, 0, aus_signal_get_duration (self->signal));
    wanted->start_s = CLAMP (wanted->start_s, 0, wanted->end_s);
    wanted->from_s = CLAMP (wanted->from_s, wanted->start_s, wanted->end_s);
    self->heard = *wanted;
    self->heard.loop = wanted->loop && wanted->end_s - wanted->start_s >= MIN_SPAN_S;
    aus_playback_start (self->playback, self->signal, &self->heard);
  }
  set_playing (self, self->signal != NULL || self->origin != NULL);
}

/* Loading */

typedef struct {
  guint channel;
  GArray *samples;
  double rate_hz;
  gboolean useless;
} Collector;

static void
clear_origin (gpointer data)
{
  Origin *origin = data;

  if (origin->destroy != NULL)
    origin->destroy (origin->data);
  g_free (origin->name);
}

static void
release_origin (gpointer origin)
{
  g_atomic_rc_box_release_full (origin, clear_origin);
}

static gboolean
collect (const AusFrames *frames, gpointer data, GError **error)
{
  Collector *collector = data;
  guint had = collector->samples->len;

  collector->rate_hz = frames->rate_hz;
  collector->useless = frames->rate_hz <= AUS_VIEW_RATE_HZ ||
                       collector->channel > frames->n_channels ||
                       had + frames->n_frames > MAX_ORIGINAL_SAMPLES;
  if (collector->useless)
    return FALSE;
  g_array_set_size (collector->samples, had + frames->n_frames);
  for (gsize i = 0; i < frames->n_frames; i++)
    g_array_index (collector->samples, float, had + i) =
        frames->samples[i * frames->n_channels + collector->channel - 1];
  return TRUE;
}

/* Gives NULL where the view is as good, or must do. */
static void
load_original (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  const Origin *origin = data;
  g_autoptr (GInputStream) stream = origin->open (origin->data, NULL);
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (float));
  Collector collector = { origin->channel, samples };
  g_autoptr (AusAudio) audio = NULL;
  AusSignal *signal = NULL;

  if (stream != NULL)
    audio = aus_decode_frames (stream, origin->name, collect, &collector,
                               &(AusProgress){ cancellable }, NULL);
  if (audio != NULL && !collector.useless) {
    gsize n;
    float *taken = g_array_steal (samples, &n);
    signal = aus_signal_new_take (taken, n, collector.rate_hz);
  }
  g_task_return_pointer (task, signal, signal != NULL ? (GDestroyNotify) aus_signal_unref : NULL);
}

static void
load_view (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  const Origin *origin = data;
  GError *error = NULL;
  g_autoptr (GInputStream) stream = origin->open (origin->data, &error);
  g_autoptr (AusAudio) audio = NULL;

  if (stream != NULL)
    audio = aus_decode_stream (stream, origin->name, AUS_DECODE_VIEW, &(AusProgress){ cancellable },
                               &error);
  if (audio == NULL)
    g_task_return_error (task, error);
  else if (origin->channel > audio->n_channels)
    g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _ ("%s has no channel %u."),
                             origin->name, origin->channel);
  else
    g_task_return_pointer (task, aus_signal_ref (audio->channels[origin->channel - 1].view),
                           (GDestroyNotify) aus_signal_unref);
}

static void take_view (AusPlayer *self, const AusSignal *view);

static void
on_loaded (GObject *unused, GAsyncResult *result, gpointer data)
{
  AusPlayer *self = data;

  /* The task holds no reference: the player may be gone once it is cancelled. */
  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;

  g_autoptr (AusSignal) signal = g_task_propagate_pointer (G_TASK (result), &self->load_error);
  if (self->signal == NULL) {
    if (signal != NULL)
      take_view (self, signal);
    if (self->playing)
      start (self);
  } else if (signal != NULL) {
    aus_signal_unref (self->signal);
    self->signal = g_steal_pointer (&signal);
  }
}

static gboolean
load (gpointer data)
{
  AusPlayer *self = data;
  g_autoptr (GTask) task = g_task_new (NULL, self->loading, on_loaded, self);

  self->load_timeout = 0;
  g_task_set_task_data (task, g_atomic_rc_box_acquire (self->origin), release_origin);
  g_task_run_in_thread (task, self->signal == NULL ? load_view : load_original);
  return G_SOURCE_REMOVE;
}

static void
take_view (AusPlayer *self, const AusSignal *view)
{
  self->signal = aus_signal_ref (view);
  /* A view below its highest rate is the original. */
  if (self->origin != NULL && view->rate_hz >= AUS_VIEW_RATE_HZ && view->n < MAX_ORIGINAL_SAMPLES)
    self->load_timeout = g_timeout_add (ORIGINAL_DELAY_MS, load, self);
}

static void
forget_sound (AusPlayer *self)
{
  g_cancellable_cancel (self->loading);
  g_clear_object (&self->loading);
  g_clear_handle_id (&self->load_timeout, g_source_remove);
  g_clear_pointer (&self->origin, release_origin);
  g_clear_pointer (&self->signal, aus_signal_unref);
  g_clear_error (&self->load_error);
}

void
aus_player_set_sound (AusPlayer *self, const AusPlayerSound *sound)
{
  aus_player_pause (self);
  forget_sound (self);
  self->wanted.from_s = 0;
  if (sound == NULL)
    return;

  if (sound->open != NULL) {
    self->origin = g_atomic_rc_box_new (Origin);
    *self->origin = (Origin){ sound->open, sound->data, sound->destroy, g_strdup (sound->name),
                              MAX (sound->channel, 1) };
    self->loading = g_cancellable_new ();
  }
  if (sound->view != NULL)
    take_view (self, sound->view);
  else if (self->origin != NULL)
    load (self);
}

/* Transport */

void
aus_player_play (AusPlayer *self, double from_s)
{
  gboolean at_end =
      self->signal != NULL && from_s > aus_signal_get_duration (self->signal) - MIN_SPAN_S;

  self->wanted.start_s = self->wanted.low_hz = self->wanted.high_hz = 0;
  self->wanted.end_s = INFINITY;
  self->wanted.from_s = at_end ? 0 : from_s;
  start (self);
}

void
aus_player_play_box (AusPlayer *self, double start_s, double end_s, double low_hz, double high_hz)
{
  self->wanted.start_s = self->wanted.from_s = start_s;
  self->wanted.end_s = end_s;
  self->wanted.low_hz = low_hz;
  self->wanted.high_hz = high_hz;
  start (self);
}

void
aus_player_play_span (AusPlayer *self, double start_s, double end_s)
{
  aus_player_play_box (self, start_s, end_s, 0, 0);
}

void
aus_player_pause (AusPlayer *self)
{
  if (!self->playing)
    return;
  self->wanted.from_s = aus_player_get_position (self);
  aus_playback_stop (self->playback);
  set_playing (self, FALSE);
}

void
aus_player_seek (AusPlayer *self, double time_s)
{
  if (time_s < self->wanted.start_s || time_s >= self->wanted.end_s) {
    self->wanted.start_s = self->wanted.low_hz = self->wanted.high_hz = 0;
    self->wanted.end_s = INFINITY;
  }
  self->wanted.from_s =
      CLAMP (time_s, 0, self->signal != NULL ? aus_signal_get_duration (self->signal) : INFINITY);
  if (self->playing)
    start (self);
}

gboolean
aus_player_get_playing (AusPlayer *self)
{
  return self->playing;
}

double
aus_player_get_position (AusPlayer *self)
{
  if (!self->playing || self->signal == NULL)
    return self->wanted.from_s;
  return aus_listening_get_position (&self->heard, aus_playback_get_played (self->playback));
}

/* The object */

static void
aus_player_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  AusPlayer *self = AUS_PLAYER (object);

  switch (id) {
  case PROP_PLAYING:
    g_value_set_boolean (value, self->playing);
    break;
  case PROP_LOOP:
    g_value_set_boolean (value, self->wanted.loop);
    break;
  case PROP_NORMALIZE:
    g_value_set_boolean (value, self->wanted.normalize);
    break;
  case PROP_FILTER:
    g_value_set_static_string (value, aus_listen_filter_get_key (self->wanted.filter));
    break;
  case PROP_SPEED:
    g_value_set_double (value, self->wanted.speed);
    break;
  case PROP_OCTAVE:
    g_value_set_boolean (value, self->wanted.octave);
    break;
  case PROP_LESS_NOISE:
    g_value_set_boolean (value, self->wanted.less_noise);
    break;
  case PROP_LESS_HEART:
    g_value_set_boolean (value, self->wanted.less_heart);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
  }
}

static void
aus_player_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  AusPlayer *self = AUS_PLAYER (object);
  g_auto (GValue) before = G_VALUE_INIT;

  aus_player_get_property (object, id, g_value_init (&before, spec->value_type), spec);
  if (g_param_values_cmp (spec, &before, value) == 0)
    return;

  switch (id) {
  case PROP_LOOP:
    self->wanted.loop = g_value_get_boolean (value);
    break;
  case PROP_NORMALIZE:
    self->wanted.normalize = g_value_get_boolean (value);
    break;
  case PROP_FILTER:
    self->wanted.filter = aus_listen_filter_from_key (g_value_get_string (value));
    break;
  case PROP_SPEED:
    self->wanted.speed = g_value_get_double (value);
    break;
  case PROP_OCTAVE:
    self->wanted.octave = g_value_get_boolean (value);
    break;
  case PROP_LESS_NOISE:
    self->wanted.less_noise = g_value_get_boolean (value);
    break;
  case PROP_LESS_HEART:
    self->wanted.less_heart = g_value_get_boolean (value);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
  }
  if (self->playing) {
    self->wanted.from_s = aus_player_get_position (self);
    start (self);
  }
  g_object_notify_by_pspec (object, spec);
}

static void
aus_player_finalize (GObject *object)
{
  AusPlayer *self = AUS_PLAYER (object);

  forget_sound (self);
  aus_playback_close (self->playback);
  G_OBJECT_CLASS (aus_player_parent_class)->finalize (object);
}

static void
aus_player_class_init (AusPlayerClass *klass)
{
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = aus_player_get_property;
  object_class->set_property = aus_player_set_property;
  object_class->finalize = aus_player_finalize;

  properties[PROP_PLAYING] =
      g_param_spec_boolean ("playing", NULL, NULL, FALSE, flags & ~G_PARAM_WRITABLE);
  properties[PROP_LOOP] = g_param_spec_boolean ("loop", NULL, NULL, FALSE, flags);
  properties[PROP_NORMALIZE] = g_param_spec_boolean ("normalize", NULL, NULL, TRUE, flags);
  properties[PROP_FILTER] = g_param_spec_string ("filter", NULL, NULL, "none", flags);
  properties[PROP_SPEED] = g_param_spec_double ("speed", NULL, NULL, 0.5, 1, 1, flags);
  properties[PROP_OCTAVE] = g_param_spec_boolean ("octave", NULL, NULL, FALSE, flags);
  properties[PROP_LESS_NOISE] = g_param_spec_boolean ("less-noise", NULL, NULL, FALSE, flags);
  properties[PROP_LESS_HEART] = g_param_spec_boolean ("less-heart", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, N_PROPS, properties);

  ended_signal = g_signal_new ("ended", AUS_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  failed_signal = g_signal_new ("failed", AUS_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_ERROR | G_SIGNAL_TYPE_STATIC_SCOPE);
}

static void
aus_player_init (AusPlayer *self)
{
  self->playback = aus_playback_new (on_done, self);
  self->wanted = (AusListening){ .normalize = TRUE, .speed = 1, .end_s = INFINITY };
}

AusPlayer *
aus_player_new (void)
{
  return g_object_new (AUS_TYPE_PLAYER, NULL);
}
