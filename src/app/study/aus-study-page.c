/* AusStudyPage: a list of the views beside the one that is open. */
#include "aus-actions.h"
#include "aus-columns.h"
#include "aus-frozen.h"
#include "aus-models-view.h"
#include "aus-study-dialogs.h"
#include "aus-study-exports.h"
#include "aus-study-views.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define CHILDREN list, stack, waiting

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  AusStudyState *state;
  AusPartKind open;              /* each row of the list is a part */
  GtkWidget *views[AUS_N_PARTS]; /* each is built when it is first opened */
} AusStudyPage;

static GtkWidget *
build_view (AusStudyPage *self)
{
  GType own = self->open == AUS_PART_COHORT   ? aus_cohort_view_get_type ()
              : self->open == AUS_PART_RANGES ? aus_ranges_view_get_type ()
              : self->open == AUS_PART_MODELS ? aus_models_view_get_type ()
                                              : 0;

  return own != 0 ? g_object_new (own, "context", self->state, NULL)
                  : aus_analysis_view_new (self->state, self->open);
}

static void
show_view (AusStudyPage *self)
{
  const AusStudyState *state = self->state;
  gboolean ready = state->table != NULL && state->problem == NULL;

  if (ready && self->views[self->open] == NULL) {
    self->views[self->open] = build_view (self);
    gtk_stack_add_child (self->stack, self->views[self->open]);
  }
  gtk_label_set_text (self->waiting,
                      state->problem != NULL ? state->problem : _ ("Reading the library…"));
  gtk_stack_set_visible_child (self->stack, ready ? self->views[self->open] : self->waiting);
  aus_commands_enable (self->workspace, "study-export", ready);
  aus_commands_enable (self->workspace, "study-export-figures", ready);
  aus_commands_enable (self->workspace, "study-export-analysis", ready);
  aus_commands_enable (self->workspace, "study-freeze", ready && state->study->frozen.day == NULL);
  aus_commands_enable (self->workspace, "study-leave-out",
                       ready && state->study->frozen.day == NULL);
}

typedef struct {
  AusTable *table;
  AusCohortFilter *filter;
} Selection;

static void
selection_free (Selection *selection)
{
  aus_table_unref (selection->table);
  aus_cohort_filter_free (selection->filter);
  g_free (selection);
}

static char *
count_patients (AusLibrary *library, const Selection *selection, const AusProgress *progress,
                GError **error)
{
  g_autoptr (AusTable) table = aus_cohort_narrow_table (selection->table, selection->filter, NULL);
  g_autoptr (AusCohort) cohort = aus_cohort_new (table, selection->filter);

  return g_strdup_printf (
      ngettext ("%u of %u patient", "%u of %u patients", cohort->n_patients_before),
      cohort->n_patients, cohort->n_patients_before);
}

static void
show_count (AusStudyPage *self, char *text)
{
  g_object_set (
      gtk_list_box_row_get_child (gtk_list_box_get_row_at_index (self->list, AUS_PART_COHORT)),
      "detail", text, NULL);
  g_free (text);
}

static void
refresh (AusStudyPage *self, guint changes)
{
  const AusStudyState *state = self->state;
  g_autofree char *frozen = aus_frozen_dup_text (&state->study->frozen);

  if (!(changes & AUS_STUDY_INPUT) || self->workspace->window == NULL)
    return;
  g_object_set (self, "frozen", frozen, NULL);
  for (AusPartKind kind = AUS_PART_BASELINE; kind < AUS_N_PARTS; kind++) {
    gboolean offered = kind == AUS_PART_CHANGES
                           ? frozen != NULL
                           : frozen == NULL || state->study->parts[kind].included;
    gtk_widget_set_visible (GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, kind)), offered);
    if (!offered && kind == self->open)
      gtk_list_box_select_row (self->list,
                               gtk_list_box_get_row_at_index (self->list, AUS_PART_COHORT));
  }
  show_view (self);
  if (state->table != NULL)
    aus_workspace_run (self->workspace, .read = count_patients,
                       .data = AUS_BOX (Selection, aus_table_ref (state->table),
                                        aus_cohort_filter_copy (state->study->filter)),
                       selection_free, g_free, self, show_count, .name = "count");
}

static void
on_row_selected (AusStudyPage *self, GtkListBoxRow *row)
{
  if (row == NULL || self->workspace->window == NULL)
    return;
  self->open = gtk_list_box_row_get_index (row);
  /* A reading through the equalisers that was stopped goes on. */
  if (self->state->problem != NULL)
    aus_study_state_emit (self->state, AUS_STUDY_EQUALIZERS);
  show_view (self);
}

static const char *
get_view_name (AusPartKind kind)
{
  return kind == AUS_PART_RANGES ? _ ("Reference ranges")
                                 : aus_translate (aus_part_get_info (kind)->name);
}

static void
part_rows (GtkListBoxRow *row, GtkListBoxRow *before, gpointer unused)
{
  int position = gtk_list_box_row_get_index (row);

  if ((position == AUS_PART_BASELINE || position == AUS_PART_EQUALIZE) &&
      gtk_list_box_row_get_header (row) == NULL)
    gtk_list_box_row_set_header (row, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
}

static void
export_whole (AusStudyPage *self, const char *extension, gboolean figures)
{
  const AusStudy *study = self->state->study;

  aus_study_exports_ask (self->state, aus_study_copy (study),
                         study->name != NULL ? study->name : _ ("Lung sound study"), extension,
                         figures);
}

static void
export_file (AusStudyPage *self, AusItemKind unused, const char *extension)
{
  export_whole (self, extension, FALSE);
}

static void
export_figures (AusStudyPage *self, AusItemKind unused, const char *extension)
{
  export_whole (self, extension, TRUE);
}

static void
export_analysis (AusStudyPage *self, AusItemKind unused, const char *extension)
{
  AusStudy *study = aus_study_copy (self->state->study);

  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++)
    study->parts[kind].included =
        kind == self->open &&
        (study->frozen.day == NULL || study->parts[kind].included || kind == AUS_PART_CHANGES);
  aus_study_exports_ask (self->state, study, get_view_name (self->open), extension, FALSE);
}

static void
open_point (AusStudyPage *self, AusItemKind unused, const char *target)
{
  gint64 tag = g_ascii_strtoll (target, NULL, 10);

  aus_workspace_open_recording (self->workspace, AUS_TAG_RECORDING (tag), AUS_TAG_CHANNEL (tag));
}

static void
leave_out (AusStudyPage *self, AusItemKind unused, const char *target)
{
  aus_leave_out_dialog_open (self->state, g_ascii_strtoll (target, NULL, 10));
}

static void
on_mapping (AusStudyPage *self)
{
  aus_study_state_set_shown (self->state, gtk_widget_get_mapped (GTK_WIDGET (self)));
}

static void
start (AusStudyPage *self)
{
  static const AusCommand commands[] = {
    { "study-export", export_file, .has_target = TRUE },
    { "study-export-figures", export_figures, .has_target = TRUE },
    { "study-export-analysis", export_analysis, .has_target = TRUE },
    { "study-open-point", open_point, .has_target = TRUE },
    { "study-leave-out", leave_out, .has_target = TRUE },
  };

  self->state = aus_study_state_new (self->workspace);
  g_object_set (self, "state", self->state, NULL);
  g_object_unref (self->state);
  aus_commands_add (self->workspace, self, commands, G_N_ELEMENTS (commands));
  for (int position = 0; position < AUS_N_PARTS; position++) {
    gtk_list_box_append (self->list, g_object_new (aus_two_lines_get_type (), "title",
                                                   get_view_name (position), NULL));
    aus_widget_set_name (gtk_list_box_get_row_at_index (self->list, position),
                         get_view_name (position));
  }
  gtk_list_box_set_header_func (self->list, part_rows, NULL, NULL);
  gtk_list_box_select_row (self->list, gtk_list_box_get_row_at_index (self->list, AUS_PART_COHORT));
  aus_watch (self->state, "changed", refresh, self);
  g_signal_connect (self->state, "save-figure", G_CALLBACK (aus_figure_dialog_open), NULL);
  refresh (self, AUS_STUDY_OPENED);
}

AUS_DEFINE_WIDGET (AusStudyPage, aus_study_page, GTK_TYPE_BOX, "study/page", .start = start,
                   AUS_CONTEXT (workspace), .properties = "state:o frozen:s",
                   AUS_CALLBACKS (on_row_selected, on_mapping))
