#include "aus-result-table.h"

#include "aus-significance.h"
#include "aus-text.h"

#define LEAST_SHOWN_P 0.001

AusResultTable *
aus_result_table_new (void)
{
  AusResultTable *table = g_new0 (AusResultTable, 1);

  table->columns = g_array_new (FALSE, FALSE, sizeof (AusResultColumn));
  table->cells = g_array_new (FALSE, FALSE, sizeof (AusResultCell));
  table->strings = g_string_chunk_new (1024);
  return table;
}

void
aus_result_table_free (AusResultTable *table)
{
  g_array_unref (table->columns);
  g_array_unref (table->cells);
  g_string_chunk_free (table->strings);
  g_free (table->caption);
  g_free (table);
}

static const char *
keep (AusResultTable *table, const char *text)
{
  return text != NULL ? g_string_chunk_insert_const (table->strings, text) : NULL;
}

void
aus_result_table_add_columns (AusResultTable *table, const AusResultColumn *columns, guint n)
{
  g_return_if_fail (table->cells->len == 0);

  for (guint i = 0; i < n; i++) {
    AusResultColumn column = { keep (table, columns[i].key), keep (table, columns[i].title),
                               columns[i].kind, keep (table, columns[i].note) };
    g_array_append_val (table->columns, column);
  }
}

void
aus_result_table_add_cells (AusResultTable *table, const AusResultCell *cells, guint n)
{
  for (guint i = 0; i < n; i++) {
    AusResultCell cell = { keep (table, cells[i].text), keep (table, cells[i].shown),
                           cells[i].number, keep (table, cells[i].note), cells[i].mark };
    g_array_append_val (table->cells, cell);
  }
}

guint
aus_result_table_count_rows (const AusResultTable *table)
{
  g_warn_if_fail (table->cells->len % table->columns->len == 0);
  return table->cells->len / table->columns->len;
}

const AusResultColumn *
aus_result_table_get_column (const AusResultTable *table, guint column)
{
  return &g_array_index (table->columns, AusResultColumn, column);
}

const AusResultCell *
aus_result_table_get_cell (const AusResultTable *table, guint row, guint column)
{
  return &g_array_index (table->cells, AusResultCell, row * table->columns->len + column);
}

static gboolean
holds_text (AusCellKind kind)
{
  return kind == AUS_CELL_TEXT || kind == AUS_CELL_FIGURES || kind == AUS_CELL_REASON;
}

static char *
format_fixed (double value, int decimals)
{
  gboolean negative = round (value * pow (10, decimals)) < 0;

  return fabs (value) < 1e6
             ? g_strdup_printf ("%s%.*f", negative ? "−" : "", decimals, fabs (value))
             : aus_format_number (value, 3);
}

char *
aus_format_cell (AusCellKind kind, double value)
{
  if (!isfinite (value))
    return g_strdup ("–");
  switch (kind) {
  case AUS_CELL_COUNT:
    return format_fixed (value, 0);
  case AUS_CELL_TENTHS:
    return format_fixed (value, 1);
  case AUS_CELL_STATISTIC:
    return format_fixed (value, 2);
  case AUS_CELL_SHARE:
    return format_fixed (value, 3);
  case AUS_CELL_P:
    if (value < LEAST_SHOWN_P)
      return g_strdup_printf ("<%.3f", LEAST_SHOWN_P);
    /* Rounding must not hide on which side of the level it lies. */
    return format_fixed (value, fabs (value - AUS_ALPHA) < 0.0005 ? 4 : 3);
  default:
    return aus_format_number (value, fabs (value) < 1 ? 3 : 4);
  }
}

char *
aus_format_p (double p)
{
  g_autofree char *number = aus_format_cell (AUS_CELL_P, p);

  return number[0] == '<' ? g_strconcat ("p\u00a0<\u00a0", number + 1, NULL)
                          : g_strconcat ("p\u00a0=\u00a0", number, NULL);
}

static char *
dup_shown_text (const AusResultTable *table, guint row, guint column)
{
  const AusResultCell *cell = aus_result_table_get_cell (table, row, column);
  AusCellKind kind = aus_result_table_get_column (table, column)->kind;

  if (cell->shown != NULL)
    return g_strdup (cell->shown);
  if (!holds_text (kind))
    return aus_format_cell (kind, cell->number);
  return g_strdup (cell->text == NULL        ? ""
                   : kind == AUS_CELL_REASON ? aus_translate (cell->text)
                                             : cell->text);
}

AusTable *
aus_result_table_dup_data (const AusResultTable *table)
{
  AusTable *data = aus_table_new ();
  gboolean keyed = FALSE;

  for (guint row = 0; row < aus_result_table_count_rows (table); row++)
    aus_table_add_row (data);
  for (guint c = 0; c < table->columns->len; c++)
    keyed |= aus_result_table_get_column (table, c)->key != NULL;
  for (guint c = 0; c < table->columns->len; c++) {
    const AusResultColumn *column = aus_result_table_get_column (table, c);

    if (keyed && column->key == NULL)
      continue;

    guint position = aus_table_add_column (data, keyed ? column->key : column->title);
    for (guint row = 0; row < aus_result_table_count_rows (table); row++) {
      g_autofree char *shown = keyed ? NULL : dup_shown_text (table, row, c);

      if (holds_text (column->kind))
        aus_table_set_text (data, row, position,
                            keyed ? aus_result_table_get_cell (table, row, c)->text
                                  : g_strdelimit (shown, "\n", ' '));
      else
        aus_table_set_number (data, row, position,
                              aus_result_table_get_cell (table, row, c)->number);
    }
  }
  return data;
}

static void
set_member (JsonObject *object, const AusResultColumn *column, const AusResultCell *cell)
{
  if (holds_text (column->kind) ? cell->text == NULL : !isfinite (cell->number))
    json_object_set_null_member (object, column->key);
  else if (holds_text (column->kind))
    json_object_set_string_member (object, column->key, cell->text);
  else if (column->kind == AUS_CELL_COUNT)
    json_object_set_int_member (object, column->key, llround (cell->number));
  else
    json_object_set_double_member (object, column->key, cell->number);
}

JsonArray *
aus_result_table_to_json (const AusResultTable *table, const char *first)
{
  JsonArray *array = json_array_new ();

  for (guint row = 0; row < aus_result_table_count_rows (table); row++) {
    if (first != NULL && g_strcmp0 (first, aus_result_table_get_cell (table, row, 0)->text) != 0)
      continue;

    JsonObject *object = json_object_new ();
    for (guint c = first != NULL; c < table->columns->len; c++)
      if (aus_result_table_get_column (table, c)->key != NULL)
        set_member (object, aus_result_table_get_column (table, c),
                    aus_result_table_get_cell (table, row, c));
    json_array_add_object_element (array, object);
  }
  return array;
}

static gboolean
is_shown (const AusResultTable *table, guint column)
{
  gboolean needed = aus_result_table_get_column (table, column)->kind != AUS_CELL_REASON;

  for (guint row = 0; !needed && row < aus_result_table_count_rows (table); row++)
    needed = aus_result_table_get_cell (table, row, column)->text != NULL;
  return needed && aus_result_table_get_column (table, column)->title != NULL;
}

AusResultTable *
aus_result_table_dup_shown (const AusResultTable *table)
{
  AusResultTable *shown = aus_result_table_new ();
  g_autofree gboolean *wanted = g_new (gboolean, table->columns->len);

  shown->caption = g_strdup (table->caption);
  for (guint c = 0; c < table->columns->len; c++) {
    AusResultColumn column = *aus_result_table_get_column (table, c);

    column.kind = column.kind == AUS_CELL_FIGURES || !holds_text (column.kind) ? AUS_CELL_FIGURES
                                                                               : AUS_CELL_TEXT;
    wanted[c] = is_shown (table, c);
    aus_result_table_add_columns (shown, &column, wanted[c]);
  }
  for (guint i = 0; i < table->cells->len; i++) {
    guint row = i / table->columns->len, c = i % table->columns->len;
    AusResultCell cell = *aus_result_table_get_cell (table, row, c);
    g_autofree char *text = dup_shown_text (table, row, c);

    cell.text = text;
    if (aus_result_table_get_column (table, c)->kind == AUS_CELL_P && cell.number < AUS_ALPHA)
      cell.mark = AUS_MARK_STRONG;
    aus_result_table_add_cells (shown, &cell, wanted[c]);
  }
  return shown;
}

const char *
aus_result_table_get_text (const AusResultTable *table, guint row, guint column)
{
  const char *text = aus_result_table_get_cell (table, row, column)->text;
  gboolean repeats =
      column == 0 && row > 0 && text == aus_result_table_get_cell (table, row - 1, 0)->text;

  return repeats ? "" : text;
}

void
aus_result_table_add_column (AusResultTable *table, const char *title, const char *note)
{
  AUS_ADD_COLUMNS (
      table, { NULL, title, table->columns->len > 0 ? AUS_CELL_FIGURES : AUS_CELL_TEXT, note });
}

void
aus_result_table_add (AusResultTable *table, const char *text, const char *note)
{
  AUS_ADD_CELLS (table, { text, .note = note });
}

void
aus_result_table_take (AusResultTable *table, char *text, const char *note)
{
  aus_result_table_add (table, text, note);
  g_free (text);
}

AusResultTable *
aus_result_table_of_texts (const AusTable *texts)
{
  AusResultTable *table = aus_result_table_new ();
  guint n = aus_table_get_n_columns (texts);

  for (guint c = 0; c < n; c++)
    aus_result_table_add_column (table, aus_table_get_column_name (texts, c), NULL);
  for (guint i = 0; i < n * aus_table_get_n_rows (texts); i++)
    aus_result_table_add (table, aus_table_get_text (texts, i / n, i % n), NULL);
  return table;
}

void
aus_result_table_stress (AusResultTable *table)
{
  for (guint i = table->cells->len - table->columns->len; i < table->cells->len; i++) {
    AusResultCell *cell = &g_array_index (table->cells, AusResultCell, i);

    cell->mark = MAX (cell->mark, AUS_MARK_STRONG);
  }
}

void
aus_result_table_remark (AusResultTable *table, const char *sentence)
{
  g_autofree char *old = table->caption;

  if (old != NULL && strstr (old, sentence) == NULL)
    table->caption = g_strjoin (" ", old, sentence, NULL);
  else
    table->caption = g_strdup (old != NULL ? old : sentence);
}
