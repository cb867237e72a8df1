/* From the cells of a clinical table to patients and sessions, in Auscult's units. */
#include "aus-clinical-table.h"
#include "aus-field.h"
#include "aus-number-text.h"
#include "aus-text.h"
#include "aus-words.h"
#include "aus-xlsx-value.h"

/* Other units, by the one that Auscult keeps. */
static const struct {
  const char *unit, *words;
  double factor;
} units[] = {
  { "years", "y yr yrs years a jahre anos yil 岁", 1 },
  { "years", "mo mos months", 1 / 12.0 },
  { "years", "wk weeks", 7 / 365.25 },
  { "years", "d days", 1 / 365.25 },
  { "cm", "cm", 1 },
  { "cm", "m", 100 },
  { "cm", "mm", 0.1 },
  { "cm", "in inch inches", 2.54 },
  { "kg", "kg", 1 },
  { "kg", "g", 0.001 },
  { "kg", "lb lbs", 0.45359237 },
  { "L", "l liters litres liter litre", 1 },
  { "L", "ml", 0.001 },
  { "%", "%", 1 },
};

typedef struct {
  const AusClinicalTable *table;
  AusDateOrder order;
  gboolean m_is_female;           /* Spanish has H for hombre and M for mujer */
  double factors[AUS_N_MEASURES]; /* by the heading; 0 where it names no unit */
  gboolean percent_is_fraction;
} Reading;

/* By the last unit among the words of @text, so that "Height in cm" is not in inches. */
static double
find_factor (AusMeasure measure, const char *text)
{
  g_autofree char *folded = aus_words_fold (text);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  double factor = 0;

  for (char **word = words; *word != NULL; word++)
    for (guint i = 0; i < G_N_ELEMENTS (units); i++)
      if (g_str_equal (units[i].unit, aus_field_of_measure (measure)->unit) &&
          aus_words_include (units[i].words, *word))
        factor = units[i].factor;
  return factor;
}

/* Where no unit is named, or only "%", the size of the value tells it: nobody is 1.7 cm tall. */
static double
guess_factor (const Reading *reading, AusMeasure measure, double value)
{
  double named = reading->factors[measure];

  if ((measure == AUS_MEASURE_FEV1_FVC && value <= 1) ||
      (measure == AUS_MEASURE_FEV1_PERCENT && reading->percent_is_fraction))
    return 100;
  /* "3,250" mL or g was read with a decimal comma, for want of a sign to the contrary. */
  if (named == 0.001 && value < 15)
    return 1;
  if (named > 0)
    return named;
  if (measure == AUS_MEASURE_HEIGHT && value < 3)
    return 100;
  return g_str_equal (aus_field_of_measure (measure)->unit, "L") && value > 200 ? 0.001 : 1;
}

static double
parse_measure (const Reading *reading, AusMeasure measure, const char *text, double value)
{
  gsize length = strspn (text, "0123456789.,");
  gboolean has_unit =
      strchr (text, '%') != NULL || isnan (value) || find_factor (measure, text + length) > 0;
  double factor =
      has_unit ? find_factor (measure, text + length) : guess_factor (reading, measure, value);
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  if (isnan (value)) {
    g_autofree char *digits = g_strndup (text, length);
    g_autofree char *unit = aus_words_fold (text + length);
    value = strchr (unit, ' ') == NULL ? aus_number_text_parse (digits, 0) : NAN;
  }
  if (factor == 0 || !isfinite (value * factor))
    return NAN;
  /* 0.57 is to become 57, not 56.99999999999999. */
  return g_ascii_strtod (aus_ascii_number (buffer, value * factor), NULL);
}

/* 0 where @text is none of the choices. */
static guint
parse_choice (const Reading *reading, const AusField *field, const char *text)
{
  g_autofree char *word = aus_words_squeeze (text);

  if (field->id == AUS_FIELD_SEX && reading->m_is_female && g_str_equal (word, "m"))
    return AUS_SEX_FEMALE;
  for (guint i = 1; field->choices[i].key != NULL; i++)
    if (aus_words_include (field->choices[i].words, word))
      return i;
  return 0;
}

static gboolean
means_unknown (const char *text)
{
  g_autofree char *word = aus_words_squeeze (text);
  return aus_words_include ("unknown u none no unbekannt desconocido bilinmiyor yok", word);
}

/* A spreadsheet's count of days turns up where a date lost its format. */
static char *
parse_date (const Reading *reading, const char *text, double number)
{
  double shown;

  if (number >= 10000 && number < 80000)
    return aus_xlsx_format_number (number, (AusXlsxStyle){ AUS_XLSX_DATE }, FALSE, &shown);
  return aus_date_text_parse (text, reading->order);
}

G_GNUC_PRINTF (2, 3)
static void
add_fault (AusClinicalRow *row, const char *format, ...)
{
  va_list arguments;

  if (row->faults->len > 0)
    g_string_append_c (row->faults, ' ');
  va_start (arguments, format);
  g_string_append_vprintf (row->faults, format, arguments);
  va_end (arguments);
}

/* A number is stored with a decimal point, so that it means the same to whoever reads it next. */
static char *
dup_field (const char *text, double number)
{
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  if (isnan (number) || strpbrk (text, ".,") == NULL || strchr (text, '%') != NULL)
    return g_strdup (text);
  return g_strdup (aus_ascii_number (buffer, number));
}

/* FALSE where the cell cannot be what its role says. */
static gboolean
read_cell (const Reading *reading, AusClinicalRow *row, guint column, const char *text,
           double number)
{
  AusColumnRole role = reading->table->roles[column];
  const AusField *field = aus_column_role_get_field (role);

  if (role == AUS_ROLE_FIELD)
    g_hash_table_insert (row->session->fields,
                         g_strdup (aus_table_get_column_name (reading->table->table, column)),
                         dup_field (text, number));
  if (field == NULL)
    return TRUE;

  gpointer into = field->owner == AUS_OF_PATIENT ? (gpointer) row->patient : row->session;
  g_autofree char *value = NULL;
  if (field->holds == AUS_HOLDS_NUMBER) {
    number = parse_measure (reading, aus_field_get_measure (field), text, number);
    AUS_FIELD_VALUE (double, field, into) =
        number >= field->min && number <= field->max ? number : NAN;
  } else if (field->holds == AUS_HOLDS_CHOICE) {
    AUS_FIELD_VALUE (guint, field, into) = parse_choice (reading, field, text);
    if (means_unknown (text))
      return TRUE;
  } else if (field->holds == AUS_HOLDS_DAY || field->holds == AUS_HOLDS_MOMENT) {
    value = parse_date (reading, text, number);
    if (value != NULL && field->holds == AUS_HOLDS_DAY)
      g_strdelimit (value, "T", '\0');
    aus_field_set_text (field, into, value);
  } else {
    /* A name may stand in several columns. */
    const char *first = AUS_FIELD_VALUE (char *, field, into);
    value = first != NULL ? g_strjoin (" ", first, text, NULL) : g_strdup (text);
    aus_field_set_text (field, into, value);
    return TRUE;
  }
  return aus_field_is_known (field, into);
}

static void
explain_fault (AusClinicalRow *row, const AusField *field, const char *heading, const char *text)
{
  g_autofree char *column = aus_format_excerpt (heading);
  g_autofree char *cell = aus_format_excerpt (text);

  row->unusable |= field->id == AUS_FIELD_DATE || field->id == AUS_FIELD_BRONCHODILATOR;
  if (field->holds == AUS_HOLDS_NUMBER) {
    g_autofree char *range = g_strchomp (
        g_strdup_printf ("%g–%g %s", field->min, field->max, aus_translate (field->unit)));
    add_fault (row, _ ("“%s” in the column “%s” is not a number within %s."), cell, column, range);
  } else if (field->holds == AUS_HOLDS_CHOICE) {
    g_autofree char *keys = aus_terms_dup_keys (field->choices);
    add_fault (row, _ ("“%s” in the column “%s” is none of: %s."), cell, column, keys);
  } else {
    add_fault (row, _ ("“%s” in the column “%s” is not a date."), cell, column);
  }
}

static AusClinicalRow *
read_row (const Reading *reading, guint number)
{
  const AusTable *cells = reading->table->table;
  AusClinicalRow *row = g_new0 (AusClinicalRow, 1);

  *row = (AusClinicalRow){ g_array_index (reading->table->lines, guint, number),
                           aus_patient_new (NULL), aus_session_new (0), g_string_new (NULL) };
  for (guint column = 0; column < aus_table_get_n_columns (cells); column++) {
    const char *text = aus_table_get_text (cells, number, column);

    if (text != NULL &&
        !read_cell (reading, row, column, text, aus_table_get_number (cells, number, column)))
      explain_fault (row, aus_column_role_get_field (reading->table->roles[column]),
                     aus_table_get_column_name (cells, column), text);
  }
  if (row->patient->identifier == NULL) {
    row->unusable = TRUE;
    g_string_assign (row->faults, _ ("The row names no patient."));
  }
  return row;
}

static void
free_row (gpointer data)
{
  AusClinicalRow *row = data;

  aus_patient_free (row->patient);
  aus_session_free (row->session);
  g_string_free (row->faults, TRUE);
  g_free (row);
}

static AusDateOrder
get_heading_order (const char *heading)
{
  g_autofree char *word = aus_words_squeeze (heading);

  if (strstr (word, "ddmmyy") != NULL)
    return AUS_DATE_ORDER_DAY_FIRST;
  return strstr (word, "mmddyy") != NULL ? AUS_DATE_ORDER_MONTH_FIRST : AUS_DATE_ORDER_UNKNOWN;
}

/* One date such as 25/03/2026 settles the order for all, unless another says the opposite. */
static gboolean
settle_date_order (Reading *reading, GError **error)
{
  const AusClinicalTable *table = reading->table;
  gboolean proven[AUS_DATE_ORDER_MONTH_FIRST + 1] = { FALSE };
  const char *doubtful = NULL;
  guint line = 0;

  for (guint column = 0; column < aus_table_get_n_columns (table->table); column++) {
    const AusField *field = aus_column_role_get_field (table->roles[column]);

    if (field == NULL || (field->holds != AUS_HOLDS_DAY && field->holds != AUS_HOLDS_MOMENT))
      continue;
    proven[get_heading_order (aus_table_get_column_name (table->table, column))] = TRUE;
    for (guint row = 0; row < aus_table_get_n_rows (table->table); row++) {
      const char *text = aus_table_get_text (table->table, row, column);
      g_autofree char *date = text ? aus_date_text_parse (text, AUS_DATE_ORDER_UNKNOWN) : NULL;
      g_autofree char *either = text ? aus_date_text_parse (text, AUS_DATE_ORDER_DAY_FIRST) : NULL;

      if (date != NULL)
        proven[aus_date_text_get_order (text)] = TRUE;
      if (date == NULL && either != NULL && doubtful == NULL) {
        doubtful = text;
        line = g_array_index (table->lines, guint, row);
      }
    }
  }
  if (proven[AUS_DATE_ORDER_DAY_FIRST] != proven[AUS_DATE_ORDER_MONTH_FIRST])
    reading->order =
        proven[AUS_DATE_ORDER_DAY_FIRST] ? AUS_DATE_ORDER_DAY_FIRST : AUS_DATE_ORDER_MONTH_FIRST;
  return doubtful == NULL || reading->order != AUS_DATE_ORDER_UNKNOWN ||
         aus_format_fail (error, AUS_FORMAT_ERROR_AMBIGUOUS, table->name, line,
                          _ ("day and month cannot be told apart in “%s”"), doubtful);
}

static void
survey_columns (Reading *reading)
{
  const AusClinicalTable *table = reading->table;

  int percent = aus_clinical_table_find_role (table, AUS_ROLE_OF (FEV1_PERCENT));

  for (guint i = 0; i < AUS_N_MEASURES; i++) {
    int column =
        aus_clinical_table_find_role (table, AUS_ROLE_KNOWN + aus_field_of_measure (i)->id);
    if (column >= 0)
      reading->factors[i] = find_factor (i, aus_table_get_column_name (table->table, column));
  }
  reading->percent_is_fraction = percent >= 0;
  for (guint row = 0; percent >= 0 && row < aus_table_get_n_rows (table->table); row++)
    if (aus_table_get_number (table->table, row, percent) > 2.5)
      reading->percent_is_fraction = FALSE;
}

/* Spanish has M for mujer beside H or V, and M for masculino beside F. */
static gboolean
settle_sex (Reading *reading, GError **error)
{
  const AusClinicalTable *table = reading->table;
  int column = aus_clinical_table_find_role (table, AUS_ROLE_OF (SEX));
  gboolean has_m = FALSE, has_f = FALSE;

  reading->m_is_female = table->sex_of_m == AUS_SEX_FEMALE;
  if (column < 0 || table->sex_of_m != AUS_SEX_UNKNOWN)
    return TRUE;
  for (guint row = 0; row < aus_table_get_n_rows (table->table); row++) {
    const char *text = aus_table_get_text (table->table, row, column);
    g_autofree char *word = aus_words_squeeze (text != NULL ? text : "");

    has_m |= g_str_equal (word, "m");
    has_f |= aus_words_include ("f femenino feminino", word);
    reading->m_is_female |= aus_words_include ("h v hombre varon", word);
  }

  g_autofree char *heading = aus_words_squeeze (aus_table_get_column_name (table->table, column));

  return !has_m || has_f || reading->m_is_female || !aus_words_include ("sexo genero", heading) ||
         aus_format_fail (error, AUS_FORMAT_ERROR_SEX, table->name, 0,
                          _ ("M may stand for mujer or for masculino"));
}

static gboolean
check_rivals (const AusClinicalTable *table, GError **error)
{
  if (table->rivals[0] < 0)
    return TRUE;

  g_autofree char *first =
      aus_format_excerpt (aus_table_get_column_name (table->table, table->rivals[0]));
  g_autofree char *second =
      aus_format_excerpt (aus_table_get_column_name (table->table, table->rivals[1]));

  return aus_format_fail (error, AUS_FORMAT_ERROR_COLUMNS, table->name, 0,
                          _ ("either “%s” or “%s” may be the column for “%s”"), first, second,
                          aus_column_role_get_name (table->roles[table->rivals[0]]));
}

GPtrArray *
aus_clinical_table_dup_rows (const AusClinicalTable *table, GError **error)
{
  Reading reading = { table, table->date_order };

  if (aus_clinical_table_find_role (table, AUS_ROLE_PATIENT) < 0) {
    aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, table->name, 0,
                     _ ("no column is known to hold the patient’s identifier"));
    return NULL;
  }
  if (aus_table_get_n_rows (table->table) == 0) {
    aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, table->name, 0,
                     _ ("the table has no rows below its header"));
    return NULL;
  }
  if (!check_rivals (table, error) || !settle_sex (&reading, error) ||
      (reading.order == AUS_DATE_ORDER_UNKNOWN && !settle_date_order (&reading, error)))
    return NULL;
  survey_columns (&reading);

  GPtrArray *rows = g_ptr_array_new_with_free_func (free_row);
  for (guint i = 0; i < aus_table_get_n_rows (table->table); i++)
    g_ptr_array_add (rows, read_row (&reading, i));
  return rows;
}
