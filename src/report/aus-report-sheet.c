#include "aus-report-sheet.h"

void
aus_sheet_put_off (const AusReportSheet *sheet, const char *heading, const char *text)
{
  g_ptr_array_add (sheet->overflow, g_strdup (heading));
  g_ptr_array_add (sheet->overflow, g_strdup (text));
}

void
aus_sheet_add_within (const AusReportSheet *sheet, const char *heading, AusProse style,
                      const char *text, double height)
{
  if (sheet->overflow == NULL)
    aus_document_add_text (sheet->document, style, text);
  else if (!aus_document_add_cut_text (sheet->document, style, text, height))
    aus_sheet_put_off (sheet, heading, text);
}
