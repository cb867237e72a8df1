#include "aus-classify.h"

#include "aus-cards.h"
#include "aus-classify-resources.h"
#include "aus-model.h"
#include "aus-sound-choice.h"
#include "aus-text.h"

/* In units of what 99 % of a model's training recordings stay under. */
#define MAX_NOVELTY 2.0

/* One for each card; NULL where the card is not that of a classifier. */
static gpointer
load_models (gpointer unused)
{
  AusModel **models = g_new0 (AusModel *, aus_cards_get_count ());
  for (guint i = 0; i < aus_cards_get_count (); i++) {
    g_autofree char *path =
        g_strconcat ("/models/", aus_cards_get (i)->key, AUS_MODEL_EXTENSION, NULL);
    g_autoptr (GBytes) bytes = g_resource_lookup_data (aus_classify_get_resource (), path, 0, NULL);
    g_autoptr (GError) error = NULL;
    models[i] = bytes ? aus_model_from_bytes (bytes, &error) : NULL;
    if (error)
      g_error ("%s: %s", path, error->message);
  }
  return models;
}

/* Fills @x with the model's features. Returns why it must not judge them, or NULL. */
static const char *
gather (const AusModel *model, const AusResults *results, double *x)
{
  /* The evidence is missing exactly where the sound is poor or unlike breathing. */
  const AusValue *evidence = aus_results_lookup (results, "wheeze_evidence");
  if (evidence && evidence->missing)
    return evidence->missing;

  guint n_used = 0, n_missing = 0;
  for (guint f = 0; f < aus_model_get_n_features (model); f++) {
    x[f] = aus_results_get (results, aus_model_get_features (model)[f]);
    n_used += aus_model_uses_feature (model, f);
    n_missing += aus_model_uses_feature (model, f) && isnan (x[f]);
  }
  if (!evidence || 3 * n_missing > n_used)
    return N_ ("too many of the indices that it needs are missing");
  if (aus_model_measure_novelty (model, x) > MAX_NOVELTY)
    return N_ ("the recording is unlike those that the model learnt from");
  return NULL;
}

/* Why the question that a model answers does not arise, or NULL. */
static const char *
find_why_moot (const AusCard *card, const AusLabels *labels, const AusResults *results)
{
  g_autoptr (AusLabels) crackles =
      aus_sounds_choose (labels, results->suggestions, AUS_CRACKLE_KINDS);
  gboolean dismissed = FALSE;

  for (guint i = 0; labels != NULL && i < labels->n; i++)
    dismissed |= labels->items[i].state == AUS_LABEL_REJECTED &&
                 aus_label_kind_get_lane (labels->items[i].kind) == AUS_LANE_SOUNDS;
  if (g_str_equal (card->key, "screen") && dismissed)
    return AUS_RULED_ON_REASON;
  return g_str_equal (card->key, "crackle-type") && crackles->n == 0 ? N_ ("no crackles were found")
                                                                     : NULL;
}

static void
apply (const AusModel *model, const AusCard *card, const AusLabels *labels, AusResults *results)
{
  g_autofree double *x = g_new (double, aus_model_get_n_features (model));
  AusClassification *result = aus_results_add_classification (results, card->key);
  result->experimental = card->experimental;
  const char *unfit = gather (model, results, x);
  result->abstained = g_strdup (unfit != NULL ? unfit : find_why_moot (card, labels, results));
  if (result->abstained)
    return;
  result->classes = g_strdupv ((char **) aus_model_get_classes (model));
  result->probabilities = g_new (double, aus_model_get_n_classes (model));
  result->label = g_strdup (result->classes[aus_model_predict (model, x, result->probabilities)]);
}

void
aus_classify (const AusLabels *labels, AusResults *results)
{
  static GOnce once = G_ONCE_INIT;
  AusModel *const *models = g_once (&once, load_models, NULL);
  for (guint i = 0; i < aus_cards_get_count (); i++)
    if (models[i])
      apply (models[i], aus_cards_get (i), labels, results);
}

const char *
aus_class_get_name (const char *key)
{
  static const struct {
    const char *key, *name;
  } classes[] = {
    { "healthy", N_ ("Healthy") },
    { "abnormal", N_ ("Abnormal") },
    { "asthma", N_ ("Asthma") },
    { "copd", N_ ("COPD") },
    { "heart-failure", N_ ("Heart failure") },
    { "grade-0-2", N_ ("Grade 0 to 2") },
    { "grade-3-4", N_ ("Grade 3 or 4") },
    { "normal", N_ ("Normal breathing") },
    { "fine-crackle", N_ ("Fine crackles") },
    { "coarse-crackle", N_ ("Coarse crackles") },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (classes); i++)
    if (g_strcmp0 (classes[i].key, key) == 0)
      return _ (classes[i].name);
  return key;
}

double
aus_classification_get_probability (const AusClassification *classification)
{
  for (guint c = 0; classification->label && classification->classes[c]; c++)
    if (g_str_equal (classification->classes[c], classification->label))
      return classification->probabilities[c];
  return NAN;
}

char *
aus_classification_dup_text (const AusClassification *classification)
{
  if (!classification->label)
    /* Translators: %s is a reason, such as “the recording is silent”. */
    return g_strdup_printf (_ ("No answer: %s"), aus_translate (classification->abstained));

  /* The user's own classes keep their spelling. */
  const char *name = aus_cards_lookup (classification->model)
                         ? aus_class_get_name (classification->label)
                         : classification->label;
  /* No model here has met enough patients to be certain. */
  return g_strdup_printf (_ ("%s (%.0f %%)"), name,
                          MIN (100 * aus_classification_get_probability (classification), 99));
}
