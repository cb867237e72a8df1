#include "aus-text.h"

#include <locale.h>

char *
aus_data_dir (const char *name)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);

  if (program != NULL) {
    g_autofree char *folder = g_path_get_dirname (program);
    const char *places[] = { ".", "../share" };

    for (guint i = 0; i < G_N_ELEMENTS (places); i++) {
      g_autofree char *path = g_build_filename (folder, places[i], name, NULL);
      if (g_file_test (path, G_FILE_TEST_IS_DIR))
        return g_canonicalize_filename (path, NULL);
    }
  }
  return g_build_filename (AUS_DATADIR, name, NULL);
}

void
aus_text_init (void)
{
  g_autofree char *built = aus_data_dir ("po");
  g_autofree char *installed = aus_data_dir ("locale");

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, g_file_test (built, G_FILE_TEST_IS_DIR) ? built : installed);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

const char *
aus_translate (const char *message)
{
  return message == NULL || *message == '\0' ? message : g_dgettext (GETTEXT_PACKAGE, message);
}

char *
aus_capitalize (const char *phrase)
{
  if (phrase == NULL || *phrase == '\0')
    return NULL;

  GString *line = g_string_new (g_utf8_next_char (phrase));
  g_string_prepend_unichar (line, g_unichar_totitle (g_utf8_get_char (phrase)));
  return g_string_free (line, FALSE);
}

char *
aus_format_number (double value, int digits)
{
  double size = fabs (value);
  const char *sign = value < 0 ? "−" : "";

  if (!isfinite (value))
    return g_strdup ("–");
  if (size == 0)
    return g_strdup ("0");

  /* Rounding may carry into the next power of ten: 9.996 is 10.0, not 10.00. */
  int exponent = (int) floor (log10 (size));
  if (round (size * pow (10, digits - 1 - exponent)) >= pow (10, digits))
    exponent++;
  if (exponent >= -3 && exponent < 6)
    return g_strdup_printf ("%s%.*f", sign, MAX (0, digits - 1 - exponent), size);

  static const char *const raised[] = { "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹" };
  GString *text = g_string_new (sign);
  char power[16];

  g_string_append_printf (text, "%.*f×10", MAX (0, digits - 1), size / pow (10, exponent));
  g_snprintf (power, sizeof power, "%d", exponent);
  for (const char *c = power; *c != '\0'; c++)
    g_string_append (text, *c == '-' ? "⁻" : raised[*c - '0']);
  return g_string_free (text, FALSE);
}

char *
aus_format_clock (double seconds, int decimals)
{
  double unit = pow (10, decimals);
  double rounded = round (MAX (seconds, 0) * unit) / unit;
  int minutes = (int) (rounded / 60);
  int width = decimals > 0 ? decimals + 3 : 2;
  double rest = rounded - 60.0 * minutes;

  if (minutes >= 60)
    return g_strdup_printf ("%d:%02d:%0*.*f", minutes / 60, minutes % 60, width, decimals, rest);
  return g_strdup_printf ("%d:%0*.*f", minutes, width, decimals, rest);
}

char *
aus_format_date (const char *iso)
{
  if (iso == NULL)
    return g_strdup ("");

  g_autofree char *noon = g_strdup_printf ("%.10sT12:00:00Z", iso);
  g_autoptr (GDateTime) date = g_date_time_new_from_iso8601 (noon, NULL);
  const char *locale = setlocale (LC_TIME, NULL);

  if (date == NULL)
    return g_strdup (iso);
  /* The C locale's 03/02/26 is read differently in different countries. */
  gboolean plain = g_str_equal (locale, "C") || g_str_has_prefix (locale, "C.");
  return g_date_time_format (date, plain ? "%F" : "%x");
}

char *
aus_format_age (double years)
{
  int months = (int) floor (12 * years + 0.05), whole = months / 12;

  if (months < 36)
    return g_strdup_printf (ngettext ("%d month", "%d months", months), months);
  return g_strdup_printf (ngettext ("%d year", "%d years", whole), whole);
}

const char *
aus_ascii_number (char buffer[G_ASCII_DTOSTR_BUF_SIZE], double value)
{
  buffer[0] = '\0';
  return isfinite (value) ? g_ascii_formatd (buffer, G_ASCII_DTOSTR_BUF_SIZE, "%.10g", value)
                          : buffer;
}

gboolean
aus_parse_number (const char *text, double *value)
{
  char plain[64];
  char *end = NULL;

  if (text == NULL || g_strlcpy (plain, text, sizeof plain) >= sizeof plain)
    return FALSE;
  g_strstrip (g_strdelimit (plain, ",", '.'));
  if (plain[0] == '\0' || plain[strspn (plain, "0123456789+-.eE")] != '\0')
    return FALSE;

  double number = g_ascii_strtod (plain, &end);
  if (*end != '\0' || !isfinite (number))
    return FALSE;
  *value = number;
  return TRUE;
}

void
aus_set_text (char **field, const char *text)
{
  char *copy = text != NULL && *text != '\0' ? g_strdup (text) : NULL;

  g_free (*field);
  *field = copy;
}

void
aus_uuid_generate (char uuid[AUS_UUID_SIZE])
{
  g_autofree char *fresh = g_uuid_string_random ();
  g_strlcpy (uuid, fresh, AUS_UUID_SIZE);
}

char *
aus_format_moment (gint64 time_us)
{
  g_autoptr (GDateTime) time = g_date_time_new_from_unix_local (time_us / G_USEC_PER_SEC);

  if (time == NULL)
    return g_strdup ("–");

  g_autofree char *iso = g_date_time_format (time, "%F");
  g_autofree char *day = aus_format_date (iso);
  g_autofree char *clock = g_date_time_format (time, "%X");
  return g_strjoin (" ", day, clock, NULL);
}
