/* The page that stands alone: who, what was heard, where, and what changed. */
#include "aus-report-sheet.h"

#include "aus-field.h"
#include "aus-text.h"

/* In points. Together with ten key indices, these fit on Letter paper. */
#define LETTERHEAD_HEIGHT 34
#define LOGO_WIDTH 110
#define NAME_HEIGHT 32
#define FACTS_HEIGHT 52
#define LEAST_IMPRESSION_HEIGHT 54
#define SIGNATURE_HEIGHT 40
#define KEY_INDICES_HEIGHT 222
#define VISIT_HEIGHT 540
#define HAND_LINE_HEIGHT 21

#define MAX_HAND_LINES 8

static void
add_letterhead (const AusReportSheet *sheet)
{
  const AusTheme *theme = aus_theme_get_print ();
  cairo_surface_t *logo = sheet->content->logo;
  const char *clinic = sheet->content->clinic;
  AusRect rect;
  cairo_t *cr = aus_document_add_box (sheet->document, LETTERHEAD_HEIGHT, &rect);
  double right = rect.x + rect.width, middle = rect.y + rect.height / 2 - 2;
  AusRect title = aus_draw_text (
      cr, theme, rect.x, middle, _ ("Lung sound report"),
      (AusTextStyle){ 0, 0.5, 18 / theme->font_size, 0.55 * rect.width, .bold = TRUE });

  if (logo != NULL) {
    double width = cairo_image_surface_get_width (logo),
           height = cairo_image_surface_get_height (logo);
    double scale = MIN (LOGO_WIDTH / width, (rect.height - 4) / height);

    right -= scale * width;
    aus_draw_image (cr, logo,
                    (AusRect){ right, middle - scale * height / 2, scale * width, scale * height },
                    CAIRO_FILTER_GOOD);
    right -= 8;
  }
  if (clinic != NULL) {
    AusTextStyle style = { 1,    0.5, 9.5 / theme->font_size, right - title.x - title.width - 12,
                           TRUE, TRUE };

    while (style.scale > 0.8 && aus_measure_text (cr, theme, clinic, style).height > rect.height)
      style.scale *= 0.9;
    style.wrap = aus_measure_text (cr, theme, clinic, style).height <= rect.height;
    aus_draw_text (cr, theme, right, middle, clinic, style);
  }
  aus_document_add_rule (sheet->document);
}

static char *
dup_measures (const AusReportSheet *sheet, AusMeasure first, AusMeasure last)
{
  GString *text = g_string_new (NULL);

  for (AusMeasure measure = first; measure <= last; measure++) {
    const AusField *info = aus_field_of_measure (measure);
    double value =
        aus_session_get_measure (sheet->visit->session, sheet->content->patient, measure);
    gboolean litres = measure == AUS_MEASURE_FEV1 || measure == AUS_MEASURE_FVC;

    if (isnan (value))
      continue;

    g_autofree char *number =
        litres ? g_strdup_printf ("%.2f", value) : g_strdup_printf ("%g", round (10 * value) / 10);
    aus_report_append_take (text, " · ",
                            g_strdup_printf ("%s\u00a0%s%s%s", _ (info->name), number,
                                             *info->unit != '\0' ? "\u00a0" : "",
                                             aus_translate (info->unit)));
  }
  return g_string_free (text, FALSE);
}

static char *
dup_patient_facts (const AusReportSheet *sheet)
{
  const AusPatient *patient = sheet->content->patient;
  double age_years = aus_session_get_measure (sheet->visit->session, patient, AUS_MEASURE_AGE);
  GString *text = g_string_new (patient->name != NULL ? patient->identifier : NULL);

  if (patient->sex != AUS_SEX_UNKNOWN)
    aus_report_append (text, " · ", aus_sex_get_name (patient->sex));
  if (!isnan (age_years))
    aus_report_append_take (text, " · ", aus_format_age (age_years));
  if (patient->birth_date != NULL) {
    g_autofree char *born = aus_format_date (patient->birth_date);
    aus_report_append_take (text, " · ", g_strdup_printf (_ ("Born %s"), born));
  }
  aus_report_append_take (text, "\n",
                          dup_measures (sheet, AUS_MEASURE_HEIGHT, AUS_MEASURE_PACK_YEARS));
  return g_string_free (text, FALSE);
}

/* "FEV1 1.07 L (48 % of predicted)", or whichever half is known. */
static char *
dup_fev1 (const AusReportSheet *sheet)
{
  double percent = sheet->visit->session->measures[AUS_MEASURE_FEV1_PERCENT];
  g_autofree char *volume = dup_measures (sheet, AUS_MEASURE_FEV1, AUS_MEASURE_FEV1);

  if (isnan (percent) || *volume == '\0')
    return dup_measures (sheet, AUS_MEASURE_FEV1, AUS_MEASURE_FEV1_PERCENT);
  /* Translators: "FEV1 1.07 L (48 % of predicted)". */
  return g_strdup_printf (_ ("%s (%.0f %% of predicted)"), volume, percent);
}

static char *
dup_visit_facts (const AusReportSheet *sheet)
{
  const char *diagnosis = sheet->visit->session->diagnosis;
  GString *text = g_string_new (NULL);

  if (diagnosis != NULL)
    g_string_printf (text, _ ("Diagnosis or group: %s"), diagnosis);
  aus_report_append_take (text, "\n", dup_fev1 (sheet));
  aus_report_append_take (text, "\n", dup_measures (sheet, AUS_MEASURE_FVC, AUS_MEASURE_LAA950));
  if (sheet->visit->devices != NULL)
    aus_report_append_take (text, "\n",
                            g_strdup_printf (_ ("Stethoscope: %s"), sheet->visit->devices));
  return g_string_free (text, FALSE);
}

static void
add_facts (const AusReportSheet *sheet)
{
  const AusPatient *patient = sheet->content->patient;
  g_autofree char *title = aus_report_dup_visit_title (sheet->content, sheet->visit);
  /* The mark keeps a right-to-left name at the margin, where it would run up against the date. */
  g_autofree char *name = patient->name != NULL
                              ? g_strconcat ("\u200e", patient->name, NULL)
                              : g_strdup_printf (_ ("Patient %s"), patient->identifier);
  g_autofree char *of_patient = dup_patient_facts (sheet);
  g_autofree char *of_visit = dup_visit_facts (sheet);

  aus_document_begin_column (sheet->document, 0.5);
  aus_sheet_add_within (sheet, _ ("Patient"), AUS_PROSE_STRONG, name, NAME_HEIGHT);
  aus_sheet_add_within (sheet, _ ("Patient"), AUS_PROSE_BODY, of_patient, FACTS_HEIGHT);
  aus_document_begin_column (sheet->document, 0.5);
  aus_document_add_text (sheet->document, AUS_PROSE_STRONG, title);
  aus_sheet_add_within (sheet, _ ("Visit"), AUS_PROSE_BODY, of_visit, FACTS_HEIGHT + 22);
  aus_document_end_columns (sheet->document);
}

/* For an impression written by hand. */
static void
add_hand_lines (AusDocument *document)
{
  const AusTheme *theme = aus_theme_get_print ();

  for (guint i = 0; i < MAX_HAND_LINES &&
                    aus_document_get_room (document) >= HAND_LINE_HEIGHT + SIGNATURE_HEIGHT;
       i++) {
    AusRect rect;
    cairo_t *cr = aus_document_add_box (document, HAND_LINE_HEIGHT, &rect);

    aus_draw_line (cr, rect.x, rect.y + rect.height, rect.x + rect.width, rect.y + rect.height,
                   theme->grid, theme->line_width);
  }
}

static void
add_signature (AusDocument *document)
{
  const AusTheme *theme = aus_theme_get_print ();
  const char *captions[] = { _ ("Clinician"), _ ("Signature"), C_ ("signing", "Date") };
  static const double edges[] = { 0, 0.38, 0.8, 1.03 };
  AusRect rect;
  cairo_t *cr = aus_document_add_box (document, aus_document_get_room (document), &rect);
  double y = rect.y + rect.height - 1.6 * theme->font_size;

  for (guint i = 0; i < G_N_ELEMENTS (captions); i++) {
    double x = rect.x + edges[i] * rect.width;

    aus_draw_line (cr, x, y, rect.x + (edges[i + 1] - 0.03) * rect.width, y, theme->dim,
                   theme->line_width);
    aus_draw_text (cr, theme, x, y + 1, captions[i], (AusTextStyle){ .color = theme->dim });
  }
}

/* The clinical table's further columns, by name. */
static char *
dup_fields (const AusSession *session)
{
  g_autoptr (GList) names =
      g_list_sort (g_hash_table_get_keys (session->fields), (GCompareFunc) g_utf8_collate);
  GString *text = g_string_new (NULL);

  for (const GList *link = names; link != NULL; link = link->next)
    aus_report_append_take (
        text, " · ",
        g_strdup_printf ("%s: %s", (const char *) link->data,
                         (const char *) g_hash_table_lookup (session->fields, link->data)));
  return g_string_free (text, FALSE);
}

static void
add_section (AusDocument *document, const char *heading, const char *text)
{
  if (text == NULL || *text == '\0')
    return;
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, heading);
  aus_document_add_text (document, AUS_PROSE_BODY, text);
}

/* Where they fit on the first page, and leave room to write an impression by hand. */
static void
add_remarks (const AusReportSheet *sheet, const char *heading, const char *text)
{
  AusDocument *document = sheet->document;

  if (text == NULL || *text == '\0')
    return;
  if (aus_document_measure_text (document, AUS_PROSE_BODY, text) + 2 * LEAST_IMPRESSION_HEIGHT +
          SIGNATURE_HEIGHT +
          aus_document_measure_text (document, AUS_PROSE_BODY, sheet->visit->session->impression) <=
      aus_document_get_room (document))
    add_section (document, heading, text);
  else
    aus_sheet_put_off (sheet, heading, text);
}

void
aus_report_add_front (AusDocument *document, const AusReportContent *content)
{
  g_autoptr (GPtrArray) overflow = g_ptr_array_new_with_free_func (g_free);
  AusReportSheet sheet = { document, content, content->visits->pdata[0], content->earlier,
                           overflow };
  const AusSession *session = sheet.visit->session;
  g_autofree char *fields = dup_fields (session);

  add_letterhead (&sheet);
  add_facts (&sheet);
  aus_sheet_add_findings (&sheet, KEY_INDICES_HEIGHT + LEAST_IMPRESSION_HEIGHT + SIGNATURE_HEIGHT);
  aus_report_add_key_indices (document, content, sheet.visit, sheet.earlier,
                              aus_document_get_room (document) - LEAST_IMPRESSION_HEIGHT -
                                  SIGNATURE_HEIGHT);
  add_remarks (&sheet, _ ("Notes on the patient"), content->patient->notes);
  add_remarks (&sheet, _ ("Further clinical data"), fields);
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, _ ("Clinician’s impression"));
  if (content->options.anonymous)
    aus_document_add_text (
        document, AUS_PROSE_NOTE,
        _ ("This copy leaves out the name, dates, file names and all free text."));
  aus_sheet_add_within (&sheet, _ ("Clinician’s impression"), AUS_PROSE_BODY, session->impression,
                        aus_document_get_room (document) - SIGNATURE_HEIGHT);
  if (session->impression == NULL && !content->options.anonymous)
    add_hand_lines (document);
  add_signature (document);

  if (overflow->len > 0)
    aus_document_add_text (document, AUS_PROSE_HEADING, _ ("Continued from page 1"));
  for (guint i = 0; i < overflow->len; i += 2)
    add_section (document, overflow->pdata[i], overflow->pdata[i + 1]);
}

void
aus_report_add_visit (AusDocument *document, const AusReportContent *content,
                      const AusSummary *visit)
{
  AusReportSheet sheet = { document, content, visit };
  g_autofree char *title = aus_report_dup_visit_title (content, visit);
  /* Translators: a date, or "Visit 1". */
  g_autofree char *heading = g_strdup_printf (_ ("Another visit: %s"), title);
  g_autofree char *facts = dup_visit_facts (&sheet);
  g_autofree char *fields = dup_fields (visit->session);

  aus_document_keep_together (document,
                              visit->channels->len > 0 ? VISIT_HEIGHT : VISIT_HEIGHT / 4.0);
  aus_document_add_text (document, AUS_PROSE_HEADING, heading);
  aus_document_add_text (document, AUS_PROSE_BODY, facts);
  aus_sheet_add_findings (&sheet, 0);
  aus_report_add_key_indices (document, content, visit, NULL, INFINITY);
  add_section (document, _ ("Clinician’s impression"), visit->session->impression);
  add_section (document, _ ("Further clinical data"), fields);
}
