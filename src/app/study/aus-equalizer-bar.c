#include "aus-equalizing.h"
#include "aus-study-library.h"
#include "aus-study-views.h"
#include "aus-study-watch.h"
#include "aus-template.h"

#define CHILDREN fit

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusStudyState *state;
} AusEqualizerBar;

static AusEqualizer *
fit (AusLibrary *library, const AusStudy *study, const AusProgress *progress, GError **error)
{
  g_autoptr (AusTable) table = aus_study_load_table (library, NULL, error);

  return table != NULL ? aus_equalizer_fit (library, study, table, progress, error) : NULL;
}

static void
stop (AusEqualizerBar *self)
{
  aus_jobs_drop (self->state->workspace->jobs, self, "fit");
  g_object_set (self, "running", FALSE, NULL);
}

static void
take_fit (AusEqualizerBar *self, AusEqualizer *equalizer)
{
  stop (self);
  aus_study_take_equalizer (self->state->study, equalizer);
  aus_study_state_emit (self->state, AUS_STUDY_EQUALIZERS);
}

static void
show_failure (AusEqualizerBar *self, const GError *error)
{
  stop (self);
  g_object_set (self, "problem", error->message, NULL);
}

static void
show_progress (AusEqualizerBar *self, double fraction)
{
  g_object_set (self, "fraction", fraction, NULL);
}

static void
start_fit (AusEqualizerBar *self)
{
  g_object_set (self, "running", TRUE, "fraction", 0.0, "problem", NULL, NULL);
  aus_workspace_run (self->state->workspace, .read = fit,
                     .data = aus_study_copy (self->state->study), aus_study_free,
                     aus_equalizer_unref, self, take_fit, show_failure, .progress = show_progress,
                     "fit");
}

static void
remove_all (AusEqualizerBar *self)
{
  g_ptr_array_set_size (self->state->study->equalizers, 0);
  self->state->study->parts[AUS_PART_EQUALIZE].included = FALSE;
  aus_study_state_emit (self->state, AUS_STUDY_EQUALIZERS);
}

/* A fit belongs to the study that it was begun in, whether or not this is on screen. */
static void
on_changed (AusEqualizerBar *self, guint changes)
{
  if (changes & AUS_STUDY_OPENED)
    stop (self);
  g_object_set (self, "fitted", self->state->study->equalizers->len > 0, NULL);
}

static void
start (AusEqualizerBar *self)
{
  aus_watch (self->state, "changed", on_changed, self);
  on_changed (self, 0);
}

AUS_DEFINE_WIDGET (AusEqualizerBar, aus_equalizer_bar, GTK_TYPE_BOX, "study/equalizer-bar",
                   .start = start, AUS_CONTEXT (state),
                   .properties = "running:b fitted:b fraction:d problem:s",
                   AUS_CALLBACKS (start_fit, stop, remove_all))
