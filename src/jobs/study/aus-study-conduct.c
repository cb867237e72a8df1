#include "aus-study-conduct.h"

#include "aus-catalog.h"
#include "aus-frozen.h"
#include "aus-local-ranges.h"
#include "aus-study-changes.h"
#include "aus-study-library.h"
#include "aus-study-models.h"
#include "aus-study-profiles.h"
#include "aus-text.h"

AusOutcome *
aus_study_conduct (AusLibrary *library, const AusStudy *study, AusPartKind kind,
                   const AusTable *table, const AusProgress *progress, GError **error)
{
  if (kind == AUS_PART_MODELS || kind == AUS_PART_CHANGES)
    return aus_study_run_with (study, kind, table,
                               kind == AUS_PART_MODELS ? aus_run_models : aus_run_changes, library,
                               progress, error);
  if (kind == AUS_PART_NORMS && library != NULL && study->frozen.day == NULL)
    return aus_study_run_with (study, kind, table, aus_run_norms_with_profiles, library, progress,
                               error);
  return aus_study_run (study, kind, table, progress, error);
}

GPtrArray *
aus_study_conduct_all (AusLibrary *library, const AusStudy *study, const AusTable *table,
                       const AusProgress *progress, GError **error)
{
  g_autoptr (GPtrArray) outcomes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) aus_outcome_free);

  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++) {
    AusProgress step =
        aus_progress_part (progress, (double) kind / AUS_N_PARTS, (kind + 1.0) / AUS_N_PARTS);
    if (!study->parts[kind].included || (kind == AUS_PART_CHANGES && study->frozen.day == NULL))
      continue;

    AusOutcome *outcome = aus_study_conduct (library, study, kind, table, &step, error);
    if (outcome == NULL) {
      g_prefix_error (error, "%s: ", aus_translate (aus_part_get_info (kind)->name));
      return NULL;
    }
    g_ptr_array_add (outcomes, outcome);
  }
  if (outcomes->len == 0) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                         _ ("The study includes no analysis"));
    return NULL;
  }
  return g_steal_pointer (&outcomes);
}

static GPtrArray *
list_columns (const AusStudy *study)
{
  GPtrArray *columns = aus_study_list_columns (study);
  gboolean models = study->parts[AUS_PART_MODELS].included;

  for (guint i = 0;
       (models || study->parts[AUS_PART_RANGES].included) && i < aus_catalog_get_count (); i++)
    g_ptr_array_add (columns, (char *) aus_catalog_get (i)->key);
  for (char **feature = study->models.features; models && *feature != NULL; feature++)
    g_ptr_array_add (columns, *feature);
  if (models)
    g_ptr_array_add (columns, study->models.label);
  return columns;
}

static gboolean
check_ready (const AusStudy *study, const AusTable *table, GError **error)
{
  guint n = aus_study_count_unanalyzed (table);

  if (study->frozen.day != NULL) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_EXISTS, _ ("The study is frozen already"));
    return FALSE;
  }

  if (n > 0)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_BUSY,
                 ngettext ("%u recording is not analysed yet, and would be left out for good. Wait "
                           "for the analysis, or move to the trash what cannot be read.",
                           "%u recordings are not analysed yet, and would be left out for good. "
                           "Wait for the analysis, or move to the trash what cannot be read.",
                           n),
                 n);
  return n == 0;
}

AusStudy *
aus_study_freeze (AusLibrary *library, const AusStudy *study, const AusTable *table,
                  const AusProgress *progress, GError **error)
{
  AusProgress training = aus_progress_part (progress, 0, 0.5),
              running = aus_progress_part (progress, 0.5, 1);
  g_autoptr (AusStudy) frozen = aus_study_copy (study);

  if (!check_ready (study, table, error))
    return NULL;
  frozen->parts[AUS_PART_COHORT].included = TRUE;
  frozen->parts[AUS_PART_CHANGES].included = FALSE;
  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++)
    aus_part_suit (&frozen->parts[kind], kind, table, study->filter->provisional);
  if (!frozen->parts[AUS_PART_MODELS].included)
    g_clear_pointer (&frozen->models.results, g_bytes_unref);
  else if (!aus_study_refresh_models (frozen, table, &training, error))
    return NULL;

  g_autoptr (GPtrArray) outcomes = aus_study_conduct_all (library, frozen, table, &running, error);
  g_autofree char *method = outcomes != NULL ? aus_indices_dup_method (library, error) : NULL;
  g_autoptr (GPtrArray) columns = list_columns (frozen);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  if (method == NULL)
    return NULL;
  frozen->frozen = (AusFrozen){
    g_date_time_format (now, "%F"), g_strdup (AUS_VERSION), g_steal_pointer (&method),
    aus_frozen_pack_values (table, frozen->filter, (const char *const *) columns->pdata),
    aus_frozen_pack_results (outcomes)
  };
  return g_steal_pointer (&frozen);
}
