#include "aus-cli-analysis.h"

#include "aus-field.h"
#include "aus-text.h"

#define MOST_JOBS 256

gboolean
aus_cli_parse_groups (const char *text, AusGroups *groups)
{
  g_auto (GStrv) keys = NULL;
  AusGroup group;

  if (text == NULL)
    return TRUE;
  keys = g_strsplit (text[0] != '\0' ? text : " ", ",", -1);
  *groups = 0;
  for (char **key = keys; *key != NULL; key++) {
    if (!aus_group_from_key (g_strstrip (*key), &group)) {
      g_autoptr (GString) known = g_string_new (NULL);

      for (group = 0; group < AUS_N_GROUPS; group++)
        g_string_append_printf (known, "%s%s", group > 0 ? ", " : "",
                                aus_group_get_info (group)->key);
      aus_cli_usage_error (_ ("unknown group “%s”: use %s"), *key, known->str);
      return FALSE;
    }
    *groups |= AUS_GROUP_BIT (group);
  }
  return TRUE;
}

gboolean
aus_cli_parse_jobs (const char *text, guint *jobs)
{
  guint64 number;

  if (text == NULL)
    return TRUE;
  if (!g_ascii_string_to_unsigned (text, 10, 1, MOST_JOBS, &number, NULL)) {
    aus_cli_usage_error (_ ("--jobs takes a number from 1 to %d"), MOST_JOBS);
    return FALSE;
  }
  *jobs = number;
  return TRUE;
}

gboolean
aus_cli_parse_measure (const char *option, const char *text, AusMeasure measure, double *value)
{
  const AusField *info = aus_field_of_measure (measure);

  if (text == NULL ||
      (aus_parse_number (text, value) && *value >= info->min && *value <= info->max))
    return TRUE;
  aus_cli_usage_error (_ ("%s takes a number from %g to %g"), option, info->min, info->max);
  return FALSE;
}

gboolean
aus_cli_parse_settings (const char *notch, const char *smoother, AusSettings *settings)
{
  if (notch != NULL && !aus_notch_from_key (notch, &settings->notch_hz))
    aus_cli_usage_error (_ ("unknown notch “%s”: use 150, 180 or off"), notch);
  else if (smoother != NULL && !aus_smoother_from_key (smoother, &settings->smoother))
    aus_cli_usage_error (_ ("unknown smoother “%s”: use mean or low-pass"), smoother);
  else
    return TRUE;
  return FALSE;
}
