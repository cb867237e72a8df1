/* Plays one channel. Use a player from the thread that made it, where its signals arrive too; no
 * call waits for a disk, a decoder or a sound card.
 *
 * Properties, which may change during play and never touch what is stored or analysed:
 *   "playing"    boolean, read only
 *   "loop"       boolean
 *   "normalize"  boolean: brings breath sounds to a comfortable level, behind a limiter
 *   "filter"     string: "none", "lung", "bell" or "diaphragm"
 *   "speed"      double, 0.5–1, at the same pitch
 *   "octave"     boolean: an octave higher, at the same speed
 *   "less-noise", "less-heart"  booleans: steady noise and heart sounds are turned down
 *
 * Signals, each after "playing" has turned FALSE:
 *   "ended" ()                the span was played to its end, which is now the position
 *   "failed" (const GError *) with a sentence for the user
 *
 * $AUSCULT_AUDIO_SINK describes a GStreamer sink to use in place of the desktop's, such as
 * "alsasink device=hw:1". "fakesink" needs no sound card and keeps time. */
#pragma once

#include "aus-signal.h"

#define AUS_TYPE_PLAYER (aus_player_get_type ())
G_DECLARE_FINAL_TYPE (AusPlayer, aus_player, AUS, PLAYER, GObject)

/* Opens the original file as a seekable stream. Called on another thread, perhaps twice. */
typedef GInputStream *(*AusStreamOpener) (gpointer data, GError **error);

typedef struct {
  const AusSignal *view; /* the channel as decoded for pictures, or NULL where it is not at hand */
  AusStreamOpener open;  /* may be NULL where there is a view */
  gpointer data;
  GDestroyNotify destroy; /* for the data, on any thread; may be NULL */
  const char *name;       /* for messages */
  guint channel;          /* from 1 */
} AusPlayerSound;

AusPlayer *aus_player_new (void);

/* Pauses, goes to the start and takes @sound, or none for NULL. The view can be played at once.
 * The original is decoded meanwhile and used from the next start, unless it would take more than
 * 128 MB. Without a view, a call to play waits for the decoder. */
void aus_player_set_sound (AusPlayer *self, const AusPlayerSound *sound);

/* Plays from @from_s to the end; from the start where @from_s is the end. A loop takes in the
 * whole sound. */
void aus_player_play (AusPlayer *self, double from_s);

/* Plays exactly this span, which is also what a loop repeats. */
void aus_player_play_span (AusPlayer *self, double start_s, double end_s);

/* The same, with only the sound between two frequencies, unless both are 0. */
void aus_player_play_box (AusPlayer *self, double start_s, double end_s, double low_hz,
                          double high_hz);

void aus_player_pause (AusPlayer *self);

/* Moves the position; play goes on from there, within the span if that holds @time_s. */
void aus_player_seek (AusPlayer *self, double time_s);

gboolean aus_player_get_playing (AusPlayer *self);

/* The time in the recording that is heard now. Cheap enough to ask for every frame. */
double aus_player_get_position (AusPlayer *self);
