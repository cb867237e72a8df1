#include "aus-local-ranges.h"

#include "aus-analysis-library.h"
#include "aus-range-building.h"
#include "aus-study-library.h"
#include "aus-text.h"

/* A setting, unlike a document, stays behind when libraries are merged. It holds the method, the
 * day and the sets. */
#define SETTING "study.ranges"
#define STORED_FORM "(ss" AUS_RANGE_SETS_FORM ")"

char *
aus_indices_dup_method (AusLibrary *library, GError **error)
{
  AusSettings settings;

  if (!aus_analysis_load_settings (library, NULL, &settings, error))
    return NULL;
  return g_strdup_printf ("%d %u %s", AUS_METHOD_VERSION, settings.notch_hz,
                          aus_smoother_get_key (settings.smoother));
}

static GPtrArray *
compute_sets (AusLibrary *library, const AusProgress *progress, GError **error)
{
  g_auto (GStrv) diagnoses = aus_library_list_diagnoses (library, error);
  gboolean any_healthy = FALSE;

  if (diagnoses == NULL)
    return NULL;
  for (guint i = 0; diagnoses[i] != NULL; i++)
    any_healthy |= aus_diagnosis_is_healthy (diagnoses[i]);
  if (!any_healthy)
    return g_ptr_array_new ();

  g_autoptr (AusTable) table = aus_study_load_table (library, progress, error);

  return table != NULL ? aus_range_sets_new (table) : NULL;
}

static void
read_stored (AusLocalRanges *ranges, const char *text, const char *method)
{
  g_autoptr (GVariant) stored =
      g_variant_parse (G_VARIANT_TYPE (STORED_FORM), text, NULL, NULL, NULL);
  g_autoptr (GVariant) sets = NULL;
  const char *their_method = "", *day = NULL;

  if (stored != NULL)
    g_variant_get (stored, "(&s&s@*)", &their_method, &day, &sets);
  ranges->outdated = !g_str_equal (method, their_method);
  if (!ranges->outdated) {
    ranges->built = g_strdup (day);
    ranges->sets = aus_range_sets_from_variant (sets);
  }
}

AusLocalRanges *
aus_local_ranges_load (AusLibrary *library, const AusProgress *progress, GError **error)
{
  g_autoptr (AusLocalRanges) ranges = g_new0 (AusLocalRanges, 1);
  g_autofree char *method = aus_indices_dup_method (library, error);
  g_autofree char *text = aus_library_find_setting (library, SETTING, NULL);
  AusCounts counts;

  if (method == NULL)
    return NULL;
  if (text != NULL)
    read_stored (ranges, text, method);
  if (ranges->sets == NULL && aus_library_count (library, &counts, error)) {
    ranges->live = counts.n_recordings <= AUS_LIVE_RANGES_MAX_RECORDINGS;
    ranges->sets = ranges->live ? compute_sets (library, progress, error) : g_ptr_array_new ();
  }
  return ranges->sets != NULL ? g_steal_pointer (&ranges) : NULL;
}

void
aus_local_ranges_free (AusLocalRanges *ranges)
{
  g_clear_pointer (&ranges->sets, g_ptr_array_unref);
  g_free (ranges->built);
  g_free (ranges);
}

char *
aus_local_ranges_dup_state (const AusLocalRanges *ranges)
{
  if (ranges->built != NULL) {
    g_autofree char *day = aus_format_date (ranges->built);

    return g_strdup_printf (
        _ ("This library’s ranges were built on %s, and stand until they are built again."), day);
  }

  const char *state =
      !ranges->live
          ? _ ("This library is large, so it has no ranges of its own until they are built.")
      : ranges->sets->len > 0
          ? _ ("This library’s ranges move as its healthy visits change. Build them to fix them "
               "as they are now.")
          : _ ("This library has too few healthy patients for ranges of its own.");
  return g_strjoin (" ", state,
                    ranges->outdated ? _ ("Those built earlier do not fit the present settings of "
                                          "the analysis, and are not used.")
                                     : NULL,
                    NULL);
}

gboolean
aus_local_ranges_build (AusLibrary *library, const AusProgress *progress, GError **error)
{
  g_autofree char *method = aus_indices_dup_method (library, error);
  g_autoptr (GPtrArray) sets = method != NULL ? compute_sets (library, progress, error) : NULL;

  if (sets == NULL)
    return FALSE;
  if (sets->len == 0) {
    g_set_error (
        error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
        _ ("A range needs %d patients with the diagnosis “healthy” and analysed recordings "
           "on one device and mode"),
        AUS_REFERENCE_MIN_PATIENTS);
    return FALSE;
  }

  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *day = g_date_time_format (now, "%F");
  g_autoptr (GVariant) stored =
      g_variant_ref_sink (g_variant_new ("(ss@*)", method, day, aus_range_sets_to_variant (sets)));
  g_autofree char *text = g_variant_print (stored, FALSE);
  return aus_library_set_setting (library, SETTING, text, error);
}

gboolean
aus_local_ranges_forget (AusLibrary *library, GError **error)
{
  return aus_library_set_setting (library, SETTING, NULL, error);
}
