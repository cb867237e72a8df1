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
  AusId recording, authors[2];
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

  g_clear_pointer (&load->comparison, aus_comparison_free);
  g_clear_pointer (&load->sets, g_array_unref);
  g_clear_pointer (&load->set_names, g_ptr_array_unref);
  g_clear_pointer (&load->figure, aus_figure_unref);
}

static gboolean
load_sets (AusLibrary *library, Load *load, char *names[2], GError **error)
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
    for (guint side = 0; side < 2; side++)
      if (author->id == load->authors[side])
        names[side] = load->set_names->pdata[i];
  }
  return load->sets != NULL;
}

static gboolean
load_recording (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Load *load = data;
  AusId id = load->recording;
  char *names[2] = { NULL };

  load->comparison =
      aus_comparison_new (library, load->authors[0], load->authors[1], id, progress, error);
  if (load->comparison == NULL || !load_sets (library, load, names, error))
    return FALSE;

  g_autoptr (AusLabels) a = aus_library_load_labels (library, id, load->authors[0], error);
  g_autoptr (AusLabels) b =
      a ? aus_library_load_labels (library, id, load->authors[1], error) : NULL;
  g_autoptr (AusAudio) audio =
      b ? aus_recording_decode (library, id, AUS_DECODE_VIEW, progress, error) : NULL;
  if (audio == NULL)
    return FALSE;

  if (load->channel == 0 && a->n > 0)
    load->channel = a->items[0].channel;
  load->channel = CLAMP (load->channel, 1, audio->n_channels);
  g_autoptr (AusLabels) of_a = aus_labels_for_channel (a, load->channel);
  g_autoptr (AusLabels) of_b = aus_labels_for_channel (b, load->channel);
  load->figure = aus_agreement_figure_new (audio->channels[load->channel - 1].view,
                                           (AusLabels *[]){ of_a, of_b }, names);
  return TRUE;
}

static AusResultTable *
table_new (const AusAgreement *agreement)
{
  g_autoptr (GArray) rows = aus_agreement_dup_rows (agreement);
  AusResultTable *table = aus_result_table_new ();

  AUS_ADD_COLUMNS (
      table, { NULL, "" },
      { NULL, _ ("Kappa"), AUS_CELL_STATISTIC,
        _ ("Cohen’s kappa over time: 1 is full agreement, and 0 what chance gives") },
      { NULL, _ ("Event F1"), AUS_CELL_STATISTIC,
        _ ("The share of all labels that have a match in the other set") },
      { NULL, _ ("Edge difference"), AUS_CELL_FIGURES,
        _ ("How far apart the edges of matched labels lie, on average") },
      { NULL, _ ("Labels"), AUS_CELL_FIGURES,
        _ ("How many the first annotator made, and how many the second") },
      { NULL, _ ("Matched"), AUS_CELL_COUNT,
        _ ("Pairs of labels of one kind that share more than half of the time they cover") });
  for (guint i = 0; i < rows->len; i++) {
    const AusAgreementRow *row = &g_array_index (rows, AusAgreementRow, i);
    g_autofree char *name = g_strconcat (row->is_kind ? "    " : "", row->name, NULL);
    g_autofree char *edge =
        isnan (row->edge_s) ? g_strdup ("–") : g_strdup_printf (_ ("%.0f ms"), 1000 * row->edge_s);
    g_autofree char *counts = g_strdup_printf ("%u / %u", row->n_a, row->n_b);

    AUS_ADD_CELLS (table, { name }, AUS_NUMBER (row->kappa), AUS_NUMBER (row->f1), { edge },
                   { counts }, AUS_NUMBER (row->n_matched));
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

  g_object_set (self, "verdict",
                aus_kappa_get_name (aus_agreement_get_total (comparison->agreement).kappa),
                "warning", warning, "of-library", figure == NULL, "can-act", figure != NULL, NULL);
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
aus_agreement_pane_show_recording (AusAgreementPane *self, AusId recording, const AusId authors[2])
{
  AusPlace open = self->workspace->place;

  g_object_set (self, "can-act", FALSE, NULL); /* the bar would act on the last recording */
  aus_workspace_run (self->workspace, load_recording,
                     .data = AUS_BOX (Load, recording, { authors[0], authors[1] },
                                      recording == open.recording ? open.channel : 0),
                     free_load, .owner = self, show_recording, show_failure, .name = "load");
}

void
aus_agreement_pane_show_library (AusAgreementPane *self, const AusComparison *comparison)
{
  aus_jobs_drop (self->workspace->jobs, self, "load");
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
clear (AusAgreementPane *self)
{
  g_clear_pointer (&self->sets, g_array_unref);
}

AUS_DEFINE_WIDGET (AusAgreementPane, aus_agreement_pane, GTK_TYPE_BOX, "agreement/pane",
                   .clear = clear, AUS_CONTEXT (workspace),
                   .properties = "verdict:s warning:s of-library:b can-act:b",
                   AUS_CALLBACKS (on_picked, on_open))
