#include "aus-report-sheet.h"

#include "aus-letter-words.h"
#include "aus-report-words.h"
#include "aus-summary-chest.h"
#include "aus-summary-text.h"

/* In points. */
#define LETTERHEAD_HEIGHT 34
#define LOGO_WIDTH 110
#define CHEST_HEIGHT 156
#define TABLE_HEIGHT 90

/* Of the page, so that a table of two columns does not stretch across it. */
#define COLUMN_SHARE 0.17

void
aus_sheet_add_letterhead (AusDocument *document, const AusReportContent *content,
                          const char *heading)
{
  const AusTheme *theme = aus_theme_get_print ();
  cairo_surface_t *logo = content->logo;
  const char *clinic = content->clinic;
  AusRect rect;
  cairo_t *cr = aus_document_add_box (document, LETTERHEAD_HEIGHT, &rect);
  double right = rect.x + rect.width, middle = rect.y + rect.height / 2 - 2;
  AusRect title = aus_draw_text (
      cr, theme, rect.x, middle, heading,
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
  aus_document_add_rule (document);
}

void
aus_sheet_add_facts (AusDocument *document, const AusReportContent *content, double most_height)
{
  const AusSummary *visit = content->visits->pdata[0];
  g_autofree char *name = aus_letter_dup_name (content);
  g_autofree char *title = aus_report_dup_visit_title (content, visit);
  g_autofree char *of_patient = aus_letter_dup_patient_facts (content);
  g_autofree char *of_visit = aus_letter_dup_visit_facts (visit);

  /* The mark keeps a right-to-left name at the margin, where it would run up against the date. */
  g_autofree char *marked = g_strconcat ("\u200e", name, NULL);

  aus_document_begin_column (document, 0.5);
  aus_document_add_cut_text (document, AUS_PROSE_STRONG, marked, most_height / 2);
  aus_document_add_space (document, -3);
  aus_document_add_cut_text (document, AUS_PROSE_BODY, of_patient, most_height / 2);
  aus_document_begin_column (document, 0.5);
  aus_document_add_text (document, AUS_PROSE_STRONG, title);
  aus_document_add_space (document, -3);
  aus_document_add_cut_text (document, AUS_PROSE_BODY, of_visit, most_height);
  aus_document_end_columns (document);
}

void
aus_sheet_add_heard (AusDocument *document, const AusSummary *visit, double most_height)
{
  g_autofree char *confirmed = aus_summary_dup_confirmed (visit);
  g_autofree char *suggested = aus_summary_dup_suggested (visit);
  g_autofree char *remarks = aus_summary_dup_remarks (visit);
  g_autofree char *unplaced = aus_summary_dup_unplaced (visit);
  g_autoptr (AusFigure) chest = aus_summary_chest_new (visit);
  gboolean mapped = FALSE;

  for (guint i = 0; i < visit->places->len; i++)
    mapped |= aus_chest_can_place (((const AusSummaryPlace *) visit->places->pdata[i])->heard.site);
  aus_document_keep_together (document, mapped ? CHEST_HEIGHT + 10 : 0);
  aus_document_begin_column (document, mapped ? 0.5 : 1);
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, _ ("What was heard"));
  aus_document_add_cut_text (document, AUS_PROSE_STRONG, confirmed, most_height / 2);
  aus_document_add_cut_text (document, AUS_PROSE_BODY, suggested, most_height / 3);
  aus_document_add_text (document, AUS_PROSE_BODY, remarks);
  if (mapped) {
    aus_document_add_text (document, AUS_PROSE_BODY, unplaced);
    aus_document_begin_column (document, 0.5);
    aus_document_add_space (document, 6);
    aus_document_add_figure (document, chest, CHEST_HEIGHT, NULL);
  }
  aus_document_end_columns (document);
}

void
aus_sheet_add_table (AusDocument *document, const char *heading, AusResultTable *table)
{
  if (table == NULL)
    return;

  g_autoptr (AusResultTable) owned = table;
  guint n = table->columns->len;
  g_autofree AusDocumentColumn *columns = g_new0 (AusDocumentColumn, n);
  AusReportCells cells = aus_report_cells_begin ();

  for (guint c = 0; c < n; c++)
    columns[c] = (AusDocumentColumn){ aus_result_table_get_column (table, c)->title, c > 0 };
  for (guint i = 0; i < table->cells->len; i++) {
    const AusResultCell *cell = aus_result_table_get_cell (table, i / n, i % n);

    aus_report_cells_add (&cells, cell->mark != AUS_MARK_NONE ? AUS_PROSE_STRONG : AUS_PROSE_BODY,
                          cell->text);
  }
  aus_document_keep_together (document, TABLE_HEIGHT);
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, heading);
  aus_document_begin_column (document, MIN (COLUMN_SHARE * n, 1));
  aus_report_cells_end (&cells, document, columns, n);
  aus_document_end_columns (document);
  aus_document_add_space (document, -2);
  aus_document_add_text (document, AUS_PROSE_FOOTNOTE, owned->caption);
}

void
aus_sheet_add_section (AusDocument *document, const char *heading, const char *text)
{
  if (text == NULL || *text == '\0')
    return;
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, heading);
  aus_document_add_text (document, AUS_PROSE_BODY, text);
}

void
aus_sheet_add_signature (AusDocument *document)
{
  const AusTheme *theme = aus_theme_get_print ();
  const char *captions[] = { _ ("Clinician"), _ ("Signature"), C_ ("signing", "Date") };
  static const double edges[] = { 0, 0.38, 0.8, 1.03 };
  AusRect rect;

  aus_document_keep_together (document, AUS_SIGNATURE_HEIGHT);

  cairo_t *cr = aus_document_add_box (document, aus_document_get_room (document), &rect);
  double y = rect.y + rect.height - 1.6 * theme->font_size;

  for (guint i = 0; i < G_N_ELEMENTS (captions); i++) {
    double x = rect.x + edges[i] * rect.width;

    aus_draw_line (cr, x, y, rect.x + (edges[i + 1] - 0.03) * rect.width, y, theme->dim,
                   theme->line_width);
    aus_draw_text (cr, theme, x, y + 1, captions[i], (AusTextStyle){ .color = theme->dim });
  }
}
