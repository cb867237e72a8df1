/* The top of the page: who, which visit, the chest, and what changed. */
#include "aus-patient-panels.h"

#include "aus-columns.h"
#include "aus-field.h"
#include "aus-site-tables.h"
#include "aus-text.h"
#include "aus-widgets.h"

static void
add_part (GString *line, const char *part)
{
  if (part != NULL && *part != '\0')
    g_string_append_printf (line, "%s%s", line->len > 0 ? " · " : "", part);
}

static char *
dup_particulars (const AusPatientState *state)
{
  const AusSession *session = state->visit->session;
  double age = aus_session_get_measure (session, state->patient, AUS_MEASURE_AGE);
  g_autofree char *years = isnan (age) ? NULL : aus_format_age (age);
  GString *line = g_string_new (years);

  if (state->patient->sex != AUS_SEX_UNKNOWN)
    add_part (line, aus_sex_get_name (state->patient->sex));
  add_part (line, session->diagnosis);
  add_part (line, state->visit->devices);

  return g_string_free (line, FALSE);
}

static GtkWidget *
add_tile (GtkBox *tiles, const char *name, double value, const char *unit)
{
  g_autofree char *number = aus_format_number (value, value < 10 && value != floor (value) ? 3 : 1);
  g_autofree char *text = g_strjoin (" ", number, aus_translate (unit), NULL);
  GtkWidget *tile = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_box_append (GTK_BOX (tile), aus_line_label_new (name, "caption dim-label"));
  gtk_box_append (GTK_BOX (tile), aus_line_label_new (text, "heading numeric"));
  gtk_box_append (tiles, tile);
  return tile;
}

static void
add_rate (GtkBox *tiles, const AusSummary *visit, const char *key)
{
  const AusIndex *index = aus_catalog_lookup (key);
  double rate = aus_visit_get_agreed (visit, key);

  if (!isnan (rate))
    gtk_widget_set_tooltip_text (
        add_tile (tiles, aus_index_get_name (index), round (rate), index->unit),
        _ ("Measured from the sound: the median over the sites"));
}

static void
show_measures (GtkBox *tiles, const AusPatientState *state)
{
  static const AusMeasure shown[] = { AUS_MEASURE_FEV1_FVC,     AUS_MEASURE_FEV1,
                                      AUS_MEASURE_FEV1_PERCENT, AUS_MEASURE_FVC,
                                      AUS_MEASURE_BMI,          AUS_MEASURE_PACK_YEARS,
                                      AUS_MEASURE_LAA950 };

  /* GTK keeps the old size of a box whose children change while it is hidden. */
  gtk_widget_show (GTK_WIDGET (tiles));
  aus_box_clear (tiles);
  for (guint m = 0; m < G_N_ELEMENTS (shown); m++) {
    const AusField *info = aus_field_of_measure (shown[m]);
    double value = aus_session_get_measure (state->visit->session, state->patient, shown[m]);

    if (!isnan (value))
      add_tile (tiles, _ (info->name), value, info->unit);
  }
  add_rate (tiles, state->visit, "respiratory_rate");
  add_rate (tiles, state->visit, "heart_rate");
  gtk_widget_set_visible (GTK_WIDGET (tiles),
                          gtk_widget_get_first_child (GTK_WIDGET (tiles)) != NULL);
}

/* The newest visit leads the list. */
static void
show_heading (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;
  guint n = state->visits->len;
  g_auto (GStrv) titles = g_new0 (char *, n + 1);
  g_autofree char *name = g_strjoin (" · ", state->patient->identifier, state->patient->name, NULL);
  g_autofree char *particulars = dup_particulars (state);

  for (guint v = 0; v < n; v++)
    titles[n - 1 - v] =
        aus_session_dup_title (((const AusSummary *) state->visits->pdata[v])->session);
  aus_choice_set_items (panel->choices[0], (const char *const *) titles, n - 1 - state->position);
  aus_label_show_text (gtk_widget_get_first_child (GTK_WIDGET (panel->header)), name);
  aus_label_show_text (panel->text, particulars);
  show_measures (GTK_BOX (panel->grid), state);
}

static void
choose_visit (AusPatientState *state, guint position)
{
  if (position < state->visits->len)
    aus_workspace_select (state->workspace, AUS_ITEM_SESSION,
                          ((const AusSummary *) state->visits->pdata[position])->session->id);
}

static void
on_visit_chosen (AusPatientPanel *panel)
{
  if (!panel->showing)
    choose_visit (panel->state,
                  panel->state->visits->len - 1 - gtk_drop_down_get_selected (panel->choices[0]));
}

GtkWidget *
aus_patient_heading_new (AusPatientState *state)
{
  AusPatientPanel *panel = aus_patient_panel_new (sizeof *panel, state, NULL, show_heading);

  gtk_widget_set_css_classes (GTK_WIDGET (panel->box), (const char *[]){ "vertical", NULL });
  gtk_widget_set_css_classes (gtk_widget_get_first_child (GTK_WIDGET (panel->header)),
                              (const char *[]){ "title-2", NULL });
  gtk_box_set_spacing (panel->box, 2);
  aus_widget_set_margins (panel->box, 3, 0);
  panel->choices[0] = aus_choice_new (_ ("Visit"));
  panel->text = aus_text_label_new (NULL, "dim-label");
  panel->grid = g_object_new (GTK_TYPE_BOX, "spacing", 20, "margin-top", 6, NULL);
  gtk_box_append (panel->header, GTK_WIDGET (panel->choices[0]));
  gtk_box_append (panel->box, panel->text);
  gtk_box_append (panel->box, panel->grid);
  g_signal_connect_swapped (panel->choices[0], "notify::selected", G_CALLBACK (on_visit_chosen),
                            panel);
  return GTK_WIDGET (panel->box);
}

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

  aus_panel_figure_take (panel->figures[0],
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
  aus_site_player_toggle (panel->player, channel, 0);
  aus_workspace_select_channel (panel->state->workspace, channel->recording->id, channel->channel);
}

GtkWidget *
aus_chest_panel_new (AusPatientState *state, AusSitePlayer *player)
{
  AusPatientPanel *panel = aus_patient_panel_new (sizeof *panel, state, _ ("Chest"), show_chest);

  panel->player = player;
  panel->figures[0] = aus_panel_figure_new (330);
  aus_patient_panel_offer_indices (panel, _ ("Shown on the chest"), _ ("Findings"), NULL, 0);
  aus_patient_panel_follow (panel, state, "selected");
  g_signal_connect_swapped (panel->figures[0], "picked", G_CALLBACK (on_site_picked), panel);
  return aus_patient_panel_finish (panel, panel->figures[0]);
}

static void
show_changes (AusPatientPanel *panel)
{
  const AusPatientState *state = panel->state;

  gtk_widget_set_visible (GTK_WIDGET (panel->box), state->position > 0);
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

GtkWidget *
aus_changes_panel_new (AusPatientState *state)
{
  AusPatientPanel *panel =
      aus_patient_panel_new (sizeof *panel, state, _ ("Since the Last Visit"), show_changes);

  panel->text = aus_text_label_new (NULL, NULL);
  return aus_patient_panel_finish (panel, panel->text);
}
