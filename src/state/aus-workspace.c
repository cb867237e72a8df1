#include "aus-workspace.h"

#include "aus-type.h"

#define POLL_INTERVAL_MS 300

typedef struct {
  AusPlace place;
  gboolean seeks;
  AusSeek seek; /* with its own text */
} Wish;

typedef struct _AusWorkspacePrivate {
  AusLibrary *library; /* for polling */
  Wish wish;
  AusChange untold;
  AusJob undo;
} Private;

static void
wish_free (Wish *wish)
{
  g_free ((char *) wish->seek.search.text);
  g_free (wish);
}

static AusDossier *
read_dossier (AusLibrary *library, Wish *wish, const AusProgress *progress, GError **error)
{
  const AusSeek *seek = &wish->seek;
  GError *failure = NULL;
  AusId next = wish->seeks ? aus_library_find_next_recording (library, &seek->search, seek->from,
                                                              seek->backwards, &failure)
                           : 0;

  if (next == 0 && failure == NULL && seek->opens)
    next = aus_library_find_next_recording (library, &seek->search, 0, FALSE, &failure);
  if (failure != NULL) {
    g_propagate_error (error, failure);
    return NULL;
  }
  if (next != 0 && next != seek->from)
    wish->place = (AusPlace){ .recording = next };

  AusDossier *dossier = aus_dossier_load (library, wish->place, error);

  if (dossier != NULL && seek->patient != 0 &&
      (dossier->patient == NULL || dossier->patient->id != seek->patient))
    aus_replace (&dossier, aus_dossier_load (library, (AusPlace){ seek->patient }, error),
                 aus_dossier_unref);
  return dossier;
}

static void
set_wish (AusWorkspace *self, Wish wish)
{
  g_free ((char *) self->own->wish.seek.search.text);
  self->own->wish = wish;
}

static void
settle (AusWorkspace *self, AusPlace wanted)
{
  AusPlace old = self->place;

  self->place = aus_dossier_complete (self->dossier, wanted);
  self->patient = self->dossier->patient;
  self->session = aus_dossier_find_session (self->dossier, self->place.session);
  self->recording = aus_dossier_find_recording (self->dossier, self->place.recording);
  self->choosing = FALSE;
  set_wish (self, (Wish){ self->place });
  if (old.patient != self->place.patient || old.session != self->place.session ||
      old.recording != self->place.recording || old.channel != self->place.channel)
    g_signal_emit_by_name (self, "selected");
}

static void
take_dossier (AusWorkspace *self, AusDossier *dossier, const Wish *wish)
{
  g_autoptr (AusDossier) old = self->dossier; /* it is lent until the signals */
  AusChange changes = self->own->untold;

  self->dossier = dossier;
  self->own->untold = 0;
  settle (self, wish->place);
  g_signal_emit_by_name (self, "changed", changes);
  if (self->place.recording == wish->seek.from && wish->seek.otherwise != NULL)
    aus_workspace_toast (self, "%s", wish->seek.otherwise);
  else if (wish->seek.opens)
    aus_workspace_show_page (self, "review");
  g_signal_emit_by_name (self, "settled");
}

static void
give_up (AusWorkspace *self)
{
  settle (self, self->place);
  g_signal_emit_by_name (self, "settled");
}

static void
fetch (AusWorkspace *self)
{
  Wish *wish = g_memdup2 (&self->own->wish, sizeof *wish);

  wish->seek.search.text = g_strdup (wish->seek.search.text);
  aus_workspace_run (self, .read = read_dossier, .data = wish, wish_free, aus_dossier_unref, self,
                     take_dossier, give_up, .name = "dossier",
                     .failure = _ ("Could Not Read the Library"));
}

static void
choose (AusWorkspace *self, AusPlace place)
{
  gboolean at_hand =
      place.recording != 0 ? aus_dossier_find_recording (self->dossier, place.recording) != NULL
      : place.session != 0 ? aus_dossier_find_session (self->dossier, place.session) != NULL
                           : place.patient == self->place.patient;

  if (at_hand)
    settle (self, place);
  else
    set_wish (self, (Wish){ { place.patient != 0 ? place.patient : self->place.patient,
                              place.session, place.recording, place.channel } });
  self->choosing |= !at_hand;
  if (!at_hand || aus_jobs_has (self->jobs, self, "dossier"))
    fetch (self);
}

static gpointer
poll_library (AusLibrary *library, GError **error)
{
  return GUINT_TO_POINTER (aus_library_poll_changes (library));
}

static void look_again (AusWorkspace *self, guint delay_ms);

static void
take_changes (AusWorkspace *self, gpointer found)
{
  AusChange changes = GPOINTER_TO_UINT (found);

  if ((changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_SETTINGS)) && !self->held) {
    self->own->untold |= changes;
    fetch (self);
  } else if (changes != 0) {
    g_signal_emit_by_name (self, "changed", changes);
  }
  if (!aus_jobs_has (self->jobs, self, "poll"))
    look_again (self, POLL_INTERVAL_MS);
}

static void
look_again (AusWorkspace *self, guint delay_ms)
{
  aus_workspace_run (self, .list = poll_library, .owner = self, take_changes, .name = "poll",
                     .queues = TRUE, .delay_ms = delay_ms, .library = self->own->library,
                     .data = g_object_ref (self), g_object_unref);
}

static void
on_job_ended (AusWorkspace *self)
{
  look_again (self, 0);
}

static void
on_job_failed (AusWorkspace *self, const char *heading, const GError *error)
{
  aus_workspace_alert (self, heading, error->message);
}

AusId
aus_workspace_get_chosen (const AusWorkspace *self, AusItemKind kind)
{
  return kind == AUS_ITEM_PATIENT   ? self->place.patient
         : kind == AUS_ITEM_SESSION ? self->place.session
                                    : self->place.recording;
}

void
aus_workspace_select (AusWorkspace *self, AusItemKind kind, AusId id)
{
  if (id == aus_workspace_get_chosen (self, kind))
    choose (self, self->place);
  else
    choose (self, (AusPlace){ kind == AUS_ITEM_PATIENT ? id : 0, kind == AUS_ITEM_SESSION ? id : 0,
                              kind == AUS_ITEM_RECORDING ? id : 0 });
}

void
aus_workspace_select_channel (AusWorkspace *self, AusId recording, guint channel)
{
  choose (self, (AusPlace){ .recording = recording, channel });
}

void
aus_workspace_open_recording (AusWorkspace *self, AusId recording, guint channel)
{
  aus_workspace_select_channel (self, recording, channel);
  aus_workspace_show_page (self, "review");
}

void
aus_workspace_seek (AusWorkspace *self, AusSeek seek)
{
  seek.search.text = g_strdup (seek.search.text);
  set_wish (self, (Wish){ self->place, TRUE, seek });
  self->choosing = TRUE;
  fetch (self);
}

void
aus_workspace_hold_choice (AusWorkspace *self, gboolean held)
{
  gboolean released = self->held && !held;

  self->held = held;
  if (released) {
    self->own->untold |= AUS_CHANGE_CATALOG;
    fetch (self);
  }
}

void
aus_workspace_show_page (AusWorkspace *self, const char *name)
{
  g_signal_emit_by_name (self, "page", name);
}

void
aus_workspace_offer (AusWorkspace *self, const char *text, const char *button, const char *action)
{
  if (self->window != NULL)
    g_signal_emit_by_name (self, "message", text, button, action);
}

void
aus_workspace_toast (AusWorkspace *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);

  g_autofree char *text = g_strdup_vprintf (format, arguments);

  va_end (arguments);
  aus_workspace_offer (self, text, NULL, NULL);
}

static void
set_undo (AusWorkspace *self, AusJob undo)
{
  if (self->own->undo.free != NULL)
    ((GDestroyNotify) self->own->undo.free) (self->own->undo.data);
  self->own->undo = undo;
}

static void
offer_undo (AusWorkspace *self, const char *text, AusJob undo, gint64 quick_us)
{
  undo.owner = self;
  undo.failure = _ ("Could Not Undo the Change");
  set_undo (self, undo);
  self->quick_undo_us = quick_us;
  aus_workspace_offer (self, text, _ ("_Undo"), "win.undo-change");
}

void
aus_workspace_offer_undo (AusWorkspace *self, const char *text, AusJob undo)
{
  offer_undo (self, text, undo, 0);
}

void
aus_workspace_offer_quick_undo (AusWorkspace *self, const char *text, AusJob undo)
{
  offer_undo (self, text, undo, g_get_monotonic_time ());
}

void
aus_workspace_undo (AusWorkspace *self)
{
  if (self->own->undo.edit != NULL)
    aus_jobs_run (self->jobs, self->own->undo);
  self->own->undo = (AusJob){ 0 };
  self->quick_undo_us = 0;
}

void
aus_workspace_alert (AusWorkspace *self, const char *heading, const char *body)
{
  g_signal_emit_by_name (self, "alert", heading, body);
}

void
aus_workspace_close (AusWorkspace *self)
{
  if (self->window == NULL)
    return;
  g_signal_emit_by_name (self, "closing");
  self->window = NULL;
  aus_jobs_close (self->jobs);
}

static void
clear (AusWorkspace *self)
{
  set_undo (self, (AusJob){ 0 });
  set_wish (self, (Wish){ 0 });
  aus_dossier_unref (self->dossier);
  g_object_unref (self->jobs);
  aus_library_close (self->own->library);
  g_free (self->own);
  g_free (self->why_read_only);
}

AUS_DEFINE_TYPE (AusWorkspace, aus_workspace, G_TYPE_OBJECT, .clear = clear,
                 .signals = "changed:u selected settled closing message:sss alert:ss page:s")

AusWorkspace *
aus_workspace_new (AusLibrary *library, gpointer window, AusPlace place)
{
  AusWorkspace *self = g_object_new (aus_workspace_get_type (), NULL);

  self->own = AUS_BOX (Private, library, { place }, AUS_CHANGE_CATALOG);
  self->path = aus_library_get_path (library);
  self->read_only = aus_library_is_read_only (library);
  self->why_read_only = self->read_only ? aus_library_dup_why_read_only (library) : NULL;
  self->window = window;
  self->jobs = aus_jobs_new (self->path);
  self->dossier = aus_dossier_new_empty ();
  self->choosing = TRUE;
  aus_watch (self->jobs, "ended", on_job_ended, self);
  aus_watch (self->jobs, "failed", on_job_failed, self);
  fetch (self);
  look_again (self, POLL_INTERVAL_MS);
  return self;
}
