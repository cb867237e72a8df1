/* Following the workspace: opening a channel, and loading its sound and pictures. */
#include "aus-recording-audio.h"
#include "aus-review-labels.h"
#include "aus-review-results.h"
#include "aus-review-time.h"
#include "aus-settings.h"
#include "aus-trace.h"

/* The sonogram is prepared for about this width before it is first shown. */
#define USUAL_WIDTH_PX 700

G_DEFINE_FINAL_TYPE (AusReview, aus_review, G_TYPE_OBJECT)

static guint changed_signal;

void
aus_review_emit (AusReview *self, AusReviewChange changes)
{
  g_signal_emit (self, changed_signal, 0, changes);
}

void
aus_review_watch (AusReview *self, gpointer owner, GCallback handler)
{
  g_signal_connect_object (self, "changed", handler, owner, G_CONNECT_SWAPPED);
}

gboolean
aus_review_is_ready (const AusReview *self)
{
  return self->overview != NULL && self->labels != NULL;
}

typedef struct {
  AusPlace place;
  AusSettings settings;
  AusSpan view;
  char *trace, *kind;
  int window_ms;

  AusAudio *audio; /* given, or decoded */
  AusWaveform *overview, *waveform;
  AusLabels *spikes;
  AusSonogram *sonogram;
} Loading;

static void
loading_free (gpointer data)
{
  Loading *loading = data;

  g_free (loading->trace);
  g_free (loading->kind);
  g_clear_pointer (&loading->audio, aus_audio_unref);
  g_clear_pointer (&loading->overview, aus_waveform_unref);
  g_clear_pointer (&loading->waveform, aus_waveform_unref);
  g_clear_pointer (&loading->spikes, aus_labels_unref);
  g_clear_pointer (&loading->sonogram, aus_sonogram_unref);
  g_free (loading);
}

static gboolean
load_sound (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Loading *loading = data;

  if (loading->audio == NULL)
    loading->audio = aus_recording_decode (library, loading->place.recording,
                                           AUS_DECODE_ANALYSIS | AUS_DECODE_VIEW, progress, error);
  if (loading->audio == NULL)
    return FALSE;

  const AusAudioChannel *sound =
      &loading->audio->channels[MIN (loading->place.channel, loading->audio->n_channels) - 1];
  g_autoptr (AusChannel) channel =
      aus_channel_new (sound->analysis, NULL, NULL, &loading->settings);

  loading->waveform = aus_trace_new (loading->trace, sound->view, channel, &loading->spikes);
  loading->overview = g_str_equal (loading->trace, "raw") ? aus_waveform_ref (loading->waveform)
                                                          : aus_waveform_new (sound->view, 1);
  loading->sonogram =
      g_str_equal (loading->kind, "scalogram")
          ? aus_sonogram_new_scalogram (sound->view, progress, error)
          : aus_sonogram_new_spectrogram (sound->view, loading->window_ms, progress, error);
  return loading->sonogram != NULL &&
         aus_sonogram_prepare (loading->sonogram, loading->view.start_s, loading->view.end_s,
                               USUAL_WIDTH_PX, progress, error);
}

static void
drop_pictures (AusReview *self)
{
  g_clear_pointer (&self->overview, aus_waveform_unref);
  g_clear_pointer (&self->waveform, aus_waveform_unref);
  g_clear_pointer (&self->spikes, aus_labels_unref);
  g_clear_pointer (&self->sonogram, aus_sonogram_unref);
}

static void
on_sound_loaded (gpointer owner, gpointer data, const GError *error)
{
  AusReview *self = owner;
  Loading *loading = data;
  gboolean first = self->overview == NULL;

  if (error != NULL) {
    if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
      aus_review_fail (self, error);
    return;
  }
  drop_pictures (self);
  if (self->audio == NULL)
    self->audio = g_steal_pointer (&loading->audio);
  self->overview = g_steal_pointer (&loading->overview);
  self->waveform = g_steal_pointer (&loading->waveform);
  self->spikes = g_steal_pointer (&loading->spikes);
  self->sonogram = g_steal_pointer (&loading->sonogram);
  if (first) {
    aus_review_load_player (self);
    aus_review_show_labels (self);
    aus_review_detect (self);
  }
  aus_review_emit (self, AUS_REVIEW_PICTURES);
}

static void
start_loading (AusReview *self)
{
  GSettings *settings = aus_settings_get ();

  if (self->recording == NULL)
    return;

  Loading *loading = g_new (Loading, 1);
  *loading = (Loading){ { self->recording->id, self->channel },
                        self->settings,
                        self->view,
                        g_settings_get_string (settings, "waveform"),
                        g_settings_get_string (settings, "sonogram"),
                        g_settings_get_int (settings, "sonogram-window-ms"),
                        self->audio != NULL ? aus_audio_ref (self->audio) : NULL };
  aus_workspace_run (self->workspace,
                     (AusJob){ load_sound, loading, loading_free, self, on_sound_loaded,
                               .cancellable = aus_cancellable_renew (&self->loading) });
}

void
aus_review_fail (AusReview *self, const GError *error)
{
  g_free (self->failure);
  self->failure = g_strdup (error->message);
  drop_pictures (self);
  aus_review_emit (self, AUS_REVIEW_SUBJECT | AUS_REVIEW_PICTURES);
}

static void
drop_rows (AusReview *self)
{
  g_clear_pointer (&self->patient, aus_patient_free);
  g_clear_pointer (&self->session, aus_session_free);
  g_clear_pointer (&self->recording, aus_recording_free);
}

static void
load_rows (AusReview *self)
{
  AusLibrary *library = aus_workspace_get_library (self->workspace);

  drop_rows (self);
  self->patient =
      aus_library_load_patient (library, aus_workspace_get_patient (self->workspace), NULL);
  self->session =
      aus_library_load_session (library, aus_workspace_get_session (self->workspace), NULL);
  self->settings = AUS_SETTINGS_DEFAULT;
  if (self->patient == NULL || self->session == NULL)
    return;
  self->recording =
      aus_library_load_recording (library, aus_workspace_get_recording (self->workspace), NULL);
  aus_analysis_load_settings (library, NULL, &self->settings, NULL);
  self->settings.age_years =
      aus_session_get_measure (self->session, self->patient, AUS_MEASURE_AGE);
}

static void
drop_channel (AusReview *self)
{
  GCancellable **jobs[] = { &self->loading, &self->detecting, &self->suggesting, &self->measuring,
                            &self->measuring_span };

  for (guint i = 0; i < G_N_ELEMENTS (jobs); i++) {
    g_cancellable_cancel (*jobs[i]);
    g_clear_object (jobs[i]);
  }
  g_clear_handle_id (&self->measure_source, g_source_remove);
  g_clear_handle_id (&self->span_source, g_source_remove);
  drop_pictures (self);
  g_clear_pointer (&self->failure, g_free);
  g_clear_pointer (&self->prepared, aus_channel_unref);
  g_clear_pointer (&self->suggestions, aus_labels_unref);
  g_clear_pointer (&self->results, aus_results_unref);
  g_clear_pointer (&self->span_results, aus_results_unref);
  self->picked = -1;
  self->flipped = self->analysing = self->stale = FALSE;
}

static void
drop_recording (AusReview *self)
{
  g_clear_pointer (&self->audio, aus_audio_unref);
  g_clear_pointer (&self->labels, aus_labels_unref);
  for (guint i = 0; i < AUS_MAX_CHANNELS; i++)
    g_clear_pointer (&self->detections[i], aus_detection_unref);
  self->history = NULL;
}

static void
on_selected (AusReview *self)
{
  AusPlace old = { self->recording != NULL ? self->recording->id : 0, self->channel };
  gboolean same =
      old.recording != 0 && old.recording == aus_workspace_get_recording (self->workspace);

  if (same && old.channel == aus_workspace_get_channel (self->workspace))
    return;
  aus_review_leave (self, same);
  drop_channel (self);
  if (!same)
    drop_recording (self);
  load_rows (self);
  self->channel = aus_workspace_get_channel (self->workspace);
  aus_review_arrive (self, old, same);
  if (self->recording != NULL) {
    aus_review_load_stored_results (self);
    aus_review_load_labels (self);
    start_loading (self);
  }
  aus_review_show_labels (self);
  aus_review_emit (self, ~0u);
}

static void
on_library_changed (AusReview *self, guint changes)
{
  guint inputs =
      AUS_CHANGE_CATALOG | AUS_CHANGE_LABELS | AUS_CHANGE_SETTINGS | AUS_CHANGE_DOCUMENTS;

  if (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_RESULTS))
    aus_review_load_references_soon (self);
  if (self->recording == NULL)
    return;
  if (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_SETTINGS)) {
    AusSettings old = self->settings;

    load_rows (self);
    if (self->recording == NULL) {
      drop_channel (self);
      drop_recording (self);
    } else if (old.notch_hz != self->settings.notch_hz || old.smoother != self->settings.smoother) {
      start_loading (self);
      aus_review_show_labels (self);
    }
    aus_review_emit (self, AUS_REVIEW_SUBJECT);
  }
  if (changes & (AUS_CHANGE_LABELS | AUS_CHANGE_AUTHORS))
    aus_review_load_labels (self);
  if (changes & (inputs | AUS_CHANGE_AUTHORS))
    aus_review_measure_soon (self);
}

static void
on_setting_changed (AusReview *self, const char *key)
{
  if (g_strv_contains ((const char *[]){ "waveform", "sonogram", "sonogram-window-ms", NULL }, key))
    start_loading (self);
  else if (g_str_has_prefix (key, "sonogram-"))
    aus_review_emit (self, AUS_REVIEW_PICTURES);
  if (g_str_equal (key, "blind")) {
    g_clear_pointer (&self->labels, aus_labels_unref);
    aus_review_load_labels (self);
  }
  if (g_str_equal (key, "blind") || g_str_equal (key, "show-suggestions")) {
    aus_review_show_labels (self);
    aus_review_emit (self, AUS_REVIEW_RESULTS | AUS_REVIEW_SUBJECT);
  }
}

static void
aus_review_dispose (GObject *object)
{
  AusReview *self = AUS_REVIEW (object);

  drop_channel (self);
  drop_recording (self);
  drop_rows (self);
  g_clear_handle_id (&self->references_source, g_source_remove);
  g_clear_object (&self->player);
  g_clear_pointer (&self->shown, aus_labels_unref);
  g_clear_pointer (&self->histories, g_hash_table_unref);
  g_clear_pointer (&self->references, aus_references_unref);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (aus_review_parent_class)->dispose (object);
}

static void
aus_review_class_init (AusReviewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = aus_review_dispose;
  changed_signal = g_signal_new ("changed", AUS_TYPE_REVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
aus_review_init (AusReview *self)
{
  self->shown = aus_labels_new ();
  self->picked = -1;
  self->last_sound = AUS_LABEL_WHEEZE;
  self->anchor_s = self->resume_s = NAN;
}

static void
on_closing (AusReview *self)
{
  aus_player_pause (self->player);
  drop_channel (self);
  g_clear_handle_id (&self->references_source, g_source_remove);
}

AusReview *
aus_review_new (AusWorkspace *workspace)
{
  AusReview *self = g_object_new (AUS_TYPE_REVIEW, NULL);

  self->workspace = g_object_ref (workspace);
  aus_review_make_player (self);
  g_signal_connect_object (workspace, "selected", G_CALLBACK (on_selected), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "changed", G_CALLBACK (on_library_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "closing", G_CALLBACK (on_closing), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (aus_settings_get (), "changed", G_CALLBACK (on_setting_changed), self,
                           G_CONNECT_SWAPPED);
  on_selected (self);
  aus_review_load_references_soon (self);
  return self;
}
