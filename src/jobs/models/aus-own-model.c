#include "aus-own-model.h"

#include "aus-analysis.h"
#include "aus-cohort.h"
#include "aus-model-columns.h"
#include "aus-text.h"

/* Times the distance that 99 % of the training rows stay under. */
#define MAX_NOVELTY 2.0

char *
aus_format_share (double share)
{
  return isfinite (share) ? g_strdup_printf (_ ("%.0f %%"), 100 * share) : g_strdup ("–");
}

char *
aus_format_share_interval (AusEstimate share)
{
  if (!isfinite (share.low) || !isfinite (share.high))
    return aus_format_share (share.value);
  return g_strdup_printf (_ ("%.0f %% (95 %% CI %.0f–%.0f)"), 100 * share.value, 100 * share.low,
                          100 * share.high);
}

static void
set_estimate (AusModel *model, const char *key, AusEstimate estimate)
{
  g_autofree char *low = g_strconcat (key, "_low", NULL), *high = g_strconcat (key, "_high", NULL);

  aus_model_set_number (model, key, estimate.value);
  aus_model_set_number (model, low, estimate.low);
  aus_model_set_number (model, high, estimate.high);
}

static char *
dup_estimate (const AusModel *model, const char *key)
{
  g_autofree char *low = g_strconcat (key, "_low", NULL), *high = g_strconcat (key, "_high", NULL);

  return aus_format_share_interval ((AusEstimate){ aus_model_get_number (model, key),
                                                   aus_model_get_number (model, low),
                                                   aus_model_get_number (model, high) });
}

/* One a line. An unknown device might be any, so then there are none. */
static char *
dup_devices (const AusTable *table)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    g_autofree char *name = g_strdelimit (aus_cohort_dup_apparent_device (table, row), "\n", ' ');

    if (*name == '\0')
      return g_strdup ("");
    if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
      g_ptr_array_add (names, g_steal_pointer (&name));
  }
  return g_strjoinv ("\n", (GStrv) names->pdata);
}

/* In whole years, so that no patient's exact age travels with the file. */
static void
set_ages (AusModel *model, const AusTable *table)
{
  int column = aus_table_find_column (table, "age");
  double least = NAN, most = NAN;

  for (guint row = 0; column >= 0 && row < aus_table_get_n_rows (table); row++) {
    least = fmin (least, aus_table_get_number (table, row, column));
    most = fmax (most, aus_table_get_number (table, row, column));
  }
  aus_model_set_number (model, "min_age", floor (least));
  aus_model_set_number (model, "max_age", ceil (most));
}

AusEstimate
aus_evaluation_get_score (const AusEvaluation *evaluation, const AusMetrics *metrics)
{
  return metrics == NULL              ? (AusEstimate){ NAN, NAN, NAN }
         : evaluation->recipe.balance ? metrics->macro_recall
                                      : metrics->accuracy;
}

double
aus_evaluation_get_chance (const AusEvaluation *evaluation)
{
  return evaluation->recipe.balance ? 1.0 / evaluation->cv->n_classes : evaluation->cv->baseline;
}

void
aus_own_model_write_card (AusEvaluation *evaluation, const char *label, const AusTrainingSet *set)
{
  AusModel *model = evaluation->model;
  g_autofree char *devices = dup_devices (set->table);

  aus_model_set_note (model, "label", label);
  aus_model_set_note (model, "devices", devices);
  if (aus_table_find_column (set->table, AUS_SPAN_COLUMN) >= 0)
    aus_model_set_note (model, "of_spans", "yes");
  aus_model_set_number (model, "method_version", AUS_METHOD_VERSION);
  aus_model_set_number (model, "seed", evaluation->recipe.seed);
  aus_model_set_number (model, "n_patients", evaluation->cv->n_patients);
  aus_model_set_number (model, "n_rows", evaluation->cv->n_rows);
  aus_model_set_number (model, "baseline", evaluation->cv->baseline);
  aus_model_set_number (model, "beats_baseline",
                        aus_evaluation_get_score (evaluation, evaluation->cv).low >
                            aus_evaluation_get_chance (evaluation));
  if (evaluation->recipe.balance)
    set_estimate (model, "cv_mean_recall", evaluation->cv->macro_recall);
  set_estimate (model, "cv_accuracy", evaluation->cv->accuracy);
  set_estimate (model, "cv_macro_f1", evaluation->cv->macro_f1);
  if (evaluation->test != NULL)
    set_estimate (model, "test_accuracy", evaluation->test->accuracy);
  set_ages (model, set->table);
}

gboolean
aus_own_model_is_experimental (const AusModel *model)
{
  return aus_model_get_number (model, "beats_baseline") != 1;
}

static gboolean
is_balanced (const AusModel *model)
{
  return isfinite (aus_model_get_number (model, "cv_mean_recall"));
}

static const char *
get_label_name (const AusModel *model)
{
  const char *label = aus_model_get_note (model, "label");

  return label != NULL ? aus_column_get_name (label) : "–";
}

static void
add_fact (GPtrArray *facts, const char *heading, char *text)
{
  g_ptr_array_add (facts, g_strdup (heading));
  g_ptr_array_add (facts, text);
}

static char *
dup_used_features (const AusModel *model)
{
  GString *names = g_string_new (NULL);

  for (guint j = 0; j < aus_model_get_n_features (model); j++) {
    if (aus_model_uses_feature (model, j))
      g_string_append_printf (names, "%s%s", names->len > 0 ? "; " : "",
                              aus_column_get_name (aus_model_get_features (model)[j]));
  }
  return g_string_free (names, FALSE);
}

GStrv
aus_own_model_dup_facts (const AusModel *model)
{
  GPtrArray *facts = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  const char *devices = aus_model_get_note (model, "devices");
  double min_age = aus_model_get_number (model, "min_age");

  add_fact (facts, _ ("Predicts"), g_strdup (get_label_name (model)));
  add_fact (facts, _ ("Classes"), g_strjoinv ("; ", (GStrv) aus_model_get_classes (model)));
  add_fact (facts, _ ("Classifier"),
            g_strdup (aus_classifier_get_name (aus_model_get_classifier (model))));
  add_fact (facts, _ ("Features"), dup_used_features (model));
  add_fact (facts, _ ("Patients learnt from"),
            aus_format_number (aus_model_get_number (model, "n_patients"), 0));
  add_fact (facts, _ ("Devices"),
            g_strdup (devices != NULL && *devices != '\0' ? devices : _ ("Not known")));
  if (isfinite (min_age))
    add_fact (
        facts, _ ("Ages"),
        g_strdup_printf (_ ("%.0f–%.0f years"), min_age, aus_model_get_number (model, "max_age")));
  if (is_balanced (model))
    add_fact (facts, _ ("Mean recall in cross-validation"), dup_estimate (model, "cv_mean_recall"));
  add_fact (facts, _ ("Accuracy in cross-validation"), dup_estimate (model, "cv_accuracy"));
  add_fact (facts, _ ("Macro F1 in cross-validation"), dup_estimate (model, "cv_macro_f1"));
  add_fact (facts, _ ("Accuracy in the final test"), dup_estimate (model, "test_accuracy"));
  add_fact (facts, _ ("Always naming the commonest class"),
            aus_format_share (aus_model_get_number (model, "baseline")));
  if (aus_own_model_is_experimental (model))
    add_fact (facts, _ ("Experimental"), g_strdup (_ ("It is not clearly better than guessing.")));
  if (aus_model_get_number (model, "method_version") != AUS_METHOD_VERSION)
    add_fact (facts, _ ("Version"),
              g_strdup (_ ("It was trained with another version of the analysis, whose indices "
                           "may differ.")));
  return (GStrv) g_ptr_array_free (facts, FALSE);
}

char *
aus_own_model_dup_summary (const AusModel *model)
{
  gboolean balanced = is_balanced (model);
  g_autofree char *accuracy = dup_estimate (model, balanced ? "cv_mean_recall" : "cv_accuracy");
  g_autofree char *baseline = aus_format_share (
      balanced ? 1.0 / aus_model_get_n_classes (model) : aus_model_get_number (model, "baseline"));

  /* Translators: what a model predicts, its classifier, its accuracy, and that of guessing. */
  return g_strdup_printf (balanced ? _ ("%s · %s · mean recall %s, baseline %s")
                                   : _ ("%s · %s · accuracy %s, baseline %s"),
                          get_label_name (model),
                          aus_classifier_get_name (aus_model_get_classifier (model)), accuracy,
                          baseline);
}

static gboolean
knows_device (const AusModel *model, const char *device)
{
  const char *note = aus_model_get_note (model, "devices");

  if (device == NULL || *device == '\0' || note == NULL || *note == '\0')
    return TRUE;

  g_auto (GStrv) devices = g_strsplit (note, "\n", -1);
  for (GStrv known = devices; *known != NULL; known++) {
    if (g_ascii_strcasecmp (*known, device) == 0)
      return TRUE;
  }
  return FALSE;
}

/* Fills @x. Returns why the model should not judge it, or NULL. */
static const char *
read_case (const AusModel *model, const AusCase *subject, double *x)
{
  guint n_used = 0, n_missing = 0;

  for (guint j = 0; j < aus_model_get_n_features (model); j++) {
    if (!aus_model_uses_feature (model, j))
      continue;
    x[j] = subject->func (aus_model_get_features (model)[j], subject->data);
    n_used++;
    n_missing += !isfinite (x[j]);
  }
  if (aus_model_get_note (model, "of_spans") != NULL &&
      isnan (subject->func ("start_s", subject->data)))
    return N_ ("the model judges single breaths, not whole recordings");
  if (subject->unfit)
    return N_ ("the recording is excluded or of poor quality");
  if (!knows_device (model, subject->device))
    return N_ ("the model learnt from another stethoscope or filter mode");
  if (2 * n_missing > n_used)
    return N_ ("most of the model’s features are missing");
  if (aus_model_measure_novelty (model, x) > MAX_NOVELTY)
    return N_ ("the recording is unlike those that the model learnt from");
  return NULL;
}

void
aus_own_model_judge (const AusModel *model, const AusCase *subject,
                     AusClassification *classification)
{
  g_autofree double *x = g_new0 (double, aus_model_get_n_features (model));

  classification->experimental = aus_own_model_is_experimental (model);
  classification->abstained = g_strdup (read_case (model, subject, x));
  if (classification->abstained != NULL)
    return;
  classification->classes = g_strdupv ((GStrv) aus_model_get_classes (model));
  classification->probabilities = g_new (double, aus_model_get_n_classes (model));
  classification->label = g_strdup (
      classification->classes[aus_model_predict (model, x, classification->probabilities)]);
}

typedef struct {
  const AusTable *table;
  guint row;
} Row;

static double
read_number (const char *key, gconstpointer data)
{
  const Row *row = data;

  return aus_table_get_number (row->table, row->row, aus_table_find_column (row->table, key));
}

static const char *
read_text (Row row, const char *key)
{
  int column = aus_table_find_column (row.table, key);

  return column >= 0 ? aus_table_get_text (row.table, row.row, column) : NULL;
}

static void
judge_row (const AusModel *model, Row row, AusTable *verdicts, guint column)
{
  g_autofree char *device = aus_cohort_dup_device (row.table, row.row);
  g_autoptr (AusResults) results = aus_results_new ();
  AusClassification *verdict = aus_results_add_classification (results, "own");
  gboolean unfit =
      read_text (row, "excluded") != NULL ||
      g_strcmp0 (read_text (row, "quality"), aus_quality_get_key (AUS_QUALITY_POOR)) == 0;

  aus_own_model_judge (model, &(AusCase){ read_number, &row, device, unfit }, verdict);
  aus_table_set_text (verdicts, row.row, column++, verdict->label);
  aus_table_set_text (verdicts, row.row, column++, verdict->abstained);
  for (guint c = 0; verdict->label != NULL && c < aus_model_get_n_classes (model); c++)
    aus_table_set_number (verdicts, row.row, column + c, verdict->probabilities[c]);
}

static AusTable *
dup_naming_columns (const AusTable *table)
{
  static const char *const naming[] = { "patient", "date", "file", "recording", "channel", "site" };
  AusTable *names = aus_table_new ();
  guint numbers = aus_table_add_column (names, "row");

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    aus_table_set_number (names, aus_table_add_row (names), numbers, row + 1);
  for (guint i = 0; i < G_N_ELEMENTS (naming); i++) {
    int from = aus_table_find_column (table, naming[i]);

    if (from < 0)
      continue;
    guint to = aus_table_add_column (names, naming[i]);
    for (guint row = 0; row < aus_table_get_n_rows (table); row++)
      aus_table_set (names, row, to, aus_table_get_text (table, row, from),
                     aus_table_get_number (table, row, from));
  }
  return names;
}

AusTable *
aus_own_model_judge_table (const AusModel *model, const AusTable *table, GError **error)
{
  for (guint j = 0; j < aus_model_get_n_features (model); j++) {
    if (!aus_model_uses_feature (model, j))
      continue;

    int column = aus_column_require (table, aus_model_get_features (model)[j], error);
    if (column < 0 || !aus_feature_check_numbers (table, column, error))
      return NULL;
  }

  AusTable *verdicts = dup_naming_columns (table);
  guint first = aus_table_add_column (verdicts, "prediction");
  aus_table_add_column (verdicts, "abstained");
  for (const char *const *class = aus_model_get_classes (model); *class != NULL; class ++) {
    g_autofree char *name = g_strconcat ("p_", *class, NULL);

    aus_table_add_column (verdicts, name);
  }
  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    judge_row (model, (Row){ table, row }, verdicts, first);
  return verdicts;
}
