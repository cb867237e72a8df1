/* AusTransportBar: above the timeline, playing, listening, the channel, the status and the view. */
#include "aus-annotate.h"
#include "aus-blind.h"
#include "aus-counterpart.h"
#include "aus-drop-down.h"
#include "aus-settings.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN play, clock, listen, speed, compare, channels, status, contrast
#define CLOCK_INTERVAL_MS 50

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusReview *review;
  guint clock_source;
} AusTransportBar;

static gboolean
show_clock (gpointer data)
{
  AusTransportBar *self = data;
  g_autofree char *now = aus_format_clock (aus_transport_get_position (self->review->time), 2);
  g_autofree char *length = aus_format_clock (self->review->time->duration_s, 2);
  g_autofree char *text = g_strdup_printf ("%s / %s", now, length);

  g_object_set (self->clock, "text", text, NULL);
  gtk_inscription_set_min_chars (self->clock, 2 * strlen (length));
  return G_SOURCE_CONTINUE;
}

static void
show_playing (AusTransportBar *self)
{
  gboolean playing = aus_player_get_playing (self->review->time->player);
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
  aus_drop_down_select (self->status, recording->status);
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
  if (self->review->recording != NULL)
    aus_annotate_set_status (self->review, aus_drop_down_get_selected (self->status), FALSE);
}

static void
go_to_place (GtkWidget *widget, const char *action, GVariant *target)
{
  AusReview *review = ((AusTransportBar *) widget)->review;
  AusPlace place = { 0 };

  g_variant_get (target, "(xu)", &place.recording, &place.channel);
  if (g_str_equal (action, "transport.open"))
    aus_workspace_select_channel (review->workspace, place.recording, place.channel);
  else
    aus_review_switch (review, place);
}

static void
fill_counterparts (GtkMenuButton *button, gpointer data)
{
  AusReview *review = data;
  g_autoptr (GMenu) menu = g_menu_new (), section = g_menu_new ();
  g_autoptr (GArray) all = aus_counterpart_list (review->workspace);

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

/* A sound that is changed should never be mistaken for the recording. */
static void
show_listening (AusTransportBar *self)
{
  g_autofree char *filter = NULL;
  gboolean octave;
  double speed;

  g_object_get (self->review->time->player, "filter", &filter, "octave", &octave, "speed", &speed,
                NULL);
  g_object_set (self, "speed", speed == 1 ? "1×" : speed > 0.5 ? "¾×" : "½×", NULL);
  aus_widget_toggle_style (self->listen, "accent", octave || !g_str_equal (filter, "none"));
  aus_widget_toggle_style (self->speed, "accent", speed != 1);
}

static void
start (AusTransportBar *self)
{
  const char *properties[] = { "filter", "normalize", "octave", "speed" };
  AusPlayer *player = self->review->time->player;
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();
  g_autoptr (GMenu) speeds = g_menu_new ();

  for (guint i = 0; i < G_N_ELEMENTS (properties); i++) {
    g_autoptr (GPropertyAction) action =
        g_property_action_new (properties[i], player, properties[i]);

    g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (action));
  }
  gtk_widget_insert_action_group (GTK_WIDGET (self), "player", G_ACTION_GROUP (actions));
  g_menu_append (speeds, _ ("_Normal Speed"), "player.speed(1.0)");
  g_menu_append (speeds, _ ("_Three-Quarter Speed"), "player.speed(0.75)");
  g_menu_append (speeds, _ ("_Half Speed"), "player.speed(0.5)");
  gtk_menu_button_set_menu_model (self->speed, G_MENU_MODEL (speeds));
  gtk_menu_button_set_create_popup_func (self->compare, fill_counterparts, self->review, NULL);
  aus_drop_down_set_names (self->status, aus_status_get_name, AUS_N_STATUSES, 0);
  aus_settings_bind_player (player);
  aus_settings_bind ("sonogram-range-db", self->contrast, "value");
  aus_watch (player, "notify", show_listening, self);
  aus_watch (player, "notify::playing", show_playing, self);
  aus_watch (self->review, "changed", on_review_changed, self);
  on_review_changed (self, ~0u);
  show_listening (self);
  show_playing (self);
}

static void
dispose (AusTransportBar *self)
{
  g_clear_handle_id (&self->clock_source, g_source_remove);
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_install_action (klass, "transport.open", "(xu)", go_to_place);
  gtk_widget_class_install_action (klass, "transport.compare", "(xu)", go_to_place);
}

AUS_DEFINE_WIDGET (AusTransportBar, aus_transport_bar, GTK_TYPE_BOX, "review/transport-bar",
                   .start = start, .dispose = dispose, .class_init = class_init,
                   AUS_CONTEXT (review), .properties = "speed:s",
                   AUS_CALLBACKS (on_status_chosen, show_playing))
