#include "aus-study.h"

#include "aus-columns.h"
#include "aus-recipe.h"
#include "aus-text.h"

#include <json-glib/json-glib.h>

#define MAP_KEYS "mrf,ltei,subh,hdi"
#define BAND_KEYS                                                                                  \
  ("psd_01,psd_02,psd_03,psd_04,psd_05,psd_06,psd_07,psd_08,psd_09,psd_10,psd_11,psd_12,psd_13,"   \
   "psd_14,psd_15,psd_16,psd_17,psd_18,psd_19,psd_20,psd_21,psd_22,psd_23,psd_24,psd_25,psd_26")
#define BY_DIAGNOSIS [AUS_LIST_BY] = "diagnosis", [AUS_LIST_GROUPS] = "", [AUS_LIST_AGE_BANDS] = ""

const char *const aus_visit_keys[] = { "latest", "first", "before", "after", "all", NULL };
const char *const aus_unit_keys[] = { "patient", "recording", "breath", "label", NULL };

static const AusPartInfo parts[AUS_N_PARTS] = {
  { "cohort", N_ ("Cohort"), N_ ("The flow diagram: who was left out, and why"), TRUE },
  { "baseline",
    N_ ("Baseline table"),
    N_ ("Who is in each group, with the fitting test"),
    TRUE,
    { "age,sex,height_cm,weight_kg,bmi,pack_years,fev1,fev1_percent,fvc,fev1_fvc,laa950",
      BY_DIAGNOSIS, [AUS_LIST_BANDED] = "laa950", [AUS_LIST_EDGES] = "5,25,50" } },
  { "groups",
    N_ ("Group comparison"),
    N_ ("Box plots, PCA, PERMANOVA and the acoustic map"),
    TRUE,
    { MAP_KEYS, BY_DIAGNOSIS } },
  { "scatter",
    N_ ("Scatter plot"),
    N_ ("Any value against any other, coloured by group"),
    FALSE,
    { "mrf", BY_DIAGNOSIS, [AUS_LIST_WITH] = "age" } },
  { "correlate",
    N_ ("Correlations"),
    N_ ("E/I against FEV1/FVC, or any value against any other"),
    TRUE,
    { "ei_0_800,ei_100_200,ei_200_400,ei_400_800", [AUS_LIST_BY] = "site",
      [AUS_LIST_WITH] = "fev1_fvc", [AUS_LIST_SUBGROUPS] = "age_group,sex",
      [AUS_LIST_AGE_BANDS] = "" } },
  { "paired",
    N_ ("Paired comparison"),
    N_ ("Before and after a bronchodilator, left against right, or any two states of a patient"),
    FALSE,
    { MAP_KEYS, [AUS_LIST_BY] = "bronchodilator", [AUS_LIST_GROUPS] = "" } },
  { "repeatability",
    N_ ("Repeatability"),
    N_ ("ICC and Bland–Altman limits between takes, visits or devices"),
    FALSE,
    { MAP_KEYS, [AUS_LIST_BY] = "take", [AUS_LIST_GROUPS] = "" } },
  { "roc",
    N_ ("ROC curve"),
    N_ ("How well one value tells the first group from the others, and at which cut-off"),
    FALSE,
    { "mrf", BY_DIAGNOSIS } },
  { "norms",
    N_ ("Norms"),
    N_ ("Percentiles by site, and prediction from age and size"),
    TRUE,
    { "respiratory_rate,heart_rate,mfcc1,mfcc2,mfcc3,pw,sl,pr,pln,scale_1,rate_down_1,rate_up_1",
      [AUS_LIST_BY] = "region", [AUS_LIST_ON] = "age,height_cm,weight_kg,sex",
      [AUS_LIST_GROUPS] = "", [AUS_LIST_AGE_BANDS] = "" } },
  { "regress",
    N_ ("Regression"),
    N_ ("Any value on any others, with prediction bounds"),
    FALSE,
    { MAP_KEYS, [AUS_LIST_ON] = "age,sex", [AUS_LIST_AGE_BANDS] = "" } },
  { "higher-order",
    N_ ("Higher-order spectra"),
    N_ ("Box plots of the bispectrum’s peaks, skewness and kurtosis"),
    TRUE,
    { "bisp_f1,bisp_f2,bisp_f3,bisp_v1,bisp_v2,bisp_v3,ar_f1,ar_f2,skewness,kurtosis_excess",
      BY_DIAGNOSIS } },
  { "bands",
    N_ ("Spectral bands"),
    N_ ("PCA of the power in 26 bands"),
    TRUE,
    { BAND_KEYS, BY_DIAGNOSIS } },
  { "published", N_ ("Published acoustic map"),
    N_ ("The medians of Topaloğlu et al., drawn as yours are"), FALSE },
  { "equalize",
    N_ ("Across stethoscopes"),
    N_ ("Make one device or mode sound like another, and compute the indices through that"),
    FALSE,
    { MAP_KEYS, [AUS_LIST_FROM] = "", [AUS_LIST_TO] = "", [AUS_LIST_GROUPS] = "" } },
  { "reference", N_ ("Ranges of the cohort"),
    N_ ("Reference ranges from the cohort’s healthy patients alone"), FALSE },
  { "models", N_ ("Models"), N_ ("The study’s classifiers, measured on its cohort"), FALSE },
  { "changes", N_ ("Changes since freezing"), N_ ("What the same study gives on today’s library"),
    FALSE },
};

const AusPartInfo *
aus_part_get_info (AusPartKind kind)
{
  return &parts[kind];
}

gboolean
aus_part_from_key (const char *key, AusPartKind *kind)
{
  for (*kind = 0; *kind < AUS_N_PARTS; (*kind)++)
    if (g_str_equal (parts[*kind].key, key))
      return TRUE;
  return FALSE;
}

const char *
aus_part_list_get_key (AusPartList list)
{
  static const char *const keys[AUS_N_PART_LISTS] = { "values", "by",        "with",     "on",
                                                      "banded", "subgroups", "from",     "to",
                                                      "groups", "edges",     "age-bands" };
  return keys[list];
}

const char *
aus_visit_get_name (AusVisit visit)
{
  static const char *const names[] = { N_ ("Latest"), N_ ("First"), N_ ("Before a bronchodilator"),
                                       N_ ("After a bronchodilator"), N_ ("All visits") };
  return _ (names[visit]);
}

const char *
aus_unit_get_name (AusUnit unit)
{
  const char *names[] = { _ ("Patient"), _ ("Recording"), C_ ("unit", "Breath"),
                          C_ ("unit", "Label") };

  return names[unit];
}

void
aus_part_set_list (AusPart *part, AusPartList list, const char *const *items)
{
  GStrv kept = g_new0 (char *, g_strv_length ((GStrv) items) + 1);

  for (guint i = 0, n = 0; items[i] != NULL; i++) {
    g_autofree char *item = g_strstrip (g_strdup (items[i]));

    if (*item != '\0' && !g_strv_contains ((const char *const *) kept, item))
      kept[n++] = g_steal_pointer (&item);
  }
  g_strfreev (part->lists[list]);
  part->lists[list] = kept;
}

AusStudy *
aus_study_new (void)
{
  AusStudy *study = g_new0 (AusStudy, 1);
  AusRecipe usual = aus_recipe_default (AUS_CLASSIFIER_LDA);

  study->filter = aus_cohort_filter_new ();
  study->min_group = 3;
  study->n_permutations = 9999;
  study->seed = 1;
  study->equalizers = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_equalizer_unref);
  study->models = (AusModelSettings){ g_strdup ("diagnosis"),
                                      g_strsplit ("indices", ",", -1),
                                      NULL,
                                      NAN,
                                      g_strdup ("all"),
                                      g_strdup ("85/15"),
                                      usual.seed,
                                      usual.keep,
                                      usual.max_correlation };
  study->figures = AUS_FIGURE_STYLE_DEFAULT;
  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++) {
    study->parts[kind].included = parts[kind].included;
    for (AusPartList list = 0; list < AUS_N_PART_LISTS; list++) {
      const char *items = parts[kind].defaults[list];
      study->parts[kind].lists[list] = g_strsplit (items != NULL ? items : "", ",", -1);
    }
  }
  return study;
}

AusStudy *
aus_study_new_of_single_breaths (void)
{
  static const char *const kind[] = { "kind", NULL };
  AusStudy *study = aus_study_new ();

  study->filter->unit = AUS_UNIT_LABEL;
  aus_cohort_filter_require (
      study->filter, "kind",
      (const char *[]){ "bronchial", "fine-crackle", "coarse-crackle", NULL }, NAN, NAN);
  for (AusPartKind part = 0; part < AUS_N_PARTS; part++) {
    study->parts[part].included = part == AUS_PART_COHORT || part == AUS_PART_GROUPS ||
                                  part == AUS_PART_BANDS || part == AUS_PART_MODELS;
    if (part == AUS_PART_GROUPS || part == AUS_PART_BANDS)
      aus_part_set_list (&study->parts[part], AUS_LIST_BY, kind);
  }
  aus_part_set_list (&study->parts[AUS_PART_GROUPS], AUS_LIST_VALUES,
                     (const char *[]){ "fractal_dim", "sample_entropy", "hurst", NULL });
  aus_set_text (&study->models.label, "kind");
  aus_set_text (&study->models.split, "70/30");
  g_strfreev (study->models.features);
  study->models.features = g_strsplit ("sreejyothi", ",", -1);
  return study;
}

#define TEXTS(s)                                                                                   \
  {                                                                                                \
    &(s)->name, &(s)->models.label, &(s)->models.versus, &(s)->models.classifier,                  \
        &(s)->models.split, &(s)->frozen.day, &(s)->frozen.program, &(s)->frozen.method            \
  }
#define BYTES(s)                                                                                   \
  {                                                                                                \
    &(s)->models.results, &(s)->frozen.values, &(s)->frozen.results                                \
  }

static gpointer
share_equalizer (gconstpointer equalizer, gpointer unused)
{
  return aus_equalizer_ref (equalizer);
}

AusStudy *
aus_study_copy (const AusStudy *study)
{
  AusStudy *copy = g_memdup2 (study, sizeof *study);
  char **texts[] = TEXTS (copy);
  GBytes **bytes[] = BYTES (copy);

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    *texts[i] = g_strdup (*texts[i]);
  for (guint i = 0; i < G_N_ELEMENTS (bytes); i++)
    if (*bytes[i] != NULL)
      g_bytes_ref (*bytes[i]);
  copy->models.features = g_strdupv (study->models.features);
  copy->equalizers = g_ptr_array_copy (study->equalizers, share_equalizer, NULL);
  copy->filter = aus_cohort_filter_copy (study->filter);
  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++)
    for (AusPartList list = 0; list < AUS_N_PART_LISTS; list++)
      copy->parts[kind].lists[list] = g_strdupv (study->parts[kind].lists[list]);
  return copy;
}

void
aus_study_free (AusStudy *study)
{
  char **texts[] = TEXTS (study);
  GBytes **bytes[] = BYTES (study);

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (*texts[i]);
  for (guint i = 0; i < G_N_ELEMENTS (bytes); i++)
    g_bytes_unref (*bytes[i]);
  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++)
    for (AusPartList list = 0; list < AUS_N_PART_LISTS; list++)
      g_strfreev (study->parts[kind].lists[list]);
  aus_cohort_filter_free (study->filter);
  g_ptr_array_unref (study->equalizers);
  g_strfreev (study->models.features);
  g_free (study);
}

void
aus_study_thaw (AusStudy *study)
{
  AusFrozen *frozen = &study->frozen;

  g_free (frozen->day);
  g_free (frozen->program);
  g_free (frozen->method);
  g_bytes_unref (frozen->values);
  g_bytes_unref (frozen->results);
  *frozen = (AusFrozen){ NULL };
}

GPtrArray *
aus_study_list_columns (const AusStudy *study)
{
  GPtrArray *names = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++)
    for (AusPartList list = 0; study->parts[kind].included && list <= AUS_LIST_SUBGROUPS; list++)
      for (char **name = study->parts[kind].lists[list]; *name != NULL; name++)
        g_ptr_array_add (names, *name);
  return names;
}

static gboolean
is_known (const AusTable *table, const char *key, gboolean provisional)
{
  int column = aus_table_find_column (table, key);

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    if (!isnan (aus_column_get_number (table, row, column)) &&
        (provisional || !aus_column_is_provisional (table, row, key)))
      return TRUE;
  return FALSE;
}

static gboolean
is_default (const AusPart *part, AusPartKind kind, AusPartList list)
{
  g_autofree char *items = g_strjoinv (",", part->lists[list]);

  return g_strcmp0 (items, parts[kind].defaults[list]) == 0;
}

const char *
aus_part_suit (AusPart *part, AusPartKind kind, const AusTable *table, gboolean provisional)
{
  static const char *const others[] = { "fev1_percent", "fev1", "fvc", "age", "skewness" };
  static const char *const none[] = { NULL };
  const char *usual = parts[kind].defaults[AUS_LIST_WITH];
  guint other = 0;

  if (part->literal || usual == NULL || !is_default (part, kind, AUS_LIST_WITH) ||
      aus_table_find_column (table, AUS_PATIENT_UUID_COLUMN) < 0 ||
      is_known (table, usual, provisional))
    return NULL;
  while (other < G_N_ELEMENTS (others) && !is_known (table, others[other], provisional))
    other++;
  if (other == G_N_ELEMENTS (others))
    return NULL;
  aus_part_set_list (part, AUS_LIST_WITH, (const char *[]){ others[other], NULL });
  if (kind != AUS_PART_CORRELATE)
    return usual;
  if (is_default (part, kind, AUS_LIST_VALUES) &&
      !is_known (table, part->lists[AUS_LIST_VALUES][0], provisional)) {
    g_strfreev (part->lists[AUS_LIST_VALUES]);
    part->lists[AUS_LIST_VALUES] = g_strsplit (MAP_KEYS, ",", -1);
  }
  if (is_default (part, kind, AUS_LIST_BY))
    aus_part_set_list (part, AUS_LIST_BY, none);
  if (is_default (part, kind, AUS_LIST_SUBGROUPS))
    aus_part_set_list (part, AUS_LIST_SUBGROUPS, none);
  return usual;
}
