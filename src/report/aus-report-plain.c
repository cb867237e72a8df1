/* The page for the patient, in plain words. It tells only what a person has confirmed. */
#include "aus-letter-words.h"
#include "aus-report-sheet.h"
#include "aus-report-words.h"
#include "aus-session-clinical.h"
#include "aus-summary-chest.h"
#include "aus-summary-text.h"

/* In points. */
#define CHEST_HEIGHT 150
#define NAME_HEIGHT 36
#define MEDICATION_HEIGHT 54

/* Two good blows of one person can differ by this much. */
#define REPEATABLE_L 0.15

static const char *
explain (AusLabelKind sound)
{
  switch (sound) {
  case AUS_LABEL_STRIDOR:
    return _ ("A harsh, high sound from the throat or the windpipe, heard when the way for air is "
              "narrow there.");
  case AUS_LABEL_WHEEZE:
    return _ ("A whistling sound, heard when air passes through narrowed airways.");
  case AUS_LABEL_RHONCHI:
    return _ ("A low, snoring sound, often from mucus in the larger airways.");
  case AUS_LABEL_CRACKLE:
    return _ ("Short popping sounds, heard when small airways open or air passes through fluid.");
  case AUS_LABEL_RUB:
    return _ ("A creaking sound, heard when the linings of the lung rub together.");
  case AUS_LABEL_BRONCHIAL:
    return _ ("Breathing that sounds louder and harsher than usual in that place.");
  case AUS_LABEL_DIMINISHED:
    return _ ("Breathing that sounds quieter than usual in that place.");
  default:
    return "";
  }
}

/* The markers of what a person vouches for, and no others. */
static GArray *
list_confirmed (const AusSummary *visit)
{
  GArray *markers = aus_summary_list_markers (visit);

  for (guint i = markers->len; i-- > 0;) {
    AusChestMarker *marker = &g_array_index (markers, AusChestMarker, i);

    marker->sounds = marker->confirmed;
    if (marker->sounds == 0 && !((const AusSummaryPlace *) visit->places->pdata[i])->said)
      g_array_remove_index (markers, i);
  }
  return markers;
}

static void
add_heard (AusDocument *document, const AusSummary *visit)
{
  g_autoptr (GArray) markers = list_confirmed (visit);
  g_autoptr (AusFigure) chest =
      aus_chest_figure_new_keyed ((const AusChestMarker *) markers->data, markers->len);
  gboolean mapped = FALSE;
  guint sounds = 0;

  for (guint i = 0; i < markers->len; i++) {
    sounds |= g_array_index (markers, AusChestMarker, i).sounds;
    mapped |= aus_chest_can_place (g_array_index (markers, AusChestMarker, i).site);
  }
  aus_document_add_text (document, AUS_PROSE_HEADING,
                         visit->places->len > 0 ? _ ("What we heard") : NULL);
  aus_document_begin_column (document, mapped ? 0.55 : 1);
  if (markers->len > 0 && sounds == 0)
    aus_document_add_text (document, AUS_PROSE_LARGE,
                           _ ("Your breathing sounded normal in the places that we checked."));
  AUS_FOR_EACH_SOUND (info) {
    g_autofree char *lead = g_strconcat (_ (info->name), ":", NULL);

    if (sounds & AUS_KIND_BIT (info->kind))
      aus_document_add_led_text (document, AUS_PROSE_LARGE, lead, explain (info->kind));
  }
  if (aus_summary_count_unconfirmed (visit) > 0 || (markers->len == 0 && visit->places->len > 0))
    aus_document_add_text (
        document, AUS_PROSE_LARGE,
        _ ("Recordings that your clinician has not checked yet are left out of this page."));
  if (mapped) {
    aus_document_begin_column (document, 0.45);
    aus_document_add_figure (document, chest, CHEST_HEIGHT, NULL);
  }
  aus_document_end_columns (document);
}

static char *
dup_trend (const AusSession *now, const AusSession *then)
{
  double change = now->measures[AUS_MEASURE_FEV1] - then->measures[AUS_MEASURE_FEV1];

  if (isnan (change) || (now->bronchodilator == AUS_BRONCHODILATOR_AFTER) !=
                            (then->bronchodilator == AUS_BRONCHODILATOR_AFTER))
    return NULL;
  return g_strdup_printf (fabs (change) <= REPEATABLE_L
                              ? _ ("That is about the same as last time (%.2f litres).")
                          : change < 0 ? _ ("That is less than last time (%.2f litres).")
                                       : _ ("That is more than last time (%.2f litres)."),
                          then->measures[AUS_MEASURE_FEV1]);
}

static void
add_tests (AusDocument *document, const AusReportContent *content, const AusSession *session)
{
  const double *value = session->measures;
  g_autoptr (GString) text = g_string_new (NULL);

  if (!isnan (value[AUS_MEASURE_FEV1]))
    g_string_printf (text, _ ("You blew out %.2f litres of air in the first second."),
                     value[AUS_MEASURE_FEV1]);
  if (content->earlier != NULL)
    aus_report_append_take (text, " ", dup_trend (session, content->earlier->session));
  if (!isnan (value[AUS_MEASURE_FEV1_PERCENT]))
    aus_report_append_take (
        text, "\n",
        g_strdup_printf (
            _ ("Your blow was %.0f %% of what is expected for your age, height and sex."),
            value[AUS_MEASURE_FEV1_PERCENT]));
  if (!isnan (value[AUS_MEASURE_SPO2]))
    aus_report_append_take (text, "\n",
                            g_strdup_printf (_ ("The oxygen level of your blood was %.0f %%."),
                                             value[AUS_MEASURE_SPO2]));
  aus_document_add_text (document, AUS_PROSE_HEADING,
                         text->len > 0 ? _ ("Your breathing tests") : NULL);
  aus_document_add_text (document, AUS_PROSE_LARGE, text->str);
}

void
aus_report_add_plain_page (AusDocument *document, const AusReportContent *content)
{
  const AusSummary *visit = content->visits->pdata[0];
  g_autofree char *name = aus_letter_dup_name (content);
  g_autofree char *title = aus_report_dup_visit_title (content, visit);
  g_autofree char *who = g_strconcat ("\u200e", title, " · ", name, NULL);

  aus_sheet_add_letterhead (document, content, _ ("Your lung check"));
  aus_document_add_cut_text (document, AUS_PROSE_LARGE, who, NAME_HEIGHT);
  add_heard (document, visit);
  add_tests (document, content, visit->session);
  if (visit->session->medication != NULL) {
    aus_document_add_text (document, AUS_PROSE_HEADING, _ ("Your medicines, as we have them"));
    aus_document_add_cut_text (document, AUS_PROSE_LARGE, visit->session->medication,
                               MEDICATION_HEIGHT);
  }
  aus_document_add_text (document, AUS_PROSE_HEADING, _ ("What this means"));
  aus_document_add_text (
      document, AUS_PROSE_LARGE,
      _ ("Sounds alone do not make a diagnosis. Ask your clinician what they mean for you. If your "
         "breathing suddenly gets worse, get medical help at once."));
  aus_sheet_add_signature (document);
}
