/* Tables in a document, ruled as in journals. */
#include "aus-document-private.h"

#define TEXT_SCALE 0.9
#define LEAST_SCALE 0.62
#define CELL_GAP 8.0
#define CELL_PADDING 1.8
#define LINE_HEIGHT 11.0

/* A row taller than this share of a page flows over pages; a shorter one is never split. */
#define TALL_ROW 0.5

typedef struct {
  AusDocument *document;
  const AusDocumentColumn *columns;
  guint n_columns;
  AusDocumentCell *header; /* or NULL */
  double *widths;
  double scale;
} Table;

/* Widens @most to the cell on one line, and @least to its longest word. */
static void
measure_cell (const Table *table, const AusDocumentCell *cell, double *least, double *most)
{
  g_autoptr (PangoLayout) layout =
      aus_document_new_layout (table->document, cell->style, table->scale, cell->text, 0);
  double whole = aus_layout_get_box (layout).width + 0.1;

  *most = fmax (*most, whole);
  if (whole > *least) {
    pango_layout_set_wrap (layout, PANGO_WRAP_WORD);
    pango_layout_set_width (layout, 1);
    *least =
        fmax (*least, fmin (aus_layout_get_box (layout).width + 0.1, table->document->width / 4));
  }
}

/* The width at which the flexible columns, each capped at it, fill @room. */
static double
find_cap (const double *least, const double *most, guint n, double room)
{
  double low = 0, high = room;

  for (int step = 0; step < 24; step++) {
    double cap = (low + high) / 2, sum = 0;

    for (guint c = 0; c < n; c++)
      sum += fmax (least[c], fmin (most[c], cap));
    *(sum > room ? &high : &low) = cap;
  }
  return low;
}

/* Returns how many times wider than the room the longest words are. */
static double
fit_columns (Table *table, const AusDocumentCell *cells, guint n_rows)
{
  guint n = table->n_columns, n_flexible = 0;
  g_autofree double *least = g_new0 (double, n);
  g_autofree double *most = g_new0 (double, n);
  double room = table->document->width - (n - 1) * CELL_GAP * table->scale;
  double sum_least = 0, sum = 0;

  for (guint c = 0; c < n; c++) {
    least[c] = most[c] = table->columns[c].width;
    if (table->columns[c].width <= 0) {
      n_flexible++;
      if (table->header != NULL)
        measure_cell (table, &table->header[c], &least[c], &most[c]);
      for (guint r = 0; r < n_rows; r++)
        if (!cells[r * n].spans)
          measure_cell (table, &cells[r * n + c], &least[c], &most[c]);
    }
    sum_least += least[c];
  }

  double cap = find_cap (least, most, n, room);
  for (guint c = 0; c < n; c++)
    sum += table->widths[c] = fmax (least[c], fmin (most[c], cap));
  for (guint c = 0; c < n; c++) {
    if (sum > room)
      table->widths[c] *= room / sum;
    else if (table->columns[c].width <= 0)
      table->widths[c] += (room - sum) / n_flexible;
  }
  return sum_least / room;
}

static void
draw_rule (AusDocument *document, gboolean strong)
{
  const AusTheme *theme = aus_theme_get_print ();

  aus_draw_line (aus_document_get_canvas (document), document->x, document->at.y,
                 document->x + document->width, document->at.y, strong ? theme->dim : theme->grid,
                 strong ? theme->line_width : theme->line_width * 0.7);
}

static GPtrArray *
lay_out_row (const Table *table, const AusDocumentCell *cells, double *height)
{
  GPtrArray *layouts = g_ptr_array_new_with_free_func (g_object_unref);

  *height = 0;
  for (guint c = 0; c < (cells[0].spans ? 1 : table->n_columns); c++) {
    double align = cells[0].spans ? 0 : table->columns[c].align;
    PangoLayout *layout = aus_document_new_layout (
        table->document, cells[c].style, table->scale, cells[c].text,
        cells[0].spans ? table->document->width : fmax (table->widths[c], 1));

    pango_layout_set_alignment (layout, align > 0.75   ? PANGO_ALIGN_RIGHT
                                        : align > 0.25 ? PANGO_ALIGN_CENTER
                                                       : PANGO_ALIGN_LEFT);
    *height = fmax (*height, aus_layout_get_box (layout).height + 2 * CELL_PADDING);
    g_ptr_array_add (layouts, layout);
  }
  return layouts;
}

static void
draw_row (const Table *table, const AusDocumentCell *cells, const GPtrArray *layouts)
{
  AusDocument *document = table->document;
  AusCursor start = { document->at.page, document->at.y + CELL_PADDING }, end = start;
  double x = document->x;

  for (guint c = 0; c < layouts->len; c++) {
    document->at = start;
    if (cells[c].figure != NULL)
      aus_figure_draw (cells[c].figure, aus_document_get_canvas (document), aus_theme_get_print (),
                       (AusRect){ x, start.y, table->widths[c], LINE_HEIGHT });
    aus_document_flow (document, g_ptr_array_index (layouts, c), cells[c].style, x);
    if (document->at.page > end.page || (document->at.page == end.page && document->at.y > end.y))
      end = document->at;
    x += table->widths[c] + CELL_GAP * table->scale;
  }
  document->at = (AusCursor){ end.page, end.y + CELL_PADDING };
}

static void
carry_over (const Table *table, const AusDocumentCell *cells, gsize row, GPtrArray *layouts)
{
  while (row > 0 && *cells[row * table->n_columns].text == '\0')
    row--;
  pango_layout_set_text (g_ptr_array_index (layouts, 0), cells[row * table->n_columns].text, -1);
}

/* How much of a row must fit on the page where it starts. */
static double
get_unbroken_height (const Table *table, const AusDocumentCell *cells)
{
  double height;
  g_autoptr (GPtrArray) layouts = lay_out_row (table, cells, &height);

  return height > TALL_ROW * table->document->body.height ? 3 * LINE_HEIGHT : height;
}

static void
add_rows (const Table *table, const AusDocumentCell *cells, guint n_rows)
{
  AusDocument *document = table->document;
  double header_height = 0;
  g_autoptr (GPtrArray) header =
      table->header != NULL ? lay_out_row (table, table->header, &header_height) : NULL;

  for (guint r = 0; r < n_rows; r++) {
    const AusDocumentCell *row = &cells[r * table->n_columns];
    double height;
    g_autoptr (GPtrArray) layouts = lay_out_row (table, row, &height);
    guint page = document->at.page;

    if (height > TALL_ROW * document->body.height)
      height = 3 * LINE_HEIGHT;
    if (row->spans && r + 1 < n_rows)
      height += 2 * LINE_HEIGHT;
    /* Neither a table's first row nor its last stands alone on a page. */
    else if (header != NULL && r + 1 < n_rows && (r == 0 || r + 2 == n_rows))
      height += get_unbroken_height (table, row + table->n_columns);
    aus_document_keep_together (document, height + (r == 0 ? header_height : 0));
    if (table->columns[0].carried && document->at.page != page)
      carry_over (table, cells, r, layouts);
    if (header != NULL && (r == 0 || document->at.page != page)) {
      draw_rule (document, TRUE);
      draw_row (table, table->header, header);
      draw_rule (document, TRUE);
    }
    draw_row (table, row, layouts);
    if (header != NULL)
      draw_rule (document, r + 1 == n_rows);
  }
}

void
aus_document_add_table (AusDocument *document, const AusDocumentColumn *columns, guint n_columns,
                        const AusDocumentCell *cells, guint n_rows)
{
  g_return_if_fail (n_columns > 0);

  g_autofree AusDocumentCell *header = g_new (AusDocumentCell, n_columns);
  g_autofree double *widths = g_new (double, n_columns);
  Table table = { document, columns, n_columns, NULL, widths, TEXT_SCALE };

  for (guint c = 0; c < n_columns; c++) {
    header[c] = (AusDocumentCell){ columns[c].title, AUS_PROSE_STRONG };
    if (columns[c].title != NULL)
      table.header = header;
  }

  /* Smaller type reads better than words broken in the middle. */
  double excess = fit_columns (&table, cells, n_rows);
  if (excess > 1) {
    table.scale = fmax (TEXT_SCALE / excess, LEAST_SCALE);
    fit_columns (&table, cells, n_rows);
  }
  add_rows (&table, cells, n_rows);
  aus_document_add_space (document, 5);
}
