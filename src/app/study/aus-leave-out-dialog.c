#include "aus-columns.h"
#include "aus-dialog.h"
#include "aus-study-dialogs.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN whole, reason

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusStudyState *state;
  char *patient, *recording; /* their UUIDs */
} AusLeaveOutDialog;

static void
on_typed (AusLeaveOutDialog *self)
{
  g_autofree char *reason = aus_entry_dup_text (self->reason);

  aus_dialog_set_can_accept (self, *reason != '\0');
}

static void
on_accepted (AusLeaveOutDialog *self)
{
  g_autofree char *reason = aus_entry_dup_text (self->reason);
  gboolean whole = gtk_check_button_get_active (self->whole);

  aus_cohort_filter_omit (self->state->study->filter, whole,
                          whole ? self->patient : self->recording, reason);
  aus_study_state_emit (self->state, AUS_STUDY_COHORT);
  aus_dialog_close (self);
}

static void
clear (AusLeaveOutDialog *self)
{
  g_free (self->patient);
  g_free (self->recording);
}

AUS_DEFINE_WIDGET (AusLeaveOutDialog, aus_leave_out_dialog, AUS_TYPE_DIALOG,
                   "study/leave-out-dialog", .clear = clear, .properties = "patient:s recording:s",
                   AUS_CALLBACKS (on_typed, on_accepted))

static const char *
get_cell (const AusTable *table, guint row, const char *name)
{
  return aus_column_get_text (table, row, aus_table_find_column (table, name));
}

void
aus_leave_out_dialog_open (AusStudyState *state, gint64 tag)
{
  const AusTable *table = state->table;
  const GPtrArray *omissions = state->study->filter->omissions;
  g_autofree gint64 *tags = aus_column_dup_tags (table);
  guint row = 0;

  while (row < aus_table_get_n_rows (table) && tags[row] != tag)
    row++;
  if (row == aus_table_get_n_rows (table))
    return;

  g_autofree char *patient =
      g_strdup_printf (_ ("The patient %s"), get_cell (table, row, "patient"));
  g_autofree char *recording =
      g_strdup_printf (_ ("Only the recording “%s”"), get_cell (table, row, "recording"));
  AusLeaveOutDialog *self = g_object_new (aus_leave_out_dialog_get_type (), "patient", patient,
                                          "recording", recording, NULL);

  self->state = state;
  self->patient = g_strdup (get_cell (table, row, AUS_PATIENT_UUID_COLUMN));
  self->recording = g_strdup (get_cell (table, row, AUS_RECORDING_UUID_COLUMN));
  if (omissions->len > 0)
    gtk_editable_set_text (self->reason,
                           ((const AusOmission *) omissions->pdata[omissions->len - 1])->reason);
  aus_dialog_present (self, state->workspace);
  on_typed (self);
  gtk_widget_grab_focus (self->reason);
}
