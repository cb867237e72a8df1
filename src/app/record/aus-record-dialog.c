#include "aus-record-dialog.h"

#include "aus-chime.h"
#include "aus-demo.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-input-form.h"
#include "aus-input-memory.h"
#include "aus-live-view.h"
#include "aus-protocol-guide.h"
#include "aus-protocol-picker.h"
#include "aus-recorder.h"
#include "aus-settings.h"
#include "aus-summary-library.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-transport.h"
#include "aus-who-form.h"

#define REFRESH_MS 50

typedef enum {
  PREPARING, /* asking who it is, or reading what was recorded today */
  IDLE,
  RECORDING,
  SAVING
} State;

#define AUS_TYPE_RECORD_DIALOG (aus_record_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusRecordDialog, aus_record_dialog, AUS, RECORD_DIALOG, AusDialog)

#define CHILDREN                                                                                   \
  pages, who, desk, name, facts, change, how, stage, protocol, form, guide, live, warning,         \
      verdict, progress, clock, main_button, repeat, skip, discard, hands_free, play

struct _AusRecordDialog {
  AusDialog parent;
  AUS_CHILDREN;
  AusId patient;
  AusRecorder *recorder;
  AusRecorderView *view;
  guint refresh_source;

  State state;
  guint n_channels;  /* of the input; 0 while it is not open */
  char *input_fault; /* why it is not, or NULL */
  guint held_key;
  gboolean hinting;         /* the verdict's line says how to begin */
  gboolean skipping;        /* once the take is discarded */
  gboolean closing;         /* once the take is saved */
  AusId newest;             /* the visit of the last take */
  AusPlayer *player, *bell; /* for takes, and for chimes */
  GPtrArray *takes;         /* the AusRecordings of today */
};

static const AusWalk *
get_walk (AusRecordDialog *self)
{
  return aus_protocol_guide_get_walk (self->guide);
}

static guint
get_first_channel (AusRecordDialog *self)
{
  return get_walk (self)->protocol->n_channels > 1 ? 1 : aus_input_form_get_channel (self->form);
}

static void
show_verdict (AusRecordDialog *self, const char *text, const char *style)
{
  gtk_label_set_text (self->verdict, text);
  gtk_widget_set_css_classes (self->verdict, (const char *[]){ "heading", style, NULL });
  self->hinting = FALSE;
}

/* Only a take of a set length ends by itself, and only a walk has a next site. */
static gboolean
can_free_hands (AusRecordDialog *self)
{
  return get_walk (self)->protocol->seconds > 0 && get_walk (self)->n_steps > 1;
}

static gboolean
is_hands_free (AusRecordDialog *self)
{
  return can_free_hands (self) && gtk_check_button_get_active (self->hands_free);
}

/* In a text field, Space is a space. */
static void
update_hint (AusRecordDialog *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (!self->hinting)
    return;
  show_verdict (self,
                is_hands_free (self)
                    ? _ ("Put the stethoscope on the site and hold it still, or press Space.")
                : focus == NULL || !GTK_IS_EDITABLE (focus)
                    ? _ ("Press Space to record.")
                    : _ ("Press Enter, and then Space to record."),
                NULL);
  self->hinting = TRUE;
}

/* What keeps a take from starting, or would spoil it; NULL where all is well. */
static char *
dup_warning (AusRecordDialog *self)
{
  guint wanted = get_walk (self)->protocol->n_channels;
  const char *why;
  char *advice;

  if (aus_input_form_get_input (self->form, &why) == NULL)
    return g_strdup (why);
  if (self->n_channels == 0)
    return g_strdup (self->input_fault);
  if (self->n_channels < wanted)
    return g_strdup_printf (ngettext ("The input has %u channel, and %u are needed.",
                                      "The input has %u channels, and %u are needed.",
                                      self->n_channels),
                            self->n_channels, wanted);
  aus_meter_check (&self->view->meter, get_first_channel (self), wanted, &advice);
  return advice;
}

static void
show_time (AusRecordDialog *self)
{
  double whole_s = get_walk (self)->protocol->seconds;
  double seconds = self->state <= IDLE ? 0 : self->view->seconds;
  g_autofree char *now = aus_format_clock (floor (seconds), 0);
  g_autofree char *whole = aus_format_clock (whole_s, 0);
  g_autofree char *text = whole_s > 0 ? g_strdup_printf ("%s / %s", now, whole) : g_strdup (now);

  gtk_label_set_text (self->clock, text);
  gtk_progress_bar_set_fraction (self->progress, whole_s > 0 ? seconds / whole_s : 0);
}

static gboolean
refresh (gpointer data)
{
  AusRecordDialog *self = data;

  aus_recorder_get_view (self->recorder, self->view);
  aus_input_form_show_levels (self->form, &self->view->meter);
  aus_live_view_set_picture (AUS_LIVE_VIEW (self->live), &self->view->picture, self->view->seconds);
  show_time (self);

  g_autofree char *warning = dup_warning (self);
  gtk_label_set_text (self->warning, warning != NULL ? warning : "");
  return G_SOURCE_CONTINUE;
}

static void
update_controls (AusRecordDialog *self)
{
  const AusWalk *walk = get_walk (self);
  gboolean busy = self->state > IDLE, playing = aus_player_get_playing (self->player);
  gboolean idle = self->state == IDLE, finished = idle && aus_walk_is_finished (walk);
  const char *label = finished ? _ ("Done") : !busy ? C_ ("button", "Record") : _ ("Stop");

  gtk_button_set_label (self->main_button, label);
  gtk_widget_remove_css_class (self->main_button, busy ? "suggested-action" : "destructive-action");
  gtk_widget_add_css_class (self->main_button, busy ? "destructive-action" : "suggested-action");
  gtk_widget_set_sensitive (self->repeat, idle && aus_protocol_guide_can_repeat (self->guide));
  gtk_widget_set_sensitive (self->skip,
                            (idle || is_hands_free (self)) && !finished && walk->n_steps > 1);
  gtk_widget_set_sensitive (self->play, idle && aus_protocol_guide_get_take (self->guide) != 0);
  gtk_button_set_icon_name (self->play, playing ? "media-playback-stop-symbolic"
                                                : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text (self->play,
                               playing ? _ ("Stop Playing (P)") : _ ("Play the Take (P)"));
  gtk_widget_set_sensitive (self->hands_free, can_free_hands (self));
  gtk_widget_set_visible (self->skip, !busy || is_hands_free (self));
  gtk_widget_set_visible (self->discard, busy);
  gtk_widget_set_sensitive (self->how, !busy);
  gtk_widget_set_sensitive (self->change, !busy);
  aus_input_form_set_locked (self->form, busy);
  aus_protocol_guide_set_locked (self->guide, !idle);
}

/* A site that the user turns to must not be recorded where the stethoscope still lies. */
static void
on_guide_changed (AusRecordDialog *self)
{
  if (self->state == IDLE)
    aus_recorder_await_move (self->recorder);
  update_controls (self);
}

static void
set_state (AusRecordDialog *self, State state)
{
  self->state = state;
  gtk_widget_grab_focus (self->main_button);
  update_controls (self);
}

/* The input */

static void
open_input (AusRecordDialog *self)
{
  const char *why;

  self->n_channels = 0;
  aus_set_text (&self->input_fault, _ ("Opening the input…"));
  aus_recorder_set_input (self->recorder, aus_input_form_get_input (self->form, &why));
}

static void
on_channel_changed (AusRecordDialog *self)
{
  aus_recorder_set_channel (self->recorder, aus_input_form_get_channel (self->form),
                            aus_input_form_get_monitoring (self->form));
}

static void
on_take_ended (AusRecordDialog *self, const AusTakeOutcome *outcome, const GError *error)
{
  static const char *const styles[] = { NULL, "success", "warning", "error" };

  show_verdict (self, error != NULL ? error->message : _ ("The take was discarded."),
                error != NULL ? "error" : "dim-label");
  if (outcome != NULL) {
    g_autofree char *title = aus_recording_dup_title (outcome->recording, 1);
    g_autofree char *verdict = aus_take_outcome_dup_text (outcome);
    g_autofree char *text =
        error != NULL
            ? g_strdup_printf (_ ("%s What was recorded until then is saved."), error->message)
        : outcome->recording->n_channels > 1 ? g_strdup (verdict)
                                             : g_strdup_printf ("%s — %s", title, verdict);

    self->newest = outcome->recording->session;
    g_ptr_array_add (self->takes, aus_recording_copy (outcome->recording));
    aus_protocol_guide_take (self->guide, outcome);
    if (error != NULL)
      aus_protocol_guide_repeat (self->guide);

    g_autofree char *line = g_strjoin (
        " ", text,
        error == NULL && outcome->quality == AUS_QUALITY_POOR && get_walk (self)->n_steps > 1
            ? (is_hands_free (self) ? _ ("Stay on this site to record it again; S goes on.")
                                    : _ ("Space records this site again; S goes on."))
            : NULL,
        NULL);
    show_verdict (self, line, error != NULL ? "error" : styles[outcome->quality]);
  } else if (error != NULL) {
    self->closing = FALSE;
    aus_workspace_alert (self->parent.workspace, _ ("Could Not Record"), error->message);
  }
  if (self->skipping && outcome == NULL)
    aus_protocol_guide_skip (self->guide);
  self->skipping = FALSE;
  if (is_hands_free (self) && (outcome != NULL || error != NULL))
    aus_chime_play (self->bell, error != NULL || outcome->quality == AUS_QUALITY_POOR
                                    ? AUS_CHIME_AGAIN
                                : aus_walk_is_finished (get_walk (self)) ? AUS_CHIME_FINISHED
                                                                         : AUS_CHIME_NEXT);
  set_state (self, IDLE);
  if (self->closing)
    gtk_window_close (GTK_WINDOW (self));
}

/* Takes */

static void
start_take (AusRecordDialog *self)
{
  AusTakePlan plan = { self->patient, aus_drop_down_get_selected (self->stage),
                       .first_channel = get_first_channel (self) };

  if (self->n_channels < get_walk (self)->protocol->n_channels) {
    g_autofree char *warning = dup_warning (self);

    show_verdict (self, warning, "error");
    if (self->n_channels == 0)
      open_input (self); /* it may be free by now */
    return;
  }
  aus_player_pause (self->player);
  aus_input_form_fill_plan (self->form, &plan);
  aus_protocol_guide_fill_plan (self->guide, &plan);
  aus_recorder_start (self->recorder, &plan);
  show_verdict (self, _ ("Recording…"), "accent");
  set_state (self, RECORDING);
}

/* Not while something else has the user's attention, or the loudspeaker would be recorded. */
static void
on_settled (AusRecordDialog *self)
{
  if (self->state == IDLE && is_hands_free (self) && !aus_walk_is_finished (get_walk (self)) &&
      !aus_player_get_playing (self->player) && !aus_player_get_playing (self->bell) &&
      aus_window_find_topmost (GTK_WINDOW (self)) == GTK_WINDOW (self))
    start_take (self);
}

static void
on_event (const AusRecorderEvent *event, gpointer data)
{
  AusRecordDialog *self = data;

  switch (event->kind) {
  case AUS_RECORDER_OPENED:
    self->n_channels = event->n_channels;
    aus_input_form_set_n_channels (self->form, event->n_channels);
    break;
  case AUS_RECORDER_CLOSED:
    self->n_channels = 0;
    aus_set_text (&self->input_fault, event->error->message);
    break;
  case AUS_RECORDER_NO_HEADPHONES:
    aus_input_form_stop_monitoring (self->form);
    show_verdict (self, event->error->message, "error");
    break;
  case AUS_RECORDER_SETTLED:
    on_settled (self);
    break;
  default:
    on_take_ended (self, event->outcome, event->error);
  }
}

static void
end_take (AusRecordDialog *self, void (*end) (AusRecorder *))
{
  if (self->state != RECORDING)
    return;
  end (self->recorder);
  set_state (self, SAVING);
}

static void
on_main_button (AusRecordDialog *self)
{
  if (self->state != IDLE)
    end_take (self, aus_recorder_stop);
  else if (aus_walk_is_finished (get_walk (self)))
    gtk_window_close (GTK_WINDOW (self));
  else
    start_take (self);
}

static void
on_repeat (AusRecordDialog *self)
{
  aus_protocol_guide_repeat (self->guide);
  start_take (self);
}

/* Hands-free, a poor take is repeated at once, so skipping must work during a take too. */
static void
on_skip (AusRecordDialog *self)
{
  self->skipping = self->state == RECORDING;
  end_take (self, aus_recorder_discard);
  if (self->state != IDLE)
    return;
  aus_protocol_guide_skip (self->guide);
  set_state (self, IDLE);
}

static void
on_discard (AusRecordDialog *self)
{
  end_take (self, aus_recorder_discard);
}

static void
on_play (AusRecordDialog *self)
{
  gboolean stops = aus_player_get_playing (self->player);

  aus_player_pause (self->player);
  for (guint i = 0; i < self->takes->len && !stops; i++) {
    const AusRecording *take = self->takes->pdata[i];

    if (take->id != aus_protocol_guide_get_take (self->guide))
      continue;

    AusPlayerSound sound = aus_stored_sound (self->parent.workspace->path, take, 1, NULL);

    aus_player_set_sound (self->player, &sound);
    aus_player_play (self->player, 0);
  }
}

static void
on_play_failed (AusRecordDialog *self, const GError *error)
{
  show_verdict (self, error->message, "error");
}

static void
on_hands_free (AusRecordDialog *self)
{
  aus_input_memory_set_hands_free (gtk_check_button_get_active (self->hands_free), NULL);
  update_hint (self);
}

/* One hand holds the stethoscope, so the keys work wherever the focus is, but for text and menus.
 */
static gboolean
on_key_pressed (AusRecordDialog *self, guint key, guint code, GdkModifierType modifiers)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self)), *button;

  if (gtk_stack_get_visible_child (self->pages) != self->desk ||
      (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0 ||
      (focus != NULL &&
       (GTK_IS_EDITABLE (focus) || gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) != NULL)))
    return FALSE;
  switch (gdk_keyval_to_lower (key)) {
  case GDK_KEY_space:
  case GDK_KEY_Page_Down: /* what most foot pedals send, if not Space */
    button = self->main_button;
    break;
  case GDK_KEY_p:
    button = self->play;
    break;
  case GDK_KEY_r:
    button = self->repeat;
    break;
  case GDK_KEY_s:
    button = self->skip;
    break;
  case GDK_KEY_Delete:
    button = self->discard;
    break;
  default:
    return FALSE;
  }
  /* A key that is held down repeats, and would stop the take that it started. */
  if (code != self->held_key && gtk_widget_is_sensitive (button)) {
    self->held_key = code;
    g_signal_emit_by_name (button, "clicked");
  }
  return TRUE;
}

static void
forget_key (AusRecordDialog *self)
{
  self->held_key = 0;
}

/* Who and how */

static GPtrArray *
read_visits (AusLibrary *library, const AusId *patient, const AusProgress *progress, GError **error)
{
  return aus_summaries_load (library, *patient, error);
}

static void
resume_protocol (gpointer owner, gpointer data)
{
  AusRecordDialog *self = owner;
  g_autoptr (GPtrArray) visits = data;
  const AusSummary *today = NULL;

  for (guint i = 0; i < visits->len; i++) {
    const AusSummary *visit = visits->pdata[i];

    if (visit->session->patient != self->patient)
      return;
    if (aus_take_joins_session (visit->session, aus_drop_down_get_selected (self->stage)))
      today = visit;
  }
  if (self->state > IDLE || self->patient == 0 || aus_protocol_picker_get (self->protocol) == NULL)
    return;
  g_ptr_array_set_size (self->takes, 0);
  for (guint i = 0; today != NULL && i < today->channels->len; i++)
    g_ptr_array_add (
        self->takes,
        aus_recording_copy (((const AusSummaryChannel *) today->channels->pdata[i])->recording));
  aus_protocol_guide_begin (self->guide, aus_protocol_picker_get (self->protocol), today);
  set_state (self, IDLE);
  self->hinting = TRUE;
  update_hint (self);
}

/* No take starts until it is known which of the sites were recorded today. */
static void
begin_protocol (AusRecordDialog *self)
{
  if (self->patient == 0 || self->state > IDLE)
    return;
  set_state (self, PREPARING);
  show_verdict (self, "", NULL);
  aus_workspace_run (self->parent.workspace, .read = read_visits,
                     .data = AUS_BOX (AusId, self->patient), g_free, g_ptr_array_unref, self,
                     resume_protocol, .name = "visits");
}

static void
on_patient_chosen (AusRecordDialog *self, const AusPatient *patient)
{
  g_autofree char *facts = aus_who_dup_facts (patient);

  self->patient = patient->id;
  gtk_label_set_text (self->name, patient->name != NULL ? patient->name : patient->identifier);
  gtk_label_set_text (self->facts, facts);
  gtk_stack_set_visible_child (self->pages, self->desk);
  aus_drop_down_select (self->stage, AUS_BRONCHODILATOR_NONE);
  begin_protocol (self);
}

static void
ask_who (AusRecordDialog *self)
{
  self->patient = 0;
  self->state = PREPARING;
  aus_player_pause (self->player);
  gtk_stack_set_visible_child (self->pages, self->who);
  aus_who_form_begin (self->who);
}

static void
focus_main_button (AusRecordDialog *self)
{
  gtk_widget_grab_focus (self->main_button);
}

static gboolean
on_close_request (AusRecordDialog *self)
{
  if (self->state > IDLE) {
    self->closing = TRUE;
    end_take (self, aus_recorder_stop);
    return TRUE;
  }
  self->hinting = FALSE;
  if (self->newest != 0) {
    aus_workspace_select (self->parent.workspace, AUS_ITEM_SESSION, self->newest);
    aus_workspace_show_page (self->parent.workspace, "patient");
  }
  return FALSE;
}

static void
dispose (AusRecordDialog *self)
{
  self->hinting = FALSE;
  g_clear_handle_id (&self->refresh_source, g_source_remove);
  g_clear_pointer (&self->recorder, aus_recorder_close);
  g_signal_handlers_disconnect_by_data (self->player, self);
  aus_player_pause (self->player);
  g_clear_pointer (&self->input_fault, g_free);
  g_clear_pointer (&self->view, g_free);
  g_clear_pointer (&self->takes, g_ptr_array_unref);
}

static void
clear (AusRecordDialog *self)
{
  g_object_unref (self->player);
  g_object_unref (self->bell);
}

static const char *
get_stage_name (guint stage)
{
  return stage == AUS_BRONCHODILATOR_NONE ? _ ("No bronchodilator test")
                                          : aus_bronchodilator_get_name (stage);
}

static void
init (AusRecordDialog *self)
{
  self->view = g_new0 (AusRecorderView, 1);
  self->takes = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_recording_free);
  self->player = aus_player_new ();
  self->bell = aus_player_new ();
  aus_settings_bind_player (self->player);
  aus_watch (self->player, "notify::playing", update_controls, self);
  aus_watch (self->player, "failed", on_play_failed, self);
  aus_control_set (self, self->hands_free, "active", aus_input_memory_get_hands_free (), NULL);
  aus_drop_down_set_names (self->stage, get_stage_name, AUS_BRONCHODILATOR_AFTER + 1, 0);
}

void
aus_record_dialog_present (AusWorkspace *workspace)
{
  g_autofree char *demo = aus_demo_dup_path ();

  if (workspace->read_only || g_str_equal (demo, workspace->path)) {
    aus_workspace_alert (
        workspace, _ ("Could Not Record"),
        workspace->read_only
            ? _ ("This library can only be read.")
            : _ ("The demo holds only synthetic patients. Record in your own library."));
    return;
  }

  AusRecordDialog *self = g_object_new (AUS_TYPE_RECORD_DIALOG, "context", workspace, NULL);

  self->recorder = aus_recorder_new (workspace->path, on_event, self);
  self->refresh_source = g_timeout_add (REFRESH_MS, refresh, self);
  ask_who (self);
  aus_dialog_present (self, workspace);
}

AUS_DEFINE_WIDGET (AusRecordDialog, aus_record_dialog, AUS_TYPE_DIALOG, "record/dialog",
                   .init = init, .dispose = dispose, clear,
                   AUS_CALLBACKS (on_close_request, forget_key, update_hint, on_key_pressed,
                                  on_patient_chosen, ask_who, begin_protocol, on_play,
                                  on_hands_free, focus_main_button, open_input, on_channel_changed,
                                  on_guide_changed, on_repeat, on_skip, on_discard, on_main_button))
