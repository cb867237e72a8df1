/* `model evaluate` and `model train`, which differ only in keeping the model. */
#include "aus-cli-input.h"
#include "aus-cli-library.h"
#include "aus-cli-model.h"
#include "aus-cli-output.h"
#include "aus-cli-table.h"
#include "aus-cohort-text.h"
#include "aus-experiment-figures.h"
#include "aus-experiment-json.h"
#include "aus-experiment-text.h"
#include "aus-file.h"
#include "aus-library-audit.h"
#include "aus-stored-models.h"
#include "aus-study-library.h"
#include "aus-table-file.h"
#include "aus-text.h"

#define RANKED_ROWS 20

typedef struct {
  char *label, *patient, *features, *classes, *versus, *cut;
  char *classifier, *split, *correlation, *format, *plot, *study;
  gint64 seed;
  int keep, jobs;
  gboolean balance, untuned, provisional, overwrite;
  char *name, *output; /* of `train` alone */
} Options;

static void
options_clear (Options *options)
{
  char *texts[] = { options->label,  options->patient, options->features,    options->classes,
                    options->versus, options->cut,     options->classifier,  options->split,
                    options->format, options->plot,    options->correlation, options->name,
                    options->output, options->study };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
parse_options (int *argc, char ***argv, gboolean train, Options *o)
{
  const GOptionEntry entries[] = {
    { "label", 0, 0, G_OPTION_ARG_STRING, &o->label, N_ ("The column to predict"), N_ ("COLUMN") },
    { "patient", 0, 0, G_OPTION_ARG_STRING, &o->patient,
      N_ ("The column that names the patient; needed with a table"), N_ ("COLUMN") },
    { "study", 0, 0, G_OPTION_ARG_STRING, &o->study,
      N_ ("Learn from the cohort of the library’s study of this name"), N_ ("NAME") },
    { "features", 0, 0, G_OPTION_ARG_STRING, &o->features,
      N_ ("Columns, groups of indices, or the sets porieva, sreejyothi and mfcc"), "A,B,…" },
    { "classifier", 0, 0, G_OPTION_ARG_STRING, &o->classifier,
      "svm-rbf, svm-quadratic, knn, logistic, naive-bayes, tree, mlp, lda, boosted-trees, all",
      N_ ("NAME") },
    { "classes", 0, 0, G_OPTION_ARG_STRING, &o->classes, N_ ("Keep only these values of the label"),
      "A,B,…" },
    { "versus", 0, 0, G_OPTION_ARG_STRING, &o->versus, N_ ("Set one class against all others"),
      N_ ("CLASS") },
    { "cut", 0, 0, G_OPTION_ARG_STRING, &o->cut, N_ ("Cut a numeric label into two classes"), "X" },
    { "split", 0, 0, G_OPTION_ARG_STRING, &o->split,
      N_ ("85/15 with 7 folds (the default), or 70/30 with 5"), "85/15|70/30" },
    { "keep", 0, 0, G_OPTION_ARG_INT, &o->keep,
      N_ ("Keep the N strongest features by F-test (20); 0 keeps all"), "N" },
    { "max-correlation", 0, 0, G_OPTION_ARG_STRING, &o->correlation,
      N_ ("Drop features correlated above R (0.85); 1 keeps all"), "R" },
    { "balance", 0, 0, G_OPTION_ARG_NONE, &o->balance, N_ ("Weigh the classes equally") },
    { "no-tuning", 0, 0, G_OPTION_ARG_NONE, &o->untuned,
      N_ ("Take the usual settings, and do not calibrate") },
    { "provisional", 0, 0, G_OPTION_ARG_NONE, &o->provisional,
      N_ ("Use values that rest on unaccepted suggestions") },
    { "seed", 0, 0, G_OPTION_ARG_INT64, &o->seed, N_ ("Seed the split and the training (1)"), "N" },
    { "jobs", 0, 0, G_OPTION_ARG_INT, &o->jobs, N_ ("Train N folds at once"), "N" },
    { "format", 0, 0, G_OPTION_ARG_STRING, &o->format, N_ ("How to print the figures"),
      "table|csv|json" },
    { "plot", 0, 0, G_OPTION_ARG_FILENAME, &o->plot, N_ ("Draw the results to a PNG, SVG or PDF"),
      N_ ("FILE") },
    { "force", 'f', 0, G_OPTION_ARG_NONE, &o->overwrite,
      N_ ("Replace a file or a model of the same name") },
    { train ? "name" : NULL, 0, 0, G_OPTION_ARG_STRING, &o->name,
      N_ ("Store the model in the library under this name"), N_ ("NAME") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &o->output,
      N_ ("Write the model to a file; without --name, only there"), N_ ("FILE") },
    { NULL },
  };

  return aus_cli_parse (argc, argv, _ ("[TABLE]"), entries, 0, 1);
}

static GStrv
split_list (const char *text)
{
  g_autoptr (GStrvBuilder) items = g_strv_builder_new ();
  g_auto (GStrv) parts = text != NULL ? g_strsplit (text, ",", -1) : NULL;

  if (parts == NULL)
    return NULL;
  for (GStrv part = parts; *part != NULL; part++) {
    if (*g_strstrip (*part) != '\0')
      g_strv_builder_add (items, *part);
  }
  return g_strv_builder_end (items);
}

/* This and the next return the exit status. */
static int
read_question (const Options *o, gboolean has_table, AusQuestion **question)
{
  double cut = NAN;

  if (o->label == NULL)
    return aus_cli_usage_error (_ ("expected %s"), "--label COLUMN");
  if (o->patient == NULL && has_table)
    return aus_cli_usage_error (_ ("--patient is needed, to keep each patient’s rows together"));
  if (o->study != NULL && has_table)
    return aus_cli_usage_error (_ ("this is for a library, not for a table"));
  if (o->cut != NULL && !aus_parse_number (o->cut, &cut))
    return aus_cli_usage_error (_ ("--cut takes a number"));
  *question = aus_question_new (o->label, o->patient != NULL ? o->patient : "patient");
  (*question)->features = split_list (o->features);
  (*question)->classes = split_list (o->classes);
  (*question)->versus = g_strdup (o->versus);
  (*question)->cut = cut;
  return AUS_EXIT_OK;
}

static int
read_protocol (const Options *o, AusTrialPlan *protocol)
{
  AusRecipe *recipe = &protocol->recipe;

  if (o->classifier == NULL)
    return aus_cli_usage_error (_ ("expected %s"), "--classifier NAME");
  protocol->compare = g_str_equal (o->classifier, "all");
  if (!protocol->compare && !aus_classifier_from_key (o->classifier, &recipe->classifier))
    return aus_cli_usage_error (_ ("unknown classifier “%s”"), o->classifier);
  if (o->split != NULL && !aus_scheme_from_key (o->split, &protocol->scheme))
    return aus_cli_usage_error (_ ("--split takes 85/15 or 70/30"));
  if (o->correlation != NULL && !(aus_parse_number (o->correlation, &recipe->max_correlation) &&
                                  recipe->max_correlation > 0 && recipe->max_correlation <= 1))
    return aus_cli_usage_error (_ ("--max-correlation takes a number above 0, up to 1"));
  if (o->keep < 0 || o->jobs < 0 || o->seed < 0 || o->seed > G_MAXUINT32)
    return aus_cli_usage_error (_ ("--keep, --jobs and --seed take a whole number from 0 on"));
  if (o->plot != NULL && !aus_figure_can_save_as (o->plot))
    return aus_cli_usage_error (_ ("--plot takes a .png, .svg or .pdf file"));
  recipe->keep = o->keep;
  recipe->seed = o->seed;
  recipe->balance = o->balance;
  recipe->tune = recipe->calibrate = !o->untuned;
  protocol->n_threads = o->jobs;
  return AUS_EXIT_OK;
}

static void
print_section (const char *heading, AusTable *taken)
{
  g_autoptr (AusTable) table = taken;

  aus_cli_print ("\n%s\n", heading);
  aus_cli_print_table (table, AUS_CLI_TABLE);
}

static void
print_rules (const AusModel *model)
{
  g_autoptr (GArray) rules = aus_model_dup_rules (model);

  if (rules != NULL)
    aus_cli_print ("\n%s\n", _ ("The tree as rules"));
  for (guint i = 0; rules != NULL && i < rules->len; i++) {
    const AusRule *rule = &g_array_index (rules, AusRule, i);
    g_autofree char *condition = aus_rule_dup_condition (rule, model);
    g_autofree char *verdict = aus_rule_dup_verdict (rule, model);

    aus_cli_print ("%*s%s%s%s\n", 4 * rule->depth, "", condition, verdict != NULL ? " → " : "",
                   verdict != NULL ? verdict : "");
  }
}

static void
print_for_people (const AusExperiment *experiment)
{
  const AusEvaluation *best = experiment->trials[0].evaluation;
  const char *const *classes = aus_model_get_classes (best->model);
  g_autofree char *verdict = aus_trial_dup_verdict (experiment->trials);
  g_autofree char *method = aus_experiment_dup_method (experiment);

  aus_cli_print ("%s\n%s\n%s\n", aus_classifier_get_name (best->recipe.classifier), verdict,
                 method);
  print_section (_ ("Classifiers compared"), aus_experiment_dup_comparison (experiment));
  print_section (_ ("Cross-validation"), aus_metrics_dup_table (best->cv, classes));
  print_section (_ ("Confusion matrix"), aus_metrics_dup_confusion (best->cv, classes));
  if (best->test != NULL) {
    print_section (_ ("Final test"), aus_metrics_dup_table (best->test, classes));
    print_section (_ ("Confusion matrix"), aus_metrics_dup_confusion (best->test, classes));
  }
  print_section (_ ("Strongest features"), aus_trial_dup_ranking (experiment->trials, RANKED_ROWS));
  print_rules (best->model);
}

static void
print_experiment (const AusExperiment *experiment, AusCliFormat format)
{
  for (guint i = 0; i < experiment->warnings->len; i++)
    aus_cli_warn ("%s", (const char *) experiment->warnings->pdata[i]);
  if (format == AUS_CLI_JSON) {
    g_autoptr (JsonNode) root = aus_experiment_to_json (experiment);

    aus_cli_print_json (root);
  } else if (format == AUS_CLI_CSV) {
    g_autoptr (AusTable) table = aus_experiment_to_table (experiment);

    aus_cli_print_table (table, format);
  } else {
    print_for_people (experiment);
  }
}

static gboolean
store_model (AusLibrary *library, const Options *o, const AusModel *model, GError **error)
{
  g_autofree char *name =
      o->name != NULL ? g_strdup (o->name) : aus_stored_model_suggest_name (library, model);

  if (!aus_stored_model_put (library, name, model, o->overwrite, error))
    return FALSE;
  aus_cli_warn (_ ("the model is stored as “%s”"), name);
  return TRUE;
}

/* Refuses now what would be refused after the training. */
static gboolean
check_output (const char *path, gboolean overwrite, GError **error)
{
  g_autoptr (AusOutput) trial = path != NULL ? aus_output_begin (path, overwrite, error) : NULL;

  return path == NULL || trial != NULL;
}

static gboolean
write_outputs (const AusExperiment *experiment, const Options *o, AusLibrary *store, GError **error)
{
  const AusModel *model = experiment->trials[0].evaluation->model;

  if (o->plot != NULL) {
    g_autoptr (AusFigure) figure = aus_experiment_figure_new (experiment);

    if (!aus_figure_save (figure, o->plot, 1200, 1000, o->overwrite, error))
      return FALSE;
  }
  return (o->output == NULL || aus_own_model_save (model, o->output, o->overwrite, error)) &&
         (store == NULL || store_model (store, o, model, error));
}

/* The rows to learn from: of the file at @path, of a study, or of the whole library. */
static AusCohort *
load_cohort (AusLibrary *library, const Options *o, const char *path, GError **error)
{
  g_autoptr (AusStudy) study = o->study != NULL ? aus_study_load (library, o->study, error) : NULL;

  if (o->study != NULL && study == NULL)
    return NULL;

  g_autoptr (AusTable) all =
      path != NULL ? aus_cli_read_table (path, error) : aus_cli_model_load_table (library, error);
  g_autoptr (AusTable) own =
      all != NULL && study != NULL
          ? aus_study_load_values (library, study, aus_cli_get_progress (), error)
          : NULL;

  if (study == NULL)
    return all != NULL ? aus_experiment_dup_usable (all, o->provisional) : NULL;
  study->filter->provisional |= o->provisional;
  return own != NULL ? aus_cohort_new (own, study->filter) : NULL;
}

static int
run (int argc, char **argv, gboolean train)
{
  AusTrialPlan protocol = { aus_recipe_default (AUS_CLASSIFIER_LDA) };
  g_auto (Options) o = { .seed = protocol.recipe.seed, .keep = protocol.recipe.keep };
  g_autoptr (AusQuestion) question = NULL;
  g_autoptr (AusLibrary) library = NULL;
  g_autoptr (GError) error = NULL;
  AusCliFormat format;

  if (!parse_options (&argc, &argv, train, &o) || !aus_cli_parse_format (o.format, &format) ||
      read_question (&o, argc > 1, &question) != AUS_EXIT_OK ||
      read_protocol (&o, &protocol) != AUS_EXIT_OK)
    return AUS_EXIT_USAGE;
  if (!check_output (o.plot, o.overwrite, &error) || !check_output (o.output, o.overwrite, &error))
    return aus_cli_fail_output (error);
  if (argc == 1 && (library = aus_cli_open_existing_library ()) == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (AusCohort) cohort = load_cohort (library, &o, argc > 1 ? argv[1] : NULL, &error);

  if (cohort == NULL)
    return aus_cli_fail (error);

  gboolean stores = train && (o.name != NULL || o.output == NULL);
  if (stores && library == NULL && (library = aus_cli_open_library ()) == NULL)
    return AUS_EXIT_FAILED;
  if (o.name != NULL && !aus_stored_model_check_name (library, o.name, o.overwrite, &error))
    return aus_cli_fail (error);

  g_autofree char *twins = aus_cohort_dup_twin_warning (cohort);
  g_autoptr (AusExperiment) experiment =
      aus_experiment_run (cohort->recordings, question, &protocol, aus_cli_get_progress (), &error);
  if (experiment == NULL)
    return aus_cli_fail (error);
  if (twins != NULL)
    g_ptr_array_add (experiment->warnings, g_steal_pointer (&twins));
  print_experiment (experiment, format);
  if (!write_outputs (experiment, &o, stores ? library : NULL, &error) ||
      (argc == 1 && (o.plot != NULL || o.output != NULL) &&
       !aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_LIBRARY, 0, &error)))
    return aus_cli_fail (error);
  return AUS_EXIT_OK;
}

int
aus_cli_model_evaluate (int argc, char **argv)
{
  return run (argc, argv, FALSE);
}

int
aus_cli_model_train (int argc, char **argv)
{
  return run (argc, argv, TRUE);
}
