#include "aus-range-set.h"

#include "aus-catalog.h"
#include "aus-ranges-resource.h"
#include "aus-text.h"

#define BUNDLED_RESOURCE "/auscult/ranges/ranges.txt"

AusRangeSet *
aus_range_set_new (const char *origin, const char *device, const char *mode, double from_age,
                   double to_age)
{
  AusRangeSet *set = g_new (AusRangeSet, 1);

  *set = (AusRangeSet){ g_strdup (origin),
                        g_strdup (device),
                        g_strdup (mode),
                        FALSE,
                        from_age,
                        to_age,
                        g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };
  return set;
}

void
aus_range_set_free (gpointer data)
{
  AusRangeSet *set = data;

  g_free (set->origin);
  g_free (set->device);
  g_free (set->filter_mode);
  g_hash_table_unref (set->ranges);
  g_free (set);
}

GVariant *
aus_range_sets_to_variant (const GPtrArray *sets)
{
  GVariantBuilder all = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE (AUS_RANGE_SETS_FORM));

  for (guint s = 0; s < sets->len; s++) {
    const AusRangeSet *set = g_ptr_array_index (sets, s);
    GVariantBuilder ranges = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{s(uddd)}"));

    for (guint i = 0; i < aus_catalog_get_count (); i++) {
      const char *key = aus_catalog_get (i)->key;
      const AusRange *range = g_hash_table_lookup (set->ranges, key);

      if (range != NULL)
        g_variant_builder_add (&ranges, "{s(uddd)}", key, range->n_patients, range->low,
                               range->middle, range->high);
    }
    g_variant_builder_add (&all, "(sssbdda{s(uddd)})", set->origin, set->device, set->filter_mode,
                           set->by_sound, set->from_age, set->to_age, &ranges);
  }
  return g_variant_builder_end (&all);
}

GPtrArray *
aus_range_sets_from_variant (GVariant *variant)
{
  GPtrArray *sets = g_ptr_array_new_with_free_func (aus_range_set_free);
  const char *origin, *device, *mode, *key;
  double from_age, to_age;
  gboolean by_sound;
  GVariantIter iter, *ranges;
  AusRange range;

  g_variant_iter_init (&iter, variant);
  while (g_variant_iter_loop (&iter, "(&s&s&sbdda{s(uddd)})", &origin, &device, &mode, &by_sound,
                              &from_age, &to_age, &ranges)) {
    AusRangeSet *set = aus_range_set_new (origin, device, mode, from_age, to_age);

    set->by_sound = by_sound;
    while (g_variant_iter_next (ranges, "{&s(uddd)}", &key, &range.n_patients, &range.low,
                                &range.middle, &range.high))
      if (isfinite (range.high - range.low) && range.low <= range.high)
        g_hash_table_insert (set->ranges, g_strdup (key), g_memdup2 (&range, sizeof range));
    g_ptr_array_add (sets, set);
  }
  return sets;
}

const GPtrArray *
aus_range_sets_get_bundled (void)
{
  static GPtrArray *sets;

  if (g_once_init_enter (&sets)) {
    g_autoptr (GBytes) text =
        g_resource_lookup_data (aus_ranges_get_resource (), BUNDLED_RESOURCE, 0, NULL);
    g_autoptr (GVariant) variant = g_variant_parse (
        G_VARIANT_TYPE (AUS_RANGE_SETS_FORM), g_bytes_get_data (text, NULL), NULL, NULL, NULL);

    g_once_init_leave (&sets, aus_range_sets_from_variant (variant));
  }
  return sets;
}

char *
aus_range_dup_people (guint n, gboolean by_sound)
{
  return g_strdup_printf (
      by_sound ? ngettext ("%u patient with normal sounds", "%u patients with normal sounds", n)
               : ngettext ("%u healthy patient", "%u healthy patients", n),
      n);
}

char *
aus_range_dup_ages (double from_age, double to_age)
{
  return isnan (from_age) ? g_strdup (_ ("ages not known"))
                          : g_strdup_printf (_ ("%.0f–%.0f years"), from_age, to_age - 1);
}

char *
aus_range_dup_device (const char *device, const char *filter_mode)
{
  return g_strjoin (", ", *device != '\0' ? device : _ ("device not known"),
                    *filter_mode != '\0' ? aus_translate (filter_mode) : NULL, NULL);
}

char *
aus_range_set_dup_name (const AusRangeSet *set)
{
  GHashTableIter iter;
  gpointer range;
  guint n = 0;

  g_hash_table_iter_init (&iter, set->ranges);
  while (g_hash_table_iter_next (&iter, NULL, &range))
    n = MAX (n, ((const AusRange *) range)->n_patients);

  g_autofree char *device = aus_range_dup_device (set->device, set->filter_mode);
  g_autofree char *ages = aus_range_dup_ages (set->from_age, set->to_age);
  return g_strdup_printf ("%s · %s · %s · n = %u",
                          *set->origin != '\0' ? set->origin : _ ("This library"), device, ages, n);
}
