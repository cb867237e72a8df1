#include "aus-model-survey.h"

#include "aus-catalog.h"
#include "aus-split.h"
#include "aus-text.h"
#include "aus-vector.h"

/* A number with no more values than this is a grade, and each value a class. */
#define MAX_GRADES 6
#define MAX_NAMED_CLASSES 8

AusModelSurvey *
aus_model_survey_new (const AusTable *table, const char *label, double cut)
{
  AusModelSurvey *survey = g_atomic_rc_box_new0 (AusModelSurvey);

  survey->table = aus_table_ref (table);
  survey->question = aus_question_new (label, "patient");
  survey->question->cut = cut;
  return survey;
}

AusModelSurvey *
aus_model_survey_ref (AusModelSurvey *survey)
{
  return g_atomic_rc_box_acquire (survey);
}

static void
clear_survey (gpointer data)
{
  AusModelSurvey *survey = data;

  aus_table_unref (survey->table);
  aus_question_free (survey->question);
  g_strfreev (survey->labels);
  g_strfreev (survey->features);
  g_clear_pointer (&survey->counts, g_ptr_array_unref);
}

void
aus_model_survey_unref (AusModelSurvey *survey)
{
  g_atomic_rc_box_release_full (survey, clear_survey);
}

static GStrv
list_features (const AusModelSurvey *survey)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint c = 0; c < aus_table_get_n_columns (survey->table); c++) {
    const char *name = aus_table_get_column_name (survey->table, c);

    if ((aus_catalog_lookup (name) != NULL ||
         g_strv_contains ((const char *const *) survey->labels, name)) &&
        !g_str_equal (name, survey->question->label) && aus_column_is_numeric (survey->table, c))
      g_strv_builder_add (names, name);
  }
  return g_strv_builder_end (names);
}

/* To two decimals, as a form shows it. */
static double
find_median (const AusTable *table, guint column)
{
  g_autofree double *values = g_new (double, aus_table_get_n_rows (table));
  guint n = 0;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    values[n] = aus_table_get_number (table, row, column);
    n += !isnan (values[n]);
  }
  return round (100 * aus_vector_median (values, n)) / 100;
}

static void
count_classes (AusModelSurvey *survey)
{
  g_clear_pointer (&survey->counts, g_ptr_array_unref);
  survey->counts = aus_question_count_classes (survey->question, survey->table, NULL);
  if (survey->counts == NULL)
    survey->counts = g_ptr_array_new ();
}

void
aus_model_survey_run (AusModelSurvey *survey)
{
  AusQuestion *question = survey->question;

  survey->labels = aus_label_columns_list (survey->table);
  if (!g_strv_contains ((const char *const *) survey->labels, question->label)) {
    guint n = g_strv_length (survey->labels);

    survey->labels = g_renew (char *, survey->labels, n + 2);
    survey->labels[n] = g_strdup (question->label);
    survey->labels[n + 1] = NULL;
  }
  survey->features = list_features (survey);

  int column = aus_table_find_column (survey->table, question->label);
  gboolean numeric = column >= 0 && aus_column_is_numeric (survey->table, column);
  if (!numeric)
    question->cut = NAN;
  count_classes (survey);
  if (numeric && survey->counts->len > MAX_GRADES) {
    question->cut = find_median (survey->table, column);
    count_classes (survey);
  }
}

char *
aus_model_survey_dup_shortfall (const AusModelSurvey *survey)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint n_small = 0;

  for (guint i = 0; i < survey->counts->len; i++) {
    const AusClassCount *count = survey->counts->pdata[i];

    if (count->n_patients >= AUS_MIN_CLASS_PATIENTS)
      continue;
    if (n_small < MAX_NAMED_CLASSES)
      g_string_append_printf (names, "%s%s (%u)", n_small > 0 ? "; " : "", count->name,
                              count->n_patients);
    else if (n_small == MAX_NAMED_CLASSES)
      g_string_append (names, "; …");
    n_small++;
  }
  if (n_small > 0)
    return g_strdup_printf (_ ("A class needs at least %u patients. These have too few: %s"),
                            AUS_MIN_CLASS_PATIENTS, names->str);
  if (survey->counts->len < 2)
    return g_strdup_printf (_ ("A model needs at least 2 classes, with %u patients in each."),
                            AUS_MIN_CLASS_PATIENTS);
  return NULL;
}
