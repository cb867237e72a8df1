/* AusTransportBar: above the timeline, playing, listening, the channel, the status and the view. */
#include "aus-blind.h"
#include "aus-counterpart.h"
#include "aus-drop-down.h"
#include "aus-review-menus.h"
#include "aus-review.h"
#include "aus-settings.h"
#include "aus-statuses.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN play, clock, listen, speed, compare, channels, status, contrast, fitted, team
#define CLOCK_INTERVAL_MS 50

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusReview *review;
  guint clock_source;
  GSimpleAction *work_as;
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
show_desk (AusTransportBar *self)
{
  const AusReview *review = self->review;
  const AusDeskFacts *facts = review->desk->facts;
  const char *me = facts->me != NULL ? facts->me->name : g_get_user_name ();
  g_autofree char *valid = g_utf8_make_valid (me, -1);

  /* Translators: who is working, and whose labels the timeline shows. */
  g_autofree char *who =
      aus_review_is_adjudicating (review) ? g_strdup_printf (_ ("%s · adjudicated labels"), valid)
      : facts->drawn != NULL ? g_strdup_printf (_ ("%s · labels by %s"), valid, facts->drawn)
      : aus_is_blind ()      ? g_strdup_printf (_ ("%s · own labels, blind"), valid)
                             : g_strdup_printf (_ ("%s · own labels"), valid);
  g_object_set (self, "who", who, NULL);
  aus_widget_set_name (self->team, who);
  if (self->work_as != NULL)
    g_simple_action_set_state (self->work_as,
                               g_variant_new_int64 (facts->me != NULL ? facts->me->id : 0));
}

typedef struct {
  AusId author, recording;
  gboolean moves_on; /* the open recording is none that they have still to do */
} Handover;

static gboolean
write_author (AusLibrary *library, Handover *handover, GError **error)
{
  AusCounts counts;

  if (!aus_library_set_current_author (library, handover->author, error) ||
      !aus_library_count (library, &counts, error))
    return FALSE;

  g_autoptr (AusRecording) recording =
      aus_library_load_recording (library, handover->recording, NULL);

  handover->moves_on = counts.has_queue && recording != NULL &&
                       (recording->of_others || recording->status >= AUS_STATUS_DONE);
  return TRUE;
}

static void
on_handed_over (GtkWidget *bar, const Handover *handover)
{
  if (handover->moves_on)
    gtk_widget_activate_action (bar, "win.next-to-do", NULL);
}

static void
work_as (AusTransportBar *self, GVariant *author)
{
  aus_workspace_run (
      self->review->workspace, .edit = write_author,
      AUS_BOX (Handover, g_variant_get_int64 (author), self->review->place.recording), g_free,
      .owner = self, on_handed_over, .failure = _ ("Could Not Change the Annotator"));
}

static void
fill_team (GtkMenuButton *button, gpointer review)
{
  g_autoptr (GMenuModel) menu = aus_review_team_menu_new (review);

  gtk_menu_button_set_menu_model (button, menu);
}

static void
start_desk (AusTransportBar *self)
{
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();

  self->work_as =
      g_simple_action_new_stateful ("work-as", G_VARIANT_TYPE_INT64, g_variant_new_int64 (0));
  aus_watch (self->work_as, "activate", work_as, self);
  g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (self->work_as));
  gtk_widget_insert_action_group (GTK_WIDGET (self), "desk", G_ACTION_GROUP (actions));
  gtk_menu_button_set_create_popup_func (self->team, fill_team, self->review, NULL);
}

static void
show_contrast (AusTransportBar *self)
{
  const AusPictures *pictures = self->review->pictures;
  int range_db = g_settings_get_int (aus_settings_get (), "sonogram-range-db");

  aus_control_set (self, self->fitted, "active", range_db == 0, NULL);
  if (range_db == 0 && pictures != NULL) {
    AusSonogramFit fit = aus_sonogram_get_fit (pictures->sonogram);

    range_db =
        (int) (g_settings_get_boolean (aus_settings_get (), "sonogram-relative") ? fit.relative_db
                                                                                 : fit.range_db);
  }
  aus_control_set (self, self->contrast, "value", (double) range_db, NULL);
}

static void
on_contrast_chosen (AusTransportBar *self, gpointer control)
{
  gboolean fitted = control == self->fitted && gtk_toggle_button_get_active (self->fitted);

  g_settings_set_int (aus_settings_get (), "sonogram-range-db",
                      fitted ? 0 : (int) gtk_adjustment_get_value (self->contrast));
}

/* A sound that is changed should never be mistaken for the recording. */
static void
show_listening (AusTransportBar *self)
{
  g_autofree char *filter = NULL;
  gboolean octave, less_noise, less_heart;
  double speed;

  g_object_get (self->review->time->player, "filter", &filter, "octave", &octave, "speed", &speed,
                "less-noise", &less_noise, "less-heart", &less_heart, NULL);

  const AusTransport *time = self->review->time;
  const char *reduced = less_noise && less_heart ? _ ("Noise and heart reduced")
                        : less_noise             ? _ ("Noise reduced")
                        : less_heart             ? _ ("Heart reduced")
                                                 : NULL;
  g_autofree char *band =
      time->high_hz > 0 ? g_strdup_printf (_ ("Only %.0f–%.0f Hz"), time->low_hz, time->high_hz)
                        : NULL;
  g_autofree char *both = band != NULL ? g_strjoin (" · ", band, reduced, NULL) : NULL;

  g_object_set (self, "altered", both != NULL ? both : reduced, NULL);
  g_object_set (self, "speed", speed == 1 ? "1×" : speed > 0.5 ? "¾×" : "½×", NULL);
  aus_widget_toggle_style (self->listen, "accent",
                           octave || less_noise || less_heart || !g_str_equal (filter, "none"));
  aus_widget_toggle_style (self->speed, "accent", speed != 1);
}

static void
on_review_changed (AusTransportBar *self, guint changes)
{
  if (changes & AUS_REVIEW_SUBJECT)
    show_recording (self);
  if (changes & AUS_REVIEW_SPAN)
    show_listening (self);
  if (changes & AUS_REVIEW_DESK)
    show_desk (self);
  if (changes & AUS_REVIEW_PICTURES)
    show_contrast (self);
  if (changes & (AUS_REVIEW_SUBJECT | AUS_REVIEW_CURSOR))
    show_clock (self);
}

static void
on_status_chosen (AusTransportBar *self)
{
  if (self->review->recording != NULL)
    aus_statuses_set_open (self->review->workspace, aus_drop_down_get_selected (self->status),
                           FALSE);

  /* It may yet be cancelled or fail: the list shows what the library has. */
  show_recording (self);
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
  g_autoptr (GMenu) menu = g_menu_new (), section = g_menu_new (), rows = g_menu_new ();
  g_autoptr (GArray) all = aus_counterpart_list (review->workspace);

  for (guint i = 0; i < all->len; i++) {
    const AusCounterpart *other = &g_array_index (all, AusCounterpart, i);

    aus_menu_append (section, other->title, "transport.compare",
                     g_variant_new ("(xu)", other->place.recording, other->place.channel));
  }
  g_menu_append (rows, _ ("Nothing"), "review.alongside::none");
  g_menu_append (rows, _ ("The Recording to Compare With"), "review.alongside::other");
  g_menu_append (rows, _ ("The Other Channels"), "review.alongside::channels");
  g_menu_append_section (menu, _ ("Show on the Same Time Axis"), G_MENU_MODEL (rows));
  g_menu_append_section (menu,
                         all->len > 0 ? _ ("Compare with (B switches back and forth)")
                                      : _ ("This patient has no other recording to switch to."),
                         G_MENU_MODEL (section));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
start (AusTransportBar *self)
{
  const char *properties[] = {
    "filter", "normalize", "octave", "speed", "less-noise", "less-heart"
  };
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
  start_desk (self);
  aus_watch (aus_settings_get (), "changed::sonogram-range-db", show_contrast, self);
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
  g_clear_object (&self->work_as);
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_install_action (klass, "transport.open", "(xu)", go_to_place);
  gtk_widget_class_install_action (klass, "transport.compare", "(xu)", go_to_place);
}

AUS_DEFINE_WIDGET (AusTransportBar, aus_transport_bar, GTK_TYPE_BOX, "review/transport-bar",
                   .start = start, .dispose = dispose, .class_init = class_init,
                   AUS_CONTEXT (review), .properties = "speed:s altered:s who:s",
                   AUS_CALLBACKS (on_status_chosen, on_contrast_chosen, show_playing))
