#include "aus-card-texts.h"
#include "aus-catalog.h"
#include "aus-classify.h"
#include "aus-test.h"

static const char *const models[] = { "screen", "diagnosis", "copd-grade", "crackle-type" };

static void
test_cards (void)
{
  g_assert_cmpuint (aus_cards_get_count (), ==, AUS_N_CARDS);
  g_assert_null (aus_cards_lookup (NULL));
  for (guint i = 0; i < aus_cards_get_count (); i++) {
    const AusCard *card = aus_cards_get (i);
    const AusCardFigure *decisive = NULL;
    g_assert_true (aus_cards_lookup (card->key) == card);
    g_assert_cmpuint (card->n_recordings, >, 0);
    for (guint f = 0; f < card->n_figures; f++) {
      const AusCardFigure *figure = &card->figures[f];
      g_assert_true (figure->low >= 0 && figure->low < figure->high && figure->high <= 1);
      if (!decisive && !isnan (figure->baseline))
        decisive = figure;
    }
    g_assert_nonnull (decisive);
    g_assert_true (card->experimental || decisive->low > decisive->baseline);
  }
}

static void
assert_all_abstain (AusResults *results, const char *word)
{
  aus_classify (NULL, results);
  for (gsize i = 0; i < G_N_ELEMENTS (models); i++) {
    const AusClassification *result = aus_results_lookup_classification (results, models[i]);
    g_autofree char *text = aus_classification_dup_text (result);
    g_assert_null (result->label);
    g_assert_nonnull (strstr (text, word));
    g_assert_cmpint (result->experimental, ==, aus_cards_lookup (models[i])->experimental);
  }
}

static void
test_abstains (void)
{
  g_autoptr (AusResults) empty = aus_results_new (), refused = aus_results_new ();
  g_autoptr (AusResults) strange = aus_results_new ();
  aus_results_set_missing (refused, "wheeze_evidence", "a pure tone");
  for (guint i = 0; i < aus_catalog_get_count (); i++)
    aus_results_set (strange, aus_catalog_get (i)->key, 1e6);
  assert_all_abstain (empty, "missing");
  assert_all_abstain (refused, "a pure tone");
  assert_all_abstain (strange, "unlike");
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/classify/cards", test_cards);
  g_test_add_func ("/classify/abstains", test_abstains);
  return g_test_run ();
}
