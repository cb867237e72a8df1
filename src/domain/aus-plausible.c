#include "aus-plausible.h"

#include "aus-text.h"

#define BIT(constant) AUS_FIELD_BIT (AUS_FIELD_##constant)

/* Ages are rounded either way, and some countries count the first year as one. */
#define AGE_SLACK_YEARS 2.0
/* The best FEV1 and the best FVC may come from other blows than the ratio. */
#define RATIO_SLACK_PERCENT 15.0
/* Past this, height and weight were swapped or are in other units. */
#define MOST_DERIVED_BMI 130.0
#define LEAST_ADULT_HEIGHT_CM 85.0

typedef char *(*Rule) (const AusPatient *patient, const AusSession *session);

static char *
check_birth_is_past (const AusPatient *patient, const AusSession *session)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = g_date_time_format (now, "%F");

  if (g_strcmp0 (patient->birth_date, today) <= 0)
    return NULL;
  return g_strdup_printf (_ ("The birth date, %s, lies in the future."), patient->birth_date);
}

static char *
check_birth_is_first (const AusPatient *patient, const AusSession *session)
{
  if (session->date == NULL || g_strcmp0 (patient->birth_date, session->date) <= 0)
    return NULL;
  return g_strdup_printf (_ ("The birth date, %s, lies after the visit of %.10s."),
                          patient->birth_date, session->date);
}

gboolean
aus_plausible_age_clashes (const AusPatient *patient, const AusSession *session)
{
  return fabs (aus_patient_get_age (patient, session->date) - session->measures[AUS_MEASURE_AGE]) >
         AGE_SLACK_YEARS;
}

static char *
check_age (const AusPatient *patient, const AusSession *session)
{
  if (!aus_plausible_age_clashes (patient, session))
    return NULL;
  return g_strdup_printf (_ ("Someone born on %s is not %.3g years old on %.10s."),
                          patient->birth_date, session->measures[AUS_MEASURE_AGE], session->date);
}

static char *
check_build (const AusPatient *patient, const AusSession *session)
{
  double height_cm = session->measures[AUS_MEASURE_HEIGHT];
  double weight_kg = session->measures[AUS_MEASURE_WEIGHT];
  double bmi = weight_kg / pow (height_cm / 100, 2);

  if (!(bmi > MOST_DERIVED_BMI || bmi < aus_field_get (AUS_FIELD_BMI)->min))
    return NULL;
  return g_strdup_printf (_ ("Nobody is %.4g cm tall and weighs %.4g kg."), height_cm, weight_kg);
}

/* That is a height in inches. */
static char *
check_stature (const AusPatient *patient, const AusSession *session)
{
  double height_cm = session->measures[AUS_MEASURE_HEIGHT];

  if (!(session->measures[AUS_MEASURE_AGE] >= 18 && height_cm < LEAST_ADULT_HEIGHT_CM))
    return NULL;
  return g_strdup_printf (_ ("A height of %.4g cm is not an adult’s."), height_cm);
}

static char *
check_volumes (const AusPatient *patient, const AusSession *session)
{
  double fev1 = session->measures[AUS_MEASURE_FEV1], fvc = session->measures[AUS_MEASURE_FVC];

  if (!(fev1 > fvc))
    return NULL;
  return g_strdup_printf (_ ("An FEV1 of %.3g L cannot be above the FVC of %.3g L."), fev1, fvc);
}

static char *
check_ratio (const AusPatient *patient, const AusSession *session)
{
  const double *value = session->measures;
  double ratio = 100 * value[AUS_MEASURE_FEV1] / value[AUS_MEASURE_FVC];

  if (!(fabs (ratio - value[AUS_MEASURE_FEV1_FVC]) > RATIO_SLACK_PERCENT))
    return NULL;
  return g_strdup_printf (_ ("FEV1 and FVC give a ratio of %.0f %%, not of %.0f %%."), ratio,
                          value[AUS_MEASURE_FEV1_FVC]);
}

/* Where @blamed is among the fields in question, the others are taken to be right. */
static const struct {
  AusFields fields, blamed;
  Rule check;
} rules[] = {
  { BIT (BIRTH_DATE), 0, check_birth_is_past },
  { BIT (BIRTH_DATE) | BIT (DATE), BIT (BIRTH_DATE), check_birth_is_first },
  { BIT (BIRTH_DATE) | BIT (DATE) | BIT (AGE), BIT (AGE), check_age },
  { BIT (HEIGHT) | BIT (WEIGHT), 0, check_build },
  { BIT (HEIGHT) | BIT (AGE), BIT (HEIGHT), check_stature },
  { BIT (FEV1) | BIT (FVC), 0, check_volumes },
  { BIT (FEV1) | BIT (FVC) | BIT (FEV1_FVC), BIT (FEV1_FVC), check_ratio },
};

static char *
check_range (const AusField *field, const AusSession *session)
{
  double value = AUS_FIELD_VALUE (double, field, session);

  if (!(value < field->min || value > field->max))
    return NULL;

  g_autofree char *max =
      g_strchomp (g_strdup_printf ("%g %s", field->max, aus_translate (field->unit)));
  return g_strdup_printf (_ ("%s must lie between %g and %s."), _ (field->name), field->min, max);
}

char *
aus_plausible_find_fault (const AusPatient *patient, const AusSession *session, AusFields among,
                          AusFields *involved)
{
  g_autoptr (AusSession) none = session == NULL ? aus_session_new (0) : NULL;
  char *fault = NULL;

  if (session == NULL)
    session = none;
  for (AusMeasure m = 0; fault == NULL && m < AUS_N_MEASURES; m++) {
    *involved = among & AUS_FIELD_BIT (aus_field_of_measure (m)->id);
    fault = *involved != 0 ? check_range (aus_field_of_measure (m), session) : NULL;
  }
  for (guint i = 0; fault == NULL && i < G_N_ELEMENTS (rules); i++) {
    *involved = among & (among & rules[i].blamed ? rules[i].blamed : rules[i].fields);
    fault = *involved != 0 ? rules[i].check (patient, session) : NULL;
  }
  return fault;
}
