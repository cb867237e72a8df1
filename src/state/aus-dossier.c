#include "aus-dossier.h"

#include "aus-analysis-library.h"

static void
clear (gpointer data)
{
  AusDossier *self = data;

  g_clear_pointer (&self->patient, aus_patient_free);
  g_ptr_array_unref (self->sessions);
  g_ptr_array_unref (self->recordings);
}

AusDossier *
aus_dossier_ref (const AusDossier *dossier)
{
  return g_atomic_rc_box_acquire ((AusDossier *) dossier);
}

void
aus_dossier_unref (AusDossier *dossier)
{
  g_atomic_rc_box_release_full (dossier, clear);
}

AusDossier *
aus_dossier_new_empty (void)
{
  AusDossier *self = g_atomic_rc_box_new (AusDossier);

  *self = (AusDossier){ NULL, g_ptr_array_new_with_free_func ((GDestroyNotify) aus_session_free),
                        g_ptr_array_new_with_free_func ((GDestroyNotify) aus_recording_free),
                        AUS_SETTINGS_DEFAULT };
  return self;
}

/* Moves the rows of @found, where they could be read, to @all. */
static gboolean
gather (GPtrArray *all, GPtrArray *found)
{
  if (found != NULL)
    g_ptr_array_extend_and_steal (all, found);
  return found != NULL;
}

AusDossier *
aus_dossier_load (AusLibrary *library, AusPlace place, GError **error)
{
  g_autoptr (AusDossier) self = aus_dossier_new_empty ();
  g_autoptr (AusTransaction) moment = aus_library_begin_read (library, error);

  if (moment == NULL || !aus_analysis_load_settings (library, NULL, &self->settings, error))
    return NULL;

  g_autoptr (AusRecording) recording = aus_library_load_recording (library, place.recording, NULL);
  g_autoptr (AusSession) session = aus_library_load_session (
      library, recording != NULL ? recording->session : place.session, NULL);

  self->patient =
      aus_library_load_patient (library, session != NULL ? session->patient : place.patient, NULL);
  if (self->patient == NULL) {
    g_autoptr (GError) failure = NULL;
    AusId first = aus_library_find_first_patient (library, &failure);

    if (failure == NULL && first == 0)
      return g_steal_pointer (&self);
    if (failure != NULL)
      g_propagate_error (error, g_steal_pointer (&failure));
    else
      self->patient = aus_library_load_patient (library, first, error);
  }
  gboolean ok =
      self->patient != NULL &&
      gather (self->sessions, aus_library_list_sessions (library, self->patient->id, error));

  for (guint i = 0; ok && i < self->sessions->len; i++)
    ok = gather (self->recordings,
                 aus_library_list_recordings (
                     library, ((AusSession *) self->sessions->pdata[i])->id, error));
  return ok ? g_steal_pointer (&self) : NULL;
}

const AusSession *
aus_dossier_find_session (const AusDossier *dossier, AusId id)
{
  for (guint i = 0; i < dossier->sessions->len; i++)
    if (((const AusSession *) dossier->sessions->pdata[i])->id == id)
      return dossier->sessions->pdata[i];
  return NULL;
}

const AusRecording *
aus_dossier_find_recording (const AusDossier *dossier, AusId id)
{
  for (guint i = 0; i < dossier->recordings->len; i++)
    if (((const AusRecording *) dossier->recordings->pdata[i])->id == id)
      return dossier->recordings->pdata[i];
  return NULL;
}

AusPlace
aus_dossier_complete (const AusDossier *dossier, AusPlace place)
{
  const AusRecording *recording = aus_dossier_find_recording (dossier, place.recording);
  const AusSession *session =
      aus_dossier_find_session (dossier, recording != NULL ? recording->session : place.session);
  AusPlace whole = { dossier->patient != NULL ? dossier->patient->id : 0, .channel = 1 };

  if (recording != NULL)
    return (AusPlace){ whole.patient, session->id, recording->id,
                       CLAMP (place.channel, 1, recording->n_channels) };
  if (session == NULL && dossier->sessions->len > 0)
    session = dossier->sessions->pdata[dossier->sessions->len - 1];
  whole.session = session != NULL ? session->id : 0;
  for (guint i = dossier->recordings->len; i-- > 0;) {
    recording = dossier->recordings->pdata[i];
    if (recording->session == whole.session)
      whole.recording = recording->id;
  }
  return whole;
}
