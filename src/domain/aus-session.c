#include "aus-session.h"

#include "aus-field.h"
#include "aus-text.h"

const AusTerm aus_bronchodilator_stages[] = {
  { "", NC_ ("choice", "None"), "" },
  { "before", NC_ ("choice", "Before"),
    "before pre prebd prebronchodilator vor antes once oncesi" },
  { "after", NC_ ("choice", "After"),
    "after post postbd postbronchodilator nach despues sonra sonrasi" },
  { NULL },
};

const char *
aus_bronchodilator_get_key (AusBronchodilator stage)
{
  return aus_bronchodilator_stages[stage].key;
}

AusBronchodilator
aus_bronchodilator_from_key (const char *key)
{
  return aus_term_find (aus_bronchodilator_stages, key);
}

const char *
aus_bronchodilator_get_name (AusBronchodilator stage)
{
  static const char *const names[] = { N_ ("No bronchodilator"), N_ ("Before bronchodilator"),
                                       N_ ("After bronchodilator") };
  return _ (names[stage]);
}

AusSession *
aus_session_new (AusId patient)
{
  AusSession *session = g_new0 (AusSession, 1);

  session->patient = patient;
  session->fields = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  for (guint i = 0; i < AUS_N_MEASURES; i++)
    session->measures[i] = NAN;
  return session;
}

static void
copy_field (gpointer name, gpointer text, gpointer fields)
{
  g_hash_table_insert (fields, g_strdup (name), g_strdup (text));
}

AusSession *
aus_session_copy (const AusSession *session)
{
  AusSession *copy = g_memdup2 (session, sizeof *session);

  aus_fields_own_texts (AUS_OF_VISIT, copy);
  copy->fields = g_hash_table_new_similar (session->fields);
  g_hash_table_foreach (session->fields, copy_field, copy->fields);
  return copy;
}

void
aus_session_free (AusSession *session)
{
  aus_fields_free_texts (AUS_OF_VISIT, session);
  g_hash_table_unref (session->fields);
  g_free (session);
}

double
aus_session_get_measure (const AusSession *session, const AusPatient *patient, AusMeasure measure)
{
  const double *value = session->measures;

  if (measure == AUS_MEASURE_BMI && value[AUS_MEASURE_HEIGHT] > 0 && value[AUS_MEASURE_WEIGHT] > 0)
    return value[AUS_MEASURE_WEIGHT] / pow (value[AUS_MEASURE_HEIGHT] / 100, 2);
  if (!isnan (value[measure]))
    return value[measure];
  if (measure == AUS_MEASURE_FEV1_FVC && value[AUS_MEASURE_FVC] > 0)
    return 100 * value[AUS_MEASURE_FEV1] / value[AUS_MEASURE_FVC];
  if (measure == AUS_MEASURE_AGE && patient != NULL) {
    double age = aus_patient_get_age (patient, session->date);
    return age >= 0 ? age : NAN;
  }
  return NAN;
}

char *
aus_session_dup_title (const AusSession *session)
{
  g_autofree char *date =
      session->date != NULL ? aus_format_date (session->date) : g_strdup (_ ("Undated visit"));

  if (session->bronchodilator == AUS_BRONCHODILATOR_NONE)
    return g_steal_pointer (&date);
  return g_strdup_printf ("%s · %s", date, aus_bronchodilator_get_name (session->bronchodilator));
}
