/* Each site in pictures, two to a page. */
#include "aus-classify.h"
#include "aus-lanes.h"
#include "aus-report-range.h"
#include "aus-report-words.h"
#include "aus-text.h"

/* In points. */
#define TIMELINE_HEIGHT 186
#define LEAST_TIMELINE_HEIGHT 138
#define PLOTS_HEIGHT 114
#define SPARE_HEIGHT 6 /* for a second site with more words than the first */
#define GAP 3
#define CLOSER 2
#define FIGURE_FONT_SIZE 6

#define OWN_PREFIX "own:"

static AusTheme
get_figure_theme (void)
{
  AusTheme theme = *aus_theme_get_print ();

  theme.font_size = FIGURE_FONT_SIZE;
  return theme;
}

static char *
dup_sounds (const AusSummaryChannel *channel, gboolean confirmed)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < channel->findings->len; i++) {
    const AusFinding *finding = channel->findings->pdata[i];
    if (aus_finding_is_sound (finding) && !finding->confirmed == !confirmed)
      aus_report_append_finding (text, " ", finding);
  }
  return g_string_free (text, FALSE);
}

/* Good quality is no news, and goes in the small print. */
static gboolean
is_small_print (const AusSummaryChannel *channel, const AusFinding *finding)
{
  return finding->kind == AUS_FINDING_QUALITY && channel->results->quality == AUS_QUALITY_GOOD;
}

static char *
dup_other_findings (const AusSummaryChannel *channel, gboolean said)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < channel->findings->len; i++) {
    const AusFinding *finding = channel->findings->pdata[i];
    if (!aus_finding_is_sound (finding) && finding->kind != AUS_FINDING_BREATHING_RATE &&

        !(said && (finding->kind == AUS_FINDING_SCREEN || finding->kind == AUS_FINDING_CLEAR)) &&
        !is_small_print (channel, finding))
      aus_report_append_finding (text, " ", finding);
  }
  for (guint i = 0; i < channel->results->classifications->len; i++) {
    const AusClassification *answer = channel->results->classifications->pdata[i];

    if (g_str_has_prefix (answer->model, OWN_PREFIX) && answer->label != NULL &&
        !answer->experimental) {
      g_autofree char *words = aus_classification_dup_text (answer);
      /* Translators: the name of a model that the user trained, and its answer. */
      aus_report_append_take (
          text, " ",
          g_strdup_printf (_ ("Own model “%s”: %s."), answer->model + strlen (OWN_PREFIX), words));
    }
  }
  return g_string_free (text, FALSE);
}

static char *
dup_origin (const AusSummaryChannel *channel)
{
  const AusRecording *recording = channel->recording;
  g_autofree char *warnings = g_strdup (recording->warnings);
  GString *text = g_string_new (recording->name);

  if (recording->n_channels > 1)
    aus_report_append_take (text, " · ", g_strdup_printf (_ ("Channel %u"), channel->channel));
  aus_report_append_take (text, " · ", aus_format_clock (recording->duration_s, 1));
  aus_report_append_take (text, " · ", aus_recording_dup_device_name (recording));
  for (guint i = 0; i < channel->findings->len; i++)
    if (is_small_print (channel, channel->findings->pdata[i]))
      aus_report_append (text, " · ", ((const AusFinding *) channel->findings->pdata[i])->text);
  aus_report_append (text, " · ", warnings != NULL ? g_strdelimit (warnings, "\n", ' ') : NULL);
  for (guint i = 0; i < channel->results->warnings->len; i++)
    aus_report_append (text, " · ", aus_translate (channel->results->warnings->pdata[i]));
  aus_report_append (text, " · ", recording->notes);
  return g_string_free (text, FALSE);
}

static void
draw_values (const AusReportContent *content, const AusSummary *visit,
             const AusSummaryChannel *channel, cairo_t *cr, AusRect rect)
{
  const AusTheme *theme = aus_theme_get_print ();
  guint n = 0, row = 0;

  for (guint i = 0; i < aus_catalog_get_count (); i++)
    n += (aus_catalog_get (i)->flags & AUS_INDEX_HEADLINE) != 0;
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);

    if (!(index->flags & AUS_INDEX_HEADLINE))
      continue;

    const AusValue *found = aus_results_lookup (channel->results, index->key);
    double value = found != NULL ? found->value : NAN, step = rect.height / n,
           y = rect.y + step * row++;
    AusReference range = aus_report_range_find (content, visit, channel->recording, index);
    g_autofree char *text =
        aus_report_dup_value (index, value, found != NULL && found->provisional, &range);
    AusTextStyle style = { 1, 0.5, .bold = aus_reference_flag (&range, value) != 0 };
    double width = aus_measure_text (cr, theme, text, style).width;

    aus_draw_text (cr, theme, rect.x, y + step / 2, aus_index_get_name (index),
                   (AusTextStyle){ 0, 0.5, .max_width = rect.width - width - 4 });
    aus_draw_text (cr, theme, rect.x + rect.width, y + step / 2, text, style);
    aus_draw_line (cr, rect.x, y + step, rect.x + rect.width, y + step, theme->grid, 0.4);
  }
}

static void
add_plots (AusDocument *document, const AusReportContent *content, const AusSummary *visit,
           const AusSummaryChannel *channel, const AusSitePictures *pictures)
{
  AusTheme theme = get_figure_theme ();
  AusFigure *plots[] = { aus_figure_ref (pictures->bispectrum),
                         aus_figure_ref (pictures->portrait) };
  g_autoptr (AusFigure) pair = aus_figure_new_grid ("", plots, G_N_ELEMENTS (plots), 2);
  AusRect rect;
  cairo_t *cr = aus_document_add_box (document, PLOTS_HEIGHT, &rect);
  double split = 0.66 * rect.width;

  aus_figure_draw (pair, cr, &theme, (AusRect){ rect.x, rect.y, split - 8, rect.height });
  draw_values (content, visit, channel, cr,
               (AusRect){ rect.x + split, rect.y + 2, rect.width - split, rect.height - 6 });
}

/* Returns the height that the words above a site's pictures take; with @dry, adds nothing. */
static double
add_words (AusDocument *document, const AusSummary *visit, const AusSummaryChannel *channel,
           gboolean dry)
{
  const AusSummaryPlace *place = aus_summary_find_site (visit, channel->site);
  gboolean said = place != NULL && place->said;
  struct {
    AusProse style;
    const char *lead;
    char *text;
    gboolean plain; /* bold is for what a person vouches for */
  } parts[] = {
    { AUS_PROSE_SUBHEADING, NULL, g_strdup (channel->title) },
    { AUS_PROSE_BODY, _ ("The clinician’s finding:"),
      said ? aus_site_finding_dup_name (&place->heard) : g_strdup ("") },
    { AUS_PROSE_BODY, said ? _ ("Labelled:") : _ ("Confirmed:"), dup_sounds (channel, TRUE) },
    { AUS_PROSE_BODY, said ? _ ("The program had suggested:") : _ ("Suggested:"),
      dup_sounds (channel, FALSE), TRUE },
    { AUS_PROSE_BODY, NULL, dup_other_findings (channel, said) },
    { AUS_PROSE_NOTE, NULL, dup_origin (channel) },
  };
  double height = 0;

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++) {
    g_autofree char *text = parts[i].text;
    g_autofree char *whole =
        parts[i].lead != NULL ? g_strjoin (" ", parts[i].lead, text, NULL) : NULL;

    if (*text == '\0')
      continue;
    height +=
        aus_document_measure_text (document, parts[i].style, whole != NULL ? whole : text) - CLOSER;
    if (dry)
      continue;
    if (parts[i].lead != NULL && !parts[i].plain)
      aus_document_add_led_text (document, parts[i].style, parts[i].lead, text);
    else
      aus_document_add_text (document, parts[i].style, whole != NULL ? whole : text);
    aus_document_add_space (document, -CLOSER);
  }
  return height;
}

static void
add_site (AusDocument *document, const AusReportContent *content, const AusSummary *visit,
          const AusSummaryChannel *channel, const AusSitePictures *pictures)
{
  double rest = add_words (document, visit, channel, TRUE) + 3 * GAP + PLOTS_HEIGHT;
  AusRect rect;

  aus_document_keep_together (document, rest + LEAST_TIMELINE_HEIGHT);

  /* The first of two on a page leaves half of the room to the second. */
  double room = aus_document_get_room (document);
  double share = room >= 2 * (rest + LEAST_TIMELINE_HEIGHT) ? room / 2 - SPARE_HEIGHT : room;
  double height = CLAMP (share - rest, LEAST_TIMELINE_HEIGHT, TIMELINE_HEIGHT);
  AusTheme theme = get_figure_theme ();

  add_words (document, visit, channel, FALSE);
  aus_document_add_space (document, GAP);

  cairo_t *cr = aus_document_add_box (document, height, &rect);
  aus_figure_draw (pictures->timeline, cr, &theme, rect);
  aus_document_add_space (document, GAP);
  add_plots (document, content, visit, channel, pictures);
  aus_document_add_space (document, GAP);
}

/* What the letters in narrow labels stand for. */
static char *
dup_labels_key (const AusSummary *visit)
{
  GString *key =
      g_string_new (_ ("A filled label is a person’s. A dashed one, and a value with *, is the "
                       "program’s suggestion."));
  const char *separator = "\n";
  guint kinds = 0;

  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];
    const AusLabels *sets[] = { channel->labels,
                                channel->results != NULL ? channel->results->suggestions : NULL };

    for (guint s = 0; s < G_N_ELEMENTS (sets); s++)
      for (guint k = 0; sets[s] != NULL && k < sets[s]->n; k++)
        kinds |= 1u << sets[s]->items[k].kind;
  }
  for (AusLabelKind kind = 0; kind < AUS_LABEL_OTHER; kind++) {
    if (kinds & (1u << kind)) {
      g_string_append_printf (key, "%s%s\u00a0%s", separator,
                              aus_label_kind_get_abbreviation (kind),
                              aus_label_kind_get_name (kind));
      separator = " · ";
    }
  }
  return g_string_free (key, FALSE);
}

gboolean
aus_report_add_sites (AusDocument *document, const AusReportContent *content,
                      const AusSummary *visit, GError **error)
{
  g_autofree char *title = aus_report_dup_visit_title (content, visit);
  /* Translators: a date, or "Visit 1". */
  g_autofree char *heading = g_strdup_printf (_ ("Site by site: %s"), title);
  g_autofree char *key = dup_labels_key (visit);

  if (visit->n_usable == 0)
    return TRUE;
  aus_document_keep_together (document, 2 * TIMELINE_HEIGHT);
  aus_document_add_text (document, AUS_PROSE_HEADING, heading);
  aus_document_add_text (document, AUS_PROSE_FOOTNOTE, key);
  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];
    AusSitePictures pictures;

    if (channel->unusable != NULL || channel->results == NULL)
      continue;
    if (!content->make_pictures (visit, channel, &pictures, content->data, error))
      return FALSE;
    add_site (document, content, visit, channel, &pictures);
    aus_figure_unref (pictures.timeline);
    aus_figure_unref (pictures.bispectrum);
    aus_figure_unref (pictures.portrait);
  }
  return TRUE;
}
