#include "aus-transport-bar.h"
#include "aus-annotate.h"
#include "aus-counterpart.h"
#include "aus-listen-buttons.h"
#include "aus-review-time.h"
#include "aus-text.h"
#include "aus-view-options.h"
#include "aus-widgets.h"

#define CLOCK_INTERVAL_MS 50

G_DECLARE_FINAL_TYPE (AusTransportBar, aus_transport_bar, AUS, TRANSPORT_BAR, GtkBox)

struct _AusTransportBar {
  GtkBox parent;
  AusReview *review;
  GtkWidget *play, *clock, *channels, *status;
  gboolean updating;
  guint clock_source;
};

G_DEFINE_FINAL_TYPE (AusTransportBar, aus_transport_bar, GTK_TYPE_BOX)

static gboolean
show_clock (gpointer data)
{
  AusTransportBar *self = data;
  g_autofree char *now = aus_format_clock (aus_review_get_position (self->review), 2);
  g_autofree char *length = aus_format_clock (aus_review_get_duration (self->review), 2);
  g_autofree char *text = g_strdup_printf ("%s / %s", now, length);

  g_object_set (self->clock, "text", text, NULL);
  gtk_inscription_set_min_chars (GTK_INSCRIPTION (self->clock), 2 * strlen (length));
  return G_SOURCE_CONTINUE;
}

static void
show_playing (AusTransportBar *self)
{
  gboolean playing = aus_player_get_playing (self->review->player);
  const char *name = playing ? _ ("Pause") : _ ("Play");
  g_autofree char *tooltip = g_strdup_printf ("%s (%s)", name, _ ("Space"));

  g_object_set (self->play, "tooltip-text", tooltip, "icon-name",
                playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic", NULL);
  aus_widget_set_name (self->play, name);
  g_clear_handle_id (&self->clock_source, g_source_remove);
  if (playing)
    self->clock_source = g_timeout_add (CLOCK_INTERVAL_MS, show_clock, self);
}

static void
show_recording (AusTransportBar *self)
{
  const AusRecording *recording = self->review->recording;

  if (recording == NULL)
    return;

  g_autoptr (GMenu) menu = g_menu_new ();
  g_autofree char *title = g_strdup_printf (_ ("Ch. %u"), self->review->channel);

  for (guint channel = 1; channel <= recording->n_channels; channel++) {
    g_autofree char *site = aus_blind_dup_title (recording, channel);
    g_autofree char *text = g_strdup_printf ("%u: %s", channel, site);

    aus_menu_append (menu, text, "transport.open", g_variant_new ("(xu)", recording->id, channel));
  }
  gtk_widget_set_visible (self->channels, recording->n_channels > 1);
  if (recording->n_channels > 1)
    g_object_set (self->channels, "label", title, "menu-model", menu, NULL);
  self->updating = TRUE;
  gtk_drop_down_set_selected (GTK_DROP_DOWN (self->status), recording->status);
  self->updating = FALSE;
}

static void
on_review_changed (AusTransportBar *self, guint changes)
{
  if (changes & AUS_REVIEW_SUBJECT)
    show_recording (self);
  if (changes & (AUS_REVIEW_SUBJECT | AUS_REVIEW_CURSOR))
    show_clock (self);
}

static void
on_status_chosen (AusTransportBar *self)
{
  if (!self->updating && self->review->recording != NULL)
    aus_annotate_set_status (self->review,
                             gtk_drop_down_get_selected (GTK_DROP_DOWN (self->status)), FALSE);
}

static void
go_to_place (GtkWidget *widget, const char *action, GVariant *target)
{
  AusReview *review = AUS_TRANSPORT_BAR (widget)->review;
  AusPlace place;

  g_variant_get (target, "(xu)", &place.recording, &place.channel);
  if (g_str_equal (action, "transport.open")) {
    aus_workspace_select_channel (review->workspace, place.recording, place.channel);
  } else {
    review->other = place;
    aus_review_switch (review);
  }
}

static void
fill_counterparts (GtkMenuButton *button, gpointer data)
{
  AusReview *review = data;
  g_autoptr (GMenu) menu = g_menu_new (), section = g_menu_new ();
  g_autoptr (GArray) all =
      aus_counterpart_list (aus_workspace_get_library (review->workspace), review->patient->id,
                            review->recording, review->channel);

  for (guint i = 0; i < all->len; i++) {
    const AusCounterpart *other = &g_array_index (all, AusCounterpart, i);

    aus_menu_append (section, other->title, "transport.compare",
                     g_variant_new ("(xu)", other->place.recording, other->place.channel));
  }
  g_menu_append_section (menu,
                         all->len > 0 ? _ ("Compare with (B switches back and forth)")
                                      : _ ("This patient has no other recording to switch to."),
                         G_MENU_MODEL (section));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
aus_transport_bar_dispose (GObject *object)
{
  g_clear_handle_id (&AUS_TRANSPORT_BAR (object)->clock_source, g_source_remove);
  G_OBJECT_CLASS (aus_transport_bar_parent_class)->dispose (object);
}

static void
aus_transport_bar_class_init (AusTransportBarClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = aus_transport_bar_dispose;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "transport.open", "(xu)", go_to_place);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "transport.compare", "(xu)",
                                   go_to_place);
}

static void
aus_transport_bar_init (AusTransportBar *self)
{
  aus_widget_style (GTK_WIDGET (self), "toolbar compact");
}

/* A click leaves the focus on the timeline, so that the keys go on working. */
static GtkWidget *
add (AusTransportBar *self, GtkWidget *widget)
{
  gtk_widget_set_focus_on_click (widget, FALSE);
  gtk_box_append (GTK_BOX (self), widget);
  return widget;
}

static GtkWidget *
make_toggle (const char *icon, const char *name, const char *action)
{
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "tooltip-text", name,
                                    "action-name", action, NULL);

  aus_widget_set_name (button, name);
  return button;
}

static GtkWidget *
make_status (void)
{
  GtkStringList *names = gtk_string_list_new (NULL);

  for (AusStatus status = 0; status < AUS_N_STATUSES; status++)
    gtk_string_list_append (names, aus_status_get_name (status));

  GtkWidget *choice = gtk_drop_down_new (G_LIST_MODEL (names), NULL);
  gtk_widget_set_tooltip_text (choice, _ ("Status. D: done, and on to the next to do. G: flag."));
  aus_widget_set_name (choice, _ ("Status"));
  return choice;
}

GtkWidget *
aus_transport_bar_new (AusReview *review)
{
  AusTransportBar *self = g_object_new (aus_transport_bar_get_type (), NULL);

  self->review = review;
  self->play = add (self, aus_icon_button_new ("media-playback-start-symbolic", "", "review.play"));
  add (self, make_toggle ("media-playlist-repeat-symbolic", _ ("Loop (L)"), "review.loop"));
  self->clock = add (self, aus_widget_style (gtk_inscription_new (NULL), "numeric"));
  aus_widget_set_margins (self->clock, 4, 0);
  add (self, aus_listen_button_new (review->player));
  add (self, aus_speed_button_new (review->player));
  gtk_menu_button_set_create_popup_func (
      GTK_MENU_BUTTON (
          add (self, aus_icon_menu_button_new ("aus-compare-symbolic", _ ("Compare by Ear (B)")))),
      fill_counterparts, review, NULL);
  self->channels = add (self, gtk_menu_button_new ());
  gtk_widget_set_tooltip_text (self->channels, _ ("Channel (Page Up, Page Down)"));
  add (self, g_object_new (GTK_TYPE_BOX, "hexpand", TRUE, NULL));
  add (self, aus_icon_button_new ("zoom-out-symbolic", _ ("Zoom Out (−)"), "review.zoom-out"));
  add (self, aus_icon_button_new ("zoom-in-symbolic", _ ("Zoom In (+)"), "review.zoom-in"));
  add (self,
       aus_icon_button_new ("zoom-fit-best-symbolic", _ ("Zoom to Fit (0)"), "review.zoom-fit"));
  add (self, aus_view_options_button_new ());
  self->status = add (self, make_status ());
  add (self, make_toggle ("sidebar-show-right-symbolic", _ ("Show Findings"), "win.panel-visible"));

  g_signal_connect_swapped (self->status, "notify::selected", G_CALLBACK (on_status_chosen), self);
  g_signal_connect_object (review->player, "notify::playing", G_CALLBACK (show_playing), self,
                           G_CONNECT_SWAPPED);
  aus_review_watch (review, self, G_CALLBACK (on_review_changed));
  on_review_changed (self, ~0u);
  show_playing (self);
  return GTK_WIDGET (self);
}
