#include "aus-agreement-dialog.h"

#include "aus-agreement-pane.h"
#include "aus-blind.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-result-table.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN pages, results, first, second, rows, selection, list, pane

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  GPtrArray *authors; /* as in the drop-downs */
  AusId pair[2];
  AusComparison *comparison;
  AusId recording; /* to show, where the pair has labelled it; 0 is the whole library */
} AusAgreementDialog;

AUS_DEFINE_VIEW (AusComparedRow, aus_compared_row, GtkBox, GTK_TYPE_BOX, "agreement/row",
                 "title:s detail:s kappa:s")

/* The first row is the whole library. */
static const AusCompared *
get_compared (const AusAgreementDialog *self, guint row)
{
  return row > 0 ? &g_array_index (self->comparison->recordings, AusCompared, row - 1) : NULL;
}

static void
on_row_chosen (AusAgreementDialog *self)
{
  guint row = gtk_single_selection_get_selected (self->selection);

  if (row == GTK_INVALID_LIST_POSITION)
    return;
  self->recording = row > 0 ? get_compared (self, row)->recording : 0;
  if (row > 0)
    aus_agreement_pane_show_recording (self->pane, self->recording, self->pair);
  else
    aus_agreement_pane_show_library (self->pane, self->comparison);
}

static void
set_up_row (AusAgreementDialog *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (aus_compared_row_get_type (), NULL));
}

static void
bind_row (AusAgreementDialog *self, GtkListItem *item)
{
  const AusCompared *compared = get_compared (self, gtk_list_item_get_position (item));
  guint n = self->comparison->recordings->len;
  g_autofree char *count = g_strdup_printf (
      ngettext ("%u recording labelled by both", "%u recordings labelled by both", n), n);
  g_autofree char *share = aus_format_cell (
      AUS_CELL_STATISTIC, compared ? compared->total.kappa
                                   : aus_agreement_get_total (self->comparison->agreement).kappa);
  g_autofree char *kappa = g_strconcat ("κ ", share, NULL);

  g_object_set (gtk_list_item_get_child (item), "title",
                compared ? compared->patient : _ ("Whole Library"), "detail",
                compared ? compared->description : count, "kappa", kappa, NULL);
}

static AusComparison *
compare (AusLibrary *library, const AusId pair[2], const AusProgress *progress, GError **error)
{
  return pair[0] != pair[1] ? aus_comparison_new (library, pair[0], pair[1], 0, progress, error)
                            : NULL;
}

static void
show_comparison (AusAgreementDialog *self, AusComparison *comparison, const AusId pair[2])
{
  guint n = comparison != NULL ? comparison->recordings->len : 0, chosen = 0;

  aus_rows_set_count (self->rows, 0);
  aus_replace (&self->comparison, comparison, aus_comparison_free);
  memcpy (self->pair, pair, sizeof self->pair);
  gtk_stack_set_visible_child_name (self->results, n > 0 ? "measures" : "apart");
  if (n == 0)
    return;
  for (guint row = 1; row <= n; row++)
    chosen = get_compared (self, row)->recording == self->recording ? row : chosen;
  aus_rows_set_count (self->rows, n + 1);
  gtk_single_selection_set_selected (self->selection, chosen);
  gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", chosen);
}

static AusId
get_author (AusAgreementDialog *self, AusDropDown *choice)
{
  return ((const AusAuthor *) self->authors->pdata[aus_drop_down_get_selected (choice)])->id;
}

static void
on_pair_chosen (AusAgreementDialog *self)
{
  AusId pair[] = { get_author (self, self->first), get_author (self, self->second) };

  aus_workspace_run (self->parent.workspace, .read = compare, .data = g_memdup2 (pair, sizeof pair),
                     g_free, aus_comparison_free, self, show_comparison, .name = "compare",
                     .failure = _ ("Could Not Compare the Annotators"));
}

typedef struct {
  AusId recording, pair[2];
} Beginning;

static GPtrArray *
list_authors (AusLibrary *library, Beginning *beginning, const AusProgress *progress,
              GError **error)
{
  return aus_comparison_list_authors (library, beginning->recording, beginning->pair, error);
}

static void
offer_authors (AusAgreementDialog *self, GPtrArray *authors, const Beginning *beginning)
{
  g_autofree const char **names = g_new0 (const char *, authors->len + 1);
  guint chosen[2] = { 0 };

  self->authors = authors;
  for (guint i = 0; i < authors->len; i++) {
    const AusAuthor *author = authors->pdata[i];

    names[i] = author->name;
    for (guint side = 0; side < 2; side++)
      chosen[side] = author->id == beginning->pair[side] ? i : chosen[side];
  }
  aus_drop_down_set_items (self->first, names, chosen[0]);
  aus_drop_down_set_items (self->second, names, chosen[1]);
  gtk_stack_set_visible_child_name (self->pages, beginning->pair[0] != 0 ? "pair" : "alone");
  if (beginning->pair[0] != 0)
    on_pair_chosen (self);
}

static void
begin (AusAgreementDialog *self)
{
  gtk_stack_set_visible_child_name (self->pages, "waiting");
  aus_workspace_run (self->parent.workspace, .read = list_authors,
                     .data = AUS_BOX (Beginning, self->recording), g_free, g_ptr_array_unref, self,
                     offer_authors, aus_dialog_close,
                     .failure = _ ("Could Not Compare the Annotators"));
}

static void
start (AusAgreementDialog *self)
{
  GtkWidget *window = self->parent.workspace->window;

  gtk_window_set_default_size (GTK_WINDOW (self), MIN (gtk_widget_get_width (window) - 40, 1160),
                               MIN (gtk_widget_get_height (window) - 40, 760));
  self->recording = self->parent.workspace->place.recording;
  if (!aus_is_blind ())
    begin (self);
}

static void
clear (AusAgreementDialog *self)
{
  g_clear_pointer (&self->authors, g_ptr_array_unref);
  g_clear_pointer (&self->comparison, aus_comparison_free);
}

AUS_DEFINE_WIDGET (AusAgreementDialog, aus_agreement_dialog, AUS_TYPE_DIALOG, "agreement/dialog",
                   .start = start, .clear = clear,
                   AUS_CALLBACKS (begin, on_pair_chosen, on_row_chosen, set_up_row, bind_row))
