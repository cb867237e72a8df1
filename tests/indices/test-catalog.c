#include "aus-norms.h"
#include "aus-test.h"

#define near g_assert_cmpfloat_with_epsilon

static void
test_rows (void)
{
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);
    g_autofree char *published = aus_index_dup_published (index);

    g_assert_true (g_regex_match_simple ("^[a-z][a-z0-9_]*$", index->key, 0, 0));
    g_assert_true (aus_catalog_lookup (index->key) == index);
    g_assert_true (g_hash_table_add (names, (gpointer) aus_index_get_name (index)));
    g_assert_true (g_str_has_suffix (index->explanation, "."));
    g_assert_true (i == 0 || aus_catalog_get (i - 1)->group <= index->group);
    g_assert_true (published == NULL || index->published.low < index->published.high);
    g_assert_cmpint (index->published.use == AUS_RANGE_FLAG, ==,
                     g_str_has_suffix (index->key, "_rate"));
    if (index->group == AUS_GROUP_SHAPE || index->group == AUS_GROUP_MODULATION)
      g_assert_cmpint (index->published.use, <=, AUS_RANGE_TEXT);
  }
  g_assert_nonnull (aus_catalog_lookup ("psd_26"));
  g_assert_null (aus_catalog_lookup ("psd_27"));
  g_assert_cmpstr (aus_index_get_name (aus_catalog_lookup ("skewness_exp")), ==,
                   "Skewness, expiration");
}

static void
test_docs_name_every_key (void)
{
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);
    g_autofree char *page =
        g_strdup_printf ("docs/methods/%s.md", aus_group_get_info (index->group)->key);
    g_autofree char *path = aus_test_source_path (page), *text = NULL;
    g_autofree char *key = g_strdup_printf ("`%s`", index->key);

    if (index->number > 1 || (index->flags & (AUS_INDEX_INSPIRATION | AUS_INDEX_EXPIRATION)))
      continue;
    g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
    if (strstr (text, key) == NULL)
      g_test_fail_printf ("%s lacks %s", page, key);
  }
}

static void
test_prediction (void)
{
  AusChild child = { 2, 85, 12 };
  AusNorm norm;

  g_assert_true (aus_norms_lookup ("heart_rate", &child, &norm));
  near (norm.predicted, 113.171, 1e-3);
  near (norm.predicted_high - norm.predicted, 22.93, 0.01); /* not the printed 320.54 */

  child.weight_kg = NAN;
  g_assert_true (aus_norms_lookup ("heart_rate", &child, &norm));
  g_assert_true (isnan (norm.predicted));
}

static void
test_sites_and_ages (void)
{
  AusChild child = { 2, 85, 12, { AUS_SIDE_LEFT, AUS_FACE_POSTERIOR, AUS_LEVEL_UPPER } };
  AusNorm norm;

  g_assert_true (aus_norms_lookup ("pw", &child, &norm) && norm.of_site);
  near (norm.mean, 139.3, 1e-9);
  child.site.level = AUS_LEVEL_MIDDLE;
  g_assert_true (aus_norms_lookup ("pw", &child, &norm) && !norm.of_site);
  near (norm.mean, 158.3, 1e-9);

  g_assert_false (aus_norms_lookup ("mrf", &child, &norm));
  g_assert_true (aus_norms_apply (2.0 / 12) && aus_norms_apply (59.9 / 12));
  g_assert_false (aus_norms_apply (0.1) || aus_norms_apply (5) || aus_norms_apply (NAN));
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/catalog/rows", test_rows);
  g_test_add_func ("/norms/prediction", test_prediction);
  g_test_add_func ("/norms/sites-and-ages", test_sites_and_ages);
  g_test_add_func ("/catalog/docs-name-every-key", test_docs_name_every_key);
  return g_test_run ();
}
