#include "aus-capture.h"

#include "aus-source.h"
#include "aus-timekeeper.h"

#include <time.h>

#define STALL_S 5
#define MOST_LOST_S 30

struct _AusCapture {
  AusInput *input;
  AusInputSource *source;
  AusTimekeeper clock;
  GByteArray *arrived, *lent;
  gsize n_counted; /* bytes of what has arrived */
  double silent_s; /* spent waiting since then */
};

/* Unlike the monotonic clock, it runs on while the computer sleeps. */
static double
get_time (void)
{
  struct timespec now;

  clock_gettime (CLOCK_BOOTTIME, &now);
  return (double) now.tv_sec + 1e-9 * (double) now.tv_nsec;
}

/* A stall of this program is not the input's, so each wait counts for no more than it asked. */
static gboolean
listen (AusCapture *self)
{
  gsize had = self->arrived->len;
  double before_s = get_time ();
  gboolean present = self->source->read (self->source, self->arrived);

  self->silent_s = self->arrived->len > had
                       ? 0
                       : self->silent_s + fmin (get_time () - before_s, 2e-3 * AUS_SOURCE_WAIT_MS);
  return present;
}

static gboolean
start (AusCapture *self, GError **cause)
{
  self->source =
      (self->input->served ? aus_source_open_pulse : aus_source_open_alsa) (self->input->id, cause);
  if (self->source == NULL)
    return FALSE;

  AusWavFormat format = self->source->format;
  gboolean fit = format.n_channels <= AUS_MAX_CHANNELS && format.rate_hz <= AUS_AUDIO_MAX_RATE_HZ &&
                 format.rate_hz >= AUS_AUDIO_MIN_RATE_HZ;
  self->clock.rate_hz = format.rate_hz;
  while (fit && self->arrived->len == 0 && self->silent_s < STALL_S && listen (self))
    continue;
  if (self->arrived->len == 0)
    g_set_error_literal (cause, AUS_INPUT_ERROR, AUS_INPUT_ERROR_FAILED,
                         fit ? _ ("it sends no sound")
                             : _ ("only 1–192 kHz and up to 16 channels can be recorded"));
  return self->arrived->len > 0;
}

AusCapture *
aus_capture_open (const AusInput *input, GError **error)
{
  g_autoptr (AusCapture) self = g_new0 (AusCapture, 1);
  g_autoptr (GError) cause = NULL;

  self->input = aus_input_ref (input);
  self->arrived = g_byte_array_new ();
  self->lent = g_byte_array_new ();
  if (start (self, &cause))
    return g_steal_pointer (&self);
  if (cause->code == AUS_INPUT_ERROR_BUSY)
    g_set_error (error, AUS_INPUT_ERROR, cause->code,
                 _ ("“%s” is busy. Close the program that is using it, and try again."),
                 input->name);
  else
    g_set_error (error, AUS_INPUT_ERROR, cause->code, _ ("“%s” cannot be opened: %s"), input->name,
                 cause->message);
  return NULL;
}

void
aus_capture_close (AusCapture *capture)
{
  if (capture->source != NULL)
    capture->source->close (capture->source);
  g_byte_array_unref (capture->arrived);
  g_byte_array_unref (capture->lent);
  aus_input_unref (capture->input);
  g_free (capture);
}

AusWavFormat
aus_capture_get_format (const AusCapture *capture)
{
  return capture->source->format;
}

static gboolean
fail_as_lost (const AusCapture *self, const char *format, GError **error)
{
  g_set_error (error, AUS_INPUT_ERROR, AUS_INPUT_ERROR_LOST, format, self->input->name);
  return FALSE;
}

gboolean
aus_capture_read (AusCapture *capture, AusFrames *frames, gsize *n_spoiled, GError **error)
{
  AusCapture *self = capture;
  AusWavFormat format = self->source->format;
  gsize frame_size = format.n_channels * sizeof (float);
  AusTimeVerdict verdict = { 0 };

  if (!listen (self))
    return fail_as_lost (self, _ ("“%s” was disconnected."), error);
  if (self->arrived->len > self->n_counted)
    verdict = aus_timekeeper_count (
        &self->clock, (self->arrived->len - self->n_counted) / frame_size, get_time ());
  if (self->silent_s > STALL_S || verdict.n_lost > (gsize) MOST_LOST_S * format.rate_hz)
    return fail_as_lost (self, _ ("“%s” has stopped sending sound."), error);

  g_byte_array_set_size (self->lent, verdict.n_lost * frame_size);
  if (verdict.n_lost > 0)
    memset (self->lent->data, 0, self->lent->len);
  g_byte_array_append (self->lent, self->arrived->data, verdict.n_released * frame_size);
  g_byte_array_remove_range (self->arrived, 0, verdict.n_released * frame_size);
  self->n_counted = self->arrived->len;

  float *samples = (float *) self->lent->data;
  for (gsize i = 0; i < self->lent->len / sizeof (float); i++)
    if (!isfinite (samples[i]))
      samples[i] = 0;
  *frames =
      (AusFrames){ samples, self->lent->len / frame_size, 0, format.n_channels, format.rate_hz };
  *n_spoiled = verdict.n_lost + verdict.n_doubtful;
  return TRUE;
}
