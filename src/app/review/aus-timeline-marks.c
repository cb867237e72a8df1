#include "aus-timeline-marks.h"

#include "aus-settings.h"
#include "aus-type.h"

#define LONGEST_VIEW_S 45 /* beyond it, they would run together */
#define DELAY_MS 60

typedef struct {
  AusChannel *channel;
  AusSignal *wide;
  AusSpan view;
  gboolean suggested;
} Task;

static void
task_free (Task *task)
{
  aus_channel_unref (task->channel);
  aus_signal_unref (task->wide);
  g_free (task);
}

static AusSoundMarks *
find (AusLibrary *library, const Task *task, const AusProgress *progress, GError **error)
{
  g_autoptr (AusLabels) none = aus_labels_new ();
  gboolean near = task->view.end_s - task->view.start_s <= LONGEST_VIEW_S;

  return aus_sound_marks_new (aus_channel_get_signal (task->channel, AUS_STAGE_RAW), task->wide,
                              near ? aus_channel_get_labels (task->channel) : none,
                              near && task->suggested ? aus_channel_get_suggestions (task->channel)
                                                      : none,
                              task->view.start_s, task->view.end_s);
}

void
aus_timeline_marks_find (AusReview *review, gpointer owner, gpointer take)
{
  aus_jobs_drop (review->workspace->jobs, owner, "marks");
  if (review->prepared != NULL && review->pictures != NULL)
    aus_workspace_run (
        review->workspace, .read = find,
        .data = AUS_BOX (
            Task, aus_channel_ref (review->prepared),
            aus_signal_ref (review->pictures->audio->channels[review->channel - 1].view),
            review->time->view, g_settings_get_boolean (aus_settings_get (), "show-suggestions")),
        task_free, aus_sound_marks_free, owner, take, .name = "marks", .delay_ms = DELAY_MS);
}
