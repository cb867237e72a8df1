/* What was heard at each site, to play, confirm or dismiss. */
#include "aus-patient-panels.h"

#include "aus-card-dialog.h"
#include "aus-rulings.h"
#include "aus-widgets.h"

#define CHANNEL "aus-channel"
#define RULING "aus-ruling"

/* A sound is played from a little before it, so that the ear can settle. */
#define LEAD_IN_S 0.4

typedef struct {
  AusPatientPanel panel;
  GtkBox *rows;
  GtkWidget *scroller, *spinner;
  GQueue *undo; /* of AusRuling, the latest first */
} Findings;

static gboolean
apply_ruling (AusLibrary *library, gpointer ruling, const AusProgress *progress, GError **error)
{
  return aus_ruling_apply (library, ruling, error);
}

static void
offer_undo (gpointer box, gpointer data, const GError *error)
{
  Findings *self = aus_patient_panel_get (box);
  const AusRuling *ruling = data;

  if (error != NULL) {
    aus_patient_panel_refresh (box);
    return;
  }
  g_queue_push_head (self->undo, aus_ruling_new_reverse (ruling));
  aus_workspace_offer (self->panel.state->workspace,
                       ruling->state == AUS_LABEL_REJECTED ? _ ("Finding dismissed")
                                                           : _ ("Finding confirmed"),
                       _ ("_Undo"), "win.undo-ruling", NULL);
}

static void
run_ruling (Findings *self, AusRuling *ruling, AusDone done)
{
  aus_workspace_run (self->panel.state->workspace,
                     (AusJob){ apply_ruling, ruling, (GDestroyNotify) aus_ruling_free,
                               self->panel.box, done, .failure = _ ("Could Not Change the Finding"),
                               .edit = TRUE });
}

static void
undo_ruling (GObject *box)
{
  Findings *self = aus_patient_panel_get (box);

  if (!g_queue_is_empty (self->undo))
    run_ruling (self, g_queue_pop_head (self->undo), NULL);
}

/* A button rules once: a second click before the list is built anew would double the labels. */
static void
on_ruled (Findings *self, GtkWidget *button)
{
  GObject *line = G_OBJECT (gtk_widget_get_parent (button));

  if (g_object_get_data (line, RULING) != NULL)
    return;
  g_object_set_data (line, RULING, button);
  run_ruling (self, g_object_steal_data (G_OBJECT (button), RULING), offer_undo);
}

static void
add_ruling_button (Findings *self, GtkBox *line, const AusSummaryChannel *channel,
                   const AusHeard *heard, AusLabelState state)
{
  gboolean confirms = state == AUS_LABEL_ACCEPTED;
  /* Translators: a sound, such as “Wheeze”, and a site. */
  g_autofree char *name = g_strdup_printf (
      confirms ? _ ("Confirm: %s (%s)") : _ ("Dismiss: %s (%s)"), heard->name, channel->title);
  GtkWidget *button = aus_icon_button_new (
      confirms ? "object-select-symbolic" : "window-close-symbolic", name, NULL);

  gtk_widget_set_sensitive (button, heard->state != state &&
                                        !aus_library_is_read_only (aus_workspace_get_library (
                                            self->panel.state->workspace)));
  g_object_set_data_full (G_OBJECT (button), RULING, aus_ruling_new (channel, heard, state),
                          (GDestroyNotify) aus_ruling_free);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_ruled), self);
  if (heard->state == AUS_LABEL_SUGGESTED)
    gtk_widget_remove_css_class (button, "flat");
  gtk_box_append (line, aus_widget_style (button, "ruling circular"));
}

static void
show_card (GtkWidget *button)
{
  aus_card_dialog_present (GTK_WINDOW (gtk_widget_get_root (button)), "sounds");
}

static GtkWidget *
words_new (const AusHeard *heard)
{
  static const char *const states[] = { [AUS_LABEL_ACCEPTED] = NC_ ("finding", "Confirmed"),
                                        [AUS_LABEL_SUGGESTED] = NC_ ("finding", "Suggested"),
                                        [AUS_LABEL_REJECTED] = NC_ ("finding", "Dismissed") };
  GtkWidget *words = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                   TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));

  gtk_box_append (
      line, aus_widget_style (
                gtk_label_new (g_dpgettext2 (GETTEXT_PACKAGE, "finding", states[heard->state])),
                heard->state == AUS_LABEL_ACCEPTED ? "caption-heading accent"
                                                   : "caption-heading dim-label"));
  gtk_box_append (line, aus_line_label_new (heard->detail, "caption dim-label"));
  gtk_box_append (
      GTK_BOX (words),
      aus_text_label_new (heard->text, heard->state == AUS_LABEL_REJECTED ? "dismissed" : NULL));
  gtk_box_append (GTK_BOX (words), GTK_WIDGET (line));
  return words;
}

static GtkWidget *
sound_line_new (Findings *self, const AusSummaryChannel *channel, const AusHeard *heard)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 3));
  g_autofree char *name = g_strdup_printf ("%s (%s)", heard->name, channel->title);

  gtk_widget_set_margin_start (GTK_WIDGET (line), 18);
  gtk_box_append (line, aus_site_player_button_new (
                            self->panel.player, channel,
                            fmax (heard->spans->items[0].start_s - LEAD_IN_S, 0), name));
  gtk_box_append (line, words_new (heard));
  add_ruling_button (self, line, channel, heard, AUS_LABEL_ACCEPTED);
  add_ruling_button (self, line, channel, heard, AUS_LABEL_REJECTED);
  return GTK_WIDGET (line);
}

static void
open_site (Findings *self, GtkWidget *button)
{
  const AusSummaryChannel *channel = g_object_get_data (
      G_OBJECT (gtk_widget_get_parent (gtk_widget_get_parent (button))), CHANNEL);

  aus_workspace_open_recording (self->panel.state->workspace, channel->recording->id,
                                channel->channel);
}

/* What there is to say of a site besides its sounds, or NULL. */
static char *
dup_remark (const AusSummaryChannel *channel)
{
  if (channel->results == NULL)
    return g_strdup (_ ("Not analysed yet"));
  for (guint i = 0; i < channel->findings->len; i++) {
    const AusFinding *finding = channel->findings->pdata[i];

    if (finding->kind == AUS_FINDING_EXCLUDED || finding->kind == AUS_FINDING_NOT_JUDGED ||
        finding->kind == AUS_FINDING_CLEAR ||
        (finding->kind == AUS_FINDING_QUALITY && channel->results->quality == AUS_QUALITY_POOR))
      return g_strjoin (" · ", finding->text, finding->detail, NULL);
  }
  return NULL;
}

static void
add_site (Findings *self, const AusSummaryChannel *channel, const GArray *heard)
{
  GtkBox *row = GTK_BOX (aus_widget_style (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2), "site"));
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 3));
  GtkWidget *words = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                   TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  g_autofree char *remark = dup_remark (channel);
  g_autofree char *name = g_strdup_printf (_ ("Open: %s"), channel->title);
  GtkWidget *open = aus_icon_button_new ("go-next-symbolic", name, NULL);

  gtk_box_append (GTK_BOX (words), aus_line_label_new (channel->title, "site-name"));
  if (remark != NULL)
    gtk_box_append (GTK_BOX (words), aus_text_label_new (remark, "caption dim-label"));
  gtk_box_append (line,
                  aus_site_player_button_new (self->panel.player, channel, 0, channel->title));
  gtk_box_append (line, words);
  gtk_box_append (line, open);
  gtk_box_append (row, GTK_WIDGET (line));
  for (guint i = 0; i < heard->len; i++)
    gtk_box_append (row, sound_line_new (self, channel, &g_array_index (heard, AusHeard, i)));
  g_object_set_data (G_OBJECT (row), CHANNEL, (gpointer) channel);
  g_signal_connect_swapped (open, "clicked", G_CALLBACK (open_site), self);
  gtk_box_append (self->rows, GTK_WIDGET (row));
}

/* Returns the row of the chosen site, or NULL. */
static GtkWidget *
mark_selected (Findings *self)
{
  const AusPatientState *state = self->panel.state;
  GtkWidget *chosen = NULL;

  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->rows)); row != NULL;
       row = gtk_widget_get_next_sibling (row)) {
    gtk_widget_remove_css_class (row, "chosen");
    if (state->selected >= 0 && g_object_get_data (G_OBJECT (row), CHANNEL) ==
                                    state->visit->channels->pdata[state->selected])
      chosen = aus_widget_style (row, "chosen");
  }
  return chosen;
}

static void
on_selected (GObject *box)
{
  Findings *self = aus_patient_panel_get (box);
  GtkWidget *row = mark_selected (self);
  graphene_rect_t bounds;

  if (row != NULL && gtk_widget_compute_bounds (row, GTK_WIDGET (self->rows), &bounds))
    gtk_adjustment_clamp_page (
        gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->scroller)), bounds.origin.y,
        bounds.origin.y + bounds.size.height);
}

/* The place of the focused line among the rows, so that a ruling does not throw the keyboard out.
 */
static GArray *
dup_focus_path (GtkWidget *widget)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (guint));

  while ((widget = gtk_widget_get_focus_child (widget)) != NULL && !GTK_IS_BUTTON (widget)) {
    guint position = 0;

    for (GtkWidget *other = widget; (other = gtk_widget_get_prev_sibling (other)) != NULL;)
      position++;
    g_array_append_val (path, position);
  }
  return path;
}

static void
restore_focus (GtkWidget *widget, const GArray *path)
{
  for (guint i = 0; widget != NULL && i < path->len; i++) {
    widget = gtk_widget_get_first_child (widget);
    for (guint n = g_array_index (path, guint, i); widget != NULL && n > 0; n--)
      widget = gtk_widget_get_next_sibling (widget);
  }
  if (widget != NULL && path->len > 0)
    gtk_widget_grab_focus (gtk_widget_get_first_child (widget));
}

/* Sites with a sound come first; dismissing one does not move it. */
static void
show_findings (AusPatientPanel *panel)
{
  Findings *self = (Findings *) panel;
  const AusSummary *visit = panel->state->visit;
  g_autofree char *headline = aus_summary_dup_headline (visit);
  g_autoptr (GArray) focus = dup_focus_path (GTK_WIDGET (self->rows));

  aus_label_show_text (panel->text, headline);
  g_object_set (self->spinner, "spinning", panel->state->analysing, "visible",
                panel->state->analysing, NULL);
  aus_box_clear (self->rows);
  for (gboolean quiet = FALSE; quiet <= TRUE; quiet++) {
    for (guint i = 0; i < visit->channels->len; i++) {
      g_autoptr (GArray) heard = aus_heard_list (visit->channels->pdata[i]);

      if ((heard->len == 0) == quiet)
        add_site (self, visit->channels->pdata[i], heard);
    }
  }
  mark_selected (self);
  restore_focus (GTK_WIDGET (self->rows), focus);
}

static void
free_undo (gpointer undo)
{
  g_queue_free_full (undo, (GDestroyNotify) aus_ruling_free);
}

static void
add_undo (Findings *self)
{
  GtkWidget *box = GTK_WIDGET (self->panel.box);
  GtkEventController *keys = gtk_shortcut_controller_new ();
  g_autoptr (GSimpleAction) action = g_simple_action_new ("undo-ruling", NULL);

  self->undo = g_queue_new ();
  g_object_set_data_full (G_OBJECT (box), "aus-undo", self->undo, free_undo);
  g_signal_connect_object (action, "activate", G_CALLBACK (undo_ruling), box, G_CONNECT_SWAPPED);
  g_action_map_add_action (G_ACTION_MAP (aus_workspace_get_window (self->panel.state->workspace)),
                           G_ACTION (action));
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_z, GDK_CONTROL_MASK),
                        gtk_named_action_new ("win.undo-ruling")));
  gtk_widget_add_controller (box, keys);
}

GtkWidget *
aus_findings_panel_new (AusPatientState *state, AusSitePlayer *player)
{
  Findings *self = aus_patient_panel_new (sizeof *self, state, _ ("Findings"), show_findings);
  AusPatientPanel *panel = &self->panel;
  GtkWidget *card =
      aus_icon_button_new ("help-about-symbolic", _ ("How Reliable Are the Suggestions?"), NULL);

  panel->player = player;
  panel->text = aus_text_label_new (NULL, "headline");
  self->spinner = gtk_spinner_new ();
  self->rows = GTK_BOX (aus_widget_style (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2), "site-list"));
  self->scroller = g_object_new (
      GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "overlay-scrolling", FALSE,
      "min-content-height", 240, "vexpand", TRUE, "child",
      g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", self->rows, NULL), NULL);
  aus_widget_set_name (self->spinner, _ ("Analysing the recordings…"));
  gtk_box_append (panel->header, self->spinner);
  gtk_box_append (panel->header, card);
  gtk_box_append (panel->box, panel->text);
  g_signal_connect (card, "clicked", G_CALLBACK (show_card), NULL);
  g_signal_connect_object (state, "selected", G_CALLBACK (on_selected), panel->box,
                           G_CONNECT_SWAPPED);
  add_undo (self);
  return aus_patient_panel_finish (panel, self->scroller);
}
