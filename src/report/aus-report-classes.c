/* What the bundled classifiers that were asked for by name say of each site. */
#include "aus-cards.h"
#include "aus-classify.h"
#include "aus-report-words.h"
#include "aus-text.h"

#define LEAST_HEIGHT 110 /* in points: the heading, the note and a few rows */

static const AusClassification *
find_answer (const AusSummaryChannel *channel, const AusCard *card)
{
  return channel->unusable == NULL && channel->results != NULL
             ? aus_results_lookup_classification (channel->results, card->key)
             : NULL;
}

GPtrArray *
aus_report_list_classifiers (const AusReportContent *content, const AusSummary *visit)
{
  GPtrArray *cards = g_ptr_array_new ();

  for (guint m = 0; m < aus_cards_get_count (); m++) {
    for (guint i = 0; i < visit->channels->len && (content->options.classifiers & 1U << m); i++) {
      const AusClassification *answer = find_answer (visit->channels->pdata[i], aus_cards_get (m));

      if (answer != NULL && answer->label != NULL) {
        g_ptr_array_add (cards, (gpointer) aus_cards_get (m));
        break;
      }
    }
  }
  return cards;
}

static void
add_row (AusReportCells *cells, const AusSummaryChannel *channel, const GPtrArray *cards,
         GPtrArray *reasons)
{
  aus_report_cells_add (cells, AUS_PROSE_BODY, channel->title);
  for (guint m = 0; m < cards->len; m++) {
    const AusClassification *answer = find_answer (channel, cards->pdata[m]);

    if (answer == NULL)
      aus_report_cells_add (cells, AUS_PROSE_BODY, "–");
    else if (answer->label == NULL)
      aus_report_cells_add_missing (cells, reasons, answer->abstained);
    else
      aus_report_cells_take (cells, AUS_PROSE_BODY,
                             aus_findings_dup_answer (channel->findings, answer));
  }
}

void
aus_report_add_classes (AusDocument *document, const AusReportContent *content,
                        const AusSummary *visit)
{
  g_autoptr (GPtrArray) cards = aus_report_list_classifiers (content, visit);

  if (cards->len == 0)
    return;

  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) reasons = g_ptr_array_new_with_free_func (g_free);
  g_autofree AusDocumentColumn *columns = g_new0 (AusDocumentColumn, cards->len + 1);
  g_autoptr (GString) note =
      g_string_new (_ ("From the sound alone; none of these is a diagnosis."));
  AusReportCells cells = aus_report_cells_begin ();
  gboolean any_experimental = FALSE;

  columns[0] = (AusDocumentColumn){ _ ("Site") };
  for (guint m = 0; m < cards->len; m++) {
    const AusCard *card = cards->pdata[m];
    const char *name = aus_translate (card->name);

    /* Translators: the name of a model. */
    g_ptr_array_add (names, card->experimental ? g_strdup_printf (_ ("%s (experimental)"), name)
                                               : g_strdup (name));
    columns[m + 1] = (AusDocumentColumn){ names->pdata[m] };
    any_experimental |= card->experimental;
  }
  for (guint i = 0; i < visit->channels->len; i++)
    if (((const AusSummaryChannel *) visit->channels->pdata[i])->unusable == NULL)
      add_row (&cells, visit->channels->pdata[i], cards, reasons);
  if (any_experimental)
    aus_report_append (note, " ",
                       _ ("An experimental model was not clearly better than always naming the "
                          "commonest class: do not act on it."));
  aus_report_append_reasons (note, reasons);

  aus_document_keep_together (document, LEAST_HEIGHT);
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, _ ("What the classifiers say"));
  aus_report_cells_end (&cells, document, columns, cards->len + 1);
  aus_document_add_text (document, AUS_PROSE_FOOTNOTE, note->str);
}
