#include "aus-cli-analysis.h"

#include "aus-cli-table.h"
#include "aus-table-file.h"

struct _AusCliPrinter {
  AusCliFormat format;
  double age_years;
  guint n_printed;
  AusTable *table; /* for CSV, whose columns are known only at the end */
};

AusCliPrinter *
aus_cli_printer_new (AusCliFormat format, const AusFileOptions *options)
{
  gboolean whole = options->each == AUS_EACH_RECORDING;
  g_auto (GStrv) before = g_strsplit (
      whole ? "file channel duration_s" : "file channel start_s end_s kind sound", " ", -1);
  g_auto (GStrv) after = g_strsplit (whole ? "provisional quality excluded warnings error"
                                     : format == AUS_CLI_CSV ? "provisional error"
                                                             : "",
                                     " ", -1);
  AusCliPrinter *printer = g_new (AusCliPrinter, 1);
  guint hidden =
      format == AUS_CLI_TABLE ? AUS_INDEX_HIDDEN | AUS_INDEX_INSPIRATION | AUS_INDEX_EXPIRATION : 0;

  *printer = (AusCliPrinter){ format, options->settings.age_years, 0, aus_table_new () };
  for (char **name = before; *name != NULL; name++)
    aus_table_add_column (printer->table, *name);
  for (guint i = 0; i < aus_catalog_get_count (); i++)
    if ((options->groups & AUS_GROUP_BIT (aus_catalog_get (i)->group)) &&
        !(aus_catalog_get (i)->flags & hidden))
      aus_table_add_column (printer->table, aus_catalog_get (i)->key);
  for (char **name = after; *name != NULL; name++)
    aus_table_add_column (printer->table, *name);
  return printer;
}

/* Sets a cell of the last row, adding its column where there is none. */
static void
put (AusTable *table, const char *name, const char *text, double number)
{
  aus_table_set (table, aus_table_get_n_rows (table) - 1, aus_table_ensure_column (table, name),
                 text, number);
}

static void
join (GString *text, const char *separator, const char *more)
{
  g_string_append_printf (text, "%s%s", text->len > 0 ? separator : "", more);
}

static void
put_classification (AusTable *table, const AusClassification *classification)
{
  g_autofree char *label = g_strconcat ("class_", classification->model, NULL);
  g_autofree char *chance = g_strconcat (label, "_probability", NULL);
  double probability = NAN;

  for (guint k = 0; classification->classes != NULL && classification->classes[k] != NULL; k++)
    if (g_strcmp0 (classification->classes[k], classification->label) == 0)
      probability = classification->probabilities[k];
  put (table, label, classification->label, NAN);
  put (table, chance, NULL, probability);
}

static void
put_values (AusTable *table, const AusResults *results)
{
  g_autofree char *provisional = aus_results_dup_provisional (results);

  for (guint i = 0; i < results->values->len; i++) {
    const AusValue *value = &g_array_index (results->values, AusValue, i);

    if (aus_table_find_column (table, value->key) >= 0)
      put (table, value->key, NULL, value->value);
  }
  if (aus_table_find_column (table, "provisional") >= 0)
    put (table, "provisional", provisional, NAN);
}

static void
print_node (AusCliPrinter *printer, JsonNode *node)
{
  g_autofree char *text = json_to_string (node, TRUE);

  aus_cli_print ("%s%s", printer->n_printed++ > 0 ? ",\n" : "[", text);
  json_node_unref (node);
}

static void
add_row (AusCliPrinter *printer, const AusFileAnalysis *analysis, guint channel,
         const AusSpanRow *row)
{
  g_autofree char *name = g_filename_display_name (analysis->path);

  if (printer->format == AUS_CLI_JSON) {
    print_node (printer, aus_cli_row_to_json (analysis, channel, row));
    return;
  }
  aus_table_add_row (printer->table);
  put (printer->table, "file", name, NAN);
  put (printer->table, "channel", NULL, channel);
  put (printer->table, "start_s", NULL, row->span.start_s);
  put (printer->table, "end_s", NULL, row->span.end_s);
  put (printer->table, "kind", aus_label_kind_get_key (row->span.kind), NAN);
  put (printer->table, "sound", aus_span_row_get_sound_key (row), NAN);
  put_values (printer->table, row->results);
}

static void
put_channel (AusTable *table, const AusFileAnalysis *analysis, guint channel)
{
  const AusResults *results = analysis->results[channel - 1];
  g_autoptr (GString) warnings = g_string_new (NULL);

  put (table, "channel", NULL, channel);
  put (table, "duration_s", NULL, analysis->duration_s);
  put_values (table, results);
  for (guint i = 0; i < results->classifications->len; i++)
    put_classification (table, results->classifications->pdata[i]);
  for (guint i = 0; i < analysis->warnings->len; i++)
    join (warnings, " ", analysis->warnings->pdata[i]);
  for (guint i = 0; i < results->warnings->len; i++)
    join (warnings, " ", results->warnings->pdata[i]);
  put (table, "quality", aus_quality_get_key (results->quality), NAN);
  put (table, "excluded", results->excluded, NAN);
  put (table, "warnings", warnings->str, NAN);
}

static void
add_one (AusCliPrinter *printer, const AusFileAnalysis *analysis, guint channel)
{
  if (printer->format == AUS_CLI_JSON) {
    print_node (printer, aus_cli_analysis_to_json (analysis, channel));
  } else if (printer->format == AUS_CLI_CSV) {
    g_autofree char *name = g_filename_display_name (analysis->path);

    aus_table_add_row (printer->table);
    put (printer->table, "file", name, NAN);
    if (analysis->failure != NULL)
      put (printer->table, "error", analysis->failure->message, NAN);
    else
      put_channel (printer->table, analysis, channel);
  } else if (analysis->failure == NULL) {
    if (printer->n_printed++ > 0)
      aus_cli_print ("\n");
    aus_cli_analysis_print_text (analysis, channel, printer->age_years);
  }
}

void
aus_cli_printer_add (AusCliPrinter *printer, const AusFileAnalysis *analysis)
{
  if (analysis->failure != NULL)
    add_one (printer, analysis, 0);
  for (guint i = 0; analysis->failure == NULL && i < analysis->n_channels; i++) {
    if (analysis->results[i] != NULL)
      add_one (printer, analysis, i + 1);
    for (guint r = 0; analysis->rows[i] != NULL && r < analysis->rows[i]->len; r++)
      add_row (printer, analysis, i + 1, &g_array_index (analysis->rows[i], AusSpanRow, r));
  }
}

void
aus_cli_printer_finish (AusCliPrinter *printer)
{
  if (printer->format == AUS_CLI_JSON) {
    aus_cli_print ("%s]\n", printer->n_printed > 0 ? "" : "[");
  } else if (printer->format == AUS_CLI_CSV) {
    g_autofree char *text = aus_table_to_csv (printer->table);

    aus_cli_print ("%s", text);
  } else if (aus_table_get_n_rows (printer->table) > 0) {
    aus_cli_print_table (printer->table, AUS_CLI_TABLE);
  }
  aus_table_unref (printer->table);
  g_free (printer);
}
