#include "aus-review.h"

#include "aus-blind.h"
#include "aus-label-edit.h"
#include "aus-settings.h"
#include "aus-text.h"
#include "aus-type.h"
#include "aus-words.h"

static void
emit (AusReview *self, AusReviewChange changes)
{
  g_signal_emit_by_name (self, "changed", changes);
}

gboolean
aus_review_is_ready (const AusReview *self)
{
  return self->pictures != NULL && self->book->labels != NULL;
}

/* The labels that are shown */

/* Until the suggestions have adapted to an edit, hides those that it answered. */
static gboolean
is_answered (const AusLabel *suggestion, const AusLabels *own, guint *first)
{
  AusLane lane = aus_label_kind_get_lane (suggestion->kind);

  while (*first < own->n && own->items[*first].end_s < suggestion->start_s)
    ++*first;
  for (guint i = *first; i < own->n && own->items[i].start_s <= suggestion->end_s; i++) {
    const AusLabel *label = &own->items[i];

    if (lane == AUS_LANE_PHASES && label->state == AUS_LABEL_ACCEPTED &&
        aus_label_kind_get_lane (label->kind) == lane && aus_label_overlap (label, suggestion) > 0)
      return TRUE;
    if (aus_label_kind_get_lane (label->kind) == lane && label->start_s == suggestion->start_s &&
        label->end_s == suggestion->end_s &&
        (lane != AUS_LANE_SOUNDS || label->kind == suggestion->kind))
      return TRUE;
  }
  return FALSE;
}

/* A suggestion has no UUID and shifts as it adapts, so it is found again by its time. */
static int
find_again (const AusLabels *shown, const AusLabel *old)
{
  double best = 0;
  int found = -1;

  if (old->uuid[0] != '\0')
    return aus_labels_find (shown, old->uuid);
  for (guint i = 0; i < shown->n; i++) {
    const AusLabel *label = &shown->items[i];
    double score = aus_label_overlap (label, old) * (label->kind == old->kind ? 2 : 1);

    if (score > best && label->state == AUS_LABEL_SUGGESTED &&
        aus_label_kind_get_lane (label->kind) == aus_label_kind_get_lane (old->kind)) {
      best = score;
      found = (int) i;
    }
  }
  return found;
}

const AusLabel *
aus_review_get_picked (const AusReview *self)
{
  return self->picked >= 0 ? &self->shown->items[self->picked] : NULL;
}

static AusLabels *
list_open_suggestions (const AusReview *self, const AusLabels *own)
{
  const AusLabels *all = self->analyser->suggestions;
  AusLabels *open = aus_labels_new ();
  guint first = 0;

  if (all == NULL || self->book->labels == NULL || aus_is_blind () ||
      aus_review_is_adjudicating (self))
    return open;
  for (guint i = 0; i < all->n; i++)
    if (!is_answered (&all->items[i], own, &first))
      aus_labels_add (open, &all->items[i]);
  if (aus_label_book_is_flipped (self->book, self->channel) &&
      aus_labels_count (own, AUS_LABEL_INSPIRATION, AUS_LABEL_ACCEPTED) == 0 &&
      aus_labels_count (own, AUS_LABEL_EXPIRATION, AUS_LABEL_ACCEPTED) == 0)
    aus_labels_swap_phases (open, self->channel);
  return open;
}

gboolean
aus_review_is_picked (const AusReview *self, guint position)
{
  return self->grouped != NULL ? self->grouped[position] : (int) position == self->picked;
}

/* Takes @marks. One label alone is the picked one, and lends the selection its band. */
static void
take_marks (AusReview *self, gboolean *marks)
{
  AusSpan span = { INFINITY, 0 };
  guint n = 0;

  self->picked = -1;
  for (guint i = 0; i < self->shown->n; i++) {
    if (!marks[i])
      continue;
    span = (AusSpan){ fmin (span.start_s, self->shown->items[i].start_s),
                      fmax (span.end_s, self->shown->items[i].end_s) };
    self->picked = n++ == 0 ? (int) i : -1;
  }
  aus_replace (&self->grouped, n > 1 ? g_steal_pointer (&marks) : NULL, g_free);
  g_free (marks);

  /* Any noise sounds like a wheeze through a narrow band, so a suggestion is heard whole. */
  const AusLabel *label = aus_review_get_picked (self);
  gboolean boxed = label != NULL && label->state == AUS_LABEL_ACCEPTED &&
                   label->source != AUS_SOURCE_SUGGESTION && label->source != AUS_SOURCE_ADJUSTED;

  aus_transport_set_span (self->time, span);
  aus_transport_set_band (self->time, boxed ? label->low_hz : 0, boxed ? label->high_hz : 0);
}

static void
pick_again (AusReview *self, const AusLabels *old)
{
  gboolean *marks = g_new0 (gboolean, self->shown->n + 1);

  for (guint i = 0; i < old->n; i++) {
    int position = aus_review_is_picked (self, i) ? find_again (self->shown, &old->items[i]) : -1;

    if (position >= 0)
      marks[position] = TRUE;
  }
  take_marks (self, marks);
}

/* Doubtful sounds are only offered, and count for nothing. */
static AusLabels *
keep_likely (const AusLabels *suggestions)
{
  AusLabels *likely = aus_labels_new ();

  for (const AusLabel *it = suggestions->items; it < suggestions->items + suggestions->n; it++)
    if (aus_label_kind_get_lane (it->kind) != AUS_LANE_SOUNDS ||
        it->confidence >= AUS_SOUND_LIKELY_FROM)
      aus_labels_add (likely, it);
  return likely;
}

static void
show_labels (AusReview *self)
{
  g_autoptr (AusLabels) old = self->shown;
  g_autoptr (AusLabels) own = aus_labels_for_channel (self->book->labels, self->channel);
  g_autoptr (AusLabels) open = list_open_suggestions (self, own), likely = keep_likely (open);

  self->shown = aus_labels_new ();
  for (guint i = 0; i < own->n; i++)
    if (own->items[i].state == AUS_LABEL_ACCEPTED)
      aus_labels_add (self->shown, &own->items[i]);
  if (g_settings_get_boolean (aus_settings_get (), "show-suggestions"))
    aus_labels_add_many (self->shown, open->items, open->n);
  g_autoptr (AusChannel) earlier = g_steal_pointer (&self->prepared);

  if (aus_review_is_ready (self))
    self->prepared =
        aus_channel_relabel (earlier, self->pictures->audio->channels[self->channel - 1].analysis,
                             own, likely, &self->settings);
  if (self->picked >= 0 || self->grouped != NULL)
    pick_again (self, old);
  aus_analyser_measure_span (self->analyser, self->prepared, self->time->span);
  emit (self, AUS_REVIEW_LABELS | AUS_REVIEW_PICKED);
}

void
aus_review_select (AusReview *self, double a_s, double b_s)
{
  gboolean had_any = self->picked >= 0 || self->grouped != NULL;

  self->picked = -1;
  self->newest[0] = '\0';
  g_clear_pointer (&self->grouped, g_free);
  aus_transport_set_anchor (self->time, NAN);
  aus_transport_set_span (self->time, (AusSpan){ fmin (a_s, b_s), fmax (a_s, b_s) });
  aus_transport_set_band (self->time, 0, 0);
  if (had_any)
    emit (self, AUS_REVIEW_PICKED);
}

void
aus_review_pick_many (AusReview *self, gboolean *marks)
{
  self->newest[0] = '\0';
  aus_transport_set_anchor (self->time, NAN);
  take_marks (self, marks);
  emit (self, AUS_REVIEW_PICKED);
}

void
aus_review_pick (AusReview *self, int position)
{
  gboolean *marks = g_new0 (gboolean, self->shown->n + 1);

  if (position >= 0 && position < (int) self->shown->n)
    marks[position] = TRUE;
  aus_review_pick_many (self, marks);
}

void
aus_review_note_newest (AusReview *self, const char *uuid)
{
  g_strlcpy (self->newest, uuid, sizeof self->newest);
}

void
aus_review_commit (AusReview *self, const AusLabels *after, const char *pick)
{
  g_autofree char *uuid = g_strdup (pick);

  aus_label_book_commit (self->book, after);
  if (uuid != NULL)
    aus_review_pick (self, aus_labels_find (self->shown, uuid));
}

/* Following the parts */

static void
on_labels_changed (AusReview *self)
{
  aus_analyser_set_labels (self->analyser, self->book->labels, self->book->n_storing > 0);
  aus_analyser_set_adjudicating (self->analyser, aus_review_is_adjudicating (self));
  show_labels (self);
}

static void
on_stored (AusReview *self)
{
  aus_analyser_measure (self->analyser);
  emit (self, AUS_REVIEW_BUSY);
}

static void
on_span (AusReview *self)
{
  self->workspace->span = self->time->span;
  aus_analyser_measure_span (self->analyser, self->prepared, self->time->span);
  emit (self, AUS_REVIEW_SPAN);
}

static void
on_view (AusReview *self)
{
  emit (self, AUS_REVIEW_VIEW);
}

static void
on_cursor (AusReview *self)
{
  emit (self, AUS_REVIEW_CURSOR);
}

static void
on_measured (AusReview *self)
{
  emit (self, AUS_REVIEW_RESULTS);
}

static void
on_busy (AusReview *self)
{
  emit (self, AUS_REVIEW_BUSY);
}

static void
on_desk (AusReview *self)
{
  emit (self, AUS_REVIEW_DESK);
}

static void
on_companions (AusReview *self)
{
  emit (self, AUS_REVIEW_COMPANIONS);
}

static void
on_play_failed (AusReview *self, const GError *error)
{
  aus_workspace_alert (self->workspace, _ ("Could Not Play the Sound"), error->message);
}

/* Following the workspace */

static void
show_companions (AusReview *self)
{
  aus_companions_update (self->companions, self->pictures != NULL ? self->pictures->audio : NULL,
                         self->other);
}

gboolean
aus_review_is_adjudicating (const AusReview *self)
{
  return self->book->author != 0;
}

static void
open_labels (AusReview *self)
{
  if (self->adjudicated != self->place.recording || aus_is_blind ())
    self->adjudicated = self->adjudicator = 0;
  aus_label_book_open (self->book, self->place.recording, aus_is_blind (), self->adjudicator);
  aus_desk_open (self->desk, self->place, aus_is_blind (), aus_review_is_adjudicating (self));
}

void
aus_review_adjudicate (AusReview *self, AusId recording, AusId adjudicator)
{
  self->adjudicated = recording;
  self->adjudicator = adjudicator;
  if (recording != self->place.recording) {
    aus_workspace_open_recording (self->workspace, recording, 1);
    return;
  }
  aus_review_select (self, 0, 0);
  open_labels (self);
  show_labels (self);
  emit (self, AUS_REVIEW_DESK);
}

static void
fail (AusReview *self, const GError *error)
{
  aus_set_text (&self->failure, error->message);
  g_clear_pointer (&self->pictures, aus_pictures_free);
  aus_analyser_stop (self->analyser);
  emit (self, AUS_REVIEW_SUBJECT | AUS_REVIEW_PICTURES);
}

static void
take_pictures (AusReview *self, AusPictures *pictures)
{
  gboolean first = self->pictures == NULL;

  aus_replace (&self->pictures, pictures, aus_pictures_free);
  if (first) {
    AusPlayerSound sound = aus_stored_sound (self->workspace->path, self->recording, self->channel,
                                             pictures->audio->channels[self->channel - 1].view);

    aus_transport_load (self->time, &sound);
    aus_analyser_hear (self->analyser, pictures->audio);
  }
  show_labels (self);
  show_companions (self);
  emit (self, AUS_REVIEW_PICTURES);
}

static void
draw_pictures (AusReview *self, const AusPictures *earlier)
{
  aus_jobs_drop (self->workspace->jobs, self, NULL);
  if (self->recording != NULL)
    aus_jobs_run (self->workspace->jobs,
                  aus_pictures_plan ((AusJob){ .owner = self, take_pictures, fail },
                                     self->workspace, earlier != NULL ? earlier->audio : NULL,
                                     self->settings, self->time->view));
}

/* TRUE where the sound is to be prepared in another way. */
static gboolean
take_rows (AusReview *self)
{
  const AusWorkspace *workspace = self->workspace;
  AusSettings old = self->settings;

  self->recording = workspace->recording;
  self->settings = workspace->dossier->settings;
  if (workspace->session != NULL)
    self->settings.age_years =
        aus_session_get_measure (workspace->session, workspace->patient, AUS_MEASURE_AGE);
  return old.notch_hz != self->settings.notch_hz || old.smoother != self->settings.smoother;
}

static void
on_selected (AusReview *self)
{
  AusPlace old = self->place, place = self->workspace->place;
  gboolean same = old.recording == place.recording,
           switched =
               self->other.recording == place.recording && self->other.channel == place.channel;

  if (same && old.channel == place.channel && self->recording != NULL)
    return;
  /* Labels that are being held down end first, and in the channel where they began. */
  aus_transport_open (
      self->time, self->workspace->recording != NULL ? self->workspace->recording->duration_s : 0,
      place.recording != 0 && (same || (switched && self->other.session != 0)));
  AusPictures *earlier = g_steal_pointer (&self->pictures);

  take_rows (self);
  self->place = place;
  self->channel = place.channel;
  self->picked = -1;
  self->newest[0] = '\0';
  g_clear_pointer (&self->grouped, g_free);
  self->other = switched && self->other.session != 0
                    ? (AusPlace){ .recording = old.recording, old.channel }
                    : (AusPlace){ 0 };
  g_clear_pointer (&self->failure, g_free);
  aus_analyser_open (self->analyser, place.recording, place.channel);
  if (same)
    aus_desk_open (self->desk, place, aus_is_blind (), aus_review_is_adjudicating (self));
  else
    open_labels (self);
  show_companions (self);
  draw_pictures (self, same ? earlier : NULL);
  g_clear_pointer (&earlier, aus_pictures_free);
  show_labels (self);
  emit (self, ~0u);
}

void
aus_review_switch (AusReview *self, AusPlace other)
{
  self->other = aus_dossier_complete (self->workspace->dossier, other);
  aus_workspace_select_channel (self->workspace, other.recording, other.channel);
}

static void
on_library_changed (AusReview *self, guint changes)
{
  if (take_rows (self))
    draw_pictures (self, self->pictures);
  if ((changes & ~AUS_CHANGE_RESULTS) && self->book->n_storing == 0)
    aus_analyser_measure (self->analyser);
  if (changes & AUS_CHANGE_AUTHORS)
    show_companions (self);
  if (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_SETTINGS))
    emit (self, AUS_REVIEW_SUBJECT);
}

static void
on_setting_changed (AusReview *self, const char *key)
{
  if (aus_words_include ("waveform sonogram sonogram-window-ms", key))
    draw_pictures (self, self->pictures);
  else if (g_str_has_prefix (key, "sonogram-"))
    emit (self, AUS_REVIEW_PICTURES);
  if (g_str_equal (key, "sensitive-suggestions"))
    aus_analyser_set_sensitive (self->analyser, g_settings_get_boolean (aus_settings_get (), key));
  if (g_str_equal (key, "blind"))
    open_labels (self);
  if (aus_words_include ("alongside blind", key))
    show_companions (self);
  if (aus_words_include ("blind show-suggestions", key)) {
    show_labels (self);
    emit (self, AUS_REVIEW_RESULTS | AUS_REVIEW_SUBJECT | AUS_REVIEW_DESK);
  }
}

static void
clear (AusReview *self)
{
  g_object_unref (self->time);
  g_object_unref (self->book);
  g_object_unref (self->analyser);
  g_object_unref (self->desk);
  g_object_unref (self->companions);
  g_free (self->grouped);
  g_clear_pointer (&self->pictures, aus_pictures_free);
  g_clear_pointer (&self->prepared, aus_channel_unref);
  aus_labels_unref (self->shown);
  g_free (self->failure);
}

AUS_DEFINE_TYPE (AusReview, aus_review, G_TYPE_OBJECT, .clear = clear, .signals = "changed:u")

AusReview *
aus_review_new (AusWorkspace *workspace)
{
  AusReview *self = g_object_new (aus_review_get_type (), NULL);

  self->workspace = workspace;
  self->time = aus_transport_new ();
  self->book = aus_label_book_new (workspace);
  self->analyser = aus_analyser_new (workspace);
  aus_analyser_set_sensitive (
      self->analyser, g_settings_get_boolean (aus_settings_get (), "sensitive-suggestions"));
  self->desk = aus_desk_new (workspace);
  self->companions = aus_companions_new (workspace);
  self->shown = aus_labels_new ();
  aus_watch (self->desk, "changed", on_desk, self);
  aus_watch (self->companions, "changed", on_companions, self);
  aus_watch (self->time, "view", on_view, self);
  aus_watch (self->time, "span", on_span, self);
  aus_watch (self->time, "cursor", on_cursor, self);
  aus_watch (self->time->player, "failed", on_play_failed, self);
  aus_watch (self->book, "changed", on_labels_changed, self);
  aus_watch (self->book, "stored", on_stored, self);
  aus_watch (self->book, "failed", fail, self);
  aus_watch (self->analyser, "suggested", show_labels, self);
  aus_watch (self->analyser, "measured", on_measured, self);
  aus_watch (self->analyser, "busy", on_busy, self);
  aus_watch (workspace, "selected", on_selected, self);
  aus_watch (workspace, "changed", on_library_changed, self);
  aus_watch (workspace, "closing", aus_player_pause, self->time->player);
  aus_watch (aus_settings_get (), "changed", on_setting_changed, self);
  on_selected (self);
  return self;
}
