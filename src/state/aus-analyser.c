#include "aus-analyser.h"

#include "aus-analysis-library.h"
#include "aus-kept-hearing.h"
#include "aus-study-library.h"
#include "aus-text.h"
#include "aus-type.h"

#define MEASURE_DELAY_MS 200
/* Local ranges read every result of the library, and hardly move with one more recording. */
#define FIRST_REFERENCES_DELAY_MS 500
#define REFERENCES_DELAY_MS 45000

/* What a job may read of the analyser. */
typedef struct {
  AusId recording;
  guint channel;
  AusAnalysisCache cache;
  AusLabels *labels;
  AusSpan span;
  gboolean fresh, sensitive;
} Task;

static void
task_free (Task *task)
{
  g_clear_pointer ((AusAudio **) &task->cache.audio, aus_audio_unref);
  for (guint i = 0; i < AUS_MAX_CHANNELS; i++)
    g_clear_pointer ((AusDetection **) &task->cache.detections[i], aus_detection_unref);
  g_clear_pointer ((AusResults **) &task->cache.shown, aus_results_unref);
  g_clear_pointer (&task->labels, aus_labels_unref);
  g_clear_pointer ((AusChannel **) &task->cache.prepared, aus_channel_unref);
  g_free (task);
}

static void
start (AusAnalyser *self, AusJob job)
{
  Task *task = job.data != NULL ? job.data : g_new0 (Task, 1);

  task->recording = self->recording;
  task->channel = self->channel;
  task->sensitive = self->sensitive;
  task->cache.audio = self->audio != NULL ? aus_audio_ref (self->audio) : NULL;
  task->cache.prepared = self->prepared != NULL ? aus_channel_ref (self->prepared) : NULL;
  task->cache.shown = self->results != NULL ? aus_results_ref (self->results) : NULL;
  task->labels = self->labels != NULL ? aus_labels_ref (self->labels) : NULL;
  task->cache.labels = self->adjudicating ? task->labels : NULL;
  for (guint i = 0; i < AUS_MAX_CHANNELS; i++)
    if (self->detections[i] != NULL)
      task->cache.detections[i] = aus_detection_ref (self->detections[i]);
  job.data = task;
  job.free = task_free;
  job.owner = self;
  aus_jobs_run (self->workspace->jobs, job);
}

static void
note_progress (AusAnalyser *self, double fraction)
{
  self->fraction = fraction;
  g_signal_emit_by_name (self, "busy");
}

static void
set_state (AusAnalyser *self, gboolean working, const char *failure)
{
  self->working = working;
  aus_set_text (&self->failure, failure);
  note_progress (self, 0);
}

static void
fail (AusAnalyser *self, const GError *error)
{
  self->stale = TRUE;
  set_state (self, FALSE, error->message);
}

static AusLabels *
suggest (AusLibrary *library, const Task *task, const AusProgress *progress, GError **error)
{
  g_autoptr (AusLabels) own = aus_labels_for_channel (task->labels, task->channel);

  return aus_suggest_with (task->cache.detections[task->channel - 1], own,
                           task->sensitive ? AUS_SUGGEST_SENSITIVE : 0);
}

static void
take_suggestions (AusAnalyser *self, AusLabels *suggestions)
{
  aus_replace (&self->suggestions, suggestions, aus_labels_unref);
  g_signal_emit_by_name (self, "suggested");
}

static void
start_suggesting (AusAnalyser *self)
{
  if (self->labels != NULL && self->detections[self->channel - 1] != NULL)
    start (self, (AusJob){ .read = suggest,
                           .drop = aus_labels_unref,
                           .take = take_suggestions,
                           fail,
                           .name = "suggest" });
}

static AusResults *
find_stored (AusLibrary *library, Task *task, const AusProgress *progress, GError **error)
{
  return aus_analysis_find_working (library, task->recording, task->channel, &task->fresh, error);
}

static void
take_stored (AusAnalyser *self, AusResults *results, const Task *task)
{
  if (results == NULL)
    return;
  aus_replace (&self->results, results, aus_results_unref);
  self->stale = !task->fresh;
  if (self->suggestions == NULL && task->fresh)
    take_suggestions (self, aus_labels_ref (results->suggestions));
  g_signal_emit_by_name (self, "measured");
  g_signal_emit_by_name (self, "busy");
}

static AusResults *
measure (AusLibrary *library, const Task *task, const AusProgress *progress, GError **error)
{
  return aus_analyze_working_labels (library, task->recording, task->channel, &task->cache,
                                     progress, error);
}

static void
take_results (AusAnalyser *self, AusResults *results)
{
  aus_jobs_drop (self->workspace->jobs, self, "stored");
  aus_replace (&self->results, results, aus_results_unref);
  self->stale = FALSE;
  if (self->detections[self->channel - 1] == NULL)
    take_suggestions (self, aus_labels_ref (results->suggestions));
  set_state (self, FALSE, NULL);
  g_signal_emit_by_name (self, "measured");
}

/* A busy library must not start the same analysis over and over, so it queues. */
static void
start_measuring (AusAnalyser *self, guint delay_ms)
{
  start (self, (AusJob){ .read = measure,
                         .drop = aus_results_unref,
                         .take = take_results,
                         fail,
                         .progress = note_progress,
                         "measure",
                         .queues = TRUE,
                         .delay_ms = delay_ms });
}

static AusDetection *
detect (AusLibrary *library, const Task *task, const AusProgress *progress, GError **error)
{
  g_autoptr (AusDetector) taught = aus_analysis_load_detector (library, task->recording);
  const AusDetection *known = task->cache.detections[task->channel - 1];

  if (known != NULL && aus_detection_is_by (known, taught))
    return aus_detection_ref (known);
  return aus_kept_hearing_detect (library, task->recording, task->channel,
                                  task->cache.audio->channels[task->channel - 1].analysis, taught,
                                  NULL, progress, error);
}

static void
take_detection (AusAnalyser *self, AusDetection *detection)
{
  gboolean known = detection == self->detections[self->channel - 1];

  aus_replace (&self->detections[self->channel - 1], detection, aus_detection_unref);
  if (known)
    return;
  start_suggesting (self);
  start_measuring (self, 0);
}

void
aus_analyser_measure (AusAnalyser *self)
{
  if (self->audio == NULL)
    return;
  set_state (self, TRUE, NULL);
  /* A long recording shows its stored suggestions until its first edit. */
  if (self->detections[self->channel - 1] == NULL &&
      aus_kept_hearing_is_for (self->audio->channels[self->channel - 1].analysis) &&
      !self->edited && !self->sensitive) {
    start_measuring (self, 0);
    return;
  }
  if (self->detections[self->channel - 1] != NULL)
    start_measuring (self, MEASURE_DELAY_MS);
  /* Also where there is one: another detector may serve the recording by now. */
  if (!aus_jobs_has (self->workspace->jobs, self, "detect"))
    start (self, (AusJob){ .read = detect,
                           .drop = aus_detection_unref,
                           .take = take_detection,
                           fail,
                           .progress = note_progress,
                           "detect" });
}

void
aus_analyser_hear (AusAnalyser *self, AusAudio *audio)
{
  aus_replace (&self->audio, aus_audio_ref (audio), aus_audio_unref);
  start_suggesting (self);
  aus_analyser_measure (self);
}

void
aus_analyser_set_labels (AusAnalyser *self, const AusLabels *labels, gboolean edited)
{
  aus_replace (&self->labels, aus_labels_ref (labels), aus_labels_unref);
  start_suggesting (self);
  if (!edited)
    return;
  self->edited = TRUE;
  aus_jobs_drop (self->workspace->jobs, self, "stored");
  aus_jobs_drop (self->workspace->jobs, self, "measure");
  self->stale = TRUE;
  set_state (self, TRUE, NULL);
}

void
aus_analyser_set_sensitive (AusAnalyser *self, gboolean sensitive)
{
  self->sensitive = sensitive;
  start_suggesting (self);
  aus_analyser_measure (self);
}

void
aus_analyser_set_adjudicating (AusAnalyser *self, gboolean adjudicating)
{
  gboolean changed = adjudicating != self->adjudicating;

  self->adjudicating = adjudicating;
  if (changed || adjudicating)
    aus_analyser_measure (self);
}

void
aus_analyser_stop (AusAnalyser *self)
{
  aus_jobs_drop (self->workspace->jobs, self, "detect");
  aus_jobs_drop (self->workspace->jobs, self, "measure");
  set_state (self, FALSE, NULL);
}

static AusResults *
measure_span (AusLibrary *library, const Task *task, const AusProgress *progress, GError **error)
{
  g_autoptr (AusChannel) selection =
      aus_channel_select (task->cache.prepared, task->span.start_s, task->span.end_s);

  return aus_analyze_selection (selection, AUS_SELECTION_GROUPS, progress, error);
}

static void
take_span_results (AusAnalyser *self, AusResults *results)
{
  aus_replace (&self->span_results, results, aus_results_unref);
  g_signal_emit_by_name (self, "measured");
}

void
aus_analyser_measure_span (AusAnalyser *self, AusChannel *prepared, AusSpan span)
{
  aus_jobs_drop (self->workspace->jobs, self, "span");
  aus_replace (&self->prepared, prepared != NULL ? aus_channel_ref (prepared) : NULL,
               aus_channel_unref);
  if (prepared != NULL && span.end_s > span.start_s)
    start (self, (AusJob){ .read = measure_span,
                           .data = AUS_BOX (Task, .span = span),
                           .drop = aus_results_unref,
                           .take = take_span_results,
                           fail,
                           .name = "span",
                           .delay_ms = MEASURE_DELAY_MS });
  else if (self->span_results != NULL)
    take_span_results (self, NULL);
}

static AusReferences *
load_references (AusLibrary *library, gpointer unused, const AusProgress *progress, GError **error)
{
  return aus_references_load (library, progress, error);
}

static void
take_references (AusAnalyser *self, AusReferences *references)
{
  aus_replace (&self->references, references, aus_references_unref);
  g_signal_emit_by_name (self, "measured");
}

static void
on_library_changed (AusAnalyser *self, guint changes)
{
  if ((changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_RESULTS)) &&
      !aus_jobs_has (self->workspace->jobs, self, "references"))
    aus_workspace_run (self->workspace, .read = load_references, .drop = aus_references_unref, self,
                       take_references, .name = "references",
                       .delay_ms = self->references == NULL ? FIRST_REFERENCES_DELAY_MS
                                                            : REFERENCES_DELAY_MS);
}

static void
forget (AusAnalyser *self, gboolean recording_too)
{
  g_clear_pointer (&self->suggestions, aus_labels_unref);
  g_clear_pointer (&self->results, aus_results_unref);
  g_clear_pointer (&self->span_results, aus_results_unref);
  g_clear_pointer (&self->audio, aus_audio_unref);
  g_clear_pointer (&self->prepared, aus_channel_unref);
  for (guint i = 0; recording_too && i < AUS_MAX_CHANNELS; i++)
    g_clear_pointer (&self->detections[i], aus_detection_unref);
  if (recording_too)
    g_clear_pointer (&self->labels, aus_labels_unref);
}

void
aus_analyser_open (AusAnalyser *self, AusId recording, guint channel)
{
  const char *jobs[] = { "stored", "detect", "suggest", "measure", "span" };

  for (guint i = 0; i < G_N_ELEMENTS (jobs); i++)
    aus_jobs_drop (self->workspace->jobs, self, jobs[i]);
  forget (self, recording != self->recording);
  self->recording = recording;
  self->channel = channel;
  self->edited = FALSE;
  self->stale = TRUE;
  set_state (self, recording != 0, NULL);
  if (recording != 0)
    start (self, (AusJob){ .read = find_stored,
                           .drop = aus_results_unref,
                           .take = take_stored,
                           fail,
                           .name = "stored" });
}

static void
clear (AusAnalyser *self)
{
  forget (self, TRUE);
  g_clear_pointer (&self->references, aus_references_unref);
  g_free (self->failure);
}

AUS_DEFINE_TYPE (AusAnalyser, aus_analyser, G_TYPE_OBJECT, .clear = clear,
                 .signals = "suggested measured busy")

AusAnalyser *
aus_analyser_new (AusWorkspace *workspace)
{
  AusAnalyser *self = g_object_new (aus_analyser_get_type (), NULL);

  self->workspace = workspace;
  aus_watch (workspace, "changed", on_library_changed, self);
  on_library_changed (self, AUS_CHANGE_RESULTS);
  return self;
}
