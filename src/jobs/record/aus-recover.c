#include "aus-recover.h"

#include "aus-library-patients.h"
#include "aus-take-save.h"
#include "aus-text.h"

static char *
dup_patient_identifier (AusLibrary *library, AusId session_id)
{
  g_autoptr (AusSession) session = aus_library_load_session (library, session_id, NULL);
  g_autoptr (AusPatient) patient =
      session != NULL ? aus_library_load_patient (library, session->patient, NULL) : NULL;

  return g_strdup (patient != NULL ? patient->identifier : "?");
}

/* NULL where the take held nothing. */
static char *
recover (AusLibrary *library, const AusTake *take)
{
  g_autofree char *patient =
      dup_patient_identifier (library, aus_take_get_recording (take)->session);
  g_autoptr (GError) error = NULL;
  g_autoptr (AusRecording) recording =
      aus_take_save (library, take, _ ("The recording was interrupted, and was recovered later."),
                     NULL, NULL, &error);

  if (g_error_matches (error, AUS_DECODE_ERROR, AUS_DECODE_ERROR_NO_SOUND))
    return NULL;
  if (recording == NULL)
    return g_strdup_printf (_ ("An interrupted recording of patient %s is kept, but cannot be "
                               "recovered yet. %s"),
                            patient, error->message);

  g_autofree char *length = aus_format_clock (recording->duration_s, 1);
  g_autofree char *title = aus_recording_dup_title (recording, 1);
  /* Translators: the patient's identifier, the site or file name, and the length. */
  return g_strdup_printf (_ ("Recovered an interrupted recording of patient %s: %s (%s)."), patient,
                          title, length);
}

GStrv
aus_recover_takes (AusLibrary *library)
{
  g_autoptr (GStrvBuilder) sentences = g_strv_builder_new ();
  g_autoptr (GPtrArray) takes =
      aus_library_is_read_only (library) ? NULL : aus_library_claim_takes (library, NULL);

  for (guint i = 0; takes != NULL && i < takes->len; i++) {
    g_autofree char *sentence = recover (library, takes->pdata[i]);
    if (sentence != NULL)
      g_strv_builder_add (sentences, sentence);
  }
  return g_strv_builder_end (sentences);
}
