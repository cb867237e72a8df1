#include "aus-roster.h"

#include "aus-identity.h"
#include "aus-library-patients.h"
#include "aus-words.h"

struct _AusRoster {
  GPtrArray *patients;
  GPtrArray *texts;     /* folded, one a patient */
  GHashTable *similar;  /* the likeness of an identifier → lent patients */
  GHashTable *birthday; /* a birth date → lent patients */
};

/* Takes @key. */
static void
file_under (GHashTable *table, char *key, AusPatient *patient)
{
  GPtrArray *patients = g_hash_table_lookup (table, key);

  if (patients == NULL)
    g_hash_table_insert (table, key, patients = g_ptr_array_new ());
  else
    g_free (key);
  g_ptr_array_add (patients, patient);
}

const AusPatient *
aus_roster_add (AusRoster *roster, const AusPatient *patient)
{
  AusPatient *own = aus_patient_copy (patient);
  char *likeness = aus_identity_dup_likeness (own->identifier);
  g_autofree char *text =
      g_strjoin (" ", own->identifier, likeness, own->name ? own->name : "", own->birth_date, NULL);

  g_ptr_array_add (roster->patients, own);
  g_ptr_array_add (roster->texts, aus_words_fold (text));
  file_under (roster->similar, likeness, own);
  if (own->birth_date != NULL)
    file_under (roster->birthday, g_strdup (own->birth_date), own);
  return own;
}

AusRoster *
aus_roster_load (AusLibrary *library, GError **error)
{
  g_autoptr (GPtrArray) patients = aus_library_list_patients (library, error);

  if (patients == NULL)
    return NULL;

  AusRoster *roster = g_new (AusRoster, 1);
  roster->patients = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_patient_free);
  roster->texts = g_ptr_array_new_with_free_func (g_free);
  roster->similar =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  roster->birthday = g_hash_table_new_similar (roster->similar);
  for (guint i = 0; i < patients->len; i++)
    aus_roster_add (roster, patients->pdata[i]);
  return roster;
}

void
aus_roster_free (AusRoster *roster)
{
  g_hash_table_unref (roster->similar);
  g_hash_table_unref (roster->birthday);
  g_ptr_array_unref (roster->texts);
  g_ptr_array_unref (roster->patients);
  g_free (roster);
}

const GPtrArray *
aus_roster_get_patients (const AusRoster *roster)
{
  return roster->patients;
}

const GPtrArray *
aus_roster_list_similar (const AusRoster *roster, const char *identifier)
{
  g_autofree char *likeness = aus_identity_dup_likeness (identifier);
  return g_hash_table_lookup (roster->similar, likeness);
}

const AusPatient *
aus_roster_find (const AusRoster *roster, const char *identifier)
{
  const GPtrArray *similar = aus_roster_list_similar (roster, identifier);
  g_autofree char *composed = g_utf8_normalize (identifier, -1, G_NORMALIZE_NFC);
  g_autofree char *wanted = g_utf8_casefold (aus_words_trim (composed), -1);
  const AusPatient *found = NULL;
  guint n_found = 0;

  for (guint i = 0; similar != NULL && i < similar->len; i++) {
    const AusPatient *patient = similar->pdata[i];
    g_autofree char *folded = g_utf8_casefold (patient->identifier, -1);

    if (g_str_equal (patient->identifier, composed))
      return patient;
    if (g_str_equal (folded, wanted)) {
      found = patient;
      n_found++;
    }
  }
  return n_found == 1 ? found : NULL;
}

const AusPatient *
aus_roster_find_double (const AusRoster *roster, const AusPatient *patient)
{
  const GPtrArray *candidates[] = {
    patient->identifier != NULL ? aus_roster_list_similar (roster, patient->identifier) : NULL,
    patient->birth_date != NULL ? g_hash_table_lookup (roster->birthday, patient->birth_date)
                                : NULL,
  };

  for (guint c = 0; c < G_N_ELEMENTS (candidates); c++) {
    for (guint i = 0; candidates[c] != NULL && i < candidates[c]->len; i++) {
      const AusPatient *other = candidates[c]->pdata[i];

      if ((patient->id == 0 || other->id != patient->id) && aus_identity_is_alike (patient, other))
        return other;
    }
  }
  return NULL;
}

char *
aus_roster_dup_double_warning (const AusRoster *roster, const AusPatient *patient)
{
  const AusPatient *other = aus_roster_find_double (roster, patient);
  g_autofree char *title = other != NULL ? aus_patient_dup_title (other) : NULL;

  return other != NULL ? g_strdup_printf (_ ("This may be the same person as %s."), title) : NULL;
}

GPtrArray *
aus_roster_search (const AusRoster *roster, const char *text, guint most)
{
  g_autofree char *folded = aus_words_fold (text);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  const AusPatient *named = aus_roster_find (roster, text);
  GPtrArray *found = g_ptr_array_new ();

  if (named != NULL)
    g_ptr_array_add (found, (gpointer) named);
  for (guint i = 0; *folded != '\0' && i < roster->patients->len && found->len < most; i++) {
    char **word = words;

    while (*word != NULL && strstr (roster->texts->pdata[i], *word) != NULL)
      word++;
    if (*word == NULL && roster->patients->pdata[i] != named)
      g_ptr_array_add (found, roster->patients->pdata[i]);
  }
  return found;
}
