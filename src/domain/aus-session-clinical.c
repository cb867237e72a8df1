#include "aus-session-clinical.h"

#include "aus-field.h"
#include "aus-text.h"
#include "aus-words.h"

#define ADULT_YEARS 18
#define OBSTRUCTED_UNDER_PERCENT 70

/* Against the rounding of binary fractions: 1.2 L is 200 mL more than 1 L. */
#define SLACK 1e-9

static int
get_decimals (AusMeasure measure)
{
  if (measure == AUS_MEASURE_FEV1 || measure == AUS_MEASURE_FVC)
    return 2;
  return measure == AUS_MEASURE_WEIGHT || measure == AUS_MEASURE_BMI ||
         measure == AUS_MEASURE_LAA950;
}

static double
round_off (AusMeasure measure, double value)
{
  double steps = pow (10, get_decimals (measure));

  return round (value * steps) / steps;
}

char *
aus_measure_format (AusMeasure measure, double value)
{
  return isnan (value)
             ? g_strdup ("–")
             : g_strdup_printf ("%.*f", get_decimals (measure), round_off (measure, value));
}

char *
aus_measure_format_change (AusMeasure measure, double from, double to)
{
  double change = round_off (measure, to) - round_off (measure, from);
  g_autofree char *size = aus_measure_format (measure, fabs (change));

  return g_strconcat (change > 0 ? "+" : change < 0 ? "−" : "", size, NULL);
}

char *
aus_measure_dup_title (AusMeasure measure)
{
  const AusField *field = aus_field_of_measure (measure);

  return *field->unit != '\0' ? g_strdup_printf ("%s (%s)", _ (field->name), _ (field->unit))
                              : g_strdup (_ (field->name));
}

char *
aus_measure_dup_phrase (AusMeasure measure, double value)
{
  const AusField *field = aus_field_of_measure (measure);
  g_autofree char *number = aus_measure_format (measure, value);

  return isnan (value) ? NULL
                       : g_strjoin ("\u00a0", _ (field->name), number,
                                    *field->unit != '\0' ? _ (field->unit) : NULL, NULL);
}

/* A diagnosis is typed freely, so one that doubts or denies COPD must not count. */
static gboolean
names_stable_copd (const char *diagnosis)
{
  g_autofree char *folded = aus_words_fold (diagnosis != NULL ? diagnosis : "");

  return g_regex_match_simple ("\\b(copd|epoc|koah|bpco|dpoc|chronic obstructive)", folded, 0, 0) &&
         !g_regex_match_simple (
             "exa[cz]erb|agudiz|alevlen|\\b(no|non|not|sin|kein|keine|yok|degil)\\b", folded, 0, 0);
}

guint
aus_session_get_gold (const AusSession *session, const AusPatient *patient)
{
  double percent = session->measures[AUS_MEASURE_FEV1_PERCENT];
  double ratio = aus_session_get_measure (session, patient, AUS_MEASURE_FEV1_FVC);

  if (isnan (percent) || !(ratio < OBSTRUCTED_UNDER_PERCENT - SLACK) ||
      session->bronchodilator == AUS_BRONCHODILATOR_BEFORE ||
      !names_stable_copd (session->diagnosis) ||
      aus_session_get_measure (session, patient, AUS_MEASURE_AGE) < ADULT_YEARS)
    return 0;
  return percent >= 80 ? 1 : percent >= 50 ? 2 : percent >= 30 ? 3 : 4;
}

char *
aus_session_dup_gold (const AusSession *session, const AusPatient *patient)
{
  const char *names[] = { NULL, _ ("GOLD 1 (mild)"), _ ("GOLD 2 (moderate)"), _ ("GOLD 3 (severe)"),
                          _ ("GOLD 4 (very severe)") };
  const char *name = names[aus_session_get_gold (session, patient)];

  if (name == NULL || session->bronchodilator == AUS_BRONCHODILATOR_AFTER)
    return g_strdup (name);
  /* Translators: %s is such as “GOLD 3 (severe)”. */
  return g_strdup_printf (_ ("%s, if measured after a bronchodilator"), name);
}

static gboolean
meets_2005 (double from_l, double to_l)
{
  return to_l - from_l >= 0.2 - SLACK && to_l - from_l >= 0.12 * from_l - SLACK;
}

static double
get_predicted (const AusSession *session)
{
  return 100 * session->measures[AUS_MEASURE_FEV1] / session->measures[AUS_MEASURE_FEV1_PERCENT];
}

char *
aus_session_dup_response (const AusSession *before, const AusSession *after)
{
  double from = before->measures[AUS_MEASURE_FEV1], to = after->measures[AUS_MEASURE_FEV1];
  double predicted =
      isnan (get_predicted (before)) ? get_predicted (after) : get_predicted (before);

  if (!isfinite (to / from))
    return NULL;

  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   to < from ? _ ("FEV1 fell by %.0f mL (%.0f %%).")
                             : _ ("FEV1 rose by %.0f mL (%.0f %%)."),
                   1000 * fabs (to - from), 100 * fabs (to - from) / from);
  g_string_append_printf (
      text, " %s",
      meets_2005 (from, to) ? _ ("Significant by ATS/ERS 2005.")
      : meets_2005 (before->measures[AUS_MEASURE_FVC], after->measures[AUS_MEASURE_FVC])
          ? _ ("Significant by ATS/ERS 2005 for FVC only.")
          : _ ("Not significant by ATS/ERS 2005."));
  if (isfinite (predicted) && to > from)
    g_string_append_printf (
        g_string_append_c (text, ' '),
        to - from > 0.1 * predicted + SLACK
            ? _ ("It is %.1f %% of predicted: significant by ERS/ATS 2022.")
            : _ ("It is %.1f %% of predicted: not significant by ERS/ATS 2022."),
        100 * (to - from) / predicted);
  return g_string_free (text, FALSE);
}

char *
aus_session_carry_over (AusSession *session, const AusSession *earlier, const AusPatient *patient)
{
  static const AusFieldId lasting[] = { AUS_FIELD_DIAGNOSIS, AUS_FIELD_MEDICATION, AUS_FIELD_HEIGHT,
                                        AUS_FIELD_PACK_YEARS };
  gboolean growing = aus_session_get_measure (earlier, patient, AUS_MEASURE_AGE) < ADULT_YEARS;
  GString *told = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (lasting); i++) {
    const AusField *field = aus_field_get (lasting[i]);
    g_autofree char *text = aus_field_dup_text (field, earlier);
    g_autofree char *shown = aus_field_dup_shown (field, text);

    if (text == NULL || aus_field_is_known (field, session) ||
        (growing && field->id == AUS_FIELD_HEIGHT))
      continue;
    aus_field_set_text (field, session, text);
    g_string_append (told, told->len > 0 ? " · " : "");
    if (field->holds == AUS_HOLDS_NUMBER)
      g_string_append_printf (told, "%s ", _ (field->name));
    g_string_append (told, shown);
  }
  return g_string_free (told, told->len == 0);
}
