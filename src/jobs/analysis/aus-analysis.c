#include "aus-analysis.h"

#include "aus-classify.h"
#include "aus-methods.h"
#include "aus-phases.h"
#include "aus-sounds.h"

#define BIT(group) AUS_GROUP_BIT (AUS_GROUP_##group)
#define CLASSES_READ (BIT (VITALS) | BIT (BISPECTRUM) | BIT (COMPLEXITY) | BIT (SOUNDS))
#define SOUNDS_READ (BIT (VITALS) | BIT (SOUNDS))
#define MOST_DROPOUTS 0.1
#define DETECTION_SHARE 0.5 /* of the time */

/* Methods that read the same filtered copy follow one another, and share a channel. The others get
 * a new one, so that only one copy is in memory at a time. */
static const struct {
  AusGroup group;
  AusMethod *measure;
  gboolean shares;
} methods[] = {
  { AUS_GROUP_VITALS, aus_vitals_measure },
  { AUS_GROUP_MAP, aus_map_measure, TRUE },
  { AUS_GROUP_EI, aus_ei_measure, TRUE },
  { AUS_GROUP_COMPLEXITY, aus_complexity_measure, TRUE },
  { AUS_GROUP_SHAPE, aus_shape_measure },
  { AUS_GROUP_MODULATION, aus_modulation_measure, TRUE },
  { AUS_GROUP_BISPECTRUM, aus_bispectrum_measure },
};
#define N_METHODS G_N_ELEMENTS (methods)

/* Results whose values stand in the catalogue's order, whatever order they are set in. */
static AusResults *
new_results (AusGroups groups)
{
  AusResults *results = aus_results_new ();

  for (guint i = 0; i < aus_catalog_get_count (); i++)
    if (groups & AUS_GROUP_BIT (aus_catalog_get (i)->group))
      aus_results_set_missing (results, aus_catalog_get (i)->key, AUS_NOT_MEASURED);
  return results;
}

static void
set_missing (AusResults *results, AusGroups groups, AusIndexError why)
{
  for (guint i = 0; i < aus_catalog_get_count (); i++)
    if (groups & AUS_GROUP_BIT (aus_catalog_get (i)->group))
      aus_results_set_missing (results, aus_catalog_get (i)->key, aus_index_error_get_reason (why));
}

static void
keep_only (AusResults *results, AusGroups groups)
{
  for (guint i = results->values->len; i-- > 0;) {
    const AusIndex *index = aus_catalog_lookup (g_array_index (results->values, AusValue, i).key);

    if (index == NULL || !(groups & AUS_GROUP_BIT (index->group)))
      g_array_remove_index (results->values, i);
  }
}

/* Where no index can be computed, gives each the reason and returns FALSE. */
static gboolean
check_channel (const AusChannel *channel, AusGroups groups, AusResults *results)
{
  g_autoptr (GError) unfit = NULL;

  if (aus_channel_check (channel, &unfit))
    return TRUE;
  set_missing (results, groups, unfit->code);
  if (unfit->code == AUS_INDEX_ERROR_MOSTLY_ARTIFACT)
    results->excluded = g_strdup (aus_index_error_get_reason (unfit->code));
  return FALSE;
}

static gboolean
is_measured (const AusResults *results, AusGroup group)
{
  for (guint i = 0; i < aus_catalog_get_count (); i++)
    if (aus_catalog_get (i)->group == group && !aus_results_has (results, aus_catalog_get (i)->key))
      return FALSE;
  return TRUE;
}

/* Runs method @i, if its group is among @groups. FALSE only when cancelled. */
static gboolean
run_method (const AusChannel *channel, guint i, AusGroups groups, AusResults *results,
            const AusProgress *progress, GError **error)
{
  AusProgress part = aus_progress_part (progress, (double) i / N_METHODS, (i + 1.0) / N_METHODS);
  AusGroup group = methods[i].group;
  g_autoptr (GError) failure = NULL;

  if (!(groups & AUS_GROUP_BIT (group)) || is_measured (results, group))
    return TRUE;
  if (!aus_progress_report (&part, 0, NULL, error))
    return FALSE;
  if (methods[i].measure (channel, results, &part, &failure))
    return TRUE;
  if (failure->domain != AUS_INDEX_ERROR) {
    g_propagate_error (error, g_steal_pointer (&failure));
    return FALSE;
  }
  set_missing (results, AUS_GROUP_BIT (group), failure->code);
  return TRUE;
}

static gboolean
needs_detection (AusGroups groups, const AusLabels *labels)
{
  return (groups & SOUNDS_READ) ||
         ((groups & (BIT (EI) | BIT (BISPECTRUM))) && !aus_labels_have_both_phases (labels));
}

static void
take_detection (AusResults *results, const AusDetection *detection, const AusLabels *labels,
                AusGroups groups)
{
  AusVerdict verdict = aus_detection_judge (detection, labels);

  aus_labels_unref (results->suggestions);
  results->suggestions =
      aus_suggest_with (detection, labels, groups & SOUNDS_READ ? 0 : AUS_SUGGEST_NO_SOUNDS);
  results->quality = verdict.quality;
  results->quality_reason = g_strdup (verdict.reason);
}

static void
add_rate_from_sound (AusResults *results, const AusDetection *detection)
{
  const char *reason = results->quality_reason;
  double rate = NAN;

  if (!isnan (aus_results_get (results, "respiratory_rate")))
    return;
  if (results->quality != AUS_QUALITY_POOR)
    rate = aus_phases_estimate_rate (detection->hearing, results->suggestions, &reason);
  if (isnan (rate))
    aus_results_set_missing (results, "respiratory_rate", reason);
  else
    aus_results_set (results, "respiratory_rate", rate);
}

/* A heart can be heard where no breathing is, but the beat of music is no pulse. */
static void
withhold_guesses (AusResults *results, const AusDetection *detection)
{
  const char *refusal = aus_hearing_get_refusal (detection->hearing);

  for (guint i = 0; i < results->values->len && results->quality == AUS_QUALITY_POOR; i++) {
    const AusValue *value = &g_array_index (results->values, AusValue, i);

    if (refusal != NULL && g_str_equal (value->key, "heart_rate"))
      aus_results_set_missing (results, value->key, refusal);
    else if (value->provisional && aus_catalog_lookup (value->key)->group != AUS_GROUP_SOUNDS)
      aus_results_set_missing (results, value->key, results->quality_reason);
  }
}

AusResults *
aus_analyze_channel (const AusSignal *signal, const AusLabels *given,
                     const AusAnalysisOptions *options, const AusProgress *progress, GError **error)
{
  AusAnalysisOptions wanted = options != NULL ? *options : AUS_ANALYSIS_OPTIONS_DEFAULT;

  if (wanted.detection != NULL && !aus_detection_is_by (wanted.detection, wanted.detector))
    wanted.detection = NULL;

  AusGroups groups = wanted.groups | (wanted.groups & BIT (CLASSES) ? CLASSES_READ : 0);
  g_autoptr (AusLabels) labels = aus_labels_within (given, 0, aus_signal_get_duration (signal));
  gboolean detect = needs_detection (groups, labels);
  double split = detect && wanted.detection == NULL ? DETECTION_SHARE : 0;
  AusProgress measuring = aus_progress_part (progress, split, 1);
  g_autoptr (AusResults) results = new_results (groups);
  g_autoptr (AusChannel) whole = aus_channel_new (signal, labels, NULL, NULL);
  gboolean fit = check_channel (whole, groups, results);
  g_autoptr (AusDetection) detection = NULL;
  g_autoptr (AusChannel) channel = NULL;

  results->stamp = aus_analysis_dup_stamp (given, &wanted.settings, wanted.detector);
  if (fit)
    aus_analysis_carry_over (results, wanted.earlier, &wanted.settings);
  if (detect) {
    AusProgress detecting = aus_progress_part (progress, 0, split);

    detection = wanted.detection != NULL
                    ? aus_detection_ref (wanted.detection)
                    : aus_detection_new (signal, wanted.detector, &detecting, error);
    if (detection == NULL)
      return NULL;
    take_detection (results, detection, labels, groups);
  }
  for (guint i = 0; fit && i < N_METHODS; i++) {
    if (!methods[i].shares) {
      g_clear_pointer (&channel, aus_channel_unref);
      channel = aus_channel_relabel (wanted.prepared, signal, labels, results->suggestions,
                                     &wanted.settings);
    }
    if (!run_method (channel, i, groups, results, &measuring, error))
      return NULL;
  }
  g_clear_pointer (&channel, aus_channel_unref);
  if (fit && detect)
    withhold_guesses (results, detection);
  if (aus_results_get (results, "ei_cycles") < 3)
    aus_results_warn (results, N_ ("The E/I ratios rest on fewer than three breath cycles."));
  if (fit && (groups & BIT (VITALS)))
    add_rate_from_sound (results, detection);
  if (fit && (groups & BIT (SOUNDS)))
    aus_sounds_measure (detection->hearing, labels, results);
  if (groups & BIT (CLASSES))
    aus_classify (labels, results);

  keep_only (results, wanted.groups);
  if (given != NULL && given->n > labels->n)
    aus_results_warn (results, N_ ("Some labels lie past the end of the sound."));
  if (fit && aus_channel_measure_dropouts (whole) > MOST_DROPOUTS)
    aus_results_warn (results, N_ ("The sound drops out. Mark the silent parts as artifacts, or "
                                   "they will skew the indices."));

  return aus_progress_report (progress, 1, NULL, error) ? g_steal_pointer (&results) : NULL;
}

AusResults *
aus_analyze_selection (const AusChannel *selection, AusGroups groups, const AusProgress *progress,
                       GError **error)
{
  g_autoptr (AusResults) results = new_results (groups & AUS_SELECTION_GROUPS);
  gboolean fit = check_channel (selection, groups & AUS_SELECTION_GROUPS, results);

  for (guint i = 0; fit && i < N_METHODS; i++)
    if (!run_method (selection, i, groups, results, progress, error))
      return NULL;
  return g_steal_pointer (&results);
}
