#include "aus-letter-words.h"
#include "aus-report-words.h"

static AusPaper
get_paper (AusReportPaper paper)
{
  return paper == AUS_REPORT_PAPER_A4       ? AUS_PAPER_A4
         : paper == AUS_REPORT_PAPER_LETTER ? AUS_PAPER_LETTER
                                            : AUS_PAPER_LOCAL;
}

AusDocument *
aus_report_lay_out (const AusReportContent *content, GError **error)
{
  const AusPatient *patient = content->patient;
  AusReportSection left_out = content->options.left_out;
  g_autofree char *title = g_strdup_printf (_ ("Lung sound report: %s"), patient->identifier);
  g_autoptr (AusDocument) document = aus_document_new (title, get_paper (content->options.paper));
  g_autofree char *footer = aus_letter_dup_disclaimer ();
  g_autofree char *status = aus_letter_dup_status (content);
  g_autoptr (GString) who = g_string_new (patient->identifier);

  aus_report_append (who, " · ", patient->name);
  aus_document_set_running_text (document, who->str, status, footer);
  if (content->options.kind == AUS_REPORT_PATIENT)
    aus_report_add_plain_page (document, content);
  else
    aus_report_add_letter (document, content);
  if (content->options.kind != AUS_REPORT_FULL)
    return g_steal_pointer (&document);

  for (guint i = 0; i < content->visits->len; i++) {
    const AusSummary *visit = content->visits->pdata[i];

    if (i == 0)
      aus_report_add_details (document, content);
    else
      aus_report_add_visit (document, content, visit);
    if (!(left_out & AUS_REPORT_SITES) && !aus_report_add_sites (document, content, visit, error))
      return NULL;
    if (!(left_out & AUS_REPORT_INDICES)) {
      aus_report_add_indices (document, content, visit);
      aus_report_add_classes (document, content, visit);
    }
  }
  if (!(left_out & AUS_REPORT_METHODS))
    aus_report_add_methods (document, content);
  return g_steal_pointer (&document);
}
