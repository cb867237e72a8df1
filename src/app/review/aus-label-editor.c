#include "aus-label-editor.h"

#include "aus-annotate.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN note, kind, start, end

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusReview *review;
  AusId recording;
  AusLabel label; /* without its note */
} AusLabelEditor;

/* A time that was not touched keeps its digits beyond the millisecond. */
static double
read_time (GtkSpinButton *spin, double old_s)
{
  double time_s = gtk_spin_button_get_value (spin);

  return fabs (time_s - old_s) < 0.00051 ? old_s : time_s;
}

static void
check_times (AusLabelEditor *self)
{
  aus_dialog_set_can_accept (self, read_time (self->start, self->label.start_s) <=
                                       read_time (self->end, self->label.end_s));
}

static void
apply (AusLabelEditor *self)
{
  g_autofree char *note = aus_entry_dup_text (self->note);
  AusLabel label = self->label;

  label.note = *note != '\0' ? note : NULL;
  label.kind = aus_drop_down_get_selected (self->kind);
  label.start_s = read_time (self->start, label.start_s);
  label.end_s = read_time (self->end, label.end_s);
  if (aus_review_is_ready (self->review) && self->review->place.recording == self->recording)
    aus_annotate_put (self->review, label, TRUE);
  else
    aus_workspace_toast (self->parent.workspace,
                         _ ("The recording is no longer open, so the label stays as it was."));
  aus_dialog_close (self);
}

AUS_DEFINE_WIDGET (AusLabelEditor, aus_label_editor, AUS_TYPE_DIALOG, "review/label-editor",
                   .properties = "latest:d", AUS_CALLBACKS (check_times, apply))

void
aus_label_editor_present (AusReview *review)
{
  const AusLabel *label = aus_review_get_picked (review);
  AusLabelEditor *self = g_object_new (aus_label_editor_get_type (), "latest",
                                       fmax (review->time->duration_s, label->end_s), NULL);

  self->review = review;
  self->recording = review->place.recording;
  self->label = *label;
  gtk_editable_set_text (self->note, label->note != NULL ? label->note : "");
  aus_drop_down_set_names (self->kind, aus_label_kind_get_name, aus_label_kind_count (),
                           label->kind);
  gtk_spin_button_set_value (self->start, label->start_s);
  gtk_spin_button_set_value (self->end, label->end_s);
  aus_dialog_present (self, review->workspace);
  gtk_widget_grab_focus (self->note);
}
