/* The letter: who, the impression, what was heard, what was measured, and what changed. */
#include "aus-letter-words.h"
#include "aus-report-sheet.h"
#include "aus-summary-chest.h"

/* In points. With every text at its limit, the letter still ends on a second page of US Letter. */
#define FACTS_HEIGHT 84
#define IMPRESSION_HEIGHT 440
#define HEARD_HEIGHT 200
#define EARLIER_CHEST_HEIGHT 78
#define HAND_LINE_HEIGHT 18
#define N_HAND_LINES 2

static void
add_hand_lines (AusDocument *document)
{
  const AusTheme *theme = aus_theme_get_print ();

  for (guint i = 0; i < N_HAND_LINES; i++) {
    AusRect rect;
    cairo_t *cr = aus_document_add_box (document, HAND_LINE_HEIGHT, &rect);
    double y = rect.y + rect.height - 2;

    aus_draw_line (cr, rect.x, y, rect.x + rect.width, y, theme->frame, theme->line_width / 2);
  }
}

static void
add_impression (AusDocument *document, const AusReportContent *content, double most_height)
{
  const char *text = ((const AusSummary *) content->visits->pdata[0])->session->impression;

  aus_document_add_text (document, AUS_PROSE_SUBHEADING, _ ("Impression"));
  if (content->options.anonymous)
    aus_document_add_text (
        document, AUS_PROSE_BODY,
        _ ("This copy leaves out the name, dates, file names and all free text."));
  else if (text == NULL)
    add_hand_lines (document);
  else if (!aus_document_add_cut_text (document, AUS_PROSE_BODY, text, most_height))
    aus_document_add_text (document, AUS_PROSE_STRONG,
                           _ ("The impression is cut short here. The full report has all of it."));
}

static void
add_changes (AusDocument *document, const AusReportContent *content)
{
  g_autofree char *heading = aus_letter_dup_change_heading (content);
  g_autofree char *text = aus_letter_dup_changes (content);
  g_autoptr (GArray) markers = aus_summary_list_markers (content->earlier);
  g_autoptr (AusFigure) chest =
      aus_chest_figure_new ((const AusChestMarker *) markers->data, markers->len, NULL);
  gboolean mapped = FALSE;

  for (guint i = 0; i < markers->len; i++)
    mapped |= aus_chest_can_place (g_array_index (markers, AusChestMarker, i).site);
  aus_document_keep_together (document, EARLIER_CHEST_HEIGHT + 20);
  aus_document_begin_column (document, mapped ? 0.7 : 1);
  aus_sheet_add_section (document, heading, text);
  if (mapped) {
    AusRect rect;

    aus_document_begin_column (document, 0.3);
    aus_document_add_space (document, 6);

    cairo_t *cr = aus_document_add_box (document, EARLIER_CHEST_HEIGHT, &rect);

    aus_figure_draw (chest, cr, aus_theme_get_print (), rect);
    aus_draw_text (cr, aus_theme_get_print (), rect.x + rect.width / 2, rect.y + rect.height,
                   C_ ("chest map", "Then"), (AusTextStyle){ 0.5, 1.1, .bold = TRUE });
  }
  aus_document_end_columns (document);
}

void
aus_report_add_letter (AusDocument *document, const AusReportContent *content)
{
  const AusSummary *visit = content->visits->pdata[0];
  double stretch = content->options.kind == AUS_REPORT_FULL ? INFINITY : 1;
  g_autofree char *grading = aus_letter_dup_grading (content);

  aus_sheet_add_letterhead (document, content, _ ("Lung sound report"));
  aus_sheet_add_facts (document, content, stretch * FACTS_HEIGHT);
  add_impression (document, content, stretch * IMPRESSION_HEIGHT);
  aus_sheet_add_heard (document, visit, stretch * HEARD_HEIGHT);
  aus_sheet_add_table (document, _ ("Spirometry and vital signs"),
                       aus_letter_measures_table_new (content, visit));
  aus_document_add_text (document, AUS_PROSE_BODY, grading);
  if (content->earlier != NULL)
    add_changes (document, content);
  aus_sheet_add_table (document, _ ("Key indices"), aus_letter_indices_table_new (content));
  aus_sheet_add_signature (document);
}
