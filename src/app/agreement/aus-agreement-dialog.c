#include "aus-agreement-dialog.h"

#include "aus-agreement-pane.h"
#include "aus-blind.h"
#include "aus-dialog.h"
#include "aus-result-table.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN pages, results, readers, rows, selection, list, pane

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  GPtrArray *authors; /* as the check boxes have them */
  GArray *compared;   /* their AusIds */
  AusComparison *comparison;
  AusId recording; /* to show, where two of them have labelled it; 0 is the whole library */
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
    aus_agreement_pane_show_recording (self->pane, self->recording, self->compared);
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
  g_autofree char *count =
      g_strdup_printf (ngettext ("%u recording in common", "%u recordings in common", n), n);
  g_autofree char *share = aus_format_cell (
      AUS_CELL_STATISTIC, compared ? compared->total.kappa : self->comparison->total.kappa);
  g_autofree char *kappa = g_strconcat ("κ ", share, NULL);

  g_object_set (gtk_list_item_get_child (item), "title",
                compared ? compared->patient : _ ("Whole Library"), "detail",
                compared ? compared->description : count, "kappa", kappa, NULL);
}

static AusComparison *
compare (AusLibrary *library, const GArray *authors, const AusProgress *progress, GError **error)
{
  return authors->len >= 2 ? aus_comparison_new (library, (const AusId *) authors->data,
                                                 authors->len, 0, progress, error)
                           : NULL;
}

static void
show_comparison (AusAgreementDialog *self, AusComparison *comparison, GArray *authors)
{
  guint n = comparison != NULL ? comparison->recordings->len : 0, chosen = 0;

  aus_rows_set_count (self->rows, 0);
  aus_replace (&self->comparison, comparison, aus_comparison_free);
  aus_replace (&self->compared, g_array_ref (authors), g_array_unref);
  gtk_stack_set_visible_child_name (self->results, n > 0 ? "measures" : "apart");
  if (n == 0)
    return;
  for (guint row = 1; row <= n; row++)
    chosen = get_compared (self, row)->recording == self->recording ? row : chosen;
  aus_rows_set_count (self->rows, n + 1);
  gtk_single_selection_set_selected (self->selection, chosen);
  gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", chosen);
}

static void
on_authors_chosen (AusAgreementDialog *self)
{
  GArray *chosen = g_array_new (FALSE, FALSE, sizeof (AusId));
  GtkWidget *check = gtk_widget_get_first_child (self->readers);

  for (guint i = 0; i < self->authors->len; i++, check = gtk_widget_get_next_sibling (check)) {
    if (chosen->len == AUS_MOST_READERS)
      aus_control_set (self, check, "active", FALSE, NULL);
    else if (gtk_check_button_get_active (GTK_CHECK_BUTTON (check)))
      g_array_append_val (chosen, ((AusAuthor *) self->authors->pdata[i])->id);
  }
  aus_workspace_run (self->parent.workspace, .read = compare, .data = chosen, g_array_unref,
                     aus_comparison_free, self, show_comparison, .name = "compare",
                     .failure = _ ("Could Not Compare the Annotators"));
}

typedef struct {
  AusId recording;
  GArray *usual;
} Beginning;

static void
beginning_free (Beginning *beginning)
{
  g_array_unref (beginning->usual);
  g_free (beginning);
}

static GPtrArray *
list_authors (AusLibrary *library, Beginning *beginning, const AusProgress *progress,
              GError **error)
{
  return aus_comparison_list_authors (library, beginning->recording, beginning->usual, error);
}

static void
offer_authors (AusAgreementDialog *self, GPtrArray *authors, const Beginning *beginning)
{
  self->authors = authors;
  for (guint i = 0; i < authors->len; i++) {
    const AusAuthor *author = authors->pdata[i];
    gboolean usual = FALSE;

    for (guint k = 0; k < beginning->usual->len; k++)
      usual |= g_array_index (beginning->usual, AusId, k) == author->id;

    GtkWidget *check = aus_check_new (author->name, usual);
    aus_watch (check, "toggled", on_authors_chosen, self);
    gtk_box_append (self->readers, check);
  }
  gtk_stack_set_visible_child_name (self->pages, beginning->usual->len > 0 ? "pair" : "alone");
  if (beginning->usual->len > 0)
    on_authors_chosen (self);
}

static void
begin (AusAgreementDialog *self)
{
  gtk_stack_set_visible_child_name (self->pages, "waiting");
  aus_workspace_run (
      self->parent.workspace, .read = list_authors,
      .data = AUS_BOX (Beginning, self->recording, g_array_new (FALSE, FALSE, sizeof (AusId))),
      beginning_free, g_ptr_array_unref, self, offer_authors, aus_dialog_close,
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
  g_clear_pointer (&self->compared, g_array_unref);
  g_clear_pointer (&self->authors, g_ptr_array_unref);
  g_clear_pointer (&self->comparison, aus_comparison_free);
}

AUS_DEFINE_WIDGET (AusAgreementDialog, aus_agreement_dialog, AUS_TYPE_DIALOG, "agreement/dialog",
                   .start = start, .clear = clear,
                   AUS_CALLBACKS (begin, on_row_chosen, set_up_row, bind_row))
