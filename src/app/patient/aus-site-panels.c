/* The panels that set a visit's sites against each other, and against other people. */
#include "aus-patient-panels.h"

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
  guint chosen = gtk_drop_down_get_selected (panel->choices[0]);
  g_autoptr (GPtrArray) indices =
      chosen == 0 ? aus_indices_list_key () : aus_indices_list_group (chosen - 1);

  aus_patient_panel_take_table (
      panel, aus_site_table_new (state->visit, state->patient, indices, state->references), NULL);
}

GtkWidget *
aus_sites_panel_new (AusPatientState *state)
{
  AusPatientPanel *panel =
      aus_patient_panel_new (sizeof *panel, state, _ ("Site by Site"), show_sites);
  const char *names[AUS_GROUP_CLASSES + 2] = { _ ("Key indices") };

  for (guint group = 0; group < AUS_GROUP_CLASSES; group++)
    names[group + 1] = _ (aus_group_get_info (group)->name);
  panel->grid = aus_text_grid_new ();
  aus_choice_set_items (aus_patient_panel_add_choice (panel, _ ("Indices in the table")), names, 0);
  aus_patient_panel_follow (panel, state, "context");
  return aus_patient_panel_finish (panel, panel->grid);
}

/* An experimental model speaks only while it is chosen by name. */
static void
show_verdicts (AusPatientPanel *panel)
{
  g_autoptr (GPtrArray) models = aus_site_verdicts_list_models (panel->state->visit);
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  const char *chosen = aus_choice_get_text (panel->choices[0]), *asked = NULL;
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
  aus_choice_set_items (panel->choices[0], (const char *const *) names->pdata, position);
  aus_patient_panel_take_table (panel, aus_site_verdicts_new (panel->state->visit, asked),
                                _ ("No model has judged these recordings yet."));
}

GtkWidget *
aus_verdicts_panel_new (AusPatientState *state)
{
  AusPatientPanel *panel =
      aus_patient_panel_new (sizeof *panel, state, _ ("What the Models Say"), show_verdicts);

  panel->grid = aus_text_grid_new ();
  aus_patient_panel_add_choice (panel, _ ("Experimental model"));
  gtk_box_append (panel->header,
                  aus_icon_button_new ("help-about-symbolic", _ ("Model Cards"), "win.cards"));
  return aus_patient_panel_finish (panel, panel->grid);
}

static void
take_table_and_figure (AusPatientPanel *panel, AusNotedTable *table, AusFigure *figure,
                       const char *otherwise)
{
  guint n_rows = table != NULL ? aus_table_get_n_rows (table->cells) : 0;

  gtk_widget_set_size_request (GTK_WIDGET (panel->figures[0]), -1,
                               AXES_HEIGHT + ROW_HEIGHT * n_rows);
  aus_panel_figure_take (panel->figures[0], figure);
  aus_patient_panel_take_table (panel, table, otherwise);
}

static GtkWidget *
finish_with_table_and_figure (AusPatientPanel *panel)
{
  panel->grid = aus_text_grid_new ();
  panel->figures[0] = aus_panel_figure_new (-1);
  return aus_patient_panel_finish (panel, aus_pair_new (panel->grid, panel->figures[0]));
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

GtkWidget *
aus_sides_panel_new (AusPatientState *state)
{
  AusPatientPanel *panel =
      aus_patient_panel_new (sizeof *panel, state, _ ("Left Against Right"), show_sides);

  aus_patient_panel_offer_indices (panel, _ ("Index compared between the sides"), NULL, LOUDNESS,
                                   0);
  panel->text = aus_text_label_new (NULL, NULL);
  gtk_box_append (panel->box, panel->text);
  return finish_with_table_and_figure (panel);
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

GtkWidget *
aus_ei_panel_new (AusPatientState *state)
{
  return finish_with_table_and_figure (aus_patient_panel_new (
      sizeof (AusPatientPanel), state, _ ("Expiration Against Inspiration (E/I)"), show_ei));
}

static void
show_map (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;

  /* While the next map is made, its room is kept, so that the page does not jump. */
  if (state->map_caption == NULL)
    aus_figure_view_set_figure (panel->figures[0], NULL);
  else
    aus_panel_figure_take (panel->figures[0],
                           state->map != NULL ? aus_figure_ref (state->map) : NULL);
  aus_label_show_text (panel->caption, state->map_caption != NULL ? state->map_caption
                                                                  : _ ("Reading the library…"));
}

GtkWidget *
aus_map_panel_new (AusPatientState *state)
{
  AusPatientPanel *panel =
      aus_patient_panel_new (sizeof *panel, state, _ ("Acoustic Map"), show_map);

  panel->figures[0] = aus_panel_figure_new (360);
  aus_patient_panel_follow (panel, state, "context");
  return aus_patient_panel_finish (panel, panel->figures[0]);
}

static void
show_norms (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;
  double age = aus_session_get_measure (state->visit->session, state->patient, AUS_MEASURE_AGE);

  gtk_widget_set_visible (GTK_WIDGET (panel->box), age < ADULT_YEARS);
  aus_patient_panel_take_table (panel, aus_norms_table_new (state->visit, state->patient),
                                _ ("The published norms cover children of 2–59 months only."));
}

GtkWidget *
aus_norms_panel_new (AusPatientState *state)
{
  AusPatientPanel *panel =
      aus_patient_panel_new (sizeof *panel, state, _ ("Norms for the Child’s Age"), show_norms);

  panel->grid = aus_text_grid_new ();
  return aus_patient_panel_finish (panel, panel->grid);
}
