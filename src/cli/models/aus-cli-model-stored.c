/* The verbs of `model` that work on trained models. */
#include "aus-cli-input.h"
#include "aus-cli-library.h"
#include "aus-cli-model.h"
#include "aus-cli-output.h"
#include "aus-cli-table.h"
#include "aus-file.h"
#include "aus-model-audio.h"
#include "aus-own-model.h"
#include "aus-stored-models.h"
#include "aus-table-file.h"

static gboolean
parse_with_format (int *argc, char ***argv, const char *operands, int least, int most,
                   AusCliFormat *format)
{
  g_autofree char *text = NULL;
  const GOptionEntry entries[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &text, N_ ("How to print the table"), "table|csv|json" },
    { NULL },
  };

  return aus_cli_parse (argc, argv, operands, entries, least, most) &&
         aus_cli_parse_format (text, format);
}

/* A model file, or else a model of the library. NULL means that the failure was reported. */
static AusModel *
load_model (const char *operand)
{
  g_autoptr (GError) error = NULL;
  AusModel *model;

  if (aus_file_has_extension (operand, AUS_MODEL_EXTENSION) ||
      g_file_test (operand, G_FILE_TEST_IS_REGULAR)) {
    model = aus_model_load (operand, &error);
  } else {
    g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
    g_autofree char *name = g_filename_display_name (operand);

    if (library == NULL)
      return NULL;
    model = aus_stored_model_load (library, name, &error);
  }
  if (model == NULL)
    aus_cli_fail (error);
  return model;
}

static gboolean
is_table (const char *path)
{
  return aus_file_has_extension (path, ".csv") || aus_file_has_extension (path, ".tsv") ||
         aus_file_has_extension (path, ".xlsx");
}

int
aus_cli_model_apply (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusTable) table = NULL;
  AusCliFormat format;

  if (!parse_with_format (&argc, &argv, _ ("MODEL [TABLE | AUDIO…]"), 1, -1, &format))
    return AUS_EXIT_USAGE;

  g_autoptr (AusModel) model = load_model (argv[1]);
  if (model == NULL)
    return AUS_EXIT_FAILED;
  if (argc == 2) {
    g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();

    if (library == NULL)
      return AUS_EXIT_FAILED;
    table = aus_cli_model_load_table (library, &error);
  } else if (argc == 3 && is_table (argv[2])) {
    table = aus_cli_read_table (argv[2], &error);
  } else {
    table = aus_model_measure_files (model, (const char *const *) argv + 2, aus_cli_get_progress (),
                                     &error);
  }

  g_autoptr (AusTable) verdicts =
      table != NULL ? aus_own_model_judge_table (model, table, &error) : NULL;
  if (verdicts == NULL)
    return aus_cli_fail (error);
  if (aus_own_model_is_experimental (model))
    aus_cli_warn (_ ("the model is experimental: it is not clearly better than guessing"));
  aus_cli_print_table (verdicts, format);
  return AUS_EXIT_OK;
}

static AusTable *
dup_listing (const GPtrArray *models)
{
  static const char *const numbers[] = { "n_patients",       "cv_accuracy", "cv_accuracy_low",
                                         "cv_accuracy_high", "baseline",    "test_accuracy" };
  AusTable *table = aus_table_new ();
  guint name = aus_table_add_column (table, "name"), label = aus_table_add_column (table, "label");
  guint classifier = aus_table_add_column (table, "classifier");

  for (guint n = 0; n < G_N_ELEMENTS (numbers); n++)
    aus_table_add_column (table, numbers[n]);
  for (guint i = 0; i < models->len; i++) {
    const AusStoredModel *stored = models->pdata[i];
    const AusModel *model = stored->model;

    aus_table_set_text (table, aus_table_add_row (table), name, stored->name);
    aus_table_set_text (table, i, label, aus_model_get_note (model, "label"));
    aus_table_set_text (table, i, classifier,
                        aus_classifier_get_key (aus_model_get_classifier (model)));
    for (guint n = 0; n < G_N_ELEMENTS (numbers); n++)
      aus_table_set_number (table, i, classifier + 1 + n, aus_model_get_number (model, numbers[n]));
  }
  return table;
}

int
aus_cli_model_list (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  AusCliFormat format;

  if (!parse_with_format (&argc, &argv, "", 0, 0, &format))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  if (library == NULL)
    return AUS_EXIT_FAILED;
  g_autoptr (GPtrArray) models = aus_stored_models_load (library, &error);
  if (models == NULL)
    return aus_cli_fail (error);
  g_autoptr (AusTable) table = dup_listing (models);
  aus_cli_print_table (table, format);
  return AUS_EXIT_OK;
}

int
aus_cli_model_show (int argc, char **argv)
{
  if (!aus_cli_parse (&argc, &argv, _ ("MODEL"), NULL, 1, 1))
    return AUS_EXIT_USAGE;

  g_autoptr (AusModel) model = load_model (argv[1]);
  if (model == NULL)
    return AUS_EXIT_FAILED;
  g_auto (GStrv) facts = aus_own_model_dup_facts (model);
  for (GStrv fact = facts; *fact != NULL; fact += 2)
    aus_cli_print ("%s: %s\n", fact[0], fact[1]);
  return AUS_EXIT_OK;
}

int
aus_cli_model_export (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *output = NULL;
  gboolean overwrite = FALSE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The file to write"), N_ ("FILE") },
    AUS_CLI_FORCE_OPTION (&overwrite),
    { NULL },
  };

  if (!aus_cli_parse (&argc, &argv, _ ("NAME"), entries, 1, 1))
    return AUS_EXIT_USAGE;
  if (output == NULL)
    return aus_cli_usage_error (_ ("expected %s"), "-o FILE");

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  g_autofree char *name = g_filename_display_name (argv[1]);
  if (library == NULL)
    return AUS_EXIT_FAILED;
  if (!aus_stored_model_export (library, name, output, overwrite, &error))
    return aus_cli_fail_output (error);
  return AUS_EXIT_OK;
}

int
aus_cli_model_import (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *wanted = NULL;
  gboolean overwrite = FALSE;
  const GOptionEntry entries[] = {
    { "name", 0, 0, G_OPTION_ARG_STRING, &wanted,
      N_ ("Store the model in the library under this name"), N_ ("NAME") },
    { "force", 'f', 0, G_OPTION_ARG_NONE, &overwrite, N_ ("Replace a model of the same name") },
    { NULL },
  };

  if (!aus_cli_parse (&argc, &argv, _ ("FILE"), entries, 1, 1))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_library ();
  if (library == NULL)
    return AUS_EXIT_FAILED;
  g_autofree char *name = aus_stored_model_import (library, argv[1], wanted, overwrite, &error);
  if (name == NULL)
    return aus_cli_fail (error);
  aus_cli_warn (_ ("the model is stored as “%s”"), name);
  return AUS_EXIT_OK;
}

int
aus_cli_model_remove (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, _ ("NAME"), NULL, 1, 1))
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  g_autofree char *name = g_filename_display_name (argv[1]);
  if (library == NULL)
    return AUS_EXIT_FAILED;
  return aus_stored_model_remove (library, name, &error) ? AUS_EXIT_OK : aus_cli_fail (error);
}
