/* The panels of the chest, and those that follow a patient over time. */
#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-patient-panel.h"
#include "aus-site-tables.h"
#include "aus-trends.h"
#include "aus-type.h"
#include "aus-widgets.h"

static char *
dup_chest_caption (const AusSummary *visit, const AusIndex *index)
{
  g_autofree char *key =
      index != NULL ? aus_index_dup_note (index) : aus_summary_dup_chest_key (visit);
  GString *text = g_string_new (key);
  guint n = 0;

  for (guint i = 0; i < visit->channels->len; i++)
    n += !aus_chest_can_place (((const AusSummaryChannel *) visit->channels->pdata[i])->site);
  if (text->len > 0)
    g_string_append_c (text, '\n');
  if (n > 0)
    g_string_append_printf (
        text,
        ngettext ("%u recording is not drawn, since its site is not known.",
                  "%u recordings are not drawn, since their sites are not known.", n),
        n);
  else if (visit->channels->len > 0)
    g_string_append (text, _ ("Click a site to hear it; double-click to open it."));
  return g_string_free (text, FALSE);
}

static void
show_chest (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;
  const AusIndex *index = aus_patient_panel_get_index (panel);
  g_autofree char *caption = dup_chest_caption (state->visit, index);

  aus_figure_view_take (panel->figure,
                        index != NULL ? aus_index_chest_new (state->visit, index, state->selected)
                                      : aus_summary_chest_new (state->visit, state->selected));
  aus_label_show_text (panel->caption, caption);
}

static void
on_site_picked (AusPatientPanel *panel, gint64 tag, int n_press)
{
  const AusSummary *visit = panel->state->visit;

  if (visit == NULL || tag >= visit->channels->len)
    return;

  const AusSummaryChannel *channel = visit->channels->pdata[tag];

  if (n_press > 1) {
    aus_workspace_open_recording (panel->state->workspace, channel->recording->id,
                                  channel->channel);
    return;
  }
  aus_patient_state_toggle (panel->state, (AusCue){ channel->recording->id, channel->channel });
  aus_workspace_select_channel (panel->state->workspace, channel->recording->id, channel->channel);
}

static void
show_changes (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;

  gtk_widget_set_visible (GTK_WIDGET (panel), state->position > 0);
  if (state->position == 0)
    return;

  const AusSummary *earlier = state->visits->pdata[state->position - 1];
  g_auto (GStrv) changes = aus_summary_dup_changes (state->visit, earlier);
  g_autofree char *text = g_strjoinv ("\n", changes);
  g_autofree char *title = aus_session_dup_title (earlier->session);
  g_autofree char *caption = g_strdup_printf (_ ("Compared with: %s"), title);

  aus_label_show_text (panel->text, text);
  aus_label_show_text (panel->caption, caption);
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

  gtk_widget_set_visible (GTK_WIDGET (panel), visits->len > 1);
  if (visits->len < 2)
    return;
  aus_figure_view_take (panel->figure,
                        aus_trend_figure_new (visits, aus_patient_panel_get_index (panel),
                                              offer_sites (panel), &caption));
  aus_figure_view_take (panel->other_figure, aus_spirometry_figure_new (visits));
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

  g_auto (GStrv) changes = aus_summary_dup_changes (visits->pdata[after], visits->pdata[before]);
  g_autofree char *lines = g_strjoinv ("\n", changes);
  g_autofree char *response =
      aus_bronchodilator_dup_response (visits->pdata[before], visits->pdata[after]);
  g_autofree char *text = g_strjoin ("\n", lines, response, NULL);

  aus_label_show_text (panel->text, text);
  aus_patient_panel_take_table (
      panel, aus_bronchodilator_table_new (visits->pdata[before], visits->pdata[after]), NULL);
}

static void
set_up_chest (AusPatientPanel *panel)
{
  aus_patient_panel_offer_indices (panel, _ ("Findings"), NULL, 0);
  gtk_widget_set_size_request (panel->figure, 330, 330);
  aus_watch (panel->figure, "picked", on_site_picked, panel);
}

static void
set_up_trends (AusPatientPanel *panel)
{
  gpointer figures[] = { panel->figure, panel->other_figure };

  aus_patient_panel_offer_indices (panel, NULL, "wheeze_share", AUS_INDEX_ONE_VISIT);
  for (guint i = 0; i < G_N_ELEMENTS (figures); i++) {
    gtk_widget_set_size_request (figures[i], 330, 220);
    aus_watch (figures[i], "picked", on_visit_picked, panel);
  }
}

const AusPanelKind aus_visit_panels[] = {
  { "chest", show_chest, "selected", set_up_chest },
  { "changes", show_changes },
  { "trends", show_trends, NULL, set_up_trends },
  { "bronchodilator", show_bronchodilator },
  { NULL },
};
