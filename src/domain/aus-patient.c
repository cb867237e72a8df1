#include "aus-patient.h"

#include "aus-field.h"

const AusTerm aus_sexes[] = {
  { "", NC_ ("choice", "Unknown"), "" },
  { "female", NC_ ("choice", "Female"),
    "f female woman girl w weiblich frau femenino mujer femme k kadin 女" },
  { "male", NC_ ("choice", "Male"),
    "m male man boy mannlich mann masculino hombre varon h homme e erkek 男" },
  { "other", NC_ ("choice", "Other"), "other o d divers diverse x nonbinary otro diger" },
  { NULL },
};

AusPatient *
aus_patient_new (const char *identifier)
{
  AusPatient *patient = g_new0 (AusPatient, 1);

  patient->identifier = g_strdup (identifier);
  return patient;
}

AusPatient *
aus_patient_copy (const AusPatient *patient)
{
  AusPatient *copy = g_memdup2 (patient, sizeof *patient);

  aus_fields_own_texts (AUS_OF_PATIENT, copy);
  return copy;
}

void
aus_patient_free (AusPatient *patient)
{
  aus_fields_free_texts (AUS_OF_PATIENT, patient);
  g_free (patient);
}

const char *
aus_sex_get_key (AusSex sex)
{
  return aus_sexes[sex].key;
}

const char *
aus_sex_get_name (AusSex sex)
{
  return aus_term_get_name (&aus_sexes[sex]);
}

/* Years with their fraction, whole on each birthday; NAN for what is no date. */
static double
year_of (const char *iso)
{
  g_autofree char *noon = g_strdup_printf ("%.10sT12:00:00Z", iso != NULL ? iso : "");
  g_autoptr (GDateTime) date = g_date_time_new_from_iso8601 (noon, NULL);
  int year, month, day;

  if (date == NULL)
    return NAN;
  g_date_time_get_ymd (date, &year, &month, &day);
  return year + round (4096 * (month - 1 + (day - 1) / 31.0) / 12) / 4096;
}

double
aus_patient_get_age (const AusPatient *patient, const char *date)
{
  return year_of (date) - year_of (patient->birth_date);
}
