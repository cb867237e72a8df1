#include "aus-review-results.h"
#include "aus-review-labels.h"
#include "aus-review-time.h"
#include "aus-study-library.h"

#define MEASURE_DELAY_MS 200

/* Local ranges read every result of the library, and hardly move with one more recording. */
#define FIRST_REFERENCES_DELAY_MS 500
#define REFERENCES_DELAY_MS 45000

/* What any of these jobs takes and gives. */
typedef struct {
  AusPlace place;
  AusSpan span;
  AusAudio *audio;
  AusDetection *detections[AUS_MAX_CHANNELS];
  AusLabels *labels;
  AusChannel *prepared;

  gboolean fresh;
  AusResults *results;
  AusLabels *suggestions;
  AusReferences *references;
} Task;

static void
task_free (gpointer data)
{
  Task *task = data;

  g_clear_pointer (&task->audio, aus_audio_unref);
  for (guint i = 0; i < AUS_MAX_CHANNELS; i++)
    g_clear_pointer (&task->detections[i], aus_detection_unref);
  g_clear_pointer (&task->labels, aus_labels_unref);
  g_clear_pointer (&task->prepared, aus_channel_unref);
  g_clear_pointer (&task->results, aus_results_unref);
  g_clear_pointer (&task->suggestions, aus_labels_unref);
  g_clear_pointer (&task->references, aus_references_unref);
  g_free (task);
}

static void
note_progress (double fraction, const char *text, gpointer owner)
{
  AUS_REVIEW (owner)->analysed = fraction;
  aus_review_emit (owner, AUS_REVIEW_BUSY);
}

/* Runs @work on a snapshot of @self, in place of the last job of @slot. */
static void
start (AusReview *self, AusWork work, AusDone done, GCancellable **slot, AusProgressFunc progress)
{
  Task *task = g_new0 (Task, 1);

  task->place = (AusPlace){ self->recording->id, self->channel };
  task->span = self->span;
  task->audio = self->audio != NULL ? aus_audio_ref (self->audio) : NULL;
  task->labels = self->labels != NULL ? aus_labels_ref (self->labels) : NULL;
  task->prepared = self->prepared != NULL ? aus_channel_ref (self->prepared) : NULL;
  for (guint i = 0; i < AUS_MAX_CHANNELS; i++)
    if (self->detections[i] != NULL)
      task->detections[i] = aus_detection_ref (self->detections[i]);
  aus_workspace_run (self->workspace, (AusJob){ work, task, task_free, self, done, progress,
                                                aus_cancellable_renew (slot) });
}

static void
take_results (AusResults **slot, Task *task)
{
  g_clear_pointer (slot, aus_results_unref);
  *slot = g_steal_pointer (&task->results);
}

static gboolean
find_stored (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Task *task = data;

  task->results = aus_analysis_find_working (library, task->place.recording, task->place.channel,
                                             &task->fresh, error);
  return task->results != NULL;
}

static void
on_stored_found (gpointer owner, gpointer data, const GError *error)
{
  AusReview *self = owner;
  Task *task = data;

  if (error != NULL)
    return;
  take_results (&self->results, task);
  self->stale = !task->fresh;
  if (self->suggestions == NULL && task->fresh) {
    self->suggestions = aus_labels_ref (self->results->suggestions);
    aus_review_show_labels (self);
  }
  aus_review_emit (self, AUS_REVIEW_RESULTS | AUS_REVIEW_BUSY);
}

void
aus_review_load_stored_results (AusReview *self)
{
  start (self, find_stored, on_stored_found, &self->measuring, NULL);
}

static gboolean
suggest (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Task *task = data;
  g_autoptr (AusLabels) own = aus_labels_for_channel (task->labels, task->place.channel);

  task->suggestions = aus_suggest (task->detections[task->place.channel - 1], own);
  return TRUE;
}

static void
on_suggested (gpointer owner, gpointer data, const GError *error)
{
  AusReview *self = owner;

  if (error != NULL)
    return;
  g_clear_pointer (&self->suggestions, aus_labels_unref);
  self->suggestions = g_steal_pointer (&((Task *) data)->suggestions);
  aus_review_show_labels (self);
}

void
aus_review_suggest (AusReview *self)
{
  if (aus_review_is_ready (self) && self->detections[self->channel - 1] != NULL)
    start (self, suggest, on_suggested, &self->suggesting, NULL);
}

static void
set_analysing (AusReview *self, gboolean analysing)
{
  self->analysing = analysing;
  self->analysed = 0;
  aus_review_emit (self, AUS_REVIEW_BUSY);
}

static gboolean
measure (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Task *task = data;
  AusAnalysisCache cache = { task->audio };

  memcpy (cache.detections, task->detections, sizeof cache.detections);

  task->results = aus_analyze_working_labels (library, task->place.recording, task->place.channel,
                                              &cache, progress, error);
  return task->results != NULL;
}

static void
on_measured (gpointer owner, gpointer data, const GError *error)
{
  AusReview *self = owner;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  self->stale = error != NULL;
  if (error != NULL)
    aus_workspace_toast (self->workspace, "%s", error->message);
  else
    take_results (&self->results, data);
  set_analysing (self, FALSE);
  aus_review_emit (self, AUS_REVIEW_RESULTS);
}

static gboolean
detect (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Task *task = data;
  AusDetection **detection = &task->detections[task->place.channel - 1];

  if (*detection == NULL)
    *detection = aus_detection_new (task->audio->channels[task->place.channel - 1].analysis,
                                    progress, error);
  return *detection != NULL;
}

static void
on_detected (gpointer owner, gpointer data, const GError *error)
{
  AusReview *self = owner;
  Task *task = data;
  guint i = task->place.channel - 1;

  if (error != NULL)
    return;
  g_clear_object (&self->detecting);
  if (self->detections[i] == NULL)
    self->detections[i] = g_steal_pointer (&task->detections[i]);
  aus_review_suggest (self);
  set_analysing (self, TRUE);
  start (self, measure, on_measured, &self->measuring, note_progress);
}

void
aus_review_detect (AusReview *self)
{
  if (self->overview == NULL || self->detecting != NULL)
    return;
  set_analysing (self, TRUE);
  start (self, detect, on_detected, &self->detecting, note_progress);
}

static gboolean
on_measure_due (gpointer data)
{
  AusReview *self = data;

  self->measure_source = 0;
  /* A busy library must not start the same analysis over and over: only an edit here cancels. */
  if (self->n_storing > 0 || (self->analysing && !g_cancellable_is_cancelled (self->measuring)))
    aus_review_measure_soon (self);
  else
    aus_review_detect (self);
  return G_SOURCE_REMOVE;
}

void
aus_review_measure_soon (AusReview *self)
{
  g_clear_handle_id (&self->measure_source, g_source_remove);
  self->measure_source = g_timeout_add (MEASURE_DELAY_MS, on_measure_due, self);
}

void
aus_review_stop_measuring (AusReview *self)
{
  g_cancellable_cancel (self->measuring);
  g_cancellable_cancel (self->detecting);
  g_clear_object (&self->detecting);
  self->stale |= self->results == NULL;
  set_analysing (self, FALSE);
}

static gboolean
measure_span (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Task *task = data;
  g_autoptr (AusChannel) selection =
      aus_channel_select (task->prepared, task->span.start_s, task->span.end_s);

  task->results = aus_analyze_selection (selection, AUS_SELECTION_GROUPS, progress, error);
  return task->results != NULL;
}

static void
on_span_measured (gpointer owner, gpointer data, const GError *error)
{
  if (error != NULL)
    return;
  take_results (&AUS_REVIEW (owner)->span_results, data);
  aus_review_emit (owner, AUS_REVIEW_RESULTS);
}

static gboolean
on_span_due (gpointer data)
{
  AusReview *self = data;

  self->span_source = 0;
  if (self->prepared != NULL && self->recording != NULL)
    start (self, measure_span, on_span_measured, &self->measuring_span, NULL);
  return G_SOURCE_REMOVE;
}

void
aus_review_measure_span_soon (AusReview *self)
{
  g_cancellable_cancel (self->measuring_span);
  g_clear_handle_id (&self->span_source, g_source_remove);
  if (aus_review_has_span (self)) {
    self->span_source = g_timeout_add (MEASURE_DELAY_MS, on_span_due, self);
  } else if (self->span_results != NULL) {
    g_clear_pointer (&self->span_results, aus_results_unref);
    aus_review_emit (self, AUS_REVIEW_RESULTS);
  }
}

static gboolean
load_references (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  return (((Task *) data)->references = aus_references_load (library, progress, error)) != NULL;
}

static void
on_references_loaded (gpointer owner, gpointer data, const GError *error)
{
  AusReview *self = owner;

  if (error != NULL)
    return;
  g_clear_pointer (&self->references, aus_references_unref);
  self->references = g_steal_pointer (&((Task *) data)->references);
  aus_review_emit (self, AUS_REVIEW_RESULTS);
}

static gboolean
on_references_due (gpointer data)
{
  AusReview *self = data;

  self->references_source = 0;
  aus_workspace_run (self->workspace, (AusJob){ load_references, g_new0 (Task, 1), task_free, self,
                                                on_references_loaded });
  return G_SOURCE_REMOVE;
}

void
aus_review_load_references_soon (AusReview *self)
{
  if (self->references_source == 0)
    self->references_source =
        g_timeout_add (self->references == NULL ? FIRST_REFERENCES_DELAY_MS : REFERENCES_DELAY_MS,
                       on_references_due, self);
}
