/* The panels of the chest, and those that follow a patient over time. */
#include "aus-drop-down.h"
#include "aus-field.h"
#include "aus-figure-view.h"
#include "aus-patient-panel.h"
#include "aus-report-words.h"
#include "aus-session-clinical.h"
#include "aus-site-tables.h"
#include "aus-summary-changes.h"
#include "aus-summary-chest.h"
#include "aus-trends.h"
#include "aus-type.h"
#include "aus-widgets.h"

/* A tag is the position of a place, or, after those, of a usual site that has nothing yet. */
static AusFigure *
findings_chest_new (const AusPatientState *state)
{
  g_autoptr (GArray) markers = aus_summary_list_markers (state->visit);
  const AusSummaryPlace *chosen = aus_patient_state_get_place (state);
  guint n = markers->len;

  for (guint i = 0; i < n; i++)
    g_array_index (markers, AusChestMarker, i).selected = state->visit->places->pdata[i] == chosen;
  for (guint i = 0; i < AUS_N_USUAL_SITES && !state->workspace->read_only; i++) {
    AusSite site = aus_site_get_usual (i);

    if (aus_summary_find_site (state->visit, site) == NULL)
      g_array_append_vals (markers,
                           &(AusChestMarker){ site, AUS_CHEST_VACANT,
                                              .selected = aus_site_equal (site, state->unrecorded),
                                              .tag = n + i },
                           1);
  }
  return aus_chest_figure_new_keyed ((const AusChestMarker *) markers->data, markers->len);
}

static void
show_chest (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;
  const AusIndex *index = aus_patient_panel_get_index (panel);
  g_autoptr (GString) caption = g_string_new (NULL);

  aus_report_append_take (caption, "\n", index != NULL ? aus_index_dup_note (index) : NULL);
  aus_report_append_take (caption, "\n", aus_summary_dup_unplaced (state->visit));
  aus_figure_view_take (panel->figure,
                        index != NULL ? aus_index_chest_new (state->visit, index, state->selected)
                                      : findings_chest_new (state));
  aus_label_show_text (panel->caption, caption->str);
}

static void
on_site_picked (AusPatientPanel *panel, gint64 tag, int n_press)
{
  AusPatientState *state = panel->state;
  const AusSummary *visit = state->visit;

  if (visit == NULL || tag >= visit->places->len + AUS_N_USUAL_SITES)
    return;

  const AusSummaryPlace *place =
      aus_patient_panel_get_index (panel) != NULL ? aus_summary_find_channel (visit, tag)
      : tag < visit->places->len
          ? visit->places->pdata[tag]
          : &(AusSummaryPlace){ { aus_site_get_usual (tag - visit->places->len) } };

  if (place == NULL)
    return;
  aus_patient_state_choose_place (state, place);
  if (n_press > 1 && aus_patient_state_get_channel (state) != NULL)
    aus_workspace_show_page (state->workspace, "review");
  else
    g_signal_emit_by_name (state, "picked");
}

/* Offers the sites of the patient, and returns the chosen one; unknown stands for all. */
static AusSite
offer_sites (AusPatientPanel *panel)
{
  g_autoptr (GArray) sites = aus_trend_list_sites (panel->state->visits);
  g_auto (GStrv) names = g_new0 (char *, sites->len + 2);
  const char *wanted = aus_drop_down_get_text (panel->second);
  guint chosen = 0;

  names[0] = g_strdup (_ ("All sites"));
  for (guint s = 0; s < sites->len; s++) {
    names[s + 1] = aus_site_dup_name (g_array_index (sites, AusSite, s));
    if (g_strcmp0 (wanted, names[s + 1]) == 0)
      chosen = s + 1;
  }
  aus_drop_down_set_items (panel->second, (const char *const *) names, chosen);
  return chosen > 0 ? g_array_index (sites, AusSite, chosen - 1) : (AusSite){ 0 };
}

static void
show_trends (AusPatientPanel *panel)
{
  const GPtrArray *visits = panel->state->visits;
  g_autofree char *caption = NULL;

  if (visits->len < 2)
    return;
  aus_figure_view_take (panel->figure,
                        aus_trend_figure_new (visits, aus_patient_panel_get_index (panel),
                                              offer_sites (panel), &caption));

  aus_label_show_text (panel->caption, caption);
}

static void
on_visit_picked (AusPatientPanel *panel, gint64 tag)
{
  const GPtrArray *visits = panel->state->visits;

  if (tag < visits->len)
    aus_workspace_select (panel->state->workspace, AUS_ITEM_SESSION,
                          ((const AusSummary *) visits->pdata[tag])->session->id);
}

static void
show_bronchodilator (AusPatientPanel *panel)
{
  const GPtrArray *visits = panel->state->visits;
  guint before, after;
  gboolean found = aus_bronchodilator_find (visits, panel->state->position, &before, &after);

  gtk_widget_set_visible (GTK_WIDGET (panel), found);
  if (!found)
    return;

  g_auto (GStrv) changes =
      aus_summary_dup_sound_changes (visits->pdata[after], visits->pdata[before]);
  g_autofree char *lines = g_strjoinv ("\n", changes);
  g_autoptr (GString) text = g_string_new (NULL);

  aus_report_append_take (
      text, "\n",
      aus_session_dup_response (((const AusSummary *) visits->pdata[before])->session,
                                ((const AusSummary *) visits->pdata[after])->session));
  aus_report_append (text, "\n", lines);
  aus_label_show_text (panel->text, text->str);
  aus_patient_panel_take_table (
      panel, aus_bronchodilator_table_new (visits->pdata[before], visits->pdata[after]), NULL);
}

static void
set_up_chest (AusPatientPanel *panel)
{
  aus_patient_panel_offer_indices (panel, _ ("Findings"), NULL, 0);
  gtk_widget_set_size_request (panel->figure, 330, 262);
  aus_watch (panel->figure, "picked", on_site_picked, panel);
}

/* FEV1 leads, and the age is no trend. */
static AusMeasure
get_followed (guint position)
{
  return 1 + (position + AUS_MEASURE_FEV1 - 1) % (AUS_N_MEASURES - 1);
}

static const char *
get_followed_name (guint position)
{
  return _ (aus_field_of_measure (get_followed (position))->name);
}

static void
show_measure (AusPatientPanel *panel)
{
  aus_figure_view_take (
      panel->figure,
      aus_measure_figure_new (panel->state->visits,
                              get_followed (aus_drop_down_get_selected (panel->choice))));
}

static void
set_up_chart (AusPatientPanel *panel)
{
  gtk_widget_set_size_request (panel->figure, 330, 220);
  aus_watch (panel->figure, "picked", on_visit_picked, panel);
}

static void
set_up_measures (AusPatientPanel *panel)
{
  aus_drop_down_set_names (panel->choice, get_followed_name, AUS_N_MEASURES - 1, 0);
  set_up_chart (panel);
}

static void
set_up_trends (AusPatientPanel *panel)
{
  aus_patient_panel_offer_indices (panel, NULL, "wheeze_share", AUS_INDEX_ONE_VISIT);
  set_up_chart (panel);
}

const AusPanelKind aus_visit_panels[] = {
  { "chest", show_chest, "selected", set_up_chest },
  { "measures", show_measure, NULL, set_up_measures },
  { "trends", show_trends, NULL, set_up_trends },
  { "bronchodilator", show_bronchodilator },
  { NULL },
};
