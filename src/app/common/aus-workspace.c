#include "aus-workspace.h"
#include "aus-blind.h"
#include "aus-dialogs.h"
#include "aus-settings.h"

#define POLL_INTERVAL_MS 300

typedef struct {
  AusId patient, session, recording;
  guint channel;
} Choice;

struct _AusWorkspace {
  GObject parent;
  AusLibrary *library;
  GtkApplicationWindow *window;
  AdwToastOverlay *toasts;
  AdwToast *last_toast; /* weak */
  GtkWindow *alert;     /* weak */
  guint poll_source;
  Choice choice;
  gboolean held;
  AusDrafts *drafts;
  GHashTable *disabled; /* the names of actions that have nothing to act on */
  double span_start_s, span_end_s;
  GPtrArray *running;
  GListStore *activities;
};

G_DEFINE_FINAL_TYPE (AusWorkspace, aus_workspace, G_TYPE_OBJECT)

static guint changed_signal, selected_signal, closing_signal;

static void
aus_workspace_finalize (GObject *object)
{
  AusWorkspace *self = AUS_WORKSPACE (object);

  g_clear_weak_pointer (&self->last_toast);
  g_clear_weak_pointer (&self->alert);
  g_object_unref (self->drafts);
  g_hash_table_unref (self->disabled);
  g_ptr_array_unref (self->running);
  g_object_unref (self->activities);
  aus_library_close (self->library);
  G_OBJECT_CLASS (aus_workspace_parent_class)->finalize (object);
}

static void
aus_workspace_class_init (AusWorkspaceClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_workspace_finalize;
  changed_signal = g_signal_new ("changed", AUS_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  selected_signal = g_signal_new ("selected", AUS_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
  closing_signal = g_signal_new ("closing", AUS_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
aus_workspace_init (AusWorkspace *self)
{
  self->choice.channel = 1;
  self->disabled = g_hash_table_new (NULL, NULL);
  self->running = g_ptr_array_new_with_free_func (g_object_unref);
  self->activities = g_list_store_new (AUS_TYPE_ACTIVITY);
}

/* Fills in what lies above the lowest row of @choice that still exists, and what lies below it. */
static Choice
complete_choice (AusLibrary *library, Choice choice)
{
  g_autoptr (AusRecording) recording =
      choice.recording != 0 ? aus_library_load_recording (library, choice.recording, NULL) : NULL;
  AusId session_id = recording != NULL ? recording->session : choice.session;
  g_autoptr (AusSession) session =
      session_id != 0 ? aus_library_load_session (library, session_id, NULL) : NULL;
  g_autoptr (AusPatient) patient =
      aus_library_load_patient (library, session != NULL ? session->patient : choice.patient, NULL);
  Choice whole = { patient != NULL ? patient->id : 0, session != NULL ? session->id : 0, 0, 1 };

  if (patient != NULL && session == NULL) {
    g_autoptr (GPtrArray) all = aus_library_list_sessions (library, patient->id, NULL);
    if (all != NULL && all->len > 0)
      whole.session = ((AusSession *) all->pdata[all->len - 1])->id;
  }
  if (recording != NULL) {
    whole.recording = recording->id;
    whole.channel = CLAMP (choice.channel, 1, recording->n_channels);
  } else if (whole.session != 0) {
    g_autoptr (GPtrArray) all = aus_library_list_recordings (library, whole.session, NULL);
    if (all != NULL && all->len > 0)
      whole.recording = ((AusRecording *) all->pdata[0])->id;
  }
  return whole;
}

static void
choose (AusWorkspace *self, Choice wanted)
{
  Choice old = self->choice;

  self->choice = complete_choice (self->library, wanted);
  if (old.patient != self->choice.patient || old.session != self->choice.session ||
      old.recording != self->choice.recording || old.channel != self->choice.channel)
    g_signal_emit (self, selected_signal, 0);
}

static gboolean
poll_library (gpointer data)
{
  AusWorkspace *self = data;
  AusChange changes = aus_library_poll_changes (self->library);

  if ((changes & AUS_CHANGE_CATALOG) && !self->held)
    choose (self, self->choice);
  if (changes != 0)
    g_signal_emit (self, changed_signal, 0, changes);
  return G_SOURCE_CONTINUE;
}

static void
update_action (AusWorkspace *self, const char *name)
{
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self->window), name);

  if (G_IS_SIMPLE_ACTION (action))
    g_simple_action_set_enabled (G_SIMPLE_ACTION (action),
                                 !g_hash_table_contains (self->disabled, g_intern_string (name)) &&
                                     !aus_blind_forbids (name));
}

static void
update_actions (AusWorkspace *self)
{
  g_auto (GStrv) names =
      self->window != NULL ? g_action_group_list_actions (G_ACTION_GROUP (self->window)) : NULL;

  for (char **name = names; name != NULL && *name != NULL; name++)
    update_action (self, *name);
}

AusWorkspace *
aus_workspace_new (AusLibrary *library, GtkApplicationWindow *window, AdwToastOverlay *toasts)
{
  AusWorkspace *self = g_object_new (AUS_TYPE_WORKSPACE, NULL);

  self->library = library;
  self->window = window;
  self->toasts = toasts;
  self->drafts = aus_drafts_new (aus_library_get_path (library));
  aus_blind_watch (self, G_CALLBACK (update_actions));
  self->poll_source = g_timeout_add (POLL_INTERVAL_MS, poll_library, self);
  return self;
}

void
aus_workspace_close (AusWorkspace *self)
{
  if (self->window == NULL)
    return;
  g_signal_emit (self, closing_signal, 0);
  aus_drafts_close (self->drafts);
  self->window = NULL;
  self->toasts = NULL;
  g_clear_handle_id (&self->poll_source, g_source_remove);
  for (guint i = 0; i < self->running->len; i++)
    aus_activity_cancel (self->running->pdata[i]);
}

AusLibrary *
aus_workspace_get_library (AusWorkspace *self)
{
  return self->library;
}

GtkWindow *
aus_workspace_get_window (AusWorkspace *self)
{
  return GTK_WINDOW (self->window);
}

void
aus_workspace_add_actions (AusWorkspace *self, const GActionEntry *entries, int n)
{
  g_action_map_add_action_entries (G_ACTION_MAP (self->window), entries, n, self);
  for (int i = 0; i < n; i++)
    update_action (self, entries[i].name);
}

void
aus_workspace_enable_action (AusWorkspace *self, const char *name, gboolean enabled)
{
  if (enabled)
    g_hash_table_remove (self->disabled, g_intern_string (name));
  else
    g_hash_table_add (self->disabled, (gpointer) g_intern_string (name));
  if (self->window != NULL)
    update_action (self, name);
}

void
aus_workspace_activate (AusWorkspace *self, const char *name)
{
  if (self->window != NULL)
    g_action_group_activate_action (G_ACTION_GROUP (self->window), name, NULL);
}

AusId
aus_workspace_get_patient (AusWorkspace *self)
{
  return self->choice.patient;
}

AusId
aus_workspace_get_session (AusWorkspace *self)
{
  return self->choice.session;
}

AusId
aus_workspace_get_recording (AusWorkspace *self)
{
  return self->choice.recording;
}

guint
aus_workspace_get_channel (AusWorkspace *self)
{
  return self->choice.channel;
}

void
aus_workspace_select (AusWorkspace *self, AusItemKind kind, AusId id)
{
  if (kind == AUS_ITEM_PATIENT && id != self->choice.patient)
    choose (self, (Choice){ .patient = id });
  else if (kind == AUS_ITEM_SESSION && id != self->choice.session)
    choose (self, (Choice){ .session = id });
  else if (kind == AUS_ITEM_RECORDING && id != self->choice.recording)
    choose (self, (Choice){ .recording = id });
}

void
aus_workspace_select_channel (AusWorkspace *self, AusId recording, guint channel)
{
  choose (self, (Choice){ .recording = recording, .channel = channel });
}

void
aus_workspace_open_recording (AusWorkspace *self, AusId recording, guint channel)
{
  aus_workspace_select_channel (self, recording, channel);
  aus_workspace_show_page (self, "review");
}

void
aus_workspace_hold_choice (AusWorkspace *self, gboolean held)
{
  gboolean released = self->held && !held && self->window != NULL;

  self->held = held;
  if (released) {
    choose (self, self->choice);
    g_signal_emit (self, changed_signal, 0, AUS_CHANGE_CATALOG);
  }
}

gboolean
aus_workspace_is_held (AusWorkspace *self)
{
  return self->held;
}

AusDrafts *
aus_workspace_get_drafts (AusWorkspace *self)
{
  return self->drafts;
}

void
aus_workspace_show_page (AusWorkspace *self, const char *name)
{
  if (self->window != NULL)
    g_action_group_activate_action (G_ACTION_GROUP (self->window), "page",
                                    g_variant_new_string (name));
}

gboolean
aus_workspace_get_span (AusWorkspace *self, double *start_s, double *end_s)
{
  *start_s = self->span_start_s;
  *end_s = self->span_end_s;
  return *end_s > *start_s;
}

void
aus_workspace_set_span (AusWorkspace *self, double start_s, double end_s)
{
  self->span_start_s = start_s;
  self->span_end_s = end_s;
}

static void
on_finished (AusActivity *activity, const GError *error, gpointer data)
{
  g_autoptr (AusWorkspace) self = data;
  guint position;

  if (error != NULL && aus_activity_get_failure (activity) != NULL)
    aus_workspace_show_error (self, aus_activity_get_failure (activity), error);
  if (g_list_store_find (self->activities, activity, &position))
    g_list_store_remove (self->activities, position);
  g_ptr_array_remove_fast (self->running, activity);
  if (self->window != NULL)
    poll_library (self);
}

void
aus_workspace_run (AusWorkspace *self, AusJob job)
{
  AusActivity *activity = aus_activity_start (aus_library_get_path (self->library), job);

  g_signal_connect (activity, "finished", G_CALLBACK (on_finished), g_object_ref (self));
  g_ptr_array_add (self->running, activity);
  if (job.title != NULL)
    g_list_store_append (self->activities, activity);
  if (self->window == NULL)
    aus_activity_cancel (activity);
}

typedef struct {
  AusLookup lookup;
  gpointer result;
} Looking;

static gboolean
look (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Looking *looking = data;
  return (looking->result = looking->lookup.read (library, looking->lookup.id, error)) != NULL;
}

static void
on_looked (gpointer owner, gpointer data, const GError *error)
{
  Looking *looking = data;

  if (error == NULL)
    looking->lookup.take (owner, g_steal_pointer (&looking->result));
}

static void
looking_free (gpointer data)
{
  Looking *looking = data;

  if (looking->result != NULL)
    looking->lookup.free (looking->result);
  g_free (looking);
}

void
aus_workspace_look_up (AusWorkspace *self, AusLookup lookup)
{
  aus_workspace_run (self, (AusJob){ look, g_memdup2 (&(Looking){ lookup }, sizeof (Looking)),
                                     looking_free, lookup.owner, on_looked,
                                     .failure = _ ("Could Not Read the Library") });
}

GListModel *
aus_workspace_get_activities (AusWorkspace *self)
{
  return G_LIST_MODEL (self->activities);
}

void
aus_workspace_offer (AusWorkspace *self, const char *text, const char *button, const char *action,
                     GVariant *target)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = adw_toast_new (markup);

  if (g_settings_get_boolean (aus_settings_get (), "keep-messages"))
    adw_toast_set_timeout (toast, 0);
  adw_toast_set_button_label (toast, button);
  adw_toast_set_action_name (toast, action);
  adw_toast_set_action_target_value (toast, target);
  if (self->toasts == NULL) {
    g_object_unref (toast);
    return;
  }
  /* The newest message is the one that answers what the user just did. */
  if (self->last_toast != NULL)
    adw_toast_dismiss (self->last_toast);
  g_set_weak_pointer (&self->last_toast, toast);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

void
aus_workspace_toast (AusWorkspace *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  aus_workspace_offer (self, text, NULL, NULL, NULL);
}

void
aus_workspace_show_error (AusWorkspace *self, const char *heading, const GError *error)
{
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  /* A full disk fails every edit in the queue: say so once. */
  if (self->alert != NULL &&
      g_str_equal (adw_message_dialog_get_body (ADW_MESSAGE_DIALOG (self->alert)), error->message))
    return;
  g_set_weak_pointer (&self->alert, aus_alert (GTK_WINDOW (self->window), heading, error->message));
}
