/* AusSidePanel: beside the timeline, the recording, its findings and indices, and its labels. */
#include "aus-blind.h"
#include "aus-index-list.h"
#include "aus-settings.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN numbers

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusReview *review;
} AusSidePanel;

static void
show_recording (AusSidePanel *self, const AusReview *review)
{
  const AusRecording *recording = review->recording;
  g_autofree char *title = aus_blind_dup_title (recording, review->channel);
  g_autofree char *device = aus_recording_dup_device_name (recording);
  g_autofree char *name = aus_blind_dup_name (recording);
  g_autofree char *subtitle = g_str_equal (title, name) ? g_strdup (device != NULL ? device : "")
                                                        : g_strjoin (" · ", name, device, NULL);
  g_autoptr (GString) warnings = g_string_new (recording->warnings);

  for (guint i = 0;
       review->analyser->results != NULL && i < review->analyser->results->warnings->len; i++)
    g_string_append_printf (warnings, "%s%s", warnings->len > 0 ? "\n" : "",
                            aus_translate (review->analyser->results->warnings->pdata[i]));
  g_object_set (self, "title", title, "subtitle", subtitle, "warnings", warnings->str, NULL);
}

static void
update (AusSidePanel *self, guint changes)
{
  const AusReview *review = self->review;
  const AusAnalyser *analyser = review->analyser;
  const char *activity = review->failure != NULL       ? "idle"
                         : review->book->n_storing > 0 ? "storing"
                         : !analyser->stale            ? "idle"
                         : analyser->working           ? "working"
                                                       : "stopped";

  if (review->recording != NULL && (changes & (AUS_REVIEW_SUBJECT | AUS_REVIEW_RESULTS)))
    show_recording (self, review);
  g_object_set (self, "activity", activity, "fraction", analyser->fraction, "failure",
                analyser->failure, NULL);
  aus_widget_toggle_style (self->numbers, "stale", analyser->stale);
}

static void
start (AusSidePanel *self)
{
  adw_bin_set_child (self->numbers, aus_index_list_new (self->review));
  aus_settings_bind ("blind", self, "blind");
  aus_watch (self->review, "changed", update, self);
  update (self, ~0u);
}

AUS_DEFINE_WIDGET (
    AusSidePanel, aus_side_panel, GTK_TYPE_BOX, "review/side-panel", .start = start,
    AUS_CONTEXT (review),
    .properties = "title:s subtitle:s warnings:s failure:s activity:s fraction:d blind:b")
