#include "aus-agreement-pane.h"

#include "aus-agreement-figure.h"
#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-recording-audio.h"
#include "aus-table-view.h"
#include "aus-template.h"
#include "aus-workspace.h"

#define CHILDREN figure, table, counting

struct _AusAgreementPane {
  GtkBox parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  AusId recording; /* the one shown */
  guint channel;
  GArray *sets; /* the AusLabelSets after the drop-down's first item */
};
typedef struct {
  AusId recording;
  GArray *authors;
  guint n_readers;
  guint channel; /* 0 until it is chosen */

  AusComparison *comparison;
  GArray *sets;
  GPtrArray *set_names;
  AusId picked;
  AusFigure *figure;
} Load;

static void
free_load (gpointer data)
{
  g_autofree Load *load = data;

  g_array_unref (load->authors);
  g_clear_pointer (&load->comparison, aus_comparison_free);
  g_clear_pointer (&load->sets, g_array_unref);
  g_clear_pointer (&load->set_names, g_ptr_array_unref);
  g_clear_pointer (&load->figure, aus_figure_unref);
}

static gboolean
load_sets (AusLibrary *library, Load *load, GError **error)
{
  g_autoptr (AusRecording) recording = aus_library_load_recording (library, load->recording, error);

  if (recording == NULL)
    return FALSE;
  load->picked = recording->counting_author;
  load->sets = aus_library_list_label_sets (library, load->recording, error);
  load->set_names = g_ptr_array_new_null_terminated (2, g_free, TRUE);
  for (guint i = 0; load->sets != NULL && i < load->sets->len; i++) {
    g_autoptr (AusAuthor) author =
        aus_library_load_author (library, g_array_index (load->sets, AusLabelSet, i).author, error);

    if (author == NULL)
      return FALSE;
    g_ptr_array_add (load->set_names, g_strdup (author->name));
  }
  return load->sets != NULL;
}

static gboolean
load_recording (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Load *load = data;
  const AusId *authors = (const AusId *) load->authors->data;
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) sets = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_labels_unref);

  load->comparison =
      aus_comparison_new (library, authors, load->authors->len, load->recording, progress, error);
  if (load->comparison == NULL || !load_sets (library, load, error))
    return FALSE;

  guint readers = load->comparison->recordings->len > 0
                      ? g_array_index (load->comparison->recordings, AusCompared, 0).readers
                      : G_MAXUINT;

  for (guint i = 0; i < load->authors->len; i++) {
    if (!(readers >> i & 1))
      continue;

    g_autoptr (AusAuthor) author = aus_library_load_author (library, authors[i], error);
    AusLabels *labels = author != NULL
                            ? aus_library_load_labels (library, load->recording, authors[i], error)
                            : NULL;

    if (labels == NULL)
      return FALSE;
    g_ptr_array_add (sets, labels);
    g_ptr_array_add (names, g_steal_pointer (&author->name));
    if (load->channel == 0 && labels->n > 0)
      load->channel = labels->items[0].channel;
  }
  g_autoptr (AusAudio) audio =
      aus_recording_decode (library, load->recording, AUS_DECODE_VIEW, progress, error);

  if (audio == NULL)
    return FALSE;
  load->channel = CLAMP (load->channel, 1, audio->n_channels);
  load->n_readers = sets->len;

  g_autoptr (GPtrArray) shown = aus_sets_for_channel (AUS_SETS (sets), sets->len, load->channel);

  load->figure =
      aus_agreement_figure_new (audio->channels[load->channel - 1].view, AUS_SETS (shown),
                                (char *const *) names->pdata, sets->len);
  return TRUE;
}

static AusResultTable *
table_new (const AusAgreement *agreement)
{
  g_autoptr (GArray) rows = aus_agreement_dup_rows (agreement);
  AusResultTable *table = aus_result_table_new ();
  gboolean pair = g_array_index (rows, AusAgreementRow, 0).n_readers == 2;

  AUS_ADD_COLUMNS (
      table, { NULL, "" },
      { NULL, pair ? _ ("Kappa") : _ ("Fleiss’ kappa"), AUS_CELL_STATISTIC,
        pair ? _ ("Cohen’s kappa over time: 1 is full agreement, and 0 what chance gives")
             : _ ("Fleiss’ kappa over time: 1 is full agreement, and 0 what chance gives") },
      /* xgettext:no-c-format */
      { NULL, _ ("95% interval"), AUS_CELL_FIGURES,
        _ ("From leaving out one patient at a time; with fewer than five, a few seconds at a "
           "time") },
      { NULL, _ ("Event F1"), AUS_CELL_STATISTIC,
        _ ("The share of all labels that have a match in the other set") },
      { NULL, _ ("Edge difference"), AUS_CELL_FIGURES,
        _ ("How far apart the edges of matched labels lie, on average") },
      { NULL, _ ("Labels"), AUS_CELL_FIGURES,
        _ ("How many each annotator made, in the order of the list") },
      { NULL, _ ("Matched"), AUS_CELL_COUNT,
        _ ("Pairs of labels of one kind that share more than half of the time they cover") });
  for (guint i = 0; i < rows->len; i++) {
    const AusAgreementRow *row = &g_array_index (rows, AusAgreementRow, i);
    g_autofree char *name = g_strconcat (row->is_kind ? "    " : "", row->name, NULL);
    g_autofree char *edge =
        isnan (row->edge_s) ? g_strdup ("–") : g_strdup_printf (_ ("%.0f ms"), 1000 * row->edge_s);
    g_autofree char *low = aus_format_cell (AUS_CELL_STATISTIC, row->kappa_low),
                    *high = aus_format_cell (AUS_CELL_STATISTIC, row->kappa_high);
    g_autofree char *interval =
        isnan (row->kappa_low) ? g_strdup ("–") : g_strdup_printf ("%s … %s", low, high);
    g_autoptr (GString) counts = g_string_new (NULL);

    for (guint k = 0; k < row->n_readers; k++)
      g_string_append_printf (counts, "%s%u", k > 0 ? " / " : "", row->n_labels[k]);

    AUS_ADD_CELLS (table, { name }, AUS_NUMBER (row->kappa), { interval }, AUS_NUMBER (row->f1),
                   { edge }, { counts->str }, AUS_NUMBER (row->n_matched));
    if (i == 0)
      aus_result_table_stress (table);
  }
  return table;
}

/* Takes @figure, which only a recording has. */
static void
show_comparison (AusAgreementPane *self, const AusComparison *comparison, AusFigure *figure)
{
  g_autofree char *warning = aus_comparison_dup_warning (comparison);

  g_object_set (self, "verdict", aus_kappa_get_name (comparison->total.kappa), "warning", warning,
                "of-library", figure == NULL, "can-act", TRUE, NULL);
  aus_figure_view_take (self->figure, figure);
  aus_table_view_take (self->table, table_new (comparison->agreement));
}

static void
show_recording (AusAgreementPane *self, Load *load)
{
  g_autofree char *automatic = g_strdup (_ ("Automatic"));
  guint chosen = 0;

  for (guint i = 0; i < load->sets->len; i++) {
    const AusLabelSet *set = &g_array_index (load->sets, AusLabelSet, i);

    if (set->author == load->picked)
      chosen = 1 + i;
    else if (set->counts)
      /* Translators: %s is the author whose labels count until a reviewer picks a set. */
      aus_replace (&automatic,
                   g_strdup_printf (_ ("Automatic (%s)"), (char *) load->set_names->pdata[i]),
                   g_free);
  }
  g_ptr_array_insert (load->set_names, 0, g_steal_pointer (&automatic));
  aus_drop_down_set_items (self->counting, (const char *const *) load->set_names->pdata, chosen);
  aus_replace (&self->sets, g_array_ref (load->sets), g_array_unref);
  self->recording = load->recording;
  self->channel = load->channel;
  gtk_widget_set_size_request (self->figure, 330,
                               aus_agreement_figure_get_height (load->n_readers));
  show_comparison (self, load->comparison, g_steal_pointer (&load->figure));
}

static void
show_failure (AusAgreementPane *self, const GError *error)
{
  g_object_set (self, "verdict", NULL, "warning", error->message, NULL);
  aus_figure_view_take (self->figure, NULL);
  aus_table_view_take (self->table, NULL);
}

void
aus_agreement_pane_show_recording (AusAgreementPane *self, AusId recording, GArray *authors)
{
  AusPlace open = self->workspace->place;

  g_object_set (self, "can-act", FALSE, NULL); /* the bar would act on the last recording */
  aus_workspace_run (self->workspace, load_recording,
                     .data = AUS_BOX (Load, recording, g_array_ref (authors), 0,
                                      recording == open.recording ? open.channel : 0),
                     free_load, .owner = self, show_recording, show_failure, .name = "load");
}

void
aus_agreement_pane_show_library (AusAgreementPane *self, const AusComparison *comparison)
{
  aus_jobs_drop (self->workspace->jobs, self, "load");
  self->recording = 0;
  show_comparison (self, comparison, NULL);
}

static gboolean
store_pick (AusLibrary *library, const AusLabelSet *set, GError **error)
{
  return aus_library_set_counting_author (library, set->recording, set->author, error);
}

static void
on_picked (AusAgreementPane *self)
{
  guint position = aus_drop_down_get_selected (self->counting);

  aus_workspace_run (
      self->workspace, .edit = store_pick,
      AUS_BOX (AusLabelSet, self->recording,
               position > 0 ? g_array_index (self->sets, AusLabelSet, position - 1).author : 0),
      g_free, .failure = _ ("Could Not Choose the Labels That Count"));
}

static void
on_open (AusAgreementPane *self)
{
  aus_workspace_open_recording (self->workspace, self->recording, self->channel);
  gtk_widget_activate_action (GTK_WIDGET (self), "window.close", NULL);
}

static void
on_adjudicate (AusAgreementPane *self)
{
  AusWorkspace *workspace = self->workspace;

  aus_workspace_show_page (workspace, "review");
  g_action_group_activate_action (workspace->window, "adjudicate",
                                  g_variant_new_int64 (self->recording));
  gtk_widget_activate_action (GTK_WIDGET (self), "window.close", NULL);
}

static void
clear (AusAgreementPane *self)
{
  g_clear_pointer (&self->sets, g_array_unref);
}

AUS_DEFINE_WIDGET (AusAgreementPane, aus_agreement_pane, GTK_TYPE_BOX, "agreement/pane",
                   .clear = clear, AUS_CONTEXT (workspace),
                   .properties = "verdict:s warning:s of-library:b can-act:b",
                   AUS_CALLBACKS (on_picked, on_open, on_adjudicate))
