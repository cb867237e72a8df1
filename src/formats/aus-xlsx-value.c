#include "aus-xlsx-value.h"

#define LAST_SERIAL_DAY 2900000
#define SECONDS_A_DAY 86400

AusXlsxStyle
aus_xlsx_style_from_id (gint64 id)
{
  if (id == 9 || id == 10)
    return (AusXlsxStyle){ AUS_XLSX_PERCENT };
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47))
    return (AusXlsxStyle){ AUS_XLSX_TIME };
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
    return (AusXlsxStyle){ AUS_XLSX_DATE };
  return (AusXlsxStyle){ AUS_XLSX_PLAIN };
}

static void
add_to_pattern (AusXlsxStyle *style, char c)
{
  gsize length = strlen (style->pattern);

  if (length + 1 < sizeof style->pattern)
    style->pattern[length] = c;
}

AusXlsxStyle
aus_xlsx_style_from_code (const char *code)
{
  AusXlsxStyle style = { AUS_XLSX_PLAIN };
  gboolean whole = TRUE;
  char closer = 0;

  for (const char *p = code; *p != '\0' && (*p != ';' || closer != 0); p++) {
    char c = g_ascii_tolower (*p);

    if (closer != 0) {
      if (closer == '"' && c != closer)
        add_to_pattern (&style, *p);
      closer = c == closer ? 0 : closer;
    } else if (c == '"' || c == '[') {
      closer = c == '"' ? '"' : ']';
    } else if (strchr ("\\_*", c) != NULL && p[1] != '\0') {
      if (*p++ == '\\')
        add_to_pattern (&style, *p);
    } else if (c == 'd' || c == 'y') {
      return (AusXlsxStyle){ AUS_XLSX_DATE };
    } else if (c == 'h' || c == 's' || c == '%') {
      style.kind = c == '%' ? AUS_XLSX_PERCENT : AUS_XLSX_TIME;
    } else if (c == '0' && whole) {
      add_to_pattern (&style, '\1');
    } else if (strchr ("-/() ", c) != NULL && whole) {
      add_to_pattern (&style, c);
    } else {
      whole = FALSE;
      if (strchr (style.pattern, '\1') == NULL)
        add_to_pattern (&style, '\1');
    }
  }
  if (strchr (style.pattern, '\1') == NULL || !g_utf8_validate (style.pattern, -1, NULL))
    *style.pattern = '\0';
  return style;
}

/* A whole number is dealt out from the right, as in "P-0007" or "012-345". */
static char *
fill_pattern (const char *pattern, const char *number)
{
  const char *first = strchr (pattern, '\1');
  gboolean whole = number[strspn (number, "0123456789")] == '\0';
  gsize left = strlen (number);
  GString *text = g_string_new (pattern);

  for (gssize i = (gssize) text->len - 1; i >= 0; i--) {
    if (pattern[i] != '\1')
      continue;

    gsize taken = pattern + i == first ? left : whole && left > 0;

    left -= taken;
    g_string_erase (text, i, 1);
    g_string_insert_len (text, i, taken > 0 ? number + left : "0",
                         taken > 0 ? (gssize) taken : whole);
  }
  return g_string_free (text, FALSE);
}

static char *
format_date (double serial, gboolean from_1904)
{
  /* The 1900 system counts a 29 February that never was. */
  g_autoptr (GDateTime) epoch =
      from_1904 ? g_date_time_new_utc (1904, 1, 1, 0, 0, 0)
                : g_date_time_new_utc (1899, 12, serial < 60 ? 31 : 30, 0, 0, 0);
  gint64 seconds = llround (serial * SECONDS_A_DAY);
  g_autoptr (GDateTime) date = g_date_time_add (epoch, seconds * G_TIME_SPAN_SECOND);

  return g_date_time_format (date, seconds % SECONDS_A_DAY == 0 ? "%F" : "%FT%R");
}

char *
aus_xlsx_format_number (double value, AusXlsxStyle style, gboolean from_1904, double *shown)
{
  gboolean in_calendar = value >= 0 && value < LAST_SERIAL_DAY;
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  *shown = NAN;
  if (in_calendar && style.kind == AUS_XLSX_DATE)
    return format_date (value, from_1904);
  if (in_calendar && style.kind == AUS_XLSX_TIME) {
    gint64 ms = llround (value * SECONDS_A_DAY * 1000);

    return g_strdup_printf ("%02d:%02d:%02d.%03d", (int) (ms / 3600000), (int) (ms / 60000 % 60),
                            (int) (ms / 1000 % 60), (int) (ms % 1000));
  }
  if (style.kind == AUS_XLSX_PERCENT)
    g_ascii_formatd (buffer, sizeof buffer, "%.14g", 100 * value);
  else
    g_ascii_formatd (buffer, sizeof buffer,
                     value == floor (value) && fabs (value) < 1e18 ? "%.0f" : "%.15g", value + 0.0);
  *shown = g_ascii_strtod (buffer, NULL);
  if (style.kind == AUS_XLSX_PERCENT)
    return g_strconcat (buffer, " %", NULL);
  return style.kind == AUS_XLSX_PLAIN && *style.pattern != '\0' && value >= 0
             ? fill_pattern (style.pattern, buffer)
             : g_strdup (buffer);
}

static gboolean
starts_escape (const char *p)
{
  return p[0] == '_' && p[1] == 'x' && strspn (p + 2, "0123456789ABCDEFabcdef") == 4 && p[6] == '_';
}

char *
aus_xlsx_escape_text (const char *text)
{
  GString *out = g_string_new (NULL);

  for (const char *p = text; *p != '\0'; p++)
    g_string_append (g_string_append_c (out, *p), starts_escape (p) ? "x005F_" : "");
  return g_string_free (out, FALSE);
}

void
aus_xlsx_append_text (GString *out, const char *text)
{
  for (const char *p = text; *p != '\0'; p++) {
    if (starts_escape (p)) {
      gunichar c = g_ascii_strtoull (p + 2, NULL, 16);

      if (c != 0 && c != '\r' && g_unichar_validate (c))
        g_string_append_unichar (out, c);
      p += 6;
    } else {
      g_string_append_c (out, *p);
    }
  }
}
