#include "aus-letter-words.h"

#include "aus-report-range.h"
#include "aus-report-words.h"
#include "aus-session-clinical.h"
#include "aus-summary-changes.h"
#include "aus-summary-text.h"
#include "aus-text.h"

char *
aus_letter_dup_name (const AusReportContent *content)
{
  const AusPatient *patient = content->patient;

  return patient->name != NULL ? g_strdup (patient->name)
                               : g_strdup_printf (_ ("Patient %s"), patient->identifier);
}

char *
aus_letter_dup_patient_facts (const AusReportContent *content)
{
  const AusPatient *patient = content->patient;
  const AusSummary *visit = content->visits->pdata[0];
  double age_years = aus_session_get_measure (visit->session, patient, AUS_MEASURE_AGE);
  GString *text = g_string_new (patient->name != NULL ? patient->identifier : NULL);
  g_autoptr (GString) build = g_string_new (NULL);
  g_autofree char *born = aus_format_date (patient->birth_date);

  if (patient->sex != AUS_SEX_UNKNOWN)
    aus_report_append (text, " · ", aus_sex_get_name (patient->sex));
  if (!isnan (age_years))
    aus_report_append_take (text, " · ", aus_format_age (age_years));
  if (patient->birth_date != NULL)
    aus_report_append_take (text, " · ", g_strdup_printf (_ ("Born %s"), born));
  for (AusMeasure measure = AUS_MEASURE_HEIGHT; measure <= AUS_MEASURE_PACK_YEARS; measure++)
    aus_report_append_take (
        build, " · ",
        aus_measure_dup_phrase (measure,
                                aus_session_get_measure (visit->session, patient, measure)));
  aus_report_append (text, "\n", build->str);
  return g_string_free (text, text->len == 0);
}

char *
aus_letter_dup_visit_facts (const AusSummary *visit)
{
  GString *text = g_string_new (NULL);

  if (visit->session->diagnosis != NULL)
    g_string_printf (text, _ ("Diagnosis: %s"), visit->session->diagnosis);
  if (visit->session->medication != NULL)
    aus_report_append_take (text, "\n",
                            g_strdup_printf (_ ("Medication: %s"), visit->session->medication));
  if (visit->devices != NULL)
    aus_report_append_take (text, "\n", g_strdup_printf (_ ("Stethoscope: %s"), visit->devices));
  return g_string_free (text, text->len == 0);
}

AusResultTable *
aus_letter_measures_table_new (const AusReportContent *content, const AusSummary *visit)
{
  const AusSummary *visits[3] = { visit };
  g_auto (GStrv) names = g_new0 (char *, G_N_ELEMENTS (visits) + 1);
  guint n = 1;

  if (visit == content->visits->pdata[0] && content->earlier != NULL)
    visits[n++] = content->earlier;
  for (guint v = 0; v < n; v++)
    names[v] = aus_report_dup_visit_title (content, visits[v]);
  return aus_measures_table_new (visits, (const char *const *) names, n);
}

char *
aus_letter_dup_grading (const AusReportContent *content)
{
  const AusSession *session = ((const AusSummary *) content->visits->pdata[0])->session;
  g_autofree char *gold = aus_session_dup_gold (session, content->patient);
  g_autofree char *response =
      content->before != NULL ? aus_session_dup_response (content->before->session, session) : NULL;
  GString *text = g_string_new (NULL);

  if (gold != NULL)
    g_string_printf (text, _ ("Airflow obstruction: %s."), gold);
  if (response != NULL)
    aus_report_append_take (text, "\n",
                            g_strdup_printf (_ ("Response to the bronchodilator: %s"), response));
  return g_string_free (text, text->len == 0);
}

char *
aus_letter_dup_change_heading (const AusReportContent *content)
{
  g_autofree char *when =
      content->earlier != NULL ? aus_report_dup_visit_title (content, content->earlier) : NULL;

  /* Translators: a date, or "Visit 1". */
  return when != NULL ? g_strdup_printf (_ ("What changed since %s"), when) : NULL;
}

char *
aus_letter_dup_changes (const AusReportContent *content)
{
  if (content->earlier == NULL)
    return NULL;

  g_auto (GStrv) sounds =
      aus_summary_dup_sound_changes (content->visits->pdata[0], content->earlier);
  GString *text = g_string_new (NULL);

  aus_report_append_take (
      text, "\n", aus_summary_dup_measure_changes (content->visits->pdata[0], content->earlier));
  aus_report_append_take (text, "\n", g_strjoinv ("\n", sounds));
  aus_report_append_take (text, "\n", aus_index_changes_dup_text (&content->indices));
  return g_string_free (text, FALSE);
}

/* Only a range that is fit to judge by belongs in a letter. */
static void
add_references (const AusReportContent *content, AusResultTable *table)
{
  const AusSummary *visit = content->visits->pdata[0];
  AusReference ranges[AUS_N_KEY_INDICES];
  gboolean any = FALSE;

  for (guint k = 0; k < AUS_N_KEY_INDICES; k++) {
    ranges[k] = aus_report_range_find (content, visit, visit->typical, aus_key_index_get (k));
    any |= ranges[k].may_flag;
  }
  for (guint k = 0; k < AUS_N_KEY_INDICES; k++) {
    AusResultCell *cell = &g_array_index (table->cells, AusResultCell, 1 + k);
    const char *arrow = aus_report_get_arrow (&ranges[k], content->indices.keys[k].now.value);
    g_autofree char *marked = g_strconcat (arrow, cell->text, NULL);

    cell->text = g_string_chunk_insert (table->strings, marked);
    if (*arrow != '\0')
      aus_result_table_remark (table, _ ("▲ ▼ Outside the reference."));
  }
  if (any)
    aus_result_table_add (table, _ ("Reference"), NULL);
  for (guint k = 0; k < AUS_N_KEY_INDICES && any; k++) {
    g_autofree char *low = aus_key_index_format (k, ranges[k].low);
    g_autofree char *high = aus_key_index_format (k, ranges[k].high);

    aus_result_table_take (
        table, ranges[k].may_flag ? g_strdup_printf ("%s–%s", low, high) : g_strdup ("–"), NULL);
  }
}

AusResultTable *
aus_letter_indices_table_new (const AusReportContent *content)
{
  g_autofree char *now = aus_report_dup_visit_title (content, content->visits->pdata[0]);
  g_autofree char *then =
      content->earlier != NULL ? aus_report_dup_visit_title (content, content->earlier) : NULL;
  AusResultTable *table =
      aus_index_changes_table_new (&content->indices, (const char *[]){ now, then });

  if (table != NULL) {
    add_references (content, table);
    aus_result_table_remark (table,
                             _ ("These are research measures, and depend on the stethoscope."));
  }
  return table;
}

char *
aus_letter_dup_disclaimer (void)
{
  return g_strdup_printf (_ ("Auscult %s is research software, not a certified medical device."),
                          AUS_VERSION);
}

char *
aus_letter_dup_status (const AusReportContent *content)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = g_date_time_format (now, "%F");
  g_autofree char *date = aus_format_date (today);
  GString *status =
      g_string_new (content->patient->synthetic ? _ ("Synthetic demo patient") : NULL);

  if (!content->options.anonymous)
    /* Translators: the date on which a report was made. */
    aus_report_append_take (status, " · ", g_strdup_printf (_ ("Made on %s"), date));
  return g_string_free (status, status->len == 0);
}

/* Takes @text. */
static void
append_section (GString *letter, const char *heading, char *text)
{
  if (text != NULL && *text != '\0')
    g_string_append_printf (letter, "\n\n%s\n%s", heading, text);
  g_free (text);
}

/* The first row of the table, a value a line, since columns do not survive pasting. */
static char *
dup_measure_lines (const AusReportContent *content)
{
  const AusSummary *visit = content->visits->pdata[0];
  g_autoptr (AusResultTable) table = aus_measures_table_new (&visit, (const char *[]){ "" }, 1);
  GString *text = g_string_new (NULL);

  for (guint c = 1; table != NULL && c < table->columns->len; c++)
    aus_report_append_take (text, "\n",
                            g_strdup_printf ("%s: %s",
                                             aus_result_table_get_column (table, c)->title,
                                             aus_result_table_get_text (table, 0, c)));
  aus_report_append (text, "\n", table != NULL ? table->caption : NULL);
  aus_report_append_take (text, "\n", aus_letter_dup_grading (content));
  return g_string_free (text, FALSE);
}

char *
aus_letter_dup_text (const AusReportContent *content)
{
  const AusSummary *visit = content->visits->pdata[0];
  g_autofree char *since = aus_letter_dup_change_heading (content);
  GString *text = g_string_new (_ ("Lung sound report"));

  aus_report_append_take (text, " · ", aus_report_dup_visit_title (content, visit));
  aus_report_append_take (text, "\n", aus_letter_dup_name (content));
  aus_report_append_take (text, "\n", aus_letter_dup_patient_facts (content));
  aus_report_append_take (text, "\n", aus_letter_dup_visit_facts (visit));
  append_section (text, _ ("Impression"), g_strdup (visit->session->impression));
  append_section (text, _ ("What was heard"), aus_summary_dup_headline (visit));
  append_section (text, _ ("Spirometry and vital signs"), dup_measure_lines (content));
  append_section (text, since, aus_letter_dup_changes (content));
  aus_report_append_take (text, "\n\n", aus_letter_dup_disclaimer ());
  aus_report_append_take (text, "\n", aus_letter_dup_status (content));
  return g_string_free (g_string_append_c (text, '\n'), FALSE);
}
