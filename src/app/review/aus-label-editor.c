#include "aus-label-editor.h"

#include "aus-annotate.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN note, kind, start, end, low, high

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusReview *review;
  AusId recording;
  GArray *types; /* as in the drop-down */

  AusLabel label; /* without its note */
} AusLabelEditor;

/* A time that was not touched keeps its digits beyond the millisecond. */
static double
read_time (GtkSpinButton *spin, double old_s)
{
  double time_s = gtk_spin_button_get_value (spin);

  return fabs (time_s - old_s) < 0.00051 ? old_s : time_s;
}

static double
read_hz (GtkSpinButton *spin, double old_hz)
{
  double hz = gtk_spin_button_get_value (spin);

  return fabs (hz - old_hz) < 0.51 ? old_hz : hz;
}

static void
check_times (AusLabelEditor *self)
{
  double high_hz = gtk_spin_button_get_value (self->high);

  aus_dialog_set_can_accept (self,
                             read_time (self->start, self->label.start_s) <=
                                     read_time (self->end, self->label.end_s) &&
                                 (high_hz == 0 || high_hz > gtk_spin_button_get_value (self->low)));
}

static void
apply (AusLabelEditor *self)
{
  g_autofree char *remark = aus_entry_dup_text (self->note);
  AusLabel label = self->label;
  g_autofree char *note = aus_label_retype (
      &label, g_array_index (self->types, AusLabelType, aus_drop_down_get_selected (self->kind)),
      remark);
  gboolean banded = gtk_spin_button_get_value (self->high) > 0;

  label.start_s = read_time (self->start, label.start_s);
  label.end_s = read_time (self->end, label.end_s);
  label.low_hz = banded ? read_hz (self->low, label.low_hz) : 0;
  label.high_hz = read_hz (self->high, label.high_hz);
  aus_annotate_note_change (&label, &self->label);
  if (aus_review_is_ready (self->review) && self->review->place.recording == self->recording)
    aus_annotate_put (self->review, label, TRUE);
  else
    aus_workspace_toast (self->parent.workspace,
                         _ ("The recording is no longer open, so the label stays as it was."));
  aus_dialog_close (self);
}

static void
clear (AusLabelEditor *self)
{
  g_array_unref (self->types);
}

AUS_DEFINE_WIDGET (AusLabelEditor, aus_label_editor, AUS_TYPE_DIALOG, "review/label-editor",
                   .clear = clear, .properties = "latest:d", AUS_CALLBACKS (check_times, apply))

void
aus_label_editor_present (AusReview *review)
{
  const AusLabel *picked = aus_review_get_picked (review);
  AusLabel label = picked != NULL ? *picked
                                  : aus_annotate_make (review, (AusLabelType){ AUS_LABEL_OTHER },
                                                       review->time->span);
  AusLabelEditor *self = g_object_new (aus_label_editor_get_type (), "latest",
                                       fmax (review->time->duration_s, label.end_s), NULL);
  g_autofree const char **names = g_new0 (const char *, review->desk->facts->types->len + 1);
  const char *remark = aus_label_get_remark (&label);
  guint chosen = 0;

  self->review = review;
  self->recording = review->place.recording;
  self->label = label;
  self->types = g_array_ref (review->desk->facts->types);
  for (guint i = 0; i < self->types->len; i++) {
    AusLabelType type = g_array_index (self->types, AusLabelType, i);

    names[i] = aus_label_type_get_name (type);
    if (type.kind == label.kind && (type.own == NULL || type.own == label.own))
      chosen = i;
  }
  gtk_editable_set_text (self->note, remark != NULL ? remark : "");
  aus_drop_down_set_items (self->kind, names, chosen);
  gtk_spin_button_set_value (self->start, label.start_s);
  gtk_spin_button_set_value (self->end, label.end_s);
  gtk_spin_button_set_value (self->low, picked != NULL ? label.low_hz : review->time->low_hz);
  gtk_spin_button_set_value (self->high, picked != NULL ? label.high_hz : review->time->high_hz);
  aus_dialog_present (self, review->workspace);
  gtk_widget_grab_focus (self->note);
}
