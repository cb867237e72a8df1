/* The last pages: how the numbers were made, what they are compared with, and what was left out. */
#include "aus-cards.h"
#include "aus-report-range.h"
#include "aus-report-words.h"
#include "aus-text.h"

typedef void (*ChannelFunc) (const AusReportContent *content, const AusSummary *visit,
                             const AusSummaryChannel *channel, gpointer data);

static void
foreach_channel (const AusReportContent *content, ChannelFunc func, gpointer data)
{
  for (guint v = 0; v < content->visits->len; v++) {
    const AusSummary *visit = content->visits->pdata[v];
    for (guint c = 0; c < visit->channels->len; c++)
      func (content, visit, visit->channels->pdata[c], data);
  }
}

static void
list_if_left_out (const AusReportContent *content, const AusSummary *visit,
                  const AusSummaryChannel *channel, gpointer cells)
{
  if (channel->unusable == NULL)
    return;
  aus_report_cells_take (cells, AUS_PROSE_BODY, aus_report_dup_visit_title (content, visit));
  aus_report_cells_add (cells, AUS_PROSE_BODY,
                        g_str_equal (channel->title, channel->recording->name) ? "–"
                                                                               : channel->title);
  aus_report_cells_add (cells, AUS_PROSE_BODY, channel->recording->name);
  aus_report_cells_add (cells, AUS_PROSE_BODY, channel->unusable);
}

static void
add_left_out (AusDocument *document, const AusReportContent *content)
{
  const AusDocumentColumn columns[] = {
    { _ ("Visit") }, { _ ("Site") }, { _ ("Recording") }, { _ ("Reason") }
  };
  AusReportCells cells = aus_report_cells_begin ();

  foreach_channel (content, list_if_left_out, &cells);
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, _ ("Recordings left out"));
  if (cells.cells->len == 0)
    aus_document_add_text (document, AUS_PROSE_BODY, _ ("No recording was left out."));
  aus_report_cells_end (&cells, document, columns, G_N_ELEMENTS (columns));
}

/* What the report has drawn on. */
typedef struct {
  GPtrArray *ranges, *models;
} Uses;

static void
note_uses (const AusReportContent *content, const AusSummary *visit,
           const AusSummaryChannel *channel, gpointer data)
{
  Uses *uses = data;

  if (channel->unusable != NULL)
    return;
  for (guint i = 0; i < channel->findings->len; i++) {
    const AusFinding *finding = channel->findings->pdata[i];
    if (finding->model != NULL)
      aus_report_collect (uses->models, finding->model);
  }
  if (aus_labels_count (channel->results->suggestions, AUS_LABEL_INSPIRATION, AUS_LABEL_SUGGESTED) >
      0)
    aus_report_collect (uses->models, "phases");
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);

    if ((index->flags & (AUS_INDEX_HIDDEN | AUS_INDEX_INSPIRATION | AUS_INDEX_EXPIRATION)) ||
        isnan (aus_results_get (channel->results, index->key)))
      continue;

    AusReference range = aus_report_range_find (content, visit, channel->recording, index);
    g_autofree char *source = isnan (range.low) ? NULL : aus_reference_dup_source (&range);
    if (source != NULL)
      aus_report_collect (uses->ranges, source);
  }
}

static void
add_explanations (AusDocument *document)
{
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, _ ("What the key indices mean"));
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);
    g_autoptr (GString) text = g_string_new (aus_translate (index->explanation));
    g_autofree char *lead = g_strconcat (aus_index_get_name (index), ".", NULL);

    aus_report_append (text, " ", aus_translate (index->caveat));
    if (index->source != NULL)
      g_string_append_printf (text, " (%s)", index->source->brief);
    if (index->flags & AUS_INDEX_HEADLINE)
      aus_document_add_led_text (document, AUS_PROSE_NOTE, lead, text->str);
  }
}

static void
add_card (AusDocument *document, const AusCard *card)
{
  g_autofree char *heading = g_strdup_printf (_ ("Model card: %s"), aus_translate (card->name));
  g_auto (GStrv) facts = aus_card_dup_facts (card);

  aus_document_add_text (document, AUS_PROSE_SUBHEADING, heading);
  for (guint i = 0; facts[i] != NULL; i += 2) {
    g_autofree char *lead = g_strconcat (facts[i], ":", NULL);
    if (g_strcmp0 (facts[i + 1], card->command) != 0)
      aus_document_add_led_text (document, AUS_PROSE_NOTE, lead, facts[i + 1]);
  }
  for (guint first = 0, end = 0; first < card->n_figures; first = end) {
    g_autofree char *lead = g_strconcat (aus_translate (card->figures[first].test), ":", NULL);
    g_autoptr (GString) text = g_string_new (NULL);

    for (;
         end < card->n_figures && g_str_equal (card->figures[end].test, card->figures[first].test);
         end++) {
      g_autofree char *figure = aus_card_figure_dup_text (&card->figures[end]);
      aus_report_append_take (
          text, " · ", g_strdup_printf ("%s %s", aus_translate (card->figures[end].name), figure));
    }
    aus_document_add_led_text (document, AUS_PROSE_NOTE, lead, text->str);
  }
}

static void
add_list (AusDocument *document, const char *heading, const GPtrArray *texts)
{
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, texts->len > 0 ? heading : NULL);
  for (guint i = 0; i < texts->len; i++)
    aus_document_add_text (document, AUS_PROSE_NOTE, texts->pdata[i]);
}

static void
add_sources (AusDocument *document)
{
  g_autoptr (GPtrArray) citations = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < aus_catalog_get_count (); i++)
    if (aus_catalog_get (i)->source != NULL)
      aus_report_collect (citations, aus_catalog_get (i)->source->citation);
  add_list (document, _ ("Sources"), citations);
}

static void
add_program (AusDocument *document, const AusReportContent *content)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text, _ ("Made with Auscult %s, method version %u."), AUS_VERSION,
                   content->method_version);
  if (content->settings.notch_hz > 0)
    aus_report_append_take (
        text, " ",
        g_strdup_printf (_ ("Mains hum is removed at %u Hz before the bispectrum."),
                         content->settings.notch_hz));
  aus_document_add_text (document, AUS_PROSE_BODY, text->str);
}

void
aus_report_add_methods (AusDocument *document, const AusReportContent *content)
{
  g_autoptr (GPtrArray) ranges = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) models = g_ptr_array_new_with_free_func (g_free);
  gboolean any_usable = FALSE;

  for (guint v = 0; v < content->visits->len; v++)
    any_usable |= ((const AusSummary *) content->visits->pdata[v])->n_usable > 0;
  foreach_channel (content, note_uses, &(Uses){ ranges, models });
  for (guint v = 0; v < content->visits->len && !(content->options.left_out & AUS_REPORT_INDICES);
       v++) {
    g_autoptr (GPtrArray) cards = aus_report_list_classifiers (content, content->visits->pdata[v]);
    for (guint i = 0; i < cards->len; i++)
      aus_report_collect (models, ((const AusCard *) cards->pdata[i])->key);
  }

  aus_document_keep_together (document, 200);
  aus_document_add_text (document, AUS_PROSE_HEADING, _ ("Methods"));
  aus_document_add_text (
      document, AUS_PROSE_BODY,
      _ ("Each channel is analysed at 4 kHz, without the spans that a person marked "
         "as artifacts. “Confirmed” means that a person labelled the sound or "
         "accepted it. “Suggested” means that the program found it and nobody has "
         "checked. The indices depend on the stethoscope more than on disease, and "
         "none of them is a diagnosis."));
  add_program (document, content);
  add_left_out (document, content);
  if (any_usable) {
    add_explanations (document);
    add_list (document, _ ("Reference ranges"), ranges);
    for (guint i = 0; i < models->len; i++)
      if (aus_cards_lookup (models->pdata[i]) != NULL)
        add_card (document, aus_cards_lookup (models->pdata[i]));
    add_sources (document);
  }
}
