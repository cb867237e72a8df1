#include "aus-date-text.h"

#include "aus-words.h"

#define MOST_BYTES 64
#define MOST_NUMBERS 3

typedef struct {
  int values[MOST_NUMBERS], widths[MOST_NUMBERS];
  int n_numbers;
  int month;  /* where it is named */
  int minute; /* of the day, or -1 */
} Parts;

/* In English, German, Spanish, French and Turkish. */
static int
find_month (const char *word)
{
  static const char *const months[] = {
    "jan january januar ene enero janv janvier oca ocak",
    "feb february februar febrero fevr fevrier sub subat",
    "mar march marz mrz marzo mars mart",
    "apr april abr abril avr avril nis nisan",
    "may mai mayo mayis",
    "jun june juni junio juin haz haziran",
    "jul july juli julio juil juillet tem temmuz",
    "aug august ago agosto aout agu agustos",
    "sep sept september septiembre septembre eyl eylul",
    "oct october okt oktober octubre octobre eki ekim",
    "nov november noviembre novembre kas kasim",
    "dec december dez dezember dic diciembre decembre ara aralik",
  };

  for (guint i = 0; i < G_N_ELEMENTS (months); i++)
    if (aus_words_include (months[i], word))
      return (int) i + 1;
  return 0;
}

/* Cuts the time of day, and whatever follows it, off @text. */
static gboolean
take_time (char *text, Parts *parts)
{
  char *colon = strchr (text, ':');
  char *start = colon;

  parts->minute = -1;
  if (colon == NULL)
    return TRUE;
  while (start > text && g_ascii_isdigit (start[-1]))
    start--;
  if (start == colon || colon - start > 2 || strspn (colon + 1, "0123456789") != 2)
    return FALSE;

  g_autofree char *rest = aus_words_squeeze (colon);
  int hour = (int) g_ascii_strtoll (start, NULL, 10);
  int minute = (int) g_ascii_strtoll (colon + 1, NULL, 10);
  if (hour <= 12 && (strstr (rest, "am") != NULL || strstr (rest, "pm") != NULL))
    hour = hour % 12 + (strstr (rest, "pm") != NULL ? 12 : 0);
  parts->minute = 60 * hour + minute;
  *start = '\0';
  return hour < 24 && minute < 60;
}

static gboolean
take_word (const char *start, gsize length, Parts *parts)
{
  static const char fillers[] =
      "t st nd rd th of de at 年 月 日 mon tue wed thu fri sat sun monday "
      "tuesday wednesday thursday friday saturday sunday";
  g_autofree char *word = g_strndup (start, length);

  if (parts->month == 0 && (parts->month = find_month (word)) != 0)
    return TRUE;
  return aus_words_include (fillers, word);
}

static gboolean
split (const char *text, Parts *parts)
{
  char copy[MOST_BYTES];

  if (g_strlcpy (copy, text, sizeof copy) >= sizeof copy || !take_time (copy, parts))
    return FALSE;

  g_autofree char *folded = aus_words_fold (copy);
  for (const char *p = folded; *p != '\0'; p += *p == ' ') {
    gsize digits = strspn (p, "0123456789");
    gsize letters = strcspn (p, "0123456789 ");
    gboolean has_day =
        parts->n_numbers + (parts->month != 0) == MOST_NUMBERS || parts->widths[0] == 8;

    /* A time without its colon: 0944, or 094400. */
    if (has_day && parts->minute < 0 && (digits == 3 || digits == 4 || digits == 6)) {
      int time = (int) g_ascii_strtoll (p, NULL, 10) / (digits == 6 ? 100 : 1);

      parts->minute = time / 100 * 60 + time % 100;
      return time < 2400 && time % 100 < 60 && p[digits] == '\0';
    }
    if (digits > 8 || (digits > 0 && parts->n_numbers == MOST_NUMBERS) ||
        (letters > 0 && !take_word (p, letters, parts)))
      return FALSE;
    if (digits > 0) {
      parts->values[parts->n_numbers] = (int) g_ascii_strtoll (p, NULL, 10);
      parts->widths[parts->n_numbers++] = (int) digits;
    }
    p += digits + letters;
  }
  return TRUE;
}

static char *
format (const Parts *parts, int year, int year_width, int month, int day)
{
  if (year_width == 2) {
    g_autoptr (GDateTime) now = g_date_time_new_now_local ();
    year += 2000 + year <= g_date_time_get_year (now) ? 2000 : 1900;
  }
  if (year < 1850 || year > 2200 || month > 12 || day > 31 || !g_date_valid_dmy (day, month, year))
    return NULL;
  /* Programs write midnight for "no time". */
  if (parts->minute <= 0)
    return g_strdup_printf ("%04d-%02d-%02d", year, month, day);
  return g_strdup_printf ("%04d-%02d-%02dT%02d:%02d", year, month, day, parts->minute / 60,
                          parts->minute % 60);
}

char *
aus_date_text_parse (const char *text, AusDateOrder order)
{
  Parts parts = { 0 };
  const int *v = parts.values;
  const int *widths = parts.widths;

  if (!split (text, &parts))
    return NULL;
  if (parts.month != 0 && parts.n_numbers == 2)
    return widths[0] == 4 ? format (&parts, v[0], 4, parts.month, v[1])
                          : format (&parts, v[1], widths[1], parts.month, v[0]);
  if (parts.month == 0 && parts.n_numbers == 1 && widths[0] == 8)
    return format (&parts, v[0] / 10000, 4, v[0] / 100 % 100, v[0] % 100);
  if (parts.month != 0 || parts.n_numbers != 3)
    return NULL;
  if (widths[0] == 4)
    return format (&parts, v[0], 4, v[1], v[2]);

  /* Those who write dates with dots put the day first. */
  gboolean dotted = text[strspn (text, "0123456789")] == '.';
  if (order == AUS_DATE_ORDER_UNKNOWN && v[0] <= 12 && v[1] <= 12 && v[0] != v[1] && !dotted)
    return NULL;
  if (order == AUS_DATE_ORDER_MONTH_FIRST || (order == AUS_DATE_ORDER_UNKNOWN && v[1] > 12))
    return format (&parts, v[2], widths[2], v[0], v[1]);
  return format (&parts, v[2], widths[2], v[1], v[0]);
}

AusDateOrder
aus_date_text_get_order (const char *text)
{
  g_autofree char *day_first = aus_date_text_parse (text, AUS_DATE_ORDER_DAY_FIRST);
  g_autofree char *month_first = aus_date_text_parse (text, AUS_DATE_ORDER_MONTH_FIRST);

  if ((day_first == NULL) == (month_first == NULL))
    return AUS_DATE_ORDER_UNKNOWN;
  return day_first != NULL ? AUS_DATE_ORDER_DAY_FIRST : AUS_DATE_ORDER_MONTH_FIRST;
}
