#include "aus-report-words.h"
#include "aus-text.h"

static AusPaper
get_paper (AusReportPaper paper)
{
  return paper == AUS_REPORT_PAPER_A4       ? AUS_PAPER_A4
         : paper == AUS_REPORT_PAPER_LETTER ? AUS_PAPER_LETTER
                                            : AUS_PAPER_LOCAL;
}

static char *
dup_made (void)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = g_date_time_format (now, "%F");
  g_autofree char *date = aus_format_date (today);

  /* Translators: the date on which a report was made. */
  return g_strdup_printf (_ ("Made on %s"), date);
}

AusDocument *
aus_report_lay_out (const AusReportContent *content, GError **error)
{
  const AusPatient *patient = content->patient;
  AusReportSection left_out = content->options.left_out;
  g_autofree char *title = g_strdup_printf (_ ("Lung sound report: %s"), patient->identifier);
  g_autoptr (AusDocument) document = aus_document_new (title, get_paper (content->options.paper));
  g_autofree char *footer = g_strdup_printf (
      _ ("Auscult %s is research software, not a certified medical device."), AUS_VERSION);
  g_autoptr (GString) who = g_string_new (patient->identifier);
  g_autoptr (GString) status = g_string_new (NULL);

  aus_report_append (who, " · ", patient->name);
  aus_report_append (status, " · ", patient->synthetic ? _ ("Synthetic demo patient") : NULL);
  aus_report_append_take (status, " · ", content->options.anonymous ? NULL : dup_made ());
  aus_document_set_running_text (document, who->str, status->str, footer);

  for (guint i = 0; i < content->visits->len; i++) {
    const AusSummary *visit = content->visits->pdata[i];

    if (i == 0)
      aus_report_add_front (document, content);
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
