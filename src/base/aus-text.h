/* Numbers and dates as text: for people, in their locale, and for programs, in none. */
#pragma once

#include "aus-base.h"

/* Sets the locale and finds the translations. Each program calls it first. */
void aus_text_init (void);

/* A folder of installed data ("locale", "doc/auscult"), wherever the program was moved to, or the
 * same folder of the build tree. */
char *aus_data_dir (const char *name);

/* Translates a stored N_() message; NULL and "" stay as they are. */
const char *aus_translate (const char *message);

/* A phrase as the start of a line. NULL and "" give NULL. */
char *aus_capitalize (const char *phrase);

/* For people: about @digits significant digits, a true minus sign, and "–" for NAN. */
char *aus_format_number (double value, int digits);

/* For people: 0:03.20, or 1:02:03.20 from an hour on. */
char *aus_format_clock (double seconds, int decimals);

/* For people: the day of an ISO 8601 date ("2026-03-02…") in the locale's form. NULL gives "". */
char *aus_format_date (const char *iso);

/* For people: the local day and time of @time_us since 1970. */
char *aus_format_moment (gint64 time_us);

/* For people: "64 years", or "18 months" under three years. */
char *aus_format_age (double years);

/* For programs: ten significant digits and a decimal point; "" for NAN. Returns @buffer. */
const char *aus_ascii_number (char buffer[G_ASCII_DTOSTR_BUF_SIZE], double value);

/* Reads a whole string as a finite number with a decimal point or comma. */
gboolean aus_parse_number (const char *text, double *value);

/* Replaces the string at @field with a copy of @text; "" becomes NULL. */
void aus_set_text (char **field, const char *text);

/* Fills @uuid with a new random UUID. */
void aus_uuid_generate (char uuid[AUS_UUID_SIZE]);
