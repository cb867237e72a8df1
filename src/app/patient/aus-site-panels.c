/* The panels that set a visit's sites against each other, and against other people. */
#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-patient-panel.h"
#include "aus-site-tables.h"
#include "aus-widgets.h"

#define ROW_HEIGHT 26
#define AXES_HEIGHT 90
#define ADULT_YEARS 18
#define LOUDNESS "level_dbfs"

static void
show_sites (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;
  guint chosen = aus_drop_down_get_selected (panel->choice);
  g_autoptr (GPtrArray) indices =
      chosen == 0 ? aus_indices_list_key () : aus_indices_list_group (chosen - 1);

  aus_patient_panel_take_table (
      panel, aus_site_table_new (state->visit, state->patient, indices, state->references), NULL);
}

/* An experimental model speaks only while it is chosen by name. */
static void
show_verdicts (AusPatientPanel *panel)
{
  g_autoptr (GPtrArray) models = aus_site_verdicts_list_models (panel->state->visit);
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  const char *chosen = aus_drop_down_get_text (panel->choice), *asked = NULL;
  guint position = 0;

  g_ptr_array_add (names, _ ("No experimental model"));
  for (guint i = 0; i < models->len; i++) {
    const AusClassification *verdict = models->pdata[i];

    if (!verdict->experimental)
      continue;
    if (g_strcmp0 (chosen, aus_site_verdicts_get_name (verdict)) == 0) {
      asked = verdict->model;
      position = names->len;
    }
    g_ptr_array_add (names, (char *) aus_site_verdicts_get_name (verdict));
  }
  aus_drop_down_set_items (panel->choice, (const char *const *) names->pdata, position);
  aus_patient_panel_take_table (panel, aus_site_verdicts_new (panel->state->visit, asked),
                                _ ("No model has judged these recordings yet."));
}

static void
take_table_and_figure (AusPatientPanel *panel, AusResultTable *table, AusFigure *figure,
                       const char *otherwise)
{
  guint n_rows = table != NULL ? aus_result_table_count_rows (table) : 0;

  gtk_widget_set_size_request (panel->figure, -1, AXES_HEIGHT + ROW_HEIGHT * n_rows);
  aus_figure_view_take (panel->figure, figure);
  aus_patient_panel_take_table (panel, table, otherwise);
}

static void
show_sides (AusPatientPanel *panel)
{
  const AusIndex *index = aus_patient_panel_get_index (panel);
  const AusSummary *visit = panel->state->visit;
  g_autofree char *gist =
      g_str_equal (index->key, LOUDNESS) ? aus_sides_dup_loudness (visit) : NULL;

  aus_label_show_text (panel->text, gist);
  take_table_and_figure (panel, aus_sides_table_new (visit, index),
                         aus_sides_figure_new (visit, index),
                         _ ("Record the same place on both sides, with one stethoscope and mode, "
                            "to compare them."));
}

static void
show_ei (AusPatientPanel *panel)
{
  AusFigure *figure = aus_ei_figure_new (panel->state->visit);

  take_table_and_figure (panel, figure != NULL ? aus_ei_table_new (panel->state->visit) : NULL,
                         figure,
                         _ ("No site has a clean breath cycle yet. Mark inspirations and "
                            "expirations on the Review page."));
}

static void
show_map (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;

  /* While the next map is made, its room is kept, so that the page does not jump. */
  if (state->map_caption == NULL)
    aus_figure_view_set_figure (panel->figure, NULL);
  else
    aus_figure_view_take (panel->figure, state->map != NULL ? aus_figure_ref (state->map) : NULL);
  aus_label_show_text (panel->caption, state->map_caption != NULL ? state->map_caption
                                                                  : _ ("Reading the library…"));
}

static void
show_norms (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;
  double age = aus_session_get_measure (state->visit->session, state->patient, AUS_MEASURE_AGE);

  gtk_widget_set_visible (GTK_WIDGET (panel), age < ADULT_YEARS);
  aus_patient_panel_take_table (panel, aus_norms_table_new (state->visit, state->patient),
                                _ ("The published norms cover children of 2–59 months only."));
}

static void
set_up_sites (AusPatientPanel *panel)
{
  const char *names[AUS_GROUP_CLASSES + 2] = { _ ("Key indices") };

  for (guint group = 0; group < AUS_GROUP_CLASSES; group++)
    names[group + 1] = _ (aus_group_get_info (group)->name);
  aus_drop_down_set_items (panel->choice, names, 0);
}

static void
set_up_sides (AusPatientPanel *panel)
{
  aus_patient_panel_offer_indices (panel, NULL, LOUDNESS, 0);
}

static void
set_up_map (AusPatientPanel *panel)
{
  g_object_set (panel->figure, "height-request", 360, "visible", TRUE, NULL);
}

const AusPanelKind aus_site_panels[] = {
  { "sites", show_sites, "compared", set_up_sites },
  { "sides", show_sides, NULL, set_up_sides },
  { "ei", show_ei },
  { "norms", show_norms },
  { "map", show_map, "compared", set_up_map },
  { "verdicts", show_verdicts },
  { NULL },
};
