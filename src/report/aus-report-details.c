/* What the full report says of a visit beyond the letter. */
#include "aus-letter-words.h"
#include "aus-report-sheet.h"
#include "aus-report-words.h"
#include "aus-summary-text.h"

/* In points. */
#define VISIT_HEIGHT 320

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

static const char *
get_excuse (const AusSummaryChannel *channel)
{
  for (guint i = 0; i < channel->findings->len; i++) {
    const AusFinding *finding = channel->findings->pdata[i];
    if (finding->kind == AUS_FINDING_EXCLUDED || finding->kind == AUS_FINDING_NOT_JUDGED)
      return finding->detail != NULL ? finding->detail : finding->text;
  }
  return _ ("No model has listened to it");
}

/* A row a site: what stands for it and who says so, or why nothing does. */
static void
add_places (AusDocument *document, const AusSummary *visit)
{
  const AusDocumentColumn columns[] = { { _ ("Site") }, { _ ("Finding") }, { _ ("Source") } };
  AusReportCells cells = aus_report_cells_begin ();

  for (guint i = 0; i < visit->places->len; i++) {
    const AusSummaryPlace *place = visit->places->pdata[i];

    aus_report_cells_add (&cells, AUS_PROSE_BODY, place->title);
    aus_report_cells_take (&cells, place->confirmed != 0 ? AUS_PROSE_STRONG : AUS_PROSE_BODY,
                           aus_summary_place_dup_text (place));
    aus_report_cells_add (&cells, AUS_PROSE_BODY,
                          place->said      ? _ ("The clinician")
                          : !place->judged ? get_excuse (visit->channels->pdata[place->first])
                          : place->confirmed != 0 ? _ ("A person’s labels")
                                                  : _ ("The program"));
  }
  aus_document_add_text (document, AUS_PROSE_SUBHEADING,
                         visit->places->len > 0 ? _ ("Findings by site") : NULL);
  aus_report_cells_end (&cells, document, columns, G_N_ELEMENTS (columns));
}

static void
add_rest (AusDocument *document, const AusReportContent *content, const AusSummary *visit)
{
  g_autofree char *fields = dup_fields (visit->session);

  add_places (document, visit);
  aus_report_add_key_indices (document, content, visit);
  aus_sheet_add_section (document, _ ("Further clinical data"), fields);
}

void
aus_report_add_details (AusDocument *document, const AusReportContent *content)
{
  add_rest (document, content, content->visits->pdata[0]);
  aus_sheet_add_section (document, _ ("Notes on the patient"), content->patient->notes);
}

void
aus_report_add_visit (AusDocument *document, const AusReportContent *content,
                      const AusSummary *visit)
{
  g_autofree char *title = aus_report_dup_visit_title (content, visit);

  /* Translators: a date, or "Visit 1". */
  g_autofree char *heading = g_strdup_printf (_ ("Another visit: %s"), title);
  g_autofree char *facts = aus_letter_dup_visit_facts (visit);

  aus_document_keep_together (document, visit->places->len > 0 ? VISIT_HEIGHT : VISIT_HEIGHT / 2.0);
  aus_document_add_text (document, AUS_PROSE_HEADING, heading);
  aus_document_add_text (document, AUS_PROSE_BODY, facts);
  aus_sheet_add_section (document, _ ("Impression"), visit->session->impression);
  aus_sheet_add_heard (document, visit, INFINITY);
  aus_sheet_add_table (document, _ ("Spirometry and vital signs"),
                       aus_letter_measures_table_new (content, visit));
  add_rest (document, content, visit);
}
