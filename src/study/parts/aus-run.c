#include "aus-run.h"

#include "aus-text.h"

#define PAGE_HEIGHT_EM 88.0

guint
aus_names_count (AusNames names)
{
  return g_strv_length ((GStrv) names);
}

const char *
aus_run_keep (AusRun *run, char *text)
{
  g_ptr_array_add (run->strings, text);
  return text;
}

/* The text that the variable arguments of the calling function make. */
#define FORMAT_INTO(text, format)                                                                  \
  G_STMT_START                                                                                     \
  {                                                                                                \
    va_list args;                                                                                  \
    va_start (args, format);                                                                       \
    (text) = g_strdup_vprintf (format, args);                                                      \
    va_end (args);                                                                                 \
  }                                                                                                \
  G_STMT_END

const char *
aus_run_printf (AusRun *run, const char *format, ...)
{
  char *text;

  FORMAT_INTO (text, format);
  return aus_run_keep (run, text);
}

const char *
aus_run_number (AusRun *run, AusCellKind kind, double value)
{
  return aus_run_keep (run, aus_format_cell (kind, value));
}

const char *
aus_run_p (AusRun *run, double p)
{
  return aus_run_keep (run, aus_format_p (p));
}

const char *
aus_run_title (AusRun *run, const char *column)
{
  return aus_run_keep (run, aus_column_dup_title (column));
}

const char *
aus_run_list_columns (AusRun *run, AusNames columns)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; columns[i] != NULL; i++)
    g_string_append_printf (list, "%s%s", i > 0 ? "; " : "", aus_column_get_name (columns[i]));
  return aus_run_keep (run, g_string_free (list, FALSE));
}

static const char *
brief (AusRun *run, double value)
{
  return aus_run_keep (run, aus_format_number (value, 3));
}

const char *
aus_run_mean_sd (AusRun *run, const AusMoments *summary, gboolean stacked)
{
  return aus_run_printf (run, "%s%c± %s", brief (run, summary->mean), stacked ? '\n' : ' ',
                         brief (run, summary->sd));
}

const char *
aus_run_median_iqr (AusRun *run, const AusMoments *summary, gboolean stacked)
{
  /* A dash between two numbers would be taken for the second one's sign. */
  return aus_run_printf (run, summary->q1 < 0 ? "%s%c[%s; %s]" : "%s%c[%s–%s]",
                         brief (run, summary->median), stacked ? '\n' : ' ',
                         brief (run, summary->q1), brief (run, summary->q3));
}

const char *
aus_run_count_units (AusRun *run, guint n)
{
  const AusCohortFilter *filter = run->cohort->filter;

  if (filter->patient_column == NULL)
    return aus_run_printf (run, ngettext ("%u row", "%u rows", n), n);
  if (filter->unit == AUS_UNIT_RECORDING)
    return aus_run_printf (run, ngettext ("%u recording", "%u recordings", n), n);
  return aus_run_printf (run, ngettext ("%u patient", "%u patients", n), n);
}

static void
append_sentence (GString *paragraph, char *sentence)
{
  g_string_append_printf (paragraph, "%s%s", paragraph->len > 0 ? " " : "", sentence);
  g_free (sentence);
}

void
aus_run_find (AusRun *run, const char *format, ...)
{
  char *text;

  FORMAT_INTO (text, format);
  append_sentence (run->outcome->finding, text);
}

void
aus_run_explain (AusRun *run, const char *format, ...)
{
  char *text;

  FORMAT_INTO (text, format);
  append_sentence (run->outcome->methods, text);
}

void
aus_run_warn (AusRun *run, const char *format, ...)
{
  char *text;

  FORMAT_INTO (text, format);
  g_ptr_array_add (run->outcome->warnings, text);
}

static AusBlock *
add_block (AusRun *run, const char *key, const char *title, const char *note)
{
  AusBlock *block = g_new (AusBlock, 1);

  *block = (AusBlock){ g_strdup (key), g_strdup (title), g_strdup (note) };
  g_ptr_array_add (run->outcome->blocks, block);
  return block;
}

AusBlock *
aus_run_add_table (AusRun *run, const char *key, const char *title, const char *note)
{
  AusBlock *block = add_block (run, key, title, note);

  block->table = aus_result_table_new ();
  return block;
}

void
aus_run_add_figure (AusRun *run, const char *key, AusFigure *figure, double height_em,
                    const char *note)
{
  AusBlock *block = add_block (run, key, aus_figure_get_title (figure), note);

  block->figure = figure;
  if (height_em > 0)
    aus_figure_set_shape (figure,
                          (AusFigureShape){ height_em, aus_figure_get_shape (figure).rigid });
  aus_figure_describe (figure, note);
}

void
aus_run_add_panels (AusRun *run, const char *key, const char *title, GPtrArray *panels,
                    guint columns, double height_em, const char *note)
{
  guint most = columns * MAX (1, (guint) (PAGE_HEIGHT_EM / height_em));
  guint n_figures = (panels->len + most - 1) / most;

  for (guint i = 0; i < n_figures; i++) {
    guint n = MIN (most, panels->len - i * most), rows = (n + columns - 1) / columns;
    const char *numbered = aus_run_printf (run, "%s (%u/%u)", title, i + 1, n_figures);

    aus_run_add_figure (run, i > 0 ? aus_run_printf (run, "%s-%u", key, i + 1) : key,
                        aus_figure_new_grid (n_figures > 1 ? numbered : title,
                                             (AusFigure **) &panels->pdata[i * most], n, columns),
                        rows * height_em, note);
  }
}

void
aus_run_nest_values (AusRun *run, const char *table, ...)
{
  JsonObject *values = json_object_new ();

  for (guint v = 0; run->values[v] != NULL; v++) {
    g_autoptr (JsonArray) rows = aus_result_table_to_json (
        aus_outcome_find_table (run->outcome, table)->table, run->values[v]);
    JsonObject *object = json_array_get_length (rows) > 0
                             ? json_object_ref (json_array_get_object_element (rows, 0))
                             : json_object_new ();
    va_list keys;

    va_start (keys, table);
    for (const char *key; (key = va_arg (keys, const char *)) != NULL;)
      json_object_set_array_member (
          object, key,
          aus_result_table_to_json (aus_outcome_find_table (run->outcome, key)->table,
                                    run->values[v]));
    va_end (keys);
    json_object_set_object_member (values, run->values[v], object);
  }
  json_object_set_object_member (run->json, "values", values);
}

const char *
aus_run_interval (AusRun *run, AusCellKind kind, AusInterval interval)
{
  const double numbers[] = { interval.value, interval.low, interval.high };
  const char *texts[3];

  for (guint i = 0; i < 3; i++)
    texts[i] =
        kind == AUS_CELL_NUMBER ? brief (run, numbers[i]) : aus_run_number (run, kind, numbers[i]);
  return isnan (interval.low + interval.high)
             ? texts[0]
             : aus_run_printf (
                   run, kind == AUS_CELL_NUMBER ? "%s [%s;\u00a0%s]" : "%s\u00a0[%s;\u00a0%s]",
                   texts[0], texts[1], texts[2]);
}

void
aus_run_add_interval_columns (AusRun *run, AusResultTable *table, const char *key,
                              const char *title)
{
  AUS_ADD_COLUMNS (
      table, { key, NULL, AUS_CELL_NUMBER },
      { aus_run_printf (run, "%s_low", key), NULL, AUS_CELL_NUMBER },
      { aus_run_printf (run, "%s_high", key), NULL, AUS_CELL_NUMBER },
      { NULL, title != NULL ? aus_run_printf (run, _ ("%s [95\u00a0%%\u00a0CI]"), title) : NULL,
        AUS_CELL_FIGURES });
}

void
aus_run_add_interval (AusRun *run, AusResultTable *table, AusCellKind kind, AusInterval interval)
{
  AUS_ADD_CELLS (table, AUS_NUMBER (interval.value), AUS_NUMBER (interval.low),
                 AUS_NUMBER (interval.high), { aus_run_interval (run, kind, interval) });
}

void
aus_run_note_units (AusRun *run, const AusTable *units, const AusLevels *groups)
{
  guint n = aus_table_get_n_rows (units);
  g_autofree gboolean *rows = g_new (gboolean, n + 1);
  g_autoptr (GString) counts = g_string_new (NULL);

  for (guint row = 0; row < n; row++)
    rows[row] = groups == NULL || groups->of_row[row] >= 0;
  g_clear_pointer (&run->units, aus_table_unref);
  run->units = aus_columns_select (units, NULL, rows);
  for (guint g = 0; groups != NULL && groups->n > 1 && g < groups->n; g++)
    g_string_append_printf (counts, "%s%s: %s", g > 0 ? "; " : "", groups->names[g],
                            aus_run_count_units (run, groups->counts[g]));
  run->sample = counts->len > 0
                    ? aus_run_printf (run, "%s.", counts->str)
                    : aus_run_printf (run, "n\u00a0=\u00a0%s.",
                                      aus_run_count_units (run, aus_table_get_n_rows (run->units)));
}

const char *
aus_run_effect (AusRun *run, const char *symbol, AusInterval interval)
{
  return aus_run_printf (run, "%s\u00a0=\u00a0%s", symbol,
                         aus_run_interval (run, AUS_CELL_STATISTIC, interval));
}

void
aus_run_add_values (AusRun *run, const char *key, const AusTable *units)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  const char *more[] = { run->cohort->filter->unit == AUS_UNIT_RECORDING ? "recording" : NULL,
                         "device", "filter_mode", AUS_EQUALIZED_DEVICE_COLUMN,
                         AUS_EQUALIZED_MODE_COLUMN };
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (int));

  if (run->cohort->filter->patient_column != NULL)
    g_ptr_array_add (names, run->cohort->filter->patient_column);
  /* The groups come first, and the values last. */
  for (AusPartList list = 0; list <= AUS_LIST_SUBGROUPS; list++)
    for (char **name = run->part->lists[(list + 1) % (AUS_LIST_SUBGROUPS + 1)]; *name != NULL;
         name++)
      g_ptr_array_add (names, *name);
  for (AusNames name = run->more_columns; name != NULL && *name != NULL; name++)
    g_ptr_array_add (names, (char *) *name);
  for (guint i = 0; i < G_N_ELEMENTS (more); i++)
    if (more[i] != NULL)
      g_ptr_array_add (names, (char *) more[i]);

  AusBlock *block = aus_run_add_table (run, key, _ ("The values that were tested"), NULL);

  block->hidden = block->personal = TRUE;
  for (guint i = 0; i < names->len; i++) {
    int column = aus_table_find_column (units, names->pdata[i]);
    guint first = 0;
    g_ptr_array_find_with_equal_func (names, names->pdata[i], g_str_equal, &first);
    if (column < 0 || first < i)
      continue;

    gboolean text = names->pdata[i] == run->cohort->filter->patient_column ||
                    aus_column_get_content (units, column) == AUS_CONTENT_TEXT;
    AUS_ADD_COLUMNS (block->table, { names->pdata[i], aus_run_title (run, names->pdata[i]),
                                     text ? AUS_CELL_TEXT : AUS_CELL_NUMBER });
    g_array_append_val (columns, column);
  }
  for (guint row = 0; row < aus_table_get_n_rows (units); row++)
    for (guint i = 0; i < columns->len; i++) {
      int column = g_array_index (columns, int, i);
      AUS_ADD_CELLS (block->table, { aus_table_get_text (units, row, column), NULL,
                                     aus_table_get_number (units, row, column) });
    }
}
