/* AusCohortRoll: every recording, and whether it is in the cohort. */

#include "aus-columns.h"
#include "aus-study-dialogs.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-text-list.h"
#include "aus-views.h"
#include "aus-widgets.h"

enum {
  PATIENT,
  DIAGNOSIS,
  RECORDING,
  FATE,
  N_COLUMNS
};

typedef struct {
  AusTable *table;
  AusCohortFilter *filter;
  AusCohort *cohort;
  gint64 *tags;
  GPtrArray *words; /* of each row, to search in */
} Roll;

#define CHILDREN search, list

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusStudyState *state;
  Roll *roll;
  GArray *found; /* rows of its table */
} AusCohortRoll;

static void
roll_clear (gpointer data)
{
  Roll *roll = data;

  aus_table_unref (roll->table);
  aus_cohort_filter_free (roll->filter);
  g_clear_pointer (&roll->cohort, aus_cohort_free);
  g_clear_pointer (&roll->words, g_ptr_array_unref);
  g_free (roll->tags);
}

static void
roll_unref (Roll *roll)
{
  g_atomic_rc_box_release_full (roll, roll_clear);
}

static const char *
get_cell (const Roll *roll, guint row, const char *name)
{
  return aus_column_get_text (roll->table, row, aus_table_find_column (roll->table, name));
}

static char *
dup_text (const Roll *roll, guint row, guint column)
{
  int step = roll->cohort->step_of_row[row];

  if (column == DIAGNOSIS)
    return aus_column_dup_value_name ("diagnosis", get_cell (roll, row, "diagnosis"));
  if (column != FATE)
    return g_strdup (get_cell (roll, row, column == PATIENT ? "patient" : "recording"));
  return g_strdup (step < 0 ? _ ("In the cohort")
                            : g_array_index (roll->cohort->steps, AusCohortStep, step).reason);
}

static gboolean
call_roll (AusLibrary *library, Roll *roll, const AusProgress *progress, GError **error)
{
  aus_replace (&roll->table, aus_cohort_narrow_table (roll->table, roll->filter, NULL),
               aus_table_unref);
  roll->cohort = aus_cohort_new (roll->table, roll->filter);
  roll->tags = aus_column_dup_tags (roll->table);
  roll->words = g_ptr_array_new_with_free_func (g_free);
  for (guint row = 0; row < aus_table_get_n_rows (roll->table); row++) {
    g_autoptr (GString) words = g_string_new (NULL);
    for (guint column = 0; column < N_COLUMNS; column++) {
      g_autofree char *text = dup_text (roll, row, column);
      g_string_append_printf (words, "%s\n", text);
    }
    g_ptr_array_add (roll->words, g_utf8_casefold (words->str, -1));
  }
  return TRUE;
}

static char *
dup_cell (AusCohortRoll *self, guint position, guint column, const char **style)
{
  if (position >= self->found->len)
    return NULL;

  guint row = g_array_index (self->found, guint, position);

  *style = self->roll->cohort->step_of_row[row] >= 0 ? "dim-label" : NULL;
  return dup_text (self->roll, row, column);
}

/* The row of the table that is selected, or −1. */
static int
get_selected (AusCohortRoll *self)
{
  g_autoptr (GtkBitset) selected =
      gtk_selection_model_get_selection (aus_text_list_get_selection (self->list));
  guint position = gtk_bitset_get_minimum (selected);

  return position < self->found->len ? (int) g_array_index (self->found, guint, position) : -1;
}

static const AusOmission *
find_omission (AusCohortRoll *self, int row)
{
  const AusCohortFilter *filter = self->state->study->filter;
  const AusOmission *omission =
      row >= 0 ? aus_cohort_filter_find_omission (
                     filter, get_cell (self->roll, row, AUS_PATIENT_UUID_COLUMN))
               : NULL;

  return omission != NULL || row < 0
             ? omission
             : aus_cohort_filter_find_omission (
                   filter, get_cell (self->roll, row, AUS_RECORDING_UUID_COLUMN));
}

static void
on_selected (AusCohortRoll *self)
{
  int row = self->state != NULL ? get_selected (self) : -1;
  gboolean editable = row >= 0 && self->state->study->frozen.day == NULL,
           omitted = editable && find_omission (self, row) != NULL;

  g_object_set (self, "can-open", row >= 0 && self->roll->tags[row] != 0, "can-leave-out",
                editable && !omitted, "can-take-back", omitted, NULL);
}

static void
show_found (AusCohortRoll *self)
{
  g_autofree char *typed = aus_entry_dup_text (self->search), *wanted = g_utf8_casefold (typed, -1);

  g_autoptr (GArray) before = g_steal_pointer (&self->found);

  self->found = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint row = 0; self->roll != NULL && row < self->roll->words->len; row++)
    if (strstr (self->roll->words->pdata[row], wanted) != NULL)
      g_array_append_val (self->found, row);
  /* The same rows keep their selection and their place. */
  if (before->len != self->found->len ||
      (before->len > 0 &&
       memcmp (before->data, self->found->data, before->len * sizeof (guint)) != 0))
    aus_text_list_set_n_rows (self->list, self->found->len);
  aus_text_list_refresh (self->list);
  on_selected (self);
}

static void
take_roll (AusCohortRoll *self, Roll *roll)
{
  aus_replace (&self->roll, g_atomic_rc_box_acquire (roll), roll_unref);
  show_found (self);
}

static void
refresh (AusCohortRoll *self)
{
  AusStudyState *state = self->state;
  Roll *roll = g_atomic_rc_box_new (Roll);

  *roll = (Roll){ aus_table_ref (state->table), aus_cohort_filter_copy (state->study->filter) };
  aus_workspace_run (state->workspace, call_roll, .data = roll, roll_unref, .owner = self,
                     take_roll, .name = "roll");
}

static void
open_recording (AusCohortRoll *self)
{
  gint64 tag = self->roll->tags[get_selected (self)];

  aus_workspace_open_recording (self->state->workspace, AUS_TAG_RECORDING (tag),
                                AUS_TAG_CHANNEL (tag));
}

static void
leave_out (AusCohortRoll *self)
{
  aus_leave_out_dialog_open (self->state, self->roll->tags[get_selected (self)]);
}

static void
take_back (AusCohortRoll *self)
{
  g_ptr_array_remove (self->state->study->filter->omissions,
                      (gpointer) find_omission (self, get_selected (self)));
  aus_study_state_emit (self->state, AUS_STUDY_COHORT);
}

static void
init (AusCohortRoll *self)
{
  self->found = g_array_new (FALSE, FALSE, sizeof (guint));
}

static void
start (AusCohortRoll *self)
{
  aus_text_list_set_up (self->list, _ ("Recordings of the library"), dup_cell, self,
                        (AusTextColumn[]){ { _ ("Patient"), 8 },
                                           { _ ("Diagnosis"), 12, TRUE },
                                           { _ ("Recording"), 20, TRUE },
                                           { _ ("In or out"), 20, TRUE },
                                           { NULL } });
  aus_study_watch (self->state, self, AUS_STUDY_INPUT, refresh);
}

static void
clear (AusCohortRoll *self)
{
  g_clear_pointer (&self->roll, roll_unref);
  g_array_unref (self->found);
}

AUS_DEFINE_WIDGET (AusCohortRoll, aus_cohort_roll, aus_panel_get_type (), "study/cohort-roll",
                   .init = init, .start = start, .clear = clear, AUS_CONTEXT (state),
                   .properties = "can-open:b can-leave-out:b can-take-back:b",
                   AUS_CALLBACKS (show_found, on_selected, open_recording, leave_out, take_back))
