/* The tables of indices: a visit's few, and every site's all. */
#include "aus-report-range.h"
#include "aus-report-words.h"
#include "aus-text.h"

#define ROW_HEIGHT 13.6
#define BAR_WIDTH 64
#define SITES_A_TABLE 6

static AusProse
get_style (const AusReference *range, double value)
{
  return aus_reference_flag (range, value) != 0 ? AUS_PROSE_STRONG : AUS_PROSE_BODY;
}

static char *
dup_spread (const AusSummary *visit, const AusIndex *index)
{
  AusReference spread = { .low = INFINITY, .high = -INFINITY, .may_flag = TRUE };

  for (guint i = 0; i < visit->channels->len; i++) {
    const AusSummaryChannel *channel = visit->channels->pdata[i];

    if (aus_summary_is_typical (visit, channel)) {
      spread.low = fmin (spread.low, aus_results_get (channel->results, index->key));
      spread.high = fmax (spread.high, aus_results_get (channel->results, index->key));
    }
  }

  g_autofree char *low = aus_index_format (index, spread.low);
  g_autofree char *high = aus_index_format (index, spread.high);
  return g_str_equal (low, high) ? NULL : aus_report_range_dup_text (&spread, index);
}

static guint
count_typical (const AusSummary *visit)
{
  guint n = 0;

  for (guint i = 0; i < visit->channels->len; i++)
    n += aus_summary_is_typical (visit, visit->channels->pdata[i]);
  return n;
}

static char *
dup_key_note (const AusSummary *visit)
{
  guint n = count_typical (visit);
  GString *note = g_string_new (NULL);

  if (n > 1 || n < visit->n_usable)
    g_string_printf (
        note, ngettext ("The median of %u recording.", "The median of %u recordings.", n), n);
  if (n < visit->n_usable) {
    g_autofree char *device = aus_recording_dup_device_name (visit->typical);
    aus_report_append_take (
        note, " ",
        device == NULL || g_str_equal (device, visit->devices)
            ? g_strdup (_ ("Those of poor quality are left out."))
            : g_strdup_printf (
                  _ ("Those of poor quality, and those not made with “%s”, are left out."),
                  device));
  }
  aus_report_append (note, " ", aus_report_get_marks_key ());
  return g_string_free (note, FALSE);
}

void
aus_report_add_key_indices (AusDocument *document, const AusReportContent *content,
                            const AusSummary *visit)
{
  if (visit->typical == NULL)
    return;

  gboolean several = count_typical (visit) > 1;
  AusDocumentColumn columns[5] = { { _ ("Index") }, { several ? _ ("Median") : _ ("Value"), 1 } };
  AusReportCells cells = aus_report_cells_begin ();
  guint n_columns = 2, n_rows = 0;

  if (several)
    columns[n_columns++] = (AusDocumentColumn){ _ ("Across sites"), 1 };
  columns[n_columns++] = (AusDocumentColumn){ _ ("Reference"), 1 };
  columns[n_columns++] = (AusDocumentColumn){ "", 0, BAR_WIDTH };

  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);
    gboolean provisional = FALSE;
    double value = index->flags & AUS_INDEX_HEADLINE
                       ? aus_summary_get_median (visit, index->key, &provisional)
                       : NAN;

    /* A rate belongs to the patient, and an added sound is often at a few sites only. */
    if (index->group == AUS_GROUP_VITALS && !isnan (value))
      value = aus_summary_get_rate (visit, index->key);
    if (isnan (value) || (several && index->group == AUS_GROUP_SOUNDS))
      continue;

    AusReference range = aus_report_range_find (content, visit, visit->typical, index);
    aus_report_cells_add (&cells, AUS_PROSE_BODY, aus_index_get_name (index));
    aus_report_cells_take (&cells, AUS_PROSE_STRONG,
                           aus_report_dup_value (index, value, provisional, &range));
    if (several)
      aus_report_cells_take (&cells, AUS_PROSE_BODY, dup_spread (visit, index));
    aus_report_cells_take (&cells, AUS_PROSE_BODY, aus_report_range_dup_text (&range, index));
    aus_report_cells_take_figure (&cells, aus_report_range_figure_new (&range, value));
    n_rows++;
  }

  g_autofree char *note = n_rows > 0 ? dup_key_note (visit) : NULL;
  aus_document_add_text (document, AUS_PROSE_SUBHEADING,
                         n_rows > 0 ? _ ("Key indices against their references") : NULL);
  aus_report_cells_end (&cells, document, columns, n_columns);
  aus_document_add_text (document, AUS_PROSE_FOOTNOTE, note);
}

typedef struct {
  const AusReportContent *content;
  const AusSummary *visit;
  const AusSummaryChannel *const *channels;
  guint n;
  GPtrArray *reasons; /* for missing values, numbered in the cells */
} Part;

static gboolean
is_shown (const Part *part, const AusIndex *index)
{
  if (index->flags & (AUS_INDEX_HIDDEN | AUS_INDEX_INSPIRATION | AUS_INDEX_EXPIRATION))
    return FALSE;
  for (guint c = 0; c < part->n; c++)
    if (!isnan (aus_results_get (part->channels[c]->results, index->key)) ||
        (index->flags & AUS_INDEX_HEADLINE))
      return TRUE;
  return FALSE;
}

static void
add_index_row (const Part *part, AusReportCells *cells, const AusIndex *index)
{
  AusIndex bare = *index;
  g_autofree char *shared = NULL;

  bare.unit = "";
  aus_report_cells_take (
      cells, AUS_PROSE_BODY,
      *index->unit != '\0'
          ? g_strdup_printf ("%s (%s)", aus_index_get_name (index), aus_translate (index->unit))
          : g_strdup (aus_index_get_name (index)));
  for (guint c = 0; c < part->n; c++) {
    const AusSummaryChannel *channel = part->channels[c];
    const AusValue *value = aus_results_lookup (channel->results, index->key);
    AusReference range =
        aus_report_range_find (part->content, part->visit, channel->recording, index);
    g_autofree char *range_text = aus_report_range_dup_text (&range, index);

    if (c == 0)
      shared = g_steal_pointer (&range_text);
    else if (g_strcmp0 (shared, range_text) != 0)
      aus_set_text (&shared, _ ("varies"));
    if (value == NULL)
      aus_report_cells_add (cells, AUS_PROSE_BODY, "–");
    else if (value->missing != NULL)
      aus_report_cells_add_missing (cells, part->reasons, value->missing);
    else
      aus_report_cells_take (
          cells, get_style (&range, value->value),
          aus_report_dup_value (&bare, value->value, value->provisional, &range));
  }
  aus_report_cells_add (cells, AUS_PROSE_NOTE, shared);
}

static void
add_part (AusDocument *document, const Part *part)
{
  AusDocumentColumn columns[SITES_A_TABLE + 2] = { { _ ("Index"), 0, 158 } };
  AusReportCells cells = aus_report_cells_begin ();
  const AusIndex *last = NULL;

  for (guint c = 0; c < part->n; c++)
    columns[c + 1] = (AusDocumentColumn){ part->channels[c]->title, 1 };
  columns[part->n + 1] = (AusDocumentColumn){ _ ("Reference"), 1, 76 };
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);

    if (!is_shown (part, index))
      continue;
    if (last == NULL || last->group != index->group)
      aus_report_cells_add_band (&cells, aus_translate (aus_group_get_info (index->group)->name),
                                 part->n + 2);
    add_index_row (part, &cells, index);
    last = index;
  }
  aus_report_cells_end (&cells, document, columns, part->n + 2);
}

void
aus_report_add_indices (AusDocument *document, const AusReportContent *content,
                        const AusSummary *visit)
{
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();
  g_autoptr (GPtrArray) reasons = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) note = g_string_new (aus_report_get_marks_key ());
  g_autofree char *title = aus_report_dup_visit_title (content, visit);
  /* Translators: a date, or "Visit 1". */
  g_autofree char *heading = g_strdup_printf (_ ("All indices: %s"), title);

  for (guint i = 0; i < visit->channels->len; i++) {
    AusSummaryChannel *channel = visit->channels->pdata[i];
    if (channel->unusable == NULL && channel->results != NULL)
      g_ptr_array_add (channels, channel);
  }
  if (channels->len == 0)
    return;

  guint n_parts = (channels->len + SITES_A_TABLE - 1) / SITES_A_TABLE;
  guint width = (channels->len + n_parts - 1) / n_parts;
  aus_document_keep_together (document, 12 * ROW_HEIGHT);
  aus_document_add_text (document, AUS_PROSE_HEADING, heading);
  for (guint first = 0; first < channels->len; first += width) {
    aus_document_keep_together (document, 8 * ROW_HEIGHT);
    add_part (document,
              &(Part){ content, visit, (const AusSummaryChannel *const *) channels->pdata + first,
                       MIN (width, channels->len - first), reasons });
    aus_document_add_space (document, 4);
  }
  aus_report_append_reasons (note, reasons);
  aus_document_add_text (document, AUS_PROSE_FOOTNOTE, note->str);
}
