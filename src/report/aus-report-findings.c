/* The middle of a summary page: what was heard, where, and what changed. */
#include "aus-report-sheet.h"

/* In points. */
#define CHEST_HEIGHT 138
#define LEAST_HEIGHT 204
#define CHANGE_HEIGHT 96
#define HEADLINE_PADDING 7
#define HEADLINE_SIZE 11.5

static void
add_headline (const AusReportSheet *sheet)
{
  const AusTheme *theme = aus_theme_get_print ();
  g_autofree char *headline = aus_summary_dup_headline (sheet->visit);
  AusRect rect;
  cairo_t *cr = aus_document_add_box (sheet->document, 3, &rect);
  AusTextStyle style = {
    0, 0, HEADLINE_SIZE / theme->font_size, rect.width - 3 * HEADLINE_PADDING, TRUE, TRUE
  };

  while (aus_measure_text (cr, theme, headline, style).height > 4.4 * HEADLINE_SIZE)
    style.scale *= 0.92;
  cr = aus_document_add_box (
      sheet->document, aus_measure_text (cr, theme, headline, style).height + 2 * HEADLINE_PADDING,
      &rect);
  aus_draw_fill (cr, rect, aus_color_mix (theme->background, theme->accent, 0.09));
  aus_draw_fill (cr, (AusRect){ rect.x, rect.y, 3, rect.height }, theme->accent);
  aus_draw_text (cr, theme, rect.x + 1.7 * HEADLINE_PADDING, rect.y + HEADLINE_PADDING, headline,
                 style);
  aus_document_add_space (sheet->document, 4);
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

/* A line for each reason why channels were not judged, with their places. */
static void
append_excuses (GString *text, const AusSummary *visit)
{
  g_autoptr (GPtrArray) excuses = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < visit->channels->len; i++)
    if (!((const AusSummaryChannel *) visit->channels->pdata[i])->judged)
      aus_report_collect (excuses, get_excuse (visit->channels->pdata[i]));
  for (guint e = 0; e < excuses->len; e++) {
    const char *excuse = excuses->pdata[e];
    g_autoptr (GPtrArray) channels = g_ptr_array_new ();

    for (guint i = 0; i < visit->channels->len; i++) {
      AusSummaryChannel *channel = visit->channels->pdata[i];
      if (!channel->judged && g_str_equal (get_excuse (channel), excuse))
        g_ptr_array_add (channels, channel);
    }

    const AusSummaryChannel *first = channels->pdata[0];
    g_autofree char *where =
        channels->len == 1 ? g_strdup (first->title) : aus_summary_dup_places (channels);
    /* Translators: a list of sites, and a sentence with the reason. */
    aus_report_append_take (text, "\n", g_strdup_printf (_ ("Not judged: %s. %s."), where, excuse));
  }
}

/* What was not judged, or not well. */
static char *
dup_gaps (const AusSummary *visit)
{
  GString *text = g_string_new (NULL);
  guint n_poor = 0;

  if (visit->sounds->len == 0 && visit->n_judged > 0)
    g_string_append (text, _ ("Nobody confirmed an added sound, and no clear suggestion stands."));
  append_excuses (text, visit);
  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];
    n_poor += channel->judged && channel->results != NULL &&
              channel->results->quality == AUS_QUALITY_POOR;
  }
  if (n_poor > 0)
    aus_report_append_take (
        text, "\n",
        g_strdup_printf (ngettext ("%u recording is of poor quality.",
                                   "%u recordings are of poor quality.", n_poor),
                         n_poor));
  return g_string_free (text, FALSE);
}

/* A suggestion adds nothing where a person has confirmed the sound at the same place. */
static gboolean
is_news (const AusSummary *visit, const AusSummarySound *sound)
{
  for (guint i = 0; i < sound->channels->len && !sound->confirmed; i++) {
    gboolean confirmed = FALSE;

    for (guint k = 0; k < visit->channels->len; k++)
      confirmed |= aus_summary_same_place (sound->channels->pdata[i], visit->channels->pdata[k]) &&
                   aus_summary_channel_has (visit->channels->pdata[k], sound->sound, TRUE);
    if (!confirmed)
      return TRUE;
  }
  return sound->confirmed;
}

static char *
dup_lead (const AusSummarySound *sound)
{
  /* Translators: a sound; a list of sites follows. */
  return g_strdup_printf (sound->confirmed ? _ ("%s, confirmed:") : _ ("%s, suggested:"),
                          sound->name);
}

/* The sound's phase and character, where there is most of it; NULL where that adds nothing. */
static char *
dup_character (const AusSummary *visit, guint position)
{
  const AusSummarySound *sound = visit->sounds->pdata[position];

  if (position > 0 &&
      ((const AusSummarySound *) visit->sounds->pdata[position - 1])->sound == sound->sound)
    return NULL;

  const AusSummaryChannel *channel;
  const AusFinding *finding = aus_summary_sound_find_clearest (sound, &channel);
  if (finding->detail == NULL && g_str_equal (finding->text, sound->name))
    return NULL;

  GString *text = g_string_new (NULL);
  aus_report_append_finding (text, "", finding);
  if (sound->channels->len == 1)
    return g_string_free (text, FALSE);

  g_autofree char *words = g_string_free (text, FALSE);
  /* Translators: a site, and "Expiratory wheeze, about 320 Hz". */
  return g_strdup_printf (_ ("Most at %s: %s"), channel->title, words);
}

/* As a paragraph a sound. */
static char *
dup_sounds (const AusSummary *visit)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < visit->sounds->len; i++) {
    const AusSummarySound *sound = visit->sounds->pdata[i];

    if (!is_news (visit, sound))
      continue;
    aus_report_append_take (text, "\n", dup_lead (sound));
    aus_report_append (text, " ", sound->where);
  }
  return g_string_free (text, FALSE);
}

/* Returns the height that the sounds take at most; with @dry, adds nothing. */
static double
add_sounds (const AusReportSheet *sheet, gboolean with_character, gboolean dry)
{
  double height = 0;

  for (guint i = 0; i < sheet->visit->sounds->len; i++) {
    const AusSummarySound *sound = sheet->visit->sounds->pdata[i];

    if (!is_news (sheet->visit, sound))
      continue;

    g_autofree char *lead = dup_lead (sound);
    g_autofree char *line = g_strjoin (" ", lead, sound->where, NULL);
    g_autofree char *character = with_character ? dup_character (sheet->visit, i) : NULL;

    height += aus_document_measure_text (sheet->document, AUS_PROSE_STRONG, line) +
              aus_document_measure_text (sheet->document, AUS_PROSE_NOTE, character);
    if (dry)
      continue;
    aus_document_add_led_text (sheet->document, AUS_PROSE_BODY, lead, sound->where);
    aus_document_add_space (sheet->document, character != NULL ? -3 : 0);
    aus_document_add_text (sheet->document, AUS_PROSE_NOTE, character);
  }
  return height;
}

/* In the fullest of three forms that fits in @height. */
static void
add_heard (const AusReportSheet *sheet, double height)
{
  AusDocument *document = sheet->document;
  const char *heading = _ ("What was heard, and where");
  g_autofree char *gaps = dup_gaps (sheet->visit);

  aus_document_add_text (document, AUS_PROSE_SUBHEADING, heading);
  height -= aus_document_measure_text (document, AUS_PROSE_SUBHEADING, heading);

  double room = height - aus_document_measure_text (document, AUS_PROSE_BODY, gaps);
  if (add_sounds (sheet, FALSE, TRUE) <= room) {
    add_sounds (sheet, add_sounds (sheet, TRUE, TRUE) <= room, FALSE);
    aus_document_add_text (document, AUS_PROSE_BODY, gaps);
    return;
  }

  g_autofree char *sounds = dup_sounds (sheet->visit);
  g_autoptr (GString) text = g_string_new (sounds);
  aus_report_append (text, "\n", gaps);
  aus_sheet_add_within (sheet, heading, AUS_PROSE_BODY, text->str, height);
}

static void
add_heard_and_changed (const AusReportSheet *sheet, double height)
{
  AusDocument *document = sheet->document;
  g_autofree char *heading = g_strdup (_ ("What changed"));
  g_autofree char *text = g_strdup (_ ("There is no earlier visit to compare with."));

  if (sheet->earlier != NULL) {
    g_autofree char *when = aus_report_dup_visit_title (sheet->content, sheet->earlier);
    g_auto (GStrv) changes = aus_summary_dup_changes (sheet->visit, sheet->earlier);

    g_free (heading);
    g_free (text);
    /* Translators: a date, or "Visit 1". */
    heading = g_strdup_printf (_ ("What changed since %s"), when);
    text = g_strjoinv ("\n", changes);
  }
  add_heard (sheet,
             height - aus_document_measure_text (document, AUS_PROSE_SUBHEADING, heading) -
                 MIN (aus_document_measure_text (document, AUS_PROSE_BODY, text), CHANGE_HEIGHT));
  aus_document_add_text (document, AUS_PROSE_SUBHEADING, heading);
  aus_sheet_add_within (sheet, heading, AUS_PROSE_BODY, text, CHANGE_HEIGHT);
}

static gboolean
has_suggestion (const AusSummary *visit)
{
  for (guint i = 0; i < visit->sounds->len; i++)
    if (!((const AusSummarySound *) visit->sounds->pdata[i])->confirmed)
      return TRUE;
  return FALSE;
}

static char *
dup_chest_caption (const AusSummary *visit)
{
  g_autofree char *key = aus_summary_dup_chest_key (visit);
  GString *caption = g_string_new (key);
  guint n_unplaced = 0;

  for (guint i = 0; i < visit->channels->len; i++)
    n_unplaced +=
        !aus_chest_can_place (((const AusSummaryChannel *) visit->channels->pdata[i])->site);
  if (n_unplaced == visit->channels->len)
    g_string_truncate (caption, 0);
  if (n_unplaced > 0)
    aus_report_append_take (
        caption, "\n",
        g_strdup_printf (ngettext ("%u recording has no exact site, and is not on the map.",
                                   "%u recordings have no exact site, and are not on the map.",
                                   n_unplaced),
                         n_unplaced));
  if (has_suggestion (visit))
    aus_report_append (caption, "\n",
                       _ ("A suggestion can be a false alarm: listen before you sign."));
  return g_string_free (caption, FALSE);
}

void
aus_sheet_add_findings (const AusReportSheet *sheet, double reserved)
{
  AusDocument *document = sheet->document;
  g_autoptr (AusFigure) chest = aus_summary_chest_new (sheet->visit, -1);
  g_autofree char *caption = dup_chest_caption (sheet->visit);

  add_headline (sheet);
  if (sheet->visit->channels->len == 0)
    return;

  double height = MAX (aus_document_get_room (document) - reserved, LEAST_HEIGHT);
  aus_document_begin_column (document, 0.5);
  aus_document_add_space (document, 6);
  aus_document_add_figure (document, chest, CHEST_HEIGHT, caption);
  aus_document_begin_column (document, 0.5);
  if (sheet->overflow != NULL)
    add_heard_and_changed (sheet, height);
  else
    add_heard (sheet, INFINITY);
  aus_document_end_columns (document);
}