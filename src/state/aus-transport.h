/* Where the user is in one channel: the visible span, the selection, the cursor, and playing.
 *
 * Signals: "view" (), "span" () and "cursor" (), when that has changed. */
#pragma once

#include "aus-player.h"
#include "aus-workspace.h"

/* Read the fields freely. */
typedef struct {
  GObject parent;
  AusPlayer *player;
  double duration_s;
  AusSpan view, span;     /* an empty span is no selection */
  double low_hz, high_hz; /* make the selection a box; or both 0 */
  double cursor_s;
  double anchor_s;  /* where a selection was begun by key, or NAN */
  gboolean resumes; /* it plays on once it has the sound */
} AusTransport;

AusTransport *aus_transport_new (void);

/* Goes to another channel: to its start, or with @carried to the same times, and still playing. */
void aus_transport_open (AusTransport *self, double duration_s, gboolean carried);
void aus_transport_load (AusTransport *self, const AusPlayerSound *sound);

gboolean aus_transport_has_span (const AusTransport *self);

/* The playhead while playing, else the cursor. */
double aus_transport_get_position (const AusTransport *self);

/* All of these keep their times within the recording. */
void aus_transport_set_view (AusTransport *self, double start_s, double length_s);
void aus_transport_zoom (AusTransport *self, double factor, double around_s);
void aus_transport_reveal (AusTransport *self, AusSpan span);
void aus_transport_set_cursor (AusTransport *self, double time_s);
void aus_transport_set_span (AusTransport *self, AusSpan span);
void aus_transport_set_band (AusTransport *self, double low_hz, double high_hz);
void aus_transport_set_anchor (AusTransport *self, double time_s);

void aus_transport_toggle_play (AusTransport *self);

/* Plays the selection, or failing that what is visible. */
void aus_transport_play_span (AusTransport *self);

/* The sound of a stored recording, which any thread may open. @view may be NULL. */
AusPlayerSound aus_stored_sound (const char *library_path, const AusRecording *recording,
                                 guint channel, const AusSignal *view);
