#include "aus-anonymity.h"

#include "aus-identity.h"
#include "aus-site-findings.h"
#include "aus-text.h"
#include "aus-words.h"

/* A small child's norms change from month to month. */
#define TENTHS_UNDER_YEARS 6
#define LEAST_TELLING_BYTES 3

static const char sound_words[] =
    "cough coughing speech talking voice cry crying noise movement rubbing friction clipping "
    "silence gap heart heartbeat murmur bowel swallow sneeze snore snoring hiccup beep alarm knock "
    "click squawk squeak gurgle grunt wheeze wheezing rhonchi stridor crackle crackles rub "
    "bronchial diminished normal fine coarse faint soft loud high low early mid late end "
    "inspiratory expiratory monophonic polyphonic and or unclear uncertain";

char *
aus_anonymous_dup_pseudonym (const AusPatient *patient)
{
  g_autofree char *digits = g_ascii_strup (patient->uuid, MIN (strlen (patient->uuid), 8));
  return g_strconcat ("S-", digits, NULL);
}

static gboolean
mentions_name (const AusPatient *patient, const char *folded)
{
  g_autofree char *name = aus_words_fold (patient->name != NULL ? patient->name : "");
  g_auto (GStrv) words = g_strsplit (name, " ", -1);

  for (char **word = words; *word != NULL; word++)
    if (strlen (*word) >= LEAST_TELLING_BYTES
            ? strstr (folded, *word) != NULL
            : strlen (*word) > 1 && aus_words_include (folded, *word))
      return TRUE;
  return FALSE;
}

/* A diagnosis or a device is typed freely, so it may hold a name, an identifier or a date. */
static char *
dup_if_harmless (const AusPatient *patient, const char *text)
{
  if (text == NULL)
    return NULL;

  g_autofree char *folded = aus_words_fold (text);
  g_autofree char *identifier = aus_words_fold (patient->identifier);
  gboolean is_number = identifier[strspn (identifier, "0123456789")] == '\0';
  gboolean has_identifier =
      strlen (identifier) >= LEAST_TELLING_BYTES &&
      (is_number ? aus_words_include (folded, identifier) : strstr (folded, identifier) != NULL);

  /* Only the start of a long text is folded, and so looked at. */
  if (strlen (text) > AUS_WORDS_MOST_BYTES || has_identifier || mentions_name (patient, folded) ||
      g_regex_match_simple ("\\b(19|20)\\d\\d|\\d+[./-]\\d+[./-]\\d+", text, 0, 0))
    return NULL;
  return g_strdup (text);
}

static void
let_through (AusOwner owner, gpointer to, gconstpointer from, const AusPatient *patient,
             AusAudience audience)
{
  AUS_FOR_EACH_FIELD (field, owner) {
    g_autofree char *text =
        field->audience >= MAX (audience, AUS_FOR_STUDY) ? aus_field_dup_text (field, from) : NULL;
    g_autofree char *harmless =
        field->holds < AUS_HOLDS_CHOICE ? dup_if_harmless (patient, text) : g_steal_pointer (&text);

    aus_field_set_text (field, to, harmless);
  }
}

AusPatient *
aus_anonymous_patient (const AusPatient *patient)
{
  AusPatient *bare = aus_patient_new (NULL);
  g_autofree char *folded = aus_words_fold (patient->identifier);
  gboolean says_nothing = patient->synthetic || (aus_identity_is_code (patient->identifier) &&
                                                 !mentions_name (patient, folded));

  bare->id = patient->id;
  bare->synthetic = patient->synthetic;
  memcpy (bare->uuid, patient->uuid, sizeof bare->uuid);
  let_through (AUS_OF_PATIENT, bare, patient, patient, AUS_FOR_STUDY);
  bare->identifier =
      says_nothing ? g_strdup (patient->identifier) : aus_anonymous_dup_pseudonym (patient);
  return bare;
}

AusSession *
aus_anonymous_session (const AusPatient *patient, const AusSession *session, AusAudience audience)
{
  AusSession *bare = aus_session_new (session->patient);
  double age = aus_session_get_measure (session, patient, AUS_MEASURE_AGE);
  double steps = age < TENTHS_UNDER_YEARS ? 10 : 1;

  bare->id = session->id;
  memcpy (bare->uuid, session->uuid, sizeof bare->uuid);
  let_through (AUS_OF_VISIT, bare, session, patient, audience);

  /* Written anew, findings hold only the program's own words, whatever name those may resemble. */
  if (aus_field_get (AUS_FIELD_SITE_FINDINGS)->audience >= audience) {
    g_autoptr (GArray) findings = aus_site_findings_parse (session->site_findings);

    g_free (bare->site_findings);
    bare->site_findings = aus_site_findings_dup_text (findings);
  }
  bare->measures[AUS_MEASURE_AGE] =
      age > AUS_OLDEST_YEARS ? AUS_OLDEST_YEARS : floor (steps * age + 1e-9) / steps;
  return bare;
}

AusRecording *
aus_anonymous_recording (const AusPatient *patient, const AusRecording *recording)
{
  AusRecording *bare = aus_recording_new ();

  *bare = (AusRecording){ recording->id,
                          recording->session,
                          .device = dup_if_harmless (patient, recording->device),
                          .filter_mode = dup_if_harmless (patient, recording->filter_mode),
                          .duration_s = recording->duration_s,
                          .rate_hz = recording->rate_hz,
                          .n_channels = recording->n_channels,
                          .status = recording->status };
  memcpy (bare->uuid, recording->uuid, sizeof bare->uuid);
  memcpy (bare->sites, recording->sites, sizeof bare->sites);
  return bare;
}

static gboolean
tells_only_of_sound (const char *note)
{
  g_autofree char *folded = aus_words_fold (note);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);

  for (char **word = words; *word != NULL; word++)
    if (!aus_words_include (sound_words, *word))
      return FALSE;
  return strlen (note) <= AUS_WORDS_MOST_BYTES;
}

AusLabels *
aus_anonymous_labels (const AusLabels *labels)
{
  AusLabels *bare = aus_labels_new ();

  for (guint i = 0; i < labels->n; i++) {
    AusLabel label = labels->items[i];

    if (label.note != NULL && !tells_only_of_sound (label.note))
      label.note = NULL;
    aus_labels_add (bare, &label);
  }
  return bare;
}
