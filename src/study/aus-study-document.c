#include "aus-study-document.h"

#include "aus-catalog.h"
#include "aus-cohort-text.h"
#include "aus-frozen.h"
#include "aus-text.h"

/* A table this short stays on one page with its title and note. */
#define SHORT_TABLE_ROWS 14
#define ROW_HEIGHT 15.0

typedef struct {
  AusDocument *document;
  guint n_tables, n_figures;
} Writer;

static void
add_table (Writer *writer, const AusBlock *block, const AusResultTable *shown)
{
  guint n_columns = shown->columns->len, n_rows = aus_result_table_count_rows (shown);
  g_autofree AusDocumentColumn *columns = g_new0 (AusDocumentColumn, n_columns);
  g_autofree AusDocumentCell *cells = g_new0 (AusDocumentCell, shown->cells->len);
  g_autofree char *title = g_strdup_printf (_ ("Table %u. %s"), ++writer->n_tables, block->title);

  for (guint c = 0; c < n_columns; c++) {
    const AusResultColumn *column = aus_result_table_get_column (shown, c);

    columns[c] =
        (AusDocumentColumn){ column->title, column->kind == AUS_CELL_FIGURES, .carried = c == 0 };
    for (guint r = 0; r < n_rows; r++)
      cells[r * n_columns + c] =
          (AusDocumentCell){ aus_result_table_get_text (shown, r, c),
                             aus_result_table_get_cell (shown, r, c)->mark != AUS_MARK_NONE
                                 ? AUS_PROSE_STRONG
                                 : AUS_PROSE_BODY };
  }
  if (n_rows < SHORT_TABLE_ROWS)
    aus_document_keep_together (
        writer->document,
        (n_rows + 3.5) * ROW_HEIGHT +
            aus_document_measure_text (writer->document, AUS_PROSE_NOTE, block->note));
  aus_document_add_text (writer->document, AUS_PROSE_SUBHEADING, title);
  aus_document_add_table (writer->document, columns, n_columns, cells, n_rows);
  aus_document_add_text (writer->document, AUS_PROSE_NOTE, block->note);
}

static void
add_block (Writer *writer, const AusBlock *block)
{
  if (block->figure != NULL) {
    g_autofree char *title =
        g_strdup_printf (_ ("Figure %u. %s"), ++writer->n_figures, block->title);
    g_autofree char *whole = aus_figure_dup_caption (block->figure, FALSE);
    const char *caption = g_strchug (whole + strlen (block->title) + 1);
    double height =
        aus_figure_get_shape (block->figure).height_em * aus_theme_get_print ()->font_size;

    aus_document_keep_together (
        writer->document,
        height + 4 + aus_document_measure_text (writer->document, AUS_PROSE_SUBHEADING, title) +
            aus_document_measure_text (writer->document, AUS_PROSE_NOTE, caption));
    aus_document_add_text (writer->document, AUS_PROSE_SUBHEADING, title);
    aus_document_add_figure (writer->document, block->figure, height, caption);
  } else if (!block->hidden && !block->unprinted) {
    g_autoptr (AusResultTable) shown = aus_result_table_dup_shown (block->table);

    if (shown->cells->len > 0)
      add_table (writer, block, shown);
  }
}

static const char *
name_of (const AusOutcome *outcome)
{
  return aus_translate (aus_part_get_info (outcome->kind)->name);
}

static gboolean
same_cohort (const AusCohort *a, const AusCohort *b)
{
  g_autofree char *first = aus_cohort_dup_description (a);
  g_autofree char *second = aus_cohort_dup_description (b);

  return g_str_equal (first, second) &&
         aus_table_get_n_rows (a->recordings) == aus_table_get_n_rows (b->recordings);
}

/* The cohort of @first is on the first pages, and is not repeated; nor are its warnings. */
static void
add_outcome (Writer *writer, const AusOutcome *outcome, const AusOutcome *first)
{
  aus_document_keep_together (writer->document, 320);
  aus_document_add_text (writer->document, AUS_PROSE_HEADING, name_of (outcome));
  aus_document_add_text (writer->document, AUS_PROSE_BODY, outcome->finding->str);
  for (guint i = 0; i < outcome->warnings->len; i++)
    if (first->kind != AUS_PART_COHORT || outcome == first ||
        !g_ptr_array_find_with_equal_func (first->warnings, outcome->warnings->pdata[i],
                                           g_str_equal, NULL))
      aus_document_add_text (writer->document, AUS_PROSE_WARNING,
                             g_ptr_array_index (outcome->warnings, i));
  for (guint i = 0; i < outcome->blocks->len; i++) {
    const AusBlock *block = g_ptr_array_index (outcome->blocks, i);

    if (!g_str_equal (block->key, "cohort") || first->cohort == NULL ||
        outcome->kind == AUS_PART_COHORT || !same_cohort (first->cohort, outcome->cohort))
      add_block (writer, block);
  }
}

/* Each index that was analysed, once, and the papers that define them. */
static void
add_definitions (AusDocument *document, const GPtrArray *outcomes)
{
  g_autoptr (GPtrArray) explained = g_ptr_array_new ();
  g_autoptr (GPtrArray) sources = g_ptr_array_new ();

  for (guint i = 0; i < outcomes->len; i++) {
    GStrv values = ((const AusOutcome *) g_ptr_array_index (outcomes, i))->values;

    for (guint v = 0; values[v] != NULL; v++) {
      const AusIndex *index = aus_catalog_lookup (values[v]);

      if (index == NULL ||
          g_ptr_array_find_with_equal_func (explained, index->explanation, g_str_equal, NULL))
        continue;
      if (explained->len == 0)
        aus_document_add_text (document, AUS_PROSE_SUBHEADING, _ ("Indices"));

      g_autofree char *lead = g_strconcat (aus_index_get_name (index), ".", NULL);
      g_autofree char *text =
          g_strjoin (" ", aus_translate (index->explanation), aus_translate (index->caveat), NULL);
      aus_document_add_led_text (document, AUS_PROSE_NOTE, lead, text);
      g_ptr_array_add (explained, (char *) index->explanation);
      if (index->source != NULL && !g_ptr_array_find (sources, index->source, NULL))
        g_ptr_array_add (sources, (gpointer) index->source);
    }
  }
  if (sources->len > 0)
    aus_document_add_text (document, AUS_PROSE_SUBHEADING, _ ("Sources"));
  for (guint i = 0; i < sources->len; i++)
    aus_document_add_text (document, AUS_PROSE_NOTE,
                           ((const AusSource *) g_ptr_array_index (sources, i))->citation);
}

static void
add_methods (AusDocument *document, const AusStudy *study, const GPtrArray *outcomes)
{
  g_autofree char *general =
      g_strdup_printf (_ ("Computed by Auscult %s. Tests are two-sided, at the level of 5 %%. A "
                          "missing value leaves its unit out of that test alone, and a group with "
                          "fewer than %u values is left out of it."),
                       AUS_VERSION, study->min_group);

  aus_document_add_text (document, AUS_PROSE_HEADING, _ ("Methods"));
  aus_document_add_text (document, AUS_PROSE_BODY, general);
  /* xgettext:no-c-format */
  aus_document_add_text (
      document, AUS_PROSE_BODY,
      /* xgettext:no-c-format */
      _ ("Square brackets after an effect hold its 95\u00a0% confidence interval."));
  for (guint i = 0; i < outcomes->len; i++) {
    const AusOutcome *outcome = g_ptr_array_index (outcomes, i);
    g_autofree char *lead = g_strconcat (name_of (outcome), ".", NULL);

    aus_document_add_led_text (document, AUS_PROSE_BODY, lead, outcome->methods->str);
  }
  add_definitions (document, outcomes);
}

GBytes *
aus_study_render (const AusStudy *study, const GPtrArray *outcomes, AusPaper paper,
                  const AusProgress *progress, GError **error)
{
  g_return_val_if_fail (outcomes->len > 0, NULL);

  const AusOutcome *first = g_ptr_array_index (outcomes, 0);
  const char *title = study->name != NULL ? study->name : _ ("Lung sound study");
  g_autoptr (AusDocument) document = aus_document_new (title, paper);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *iso = g_date_time_format (now, "%F");
  g_autofree char *today = aus_format_date (iso);
  g_autofree char *frozen = aus_frozen_dup_text (&study->frozen);
  Writer writer = { document };

  aus_document_set_running_text (
      document, title,
      first->cohort != NULL && aus_cohort_is_synthetic (first->cohort) ? _ ("Synthetic patients")
                                                                       : today,
      _ ("Auscult is research software, not a certified medical device."));
  aus_document_add_text (document, AUS_PROSE_TITLE, title);
  aus_document_add_text (document, AUS_PROSE_NOTE, frozen);
  for (guint i = 0; outcomes->len > 1 && i < outcomes->len; i++) {
    const AusOutcome *outcome = g_ptr_array_index (outcomes, i);
    g_autofree char *lead = g_strconcat (name_of (outcome), ".", NULL);

    aus_document_add_led_text (document, AUS_PROSE_BODY, lead, outcome->finding->str);
  }
  if (first->cohort != NULL && first->kind != AUS_PART_COHORT)
    add_block (&writer, aus_outcome_find_table (first, "cohort"));
  for (guint i = 0; i < outcomes->len; i++) {
    if (!aus_progress_report (progress, (double) i / outcomes->len, NULL, error))
      return NULL;
    add_outcome (&writer, g_ptr_array_index (outcomes, i), first);
  }
  add_methods (document, study, outcomes);
  return aus_document_finish (document, error);
}
