#include "aus-grid-layout.h"

#include "aus-words.h"

#define SAMPLE_ROWS 100

static const char units[] =
    "unit units einheit unidad birim % cm m mm in inch inches kg g lb lbs m2 y yr yrs years jahre "
    "anos yil months mo mos weeks wk days l ml liters litres s ms min hz db mmhg bpm dd yy yyyy";
static const char qualifiers[] =
    "% pred predicted soll predicho teorico beklenen expected ref reference lln z zscore measured "
    "actual observed best result ist medido pre post before after change left right baseline";

static guint
count_numbers (const AusGrid *grid, guint row)
{
  guint count = 0;

  for (guint i = 0; i < aus_grid_get_row (grid, row)->n_cells; i++)
    count += !isnan (aus_grid_cell_get_number (aus_grid_get_cell (grid, row, i), 0));
  return count;
}

/* The first row that is about as full as any. Titles are short, and numbers begin below it. */
static guint
find_full_row (const AusGrid *grid)
{
  guint n_rows = MIN (grid->rows->len, SAMPLE_ROWS);
  guint widest = 0, best = 0;

  for (guint row = 0; row < n_rows; row++)
    widest = MAX (widest, aus_grid_get_row (grid, row)->n_cells);
  for (guint row = 0; row < n_rows; row++) {
    guint n_cells = aus_grid_get_row (grid, row)->n_cells;
    guint n_before = aus_grid_get_row (grid, best)->n_cells;
    gboolean full = 4 * n_cells >= 3 * widest;

    if (full && row > 0 && n_before > 1 && 2 * n_before >= widest &&
        count_numbers (grid, row) > count_numbers (grid, best))
      return best;
    if (full)
      return row;
    if (n_cells >= n_before)
      best = row;
  }
  return best;
}

/* Whether all the words of @text, or with @any one of them, are in @list. */
static gboolean
has_words (const char *text, const char *list, gboolean any)
{
  g_autofree char *folded = aus_words_fold (text);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);

  for (char **word = words; *word != NULL; word++)
    if (aus_words_include (list, *word) == any)
      return any;
  return !any;
}

/* A text file has no merged cells, so there an empty cell goes on with the one to its left. */
static guint
get_reach (const AusGrid *grid, guint row, guint position)
{
  const AusGridCell *cell = aus_grid_get_cell (grid, row, position);

  if (cell->span > 1)
    return cell->column + cell->span;
  return position + 1 < aus_grid_get_row (grid, row)->n_cells ? cell[1].column
                                                              : AUS_GRID_MAX_COLUMNS;
}

/* Units, or the parts of a heading that reaches over several columns. */
static gboolean
goes_on (const AusGrid *grid, guint upper, guint lower)
{
  if (lower + 1 >= grid->rows->len || count_numbers (grid, lower) > 0)
    return FALSE;
  for (guint i = 0; i < aus_grid_get_row (grid, lower)->n_cells; i++) {
    const AusGridCell *cell = aus_grid_get_cell (grid, lower, i);
    const AusGridCell *over = aus_grid_find_cell (grid, upper, cell->column);

    if (over != NULL && over->span == 1 && over->text != cell->text &&
        !has_words (cell->text, units, FALSE) && !has_words (cell->text, qualifiers, FALSE))
      return FALSE;
  }

  /* A row of data begins in the first column. */
  const AusGridCell *first = aus_grid_get_cell (grid, lower, 0),
                    *corner = aus_grid_get_cell (grid, upper, 0);

  return first->column > corner->column || first->text == corner->text || corner->span > 1 ||
         has_words (first->text, "unit units einheit unidad birim", FALSE);
}

gboolean
aus_grid_find_header (const AusGrid *grid, AusGridHeader *header)
{
  guint row = find_full_row (grid);

  *header = (AusGridHeader){ row, row };
  if (goes_on (grid, row, row + 1))
    header->lower++;
  else if (row > 0 &&
           aus_grid_get_row (grid, row - 1)->line + 1 == aus_grid_get_row (grid, row)->line &&
           (aus_grid_get_row (grid, row - 1)->n_cells > 1 ||
            aus_grid_get_cell (grid, row - 1, 0)->column >
                aus_grid_get_cell (grid, row, 0)->column))
    header->upper--;
  return count_numbers (grid, row) < aus_grid_get_row (grid, row)->n_cells;
}

/* A group such as "Demographics" is left off, so that "Age" stays what it is. */
static char *
join (const char *upper, const char *lower, gboolean repeated)
{
  if (upper == NULL || lower == NULL || g_str_equal (upper, lower))
    return g_strdup (lower != NULL ? lower : upper);
  if (aus_grid_is_missing (lower) || has_words (lower, "unit units einheit unidad birim", FALSE))
    return g_strdup (upper);
  if (has_words (lower, units, FALSE) && strchr ("([", *lower) == NULL)
    return g_strdup_printf ("%s (%s)", upper, lower);
  if (repeated || has_words (lower, units, FALSE) || has_words (lower, qualifiers, FALSE) ||
      has_words (upper, qualifiers, TRUE))
    return g_strjoin (" ", upper, lower, NULL);
  return g_strdup (lower);
}

GPtrArray *
aus_grid_dup_headings (const AusGrid *grid, AusGridHeader header)
{
  GPtrArray *headings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) repeated = g_hash_table_new (g_str_hash, g_str_equal);

  g_ptr_array_set_size (headings, AUS_GRID_MAX_COLUMNS);
  for (guint i = 0; i < aus_grid_get_row (grid, header.lower)->n_cells; i++) {
    const AusGridCell *cell = aus_grid_get_cell (grid, header.lower, i);

    if (!g_hash_table_add (seen, (char *) cell->text))
      g_hash_table_add (repeated, (char *) cell->text);
    headings->pdata[cell->column] = g_strdup (cell->text);
  }
  for (guint i = 0;
       header.upper < header.lower && i < aus_grid_get_row (grid, header.upper)->n_cells; i++) {
    const AusGridCell *over = aus_grid_get_cell (grid, header.upper, i);
    guint reach = get_reach (grid, header.upper, i);

    for (guint column = over->column; column < reach; column++) {
      g_autofree char *lower = headings->pdata[column];

      if (lower != NULL || column == over->column)
        headings->pdata[column] =
            join (over->text, lower, lower != NULL && g_hash_table_contains (repeated, lower));
      /* Overlapping ranges come only in made-up files. */
      if (i + 1 < aus_grid_get_row (grid, header.upper)->n_cells && column + 1 == over[1].column)
        break;
    }
  }
  return headings;
}

/* A word of @list, and nothing but figures after it. */
static gboolean
sums_up (const AusGrid *grid, guint row, const char *list)
{
  const AusGridCell *cells = aus_grid_get_cell (grid, row, 0);

  for (guint i = 1; i < aus_grid_get_row (grid, row)->n_cells; i++)
    if (g_ascii_isalpha (*cells[i].text) && !aus_grid_is_missing (cells[i].text))
      return FALSE;
  return has_words (cells->text, list, TRUE) && strpbrk (cells->text, "0123456789_") == NULL;
}

gboolean *
aus_grid_find_asides (const AusGrid *grid, AusGridHeader header)
{
  static const char sure[] =
      "mean average median total totals subtotal stdev stddev std deviation mittelwert gesamt "
      "summe promedio mediana moyenne ortalama toplam 平均 合计";

  /* These are also names and initials. */
  static const char likely[] = "sd se sem min max minimum maximum n count sum avg range iqr media";
  guint first = header.lower + 1, n = grid->rows->len, n_sure = 0;
  gboolean *asides = g_new0 (gboolean, n + 1);

  for (guint row = first; row < n; row++)
    n_sure += asides[row] = sums_up (grid, row, sure);
  /* Where most rows say so, they are the data. */
  if (2 * n_sure > n - first)
    memset (asides, 0, n * sizeof *asides);
  for (guint row = first; row < n; row++)
    asides[row] |= asides[row - 1] && sums_up (grid, row, likely);
  for (guint row = n; row-- > first;)
    asides[row] |= asides[row + 1] && sums_up (grid, row, likely);
  for (guint row = first; row < n; row++)
    asides[row] |=
        aus_grid_get_row (grid, row)->n_cells == 1 && aus_grid_get_cell (grid, row, 0)->span > 1;
  return asides;
}

void
aus_grid_note_aside (const AusGrid *grid, const char *name, guint row)
{
  g_autofree char *word = aus_format_excerpt (aus_grid_get_cell (grid, row, 0)->text);

  aus_grid_note (grid, name, aus_grid_get_row (grid, row)->line,
                 _ ("the row “%s” is a summary or a title, and is left out"), word);
}
