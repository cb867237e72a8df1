#include "aus-editor.h"

#include "aus-plausible.h"
#include "aus-row-edit.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define COLUMN_WIDTH 220
#define CHILDREN problem, caution, grid

struct _AusEditor {
  AusDialog parent;
  AUS_CHILDREN;
  AusRowEdit *edit;
  int n_columns, n_cells;
  GHashTable *problems; /* a control → why it could not write to the row */
  GtkWidget *controls[AUS_N_FIELDS], *marked;
  AusPatient *patient;
  gboolean cautioned;
};

/* @control may be NULL, and then so is @problem. */
static void
mark (AusEditor *self, GtkWidget *control, const char *problem)
{
  if (self->marked != NULL) {
    gtk_widget_remove_css_class (self->marked, "error");
    gtk_accessible_reset_state (GTK_ACCESSIBLE (self->marked), GTK_ACCESSIBLE_STATE_INVALID);
  }
  g_set_weak_pointer (&self->marked, control);
  aus_label_show_text (self->problem, problem);
  if (control == NULL)
    return;
  gtk_widget_add_css_class (control, "error");
  gtk_accessible_update_state (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_STATE_INVALID,
                               GTK_ACCESSIBLE_INVALID_TRUE, -1);
  gtk_widget_grab_focus (control);
}

/* Half a date is no fault yet: a problem shows only once the user tries to store it. */
void
aus_editor_report (AusEditor *self, GtkWidget *control, const char *problem)
{
  if (problem != NULL) {
    g_hash_table_insert (self->problems, control, g_strdup (problem));
    return;
  }
  g_hash_table_remove (self->problems, control);
  if (!g_hash_table_contains (self->problems, self->marked))
    mark (self, NULL, NULL);
  g_signal_emit_by_name (self, "changed");
}

void
aus_editor_set_control (AusEditor *self, const AusField *field, GtkWidget *control)
{
  self->controls[field->id] = control;
}

void
aus_editor_set_patient (AusEditor *self, const AusPatient *patient)
{
  self->patient = aus_patient_copy (patient);
}

static void
show_verb (AusEditor *self)
{
  gboolean adding = aus_row_edit_get_id (self->edit) == 0;

  g_object_set (self, "verb",
                self->cautioned ? adding ? _ ("_Add Anyway") : _ ("_Apply Anyway")
                : adding ? _ ("_Add")
                                : _ ("_Apply"),
                NULL);
}

void
aus_editor_caution (AusEditor *self, const char *text)
{
  self->cautioned &= g_strcmp0 (text, gtk_label_get_text (self->caution)) == 0;
  aus_label_show_text (self->caution, text);
  show_verb (self);
}

static gboolean
show_first_problem (AusEditor *self, GtkWidget *widget)
{
  const char *problem = g_hash_table_lookup (self->problems, widget);
  GtkWidget *child = gtk_widget_get_first_child (widget);

  if (problem != NULL)
    mark (self, widget, problem);
  while (problem == NULL && child != NULL && !show_first_problem (self, child))
    child = gtk_widget_get_next_sibling (child);
  return problem != NULL || child != NULL;
}

/* Only what the user changed is questioned. */
static gboolean
show_implausible (AusEditor *self)
{
  gboolean of_visit = self->edit->kind == AUS_ITEM_SESSION;
  AusFields changed = 0, involved = 0;

  if (self->edit->kind == AUS_ITEM_RECORDING)
    return FALSE;

  g_autoptr (GPtrArray) differences = aus_row_compare (of_visit ? AUS_OF_VISIT : AUS_OF_PATIENT,
                                                       self->edit->before, self->edit->after);
  for (guint i = 0; i < differences->len; i++) {
    const AusField *field = ((const AusDifference *) differences->pdata[i])->field;
    changed |= field != NULL ? AUS_FIELD_BIT (field->id) : 0;
  }

  g_autofree char *fault =
      aus_plausible_find_fault (of_visit ? self->patient : self->edit->after,
                                of_visit ? self->edit->after : NULL, changed, &involved);
  if (fault != NULL)
    mark (self, self->controls[g_bit_nth_lsf (involved, -1)], fault);
  return fault != NULL;
}

static void
on_stored (AusEditor *self, const AusRowEdit *edit, const GError *error)
{
  aus_dialog_set_can_accept (self, TRUE);
  if (error != NULL)
    return;
  if (aus_row_edit_get_id (self->edit) == 0)
    aus_workspace_select (self->parent.workspace, edit->kind, aus_row_edit_get_id (edit));
  else
    aus_workspace_offer_undo (self->parent.workspace, _ ("The change is stored."),
                              (AusJob){ .edit = aus_row_edit_apply,
                                        aus_row_edit_new (edit->kind, edit->after, edit->before),
                                        aus_row_edit_free });
  g_signal_emit_by_name (self, "stored", edit->after);
  aus_dialog_close (self);
}

static void
store (AusEditor *self)
{
  if (show_first_problem (self, self->grid) || show_implausible (self))
    return;
  if (gtk_widget_get_visible (self->caution) && !self->cautioned) {
    self->cautioned = TRUE;
    show_verb (self);
    return;
  }
  aus_dialog_set_can_accept (self, FALSE);
  aus_workspace_run (self->parent.workspace, .edit = aus_row_edit_apply,
                     aus_row_edit_new (self->edit->kind, self->edit->before, self->edit->after),
                     aus_row_edit_free, .owner = self, .done = on_stored,
                     .failure = _ ("The Edit Was Not Stored"));
}

static int
end_line (AusEditor *self)
{
  int line = (self->n_cells + self->n_columns - 1) / self->n_columns;

  self->n_cells = line * self->n_columns;
  return line;
}

void
aus_editor_add (AusEditor *self, const char *title, GtkWidget *control, GtkWidget *holder,
                gboolean wide)
{
  int line = wide ? end_line (self) : self->n_cells / self->n_columns;
  int column = 2 * (self->n_cells % self->n_columns);
  int width = wide ? 2 * self->n_columns : 2;

  if (title != NULL) {
    GtkWidget *label =
        g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 1.0, "valign", GTK_ALIGN_START,
                      "height-request", 34, "margin-start", column > 0 ? 8 : 0, NULL);

    aus_widget_set_name (control, title);
    gtk_grid_attach (self->grid, aus_widget_style (label, "dim-label"), column++, line, 1, 1);
    width--;
  }
  gtk_widget_set_hexpand (holder, TRUE);
  gtk_grid_attach (self->grid, holder, column, line, width, 1);
  self->n_cells += wide ? self->n_columns : 1;
}

void
aus_editor_add_heading (AusEditor *self, const char *text)
{
  GtkWidget *label = aus_text_label_new (text, "heading");

  gtk_widget_set_margin_top (label, 8);
  aus_editor_add (self, NULL, label, label, TRUE);
}

gpointer
aus_editor_get_row (AusEditor *self)
{
  return self->edit->after;
}

void
aus_editor_present (AusEditor *self)
{
  GtkWidget *first = gtk_grid_get_child_at (self->grid, 1, 0);

  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (first));
  gtk_editable_set_position (GTK_EDITABLE (first), -1);
  aus_dialog_present (self, self->parent.workspace);
}

static void
clear (AusEditor *self)
{
  aus_row_edit_free (self->edit);
  g_hash_table_unref (self->problems);
  g_clear_pointer (&self->patient, aus_patient_free);
  g_clear_weak_pointer (&self->marked);
}

static void
init (AusEditor *self)
{
  self->problems = g_hash_table_new_full (NULL, NULL, NULL, g_free);
}

AusEditor *
aus_editor_new (AusWorkspace *workspace, const char *title, AusItemKind kind, gconstpointer row,
                int n_columns)
{
  AusEditor *self = g_object_new (AUS_TYPE_EDITOR, "context", workspace, NULL);

  self->edit = aus_row_edit_new (kind, row, row);
  self->n_columns = n_columns;
  g_object_set (self, "title", title, "default-width", COLUMN_WIDTH * (n_columns + 1), NULL);
  show_verb (self);
  return self;
}

AUS_DEFINE_WIDGET (AusEditor, aus_editor, AUS_TYPE_DIALOG, "library/editor",
                   .signals = "changed stored:p", .init = init, .clear = clear,
                   AUS_CALLBACKS (store))
