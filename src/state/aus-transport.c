#include "aus-transport.h"

#include "aus-library-recordings.h"
#include "aus-type.h"

#define LEAST_VIEW_S 0.01

/* A longer recording opens on its start, where single breaths can be seen. */
#define LONGEST_FIRST_VIEW_S 60.0

gboolean
aus_transport_has_span (const AusTransport *self)
{
  return self->span.end_s > self->span.start_s;
}

double
aus_transport_get_position (const AusTransport *self)
{
  return aus_player_get_playing (self->player) ? aus_player_get_position (self->player)
                                               : self->cursor_s;
}

static double
keep_inside (const AusTransport *self, double time_s)
{
  return fmin (fmax (time_s, 0), self->duration_s);
}

static double
fit_length (const AusTransport *self, double length_s)
{
  return fmin (fmax (length_s, LEAST_VIEW_S), self->duration_s);
}

void
aus_transport_set_view (AusTransport *self, double start_s, double length_s)
{
  length_s = fit_length (self, length_s);
  start_s = fmax (fmin (start_s, self->duration_s - length_s), 0);
  if (start_s == self->view.start_s && start_s + length_s == self->view.end_s)
    return;
  self->view = (AusSpan){ start_s, start_s + length_s };
  g_signal_emit_by_name (self, "view");
}

void
aus_transport_zoom (AusTransport *self, double factor, double around_s)
{
  double old_s = self->view.end_s - self->view.start_s;
  double new_s = fit_length (self, old_s / factor);

  if (old_s > 0)
    aus_transport_set_view (self, around_s - (around_s - self->view.start_s) * new_s / old_s,
                            new_s);
}

void
aus_transport_reveal (AusTransport *self, AusSpan span)
{
  double length_s = self->view.end_s - self->view.start_s;

  if (span.start_s < self->view.start_s || span.end_s > self->view.end_s)
    aus_transport_set_view (
        self, fmin ((span.start_s + span.end_s - length_s) / 2, span.start_s - 0.05 * length_s),
        length_s);
}

void
aus_transport_set_cursor (AusTransport *self, double time_s)
{
  self->cursor_s = keep_inside (self, time_s);
  if (aus_player_get_playing (self->player))
    aus_player_seek (self->player, self->cursor_s);
  g_signal_emit_by_name (self, "cursor");
}

void
aus_transport_set_span (AusTransport *self, AusSpan span)
{
  span = (AusSpan){ keep_inside (self, span.start_s), keep_inside (self, span.end_s) };
  if (span.end_s <= span.start_s) {
    span = (AusSpan){ 0, 0 };
    self->low_hz = self->high_hz = 0;
  }
  if (span.start_s == self->span.start_s && span.end_s == self->span.end_s)
    return;
  self->span = span;
  g_signal_emit_by_name (self, "span");
}

void
aus_transport_toggle_play (AusTransport *self)
{
  gboolean loop;

  g_object_get (self->player, "loop", &loop, NULL);
  if (aus_player_get_playing (self->player))
    aus_player_pause (self->player);
  else if (loop && aus_transport_has_span (self))
    aus_transport_play_span (self);
  else
    aus_player_play (self->player, self->cursor_s);
}

void
aus_transport_play_span (AusTransport *self)
{
  AusSpan span = aus_transport_has_span (self) ? self->span : self->view;

  aus_player_play_box (self->player, span.start_s, span.end_s, self->low_hz, self->high_hz);
}

static void
on_playing_changed (AusTransport *self)
{
  if (!aus_player_get_playing (self->player))
    self->cursor_s = keep_inside (self, aus_player_get_position (self->player));
  g_signal_emit_by_name (self, "cursor");
}

void
aus_transport_set_anchor (AusTransport *self, double time_s)
{
  self->anchor_s = time_s;
  g_signal_emit_by_name (self, "cursor");
}

void
aus_transport_open (AusTransport *self, double duration_s, gboolean carried)
{
  double position_s = aus_transport_get_position (self);

  self->resumes = carried && (self->resumes || aus_player_get_playing (self->player));
  aus_player_pause (self->player);
  aus_player_set_sound (self->player, NULL);
  self->duration_s = duration_s;
  self->cursor_s = carried ? keep_inside (self, position_s) : 0;
  self->anchor_s = NAN;
  aus_transport_set_span (self, carried ? self->span : (AusSpan){ 0 });
  aus_transport_set_view (self, carried ? self->view.start_s : 0,
                          carried ? self->view.end_s - self->view.start_s : LONGEST_FIRST_VIEW_S);
}

void
aus_transport_load (AusTransport *self, const AusPlayerSound *sound)
{
  double cursor_s = self->cursor_s;

  aus_player_set_sound (self->player, sound);
  self->cursor_s = cursor_s;
  if (self->resumes)
    aus_transport_toggle_play (self);
  self->resumes = FALSE;
}

/* @data holds the library's path and the hash of the original. */
static GInputStream *
open_original (gpointer data, GError **error)
{
  GStrv place = data;
  g_autoptr (AusLibrary) library = aus_library_connect (place[0], error);

  return library != NULL ? aus_library_reopen_original (library, place[1], NULL, error) : NULL;
}

AusPlayerSound
aus_stored_sound (const char *library_path, const AusRecording *recording, guint channel,
                  const AusSignal *view)
{
  const char *place[] = { library_path, recording->sha256, NULL };

  return (AusPlayerSound){
    view,   open_original, g_strdupv ((GStrv) place), (GDestroyNotify) g_strfreev, recording->name,
    channel
  };
}

static void
dispose (AusTransport *self)
{
  g_clear_object (&self->player);
}

AUS_DEFINE_TYPE (AusTransport, aus_transport, G_TYPE_OBJECT, .dispose = dispose,
                 .signals = "view span cursor")

AusTransport *
aus_transport_new (void)
{
  AusTransport *self = g_object_new (aus_transport_get_type (), NULL);

  self->player = aus_player_new ();
  self->anchor_s = NAN;
  aus_watch (self->player, "notify::playing", on_playing_changed, self);
  return self;
}

void
aus_transport_set_band (AusTransport *self, double low_hz, double high_hz)
{
  if (!aus_transport_has_span (self) || (low_hz == self->low_hz && high_hz == self->high_hz))
    return;
  self->low_hz = low_hz;
  self->high_hz = high_hz;
  g_signal_emit_by_name (self, "span");
}
