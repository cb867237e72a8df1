#include "aus-take-writer.h"

#include "aus-store.h"
#include "aus-take-save.h"
#include "aus-take-verdict.h"
#include "aus-text.h"

#define TAKE_PREFIX "take-"
#define FLUSH_S 0.25
#define WAV_HEADER_ROOM 1024
#define LEAST_SILENCE_S 0.25 /* of nothing but zeros, which no microphone gives */
#define POOR_GAP_SHARE 0.1

struct _AusTakeWriter {
  AusLibrary *library;
  AusTake *take;
  AusWavFormat format; /* of the take */
  guint first_channel, breaths;
  double seconds;
  AusId replaces;

  GByteArray *unwritten;
  guint64 n_frames, n_written, max_frames;
  guint64 heard_until; /* the frame after the last that was not zero */
  AusLabels *gaps;
};

void
aus_take_outcome_free (AusTakeOutcome *outcome)
{
  aus_recording_free (outcome->recording);
  g_strfreev (outcome->reasons);
  g_free (outcome);
}

char *
aus_take_outcome_dup_text (const AusTakeOutcome *outcome)
{
  GString *text =
      g_string_new (outcome->quality == AUS_QUALITY_POOR   ? _ ("Poor take: record it again.")
                    : outcome->quality == AUS_QUALITY_FAIR ? _ ("Usable take.")
                                                           : _ ("Good take."));

  for (guint i = 0; outcome->reasons[i] != NULL; i++)
    g_string_append_printf (text, " %s", outcome->reasons[i]);
  return g_string_free (text, FALSE);
}

gboolean
aus_take_joins_session (const AusSession *session, AusBronchodilator stage)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = g_date_time_format (now, "%F");

  return session->date != NULL && g_str_has_prefix (session->date, today) &&
         session->bronchodilator == stage;
}

static AusId
ensure_session (AusLibrary *library, const AusTakePlan *plan, GDateTime *now, GError **error)
{
  g_autoptr (AusSession) session = aus_session_new (plan->patient);
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (library, plan->patient, error);

  if (sessions == NULL)
    return 0;
  for (guint i = sessions->len; i-- > 0;)
    if (aus_take_joins_session (sessions->pdata[i], plan->bronchodilator))
      return ((const AusSession *) sessions->pdata[i])->id;
  session->date = g_date_time_format (now, "%FT%H:%M");
  session->bronchodilator = plan->bronchodilator;
  return aus_library_put_session (library, session, error) ? session->id : 0;
}

gboolean
aus_take_is_own (const AusRecording *recording)
{
  return recording->n_channels == 1 && g_str_has_prefix (recording->name, TAKE_PREFIX);
}

static AusTake *
begin_take (AusLibrary *library, const AusTakePlan *plan, AusWavFormat format, GError **error)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autoptr (AusRecording) recording = aus_recording_new ();
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  if (transaction == NULL)
    return NULL;
  recording->session = ensure_session (library, plan, now, error);
  if (recording->session == 0 || !aus_transaction_commit (transaction, error))
    return NULL;

  recording->name = g_date_time_format (now, TAKE_PREFIX "%H%M%S.wav");
  aus_set_text (&recording->device, plan->stethoscope);
  aus_set_text (&recording->filter_mode, plan->filter_mode);
  recording->rate_hz = format.rate_hz;
  recording->n_channels = format.n_channels;
  memcpy (recording->sites, plan->sites, format.n_channels * sizeof (AusSite));
  return aus_library_begin_take (library, recording, aus_take_format_get_name (format.encoding),
                                 error);
}

AusTakeWriter *
aus_take_writer_new (AusLibrary *library, const AusTakePlan *plan, AusWavFormat format,
                     GError **error)
{
  guint needed = plan->first_channel + plan->n_channels - 1;

  g_return_val_if_fail (plan->patient != 0 && plan->first_channel >= 1 && plan->n_channels >= 1,
                        NULL);

  if (needed > format.n_channels) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                 ngettext ("The input has %u channel, and %u are needed.",
                           "The input has %u channels, and %u are needed.", format.n_channels),
                 format.n_channels, needed);
    return NULL;
  }
  format.n_channels = plan->n_channels;

  AusTake *take = begin_take (library, plan, format, error);
  if (take == NULL)
    return NULL;

  AusTakeWriter *self = g_new (AusTakeWriter, 1);
  double seconds = plan->seconds > 0 ? plan->seconds : INFINITY;
  *self = (AusTakeWriter){ library,
                           take,
                           format,
                           plan->first_channel,
                           plan->breaths,
                           plan->seconds,
                           plan->replaces,
                           g_byte_array_new (),
                           .gaps = aus_labels_new () };
  self->max_frames = MAX (1, llround (MIN (seconds, AUS_AUDIO_MAX_DURATION_S) * format.rate_hz));
  self->max_frames = MIN (self->max_frames, (AUS_AUDIO_MAX_BYTES - WAV_HEADER_ROOM) /
                                                aus_take_format_get_frame_size (format));
  return self;
}

void
aus_take_writer_free (AusTakeWriter *writer)
{
  aus_take_free (writer->take);
  g_byte_array_unref (writer->unwritten);
  aus_labels_unref (writer->gaps);
  g_free (writer);
}

static gboolean
flush (AusTakeWriter *self, GError **error)
{
  if (self->unwritten->len > 0 &&
      !aus_library_append_take (self->library, self->take, self->unwritten->data,
                                self->unwritten->len, error))
    return FALSE;
  g_byte_array_set_size (self->unwritten, 0);
  self->n_written = self->n_frames;
  return TRUE;
}

/* Gaps come in order, and those that touch are one. */
static void
mark_gap (AusTakeWriter *self, guint64 from, guint64 to)
{
  AusLabel gap = { (double) from / self->format.rate_hz, (double) to / self->format.rate_hz,
                   AUS_LABEL_ARTIFACT, .note = "gap" };

  while (self->gaps->n > 0 && self->gaps->items[self->gaps->n - 1].end_s >= gap.start_s) {
    gap.start_s = fmin (gap.start_s, self->gaps->items[self->gaps->n - 1].start_s);
    gap.end_s = fmax (gap.end_s, self->gaps->items[self->gaps->n - 1].end_s);
    aus_labels_remove (self->gaps, self->gaps->n - 1);
  }
  aus_labels_add (self->gaps, &gap);
}

/* Silence before the first sound is no gap in it. */
static void
end_silence (AusTakeWriter *self, guint64 frame)
{
  if (self->heard_until > 0 && frame > self->heard_until &&
      frame - self->heard_until >= LEAST_SILENCE_S * self->format.rate_hz)
    mark_gap (self, self->heard_until, frame);
  self->heard_until = frame + 1;
}

gboolean
aus_take_writer_push (AusTakeWriter *writer, const AusFrames *frames, gsize n_spoiled,
                      GError **error)
{
  AusTakeWriter *self = writer;
  gsize n = MIN (frames->n_frames, self->max_frames - self->n_frames);
  guint width = self->format.n_channels;

  if (n == 0)
    return flush (self, error);
  if (n_spoiled > 0)
    mark_gap (self, self->n_frames, self->n_frames + MIN (n_spoiled, n));

  g_autofree float *wanted = g_new (float, n *width);
  for (gsize i = 0; i < n; i++)
    memcpy (wanted + i * width, frames->samples + i * frames->n_channels + self->first_channel - 1,
            width * sizeof (float));
  for (gsize i = 0; i < n * width; i++)
    if (wanted[i] != 0)
      end_silence (self, self->n_frames + i / width);
  aus_wav_append_frames (self->unwritten, self->format, wanted, n);
  self->n_frames += n;
  if (self->n_frames - self->n_written < FLUSH_S * self->format.rate_hz)
    return TRUE;

  /* While another program holds the library, the sound waits in memory. */
  g_autoptr (GError) failure = NULL;
  if (flush (self, &failure) ||
      g_error_matches (failure, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_BUSY))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

double
aus_take_writer_get_seconds (const AusTakeWriter *writer)
{
  return (double) writer->n_frames / writer->format.rate_hz;
}

gboolean
aus_take_writer_is_full (const AusTakeWriter *writer)
{
  return writer->n_frames == writer->max_frames;
}

static void
explain_failure (const AusTakeWriter *self, const GError *cause, GError **error)
{
  g_autofree char *kept = aus_format_clock ((double) self->n_written / self->format.rate_hz, 1);

  if (self->n_written == 0)
    g_propagate_error (error, g_error_copy (cause));
  else
    /* Translators: the cause, as a sentence, and a length such as 0:03.5. */
    g_set_error (error, cause->domain, cause->code,
                 _ ("%s The sound so far (%s) is kept, and will be recovered at the next start."),
                 cause->message, kept);
}

static double
measure_gaps (AusTakeWriter *self)
{
  double seconds = 0;

  end_silence (self, self->n_frames);
  for (guint i = 0; i < self->gaps->n; i++)
    seconds += self->gaps->items[i].end_s - self->gaps->items[i].start_s;
  return seconds;
}

AusTakeOutcome *
aus_take_writer_finish (AusTakeWriter *writer, GError **error)
{
  AusTakeWriter *self = writer;
  double gaps_s = measure_gaps (self);
  g_autofree char *gap =
      gaps_s > 0
          ? g_strdup_printf (
                _ ("The input dropped %.1f s of the sound; the gap is marked as an artifact."),
                gaps_s)
          : NULL;
  g_autoptr (GStrvBuilder) reasons = g_strv_builder_new ();
  g_autoptr (GError) cause = NULL;
  g_autoptr (AusAudio) audio = NULL;
  AusRecording *recording = NULL;

  if (flush (self, &cause))
    recording = aus_take_save (self->library, self->take, gap, self->gaps, &audio, &cause);
  if (recording == NULL) {
    explain_failure (self, cause, error);
    return NULL;
  }

  AusTakeOutcome *outcome = g_new (AusTakeOutcome, 1);
  outcome->recording = recording;
  outcome->quality = aus_take_judge (audio, self->seconds, self->breaths, reasons);
  if (gap != NULL) {
    outcome->quality =
        MAX (outcome->quality,
             gaps_s > POOR_GAP_SHARE * recording->duration_s ? AUS_QUALITY_POOR : AUS_QUALITY_FAIR);
    g_strv_builder_add (reasons, gap);
  }
  /* Should this fail, both takes stay, which loses nothing. */
  if (self->replaces != 0)
    aus_library_trash (self->library, AUS_ITEM_RECORDING, self->replaces, NULL);
  outcome->reasons = g_strv_builder_end (reasons);
  return outcome;
}

gboolean
aus_take_writer_discard (AusTakeWriter *writer, GError **error)
{
  return aus_library_remove_take (writer->library, writer->take, error);
}
