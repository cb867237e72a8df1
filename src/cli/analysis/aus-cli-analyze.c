#include "aus-cli-analysis.h"

#include "aus-cli-input.h"
#include "aus-text.h"

typedef struct {
  AusCliPrinter *printer;
  int status;
} Run;

static void
on_file (const AusFileAnalysis *analysis, gpointer data)
{
  g_autofree char *name = g_filename_display_name (analysis->path);
  Run *run = data;

  if (analysis->failure != NULL)
    run->status = aus_cli_fail (analysis->failure);
  for (guint i = 0; analysis->failure == NULL && i < analysis->warnings->len; i++)
    aus_cli_warn ("%s: %s", name, (char *) analysis->warnings->pdata[i]);
  for (guint channel = 0; channel < analysis->n_channels; channel++) {
    const AusResults *results = analysis->results[channel];

    if (analysis->rows[channel] != NULL && analysis->rows[channel]->len == 0)
      aus_cli_warn (_ ("%s: no breath is labelled, and none can be heard clearly"), name);
    for (guint i = 0; results != NULL && i < results->warnings->len; i++) {
      const char *warning = aus_translate (results->warnings->pdata[i]);

      if (analysis->n_channels > 1)
        aus_cli_warn (_ ("%s, channel %u: %s"), name, channel + 1, warning);
      else
        aus_cli_warn ("%s: %s", name, warning);
    }
  }
  aus_cli_printer_add (run->printer, analysis);
}

int
aus_cli_analyze (int argc, char **argv)
{
  g_autofree char *labels = NULL, *only = NULL, *age = NULL, *jobs = NULL, *format_name = NULL;
  g_autofree char *notch = NULL, *smoother = NULL, *each = NULL;
  AusFileOptions options = { AUS_ALL_GROUPS, AUS_SETTINGS_DEFAULT };
  g_auto (GStrv) answers = NULL;
  const GOptionEntry entries[] = {
    AUS_CLI_COLUMN_OPTION (&answers),
    { "labels", 0, 0, G_OPTION_ARG_FILENAME, &labels,
      N_ ("Use this label file instead of the one beside each sound"), N_ ("FILE") },
    { "no-labels", 0, 0, G_OPTION_ARG_NONE, &options.no_labels, N_ ("Use no label file") },
    { "each", 0, 0, G_OPTION_ARG_STRING, &each, N_ ("Give a row for each breath or each label"),
      "breath|label" },
    { "only", 0, 0, G_OPTION_ARG_STRING, &only,
      N_ ("Compute only these groups: vitals, sounds, map, ei, shape, modulation, bispectrum, "
          "complexity, classes"),
      N_ ("GROUP,…") },
    { "age", 0, 0, G_OPTION_ARG_STRING, &age,
      N_ ("The patient’s age; under 5 years, crying is left out"), N_ ("YEARS") },
    { "notch", 0, 0, G_OPTION_ARG_STRING, &notch,
      N_ ("The mains notch before the bispectrum, in Hz"), "150|180|off" },
    { "smoother", 0, 0, G_OPTION_ARG_STRING, &smoother,
      N_ ("What replaces spikes before the bispectrum"), "mean|low-pass" },
    { "jobs", 0, 0, G_OPTION_ARG_STRING, &jobs,
      N_ ("Analyse this many at once, instead of one a processor"), "N" },
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_ ("Output format"), "table|csv|json" },
    { NULL },
  };
  g_autoptr (GError) error = NULL;
  AusCliFormat format;
  Run run = { NULL, AUS_EXIT_OK };

  if (!aus_cli_parse (&argc, &argv, _ ("AUDIO…"), entries, 1, -1) ||
      !aus_cli_parse_format (format_name, &format) ||
      !aus_cli_parse_groups (only, &options.groups) || !aus_cli_parse_jobs (jobs, &options.jobs) ||
      !aus_cli_parse_settings (notch, smoother, &options.settings) ||
      !aus_cli_parse_measure ("--age", age, AUS_MEASURE_AGE, &options.settings.age_years))
    return AUS_EXIT_USAGE;
  if (each != NULL && !aus_each_from_key (each, &options.each))
    return aus_cli_usage_error (_ ("--each takes breath or label"));
  if (options.each != AUS_EACH_RECORDING)
    options.groups &= AUS_SELECTION_GROUPS;
  if (labels != NULL && options.no_labels)
    return aus_cli_usage_error (_ ("--labels and --no-labels exclude each other"));
  if (!aus_cli_check_columns (answers, FALSE))
    return AUS_EXIT_USAGE;
  options.answers = (const char *const *) answers;
  options.labels_path = labels;

  run.printer = aus_cli_printer_new (format, &options);
  if (!aus_analyze_files ((const char *const *) argv + 1, &options, on_file, &run,
                          aus_cli_get_progress (), &error))
    run.status = aus_cli_fail (error);
  aus_cli_printer_finish (run.printer);
  return run.status;
}
